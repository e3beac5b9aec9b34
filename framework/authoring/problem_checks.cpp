#include <cmath>
#include <set>
#include <utility>

#include "authoring/constraint_checks.hpp"
#include "authoring/delta_checks.hpp"
#include "host/details.hpp"
#include "pages/drawing.hpp"

namespace tabusa::checking {
namespace {

void check_evaluation(const Trial& trial) {
  const Problem second(trial.setting, trial.files);
  require(second.size() == trial.problem.size(),
          "the instance has another size when it is loaded again");
  Random random(0), twin(0);
  for (int tried = 0; tried < 20; ++tried) {
    const Solution solution = trial.random_solution(random);
    const Cost cost = trial.problem.evaluate(solution);
    require(solution == trial.random_solution(twin), "`evaluate` changes the solution");
    require(trial.problem.evaluate(solution) == cost && second.evaluate(solution) == cost,
            "one solution gets different costs");
  }
}

void check_usual_neighbourhood(const Trial& trial) {
  try {
    trial.usual_neighbourhood();
  } catch (const InputError& error) {
    throw PluginError(error.what());
  }
}

void check_solution_files(const Trial& trial) {
  const Problem& problem = trial.problem;
  const char* suffix =
      read_versioned<tabusa_problem>(problem.component().descriptor.functions).solution_suffix;
  Random random(0);
  for (const char* extension : {".txt", ".csv", ".xlsx", suffix != nullptr ? suffix : ""}) {
    const std::string name = std::string("solution") + extension;
    const Solution solution = trial.random_solution(random);
    const Cost cost = problem.evaluate(solution);
    require(problem.size() == 0 || !problem.present(solution).empty(), "`present` shows nothing");
    const File file(name, problem.write_solution(solution, cost, name));
    StoredSolution stored;
    try {
      stored = problem.read_solution(file);
    } catch (const InputError& error) {
      throw PluginError(fmt::format("it cannot read what it wrote: {}", error.what()));
    }
    for (const Cost read : {problem.evaluate(stored.solution), stored.stated_cost.value_or(cost)}) {
      require(std::abs(read - cost) <= problem.tolerance(),
              "a solution of cost {} comes back from {} with the cost {}", cost, name, read);
    }
  }
}

std::vector<File> damaged_copies(const File& file) {
  const std::string& text = file.text();
  std::vector<File> copies{{file.name(), ""},
                           {file.name(), "\n"},
                           {file.name(), "nonsense\n"},
                           {file.name(), text + "\nnonsense\n"}};
  for (const std::size_t place :
       {std::size_t{1}, text.size() / 8, text.size() / 2, text.size() * 7 / 8}) {
    if (place > text.size()) continue;
    copies.emplace_back(file.name(), text.substr(0, place));
    for (const char* inserted : {"x", " -1 "})
      copies.emplace_back(file.name(), std::string(text).insert(place, inserted));
  }
  return copies;
}

// A damaged file may happen to be a good one. What it must not bring is a crash or a failure.
void check_damaged_files(const Trial& trial) {
  const auto tolerate_refusal = [](const std::function<void()>& read) {
    try {
      read();
    } catch (const InputError&) {
    } catch (const PluginError& error) {
      throw PluginError(
          fmt::format("a damaged file must get TABUSA_BAD_INPUT, but {}", error.what()));
    }
  };
  Random random(0);
  const std::array self{trial.setting.component};
  for (std::size_t place = 0; place < trial.files.size(); ++place) {
    std::vector<File> files(trial.files.begin(), trial.files.end());
    for (const File& damaged : damaged_copies(trial.files[place])) {
      files[place] = damaged;
      tolerate_refusal([&] { recognise_problem(self, files); });
      tolerate_refusal([&] { const Problem loaded(trial.setting, files); });
    }
  }
  const Solution solution = trial.random_solution(random);
  const File written("solution", trial.problem.write_solution(
                                     solution, trial.problem.evaluate(solution), "solution"));
  for (const File& damaged : damaged_copies(written)) {
    tolerate_refusal([&] { trial.problem.read_solution(damaged); });
  }
}

void check_nearest(const Problem& problem, const tabusa_nearest& table, Random& random) {
  require(table.nearest != nullptr, "its table of " TABUSA_EXT_NEAREST " lacks `nearest`");
  const auto value = static_cast<std::int32_t>(random.below(problem.size()));
  Solution others(random.below(problem.size()), -1);
  if (others.empty()) return;
  problem.binding().check(
      table.nearest(problem.view().instance, value, others.size(), others.data()));
  std::set seen{value};
  for (const std::int32_t other : others) {
    require(other >= 0 && other < problem.size() && seen.insert(other).second,
            "the values nearest to {} include {}, which is repeated, itself or out of range", value,
            other);
  }
}

void check_parts(const Trial& trial, const tabusa_parts& table, Random& random) {
  require(table.complete != nullptr && table.region != nullptr,
          "its table of " TABUSA_EXT_PARTS " lacks `complete` or `region`");
  const Problem& problem = trial.problem;
  const Solution whole = trial.random_solution(random);
  const auto centre = static_cast<std::int32_t>(random.below(problem.size()));
  std::vector<std::int32_t> region(1 + random.below(problem.size()), -1);
  problem.binding().check(
      table.region(problem.view().instance, whole.data(), centre, region.size(), region.data()));
  require(region.front() == centre, "the region around {} does not start with it", centre);
  Solution ruined = whole;
  for (const std::int32_t position : region) {
    require(position >= 0 && position < problem.size() &&
                std::exchange(ruined[position], TABUSA_GAP) != TABUSA_GAP,
            "the region around {} includes {}, which is repeated or out of range", centre,
            position);
  }
  const auto completed = [&](std::uint64_t seed) {
    Solution solution = ruined;
    problem.binding().check(
        table.complete(problem.view().instance, problem.binding().host(), seed, solution.data()));
    return solution;
  };
  const Solution mended = completed(centre);
  require(problem.is_valid(mended), "it completes a solution to an invalid one");
  require(mended == completed(centre), "it completes a solution in two ways from one seed");
  for (std::size_t i = 0; i < whole.size(); ++i)
    require(ruined[i] == TABUSA_GAP || mended[i] == whole[i],
            "completing changes position {}, which is no gap", i);
}

void check_extensions(const Trial& trial) {
  const Problem& problem = trial.problem;
  const tabusa_problem_view& view = problem.view();
  for (const char* name : {"tabusa.none", TABUSA_EXT_DELTAS "none"}) {
    require(view.extension(view.instance, name, 1) == nullptr,
            "it offers the extension \"{}\", which does not exist", name);
  }
  for (const char* name :
       {TABUSA_EXT_NEAREST, TABUSA_EXT_DISTANCE, TABUSA_EXT_PARTS, TABUSA_EXT_CONSTRAINTS,
        TABUSA_EXT_DETAILS, TABUSA_EXT_DRAWING, TABUSA_EXT_DELTAS TABUSA_MOVE_SWAP,
        TABUSA_EXT_DELTAS TABUSA_MOVE_FLIP}) {
    require(view.extension(view.instance, name, UINT32_MAX) == nullptr,
            "it offers \"{}\" whatever the revision", name);
  }
  const auto nearest =
      problem.extension<tabusa_nearest>(TABUSA_EXT_NEAREST, TABUSA_EXT_NEAREST_REVISION);
  const auto parts = problem.extension<tabusa_parts>(TABUSA_EXT_PARTS, TABUSA_EXT_PARTS_REVISION);
  Random random(0);
  for (int tried = 0; tried < 20 && problem.size() > 0; ++tried) {
    if (parts) check_parts(trial, *parts, random);
    if (nearest) check_nearest(problem, *nearest, random);
    const Solution one = trial.random_solution(random);
    details_of(problem, one);
    if (tried == 0) pages::draw(problem, trial.files, one);
    const std::int32_t distance = problem.distance(one, trial.random_solution(random));
    require(distance >= 0 && distance <= problem.size(),
            "it gives the distance {}, which is not from 0 to the size", distance);
    require(problem.distance(one, one) == 0, "the distance of a solution from itself is not 0");
  }
}

}  // namespace

std::vector<Check> problem_checks() {
  return {{"loads and evaluates", check_evaluation},
          {"its usual neighbourhood fits", check_usual_neighbourhood},
          {"reads the solutions that it writes", check_solution_files},
          {"refuses damaged files", check_damaged_files},
          {"extensions", check_extensions},
          {"says which solutions are valid", check_validity},
          {"constraints and repair", check_constraints},
          {"no solution beats its bound", check_bound},
          {"deltas match full evaluation", check_deltas},
          {"first_acceptable matches deltas", check_first_acceptable},
          {"shortlist matches deltas", check_shortlist},
          manner_check("batches make no difference", exercise_problem, Manner::batched,
                       "its deltas depend on how the moves are split into calls"),
          repeatability_check(exercise_problem),
          checkpoint_check(exercise_problem),
          unnamed_state_check(exercise_problem),
          thread_check(exercise_problem)};
}

}  // namespace tabusa::checking
