#include "experiment/folder_lock.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "host/error.hpp"

namespace tabusa::experiment {

FolderLock::FolderLock(std::filesystem::path folder) : folder_(std::move(folder)) {
  const auto failure = [&](const std::string& reason) {
    return InputError(folder_.string() + ": " + reason);
  };
  std::error_code error;
  std::filesystem::create_directories(folder_, error);
  if (error) throw failure("cannot make this folder: " + error.message());
  // NFS locks only files that are open for writing.
  descriptor_ = ::open((folder_ / ".lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (descriptor_ < 0)
    throw failure("cannot write to this folder: " + std::generic_category().message(errno));
  if (::flock(descriptor_, LOCK_EX | LOCK_NB) == 0) return;
  const int cause = errno;
  ::close(descriptor_);
  if (cause != EWOULDBLOCK)
    throw failure("cannot lock this folder: " + std::generic_category().message(cause));
  throw failure("another command is writing to this folder. Wait for it, or give another --out");
}

FolderLock::~FolderLock() { ::close(descriptor_); }

}  // namespace tabusa::experiment
