// What bench, report and tune share.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "experiment/design.hpp"
#include "experiment/folder_lock.hpp"
#include "experiment/tables.hpp"

namespace tabusa::cli {

std::vector<experiment::InstanceChoice> instances_from(const std::vector<std::string>& arguments);

// With aligned columns.
std::string table_text(const experiment::Table& table);

// Writes the report on the results in one folder to another, or the same, and prints its findings.
// Returns the exit status.
int present_results(const std::filesystem::path& results, const experiment::FolderLock& out);

}  // namespace tabusa::cli
