#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "recipe/recipe.hpp"

namespace tabusa {

// An installed or built tree, and the plugins that are chosen beside its own.
class Installation {
 public:
  // `plugin_path` holds the values of --plugin-path. Throws InputError if one is no folder.
  Installation(std::filesystem::path prefix, const std::vector<std::string>& plugin_path,
               LibraryScreen screen = {});

  const std::filesystem::path& prefix() const { return prefix_; }
  std::filesystem::path bundled_plugin_folder() const;
  // It holds recipes/.
  std::filesystem::path data_folder() const;
  // From --plugin-path and then TABUSA_PLUGIN_PATH; absolute.
  const std::vector<std::filesystem::path>& plugin_path() const { return plugin_path_; }

  // The first call of either loads the libraries.
  const Registry& registry();
  Catalogue catalogue() { return catalogue_of(registry()); }
  // With libraries that the caller has loaded.
  Catalogue catalogue_of(const Registry& registry) const;

 private:
  std::filesystem::path prefix_;
  std::vector<std::filesystem::path> plugin_path_;
  LibraryScreen screen_;
  std::optional<Registry> registry_;
};

const char* version();

}  // namespace tabusa
