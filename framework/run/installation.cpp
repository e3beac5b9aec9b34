#include "run/installation.hpp"

#include <cstdlib>
#include <sstream>

#include "host/error.hpp"
#include "host/log.hpp"
#include "stages/builtin.hpp"

namespace tabusa {

namespace fs = std::filesystem;

Installation::Installation(fs::path prefix, const std::vector<std::string>& plugin_path,
                           LibraryScreen screen)
    : prefix_(std::move(prefix)), screen_(std::move(screen)) {
  std::error_code ignored;
  for (const std::string& folder : plugin_path) {
    if (!fs::is_directory(folder, ignored)) {
      throw InputError(fmt::format(
          "--plugin-path: \"{}\" is not a folder; give the folder that holds the library", folder));
    }
    plugin_path_.push_back(fs::absolute(folder));
  }
  const char* variable = std::getenv("TABUSA_PLUGIN_PATH");
  std::istringstream folders(variable != nullptr ? variable : "");
  for (std::string folder; std::getline(folders, folder, ':');) {
    // Unlike in PATH, an empty entry does not mean the working folder.
    if (fs::is_directory(folder, ignored)) {
      plugin_path_.push_back(fs::absolute(folder));
    } else if (!folder.empty()) {
      logging::warn("TABUSA_PLUGIN_PATH: \"{}\" is not a folder", folder);
    }
  }
}

fs::path Installation::bundled_plugin_folder() const { return prefix() / TABUSA_PLUGIN_DIR; }

fs::path Installation::data_folder() const { return prefix() / TABUSA_DATA_DIR; }

const Registry& Installation::registry() {
  if (!registry_) registry_.emplace(bundled_plugin_folder(), plugin_path_, screen_);
  return *registry_;
}

Catalogue Installation::catalogue_of(const Registry& registry) const {
  return {registry, builtin_stages(), data_folder() / "recipes"};
}

const char* version() { return TABUSA_VERSION; }

}  // namespace tabusa
