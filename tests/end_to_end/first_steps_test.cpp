// What a newcomer meets first.

#include "workspace.hpp"

namespace tabusa::testing {
namespace {

using FirstSteps = Workspace;

TEST_F(FirstSteps, OnlyTheDefaultWithoutALimitEndsEarly) {
  const Json result = result_of("tabusa solve three.dat");
  EXPECT_EQ(result["stop"], "stall");
  EXPECT_EQ(result["cost"], 13);
  EXPECT_EQ(result["steps"], result["stages"][0]["steps"]);
  EXPECT_THAT(run("tabusa solve three.dat").out, HasSubstr("To search longer, add --time"));
  EXPECT_EQ(result_of("tabusa solve three.dat --time 400ms")["stop"], "time");
  EXPECT_EQ(result_of("tabusa solve three.dat --steps 5000")["stop"], "steps");
  EXPECT_EQ(result_of("tabusa solve three.dat --target 12")["stop"], "time");
}

TEST_F(FirstSteps, ATimeWithoutAUnitIsInSeconds) {
  EXPECT_THAT(run("tabusa solve three.dat --time 0.05 --verbose").err, HasSubstr("time: 0.05s"));
  expect_refusal("tabusa solve three.dat --time -1", "--time");
}

TEST_F(FirstSteps, AReplayThatWouldGainNothingIsPointedOut) {
  write("best.sln", "2 3 1\n");
  write("poor.sln", "1 2 3\n");
  EXPECT_THAT(run("tabusa solve three.dat --start best.sln --steps 50").err, HasSubstr("--seed"));
  EXPECT_EQ(run("tabusa solve three.dat --start poor.sln --steps 50").err, "");
  EXPECT_EQ(run("tabusa solve three.dat --start best.sln --time 20ms").err, "");
}

TEST_F(FirstSteps, TheShellCompletesCommandsOptionsAndNames) {
  const auto completed = [&](const std::string& words) {
    return run("source <(tabusa completion bash); COMP_WORDS=(tabusa " + words +
               "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _tabusa; echo ${COMPREPLY[*]}")
        .out;
  };
  EXPECT_EQ(completed("so"), "solve\n");
  EXPECT_EQ(completed("--quiet plugin ch"), "check\n");
  EXPECT_EQ(completed("solve a.dat --pi"), "--picture\n");
  EXPECT_EQ(completed("solve a.dat --recipe temp"), "tempering\n");
  EXPECT_EQ(completed("example work"), "workshop\n");
  EXPECT_EQ(completed("solve --output ''"), "\n");
  expect_refusal("tabusa completion csh", "bash or zsh");
}

TEST_F(FirstSteps, TheManPageHasEveryCommandWithItsOptions) {
  const std::string page = run("tabusa manual").out;
  for (const char* part :
       {"tabusa solve FILE...", "tabusa plugin check", R"(\-\-keep\-distance D)"})
    EXPECT_THAT(page, HasSubstr(part));
}

}  // namespace
}  // namespace tabusa::testing
