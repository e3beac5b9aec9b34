// No command destroys a file that the user did not mean to replace.

#include "end_to_end/workspace.hpp"

namespace tabusa::testing {
namespace {

using Options = Workspace;
using Replacing = Workspace;
using OutFolder = Workspace;

constexpr auto bench = "tabusa bench plant.dat --recipe ts --steps 20 --out out --seeds ";
constexpr auto tune = "tabusa tune plant.dat --recipe sa --steps 20 --runs 20 --dry-run --out out";

TEST_F(Options, WrittenWithAnEqualsSignNeverTakeTheNextWord) {
  write("f.csv", "mine");
  for (const std::string option : {"--output", "--trace", "--param", "--plugin-path", "--seed"})
    expect_refusal("tabusa solve --steps 1 " + option + "= f.csv three.dat", option + " needs");
  expect_refusal("tabusa bench --out= f.csv three.dat --recipe ts", "--out needs a value");
  expect_refusal("tabusa plugin new --out= f.csv", "--out needs a value");
  EXPECT_EQ(read("f.csv"), "mine");
  EXPECT_EQ(result_of("tabusa solve --steps=50 --output=best= three.dat")["cost"], 13);
  EXPECT_TRUE(exists("best="));
}

TEST_F(Replacing, ThePublishedSolutionWithAWorseOneKeepsACopy) {
  const std::string solve = "tabusa solve plant.dat --recipe ts --output ./plant.sln --steps ";
  const Json best = result_of(solve + "5000")["cost"];
  const std::string published = read("plant.sln");
  // Matching it loses nothing.
  EXPECT_EQ(run(solve + "5000").err, "");
  EXPECT_FALSE(exists("plant.kept-1.sln"));

  write("plant.kept-1.sln", "taken");
  const Finished worse = run(solve + "1");
  EXPECT_EQ(worse.status, 0);
  EXPECT_THAT(worse.err, HasSubstr(best.dump() + ", which is now kept as ./plant.kept-2.sln"));
  EXPECT_EQ(read("plant.kept-2.sln"), published);
  EXPECT_EQ(read("plant.kept-1.sln"), "taken");
  EXPECT_GT(result_of("tabusa eval plant.dat --solution plant.sln")["cost"], best);

  const std::string lowest = read("plant.sln");
  EXPECT_THAT(run(solve + "500 --param maximise=true").err, HasSubstr("cannot be compared"));
  EXPECT_EQ(read("plant.kept-3.sln"), lowest);
}

TEST_F(Replacing, AFileWithOtherHardLinksDrawsAWarning) {
  write("best.sln", "old");
  const std::string solve = "tabusa solve three.dat --steps 5 --output best.sln";
  EXPECT_THAT(run("ln best.sln twin && " + solve).err, HasSubstr("best.sln had other hard links"));
  EXPECT_EQ(read("twin"), "old");
  EXPECT_EQ(run(solve).err, "");
}

TEST_F(OutFolder, KeepsTheUsersOwnFiles) {
  ASSERT_EQ(run(std::string(bench) + "1 && mv out runs").status, 0);
  for (const std::string name : {"summary.csv", "report.html"}) {
    write("out/" + name, "mine");
    EXPECT_THAT(run(std::string(bench) + "1").err, HasSubstr(name + " would be overwritten"));
    EXPECT_FALSE(exists("out/runs.jsonl"));
    expect_refusal("tabusa report runs --out out", name + " would be overwritten");
    EXPECT_EQ(run("cat out/*; rm -r out").out, "mine");
  }
  for (const std::string name : {"parameters.txt", "instances.txt", "runs.txt", "untuned.yaml"}) {
    write("out/" + name, "mine");
    expect_refusal(tune, name + " would be overwritten");
    EXPECT_EQ(run("cat out/*; rm -r out").out, "mine");
  }
  write("out/charts/gaps.svg", "mine");
  EXPECT_EQ(run(std::string(bench) + "1").status, 2);
  EXPECT_EQ(read("out/charts/gaps.svg"), "mine");
}

TEST_F(OutFolder, HasItsGeneratedFilesReplacedUnlessTheyWereEdited) {
  for (const char* before : {"true", "true", "rm out/.tabusa-files"}) {
    const Finished finished = run(std::string(before) + " && " + bench + "2 && " + tune);
    ASSERT_EQ(finished.status, 0) << finished.err;
  }
  run("echo my note | tee -a out/summary.csv out/parameters.txt");
  expect_refusal(std::string(bench) + "3", "summary.csv would be overwritten, and it has been");
  expect_refusal(tune, "parameters.txt would be overwritten, and it has been changed");
}

TEST_F(OutFolder, KeepsAnInputThatAnEarlierTuningWrote) {
  ASSERT_EQ(run(tune).status, 0);
  expect_refusal("tabusa tune plant.dat --recipe out/untuned.yaml --runs 20 --dry-run --out out",
                 "would overwrite the input out/untuned.yaml");
}

}  // namespace
}  // namespace tabusa::testing
