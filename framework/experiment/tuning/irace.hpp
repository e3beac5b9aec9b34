// Runs irace, which is an R package.
#pragma once

#include <atomic>
#include <functional>
#include <string>
#include <vector>

#include "experiment/generated_files.hpp"

namespace tabusa::experiment {

// Throws InputError, which says how to install it.
void require_irace();

// The files that `run_irace` writes.
std::vector<GeneratedFile> irace_files();

// Races the folder's scenario, and returns the winner's values in the order of its parameters. Its
// output goes to irace.log. Throws Stopped if interrupted, and std::runtime_error if irace fails.
std::vector<std::string> run_irace(const FolderLock& folder, const std::atomic<bool>& interrupt,
                                   const std::function<void(std::size_t runs)>& on_progress);

}  // namespace tabusa::experiment
