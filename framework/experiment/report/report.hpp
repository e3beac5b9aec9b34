#pragma once

#include <filesystem>
#include <span>

#include "experiment/comparison.hpp"
#include "experiment/folder_lock.hpp"

namespace tabusa::experiment {

// Throws InputError if the user has a summary.csv or a report.html of their own in the folder.
void check_report_writable(const std::filesystem::path& folder);

// Writes summary.csv, report.html, and each of the page's charts as a file in charts/. Throws
// InputError, also if that would replace a file of the user's.
void write_report(const FolderLock& folder, const Scores& scores,
                  std::span<const Comparison> comparisons);

}  // namespace tabusa::experiment
