#include <map>
#include <set>

#include "plugins/components.hpp"

namespace tabusa::testing {
namespace {

// Runs operators on solutions of one size and encoding, with a new seed each time.
class Workbench {
 public:
  explicit Workbench(std::int32_t size, const char* encoding = TABUSA_PERMUTATION)
      : problem_(bare_problem(size, encoding)) {}
  explicit Workbench(const tabusa_problem_view& problem) : problem_(problem) {}

  Solution construct(const std::string& yaml) {
    Solution solution(problem_.size, -1);
    object(constructors_, Kind::constructor, yaml)
        .call(&tabusa_constructor::construct, next_turn(), solution.data());
    return solution;
  }

  Solution perturb(const std::string& yaml, Solution solution) {
    object(perturbations_, Kind::perturbation, yaml)
        .call(&tabusa_perturbation::perturb, next_turn(), solution.data());
    return solution;
  }

  Solution cross(const std::string& yaml, const Solution& mother, const Solution& father) {
    Solution child(problem_.size, -1);
    object(crossovers_, Kind::crossover, yaml)
        .call(&tabusa_crossover::cross, next_turn(), mother.data(), father.data(), child.data());
    return child;
  }

  tabusa_turn turn{sizeof(tabusa_turn), 0, 0};

 private:
  template <class Table>
  using Objects = std::map<std::string, Object<Table>>;

  template <class Table>
  Object<Table>& object(Objects<Table>& made, Kind kind, const std::string& yaml) {
    if (!made.contains(yaml))
      made.try_emplace(yaml, setting_of(kind, yaml), Surroundings{&problem_});
    return made.at(yaml);
  }

  const tabusa_turn* next_turn() {
    ++turn.seed;
    return &turn;
  }

  tabusa_problem_view problem_;
  Objects<tabusa_constructor> constructors_;
  Objects<tabusa_perturbation> perturbations_;
  Objects<tabusa_crossover> crossovers_;
};

template <class Make>
std::map<Solution, int> tally(int times, Make&& make) {
  std::map<Solution, int> counts;
  for (int i = 0; i < times; ++i) ++counts[make()];
  return counts;
}

template <class Make>
std::set<Solution> outcomes(Make&& make) {
  std::set<Solution> found;
  for (int i = 0; i < 2000; ++i) found.insert(make());
  return found;
}

void expect_even(const std::map<Solution, int>& counts, std::size_t kinds) {
  ASSERT_EQ(counts.size(), kinds);
  for (const auto& entry : counts) EXPECT_NEAR(entry.second, 400, 85);
}

TEST(Operators, KeepPermutationsValidAndDependOnTheirSeedAlone) {
  sdk::Random random(1);
  for (const std::int32_t size : {0, 1, 2, 3, 17}) {
    Workbench bench(size);
    const Solution one = shuffled(size, random);
    const Solution other = shuffled(size, random);
    const auto run_all = [&] {
      bench.turn.seed = 0;
      return std::vector{bench.construct("random"),
                         bench.construct("greedy"),
                         bench.perturb("rebuild", one),
                         bench.cross("cohesive", one, other),
                         bench.perturb("{random-moves: {neighbourhood: rotate}}", one),
                         bench.perturb("scramble", one),
                         bench.perturb("restart", one),
                         bench.cross("uniform", one, other),
                         bench.cross("cycle", one, other),
                         bench.cross("order", one, other)};
    };
    const std::vector<Solution> results = run_all();
    for (const Solution& result : results) EXPECT_TRUE(is_permutation(result));
    for (const char* crossover : {"uniform", "cycle", "order", "cohesive"}) {
      EXPECT_EQ(bench.cross(crossover, one, one), one);
    }
    EXPECT_EQ(run_all(), results);
  }
}

TEST(Identity, IsInOrderOrAllZero) {
  EXPECT_EQ(Workbench(4).construct("identity"), Solution({0, 1, 2, 3}));
  EXPECT_EQ(Workbench(3, TABUSA_BINARY).construct("identity"), Solution({0, 0, 0}));
}

TEST(RandomAndRestart, GiveEverySolutionEquallyOften) {
  Workbench permutations(4);
  expect_even(tally(24 * 400, [&] { return permutations.construct("random"); }), 24);
  expect_even(tally(24 * 400, [&] { return permutations.perturb("restart", in_order(4)); }), 24);
  Workbench bits(3, TABUSA_BINARY);
  expect_even(tally(8 * 400, [&] { return bits.construct("random"); }), 8);
  expect_even(tally(8 * 400, [&] { return bits.perturb("restart", {1, 1, 1}); }), 8);
}

TEST(RandomMoves, DrawsEachMoveEquallyOften) {
  Workbench bench(5);
  const std::string yaml = "{random-moves: {neighbourhood: swap, count: 1}}";
  expect_even(tally(10 * 400, [&] { return bench.perturb(yaml, in_order(5)); }), 10);
}

TEST(RandomMoves, GrowsWhileNothingImprovesAndThenStartsAgain) {
  // So many bits that none is flipped twice.
  constexpr std::int32_t size = 20000;
  Workbench bench(size, TABUSA_BINARY);
  const auto flips = [&](const std::string& counts) {
    std::vector<std::int64_t> result;
    for (bench.turn.stalled = 0; bench.turn.stalled < 5; ++bench.turn.stalled) {
      const std::string yaml = "{random-moves: {neighbourhood: flip, " + counts + "}}";
      result.push_back(std::ranges::count(bench.perturb(yaml, Solution(size)), 1));
    }
    return result;
  };
  EXPECT_EQ(flips("count: 3"), std::vector<std::int64_t>({3, 3, 3, 3, 3}));
  EXPECT_EQ(flips("count: 2, max-count: 4"), std::vector<std::int64_t>({2, 3, 4, 2, 3}));
  EXPECT_TRUE(is_refused([&] { flips("count: 5, max-count: 4"); }, "max-count must be at least"));
}

TEST(Scramble, ChangesOneRunOfItsLength) {
  Workbench permutations(4);
  EXPECT_EQ(outcomes([&] { return permutations.perturb("{scramble: {length: 2}}", in_order(4)); }),
            std::set<Solution>({{0, 1, 2, 3}, {1, 0, 2, 3}, {0, 2, 1, 3}, {0, 1, 3, 2}}));
  Workbench bits(3, TABUSA_BINARY);
  EXPECT_EQ(outcomes([&] { return bits.perturb("{scramble: {length: 2}}", Solution(3)); }),
            std::set<Solution>({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0}, {0, 1, 1}}));
}

TEST(Uniform, TakesEachBitFromEitherParent) {
  Workbench bench(4, TABUSA_BINARY);
  const auto counts = tally(4 * 400, [&] {
    return bench.cross("uniform", {0, 1, 0, 1}, {0, 1, 1, 0});
  });
  expect_even(counts, 4);
  for (const auto& entry : counts) EXPECT_TRUE(entry.first[0] == 0 && entry.first[1] == 1);
}

TEST(Uniform, KeepsSharedPositionsAndInheritsMostOthersEvenly) {
  Workbench bench(60);
  sdk::Random random(1);
  const Solution mother = shuffled(60, random);
  int from_mother = 0;
  int from_father = 0;
  for (int run = 0; run < 100; ++run) {
    Solution father = mother;
    random.shuffle(std::span(father).subspan(20));
    const Solution child = bench.cross("uniform", mother, father);
    ASSERT_TRUE(is_permutation(child));
    for (std::size_t i = 0; i < child.size(); ++i) {
      ASSERT_TRUE(mother[i] != father[i] || child[i] == mother[i]);
      from_mother += child[i] == mother[i] && child[i] != father[i] ? 1 : 0;
      from_father += child[i] == father[i] && child[i] != mother[i] ? 1 : 0;
    }
  }
  EXPECT_GT(from_mother + from_father, 3200);
  EXPECT_NEAR(from_mother, from_father, 300);
}

// Of size 4. Its regions run to the right from their centre, and it fills gaps in falling order.
tabusa_problem_view advising_problem() {
  static constexpr tabusa_parts parts{
      sizeof(parts),
      [](const void*, const tabusa_host* caller, std::uint64_t, std::int32_t* solution) {
        const std::span all(solution, caller->problem->size);
        for (std::int32_t value = caller->problem->size - 1; value >= 0; --value) {
          if (std::ranges::count(all, value) == 0) *std::ranges::find(all, TABUSA_GAP) = value;
        }
        return tabusa_status{TABUSA_OK};
      },
      [](const void*, const std::int32_t*, std::int32_t centre, std::size_t count,
         std::int32_t* positions) {
        for (std::size_t k = 0; k < count; ++k)
          positions[k] = static_cast<std::int32_t>((centre + k) % 4);
        return tabusa_status{TABUSA_OK};
      }};
  tabusa_problem_view view = bare_problem(4);
  view.extension = [](const void*, const char* name, std::uint32_t) -> const void* {
    return std::string_view(name) == TABUSA_EXT_PARTS ? &parts : nullptr;
  };
  return view;
}

TEST(Greedy, FollowsTheProblemsAdviceOrElseIsRandom) {
  EXPECT_EQ(Workbench(advising_problem()).construct("greedy"), Solution({3, 2, 1, 0}));
  Workbench permutations(4), bits(3, TABUSA_BINARY);
  expect_even(tally(24 * 400, [&] { return permutations.construct("greedy"); }), 24);
  expect_even(tally(8 * 400, [&] { return bits.construct("greedy"); }), 8);
}

TEST(Rebuild, RefillsOneRegionAtATime) {
  const std::string yaml = "{rebuild: {regions: 1, count: 2, max-count: 2}}";
  Workbench advised(advising_problem()), bits(2, TABUSA_BINARY);
  EXPECT_EQ(outcomes([&] { return advised.perturb(yaml, in_order(4)); }),
            std::set<Solution>({{1, 0, 2, 3}, {0, 2, 1, 3}, {0, 1, 3, 2}, {3, 1, 2, 0}}));
  expect_even(tally(4 * 400, [&] { return bits.perturb(yaml, {1, 1}); }), 4);
}

TEST(Cohesive, TakesARegionFromOneParentAndWhatFitsFromTheOther) {
  Workbench bench(advising_problem());
  // A region has one position or two. Whatever it takes from 0 1 2 3 pushes one value out of 1 2 3
  // 0.
  EXPECT_EQ(outcomes([&] {
              return bench.cross("cohesive", in_order(4), {1, 2, 3, 0});
            }),
            std::set<Solution>({{0, 2, 3, 1},
                                {2, 1, 3, 0},
                                {1, 3, 2, 0},
                                {1, 2, 0, 3},
                                {0, 1, 3, 2},
                                {3, 1, 2, 0},
                                {1, 0, 2, 3},
                                {0, 2, 1, 3}}));
}

TEST(Cycle, TakesWholeCyclesFromTheParentsInTurn) {
  Workbench bench(8);
  // The cycles are the positions {0, 1, 3}, {4, 5} and {6, 7}; position 2 is shared.
  const Solution father{1, 3, 2, 0, 5, 4, 7, 6};
  EXPECT_EQ(outcomes([&] { return bench.cross("cycle", in_order(8), father); }),
            std::set<Solution>({{0, 1, 2, 3, 5, 4, 6, 7}, {1, 3, 2, 0, 4, 5, 7, 6}}));
}

TEST(Cycle, TakesDifferingBitsFromTheParentsInTurn) {
  Workbench bench(4, TABUSA_BINARY);
  EXPECT_EQ(outcomes([&] {
              return bench.cross("cycle", {0, 1, 0, 0}, {1, 1, 1, 1});
            }),
            std::set<Solution>({{0, 1, 1, 0}, {1, 1, 0, 1}}));
}

TEST(Order, KeepsARunAndFillsOnInTheOtherParentsOrder) {
  const Solution father{4, 2, 5, 0, 3, 1};
  std::set<Solution> expected;
  for (int first = 0; first < 6; ++first) {
    for (int last = first; last < 6; ++last) {
      Solution rest = father;
      std::rotate(rest.begin(), rest.begin() + last + 1, rest.end());
      std::erase_if(rest, [&](int value) { return value >= first && value <= last; });
      Solution child = in_order(6);
      for (std::size_t i = 0; i < rest.size(); ++i) child[(last + 1 + i) % 6] = rest[i];
      expected.insert(child);
    }
  }
  Workbench bench(6);
  EXPECT_EQ(outcomes([&] { return bench.cross("order", in_order(6), father); }), expected);
}

}  // namespace
}  // namespace tabusa::testing
