#pragma once

#include <filesystem>

namespace tabusa::experiment {

// The sole right to write to a folder, which is made if need be. It ends with the object or the
// process, however that dies. Throws InputError if another has it.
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
