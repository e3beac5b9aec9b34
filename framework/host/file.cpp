#include "host/file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <system_error>
#include <utility>

#include "formats/document.hpp"
#include "formats/huge_pages.hpp"
#include "host/descriptor.hpp"
#include "host/error.hpp"
#include "host/log.hpp"
#include "host/reader.hpp"
#include "host/wording.hpp"

namespace tabusa {
namespace {

namespace fs = std::filesystem;

// Reads to the end, or until there is more than `most`.
std::string read_all(const Descriptor& file, std::size_t expected, std::size_t most) {
  auto bytes = formats::with_room_for<std::string>(expected + 1);
  bytes.resize(expected + 1);
  std::size_t filled = 0;
  while (filled <= most) {
    if (filled == bytes.size()) bytes.resize(std::min(2 * filled + 65536, most + 1));
    const ssize_t count = ::read(file.number(), &bytes[filled], bytes.size() - filled);
    if (count == 0) break;
    if (count > 0 || errno != EINTR) filled += checked(count);
  }
  bytes.resize(filled);
  return bytes;
}

std::string read_standard_input(std::size_t most) {
  static std::atomic<bool> is_taken = false;
  if (is_taken.exchange(true)) throw InputError("- is standard input, which can be read only once");
  if (isatty(STDIN_FILENO) != 0) throw InputError("- is standard input, but nothing is piped in");
  return read_all(Descriptor(dup(STDIN_FILENO)), 0, most);
}

std::string read_bytes(const fs::path& path, std::size_t megabytes) {
  const auto refuse = [&](std::string_view why) {
    return InputError(fmt::format("{}: {}", path.string(), why));
  };
  const std::size_t most = megabytes << 20;
  if (path == "-") {
    std::string bytes = read_standard_input(most);
    if (bytes.size() <= most) return bytes;
  } else {
    struct stat status {};
    checked(stat(path.c_str(), &status));
    if (S_ISDIR(status.st_mode)) throw refuse("this is a folder, not a file");
    if (S_ISCHR(status.st_mode) || S_ISBLK(status.st_mode)) {
      throw refuse("this is a device, not a file");
    }
    if (const auto size = static_cast<std::size_t>(status.st_size); size <= most) {
      std::string bytes =
          read_all(Descriptor(open(path.c_str(), O_RDONLY | O_CLOEXEC)), size, most);
      if (bytes.size() <= most) return bytes;
    }
  }
  throw refuse(fmt::format("the file is larger than the limit of {} MB", megabytes));
}

// Fails because the name asks for a sheet that the file lacks.
[[noreturn]] void refuse_sheet(const formats::Document& whole) {
  whole.require_intact();
  std::vector<std::string> names;
  for (const formats::Document& sheet : whole.all_sheets()) {
    names.push_back(in_quotes(sheet.sheet_name()));
  }
  throw InputError(whole.name() + (names.empty() ? ": only a workbook has sheets to choose by #"
                                                 : ": there is no such sheet; the workbook has " +
                                                       in_words(names, "and")));
}

}  // namespace

struct File::Content {
  explicit Content(formats::Document given) : document(std::move(given)), view(document) {}

  formats::Document document;
  FileView view;
};

fs::path without_sheet(const fs::path& path) {
  std::error_code ignored;
  const std::string& name = path.native();
  if (name.find('#') == std::string::npos || fs::exists(path, ignored)) return path;
  for (std::size_t mark = name.size(); (mark = name.rfind('#', mark - 1)) + 1 > 1;) {
    fs::path file = name.substr(0, mark);
    if (file == "-" || fs::is_regular_file(file, ignored)) return file;
  }
  return path;
}

File::File(formats::Document document)
    : content_(std::make_shared<const Content>(std::move(document))) {}

File::File(std::string name, std::string bytes, std::size_t megabytes)
    : File(formats::Document(std::move(name), std::move(bytes),
                             std::min(megabytes, formats::unpacked_megabytes))) {
  if (!document().is_encoding_guessed()) return;
  logging::warn(
      "{} is not UTF-8, and is read as Windows-1252; if names look wrong, save it as UTF-8",
      this->name());
}

File File::read(const fs::path& path, std::size_t megabytes) {
  if (path.empty()) throw InputError("a file's name is empty");
  try {
    const fs::path stored = without_sheet(path);
    File file(path.string(), read_bytes(stored, megabytes), megabytes);
    if (stored != path && file.document().sheet_name().empty()) refuse_sheet(file.document());
    return file;
  } catch (const std::system_error& error) {
    throw InputError(fmt::format("{}: cannot be read: {}", path.string(), reason_of(error)));
  } catch (const std::bad_alloc&) {
    throw InputError(fmt::format("{}: there is not enough memory to read it", path.string()));
  }
}

const std::string& File::name() const { return document().name(); }

const std::string& File::bytes() const { return document().bytes(); }

const std::string& File::text() const {
  document().require_intact();
  return document().text();
}

const formats::Document& File::document() const { return content_->document; }

const tabusa_file& File::view() const { return content_->view.get(); }

}  // namespace tabusa
