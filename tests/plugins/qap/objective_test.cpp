// What is being minimised: every variant of the problem against brute force.

#include <set>

#include "plant.hpp"

namespace tabusa::testing {
namespace {

enum Feature {
  real = 1,
  negative = 2,
  linear = 4,
  spare = 8,
  maximise = 16,
  pinned = 32,
  all = 64
};

// Every layout that keeps facility 1 at `pin`, if that is a location.
std::set<Layout> all_layouts(int facilities, int locations, int pin) {
  std::set<Layout> layouts;
  Layout order = in_order(locations);
  do {
    if (pin < 0 || order[0] == pin) layouts.emplace(order.begin(), order.begin() + facilities);
  } while (std::next_permutation(order.begin(), order.end()));
  return layouts;
}

std::string general_form(const Plant& plant) {
  std::string text = "i,k,j,l,cost\n";
  for (std::size_t i = 0; i < plant.flow.size(); ++i) {
    for (std::size_t k = 0; k < plant.distance.size(); ++k) {
      if (!plant.linear.empty())
        text += fmt::format("{0},{1},{0},{1},{2}\n", i + 1, k + 1, plant.linear[i][k]);
      for (std::size_t j = 0; j < plant.flow.size(); ++j) {
        for (std::size_t l = 0; l < plant.distance.size(); ++l) {
          if ((i == j) != (k == l)) continue;
          text += fmt::format("{},{},{},{},{}\n", i + 1, k + 1, j + 1, l + 1,
                              plant.flow[i][j] * plant.distance[k][l]);
        }
      }
    }
  }
  return text;
}

class Variant : public ::testing::TestWithParam<std::string> {
 protected:
  void compare_with_brute_force(int features, int size) const {
    SCOPED_TRACE(fmt::format("features {}, size {}", features, size));
    const auto has = [&](Feature feature) { return (features & feature) != 0; };
    sdk::Random random(features);
    const int facilities = has(spare) ? std::max(size - 2, 1) : size;
    const int pin = has(pinned) ? size / 2 : -1;
    Plant plant(facilities, size, has(real), has(negative), random);
    if (!has(linear)) plant.linear.clear();

    const Scratch scratch;
    std::vector<std::string> texts{joined(bare(plant.flow)), joined(bare(plant.distance))};
    if (has(linear)) texts.push_back(joined(bare(plant.linear)));
    if (GetParam() != "qap") texts = {general_form(plant)};
    std::vector<std::string> parameters{fmt::format("maximise={}", has(maximise))};
    std::string yaml = fmt::format("maximise: {}", has(maximise));
    if (has(pinned)) {
      const std::string pins =
          scratch.write("pins.csv", fmt::format("facility,location\n1,{}\n", pin + 1));
      parameters.push_back("fixed=" + pins);
      yaml += ", fixed: " + pins;
    }
    const Problem problem = load_qap(texts, yaml, GetParam());

    std::set<Layout> reached;
    Solution solution = in_order(problem.size());
    Cost best = infinity;
    do {
      const Layout layout = layout_of(problem, solution);
      ASSERT_EQ(problem.for_user(problem.evaluate(solution)), plant.cost(layout));
      best = std::min(best, has(maximise) ? -plant.cost(layout) : plant.cost(layout));
      reached.insert(layout);
    } while (std::next_permutation(solution.begin(), solution.end()));
    ASSERT_TRUE(reached == all_layouts(facilities, size, pin));
    EXPECT_EQ(searched_cost(texts, parameters, scratch), has(maximise) ? -best : best);
  }

 private:
  static Cost searched_cost(const std::vector<std::string>& texts,
                            const std::vector<std::string>& parameters, const Scratch& scratch) {
    std::vector<std::string> words{"solve"};
    for (const std::string& text : texts)
      words.push_back(scratch.write(fmt::format("{}.csv", words.size()), text));
    for (const std::string& parameter : parameters)
      words.insert(words.end(), {"--param", parameter});
    words.insert(words.end(), {"--recipe", "portfolio", "--steps", "1500"});
    return checked_cost(words);
  }
};

TEST_P(Variant, EveryCombinationEqualsBruteForce) {
  for (int features = 0; features < all; ++features)
    compare_with_brute_force(features, 4 + features % 3);
}

TEST_P(Variant, TheSmallestAndLargestSizesEqualBruteForce) {
  for (const int size : {1, 2, 3, 7, 8}) {
    compare_with_brute_force(linear, size);
    compare_with_brute_force(all - 1, size);
  }
}

INSTANTIATE_TEST_SUITE_P(Both, Variant, ::testing::Values("qap", "qap-general"),
                         [](const auto& test) { return test.param == "qap" ? "qap" : "general"; });

TEST(Qap, PricesEveryKindOfMove) {
  sdk::Random random(1);
  const Plant plant(7, 9, false, true, random);
  const Problem problem = load_qap(
      {joined(bare(plant.flow)), joined(bare(plant.distance)), joined(bare(plant.linear))});
  for (const char* kind : {"swap", "insert", "reverse", "rotate"})
    expect_true_deltas(problem, kind);
}

TEST(Qap, RefusesWhatCannotBeLaidOut) {
  const std::string flow = ",Saw,Drill\nSaw,0,1\nDrill,2,0\n";
  const std::string floor = "name,x,y\nEast,0,0\nWest,3,4\n";
  const Scratch scratch;
  const auto with_pins = [&](const std::string& pins) {
    return [&, pins] { load_qap({flow, floor}, "fixed: " + scratch.write("pins.csv", pins)); };
  };
  EXPECT_TRUE(is_refused(with_pins("Saw,East\nSaw,West\n"),
                         R"("Saw" is put at "West" here, but at "East")"));
  EXPECT_TRUE(is_refused(with_pins("Saw,East\nDrill,East\n"),
                         R"("East" is given to "Drill" here, but to "Saw")"));
  EXPECT_TRUE(is_refused(with_pins("Saw,North\n"), R"(no location is called "North")"));
  EXPECT_TRUE(is_refused(
      [&] {
        load_qap({"0,1,2\n3,0,4\n5,6,0\n", floor});
      },
      "3 facilities, but 2.csv has only 2"));
}

TEST(Qap, RefusesNumbersAndSizesBeyondItsLimits) {
  const auto refuses = [](const std::vector<std::string>& texts, std::string_view words) {
    return is_refused([&] { load_qap(texts); }, words);
  };
  EXPECT_TRUE(refuses({"5001\n1 2 3"}, "from 1 to 5000"));
  EXPECT_TRUE(refuses({"5000\n1 2 3"}, "ends after 3 of 25000000 numbers"));
  EXPECT_TRUE(refuses({"2\n0 1\nnan 0\n0 1\n1 0"}, "row 2, column 1 of the first matrix"));
  EXPECT_TRUE(refuses({"0,1\n1,0", "0,1\n1e999,0"}, "finite"));
  EXPECT_TRUE(refuses({"2\n0 100000000\n1 0\n0 100000000\n1 0"}, "2^53"));
  EXPECT_EQ(load_qap({"2\n0 90000000\n1 0\n0 100000000\n1 0"}).evaluate({0, 1}), 9000000000000001);
}

}  // namespace
}  // namespace tabusa::testing
