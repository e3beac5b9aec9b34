#include "framework/constraints/shelves.hpp"

namespace tabusa::testing {
namespace {

class GeneralRecipe : public WithSamples, public ::testing::WithParamInterface<const char*> {};

TEST_P(GeneralRecipe, FindsTheFeasibleOptimumOfIntegersAndBits) {
  const Shelves shelves(7, 3, 38);
  ASSERT_EQ(shelves.optimum().first, 0);
  const Words words{"--recipe", GetParam(), "--steps", "30000"};
  const Json result = solve(shelves, "fast-shelves", words);
  EXPECT_EQ(shelves.score(result.at("solution")), shelves.optimum());
  EXPECT_EQ(result.at("cost"), shelves.optimum().second);
  EXPECT_EQ(solve(shelves, "knapsack", words).at("cost"), shelves.best_knapsack());
}

INSTANTIATE_TEST_SUITE_P(Constraints, GeneralRecipe,
                         ::testing::Values("auto", "ts", "sa", "tabusa", "reactive-ts",
                                           "iterated-ts", "sa-then-ts", "memetic", "vns",
                                           "portfolio", "cooperative", "tabucol", "tempering",
                                           "grasp", "alns", "guided"));

using Constraints = WithSamples;

TEST_F(Constraints, DeltasAndFullEvaluationTakeTheSamePath) {
  const Shelves shelves(14, 1);
  for (const char* select : {"best", "best, ties: random", "first", "random", "sweep"}) {
    const std::string path = recipe(
        "{search: {neighbourhood: [change, swap], tabu: [robust, visited], accept: {late: {length: "
        "9}}, select: " +
        std::string(select) + "}}");
    const Json plain = solve(shelves, "shelves", {"--recipe", path, "--steps", "400"});
    for (const Words& more : {Words{}, Words{"--check"}}) {
      Words words{"--recipe", path, "--steps", "400"};
      words.insert(words.end(), more.begin(), more.end());
      EXPECT_EQ(solve(shelves, "fast-shelves", words).at("solution"), plain.at("solution"))
          << select;
    }
  }
}

TEST_F(Constraints, RealViolationsDoNotDriftIntoOrOutOfFeasibility) {
  const Shelves shelves(9, 2);
  const Json result =
      solve(shelves, "fast-shelves", {"--param", "unit=0.1", "--recipe", "ts", "--steps", "40000"});
  EXPECT_EQ(shelves.score(result.at("solution")), shelves.optimum());
  EXPECT_EQ(result.at("violation"), 0);
}

TEST_F(Constraints, TheResultIsTheSameOnAnyNumberOfThreads) {
  const Shelves shelves(30, 4, 34);
  for (const char* name : {"auto", "cooperative", "memetic"}) {
    const auto on = [&](const char* threads) {
      return solve(shelves, "fast-shelves",
                   {"--recipe", name, "--steps", "6000", "--threads", threads})
          .at("solution");
    };
    EXPECT_EQ(on("1"), on("3")) << name;
  }
}

TEST_F(Constraints, WithoutAFeasibleSolutionItSaysSoFirstAndExitsWithThree) {
  const Shelves shelves(7, 1, 30);
  const Json result = solve(shelves, "fast-shelves", {"--steps", "5000", "--target", "1e9"});
  EXPECT_EQ(result.at("feasible"), false);
  EXPECT_EQ(result.at("stop"), "steps");
  EXPECT_EQ(result.at("violation"), shelves.optimum().first);
  EXPECT_THAT(result.at("broken_constraints").at(0).get<std::string>(), HasSubstr(" is over by "));

  const Finished run =
      run_on(shelves, "shelves", {"--steps", "50", "--output", "best", "--trace", "trace"});
  EXPECT_EQ(run.status, 3);
  EXPECT_THAT(run.out, ::testing::StartsWith("No feasible solution was found."));
  EXPECT_THAT(read_text(scratch / "trace"),
              ::testing::StartsWith("seconds,steps,member,cost,violation\n"));
  const Finished judged =
      tabusa({"eval", "instance", "--problem", "shelves", "--solution", "best"});
  EXPECT_EQ(judged.status, 3);
  EXPECT_THAT(judged.out, HasSubstr(" is over by "));
}

TEST_F(Constraints, AProblemWithoutWordsStillHasItsViolationNamed) {
  const Shelves shelves(3, 1);
  scratch.write("instance", shelves.text());
  const Finished run = tabusa(
      {"eval", "instance", "--problem", "knapsack", "--solution", scratch.write("all", "1 1 1")});
  const int excess = shelves.widths[0] + shelves.widths[1] + shelves.widths[2] - shelves.room;
  EXPECT_THAT(run.out, HasSubstr("the constraints are violated by " + std::to_string(excess)));
}

TEST_F(Constraints, ADescentRaisesItsWeightsUntilItIsFeasibleAndThenEnds) {
  const Shelves shelves(14, 2, 45);
  for (const std::string select : {"best", "first", "random", "sweep"}) {
    const std::string search = "{search: {accept: better, select: " + select;
    const Json raised =
        solve(shelves, "fast-shelves", {"--recipe", recipe(search + "}}\nstart: identity")});
    EXPECT_EQ(raised.at("stop"), "exhausted");
    EXPECT_EQ(raised.at("feasible"), true) << select;
    const Json fixed = solve(
        shelves, "fast-shelves",
        {"--recipe", recipe(search + ", penalty: {fixed: {weight: 0.01}}}}\nstart: identity")});
    EXPECT_EQ(fixed.at("stop"), "exhausted");
    EXPECT_EQ(fixed.at("feasible"), false) << select;
  }
}

TEST_F(Constraints, CriteriaSeePenalisedCosts) {
  const auto with_weight = [&](const std::string& weight) {
    return run_on(Shelves(9, 1), "fast-shelves",
                  {"--steps", "200", "--recipe",
                   recipe("{search: {select: random, accept: witness, penalty: {fixed: {weight: " +
                          weight + "}}}}")},
                  "witness");
  };
  EXPECT_THAT(with_weight("3").err, Not(HasSubstr("not penalised")));
  EXPECT_THAT(with_weight("4").err, HasSubstr("not penalised"));
}

TEST_F(Constraints, AStageCanStopAtTheFirstFeasibleSolution) {
  const Shelves shelves(20, 5);
  const Json result = solve(
      shelves, "fast-shelves",
      {"--recipe", recipe("{search: {tabu: robust, stop: {feasible: true}}}\nstart: identity"),
       "--trace", "trace"});
  EXPECT_EQ(result.at("stop"), "target");
  const std::string trace = read_text(scratch / "trace");
  EXPECT_EQ(trace.find(",0\n"), trace.size() - 3);
}

TEST_F(Constraints, EverySelectKeepsToTheFocus) {
  const Shelves shelves(12, 1);
  for (const std::string select : {"best", "first", "random", "sweep"}) {
    const std::vector<int> found =
        solve(shelves, "fast-shelves",
              {"--steps", "500", "--recipe",
               recipe("{search: {tabu: fifo, select: " + select + "}}\nstart: identity")},
              "fixed-focus")
            .at("solution");
    for (std::size_t item = 0; item < found.size(); item += 3) EXPECT_EQ(found[item], 1) << select;
    EXPECT_GT(std::ranges::max(found), 1);
  }
}

TEST_F(Constraints, ARunThatReachesTheBoundEndsAtOnce) {
  const Shelves shelves(8, 3, 38);
  const int optimum = shelves.optimum().second;
  for (const char* name : {"ts", "auto", "portfolio"}) {
    const Json result =
        solve(shelves, "fast-shelves",
              {"--param", "bound=" + std::to_string(optimum), "--recipe", name, "--time", "10m"});
    EXPECT_EQ(result.at("stop"), "optimal");
    EXPECT_EQ(result.at("bound"), optimum);
    EXPECT_EQ(result.at("cost"), optimum);
  }
  EXPECT_EQ(solve(shelves, "shelves", {"--param", "bound=1", "--steps", "50"}).at("stop"), "steps");
  EXPECT_EQ(solve(shelves, "shelves", {"--steps", "50"}).at("bound"), nullptr);
  EXPECT_THAT(run_on(shelves, "shelves", {"--param", "bound=1e6"}).err,
              HasSubstr("gave the bound 1000000, but a feasible solution costs"));
}

TEST_F(Constraints, AProblemNamesItsRecipeUnlessTheUserDoesOrSetsAValue) {
  const auto recipe_with = [&](const std::string& usual, Words words) {
    words.insert(words.end(), {"--param", "recipe=" + usual, "--steps", "50"});
    const Json result = solve(Shelves(6, 1), "shelves", words);
    EXPECT_EQ(result.at("steps"), 50);
    return result.at("recipe");
  };
  EXPECT_EQ(recipe_with("sa", {}), "sa");
  EXPECT_EQ(recipe_with("pipeline: {use: ts}", {}), "shelves");
  EXPECT_EQ(recipe_with("sa", {"--recipe", "ts"}), "ts");
  EXPECT_EQ(recipe_with("sa", {"--set", "start=greedy"}), "auto");
}

TEST_F(Constraints, WrongDeltasEndTheRunLongBeforeItsLimit) {
  const Shelves shelves(12, 1);
  for (const char* fault : {"wrong-cost", "wrong-violation"}) {
    const Finished run =
        run_on(shelves, "fast-shelves", {"--recipe", "ts", "--steps", "1e12"}, fault);
    EXPECT_EQ(run.status, 1);
    EXPECT_THAT(run.err, HasSubstr("gave deltas that add up to"));
    EXPECT_THAT(run_on(shelves, "fast-shelves", {"--recipe", "ts", "--check"}, fault).err,
                HasSubstr("full evaluation gives"));
  }
}

TEST_F(Constraints, TheCheckerFindsEachFault) {
  const auto check = [&](const std::string& fault, const std::string& problem,
                         const std::string& bound = "0") {
    return tabusa(
               {"plugin", "check", plugins() + "/samples.so", "--problem", problem, "--instance",
                scratch.write("instance", Shelves(9, 1, 45).text()), "--param", "bound=" + bound},
               fault)
        .out;
  };
  EXPECT_THAT(check("", "fast-shelves"), HasSubstr(" 0 failed"));
  EXPECT_THAT(check("wrong-violation", "fast-shelves"),
              HasSubstr("FAILED  deltas match full evaluation: the penalised delta"));
  EXPECT_THAT(check("negative", "shelves"),
              HasSubstr("violations must be finite and not negative"));
  EXPECT_THAT(check("harmful-repair", "shelves"), HasSubstr("`repair` takes the violation from"));
  EXPECT_THAT(check("runs-away", "shelves", "1e6"),
              ::testing::AllOf(HasSubstr("FAILED  no solution beats its bound"),
                               HasSubstr("FAILED  weights stay finite")));
}

}  // namespace
}  // namespace tabusa::testing
