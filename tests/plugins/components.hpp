// Makes objects of the built plugins' components, as the host does.
#pragma once

#include <gtest/gtest.h>

#include <numeric>
#include <tabusa/sdk/random.hpp>

#include "host/error.hpp"
#include "host/object.hpp"
#include "host/problem.hpp"
#include "recipe/recipe.hpp"
#include "support/process.hpp"

namespace tabusa::testing {

inline Setting setting_of(Kind kind, const std::string& yaml) {
  static const Registry registry(build_dir() / "lib/tabusa/plugins", {});
  return parse_component(registry, kind, yaml);
}

// A problem that has a size and an encoding, and no more.
inline tabusa_problem_view bare_problem(std::int32_t size,
                                        const char* encoding = TABUSA_PERMUTATION) {
  tabusa_problem_view view{};
  view.struct_size = sizeof(view);
  view.name = "bare";
  view.encoding = encoding;
  view.size = size;
  if (std::string_view(encoding) == TABUSA_BINARY) {
    static const std::vector<std::int32_t> twos(1 << 20, 2);
    view.value_counts = twos.data();
  }
  view.extension = [](const void*, const char*, std::uint32_t) -> const void* { return nullptr; };
  return view;
}

inline Problem load_problem(const std::string& yaml, const File& file) {
  return {setting_of(Kind::problem, yaml), {&file, 1}};
}

inline std::int32_t claim_of(const std::string& problem, const File& file) {
  const tabusa_file view = view_of(file);
  const tabusa_file* const files = &view;
  const void* table = setting_of(Kind::problem, problem).component->descriptor.functions;
  return static_cast<const tabusa_problem*>(table)->recognise(&files, 1);
}

inline Solution in_order(std::int32_t size) {
  Solution solution(size);
  std::iota(solution.begin(), solution.end(), 0);
  return solution;
}

inline Solution shuffled(std::int32_t size, sdk::Random& random) {
  Solution solution = in_order(size);
  random.shuffle(solution);
  return solution;
}

inline bool is_permutation(const Solution& solution) {
  return std::ranges::is_permutation(solution,
                                     in_order(static_cast<std::int32_t>(solution.size())));
}

// Whether the work throws an InputError whose message has these words.
template <class Work>
::testing::AssertionResult is_refused(Work&& work, std::string_view words) {
  try {
    work();
  } catch (const InputError& error) {
    if (std::string_view(error.what()).find(words) != std::string_view::npos) {
      return ::testing::AssertionSuccess();
    }
    return ::testing::AssertionFailure() << "the message is: " << error.what();
  }
  return ::testing::AssertionFailure() << "it was not refused";
}

// The cost that the program reaches, with every delta checked.
inline Cost checked_cost(std::vector<std::string> arguments) {
  arguments.insert(arguments.end(), {"--check", "--json"});
  const Finished run = run_tabusa(arguments);
  constexpr std::string_view key = "\"cost\":";
  EXPECT_EQ(run.status, 0) << run.err;
  return run.status == 0 ? std::stod(run.out.substr(run.out.find(key) + key.size())) : infinity;
}

inline Cost solved_cost(const std::string& instance, const std::string& recipe, int steps) {
  const Scratch scratch;
  return checked_cost({"solve", scratch.write("instance", instance), "--recipe", recipe, "--steps",
                       std::to_string(steps)});
}

inline Cost optimum_by_brute_force(const Problem& problem) {
  Solution solution = in_order(problem.size());
  Cost least = problem.evaluate(solution);
  while (std::next_permutation(solution.begin(), solution.end())) {
    least = std::min(least, problem.evaluate(solution));
  }
  return least;
}

// The problem must outlive it.
class Moves : public Object<tabusa_neighbourhood> {
 public:
  Moves(const std::string& yaml, const tabusa_problem_view& problem)
      : Object(setting_of(Kind::neighbourhood, yaml), {&problem}) {
    info.struct_size = sizeof(info);
    call(&tabusa_neighbourhood::describe, &info);
  }

  void follow(const Solution& solution, const tabusa_move* move = nullptr) const {
    if (has(&tabusa_neighbourhood::follow))
      call(&tabusa_neighbourhood::follow, solution.data(), move);
  }

  tabusa_move at(const Solution& solution, std::uint64_t number) const {
    tabusa_move move{};
    call(&tabusa_neighbourhood::moves_at, solution.data(), &number, std::size_t{1}, &move);
    return move;
  }

  std::vector<tabusa_move> all(const Solution& solution) const {
    std::vector<tabusa_move> moves;
    for (std::uint64_t i = 0; i < info.move_count; ++i) moves.push_back(at(solution, i));
    return moves;
  }

  Solution after(Solution solution, const tabusa_move& move) const {
    call(&tabusa_neighbourhood::apply, solution.data(), &move);
    return solution;
  }

  tabusa_neighbourhood_info info{};
};

// Walks at random, and at each solution compares the problem's delta for every move, in order and
// then shuffled, with a full evaluation.
inline void expect_true_deltas(const Problem& problem, const std::string& kind) {
  const Moves moves(kind, problem.view());
  const auto table = *problem.extension<tabusa_deltas>(TABUSA_EXT_DELTAS + kind, 1);
  const Binding binding(setting_of(Kind::problem, problem.component().name), {&problem.view()});
  void* created = nullptr;
  binding.check(table.create(problem.view().instance, binding.host(), TABUSA_USE_SCAN, &created));
  const OwnedObject tracker(created, table.destroy);

  sdk::Random random(problem.size());
  Solution solution = shuffled(problem.size(), random);
  binding.check(table.reset(created, solution.data(), 1));
  for (int step = 0; step < 8 && moves.info.move_count > 0; ++step) {
    std::vector<tabusa_move> list = moves.all(solution);
    if (step % 2 == 1) random.shuffle(list);
    std::vector<Cost> deltas(list.size());
    binding.check(table.deltas(created, solution.data(), list.data(), list.size(), deltas.data()));
    for (std::size_t i = 0; i < list.size(); ++i) {
      const Solution next = moves.after(solution, list[i]);
      if (deltas[i] == infinity) {
        ASSERT_EQ(problem.distance(solution, next), 0) << "left out, but changes the solution";
      } else {
        ASSERT_EQ(deltas[i], problem.evaluate(next) - problem.evaluate(solution))
            << kind << ' ' << list[i].a << ' ' << list[i].b << " of " << problem.size();
      }
    }
    const tabusa_move move = list[random.below(list.size())];
    solution = moves.after(solution, move);
    binding.check(table.moved(created, solution.data(), &move));
  }
}

}  // namespace tabusa::testing
