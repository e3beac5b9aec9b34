// One solution, shown to those who must act on it.
#pragma once

#include "engine/job.hpp"
#include "host/best_known.hpp"

namespace tabusa::pages {

struct Answer {
  std::span<const File> files;
  const Problem& problem;
  const Solution& solution;
  std::optional<BestKnown> best_known = {};
  // The run that found it; both are null if it was only evaluated.
  const Job* job = nullptr;
  const Result* result = nullptr;
};

// Both throw PluginError if the problem's drawing fails. The first needs a problem that can draw.
std::string answer_picture(const Answer& answer);
std::string answer_page(const Answer& answer);

// "1180 (21.4%) lower than the start's 5510". Nothing without a start, or if there is no gain.
std::optional<std::string> saving_text(const Job& job, const Result& result);

}  // namespace tabusa::pages
