// Runs recipes on the real plugins, in this process.
#pragma once

#include <array>
#include <string>

#include "executors/tbb_executor.hpp"
#include "stages/builtin.hpp"
#include "stages/definitions.hpp"
#include "support/files.hpp"

namespace tabusa::testing {

inline const Catalogue& catalogue() {
  static const Registry registry(build_dir() / "lib/tabusa/plugins",
                                 std::array{build_dir() / "tests/stage-plugins"});
  static const Catalogue result{registry, builtin_stages(), source_dir() / "configs/recipes"};
  return result;
}

// An asymmetric instance with entries from `lowest` up, in steps of `unit`.
inline std::string random_qap(int size, std::uint64_t seed, int values = 100, int lowest = 0,
                              double unit = 1) {
  std::string text = std::to_string(size);
  for (int k = 0; k < 2 * size * size; ++k) {
    const auto value = static_cast<int>(tabusa_random_below(tabusa_random_next(&seed), values));
    text += (k % size == 0 ? "\n" : " ") + std::to_string(unit * (lowest + value));
  }
  return text;
}

// A recipe and an instance, ready to run.
class Rig {
 public:
  Rig(const std::string& stop, const std::string& pipeline,
      const std::string& instance = random_qap(20, 1), const std::string& problem_name = "qap")
      : files_{File("test.dat", instance)},
        problem(parse_component(catalogue().registry, Kind::problem, problem_name), files_),
        recipe(fit_to_problem(
            catalogue(),
            parse_recipe(catalogue(), File("test.yaml", "version: 1\nstop: {" + stop +
                                                            "}\npipeline: " + pipeline + "\n")),
            problem.component())) {}

  Result run(int threads = 1, std::uint64_t seed = 1,
             const std::optional<Solution>& start = {}) const {
    TbbExecutor executor(threads);
    return solve(
        {.recipe = recipe, .problem = problem, .executor = executor, .seed = seed, .start = start});
  }

  Result keeping(Keep keep, int threads = 1) const {
    TbbExecutor executor(threads);
    return solve({.recipe = recipe, .problem = problem, .executor = executor, .keep = keep});
  }

 private:
  std::array<File, 1> files_;

 public:
  Problem problem;
  Recipe recipe;
};

// One of the outermost stage's figures.
inline std::vector<double> figure(const Result& result, const std::string& name) {
  const std::vector<Figure>& figures = result.stages.at(0).figures;
  return figures.at(std::ranges::find(figures, name, &Figure::name) - figures.begin()).values;
}

// All of a result that must repeat.
inline std::string fingerprint(const Result& result) {
  std::string text = std::to_string(result.cost) + " after " + std::to_string(result.steps) + ", " +
                     std::string(to_string(result.stop)) + ":";
  for (const std::int32_t value : result.solution) text += " " + std::to_string(value);
  for (const MemberResult& member : result.members) {
    text += "; " + member.name + " " + std::to_string(member.cost) + " " +
            std::to_string(member.steps) + " " + std::to_string(member.sent) + " " +
            std::to_string(member.adopted);
  }
  return text;
}

}  // namespace tabusa::testing
