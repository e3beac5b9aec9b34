#include "framework/experiment/lab.hpp"

namespace tabusa::testing {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;

class Tune : public Lab {
 protected:
  Tune() {
    scratch.write(
        "hot.yaml",
        "pipeline: {search: {select: random, accept: {metropolis: {start: 30, end: 10}}}}");
  }

  std::string run_once(const std::string& values) const {
    return run_command(command("1 1 5 2 " + values, {"env", "-C", "out", "./target-runner"})).out;
  }

  const std::string dry = "tune a.dat b.dat --runs 100 --steps 300 --out out --dry-run --recipe ";
};

TEST_F(Tune, FindsEveryTunedParameterOfANestedRecipe) {
  scratch.write("nested.yaml", R"(
pipeline:
  portfolio:
    members:
      - name: "it's mine"
        run:
          sequence:
            stages:
              - use: {recipe: tabusa, stop: {budget: 30%}}
              - search: {tabu: [fifo, fifo, visited]}
)");
  const std::string listed = succeeds(
      dry + "nested.yaml --fix end=0.01 --fix visited --range 0.search.stop.budget=10%:50%");
  const std::string stages = "pipeline.portfolio.members.it's mine.run.sequence.stages.";
  for (const char* path :
       {"0.search.tabu.frequency.recent ", "0.search.accept.metropolis.start ",
        "0.search.stop.budget ", "1.search.tabu.0.fifo.tenure ", "1.search.tabu.1.fifo.tenure "})
    EXPECT_THAT(listed, HasSubstr(stages + path));
  EXPECT_THAT(listed, Not(ContainsRegex("visited|metropolis.end")));
  EXPECT_THAT(text_of("out/untuned.yaml"), HasSubstr("end: 0.01"));
  EXPECT_THAT(run_once("5 0.2 0.25 0.5 1.5"), ::testing::MatchesRegex("[0-9]+\n"));
}

TEST_F(Tune, RescalesWhatIraceWouldRoundAway) {
  succeeds(dry + "sa --fix start --range end=1e-7:1e-5");
  EXPECT_THAT(text_of("out/parameters.txt"), HasSubstr("r,log (0.0100, 1.0000)"));
  const std::string cost = run_once("0.5");
  EXPECT_THAT(succeeds("solve b.dat --recipe sa --steps 300 --seed 5 --json "
                       "--set pipeline.search.accept.metropolis.end=5e-6"),
              HasSubstr("\"cost\":" + cost.substr(0, cost.size() - 1) + ","));
  EXPECT_EQ(run_once("-1"), "Inf\n");
}

TEST_F(Tune, FindsFilesThatParametersNameByRelativePaths) {
  scratch.write("pins.csv", "facility,location\n1,2\n");
  succeeds(dry + "sa --fix start --param fixed=pins.csv");
  const std::string cost = run_once("0.02");
  ASSERT_THAT(cost, ::testing::MatchesRegex("[0-9]+\n"));
  EXPECT_EQ(text_of("out/refused.txt"), "");
}

TEST_F(Tune, ExplainsWhatItCannotDo) {
  refuses(dry + "sa --fix metropolis", "nothing to tune");
  refuses(dry + "sa --fix strat", "It tunes pipeline.search.accept.metropolis.start and");
  refuses(dry + "sa --range start=2:1", "the low end must be below");
  refuses(dry + "sa --range start=-1:1", "must be a number above 0");
  refuses(dry + "sa --range schedule=1:2", "is not a number");
  refuses("tune a.dat --recipe sa --runs 5 --out out", "--runs");
  const Finished without = run_command(
      command("tune a.dat --recipe sa --runs 50 --out out", {"PATH=/nowhere", tabusa_program()}));
  EXPECT_EQ(without.status, 2);
  EXPECT_THAT(without.err, HasSubstr("r-cran-irace"));
  EXPECT_FALSE(std::filesystem::exists(scratch / "out"));
}

TEST_F(Tune, MakesABadRecipeBetterOnUnseenInstances) {
  if (run_command({"sh", "-c", "Rscript -e 'library(irace)'"}).status != 0)
    GTEST_SKIP() << "there is no irace";
  succeeds("tune a.dat b.dat --recipe hot.yaml --runs 60 --steps 1000 --fix end=0.0123 --out out");
  EXPECT_THAT(text_of("out/tuned.yaml"), HasSubstr("end: 0.0123"));
  EXPECT_GT(lines_in("out/runs.txt"), 20);
  EXPECT_LE(lines_in("out/runs.txt"), 60);
  succeeds("validate out/tuned.yaml");

  write_instance("unseen.dat", 16, 3);
  EXPECT_THAT(
      succeeds(
          "bench unseen.dat --recipe hot.yaml --recipe out/tuned.yaml --steps 1000 --out check"),
      HasSubstr("hot-tuned is better than hot."));
}

}  // namespace
}  // namespace tabusa::testing
