#include <set>
#include <tuple>

#include "plugins/components.hpp"

namespace tabusa::testing {
namespace {

using Key = std::tuple<int, int, int>;
using Attributes = std::set<std::uint32_t>;

Key key_of(const tabusa_move& move) { return {move.a, move.b, move.c}; }

// The definitions of abi/move.h, written out plainly.
bool is_move(const std::string& kind, int a, int b, int c) {
  if (kind == "rotate") return a < b && a < c && b != c;
  if (kind == "insert") return c == 0 && b != a && b != a - 1;
  return c == 0 && (kind == "flip" ? b == 0 : a < b);
}

Solution plainly_moved(const std::string& kind, const Solution& old, const tabusa_move& move) {
  Solution next = old;
  if (kind == "flip") next[move.a] = 1 - old[move.a];
  if (kind == "swap") std::swap(next[move.a], next[move.b]);
  if (kind == "insert") {
    next.erase(next.begin() + move.a);
    next.insert(next.begin() + move.b, old[move.a]);
  }
  if (kind == "reverse") {
    for (int i = move.a; i <= move.b; ++i) next[i] = old[move.a + move.b - i];
  }
  if (kind == "rotate") {
    next[move.b] = old[move.a];
    next[move.c] = old[move.b];
    next[move.a] = old[move.c];
  }
  return next;
}

Attributes attributes_of(const std::string& kind, const Solution& solution) {
  const std::size_t n = solution.size();
  Attributes held;
  for (std::size_t i = 0; i < n; ++i) {
    const auto [low, high] = std::minmax(solution[i], solution[(i + 1) % n]);
    const std::size_t assignment = i * (kind == "flip" ? 2 : n) + solution[i];
    held.insert(static_cast<std::uint32_t>(kind == "reverse" ? low * n + high : assignment));
  }
  return held;
}

Attributes without(Attributes set, const Attributes& other) {
  for (const std::uint32_t attribute : other) set.erase(attribute);
  return set;
}

std::pair<Attributes, Attributes> made_and_broken(const Moves& moves, const Solution& solution,
                                                  const tabusa_move& move) {
  tabusa_candidate candidate{};
  candidate.move = move;
  moves.call(&tabusa_neighbourhood::attributes, solution.data(), &candidate, std::size_t{1});
  return {{candidate.made, candidate.made + candidate.made_count},
          {candidate.broken, candidate.broken + candidate.broken_count}};
}

class Neighbourhood : public ::testing::TestWithParam<std::string> {
 protected:
  // Runs check(moves, solution) for the sizes from 0 to 8.
  template <class Check>
  void for_each_size(Check&& check) {
    sdk::Random random(1);
    for (std::int32_t size = 0; size <= 8; ++size) {
      SCOPED_TRACE(size);
      const auto problem = bare_problem(size, kind == "flip" ? TABUSA_BINARY : TABUSA_PERMUTATION);
      Solution solution = shuffled(size, random);
      if (kind == "flip") {
        for (std::int32_t& value : solution) value %= 2;
      }
      check(Moves(kind, problem), solution);
    }
  }

  const std::string kind = GetParam();
};

INSTANTIATE_TEST_SUITE_P(, Neighbourhood,
                         ::testing::Values("swap", "insert", "reverse", "rotate", "flip"),
                         [](const auto& test) { return test.param; });

TEST_P(Neighbourhood, NumbersEveryMoveInOrder) {
  for_each_size([&](const Moves& moves, const Solution& solution) {
    const int n = static_cast<int>(solution.size());
    std::vector<Key> expected;
    for (int i = 0; i < n * n * n; ++i) {
      if (is_move(kind, i / n / n, i / n % n, i % n))
        expected.emplace_back(i / n / n, i / n % n, i % n);
    }
    std::vector<Key> found;
    for (const tabusa_move& move : moves.all(solution)) found.push_back(key_of(move));
    EXPECT_EQ(found, expected);
    EXPECT_NE(moves.info.flags & TABUSA_ALL_MOVES, 0U);
  });
}

TEST_P(Neighbourhood, MakesMovesAsDefined) {
  for_each_size([&](const Moves& moves, const Solution& solution) {
    for (const tabusa_move& move : moves.all(solution)) {
      ASSERT_EQ(moves.after(solution, move), plainly_moved(kind, solution, move));
    }
  });
}

TEST_P(Neighbourhood, ListsWhatAMoveMakesAndBreaks) {
  for_each_size([&](const Moves& moves, const Solution& solution) {
    const Attributes before = attributes_of(kind, solution);
    for (const tabusa_move& move : moves.all(solution)) {
      const Attributes after = attributes_of(kind, moves.after(solution, move));
      std::pair expected(without(after, before), without(before, after));
      if (kind == "insert" && move.b != move.a + 1) {
        const auto n = static_cast<std::uint32_t>(solution.size());
        expected = {{move.b * n + solution[move.a]}, {move.a * n + solution[move.a]}};
      }
      ASSERT_EQ(made_and_broken(moves, solution, move), expected);
    }
  });
}

TEST_P(Neighbourhood, FindsAMoveForEachAttributeThatCanBeMade) {
  for_each_size([&](const Moves& moves, const Solution& solution) {
    Attributes possible;
    for (const tabusa_move& move : moves.all(solution)) {
      possible.merge(made_and_broken(moves, solution, move).first);
    }
    for (std::uint32_t attribute = 0; attribute < moves.info.attribute_count; ++attribute) {
      tabusa_move move{};
      std::int32_t found = 0;
      moves.call(&tabusa_neighbourhood::move_making, solution.data(), attribute, &move, &found);
      ASSERT_EQ(found != 0, possible.contains(attribute));
      if (found == 0) continue;
      ASSERT_TRUE(is_move(kind, move.a, move.b, move.c));
      ASSERT_TRUE(made_and_broken(moves, solution, move).first.contains(attribute));
    }
  });
}

TEST(Swap, NumbersTheFirstAndLastMoveOfEachRowAtAnySize) {
  for (const std::int32_t n : {256, 257, 65535}) {
    const auto problem = bare_problem(n);
    const Moves moves("swap", problem);
    const Solution solution = in_order(n);
    std::uint64_t first = 0;
    for (std::int32_t a = 0; a < n - 1; ++a) {
      ASSERT_EQ(key_of(moves.at(solution, first)), Key(a, a + 1, 0));
      first += n - 1 - a;
      ASSERT_EQ(key_of(moves.at(solution, first - 1)), Key(a, n - 1, 0));
    }
    EXPECT_EQ(moves.info.move_count, first);
  }
}

TEST(Swap, HashesTheAssignmentsOfALongPermutation) {
  const auto problem = bare_problem(100'000);
  const Moves moves("swap", problem);
  EXPECT_LE(moves.info.attribute_count, 1U << 24);
  const Solution solution = in_order(problem.size);
  const tabusa_move move = moves.at(solution, moves.info.move_count - 1);
  const auto [made, broken] = made_and_broken(moves, solution, move);
  EXPECT_NE(made, broken);
  EXPECT_LT(*made.rbegin(), moves.info.attribute_count);
  EXPECT_EQ(made_and_broken(moves, moves.after(solution, move), move), std::pair(broken, made));
  EXPECT_TRUE(is_refused([&] { Moves("reverse", problem); }, "up to 65535"));
}

// Cities on a line, further and further apart, so that the nearest are easy to name.
Problem cities_on_a_line(int size) {
  std::string text =
      "DIMENSION: " + std::to_string(size) + "\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n";
  for (int i = 0; i < size; ++i)
    text += std::to_string(i + 1) + " 0 " + std::to_string(1 << i) + '\n';
  return load_problem("tsp", File("line.tsp", text));
}

TEST(Runs, EqualTheMovesOneByOne) {
  const Problem problem = cities_on_a_line(7);
  const Solution solution{3, 1, 6, 0, 2, 5, 4};
  for (const char* yaml : {"swap", "reverse", "{reverse: {candidates: 2}}"}) {
    const Moves moves(yaml, problem.view());
    moves.follow(solution);
    for (std::uint64_t first = 0; first < moves.info.move_count; ++first) {
      std::vector<tabusa_move> run(moves.info.move_count - first);
      moves.call(&tabusa_neighbourhood::moves_from, solution.data(), first, run.size(), run.data());
      for (std::size_t i = 0; i < run.size(); ++i) {
        ASSERT_EQ(key_of(run[i]), key_of(moves.at(solution, first + i)));
      }
    }
  }
}

void expect_meetings(const std::string& kind, int size) {
  const Problem problem = cities_on_a_line(size);
  const Moves moves("{" + kind + ": {candidates: 1}}", problem.view());
  ASSERT_EQ(moves.info.move_count, size > 1 ? 2U * size : 0U);
  sdk::Random random(size);
  Solution solution = shuffled(size, random);
  moves.follow(solution);
  for (std::uint64_t step = 0; step < 20 * moves.info.move_count; ++step) {
    const std::uint64_t number = random.below(moves.info.move_count);
    const tabusa_move move = moves.at(solution, number);
    ASSERT_TRUE(is_move(kind, move.a, move.b, move.c) && move.a < size && move.b < size);
    solution = moves.after(solution, move);
    moves.follow(solution, &move);
    const auto city = static_cast<int>(number / 2);
    const int nearest = city == 0 ? 1 : city - 1;
    ASSERT_EQ(std::abs(std::ranges::find(solution, city) - std::ranges::find(solution, nearest)),
              1);
  }
}

TEST(Candidates, EveryMovePutsAValueNextToItsNearest) {
  for (int size = 1; size <= 9; ++size) {
    expect_meetings("reverse", size);
    expect_meetings("insert", size);
  }
}

TEST(Candidates, AreNoMoreThanTheOtherValues) {
  const Problem problem = cities_on_a_line(4);
  EXPECT_EQ(Moves("{insert: {candidates: 50}}", problem.view()).info.move_count, 2U * 4 * 3);
}

TEST(Candidates, NeedAProblemThatKnowsWhatIsNear) {
  const auto problem = bare_problem(5);
  EXPECT_TRUE(is_refused([&] { Moves("{reverse: {candidates: 3}}", problem); },
                         "leave out \"candidates\""));
}

}  // namespace
}  // namespace tabusa::testing
