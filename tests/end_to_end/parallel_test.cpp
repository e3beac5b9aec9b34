// The same result on any number of threads and ranks, and on any instruction set.

#include <csignal>

#include "end_to_end/ranks.hpp"

namespace tabusa::testing {
namespace {

using ::testing::ContainsRegex;
using Threads = Workspace;

TEST_F(Threads, MakeNoDifferenceUnderAStepLimit) {
  write("mixed.yaml", mixed_recipe);
  for (const std::string recipe : {"portfolio", "cooperative", "mixed.yaml"}) {
    const std::string solve = "tabusa solve plant.dat --steps 1500 --recipe " + recipe;
    const Json alone = essence(result_of(solve + " --threads 1"));
    plant.confirm(alone);
    EXPECT_EQ(essence(result_of(solve + " --threads 2")), alone) << recipe;
    EXPECT_EQ(essence(result_of(solve + " --threads 4")), alone) << recipe;
    EXPECT_NE(result_of(solve + " --seed 2")["members"], alone["members"]) << recipe;
  }
}

TEST_F(Threads, ShowWhatSharingDid) {
  const auto total = [&](const std::string& recipe, const char* field) {
    const Json result = result_of("tabusa solve plant.dat --steps 1500 --recipe " + recipe);
    int sum = 0;
    for (const Json& member : result.at("members")) sum += member.at(field).get<int>();
    return sum;
  };
  // Each of four members passes its best on after all but the last of twenty rounds.
  EXPECT_EQ(total("cooperative", "sent"), 4 * 19);
  EXPECT_GT(total("cooperative", "adopted"), 0);
  EXPECT_EQ(total("portfolio", "sent"), 0);
}

TEST_F(Threads, GiveEveryMemberATurnUnderATimeLimit) {
  write("crowd.yaml",
        "version: 1\npipeline: {portfolio: {members: [{copies: 64, run: {use: sa}}]}}");
  const Json result = result_of("tabusa solve plant.dat --recipe crowd.yaml --threads 2 --time 3s");
  ASSERT_EQ(result.at("members").size(), 64);
  for (const Json& member : result.at("members")) EXPECT_GT(member.at("steps"), 0) << member;
}

TEST_F(Threads, DefaultToTheCoresThatMayBeUsed) {
  const std::string one_core = "taskset -c " + std::to_string(sched_getcpu());
  EXPECT_EQ(result_of(one_core + " tabusa solve three.dat --steps 1")["threads"], 1);
}

TEST_F(Threads, GiveTheSameResultOnEveryInstructionSet) {
  const std::string solve = " tabusa solve plant.dat --recipe portfolio --steps 1500";
  const Json scalar = result_of("TABUSA_SIMD=scalar" + solve);
  EXPECT_THAT(scalar["simd"].get<std::string>(), Not(ContainsRegex("AVX|SSE")));
  for (const std::string cap : {"sse4", "avx2", "avx512"})
    EXPECT_EQ(essence(result_of(("TABUSA_SIMD=" + cap).append(solve))), essence(scalar)) << cap;
}

TEST_F(Ranks, GiveTheResultOfOneProcess) {
  for (const int count : {1, 2, 3})
    expect_as_without_mpi(count, "solve plant.dat --recipe mixed.yaml --steps 1500");
}

TEST_F(Ranks, RaceAndKeepAlternativesAsOneProcessDoes) {
  expect_as_without_mpi(
      3,
      "solve plant.dat --recipe mixed.yaml --steps 1500 --keep 4 --keep-distance 0.3n "
      "--set pipeline.portfolio.share=null --set pipeline.portfolio.race.rounds=5");
}

TEST_F(Ranks, StopAtATargetAsOneProcessDoesEvenIfSomeHaveNoMember) {
  const std::string solve =
      "solve plant.dat --recipe portfolio --steps 1e6 --target " +
      result_of("tabusa solve plant.dat --recipe ts --steps 500")["cost"].dump();
  expect_as_without_mpi(4, solve);
}

TEST_F(Ranks, GetEveryFileFromRankZero) {
  write("pins.csv", "facility,location\n1,2\n");
  write("slack", "300");
  const std::string instance = "solve plant.dat --param fixed=pins.csv ";
  ASSERT_EQ(run("tabusa " + instance + "--steps 1 --output start.sln").status, 0);
  expect_as_without_mpi(
      2, instance +
             "--start start.sln --recipe portfolio --steps 500 --plugin-path $PLUGINS --set "
             "'pipeline.portfolio.members.sa.run.search.accept={slack-from-file: {slack: slack}}'");
}

TEST_F(Ranks, CarryOnWhenAMemberOnAnotherRankFails) {
  expect_as_without_mpi(2,
                        "solve plant.dat --recipe cooperative --steps 3000 --plugin-path $PLUGINS "
                        "--set pipeline.portfolio.members.sa.run.search.accept=gives-up",
                        1);
}

TEST_F(Ranks, LeaveAnyOtherPipelineToRankZero) {
  const std::string solve = "solve plant.dat --recipe ts --steps 500";
  const Finished spread = run(on_ranks(2, solve + " --json"));
  EXPECT_EQ(spread.status, 0);
  EXPECT_THAT(spread.err, ::testing::MatchesRegex("warning: only islands or a portfolio[^\n]*\n"));
  EXPECT_EQ(essence(Json::parse(spread.out)), essence(result_of("tabusa " + solve)));
}

TEST_F(Ranks, ShareUnderATimeLimitAndPrintOnePlainSummary) {
  const Finished spread = run(on_ranks(2, "solve plant.dat --recipe cooperative --time 3s"));
  EXPECT_EQ(spread.status, 0);
  EXPECT_THAT(spread.out, ContainsRegex("2 ranks.*adopted.*at the time limit.*Cost +[0-9]+,"));
  EXPECT_EQ(spread.out.rfind("Instance"), 0);
}

TEST_F(Ranks, AllEndWithOneMessageOnBadInput) {
  write("short.dat", "3  0 5 0 0 0 2 1 0 0  0 4 8");
  expect_refusal(on_ranks(3, "solve missing.dat"), "missing.dat");
  expect_refusal(on_ranks(2, "solve short.dat"), "short.dat");
  expect_refusal(on_ranks(2, "solve plant.dat --sed 3"), "--sed");
}

TEST_F(Ranks, AllEndWithOneMessageIfOneLacksAPlugin) {
  expect_refusal(on_ranks(3,
                          "solve plant.dat --recipe portfolio --time 1h "
                          "--set pipeline.portfolio.members.sa.run.search.accept=gives-up",
                          "--plugin-path $PLUGINS"),
                 "rank 1: no plugin library is called \"troublesome\"");
}

TEST_F(Ranks, AllWorkOnTheDefaultRecipe) {
  const Json timed =
      Json::parse(run(on_ranks(3, "solve plant.dat --time 4s --threads 2 --json")).out);
  plant.confirm(timed);
  ASSERT_EQ(timed.at("members").size(), 6);
  for (const Json& island : timed.at("members")) EXPECT_GT(island.at("steps"), 0);
  for (const int count : {2, 3}) expect_as_without_mpi(count, "solve plant.dat --steps 3001");
}

TEST_F(Ranks, RefuseDifferentBuildsOfAPlugin) {
  ASSERT_EQ(run("mkdir own empty/own && cp $PLUGINS/troublesome.so own && cp own/* empty/own && "
                "echo >>empty/own/troublesome.so")
                .status,
            0);
  write("giving.yaml", "pipeline: {search: {accept: gives-up}}\nstop: {steps: 50}");
  for (const std::string command : {"solve plant.dat", "bench plant.dat --out runs"}) {
    expect_refusal(on_ranks(2, command + " --recipe giving.yaml --plugin-path own --quiet"),
                   "rank 1 has another build of the plugin \"troublesome\"");
  }
  EXPECT_EQ(run(on_ranks(2, "solve plant.dat --steps 50 --plugin-path own")).status, 0);
}

// Rank 1 shows itself in a run's record by its instructions.
TEST_F(Ranks, GiveEachRecipeTheSameMachinesInAnExperiment) {
  std::string line = on_ranks(
      2, "bench plant.dat --recipe ts --recipe sa --steps 3000 --seeds 6 --threads 1 --out runs");
  line.insert(line.rfind("tabusa-mpi"), "env TABUSA_SIMD=scalar ");
  ASSERT_EQ(run(line).status, 0);
  std::map<std::string, std::map<int, std::string>> machines;
  std::istringstream records(read("runs/runs.jsonl"));
  for (std::string record; std::getline(records, record);) {
    const Json one = Json::parse(record);
    machines[one.at("recipe")][one.at("seed")] = one.at("simd");
  }
  EXPECT_EQ(machines["ts"].size(), 6);
  EXPECT_EQ(machines["ts"], machines["sa"]);
  EXPECT_EQ(machines["ts"][2], "scalar");
}

TEST_F(Ranks, AllEndWithTheResultIfOneIsInterrupted) {
  for (const std::string recipe : {"cooperative", "ts"}) {
    const Finished finished = interrupt_rank_1(
        "solve plant.dat --time 1h --output best.sln --json --recipe " + recipe, "best.sln");
    Json result = Json::parse(finished.out);
    EXPECT_EQ(result["stop"], "interrupted");
    EXPECT_EQ(result_of("tabusa eval plant.dat --solution best.sln")["cost"], result["cost"]);
    std::filesystem::remove(folder / "best.sln");
  }
}

TEST_F(Ranks, GoOnExactlyFromACheckpointOfOtherRanks) {
  for (const std::string method :
       {"--recipe mixed.yaml --steps 2e5 --keep 3", "--steps 1e6", "--recipe ts --steps 1e6"}) {
    const std::string solve = "solve plant.dat --quiet " + method;
    const std::string saving = solve + " --checkpoint saved --checkpoint-every 5ms";
    interrupt_rank_1(saving, "saved");
    EXPECT_EQ(essence(Json::parse(run(on_ranks(3, solve + " --checkpoint saved --json")).out)),
              essence(result_of("tabusa " + solve)))
        << method;
    std::filesystem::remove(folder / "saved");
  }
}

}  // namespace
}  // namespace tabusa::testing
