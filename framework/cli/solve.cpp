#include <spdlog/spdlog.h>

#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/instance.hpp"
#include "cli/interrupt.hpp"
#include "cli/outputs.hpp"
#include "cli/summary.hpp"
#include "engine/result_json.hpp"
#include "run/run.hpp"

namespace tabusa::cli {
namespace {

struct SolveArguments {
  InstanceArguments instance;
  std::optional<std::string> recipe, start;
  RunOptions options;
  OutputPaths outputs;
  bool json = false;
};

// The files come first: they must not be lost if stdout is.
int solve_and_report(tabusa::Run& run, const InterruptGuard& guard, const SolveArguments& given) {
  const Job& job = run.job();
  const Problem& problem = job.problem;
  const auto best_known = run.best_known();
  const Summary summary{run.files(), problem, best_known};
  Outputs outputs(given.outputs, problem, run.files().front().name());
  if (job.start) outputs.offer(*job.start, problem.true_score(*job.start));

  const StatusLine status;
  const Result result = run.solve(guard.flag(), [&](const Progress& progress) {
    outputs.offer(progress.solution, progress.score);
    status.show(summary.of_progress(progress));
  });

  bool written = outputs.finish(result);
  if (result.score().exists())
    written &=
        given.outputs.show({run.files(), problem, result.solution, best_known, &job, &result});
  print(given.json ? json_line(result_json(job, result, best_known)) + "\n"
                   : summary.of_result(job, result));
  spdlog::debug("what each stage did:\n{}", stage_table(result));
  for (const Failure& failure : result.failures)
    spdlog::error("{}: {}", failure.member, failure.message);
  if (!written || !result.failures.empty()) return exit_failed;
  return result.score().is_feasible() ? exit_done : exit_infeasible;
}

int run_solve(Session& session, const SolveArguments& given) {
  const TimePoint started = Clock::now();
  // Until the search starts there is nothing to lose.
  exit_on_interrupt();
  Peers* peers = session.peers();
  const auto check_outputs = [&](std::span<const std::filesystem::path> inputs) {
    given.outputs.check(inputs, given.start, given.options.checkpoint);
  };
  tabusa::Run run(session.catalogue(),
                  {given.instance.request(), given.recipe, given.start, given.options},
                  {.started = started, .peers = peers, .on_files_read = check_outputs});
  given.outputs.require_drawing(run.job().problem);

  const InterruptGuard guard;
  // No process starts before all can, or drops its guard before the result is safe.
  if (peers != nullptr) peers->exchange("");
  int status = exit_done;
  if (session.leads()) {
    status = solve_and_report(run, guard, given);
  } else {
    run.solve(guard.flag());
  }
  if (peers != nullptr) peers->exchange("");
  return guard.exit_status(status);
}

}  // namespace

Command solve_command() {
  const auto given = std::make_shared<SolveArguments>();
  RunOptions& options = given->options;
  Overrides& overrides = options.overrides;
  return {"solve", "Search for the best solution of an instance",
          given->instance.options_and({
              {"--recipe NAME|FILE", &given->recipe,
               "A bundled recipe or a YAML file (default: the problem's own, else auto)"},
              {"--set PATH=VALUE", &overrides.sets, "Change one value of the recipe"},
              {"--time TIME", &overrides.time, "Stop after this long: 10 (seconds), 500ms, 2m, 1h"},
              {"--steps N", &overrides.steps, "Stop after this many steps: 5000, 1e6, 20n"},
              {"--target COST", &overrides.target, "Stop at a solution that is at least this good"},
              {"--seed N", &options.seed, "The seed of every random stream (default: 1)"},
              {"--threads N", &options.threads, "How many threads (default: the usable cores)"},
              {"--start FILE", &given->start, "Start from this solution"},
              {"--output FILE", &given->outputs.solution, "Keep the best solution in this file"},
              {"--trace FILE", &given->outputs.trace, "Write each improvement to this CSV file"},
              given->outputs.report_option(),
              given->outputs.picture_option(),
              {"--keep N", &options.keep, "Also give the next best distinct solutions, N in all"},
              {"--keep-distance D", &options.keep_distance,
               "How many places those must differ in: 5, 0.2n (default: 1)"},
              {"--checkpoint FILE", &options.checkpoint,
               "Save the whole run in this file, and go on from it if it exists"},
              {"--checkpoint-every TIME", &options.checkpoint_every,
               "How often to save it, besides on a signal and at the end (default: 1m)"},
              {"--check", &options.check, "Compare every delta with a full evaluation (slow)"},
              {"--json", &given->json, "Print one JSON object"},
          }),
          [given](Session& session) { return run_solve(session, *given); }};
}

}  // namespace tabusa::cli
