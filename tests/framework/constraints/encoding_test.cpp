#include "host/encoding.hpp"

#include "framework/constraints/shelves.hpp"

namespace tabusa::testing {
namespace {

TEST(PartitionDistance, IgnoresTheNamesOfValues) {
  const Solution colours{0, 0, 1, 1, 2, 2, 2};
  EXPECT_EQ(partition_distance(colours, Solution{5, 5, 0, 0, 1, 1, 1}), 0);
  EXPECT_EQ(partition_distance(colours, Solution{5, 0, 0, 0, 1, 1, 1}), 1);
  EXPECT_EQ(partition_distance(colours, Solution(7, 3)), 4);
  EXPECT_EQ(hamming_distance(colours, Solution{5, 5, 0, 0, 1, 1, 1}), 7);
}

using Integers = WithSamples;

TEST_F(Integers, ASolutionFileCountsFromOneAndIsChecked) {
  scratch.write("instance", "2 3  9 9 9  1 3 10 20 30  1 2 1 2");
  const auto eval = [&](const char* solution) {
    return tabusa({"eval", "instance", "--problem", "shelves", "--json", "--solution",
                   scratch.write("solution", solution)});
  };
  EXPECT_EQ(Json::parse(eval("3 1").out).at("cost"), 31);
  EXPECT_THAT(eval("1 3").err,
              HasSubstr("entry 2 of the solution is 3, but it must be from 1 to 2"));
  EXPECT_EQ(eval("0 1").status, 2);
}

TEST_F(Integers, InstancesWithNothingToChooseAreSolved) {
  for (const char* text : {"0 1 5", "2 1 9  1 1 4  1 1 5"}) {
    for (const char* name : {"auto", "ts", "sa", "memetic", "vns"}) {
      const Finished run = tabusa({"solve", scratch.write("instance", text), "--problem",
                                   "fast-shelves", "--recipe", name, "--steps", "1000"});
      EXPECT_EQ(run.status, 0) << name << run.err;
    }
  }
}

TEST_F(Integers, GreedyBeatsChanceWithoutTheProblemsAdvice) {
  const Shelves roomy(30, 1, 100);
  int cheapest = 0;
  for (const std::vector<int>& costs : roomy.costs) cheapest += std::ranges::min(costs);
  EXPECT_EQ(
      solve(roomy, "shelves", {"--recipe", recipe("{use: ts}\nstart: greedy"), "--steps", "0"})
          .at("cost"),
      cheapest);
}

// The library "own-integers" is on the path in all these tests, and its names disturb none.
TEST_F(Integers, ABareNameMeansTheComponentThatFitsTheProblem) {
  const Finished own = tabusa({"solve", scratch.write("empty", "-"), "--problem", "digits",
                               "--recipe", "ts", "--steps", "50", "--json"});
  EXPECT_EQ(Json::parse(own.out).at("solution"), Json(std::vector(5, 10)));
  EXPECT_EQ(own.err, "");

  const Finished qap =
      tabusa({"solve", source_dir() / "configs/examples/grid20.dat", "--recipe",
              recipe("{search: {neighbourhood: swap}}\nstart: random"), "--steps", "50"});
  EXPECT_EQ(qap.status, 0);
  EXPECT_EQ(qap.err, "");
}

TEST_F(Integers, OurComponentsStayOffAnEncodingOfTheSameName) {
  const Finished run =
      tabusa({"solve", scratch.write("empty", "-"), "--problem", "digits", "--recipe", "memetic"});
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, HasSubstr("an encoding of its own"));
}

TEST_F(Integers, AProblemSaysWhatIsValidInAnEncodingOfItsOwn) {
  const auto eval = [&](const char* solution) {
    return tabusa({"eval", scratch.write("empty", "-"), "--problem", "checked-digits", "--solution",
                   scratch.write("solution", solution)});
  };
  EXPECT_EQ(eval("10 11 12 10 11").status, 0);
  EXPECT_EQ(eval("10 11 99999 10 11").status, 2);
  const Finished checked = tabusa({"plugin", "check", plugins() + "/own_integers.so", "--problem",
                                   "digits", "--instance", "empty"});
  EXPECT_THAT(checked.out, HasSubstr("no `is_valid`"));
  EXPECT_THAT(checked.out, HasSubstr(" 0 failed"));
}

}  // namespace
}  // namespace tabusa::testing
