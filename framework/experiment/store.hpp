// A results folder. Everything here throws InputError.
#pragma once

#include <filesystem>
#include <fstream>
#include <set>
#include <string>
#include <tuple>

#include "experiment/folder_lock.hpp"
#include "experiment/results.hpp"

namespace tabusa::experiment {

// Throws unless `bench` has written to this folder.
void require_results(const std::filesystem::path& folder);

// Skips a half-written last line and repeats of a run. Safe while another process writes.
Results read_results(const std::filesystem::path& folder);

// The recipes of which the folder has runs; none if `bench` has not written to it.
std::vector<RecipeEntry> recipes_with_runs(const std::filesystem::path& folder);

// A folder that is open for more runs.
class Store {
 public:
  // Adds the manifest's recipes, instances and machines to those of the folder. Refuses, and
  // changes nothing, if the folder has runs of another recipe or instance with the same name.
  Store(const std::filesystem::path& folder, const Manifest& wanted);

  const FolderLock& lock() const { return lock_; }
  // Whether the run was there when the folder was opened.
  bool has(const std::string& instance, const std::string& recipe, std::uint64_t seed) const {
    return done_.contains({instance, recipe, seed});
  }
  // Once this returns, the line is in the file even if the process is killed.
  void append(const std::string& line);

 private:
  FolderLock lock_;
  std::set<std::tuple<std::string, std::string, std::uint64_t>> done_;
  std::ofstream runs_;
};

}  // namespace tabusa::experiment
