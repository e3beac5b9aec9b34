// Where tests find and put files.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace tabusa::testing {

std::filesystem::path source_dir();
// Laid out like an installed tree: bin/tabusa, lib/tabusa/plugins, share/tabusa/recipes.
std::filesystem::path build_dir();
// Public instances: $TABUSA_TEST_DATA, or the folder `shared` beside the checkout. Tests that need
// it skip themselves if it is not there.
std::filesystem::path data_dir();

// QAPLIB's instances: those in data_dir(), or else the copy that `./dev data` has unpacked.
std::filesystem::path qaplib_dir();

std::string read_text(const std::filesystem::path& path);

// A new folder that goes when the object does.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  const std::filesystem::path& path() const { return path_; }
  std::string operator/(std::string_view name) const { return path_ / name; }
  // Returns the file's path.
  std::string write(std::string_view name, std::string_view content) const;

 private:
  std::filesystem::path path_;
};

}  // namespace tabusa::testing
