#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "engine/executor.hpp"
#include "host/stop_signal.hpp"
#include "recipe/recipe.hpp"

namespace tabusa::cli {

// What every command works with: the installed tree, the plugins, and the other processes.
class Session {
 public:
  // `plugin_path` holds the values of --plugin-path. Throws InputError if one is no folder.
  Session(const std::vector<std::string>& plugin_path, Peers* peers);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  // The running program, and the top of the tree (installed or built) whose bin/ holds it.
  const std::filesystem::path& program() const { return program_; }
  std::filesystem::path prefix() const { return program_.parent_path().parent_path(); }
  std::filesystem::path bundled_plugin_folder() const;
  // It holds recipes/.
  std::filesystem::path data_folder() const;
  // From --plugin-path and then TABUSA_PLUGIN_PATH; absolute.
  const std::vector<std::filesystem::path>& plugin_path() const { return plugin_path_; }

  // The first call of either loads the libraries.
  const Registry& registry();
  Catalogue catalogue();

  // Null unless this is tabusa-mpi, where every process runs the same command. If one of them
  // throws, the others' next exchange throws too, so a command need not pass errors on itself.
  Peers* peers() const { return peers_; }
  // Whether this is the process that reads the user's files and prints.
  bool leads() const { return peers_ == nullptr || peers_->rank() == 0; }

 private:
  std::filesystem::path program_;
  std::vector<std::filesystem::path> plugin_path_;
  Peers* peers_;
  std::optional<Registry> registry_;
};

const char* version();

}  // namespace tabusa::cli
