// Signals, output files and failing plugins.

#include <sys/stat.h>

#include <csignal>
#include <fstream>
#include <sstream>

#include "end_to_end/workspace.hpp"

namespace tabusa::testing {
namespace {

using ::testing::ContainsRegex;
using Signals = Workspace;
using Output = Workspace;
using Trace = Workspace;
using Failure = Workspace;
using TimeLimit = Workspace;

constexpr auto eval_best = "tabusa eval plant.dat --solution best.sln";

TEST_F(Signals, EndTheRunWithItsResultPrintedAndWritten) {
  for (const auto& [number, recipe] :
       {std::pair(SIGINT, "portfolio"), std::pair(SIGTERM, "auto"), std::pair(SIGINT, "sa")}) {
    std::filesystem::remove(folder / "best.sln");
    Process solving(shell(std::string("exec tabusa solve plant.dat --time 1h --output best.sln "
                                      "--trace trace.csv --json --recipe ") +
                          recipe));
    ASSERT_TRUE(eventually([&] { return exists("best.sln"); }));
    // As `timeout` does.
    solving.signal(number);
    solving.signal(number);
    const Finished finished = solving.wait();
    EXPECT_EQ(finished.status, 128 + number);
    Json result = Json::parse(finished.out);
    EXPECT_EQ(result["stop"], "interrupted");
    plant.confirm(result);
    EXPECT_EQ(result_of(eval_best)["solution"], result["solution"]);
    EXPECT_THAT(read("trace.csv"), ::testing::EndsWith("," + result["cost"].dump() + "\n"));
  }
}

TEST_F(Signals, EndTheRunWhileItReads) {
  ASSERT_EQ(mkfifo((folder / "slow.dat").c_str(), 0600), 0);
  write("best.sln", "from before");
  Process solving(shell("exec tabusa solve slow.dat --output best.sln"));
  // Opening waits for the reader.
  const std::ofstream pipe(folder / "slow.dat");
  solving.signal(SIGINT);
  EXPECT_EQ(solving.wait().status, 128 + SIGINT);
  EXPECT_EQ(read("best.sln"), "from before");
}

TEST_F(Signals, EndARunThatHangsIfTheyAreRepeated) {
  Process solving(
      shell("exec tabusa solve plant.dat --plugin-path $PLUGINS --recipe sa "
            "--set pipeline.search.accept=hangs --time 1h 2>log"));
  ASSERT_TRUE(eventually([&] { return exists("log") && read("log") == "warning: hanging\n"; }));
  const std::jthread insist([&](const std::stop_token& token) {
    for (int count = 0; count < 600 && !token.stop_requested(); ++count) {
      solving.signal(SIGINT);
      std::this_thread::sleep_for(std::chrono::milliseconds(100));
    }
  });
  EXPECT_EQ(solving.wait().status, 128 + SIGINT);
}

TEST_F(Output, SurvivesAKillAndIsGoneOnFromInPlace) {
  Process solving(shell("exec tabusa solve plant.dat --recipe ts --time 1h --output best.sln"));
  ASSERT_TRUE(eventually([&] { return exists("best.sln"); }));
  solving.signal(SIGKILL);
  solving.wait();
  Json saved = result_of(eval_best);
  plant.confirm(saved);
  Json resumed = result_of("tabusa solve plant.dat --steps 3 --start best.sln --output best.sln");
  EXPECT_LE(resumed["cost"], saved["cost"]);
  EXPECT_EQ(result_of(eval_best)["solution"], resumed["solution"]);
}

TEST_F(Output, IsReplacedAsTheBestImproves) {
  ASSERT_EQ(run("tabusa solve plant.dat --steps 1 --output start.sln").status, 0);
  const Process solving(shell(
      "exec tabusa solve plant.dat --recipe ts --time 1h --start start.sln --output best.sln"));
  ASSERT_TRUE(
      eventually([&] { return exists("best.sln") && read("best.sln") != read("start.sln"); }));
  EXPECT_LT(result_of(eval_best)["cost"],
            result_of("tabusa eval plant.dat --solution start.sln")["cost"]);
}

TEST_F(Output, IsCheckedBeforeTheSearch) {
  write("folder/file", "");
  for (const std::string option : {"--output", "--trace"}) {
    const std::string solve = "tabusa solve plant.dat --time 1h " + option;
    expect_refusal(solve + " nowhere/best", "nowhere/best: cannot be written");
    expect_refusal(solve + " folder", "folder: cannot be written");
    expect_refusal(solve + " plant.dat/best", "cannot be written");
    expect_refusal(solve + " ''", option);
  }
}

TEST_F(Output, IsRefusedIfItIsAnInputUnderAnyName) {
  write("outer.yaml", "version: 1\npipeline: {use: inner.yaml}\n");
  write("inner.yaml",
        "version: 1\npipeline: {search: {accept: {slack-from-file: {slack: slack}}}}\n");
  write("slack", "3");
  write("pins.csv", "facility,location\n1,2\n");
  write("start.sln", "3 13\n2 3 1\n");
  write("best-known.csv", "name,n,best_known,optimal\n");
  ASSERT_EQ(run("ln -s three.dat soft && ln three.dat hard").status, 0);
  const std::string before = run("cat *").out;
  const std::string solve =
      "tabusa solve three.dat --steps 5 --plugin-path $PLUGINS --recipe outer.yaml "
      "--param fixed=pins.csv --start start.sln ";
  for (const char* input : {"three.dat", "$PWD/./three.dat", "soft", "hard", "outer.yaml",
                            "inner.yaml", "slack", "pins.csv", "best-known.csv"})
    expect_refusal(solve + "--output " + input, "would overwrite the input");
  expect_refusal(solve + "--trace three.dat", "would overwrite the input");
  expect_refusal(solve + "--trace start.sln", "would overwrite the input");
  expect_refusal(solve + "--trace new --output ./new", "would overwrite the --output file");
  EXPECT_EQ(run("cat *").out, before);
}

TEST_F(Output, OnAFullDiskIsReportedAndTheResultStillPrinted) {
  const Finished device = run("tabusa solve plant.dat --steps 50 --output /dev/full --json");
  EXPECT_EQ(device.status, 1);
  EXPECT_THAT(device.err, HasSubstr("error: /dev/full: cannot be written: no space left"));
  plant.confirm(Json::parse(device.out));

  write("full/best.sln", "from before");
  const Finished file =
      run("(ulimit -f 0; tabusa solve plant.dat --time 300ms --output full/best.sln --json 2>&3 "
          ") 3> >(cat >&2) | cat; status=$?; wait; exit $status");
  EXPECT_EQ(file.status, 1);
  plant.confirm(Json::parse(file.out));
  EXPECT_EQ(run("ls -A full; cat full/best.sln").out, "best.sln\nfrom before");
}

TEST_F(Output, GoesDownAPipeOnce) {
  const Finished finished =
      run("tabusa solve three.dat --time 300ms --output >(cat >copy); wait $!");
  EXPECT_EQ(finished.status, 0);
  EXPECT_EQ(result_of("tabusa eval three.dat --solution copy")["cost"], 13);
}

TEST_F(Output, WarnsOfAStartWhoseStatedCostIsWrong) {
  write("start.sln", "3 1\n3 1 2\n");
  const Finished finished = run("tabusa solve three.dat --steps 50 --start start.sln --json");
  EXPECT_EQ(finished.status, 0);
  EXPECT_THAT(finished.err, HasSubstr("warning: start.sln: it states the cost 1, but"));
  EXPECT_EQ(Json::parse(finished.out)["cost"], 13);
  EXPECT_EQ(run("tabusa solve three.dat --steps 50 --start start.sln --quiet").err, "");
}

TEST_F(Trace, ListsEachImprovementDownToTheResult) {
  write("named.yaml",
        "version: 1\npipeline: {portfolio: {members: [{name: =ts, run: {use: ts}}]}}");
  Json result = result_of("tabusa solve plant.dat --recipe named.yaml --steps 300 --trace t.csv");
  std::string text = read("t.csv");
  ASSERT_THAT(text, ::testing::StartsWith("seconds,steps,member,cost\n"));
  std::ranges::replace(text, ',', ' ');
  std::istringstream rows(text.substr(text.find('\n')));
  struct Row {
    double seconds = 0, steps = -1, cost = 1e300;
  } last, next;
  int count = 0;
  for (std::string member; rows >> next.seconds >> next.steps >> member >> next.cost; ++count) {
    EXPECT_GE(next.seconds, last.seconds);
    EXPECT_GT(next.steps, last.steps);
    EXPECT_EQ(member, "'=ts");
    EXPECT_LT(next.cost, last.cost);
    last = next;
  }
  EXPECT_GT(count, 5);
  EXPECT_EQ(result["cost"], last.cost);
  EXPECT_NEAR(result["seconds_to_best"], last.seconds, 2e-6);
}

TEST_F(Failure, OfOneMemberLeavesTheOthersToFinish) {
  const Finished finished =
      run("tabusa solve plant.dat --plugin-path $PLUGINS --recipe portfolio --steps 1000 --json "
          "--set pipeline.portfolio.members.sa.run.search.accept=gives-up --output best.sln");
  EXPECT_EQ(finished.status, 1);
  EXPECT_THAT(finished.err,
              ContainsRegex("^error: sa: .*troublesome/gives-up.*out of patience\n$"));
  Json result = Json::parse(finished.out);
  plant.confirm(result);
  EXPECT_EQ(result["members"][0]["steps"], 1000);
  EXPECT_EQ(result["members"][2]["steps"], 1000);
  ASSERT_EQ(result["failures"].size(), 1);
  EXPECT_EQ(result["failures"][0]["member"], "sa");
  EXPECT_EQ(result_of(eval_best)["cost"], result["cost"]);
}

TEST_F(Failure, OfTheOnlySearchStillGivesItsBest) {
  const std::string solve =
      "tabusa solve plant.dat --plugin-path $PLUGINS --recipe sa --steps 1000 "
      "--set pipeline.search.accept=gives-up";
  Json result = result_of(solve, 1);
  EXPECT_EQ(result["stop"], nullptr);
  plant.confirm(result);
  EXPECT_THAT(run(solve).out, ContainsRegex("Failed +sa: .*out of patience"));
}

TEST_F(Failure, OfDeltasIsFoundByCheck) {
  write("nine", "9");
  for (const std::string recipe : {"ts", "sa"}) {
    const std::string solve =
        "tabusa solve nine --plugin-path $PLUGINS --problem sorting --steps 200 --recipe " + recipe;
    EXPECT_EQ(run(solve + " --check").status, 0);
    const Finished checked = run(solve + " --param error=-1 --check");
    EXPECT_EQ(checked.status, 1);
    EXPECT_THAT(checked.err, ContainsRegex("troublesome/sorting.* where a full evaluation gives"));
    const Finished unchecked = run(solve + " --param error=-1");
    EXPECT_EQ(unchecked.status, 1);
    EXPECT_THAT(unchecked.err, ContainsRegex("troublesome/sorting.* deltas that add up to"));
  }
  plant.confirm(result_of("tabusa solve plant.dat --recipe portfolio --steps 30 --check"));
}

TEST_F(Failure, OfDeltasCannotSpoilASolutionThatIsGoneOnFromInPlace) {
  write("nine", "9");
  write("best.txt", "9 8 7 6 5 4 3 2 1\n");
  EXPECT_EQ(run("tabusa solve nine --plugin-path $PLUGINS --problem sorting --param error=-1000 "
                "--recipe sa --steps 21 --start best.txt --output best.txt")
                .status,
            1);
  EXPECT_EQ(read("best.txt"), "9 8 7 6 5 4 3 2 1\n");
}

TEST_F(TimeLimit, CountsReadingAndStillGivesASolution) {
  Json result = result_of("tabusa solve <(sleep 1; cat plant.dat) --recipe ts --time 1ms");
  plant.confirm(result);
  EXPECT_EQ(result["stop"], "time");
  EXPECT_EQ(result["steps"], 0);
}

}  // namespace
}  // namespace tabusa::testing
