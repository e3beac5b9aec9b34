#include <spdlog/spdlog.h>

#include <cmath>

#include "cli/commands.hpp"
#include "cli/findings.hpp"
#include "cli/interrupt.hpp"
#include "executors/tbb_executor.hpp"
#include "experiment/plan.hpp"
#include "experiment/text.hpp"
#include "experiment/tuning/irace.hpp"
#include "experiment/tuning/scenario.hpp"
#include "host/error.hpp"
#include "host/wording.hpp"
#include "host/writing.hpp"
#include "run/options.hpp"

namespace tabusa::cli {
namespace {

using namespace experiment;

constexpr auto tuned_name = "tuned.yaml";

struct TuneArguments {
  std::vector<std::string> instances, parameters;
  std::string recipe, runs, out;
  std::optional<std::string> problem, seed, threads;
  Overrides overrides;
  SpaceChoices space;
  bool dry_run = false;
};

std::vector<std::string> solve_command_line(const Session& session, const TuneArguments& given) {
  std::vector<std::string> words{session.program(), "solve"};
  for (const std::filesystem::path& folder : session.plugin_path())
    words.insert(words.end(), {"--plugin-path", folder});
  if (given.problem) words.insert(words.end(), {"--problem", *given.problem});
  for (const std::string& parameter : given.parameters)
    words.insert(words.end(), {"--param", parameter});
  return words;
}

// With a column for the tuned values, if there are any.
std::string space_text(const Space& space, const std::vector<std::string>& tuned) {
  Table table{{"parameter", "range", "before"}, 2};
  if (!tuned.empty()) table.header.emplace_back("tuned");
  for (const Dimension& dimension : space.dimensions) {
    table.rows.push_back({dimension.path, dimension.range_text(), dimension.value_text()});
    if (!tuned.empty()) table.rows.back().push_back(tuned[table.rows.size() - 1]);
  }
  return table_text(table) + "\n";
}

// The winner's values, as a recipe writes them.
std::vector<std::string> race(const FolderLock& folder, const Scenario& scenario,
                              const InterruptGuard& guard) {
  spdlog::info("tuning {} on {} with up to {}", counted(scenario.dimensions.size(), "parameter"),
               counted(scenario.instances.size(), "instance"), counted(scenario.runs, "run"));
  const StatusLine status;
  const TimePoint started = Clock::now();
  std::vector<std::string> values = run_irace(folder, *guard.flag(), [&](std::size_t runs) {
    const double share =
        static_cast<double>(std::max<std::size_t>(runs, 1)) / static_cast<double>(scenario.runs);
    const double left = seconds_between(started, Clock::now()) * (1 / share - 1);
    status.show(fmt::format("{} of {}, about {} left", with_commas(runs),
                            counted(scenario.runs, "run"),
                            duration_text(std::ceil(std::max(left, 0.0)))));
  });
  values.resize(scenario.dimensions.size());
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] = from_irace(scenario.dimensions[i], values[i]);
  return values;
}

// An input is safe even if an earlier tuning wrote it.
void check_outputs(const TuneArguments& given, const Plan& plan,
                   std::span<const GeneratedFile> files) {
  std::vector<std::string> names;
  for (const GeneratedFile& file : files) names.push_back(file.name);
  if (!given.dry_run) names.emplace_back(tuned_name);
  std::vector<std::filesystem::path> inputs = plan.recipes.front().sources;
  for (const InstanceEntry& instance : plan.manifest.instances)
    inputs.insert(inputs.end(), instance.files.begin(), instance.files.end());
  for (const std::string& name : names) {
    for (const std::filesystem::path& input : inputs) {
      if (!is_same_file(std::filesystem::path(given.out) / name, input)) continue;
      throw InputError(fmt::format("--out {} would overwrite the input {}; give another folder",
                                   given.out, input.string()));
    }
  }
  check_replaceable(given.out, names);
}

int run(Session& session, const TuneArguments& given) {
  exit_on_interrupt();
  const std::uint64_t runs = whole_number("--runs", given.runs, fewest_tuning_runs, 100'000'000);
  const std::uint64_t seed = whole_number("--seed", given.seed.value_or("1"), 0, INT32_MAX);
  const Catalogue catalogue = session.catalogue();
  Overrides overrides = given.overrides;
  const Space space =
      space_of(catalogue, load_recipe(catalogue, given.recipe, overrides), given.space);
  overrides.sets.insert(overrides.sets.end(), space.sets.begin(), space.sets.end());

  Design design;
  design.instances = instances_from(given.instances);
  design.recipes = {{given.recipe}};
  design.stops = {overrides};
  design.problem = given.problem;
  design.parameters = given.parameters;
  const Plan plan = make_plan(catalogue, design);
  const Recipe& recipe = plan.recipes.front();
  const int threads =
      std::min(thread_count(given.threads), plan.is_timed() ? usable_cores() : INT32_MAX);
  if (!given.dry_run) require_irace();

  const Scenario scenario{
      recipe, space.dimensions, plan.manifest.instances, solve_command_line(session, given), runs,
      seed,   threads};
  std::vector<GeneratedFile> files = scenario_files(scenario);
  if (!given.dry_run) std::ranges::copy(irace_files(), std::back_inserter(files));
  check_outputs(given, plan, files);
  const FolderLock folder(given.out);
  write_generated(folder, files);
  std::filesystem::permissions(folder.folder() / runner_file, std::filesystem::perms::owner_exec,
                               std::filesystem::perm_options::add);
  if (given.dry_run) {
    print(space_text(space, {}) + "Scenario  " +
          printable((folder.folder() / "scenario.txt").string()) + "\n");
    return exit_done;
  }

  const InterruptGuard guard;
  try {
    const std::vector<std::string> values = race(folder, scenario, guard);
    Overrides best{{"name=" + recipe.name + "-tuned"}};
    for (std::size_t i = 0; i < values.size(); ++i)
      best.sets.push_back(space.dimensions[i].path + "=" + values[i]);
    const std::filesystem::path tuned = folder.folder() / tuned_name;
    const GeneratedFile file{tuned_name, parse_recipe(catalogue, {tuned, recipe.text}, best).text};
    write_generated(folder, {&file, 1});
    print(space_text(space, values) + "Recipe  " + printable(tuned.string()) + "\n");
  } catch (const Stopped&) {
    spdlog::warn("interrupted, so there is no tuned recipe; irace.log shows how far it got");
  }
  return guard.exit_status(exit_done);
}

}  // namespace

Command tune_command() {
  const auto given = std::make_shared<TuneArguments>();
  return {"tune",
          "Tune a recipe's parameters with irace",
          {{"INSTANCE", &given->instances, "The instances to tune on (A,B for one in two files)"},
           {"--recipe NAME|FILE", &given->recipe, "The recipe to tune"},
           {"--runs N", &given->runs, "How many runs irace may make in all"},
           {"--out DIR", &given->out, "The folder for tuned.yaml and irace's scenario"},
           {"--time TIME", &given->overrides.time, "Stop each run after this long: 500ms, 10s, 2m"},
           {"--steps N", &given->overrides.steps,
            "Stop each run after this many steps: 5000, 1e6, 20n"},
           {"--fix PATH[=VALUE]", &given->space.fixed, "Hold a parameter, or all of a component's"},
           {"--range PATH=LOW:HIGH", &given->space.ranges, "Tune a number over this range"},
           {"--set PATH=VALUE", &given->overrides.sets, "Change the recipe before it is tuned"},
           {"--problem NAME", &given->problem,
            "The problem (default: the one that recognises the file)"},
           {"--param KEY=VALUE", &given->parameters, "Set a parameter of the problem"},
           {"--seed N", &given->seed, "The seed of irace (default: 1)"},
           {"--threads N", &given->threads, "How many runs at once (default: the usable cores)"},
           {"--dry-run", &given->dry_run, "Only show the parameters and write the scenario"}},
          [given](Session& session) { return run(session, *given); }};
}

}  // namespace tabusa::cli
