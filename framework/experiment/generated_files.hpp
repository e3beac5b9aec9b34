// The files that a command generates in a folder which may also hold the user's own. A hidden
// ledger there has their checksums, so that only they are ever replaced. Everything here throws
// InputError.
#pragma once

#include <span>
#include <string>

#include "experiment/folder_lock.hpp"

namespace tabusa::experiment {

struct GeneratedFile {
  // Relative to the folder.
  std::string name;
  std::string content = {};
  // True if another program goes on writing to it. It may then be replaced whatever its checksum.
  bool is_log = false;
};

// Throws if one of these names is taken by a file that Tabusa did not write, or that has been
// changed since.
void check_replaceable(const std::filesystem::path& folder, std::span<const std::string> names);

// Writes the files, or none of them if `check_replaceable` refuses one.
void write_generated(const FolderLock& folder, std::span<const GeneratedFile> files);

}  // namespace tabusa::experiment
