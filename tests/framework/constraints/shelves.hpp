// Random instances of the sample problems, solved by brute force and through the program.
#pragma once

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <random>

#include "support/process.hpp"

namespace tabusa::testing {

using Json = nlohmann::json;
using ::testing::HasSubstr;
using ::testing::Not;
using Words = std::vector<std::string>;

struct Shelves {
  // Each shelf has this share of all the items' width, in per cent.
  Shelves(int items, unsigned seed, int share = 36) : costs(items) {
    std::minstd_rand random(seed);
    int total = 0;
    for (std::vector<int>& own : costs) {
      total += widths.emplace_back(3 + random() % 12);
      own.resize(random() % 4 == 0 ? 2 : 3);
      // The first shelf is cheapest, so the cheapest solution is not feasible.
      for (std::size_t shelf = 0; shelf < own.size(); ++shelf)
        own[shelf] = static_cast<int>(1 + 20 * shelf + random() % 30);
    }
    room = total * share / 100;
  }

  std::string text() const {
    std::string text = std::to_string(costs.size()) + " 3";
    const auto add = [&](auto number) { text += " " + std::to_string(number); };
    for (int shelf = 0; shelf < 3; ++shelf) add(room);
    for (std::size_t item = 0; item < costs.size(); ++item) {
      add(widths[item]);
      add(costs[item].size());
      std::ranges::for_each(costs[item], add);
    }
    return text;
  }

  // The violation and the cost, for shelves that count from 1.
  std::pair<int, int> score(const std::vector<int>& shelves) const {
    std::array<int, 3> loads{};
    int cost = 0, violation = 0;
    for (std::size_t item = 0; item < costs.size(); ++item) {
      loads.at(shelves[item] - 1) += widths[item];
      cost += costs[item].at(shelves[item] - 1);
    }
    for (const int load : loads) violation += std::max(load - room, 0);
    return {violation, cost};
  }

  std::pair<int, int> optimum() const {
    std::vector<int> shelves(costs.size(), 1);
    for (auto best = score(shelves);; best = std::min(best, score(shelves))) {
      std::size_t item = 0;
      while (item < costs.size() && shelves[item] == std::ssize(costs[item])) shelves[item++] = 1;
      if (item == costs.size()) return best;
      ++shelves[item];
    }
  }

  int best_knapsack() const {
    int best = 0;
    for (unsigned taken = 0; taken < 1U << costs.size(); ++taken) {
      int width = 0, worth = 0;
      for (std::size_t item = 0; item < costs.size(); ++item) {
        if ((taken >> item & 1) == 0) continue;
        width += widths[item];
        worth += costs[item][0];
      }
      if (width <= room) best = std::max(best, worth);
    }
    return best;
  }

  int room;
  std::vector<int> widths;
  std::vector<std::vector<int>> costs;
};

class WithSamples : public ::testing::Test {
 protected:
  static std::string plugins() { return build_dir() / "tests/constraint-plugins"; }

  Finished tabusa(Words words, const std::string& fault = "") const {
    words.insert(words.begin(), {"env", "-C", scratch.path(), "FAULT=" + fault, tabusa_program()});
    words.insert(words.end(), {"--plugin-path", plugins()});
    return run_command(words);
  }

  Finished run_on(const Shelves& shelves, const std::string& problem, Words words,
                  const std::string& fault = "") const {
    words.insert(words.begin(),
                 {"solve", scratch.write("instance", shelves.text()), "--problem", problem});
    return tabusa(words, fault);
  }

  Json solve(const Shelves& shelves, const std::string& problem, Words words,
             const std::string& fault = "") const {
    words.emplace_back("--json");
    const Finished run = run_on(shelves, problem, words, fault);
    EXPECT_TRUE(run.status == 0 || run.status == 3) << run.err;
    Json result = Json::parse(run.out);
    EXPECT_EQ(result.at("feasible"), run.status == 0);
    return result;
  }

  std::string recipe(const std::string& pipeline) const {
    return scratch.write("recipe.yaml", "pipeline: " + pipeline);
  }

  Scratch scratch;
};

}  // namespace tabusa::testing
