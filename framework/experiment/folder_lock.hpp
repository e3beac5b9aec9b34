#pragma once

#include <filesystem>

namespace tabusa::experiment {

// An exclusive lock on a folder, which is created if need be. The lock is released when the object
// is destroyed or the process ends, even by a crash. Throws InputError if the folder is already
// locked.
class FolderLock {
 public:
  explicit FolderLock(std::filesystem::path folder);
  ~FolderLock();
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;

  const std::filesystem::path& folder() const { return folder_; }

 private:
  std::filesystem::path folder_;
  int descriptor_;
};

}  // namespace tabusa::experiment
