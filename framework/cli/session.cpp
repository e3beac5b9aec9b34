#include "cli/session.hpp"

#include <spdlog/spdlog.h>

#include <cstdlib>
#include <sstream>

#include "authoring/trial_load.hpp"
#include "host/error.hpp"
#include "stages/builtin.hpp"

namespace tabusa::cli {

namespace fs = std::filesystem;

Session::Session(const std::vector<std::string>& plugin_path, Peers* peers)
    : program_(fs::read_symlink("/proc/self/exe")), peers_(peers) {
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
      spdlog::warn("TABUSA_PLUGIN_PATH: \"{}\" is not a folder", folder);
    }
  }
}

fs::path Session::bundled_plugin_folder() const { return prefix() / TABUSA_PLUGIN_DIR; }

fs::path Session::data_folder() const { return prefix() / TABUSA_DATA_DIR; }

const Registry& Session::registry() {
  if (!registry_) registry_.emplace(bundled_plugin_folder(), plugin_path_, load_on_trial);
  return *registry_;
}

Catalogue Session::catalogue() { return {registry(), builtin_stages(), data_folder() / "recipes"}; }

const char* version() { return TABUSA_VERSION; }

}  // namespace tabusa::cli
