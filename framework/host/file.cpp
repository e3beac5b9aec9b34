#include "host/file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "host/decoding.hpp"
#include "host/descriptor.hpp"
#include "host/error.hpp"

namespace tabusa {
namespace {

namespace fs = std::filesystem;

// Touching small pages for the first time would take longer than reading the file into them.
std::string zeroes(std::size_t count) {
  constexpr std::size_t huge_page = 2 << 20;
  std::string bytes;
  bytes.reserve(count);
  void* start = bytes.data();
  if (std::size_t room = count; std::align(huge_page, huge_page, start, room) != nullptr)
    madvise(start, room, MADV_HUGEPAGE);
  bytes.resize(count);
  return bytes;
}

// Reads to the end, or until there is more than `most`.
std::string read_all(const Descriptor& file, std::size_t expected, std::size_t most) {
  std::string bytes = zeroes(expected + 1);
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

std::string read_bytes(const fs::path& path, std::size_t megabytes) {
  const auto refuse = [&](std::string_view why) {
    return InputError(fmt::format("{}: {}", path.string(), why));
  };
  struct stat status {};
  checked(stat(path.c_str(), &status));
  if (S_ISDIR(status.st_mode)) throw refuse("this is a folder, not a file");
  if (S_ISCHR(status.st_mode) || S_ISBLK(status.st_mode)) {
    throw refuse("this is a device, not a file");
  }
  const std::size_t most = megabytes << 20;
  if (const auto size = static_cast<std::size_t>(status.st_size); size <= most) {
    std::string bytes = read_all(Descriptor(open(path.c_str(), O_RDONLY | O_CLOEXEC)), size, most);
    if (bytes.size() <= most) return bytes;
  }
  throw refuse(fmt::format("the file is larger than the limit of {} MB", megabytes));
}

}  // namespace

File::File(std::string name, std::string bytes)
    : name_(std::move(name)), bytes_(std::make_shared<const std::string>(std::move(bytes))) {
  std::optional<std::string> text = decode_text(*bytes_, name_);
  text_ = text ? std::make_shared<const std::string>(std::move(*text)) : bytes_;
}

File File::read(const fs::path& path, std::size_t megabytes) {
  if (path.empty()) throw InputError("a file's name is empty");
  try {
    return {path.string(), read_bytes(path, megabytes)};
  } catch (const std::system_error& error) {
    throw InputError(fmt::format("{}: cannot be read: {}", path.string(), reason_of(error)));
  } catch (const std::bad_alloc&) {
    throw InputError(fmt::format("{}: there is not enough memory to read it", path.string()));
  }
}

}  // namespace tabusa
