#include "library/outcome.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "engine/result_json.hpp"

namespace tabusa {
namespace {

// Fills in the fields that progress and results have in common. An empty solution is not null.
template <class View>
void show_best(View& view, const Problem& problem, const Score& score, const Solution& solution,
               Solution& shown) {
  view.struct_size = sizeof(view);
  view.cost = view.violation = std::nan("");
  if (!score.exists() || !problem.is_valid(solution)) return;
  shown = shown_from_zero(problem, solution);
  shown.reserve(1);
  view.cost = problem.for_user(score.cost);
  view.violation = score.violation;
  view.solution = shown.data();
  view.size = shown.size();
}

}  // namespace

void show_progress(const tabusa_watcher& watcher, const Problem& problem,
                   const Progress& progress) {
  if (watcher.progress == nullptr) return;
  tabusa_progress view{};
  Solution shown;
  show_best(view, problem, progress.score, progress.solution, shown);
  view.seconds = progress.seconds;
  view.steps = progress.steps;
  watcher.progress(watcher.context, &view);
}

RunOutcome::RunOutcome(const Run& run, Result result)
    : result_(std::move(result)),
      stop_(to_string(result_.stop)),
      json_(json_line(result_json(run.job(), result_, run.best_known()))) {
  const Problem& problem = run.job().problem;
  show_best(view_, problem, result_.score(), result_.solution, solution_);
  for (const auto& [seconds, steps, member, score] : result_.improvements) {
    history_.push_back(
        {seconds, steps, problem.for_user(score.cost), score.violation, member.c_str()});
  }
  view_.steps = result_.steps;
  view_.seconds = result_.seconds;
  view_.stop = stop_.c_str();
  view_.history = history_.data();
  view_.history_count = history_.size();
  view_.json = json_.c_str();
  view_.json_base = problem.encoding().base();
}

std::string RunOutcome::failures() const {
  std::string text;
  for (const Failure& failure : result_.failures)
    text += (text.empty() ? "" : "\n") + failure.member + ": " + failure.message;
  return text;
}

}  // namespace tabusa
