// The JSON of a results folder: experiment.json, and the lines of runs.jsonl.
#pragma once

#include <string>
#include <string_view>

#include "engine/job.hpp"
#include "experiment/results.hpp"

namespace tabusa::experiment {

inline constexpr int folder_format = 1;

// The readers throw InputError, without a position.
std::string write_manifest(const Manifest& manifest);
Manifest read_manifest(std::string_view text);

// One line, without its end: the object of `solve --json`, and what a folder adds to it.
std::string write_run(const Job& job, const Result& result, const InstanceEntry& instance);
Run read_run(std::string_view line, const Manifest& manifest);
bool is_json(std::string_view line);

}  // namespace tabusa::experiment
