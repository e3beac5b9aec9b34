#include <cmath>
#include <deque>
#include <set>

#include "plugins/tabu/memory.hpp"

namespace tabusa::testing {
namespace {

std::string with_recent(std::size_t recent) {
  return "{frequency: {recent: " + std::to_string(recent) + "}}";
}

// The paper's rule, word for word.
class LiteralRule {
 public:
  LiteralRule(std::size_t moves, std::size_t recent) : counts_(moves, 1), recent_(recent) {}

  std::uint64_t pick(sdk::Random& random) const {
    std::pair<double, std::uint64_t> best{-1, 0};
    for (std::uint64_t move = 0; move < counts_.size(); ++move) {
      if (!is_listed(move)) best = std::max(best, {random.unit() / counts_[move], move});
    }
    return best.second;
  }

  void enter(std::uint64_t move) {
    list_.push_back(move);
    if (list_.size() <= recent_) return;
    ++counts_[list_.front()];
    list_.pop_front();
  }

  bool is_listed(std::uint64_t move) const {
    return std::find(list_.begin(), list_.end(), move) != list_.end();
  }

  // The number of moves with a lower count.
  std::size_t rank(std::uint64_t move) const {
    return std::ranges::count_if(counts_, [&](int count) { return count < counts_[move]; });
  }

 private:
  std::vector<int> counts_;
  std::size_t recent_;
  std::deque<std::uint64_t> list_;
};

// Two samples of equal size: Pearson's statistic must be below its mean plus five deviations.
void expect_same_distribution(const std::vector<double>& one, const std::vector<double>& other) {
  double statistic = 0;
  int cells = 0;
  for (std::size_t i = 0; i < one.size(); ++i) {
    if (one[i] + other[i] == 0) continue;
    statistic += (one[i] - other[i]) * (one[i] - other[i]) / (one[i] + other[i]);
    ++cells;
  }
  EXPECT_LT(statistic, cells + 5 * std::sqrt(2.0 * cells));
}

TEST(Frequency, StartsWithTheSameSequencesAsTheLiteralRule) {
  constexpr std::size_t moves = 4;
  constexpr std::size_t length = 5;
  for (const std::size_t recent : {0, 1}) {
    Memory memory(with_recent(recent), moves);
    sdk::Random random(7);
    std::vector<double> ours(1 << 2 * length);
    std::vector<double> literal = ours;
    for (int run = 0; run < 20000; ++run) {
      memory.begin(random.bits());
      LiteralRule rule(moves, recent);
      std::size_t our_sequence = 0;
      std::size_t literal_sequence = 0;
      for (const std::uint64_t drawn : memory.draw(length)) {
        const std::uint64_t picked = rule.pick(random);
        rule.enter(picked);
        our_sequence = our_sequence * moves + drawn;
        literal_sequence = literal_sequence * moves + picked;
      }
      ++ours[our_sequence];
      ++literal[literal_sequence];
    }
    expect_same_distribution(ours, literal);
  }
}

// At each draw the literal rule picks too, from the same counts and list.
TEST(Frequency, FavoursLowCountsAsTheLiteralRuleDoesAtEveryLevel) {
  for (const auto& [moves, draws] : {std::pair(100, 300), {20, 200}, {8, 400}, {6, 20000}}) {
    SCOPED_TRACE(moves);
    Memory memory(with_recent(2), moves);
    sdk::Random random(3);
    std::vector<double> ours(moves);
    std::vector<double> literal(moves);
    for (int done = 0; done < 400000 / moves; done += draws) {
      memory.begin(random.bits());
      LiteralRule rule(moves, 2);
      for (const std::uint64_t drawn : memory.draw(draws)) {
        ASSERT_FALSE(rule.is_listed(drawn));
        ++ours[rule.rank(drawn)];
        ++literal[rule.rank(rule.pick(random))];
        rule.enter(drawn);
      }
    }
    expect_same_distribution(ours, literal);
  }
}

TEST(Frequency, DrawsTheSameWhateverTheBatchOrThePast) {
  for (const std::uint64_t moves : {30, 3'000'000}) {
    Memory memory("frequency", moves);
    const std::vector<std::uint64_t> whole = memory.draw(500);
    memory.begin(1);
    for (const std::uint64_t expected : whole) ASSERT_EQ(memory.draw(1).front(), expected);
    memory.begin(2);
    EXPECT_NE(memory.draw(500), whole);
  }
}

TEST(Frequency, GoesRoundWhenTheListCouldHoldEveryMove) {
  for (std::size_t moves = 1; moves <= 5; ++moves) {
    const std::vector<std::uint64_t> drawn = Memory(with_recent(5), moves).draw(40);
    EXPECT_EQ(std::set(drawn.begin(), drawn.end()).size(), moves);
    for (std::size_t i = moves; i < drawn.size(); ++i) ASSERT_EQ(drawn[i], drawn[i - moves]);
  }
}

TEST(Frequency, TriesEachMoveOfALargeNeighbourhoodOnceARound) {
  constexpr std::size_t moves = 1'100'000;
  std::vector<std::uint8_t> seen(moves);
  for (const std::uint64_t number : Memory("frequency", moves).draw(moves)) seen.at(number) = 1;
  EXPECT_EQ(std::count(seen.begin(), seen.end(), 0), 0);
}

TEST(Frequency, SpreadsItsDrawsOverANeighbourhoodTooLargeToStore) {
  constexpr std::uint64_t moves = 90'000'000'000'000;
  std::vector<double> tenths(10);
  for (const std::uint64_t number : Memory("frequency", moves).draw(10000)) {
    ++tenths.at(number / (moves / 10));
  }
  for (const double count : tenths) EXPECT_NEAR(count, 1000, 130);
}

TEST(Frequency, ForbidsTheLastMovesWhenItDoesNotDraw) {
  const auto move = [](std::int32_t a, std::uint32_t part = 0) {
    tabusa_candidate candidate{};
    candidate.move.a = a;
    candidate.part = part;
    return candidate;
  };
  Memory memory(with_recent(3));
  EXPECT_FALSE(memory.forbids(move(0)));
  for (std::int32_t a = 0; a < 5; ++a) memory.record(move(a));
  for (std::int32_t a = 0; a < 5; ++a) EXPECT_EQ(memory.forbids(move(a)), a >= 2);
  EXPECT_FALSE(memory.forbids(move(4, 1)));
  memory.idle();
  EXPECT_FALSE(memory.forbids(move(2)));
  memory.begin(1);
  EXPECT_FALSE(memory.forbids(move(4)));
}

}  // namespace
}  // namespace tabusa::testing
