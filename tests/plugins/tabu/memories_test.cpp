#include <deque>
#include <map>
#include <set>

#include "plugins/tabu/memory.hpp"
#include "tabu/bans.hpp"

namespace tabusa::testing {
namespace {

// Breaks attribute 7, and counts the steps until it may be made again.
int measure_tenure(Memory& memory) {
  memory.record(candidate_with({}, {7}));
  int steps = 0;
  for (; memory.forbids(candidate_with({7})); ++steps) memory.idle();
  return steps;
}

tabusa_candidate leading_to(std::uint64_t hash, std::uint32_t broken = 0) {
  tabusa_candidate candidate = candidate_with({99}, {broken});
  candidate.hash = hash;
  return candidate;
}

TEST(Fifo, ForbidsAMoveIfAllThatItMakesIsOnTheList) {
  Memory memory("{fifo: {tenure: 6}}");
  sdk::Random random(1);
  for (int run = 0; run < 3; ++run) {
    std::deque<std::uint32_t> list;
    const auto listed = [&](std::uint32_t attribute) {
      return std::ranges::count(list, attribute) > 0;
    };
    for (int step = 0; step < 300; ++step) {
      const std::uint32_t one = random.below(10U);
      const std::uint32_t other = random.below(10U);
      ASSERT_EQ(memory.forbids(candidate_with({one, other})), listed(one) && listed(other));
      list.push_back(random.below(10U));
      memory.record(candidate_with({}, {list.back()}));
      if (list.size() > 6) list.pop_front();
    }
    memory.begin(run);
  }
}

TEST(Fifo, HasTheSizeAsItsTenureByDefault) {
  Memory memory("fifo");
  EXPECT_EQ(measure_tenure(memory), 10);
}

TEST(Bans, OutlastTheRangeOfTheirClock) {
  memories::Bans bans({sizeof(tabusa_search_space), 1, 2});
  for (int run = 0; run < 12; ++run) {
    bans.begin();
    EXPECT_FALSE(bans.forbid(candidate_with({0})));
    bans.tick();
    bans.ban(0, memories::Bans::longest - 2);
    bans.tick();
    EXPECT_TRUE(bans.forbid(candidate_with({0})));
    EXPECT_EQ(bans.age(0), 3 - std::int64_t{memories::Bans::longest});
    EXPECT_EQ(bans.age(1), 2);
  }
}

TEST(Robust, DrawsEachTenureOfItsRangeEquallyOften) {
  Memory memory("{robust: {min-tenure: 3, max-tenure: 6, skew: 1}}");
  std::map<int, int> counts;
  for (int i = 0; i < 4000; ++i) ++counts[measure_tenure(memory)];
  ASSERT_EQ(counts.size(), 4U);
  for (int tenure = 3; tenure <= 6; ++tenure) EXPECT_NEAR(counts[tenure], 1000, 120);
}

TEST(Robust, DrawsEightTimesTheSizeTimesACubeByDefault) {
  Memory memory("robust");
  std::vector<int> tenures(4000);
  for (int& tenure : tenures) tenure = measure_tenure(memory);
  std::ranges::sort(tenures);
  EXPECT_NEAR(tenures[2000], 80 / 8.0, 2);
  EXPECT_EQ(tenures.back(), 80);
}

TEST(Robust, DemandsOnlyTheAttributesThatHaveLongBeenUnused) {
  Memory memory("{robust: {max-tenure: 0, forget: 150}}");
  std::set<std::uint64_t> demanded;
  for (std::uint32_t step = 0; step < 250; ++step) {
    const tabusa_demand demand = memory.demand();
    if (demand.what != TABUSA_DEMAND_NOTHING) {
      EXPECT_EQ(demand.what, TABUSA_DEMAND_ATTRIBUTE);
      EXPECT_GE(step, 150U);
      demanded.insert(demand.number);
    }
    memory.record(candidate_with({}, {step % 90}));
  }
  EXPECT_EQ(demanded, std::set<std::uint64_t>({90, 91, 92, 93, 94, 95, 96, 97, 98, 99}));
  memory.begin(2);
  EXPECT_EQ(memory.demand().what, TABUSA_DEMAND_NOTHING);
}

TEST(Robust, NeverDemandsIfItNeverForgets) {
  Memory memory("{robust: {forget: 0}}");
  for (int step = 0; step < 1000; ++step) {
    ASSERT_EQ(memory.demand().what, TABUSA_DEMAND_NOTHING);
    memory.idle();
  }
}

TEST(Robust, RefusesAnEmptyRange) {
  EXPECT_TRUE(is_refused([] { Memory("{robust: {min-tenure: 9, max-tenure: 4}}"); }, "at least"));
}

// Makes moves to the given solutions, each breaking an attribute of its own, and returns how many
// of those are then banned.
int tenure_after(Memory& memory, const std::vector<std::uint64_t>& hashes) {
  std::uint32_t moves = 0;
  for (const std::uint64_t hash : hashes) memory.record(leading_to(hash, moves++));
  int banned = 0;
  while (moves > 0) banned += memory.forbids(candidate_with({--moves})) ? 1 : 0;
  return banned;
}

TEST(Reactive, GrowsWithEachCycleAndShrinksWithout) {
  Memory memory("{reactive: {increase: 2, decrease: 0.5}}");
  EXPECT_EQ(tenure_after(memory, {1, 2, 3, 4, 5, 6, 7, 8}), 1);
  memory.begin(1);
  EXPECT_EQ(tenure_after(memory, {1, 2, 3, 4, 5, 6, 1, 2, 3}), 8);
  // The mean cycle is now 2.355, so the third step without one halves the tenure.
  memory.begin(1);
  EXPECT_EQ(tenure_after(memory, {1, 2, 3, 4, 5, 6, 1, 2, 3, 10, 11}), 8);
  memory.begin(1);
  EXPECT_EQ(tenure_after(memory, {1, 2, 3, 4, 5, 6, 1, 2, 3, 10, 11, 12}), 4);
}

TEST(Reactive, IgnoresALongCycle) {
  Memory memory("{reactive: {increase: 2, longest-cycle: 5}}");
  EXPECT_EQ(tenure_after(memory, {1, 2, 3, 4, 5, 6, 1, 2, 3}), 1);
}

TEST(Reactive, EscapesWhenSolutionsKeepComingBack) {
  Memory memory("reactive", 45);
  // Of two solutions in turn, each has come back 3 times after 8 moves; 4 more pass the chaos.
  for (std::uint64_t step = 0; step < 12; ++step) {
    ASSERT_EQ(memory.demand().what, TABUSA_DEMAND_NOTHING);
    memory.record(leading_to(1 + step % 2));
  }
  int walked = 0;
  for (tabusa_demand demand = memory.demand(); demand.what == TABUSA_DEMAND_MOVE;
       demand = memory.demand()) {
    EXPECT_LT(demand.number, 45U);
    memory.record(leading_to(100 + walked++));
  }
  EXPECT_TRUE(walked == 1 || walked == 2) << walked;
}

TEST(Visited, ForbidsExactlyTheLastSolutions) {
  sdk::Random random(1);
  for (const std::size_t length : {1, 5, 16}) {
    Memory memory("{visited: {length: " + std::to_string(length) + "}}");
    for (int run = 0; run < 3; ++run) {
      std::deque<std::uint64_t> last{0};
      for (int step = 0; step < 400; ++step) {
        const std::uint64_t hash = 4 * random.below(40U);
        ASSERT_EQ(memory.forbids(leading_to(hash)), std::ranges::count(last, hash) > 0);
        memory.record(leading_to(hash));
        last.push_back(hash);
        if (last.size() > length) last.pop_front();
      }
      memory.begin(run);
    }
  }
}

TEST(Visited, ForgetsTheOlderHalfWhenNoMoveIsLeft) {
  Memory memory("visited");
  for (std::uint64_t hash = 1; hash < 8; ++hash) memory.record(leading_to(hash));
  memory.idle();
  for (std::uint64_t hash = 0; hash < 8; ++hash)
    EXPECT_EQ(memory.forbids(leading_to(hash)), hash >= 4);
}

}  // namespace
}  // namespace tabusa::testing
