// Any problem's solutions as tables and workbooks of two columns; see abi/ext/names.h.
#pragma once

#include <optional>
#include <string>

#include "host/problem.hpp"

namespace tabusa {

// Gives names to the entries of a solution that the problem does not present itself.
void add_names(const Problem& problem, const Solution& solution, std::vector<ShownEntry>& entries);

// The file's bytes, if its name asks for a table and the problem allows one.
std::optional<std::string> write_solution_table(const Problem& problem, const Solution& solution,
                                                const std::string& file_name);

// Nothing if the file is no table, or is the problem's own to read. `base` is what users add to a
// solution's numbers. The solution has the right size, but may yet be invalid.
std::optional<Solution> read_solution_table(const Problem& problem, const File& file,
                                            std::int32_t base);

}  // namespace tabusa
