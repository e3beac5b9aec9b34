// What a run finds. Costs are always minimised here; Problem::for_user gives the user's sign.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "host/archive.hpp"
#include "host/solution.hpp"

namespace tabusa {

using Steps = std::int64_t;

enum class StopReason { time, steps, stall, target, exhausted, interrupted, failed, optimal };

std::string_view to_string(StopReason reason);

// A solution together with its score. It owns the solution, whereas `Best` only points to one.
struct Priced {
  Solution solution;
  Score score = {};

  void transfer(Archive& archive) { archive(solution, score); }
};

struct MemberResult {
  std::string name;
  // Infinite if it never had a solution.
  Cost cost = infinity;
  Steps steps = 0;
  // Solutions passed on to other members, and taken from them.
  std::int64_t sent = 0, adopted = 0;
  double violation = 0;
  // The round of a race after which it was dropped; 0 if it ran to the end.
  std::int64_t dropped = 0;

  void transfer(Archive& archive) { archive(name, cost, steps, sent, adopted, violation, dropped); }
};

// A solution better than any before it. `steps` are those of the member that found it.
struct Improvement {
  double seconds;
  Steps steps;
  std::string member;
  Score score;

  void transfer(Archive& archive) { archive(seconds, steps, member, score); }
};

// What a stage has learnt, such as the exchange rates of `tempering`.
struct Figure {
  std::string name;
  std::vector<double> values;

  void transfer(Archive& archive) { archive(name, values); }
};

// What one stage of the recipe did, with the stages inside it and over all its copies.
struct StageResult {
  // As in --set: "pipeline.iterate.run.search". The label is its key or its entry's name: "run".
  std::string path = {}, label = {}, stage = {};
  int depth = 0;
  // How often it was entered.
  std::int64_t runs = 0;
  Steps steps = 0;
  // Summed over the threads.
  double seconds = 0;
  // The solutions that were better than any before them in the whole run.
  std::int64_t improvements = 0;
  // The figures of its last run, averaged if several copies of it ran in parallel.
  std::vector<Figure> figures = {};

  void transfer(Archive& archive) {
    archive(path, label, stage, depth, runs, steps, seconds, improvements, figures);
  }
};

struct Failure {
  std::string member, message;

  void transfer(Archive& archive) { archive(member, message); }
};

struct Result {
  // Recomputed from the solution. Infinite, with no solution, only if failures left none.
  Cost cost = infinity;
  double violation = infinity;
  Solution solution;
  // The sum over all members.
  Steps steps = 0;
  double seconds = 0, seconds_to_best = 0;
  StopReason stop = StopReason::failed;
  // Those of the outermost portfolio; without one, a single member named after the recipe.
  std::vector<MemberResult> members;
  std::vector<Improvement> improvements;
  // Those that ran, in the order of the recipe, and so the outermost first.
  std::vector<StageResult> stages;
  // If the job keeps alternatives: the best, and then the others in order.
  std::vector<Priced> solutions;
  // Members that ended with a PluginError, at any depth. With any, the exit status is 1.
  std::vector<Failure> failures;

  Score score() const { return {cost, violation}; }

  void transfer(Archive& archive) {
    archive(cost, violation, solution, steps, seconds, seconds_to_best, stop, members, improvements,
            stages, solutions, failures);
  }
};

}  // namespace tabusa
