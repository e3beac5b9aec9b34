#include <cmath>
#include <functional>

#include "common/exponentials.hpp"
#include "plugins/components.hpp"

namespace tabusa::testing {
namespace {

// A criterion in a search that starts at the cost -100, where the mean change in cost is 10.
class Criterion {
 public:
  explicit Criterion(const std::string& yaml)
      : object_(setting_of(Kind::acceptance, yaml), {&problem_}) {
    begin();
  }

  void begin() {
    state = {};
    state.current = state.best = state.first = -100;
    state.scale = 10;
    object_.call(&tabusa_acceptance::begin, &state, seed);
  }

  std::vector<Cost> highest(std::size_t count) {
    std::vector<Cost> costs(count);
    object_.call(&tabusa_acceptance::highest_acceptable, &state, count, costs.data());
    return costs;
  }
  Cost highest() { return highest(1).front(); }

  // Takes a step for each change in cost, asking for `batch` at a time, and returns the highest
  // acceptable cost of each step.
  std::vector<Cost> walk(const std::vector<Cost>& deltas, std::size_t batch) {
    std::vector<Cost> used;
    while (used.size() < deltas.size()) {
      const Cost before = state.current;
      std::uint64_t rejected = 0;
      bool accepted = false;
      for (const Cost limit : highest(std::min(batch, deltas.size() - used.size()))) {
        used.push_back(limit);
        const Cost proposed = before + deltas[state.step++];
        accepted = proposed <= limit;
        if (accepted) {
          state.current = proposed;
          state.best = std::min(state.best, proposed);
          break;
        }
        ++rejected;
      }
      if (object_.has(&tabusa_acceptance::record)) {
        object_.call(&tabusa_acceptance::record, &state, before, rejected, accepted ? 1 : 0);
      }
    }
    return used;
  }

  // Metropolis's, from its answer and the random number behind it.
  double temperature(double progress, std::uint64_t step = 0) {
    state.progress = progress;
    state.step = step;
    Exponentials exponentials("");
    exponentials.begin(seed);
    return (highest() - state.current) / exponentials.from(step).front();
  }

  tabusa_search_state state{};

 private:
  static constexpr std::uint64_t seed = 5;

  tabusa_problem_view problem_ = bare_problem(1);
  Object<tabusa_acceptance> object_;
};

std::uint32_t traits_of(const std::string& yaml) {
  return setting_of(Kind::acceptance, yaml).traits;
}

// Mostly uphill, so that there are long runs of rejections.
std::vector<Cost> some_deltas() {
  sdk::Random random(2);
  std::vector<Cost> deltas(3000);
  for (Cost& delta : deltas) delta = random.below(40) - 5;
  return deltas;
}

TEST(Criteria, AnswerAlikeWhateverTheBatchOrThePast) {
  for (const char* yaml :
       {"always", "better", "not-worse", "metropolis", "{metropolis: {rate: 0.99, reheats: 3}}",
        "{metropolis: {rate: 0.9999}}", "threshold", "great-deluge", "{great-deluge: {rain: 0.01}}",
        "record-to-record", "late", "{late: {length: 1}}", "step-counting"}) {
    Criterion criterion(yaml);
    const std::vector<Cost> singly = criterion.walk(some_deltas(), 1);
    for (const std::size_t batch : {3, 64, 1500}) {
      criterion.begin();
      ASSERT_EQ(criterion.walk(some_deltas(), batch), singly) << yaml << " by " << batch;
    }
  }
}

TEST(Criteria, TellTheHostWhatTheyNeed) {
  constexpr std::uint32_t paced = TABUSA_TRAIT_PACED;
  constexpr std::uint32_t scaled = TABUSA_TRAIT_SCALED;
  constexpr std::uint32_t hot = TABUSA_TRAIT_TEMPERATURE;
  EXPECT_EQ(traits_of("better"), TABUSA_TRAIT_IMPROVING | TABUSA_TRAIT_STEADY);
  EXPECT_EQ(traits_of("not-worse"), TABUSA_TRAIT_STEADY);
  EXPECT_EQ(traits_of("metropolis"), hot | paced | scaled);
  EXPECT_EQ(traits_of("{metropolis: {rate: 0.9}}"), hot | scaled);
  EXPECT_EQ(traits_of("{metropolis: {start-temperature: 9, end-temperature: 1}}"), hot | paced);
  EXPECT_EQ(traits_of("{metropolis: {start-temperature: 9, schedule: constant}}"), hot);
  EXPECT_EQ(traits_of("great-deluge"), paced | scaled);
  EXPECT_EQ(traits_of("{great-deluge: {rain: 1}}"), scaled);
}

// Eight cities in a ring, with these distances between neighbours and between all others.
std::string ring(int near, int far) {
  std::string text =
      "DIMENSION: 8\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\n"
      "EDGE_WEIGHT_SECTION\n";
  for (int i = 0; i < 8; ++i) {
    for (int j = i + 1; j < 8; ++j)
      text += std::to_string(j - i == 1 || j - i == 7 ? near : far) + ' ';
  }
  return text;
}

TEST(Criteria, WorkInSearchAndInIterateAtAnyScaleOfCost) {
  const Scratch scratch;
  const std::string search = "pipeline: {search: {select: random, accept: ";
  const std::string iterate = "pipeline: {iterate: {run: {search: {accept: better}}, accept: ";
  for (const char* name :
       {"metropolis", "threshold", "great-deluge", "record-to-record", "late", "step-counting"}) {
    for (const std::string& stage : {search, iterate}) {
      const std::string recipe = scratch.write("a.yaml", "version: 1\n" + stage + name + "}}");
      EXPECT_EQ(solved_cost(ring(0, 1), recipe, 3000), 0) << stage << name;
      EXPECT_EQ(solved_cost(ring(-9000000, -10), recipe, 3000), -72000000) << stage << name;
    }
  }
}

TEST(Always, HasNoLimit) { EXPECT_EQ(Criterion("always").highest(), infinity); }

TEST(Better, RejectsATieAndWhatCountsAsOne) {
  Criterion criterion("better");
  EXPECT_LT(criterion.highest(), -100);
  EXPECT_GT(criterion.highest(), -100 - 1e-9);
  criterion.state.tolerance = 0.5;
  EXPECT_LT(criterion.highest(), -100.5);
}

TEST(NotWorse, AcceptsATieAndWhatCountsAsOne) {
  Criterion criterion("not-worse");
  EXPECT_EQ(criterion.highest(), -100);
  criterion.state.tolerance = 0.5;
  EXPECT_EQ(criterion.highest(), -99.5);
}

TEST(Threshold, ShrinksInAStraightLine) {
  Criterion criterion("{threshold: {start: 2, end: 1}}");
  EXPECT_EQ(criterion.highest(), -80);
  criterion.state.progress = 0.5;
  EXPECT_EQ(criterion.highest(), -85);
}

TEST(GreatDeluge, LowersItsLevelByTheRainUntilOnlyDescentIsLeft) {
  Criterion criterion("{great-deluge: {height: 1, rain: 0.5}}");
  criterion.state.current = criterion.state.best = -104;
  EXPECT_EQ(criterion.highest(5), std::vector<Cost>({-90, -95, -100, -104, -104}));
}

TEST(GreatDeluge, ReachesTheBestCostAtTheEndWithoutRain) {
  Criterion criterion("{great-deluge: {height: 2}}");
  EXPECT_EQ(criterion.highest(), -80);
  criterion.state.best = -200;
  criterion.state.current = -195;
  criterion.state.progress = 0.5;
  EXPECT_EQ(criterion.highest(), -190);
}

TEST(RecordToRecord, StaysWithinTheDeviationOfTheBest) {
  Criterion criterion("{record-to-record: {deviation: 0.5}}");
  criterion.state.best = 0;
  criterion.state.current = 3;
  EXPECT_EQ(criterion.highest(), 5);
}

// After s steps, the rule looks at the cost after `reference(s)` steps.
void expect_look_back(const std::string& yaml,
                      const std::function<std::size_t(std::size_t)>& reference) {
  std::vector<Cost> costs{-100};
  std::vector<Cost> expected;
  for (const Cost delta : some_deltas()) {
    const Cost current = costs.back();
    expected.push_back(std::max(current, costs[reference(costs.size() - 1)]));
    costs.push_back(current + delta <= expected.back() ? current + delta : current);
  }
  EXPECT_EQ(Criterion(yaml).walk(some_deltas(), 50), expected);
}

TEST(Late, ComparesWithTheCostSomeStepsAgo) {
  // In the paper, the entry that a step reads was written at the end of the step 20 before.
  expect_look_back("{late: {length: 20}}",
                   [](std::size_t step) { return step < 20 ? 0 : step - 19; });
}

TEST(StepCounting, RenewsItsBoundAtIntervals) {
  expect_look_back("{step-counting: {length: 7}}",
                   [](std::size_t step) { return step - step % 7; });
}

TEST(Metropolis, AcceptsARiseWithBoltzmannsProbability) {
  constexpr std::size_t steps = 200'000;
  const std::vector<Cost> highest =
      Criterion("{metropolis: {schedule: constant, start-temperature: 4}}").highest(steps);
  for (const double rise : {0.0, 0.5, 3.0, 10.0, 25.0}) {
    const double chance = std::exp(-rise / 4);
    const auto passed =
        std::ranges::count_if(highest, [=](Cost cost) { return -100 + rise <= cost; });
    EXPECT_NEAR(static_cast<double>(passed) / steps, chance,
                4 * std::sqrt(chance * (1 - chance) / steps));
  }
}

TEST(Metropolis, FollowsEachSchedule) {
  for (const auto& [schedule, halfway] :
       {std::pair("geometric", 4.0), {"linear", 8.5}, {"lundy-mees", 32.0 / 17}}) {
    Criterion criterion(std::string("{metropolis: {start: 1.6, end: 0.1, schedule: ") + schedule +
                        "}}");
    EXPECT_NEAR(criterion.temperature(0), 16, 1e-9);
    EXPECT_NEAR(criterion.temperature(0.5), halfway, 1e-9);
    EXPECT_NEAR(criterion.temperature(1), 1, 1e-9);
  }
}

TEST(Metropolis, FollowsAChangingScale) {
  Criterion criterion("{metropolis: {schedule: constant}}");
  EXPECT_NEAR(criterion.temperature(0.9), 3, 1e-9);
  criterion.state.scale = 1000;
  EXPECT_NEAR(criterion.temperature(0.9), 300, 1e-9);
}

TEST(Metropolis, CoolsByItsRateDownToTheLastTemperature) {
  Criterion criterion("{metropolis: {start-temperature: 64, end-temperature: 3, rate: 0.5}}");
  EXPECT_NEAR(criterion.temperature(0, 3), 8, 1e-9);
  EXPECT_NEAR(criterion.temperature(0, 99), 3, 1e-9);
  Criterion slow("{metropolis: {start-temperature: 64, rate: 0.99999}}");
  EXPECT_NEAR(slow.temperature(0, 123456), 64 * std::pow(0.99999, 123456), 0.02);
}

TEST(Metropolis, Reheats) {
  Criterion criterion("{metropolis: {start: 1.6, end: 0.1, reheats: 1, reheat-to: 0.25}}");
  EXPECT_NEAR(criterion.temperature(0.25), 4, 1e-9);
  EXPECT_NEAR(criterion.temperature(0.5), 4, 1e-9);
  EXPECT_NEAR(criterion.temperature(0.75), 2, 1e-9);
  EXPECT_NEAR(criterion.temperature(1), 1, 1e-9);
}

TEST(Metropolis, StillCoolsWhenOneAbsoluteTemperaturePassesTheOther) {
  EXPECT_NEAR(Criterion("{metropolis: {start-temperature: 0.15}}").temperature(1), 0.01, 1e-9);
  EXPECT_NEAR(Criterion("{metropolis: {end-temperature: 20}}").temperature(0), 300, 1e-9);
}

TEST(Metropolis, RefusesWhatCannotBeMeant) {
  EXPECT_TRUE(
      is_refused([] { Criterion("{metropolis: {start: 0.1, end: 0.2}}"); }, "end is above"));
  EXPECT_TRUE(
      is_refused([] { Criterion("{metropolis: {schedule: constant, rate: 0.9}}"); }, "rate"));
}

TEST(Exponentials, HaveTheSameBitsOnEveryInstructionSet) {
  Exponentials plain("scalar");
  plain.begin(9);
  for (const char* cap : {"sse4", "avx2", "avx512"}) {
    Exponentials wide(cap);
    wide.begin(9);
    for (std::uint64_t step = 0; step < 100'000; step += Exponentials::block_size) {
      ASSERT_TRUE(std::ranges::equal(wide.from(step), plain.from(step))) << cap;
    }
  }
}

TEST(Exponentials, AreUncorrelated) {
  constexpr std::size_t steps = 100'000;
  const std::vector<Cost> highest =
      Criterion("{metropolis: {schedule: constant, start-temperature: 1}}").highest(steps + 256);
  for (const std::size_t lag : {1, 2, 16, 256}) {
    double sum = 0;
    for (std::size_t i = 0; i < steps; ++i) sum += (highest[i] + 99) * (highest[i + lag] + 99);
    EXPECT_NEAR(sum / steps, 0, 4 / std::sqrt(steps)) << lag;
  }
}

}  // namespace
}  // namespace tabusa::testing
