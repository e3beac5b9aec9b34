#include <spdlog/spdlog.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/instance.hpp"
#include "cli/interrupt.hpp"
#include "cli/outputs.hpp"
#include "cli/summary.hpp"
#include "engine/result_json.hpp"
#include "engine/transfer.hpp"
#include "executors/tbb_executor.hpp"
#include "host/error.hpp"
#include "host/wording.hpp"
#include "recipe/quantity.hpp"
#include "stages/builtin.hpp"

namespace tabusa::cli {
namespace {

namespace fs = std::filesystem;

struct SolveArguments {
  InstanceArguments instance;
  std::optional<std::string> recipe, seed, threads, start, keep, keep_distance;
  Overrides overrides;
  OutputPaths outputs;
  bool check = false, json = false;

  // --set alone has always meant `auto`, so it keeps doing so.
  bool leave_recipe_to_problem() const { return !recipe && overrides.sets.empty(); }
};

// All that comes from the user's files.
struct Inputs {
  Recipe recipe;
  Instance instance;
  // One file, or none.
  std::vector<File> start;
};

void add_files_of(const Setting& setting, std::vector<fs::path>& paths) {
  if (setting.file) paths.emplace_back(setting.file->name());
  for (const Setting& field : setting.fields) add_files_of(field, paths);
  for (const Setting& item : setting.items) add_files_of(item, paths);
}

// All but the start.
std::vector<fs::path> paths_of(const Inputs& inputs, const Registry& registry) {
  std::vector<fs::path> paths = inputs.recipe.sources;
  for (const File& file : inputs.instance.files) paths.emplace_back(file.name());
  paths.push_back(
      fs::path(inputs.instance.files.front().name()).replace_filename(best_known_table));
  for (const Setting* part :
       {&inputs.instance.problem, &inputs.recipe.start, &inputs.recipe.pipeline})
    add_files_of(*part, paths);
  for (const Library& library : registry.libraries()) paths.push_back(library.path);
  return paths;
}

Inputs read_inputs(Session& session, const SolveArguments& given) {
  const Catalogue catalogue = session.catalogue();
  Recipe recipe = load_recipe(catalogue, given.recipe.value_or("auto"), given.overrides);
  Inputs inputs;
  inputs.instance = read_instance(catalogue, given.instance, &recipe);
  inputs.recipe =
      given.leave_recipe_to_problem()
          ? std::move(recipe)
          : fit_to_problem(catalogue, std::move(recipe), *inputs.instance.problem.component);
  if (given.start) inputs.start.push_back(File::read(*given.start));
  given.outputs.check(paths_of(inputs, session.registry()), given.start);
  return inputs;
}

// Only the leading process reads files; the others get what it has read.
Inputs obtain_inputs(Session& session, const SolveArguments& given) {
  if (session.leads()) {
    Inputs inputs = read_inputs(session, given);
    if (session.peers() == nullptr) return inputs;
    MessageWriter write;
    pack(write, inputs.instance.problem);
    pack(write, inputs.recipe);
    pack(write, inputs.instance.files);
    pack(write, inputs.start);
    session.peers()->exchange(write.bytes());
    return inputs;
  }
  const std::vector<std::string> messages = session.peers()->exchange("");
  MessageReader read(messages.front());
  Inputs inputs;
  inputs.instance.problem = unpack_setting(read, session.registry());
  inputs.recipe = unpack_recipe(read, session.registry());
  inputs.instance.files = unpack_files(read);
  inputs.start = unpack_files(read);
  return inputs;
}

std::optional<Solution> start_from(const Inputs& inputs, const Problem& problem) {
  if (inputs.start.empty()) return std::nullopt;
  StoredSolution stored = problem.read_solution(inputs.start.front());
  if (const auto fault = misstatement(problem, inputs.start.front(), stored))
    spdlog::warn("{}", *fault);
  if (problem.repair(stored.solution)) {
    spdlog::warn("{}: the solution is not feasible, so the search starts from a repaired one",
                 inputs.start.front().name());
  }
  return stored.solution;
}

Keep keep_from(const SolveArguments& given, const Problem& problem) {
  Keep keep;
  if (given.keep) keep.count = whole_number("--keep", *given.keep, 1, 10'000);
  if (!given.keep_distance) return keep;
  if (!given.keep) throw InputError("--keep-distance needs --keep N, the number of solutions");
  const std::optional<Count> count = parse_count(*given.keep_distance);
  if (!count || count->factor == 0) {
    throw InputError(
        fmt::format("--keep-distance must be a count from 1, such as 5 or 0.2n, not {}",
                    in_quotes(*given.keep_distance)));
  }
  const double distance = count->factor * std::pow(problem.size(), count->size_power);
  keep.distance = static_cast<std::int32_t>(std::clamp(std::round(distance), 1.0, 2e9));
  return keep;
}

// The files come first: they must not be lost if stdout is.
int solve_and_report(Job job, const Instance& instance, const SolveArguments& given) {
  const Problem& problem = job.problem;
  const auto best_known = find_best_known(problem, instance.files.front().name());
  const Summary summary{instance.files, problem, best_known};
  Outputs outputs(given.outputs, problem, instance.files.front().name());
  if (job.start) outputs.offer(*job.start, problem.true_score(*job.start));

  const StatusLine status;
  job.on_progress = [&](const Progress& progress) {
    outputs.offer(progress.solution, progress.score);
    status.show(summary.of_progress(progress));
  };
  const Result result = solve(job);

  const bool written = outputs.finish(result);
  print(given.json ? json_line(result_json(job, result, best_known)) + "\n"
                   : summary.of_result(job, result));
  spdlog::debug("what each stage did:\n{}", stage_table(result));
  if (result.score().exists() && result.solutions.size() < job.keep.count) {
    spdlog::warn("--keep {}: the search met only {} that far apart", job.keep.count,
                 counted(result.solutions.size(), "solution"));
  }
  for (const Failure& failure : result.failures)
    spdlog::error("{}: {}", failure.member, failure.message);
  if (!written || !result.failures.empty()) return exit_failed;
  return result.score().is_feasible() ? exit_done : exit_infeasible;
}

int run(Session& session, const SolveArguments& given) {
  const TimePoint started = Clock::now();
  // Until the search starts there is nothing to lose.
  exit_on_interrupt();
  const std::uint64_t seed = whole_number("--seed", given.seed.value_or("1"), 0, UINT64_MAX);
  TbbExecutor executor(thread_count(given.threads));
  Inputs inputs = obtain_inputs(session, given);
  const Problem problem(inputs.instance.problem, inputs.instance.files);
  spdlog::debug("read the instance ({}, size {}) after {:.3f} s", problem.component().full_name(),
                problem.size(), seconds_between(started, Clock::now()));
  if (given.leave_recipe_to_problem())
    inputs.recipe = usual_recipe(session.catalogue(), problem, given.overrides);
  spdlog::debug("the recipe in full:\n{}", inputs.recipe.text);

  Job job{inputs.recipe, problem, executor, seed, start_from(inputs, problem),
          given.check,   started};
  job.keep = keep_from(given, problem);
  Peers* peers = session.peers();
  if (inputs.recipe.pipeline.text == "portfolio") {
    job.peers = peers;
  } else if (peers != nullptr && peers->count() > 1) {
    spdlog::warn("only a portfolio spreads over ranks, so rank 0 runs \"{}\" alone",
                 inputs.recipe.name);
  }

  const InterruptGuard guard;
  job.interrupt = guard.flag();
  // No process starts before all can, or drops its guard before the result is safe.
  if (peers != nullptr) peers->exchange("");
  int status = exit_done;
  if (session.leads()) {
    status = solve_and_report(job, inputs.instance, given);
  } else if (job.peers != nullptr) {
    solve(job);
  }
  if (peers != nullptr) peers->exchange("");
  return guard.exit_status(status);
}

}  // namespace

Command solve_command() {
  const auto given = std::make_shared<SolveArguments>();
  Overrides& overrides = given->overrides;
  return {"solve", "Search for the best solution of an instance",
          given->instance.options_and({
              {"--recipe NAME|FILE", &given->recipe,
               "A bundled recipe or a YAML file (default: the problem's own, else auto)"},
              {"--set PATH=VALUE", &overrides.sets, "Change one value of the recipe"},
              {"--time TIME", &overrides.time, "Stop after this long: 500ms, 10s, 2m, 1h"},
              {"--steps N", &overrides.steps, "Stop after this many steps: 5000, 1e6, 20n"},
              {"--target COST", &overrides.target, "Stop at a solution that is at least this good"},
              {"--seed N", &given->seed, "The seed of every random stream (default: 1)"},
              {"--threads N", &given->threads, "How many threads (default: the usable cores)"},
              {"--start FILE", &given->start, "Start from this solution"},
              {"--output FILE", &given->outputs.solution, "Keep the best solution in this file"},
              {"--trace FILE", &given->outputs.trace, "Write each improvement to this CSV file"},
              {"--keep N", &given->keep, "Also give the next best distinct solutions, N in all"},
              {"--keep-distance D", &given->keep_distance,
               "How many places those must differ in: 5, 0.2n (default: 1)"},
              {"--check", &given->check, "Compare every delta with a full evaluation (slow)"},
              {"--json", &given->json, "Print one JSON object"},
          }),
          [given](Session& session) { return run(session, *given); }};
}

}  // namespace tabusa::cli
