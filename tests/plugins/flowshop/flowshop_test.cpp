#include <set>

#include "plugins/components.hpp"

namespace tabusa::testing {
namespace {

Problem load(const std::string& text, const std::string& yaml = "flowshop") {
  return load_problem(yaml, File("a.txt", text));
}

std::string taillard(const std::string& size, const std::string& rows) {
  return "number of jobs, number of machines, initial seed, upper bound and lower bound :\r\n " +
         size + " 1234 0 0\r\nprocessing times :\r\n" + rows;
}

// A random instance, with plain versions of what the plugin does.
struct Shop {
  Shop(int jobs, int machines) : times(jobs) {
    sdk::Random random(100 * jobs + machines);
    text = std::to_string(jobs) + ' ' + std::to_string(machines) + '\n';
    for (std::vector<int>& row : times) {
      for (int k = 0; k < machines; ++k) {
        row.push_back(random.below(20));
        text += std::to_string(k) + ' ' + std::to_string(row.back()) + ' ';
      }
      text += '\n';
    }
  }

  int makespan(const Solution& jobs) const {
    std::vector done(jobs.size() + 1, std::vector<int>(times[0].size() + 1));
    for (std::size_t i = 1; i < done.size(); ++i) {
      for (std::size_t k = 1; k < done[i].size(); ++k) {
        done[i][k] = std::max(done[i - 1][k], done[i][k - 1]) + times[jobs[i - 1]][k - 1];
      }
    }
    return done.back().back();
  }

  Solution with_best_insertion(const Solution& jobs, int job) const {
    Solution best;
    for (std::ptrdiff_t place = 0; place <= std::ssize(jobs); ++place) {
      Solution tried = jobs;
      tried.insert(tried.begin() + place, job);
      if (best.empty() || makespan(tried) < makespan(best)) best = tried;
    }
    return best;
  }

  std::vector<std::vector<int>> times;
  std::string text;
};

Solution neh(const Problem& problem, const StopSignal* stop = nullptr) {
  const tabusa_turn turn{sizeof(tabusa_turn), 1, 0};
  Solution jobs(problem.size());
  Object<tabusa_constructor>(setting_of(Kind::constructor, "neh"), {&problem.view(), stop})
      .call(&tabusa_constructor::construct, &turn, jobs.data());
  return jobs;
}

TEST(FlowShop, ReadsBothLayoutsAlike) {
  for (const std::string& text :
       {taillard("3 2", "3 1 4\r\n2 5 1\r\n"), std::string("3 2\n0 3 1 2\n0 1 1 5\n0 4 1 1")}) {
    EXPECT_EQ(claim_of("flowshop", File("a", text)), TABUSA_MINE);
    EXPECT_EQ(load(text).evaluate({0, 1, 2}), 11);
    EXPECT_EQ(load(text).evaluate({1, 0, 2}), 9);
  }
}

TEST(FlowShop, ReadsAPlainMatrixEitherWayRound) {
  for (const char* text :
       {"3 2\n3 1 4\n2 5 1", "3 2\n3 2\n1 5\n4 1", "3 2 77 0 0\n3 1 4\n2 5 1",
        "Machine;p;q;r\nCut;3;1;4\nDrill;2;5;1", ",Cut,Drill\nJ1,3,2\nJ2,1,5\nJ3,4,1",
        "[[3, 2], [1, 5], [4, 1]]", "# from 1\n3 2\n1 3 2 2\n1 1 2 5\n1 4 2 1"}) {
    EXPECT_EQ(load(text).evaluate({0, 1, 2}), 11) << text;
    EXPECT_EQ(load(text).evaluate({1, 0, 2}), 9) << text;
  }
  // The two long times are either one job's or one machine's.
  const std::string square = "3 3\n9 9 0\n0 0 0\n0 0 9";
  EXPECT_EQ(load(square).evaluate({2, 1, 0}), 18);
  EXPECT_EQ(load(square).evaluate({0, 1, 2}), 27);
  EXPECT_EQ(load(square, "{flowshop: {rows: machines}}").evaluate({0, 2, 1}), 18);
  EXPECT_EQ(load(square).evaluate({0, 2, 1}), 27);
}

TEST(FlowShop, TakesOneOfSeveralInstancesWhenToldWhich) {
  const std::string text = taillard("1 1", "7\n") + taillard("1 2", "7\n8\n");
  EXPECT_EQ(load(text, "{flowshop: {instance: 2}}").evaluate({0}), 15);
  EXPECT_TRUE(is_refused([&] { load(text); }, "it holds 2 instances"));
  EXPECT_TRUE(is_refused([&] { load(text, "{flowshop: {instance: 3}}"); }, "the last is 2"));
}

TEST(FlowShop, SaysWhatIsWrongWithAFile) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"", "a.txt: the file ends where the number of jobs should be"},
      {taillard("3 2", "3 1 4\n2 5"),
       "times end after 5 of the 6 of 3 jobs on 2 machines (line 5)"},
      {taillard("3 2", "3 2\n1 5\n4 1"), "must end after 3 times"},
      {taillard("1 1", "3\n4"), "\"4\" follows"},
      {taillard("1 1", "-3"), "from 0"},
      {taillard("1 1", "x"), "not \"x\""},
      {"1000000 1000000\n0 1", "after 1 of the 1000000000000"},
      {"2 0\n", "the number of machines"},
      {"2 2\n0 3 1 2\n1 1 0 5\n", "where machine 0 should"}};
  for (const auto& fault : faults) {
    EXPECT_TRUE(is_refused([&] { load(fault.first); }, fault.second)) << fault.second;
  }
}

TEST(FlowShop, ClaimsBareNumbersOnlyAsFarAsTheyFit) {
  const auto claim = [](const std::string& text) { return claim_of("flowshop", File("a", text)); };
  EXPECT_GT(claim("3 2\n0 3 1 2\n0 1"), TABUSA_PERHAPS_MINE);
  EXPECT_LT(claim("3 2\n0 3 1 2\n0 1"), TABUSA_LIKELY_MINE);
  for (const char* other :
       {"2\n0 1\n1 0\n0 3\n3 0", "2 1\n0 1\n1 0\n0 3\n3 0", "3 2\n1 2 1\n2 3 1", ""}) {
    EXPECT_EQ(claim(other), TABUSA_NOT_MINE) << other;
  }
}

TEST(FlowShop, GivesTrueMakespansAndDeltas) {
  for (const int jobs : {1, 2, 3, 9}) {
    for (const int machines : {1, 4, 70}) {
      const Shop shop(jobs, machines);
      const Problem problem = load(shop.text);
      EXPECT_EQ(problem.evaluate(in_order(jobs)), shop.makespan(in_order(jobs)));
      expect_true_deltas(problem, "insert");
    }
  }
}

TEST(Neh, InsertsTheLongestJobsFirstEachAtItsBestPlace) {
  for (int jobs = 1; jobs <= 12; ++jobs) {
    const Shop shop(jobs, 4);
    std::set<std::pair<int, int>> longest_first;
    for (int job = 0; job < jobs; ++job) longest_first.emplace(-shop.makespan({job}), job);
    Solution expected;
    for (const auto& entry : longest_first)
      expected = shop.with_best_insertion(expected, entry.second);
    EXPECT_EQ(neh(load(shop.text)), expected);
  }
}

TEST(Neh, LeavesTheJobsUnplacedWhenTimeIsUp) {
  const Shop shop(12, 4);
  const StopSignal over{nullptr, Clock::now()};
  const Solution jobs = neh(load(shop.text), &over);
  EXPECT_TRUE(is_permutation(jobs));
  EXPECT_TRUE(std::ranges::is_sorted(jobs, {}, [&](int job) { return -shop.makespan({job}); }));
}

TEST(RemoveAndReinsert, PutsRandomJobsBackAtTheirBestPlaces) {
  const Shop shop(5, 3);
  std::set<Solution> expected;
  for (int pair = 0; pair < 25; ++pair) {
    Solution rest = in_order(5);
    if (std::erase(rest, pair / 5) + std::erase(rest, pair % 5) < 2) continue;
    expected.insert(shop.with_best_insertion(shop.with_best_insertion(rest, pair / 5), pair % 5));
  }
  const Problem problem = load(shop.text);
  const Object<tabusa_perturbation> perturbation(
      setting_of(Kind::perturbation, "{remove-and-reinsert: {count: 2}}"), {&problem.view()});
  std::set<Solution> found;
  for (tabusa_turn turn{sizeof(turn), 0, 0}; turn.seed < 400; ++turn.seed) {
    Solution jobs = in_order(5);
    perturbation.call(&tabusa_perturbation::perturb, &turn, jobs.data());
    found.insert(jobs);
  }
  EXPECT_EQ(found, expected);
}

TEST(FlowShop, IsSolvedByItsOwnRecipeAndByTheGeneralOnes) {
  for (const int jobs : {1, 2, 7}) {
    const std::string text = Shop(jobs, 5).text;
    const Cost optimum = optimum_by_brute_force(load(text));
    for (const char* recipe : {"flowshop", "ts", "sa", "tabusa"}) {
      EXPECT_EQ(solved_cost(text, recipe, 5000), optimum) << recipe << " on " << jobs;
    }
  }
}

TEST(FlowShop, GivesNehsKnownMakespanOnTaillardsFirstInstance) {
  const std::filesystem::path folder = data_dir() / "flowshop";
  for (const char* name : {"ta001.txt", "job-rows/ta001.txt"}) {
    if (!exists(folder / name)) GTEST_SKIP() << "needs " << folder / name;
    const Problem problem = load_problem("flowshop", File::read(folder / name));
    EXPECT_EQ(problem.evaluate(neh(problem)), 1286);
  }
}

}  // namespace
}  // namespace tabusa::testing
