#include "host/writing.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <fstream>
#include <sstream>

#include "host/descriptor.hpp"
#include "host/error.hpp"
#include "host/log.hpp"

namespace tabusa {
namespace {

namespace fs = std::filesystem;

bool is_same_file(const struct stat& one, const struct stat& other) {
  return one.st_dev == other.st_dev && one.st_ino == other.st_ino;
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

// Only root may give a file away, but its owner may choose among their groups. Not every file
// system has owners or permissions, so failures are ignored.
void copy_owner_and_permissions(const struct stat& old, int file) {
  [[maybe_unused]] const bool kept = fchown(file, old.st_uid, old.st_gid) == 0 ||
                                     fchown(file, static_cast<uid_t>(-1), old.st_gid) == 0;
  fchmod(file, old.st_mode & 0777);
}

// Makes a new name in the file's folder outlast a power cut, where the file system can do that.
void sync_folder_of(const fs::path& path) {
  const int folder =
      open(fs::absolute(path).parent_path().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (folder >= 0) fsync(Descriptor(folder).number());
}

void replace(const fs::path& path, std::string_view content, const struct stat* old) {
  if (old != nullptr) checked(access(path.c_str(), W_OK));
  const auto [draft, number] = open_draft(path);
  Descriptor file(number);
  try {
    if (old != nullptr) copy_owner_and_permissions(*old, number);
    file.write(content);
    checked(fdatasync(number));
    file.close();
    checked(rename(draft.c_str(), path.c_str()));
  } catch (const std::system_error&) {
    unlink(draft.c_str());
    throw;
  }
  sync_folder_of(path);
  if (old != nullptr && old->st_nlink > 1) {
    logging::warn("{} had other hard links, which keep the old content", path.string());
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

void write_atomically(const fs::path& path, std::string_view content) {
  with_clear_errors(path, [&] { write_file(path, content); });
}

std::string stored_bytes(const fs::path& path) {
  std::ostringstream bytes;
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw InputError(path.string() + ": cannot be read");
  bytes << file.rdbuf();
  return std::move(bytes).str();
}

fs::path keep_copy(const fs::path& path) {
  const std::string content = stored_bytes(path);
  fs::path copy;
  with_clear_errors(path, [&] {
    // Creating the file claims its name, also against another process that does the same.
    for (int number = -1, serial = 1; number < 0; ++serial) {
      copy = path.parent_path() /
             fmt::format("{}.kept-{}{}", path.stem().string(), serial, path.extension().string());
      number = open(copy.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
      if (number >= 0 || errno != EEXIST) Descriptor(number).close();
    }
    try {
      struct stat original {};
      checked(stat(path.c_str(), &original));
      original.st_nlink = 1;
      replace(copy, content, &original);
    } catch (const std::system_error&) {
      unlink(copy.c_str());
      throw;
    }
  });
  return copy;
}

void check_writable(const fs::path& path) {
  with_clear_errors(path, [&] { probe(path); });
}

bool is_same_file(const fs::path& one, const fs::path& other) {
  std::error_code ignored;
  const fs::path resolved = fs::weakly_canonical(fs::absolute(one), ignored);
  return fs::equivalent(one, other, ignored) ||
         (!resolved.empty() && resolved == fs::weakly_canonical(fs::absolute(other), ignored));
}

bool is_stream(const fs::path& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 &&
         (!S_ISREG(status.st_mode) || standard_stream(status) != nullptr);
}

}  // namespace tabusa
