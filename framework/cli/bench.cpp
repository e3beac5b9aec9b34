#include <spdlog/spdlog.h>

#include <cmath>

#include "cli/commands.hpp"
#include "cli/findings.hpp"
#include "cli/interrupt.hpp"
#include "experiment/report/report.hpp"
#include "experiment/runner.hpp"
#include "experiment/text.hpp"
#include "host/error.hpp"
#include "host/wording.hpp"
#include "run/options.hpp"

namespace tabusa::cli {
namespace {

using namespace experiment;

struct BenchArguments {
  std::vector<std::string> inputs, recipes, parameters, sets;
  std::optional<std::string> problem, seeds, threads;
  Overrides stop;
  std::string out;
};

bool names_experiment(const BenchArguments& given) {
  const std::string& first = given.inputs.front();
  return given.inputs.size() == 1 && (first.ends_with(".yaml") || first.ends_with(".yml"));
}

// The options replace what an experiment file says.
Design design_from(const Catalogue& catalogue, const BenchArguments& given) {
  Design design;
  if (names_experiment(given)) {
    design = read_design(catalogue, given.inputs.front());
  } else if (given.recipes.empty()) {
    throw InputError("give the recipes to compare with --recipe, or one experiment file (.yaml)");
  } else {
    design.instances = instances_from(given.inputs);
  }
  if (!given.recipes.empty()) design.recipes.clear();
  for (const std::string& recipe : given.recipes) design.recipes.push_back({recipe});
  const bool limited = given.stop.time || given.stop.steps;
  if (limited) design.stops = {given.stop};
  for (Overrides& stop : design.stops) {
    if (given.stop.target) stop.target = given.stop.target;
  }
  for (RecipeChoice& recipe : design.recipes) {
    recipe.sets.insert(recipe.sets.end(), given.sets.begin(), given.sets.end());
    if (limited) recipe.stop.reset();
    if (recipe.stop && given.stop.target) recipe.stop->target = given.stop.target;
  }
  if (given.problem) design.problem = given.problem;
  design.parameters.insert(design.parameters.end(), given.parameters.begin(),
                           given.parameters.end());
  if (given.seeds) design.seeds = first_seeds(whole_number("--seeds", *given.seeds, 1, most_seeds));
  return design;
}

// Shows how far the runs are: on the status line, and now and then in the log.
class Watcher {
 public:
  Watcher(const Plan& plan, std::optional<int> threads) : plan_(plan), threads_(threads) {}

  const Headway& last() const { return last_; }

  void on_progress(const Headway& headway) {
    if (last_.total == 0) announce(headway);
    last_ = headway;
    const TimePoint now = Clock::now();
    if (seconds_between(shown_, now) < 0.1) return;
    shown_ = now;
    std::string text =
        fmt::format("{} of {} ({}%)", with_commas(headway.done), counted(headway.total, "run"),
                    100 * headway.done / headway.total);
    if (const auto& left = headway.seconds_left)
      text += ", about " + duration_text(std::ceil(*left)) + " left";
    status_.show(text);
    if (seconds_between(logged_, now) < 60) return;
    logged_ = now;
    spdlog::info("{}", text);
  }

  void on_failure(const Task& task, const std::string& error) const {
    spdlog::error("{} on {} with seed {}: {}", plan_.recipes[task.recipe].name,
                  plan_.manifest.instances[task.instance].name, task.seed, error);
  }

 private:
  void announce(const Headway& headway) const {
    if (headway.done == headway.total) return spdlog::info("the folder already has every run");
    if (threads_ > headway.threads)
      spdlog::warn("runs with a time limit need a core each, so --threads {} is lowered",
                   *threads_);
    spdlog::info("{} to make on {}{}", counted(headway.total - headway.done, "run"),
                 counted(headway.threads, "thread"),
                 headway.done > 0 ? "; the folder has the other " + with_commas(headway.done) : "");
  }

  const Plan& plan_;
  std::optional<int> threads_;
  StatusLine status_;
  Headway last_;
  TimePoint shown_ = Clock::now(), logged_ = Clock::now();
};

int lead(const Workplace& workplace, const Plan& plan, const std::string& folder) {
  check_report_writable(folder);
  Watcher watcher(plan, workplace.threads);
  const std::unique_ptr<Store> store = lead_runs(
      workplace, plan, folder,
      {[&](const Headway& headway) { watcher.on_progress(headway); },
       [&](const Task& task, const std::string& error) { watcher.on_failure(task, error); }});
  const int status = present_results(folder, store->lock());
  const Headway& end = watcher.last();
  if (end.done == end.total) return status;
  spdlog::warn("{} of {} are in the folder; the same command tries the rest", with_commas(end.done),
               counted(end.total, "run"));
  return exit_failed;
}

int run(Session& session, const BenchArguments& given) {
  exit_on_interrupt();
  Workplace workplace{session.catalogue(), version(), {}, session.peers()};
  if (given.threads) workplace.threads = thread_count(given.threads);
  Plan plan;
  if (session.leads())
    plan = make_plan(workplace.catalogue, design_from(workplace.catalogue, given),
                     recipes_with_runs(given.out));

  // No process takes its guard before all can start, or drops it before the report is safe.
  if (session.peers() != nullptr) session.peers()->exchange("");
  const InterruptGuard guard;
  workplace.interrupt = guard.flag();
  int status = exit_done;
  if (session.leads()) {
    status = lead(workplace, plan, given.out);
  } else {
    follow_runs(workplace);
  }
  if (session.peers() != nullptr) session.peers()->exchange("");
  return guard.exit_status(status);
}

}  // namespace

Command bench_command() {
  const auto given = std::make_shared<BenchArguments>();
  return {
      "bench",
      "Compare recipes over instances and seeds",
      {{"INSTANCE", &given->inputs, "Instances (A,B for one in two files), or one EXPERIMENT.yaml"},
       {"--out DIR", &given->out,
        "The folder for the runs and the report; it may have runs already"},
       {"--recipe NAME|FILE", &given->recipes, "A recipe to compare; give it once for each"},
       {"--seeds N", &given->seeds, "Run seeds 1 to N (default: 10)"},
       {"--time TIME", &given->stop.time, "Stop each run after this long: 500ms, 10s, 2m"},
       {"--steps N", &given->stop.steps, "Stop each run after this many steps: 5000, 1e6, 20n"},
       {"--target COST", &given->stop.target, "Stop each run at a solution this good"},
       {"--set PATH=VALUE", &given->sets, "Change one value of every recipe"},
       {"--problem NAME", &given->problem,
        "The problem (default: the one that recognises the file)"},
       {"--param KEY=VALUE", &given->parameters, "Set a parameter of the problem"},
       {"--threads N", &given->threads, "How many runs at once (default: the usable cores)"}},
      [given](Session& session) { return run(session, *given); }};
}

}  // namespace tabusa::cli
