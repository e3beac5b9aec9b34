#pragma once

#include <filesystem>
#include <span>

#include "experiment/comparison.hpp"
#include "experiment/folder_lock.hpp"

namespace tabusa::experiment {

// Writes summary.csv, report.html, and each of the page's charts as a file in charts/. Throws
// InputError.
void write_report(const FolderLock& folder, const Scores& scores,
                  std::span<const Comparison> comparisons);

}  // namespace tabusa::experiment
