#include "host/file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <system_error>
#include <utility>

#include "host/decoding.hpp"
#include "host/error.hpp"

namespace tabusa {
namespace {

namespace fs = std::filesystem;

// Throws std::system_error if a system call has failed.
template <class Result>
Result checked(Result result) {
  if (result < 0) throw std::system_error(errno, std::generic_category());
  return result;
}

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

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(checked(number)) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) ::close(number_);
  }

  int number() const { return number_; }

  // Reads to the end, or until there is more than `most`.
  std::string read(std::size_t expected, std::size_t most) const {
    std::string bytes = zeroes(expected + 1);
    std::size_t filled = 0;
    while (filled <= most) {
      if (filled == bytes.size()) bytes.resize(std::min(2 * filled + 65536, most + 1));
      const ssize_t count = ::read(number_, &bytes[filled], bytes.size() - filled);
      if (count == 0) break;
      if (count > 0 || errno != EINTR) filled += checked(count);
    }
    bytes.resize(filled);
    return bytes;
  }

  void write(std::string_view content) const {
    while (!content.empty()) {
      const ssize_t count = ::write(number_, content.data(), content.size());
      if (count >= 0 || errno != EINTR) content.remove_prefix(checked(count));
    }
  }

  // Some file systems report a full disk only now.
  void close() { checked(::close(std::exchange(number_, -1))); }

 private:
  int number_;
};

std::string reason_of(const std::system_error& error) {
  std::string reason = error.code().message();
  reason[0] = static_cast<char>(std::tolower(reason[0]));
  return reason;
}

bool is_same_file(const struct stat& one, const struct stat& other) {
  return one.st_dev == other.st_dev && one.st_ino == other.st_ino;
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
    std::string bytes = Descriptor(open(path.c_str(), O_RDONLY | O_CLOEXEC)).read(size, most);
    if (bytes.size() <= most) return bytes;
  }
  throw refuse(fmt::format("the file is larger than the limit of {} MB", megabytes));
}

// Also when the last link leads to a file that does not exist yet.
fs::path behind_links(fs::path path) {
  while (fs::is_symlink(path)) path = path.parent_path() / fs::read_symlink(path);
  return path;
}

// A new file beside the path: its name and its descriptor.
std::pair<fs::path, int> open_draft(const fs::path& path) {
  static std::atomic<unsigned> serial = 0;
  while (true) {
    fs::path draft = path.parent_path() / fmt::format(".tabusa-{}-{}.tmp", getpid(), serial++);
    const int number = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (number >= 0 || errno != EEXIST) return {std::move(draft), checked(number)};
  }
}

void replace(const fs::path& path, std::string_view content, const struct stat* old) {
  if (old != nullptr) checked(access(path.c_str(), W_OK));
  const auto [draft, number] = open_draft(path);
  Descriptor file(number);
  try {
    // Not every file system has permissions.
    if (old != nullptr) static_cast<void>(fchmod(number, old->st_mode & 0777));
    file.write(content);
    checked(fdatasync(number));
    file.close();
    checked(rename(draft.c_str(), path.c_str()));
  } catch (const std::system_error&) {
    unlink(draft.c_str());
    throw;
  }
}

// A redirected stream such as /dev/stdout may be a regular file, which has other text in it.
std::FILE* standard_stream(const struct stat& file) {
  for (std::FILE* stream : {stdout, stderr}) {
    struct stat target {};
    if (fstat(fileno(stream), &target) == 0 && is_same_file(file, target)) return stream;
  }
  return nullptr;
}

void write_file(const fs::path& path, std::string_view content) {
  struct stat old {};
  if (stat(path.c_str(), &old) != 0) {
    if (errno != ENOENT) checked(-1);
    return replace(behind_links(path), content, nullptr);
  }
  if (std::FILE* stream = standard_stream(old)) {
    std::fflush(stream);
    return Descriptor(dup(fileno(stream))).write(content);
  }
  if (S_ISREG(old.st_mode)) return replace(behind_links(path), content, &old);
  Descriptor file(open(path.c_str(), O_WRONLY | O_CLOEXEC));
  file.write(content);
  file.close();
}

void probe(const fs::path& path) {
  if (fs::is_directory(path)) throw std::system_error(EISDIR, std::generic_category());
  if (fs::exists(path)) checked(access(path.c_str(), W_OK));
  if (is_stream(path)) return;
  const auto [draft, number] = open_draft(behind_links(path));
  close(number);
  unlink(draft.c_str());
}

template <class Write>
void with_clear_errors(const fs::path& path, Write write) {
  if (path.empty()) throw InputError("a file's name is empty");
  try {
    write();
  } catch (const std::system_error& error) {
    const bool no_folder = error.code() == std::errc::no_such_file_or_directory;
    throw InputError(fmt::format("{}: cannot be written: {}", path.string(),
                                 no_folder ? "its folder does not exist" : reason_of(error)));
  }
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

void write_atomically(const fs::path& path, std::string_view content) {
  with_clear_errors(path, [&] { write_file(path, content); });
}

void check_writable(const fs::path& path) {
  with_clear_errors(path, [&] { probe(path); });
}

bool is_stream(const fs::path& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 &&
         (!S_ISREG(status.st_mode) || standard_stream(status) != nullptr);
}

}  // namespace tabusa
