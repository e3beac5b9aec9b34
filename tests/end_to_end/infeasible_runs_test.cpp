// Experiments and tunings in which some runs find no feasible solution.

#include "end_to_end/workspace.hpp"

namespace tabusa::testing {
namespace {

using ::testing::ContainsRegex;

class InfeasibleRuns : public Workspace {
 protected:
  InfeasibleRuns() {
    write("lazy.yaml", "version: 1\npipeline: {use: {recipe: sa, stop: {steps: 1}}}\n");
  }

  const std::string strict = " three.dat --plugin-path $PLUGINS --problem strict --steps 500 ";
};

TEST_F(InfeasibleRuns, LoseInBenchHoweverCheapTheyAre) {
  const Finished both = run("tabusa bench" + strict + "--recipe lazy.yaml --recipe ts --out out");
  EXPECT_EQ(both.status, 0) << both.err;
  EXPECT_THAT(both.out, HasSubstr("ts is better than lazy."));
  EXPECT_THAT(both.out, HasSubstr("No feasible solution was found in 10 runs of lazy."));
  EXPECT_THAT(read("out/summary.csv"),
              ContainsRegex("three,lazy,12,10,,100,,,,,,,0,[^\n]*,0,[0-9.]+\n"));
  EXPECT_THAT(read("out/summary.csv"), ContainsRegex("three,ts,12,10,,100,100,100,0,0,0,0,10,"));
  EXPECT_THAT(read("out/runs.jsonl"), ContainsRegex("\"feasible\":false,\"violation\":[1-9]"));
  EXPECT_THAT(read("out/report.html"), HasSubstr("<td>infeasible</td>"));
  EXPECT_THAT(read("out/report.html"), Not(ContainsRegex("[^a-z](nan|inf)[^a-z]")));

  const Finished none = run("tabusa bench" + strict + "--recipe lazy.yaml --out none");
  EXPECT_EQ(none.status, 0) << none.err;
  EXPECT_THAT(none.out, HasSubstr("0/10"));
}

TEST_F(InfeasibleRuns, CostIraceMoreThanAnyFeasibleOneAndMoreForAGreaterViolation) {
  ASSERT_EQ(
      run("tabusa tune" + strict + "--recipe lazy.yaml --fix start --runs 20 --dry-run --out out")
          .status,
      0);
  const double violation =
      result_of("tabusa solve" + strict + "--recipe lazy.yaml --seed 5", 3)["violation"];
  EXPECT_DOUBLE_EQ(std::stod(run("cd out && ./target-runner 1 1 5 1 0.02").out),
                   1e100 * (1 + violation));
}

}  // namespace
}  // namespace tabusa::testing
