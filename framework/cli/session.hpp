#pragma once

#include "authoring/trial_load.hpp"
#include "engine/executor.hpp"
#include "host/stop_signal.hpp"
#include "run/installation.hpp"

namespace tabusa::cli {

// What every command works with: the tree whose bin/ holds the program, and the other processes.
class Session : public Installation {
 public:
  Session(const std::vector<std::string>& plugin_path, Peers* peers)
      : Installation(program().parent_path().parent_path(), plugin_path, load_on_trial),
        peers_(peers) {}
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  static std::filesystem::path program() { return std::filesystem::read_symlink("/proc/self/exe"); }

  // Null unless this is tabusa-mpi, where every process runs the same command. If one of them
  // throws, the others' next exchange throws too, so a command need not pass errors on itself.
  Peers* peers() const { return peers_; }
  // Whether this is the process that reads the user's files and prints.
  bool leads() const { return peers_ == nullptr || peers_->rank() == 0; }

 private:
  Peers* peers_;
};

}  // namespace tabusa::cli
