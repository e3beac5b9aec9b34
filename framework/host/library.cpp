// Loads one plugin library.
#define BOOST_DLL_USE_STD_FS

#include <fmt/core.h>
#include <link.h>

#include <boost/dll/shared_library.hpp>
#include <fstream>

#include "host/error.hpp"
#include "host/registry.hpp"
#include "host/wording.hpp"

namespace tabusa {
namespace {

constexpr const char* entry_point = "tabusa_plugin";

template <class Record>
bool read_at(std::ifstream& file, std::uintmax_t offset, Record& record) {
  file.seekg(static_cast<std::streamoff>(offset));
  return !file.read(reinterpret_cast<char*>(&record), sizeof(record)).fail();
}

// The system's loader would crash on a file that is cut short, and wait for ever on a pipe.
void check_whole(const std::filesystem::path& path) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  if (error == std::errc::no_such_file_or_directory) throw InputError("there is no such file");
  if (error) throw InputError("it is not a regular file");
  std::ifstream file(path, std::ios::binary);
  if (!file) throw InputError("it cannot be read");
  ElfW(Ehdr) header{};
  if (!read_at(file, 0, header) || std::memcmp(header.e_ident, ELFMAG, SELFMAG) != 0) {
    throw InputError("it is not a shared library");
  }
  if (header.e_phentsize != sizeof(ElfW(Phdr))) {
    throw InputError("it was built for another kind of machine");
  }
  for (std::size_t i = 0; i < header.e_phnum; ++i) {
    ElfW(Phdr) segment{};
    if (!read_at(file, header.e_phoff + i * sizeof(segment), segment) ||
        (segment.p_filesz > 0 && segment.p_offset + segment.p_filesz > size)) {
      throw InputError("the file is cut short; build or copy it again");
    }
  }
}

// What the system's loader said, without the words that Boost.DLL puts around it.
std::string loader_message(const std::system_error& error, const std::filesystem::path& path) {
  std::string message = error.what();
  constexpr std::string_view opening = "dlerror system message: ";
  if (const std::size_t start = message.find(opening); start != std::string::npos) {
    message.erase(0, start + opening.size());
    message.erase(std::min(message.rfind(')'), message.size()));
  }
  if (message.starts_with(path.string() + ": ")) message.erase(0, path.string().size() + 2);
  if (message.find("undefined symbol") != std::string::npos) {
    message += "; a source file or a library was left out when it was linked";
  }
  return message;
}

const tabusa_library* open_plugin(const std::filesystem::path& path) {
  namespace dll = boost::dll;
  // Descriptors point into a library, so it is never unloaded.
  const auto mode = dll::load_mode::rtld_now | static_cast<dll::load_mode::type>(RTLD_NODELETE);
  dll::shared_library library;
  try {
    library.load(path, mode);
  } catch (const std::system_error& error) {
    throw InputError("it cannot be loaded: " + loader_message(error, path));
  }
  if (!library.has(entry_point)) {
    throw InputError(fmt::format("it is not a Tabusa plugin: it does not export the function `{}`",
                                 entry_point));
  }
  try {
    return library.get<const tabusa_library*()>(entry_point)();
  } catch (...) {
    throw InputError(fmt::format("its function `{}` threw an exception", entry_point));
  }
}

tabusa_library read_descriptor(const tabusa_library* given) {
  if (given == nullptr) throw InputError(fmt::format("its function `{}` gave null", entry_point));
  if (given->abi_version > TABUSA_ABI_VERSION) {
    throw InputError(fmt::format(
        "it was built for version {} of the plugin ABI, and this Tabusa has version {}; update "
        "Tabusa, or build the plugin against this one's headers",
        given->abi_version, TABUSA_ABI_VERSION));
  }
  if (given->abi_version == 0) throw InputError("its `abi_version` is not set");
  if (given->struct_size <= offsetof(tabusa_library, component_count)) {
    throw InputError("its `struct_size` is not set");
  }
  tabusa_library descriptor{};
  std::memcpy(&descriptor, given, std::min<std::size_t>(given->struct_size, sizeof(descriptor)));
  if (descriptor.name == nullptr || !is_plain_name(descriptor.name)) {
    throw InputError(fmt::format("its name {} must be lower-case letters, digits and hyphens",
                                 in_quotes(descriptor.name != nullptr ? descriptor.name : "")));
  }
  if (descriptor.component_count > 0 && descriptor.components == nullptr) {
    throw InputError("it counts components but has no list of them");
  }
  return descriptor;
}

}  // namespace

void Library::add(Component component) {
  for (const Component& earlier : components) {
    if (earlier.kind == component.kind && earlier.name == component.name) {
      throw InputError(fmt::format("it has more than one {} called \"{}\"", noun(component.kind),
                                   component.name));
    }
  }
  components.push_back(std::move(component));
}

Library load_library(const std::filesystem::path& path) try {
  check_whole(path);
  const std::filesystem::path whole_path = std::filesystem::canonical(path);
  const tabusa_library descriptor = read_descriptor(open_plugin(whole_path));
  Library library{descriptor.name, whole_path, false, {}};
  for (std::size_t i = 0; i < descriptor.component_count; ++i) {
    library.add(component_from(descriptor.components[i], library.name));
  }
  return library;
} catch (const InputError& fault) {
  throw InputError(fmt::format("{}: {}", path.string(), fault.what()));
}

}  // namespace tabusa
