// Results as people read them.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "engine/job.hpp"
#include "host/best_known.hpp"
#include "run/instance.hpp"

namespace tabusa::cli {

// What each stage did, as an indented table without its last line end.
std::string stage_table(const Result& result);

// Describes the solutions of one instance. It refers to its arguments.
struct Summary {
  std::span<const File> files;
  const Problem& problem;
  const std::optional<BestKnown>& best_known;

  std::string of_solution(const Solution& solution, Cost cost) const;
  std::string of_result(const Job& job, const Result& result) const;
  // One line, without its end.
  std::string of_progress(const Progress& progress) const;
};

}  // namespace tabusa::cli
