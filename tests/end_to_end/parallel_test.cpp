// The same result on any number of threads and ranks, and on any instruction set.

#include <csignal>

#include "end_to_end/workspace.hpp"

namespace tabusa::testing {
namespace {

using ::testing::ContainsRegex;
using Threads = Workspace;

constexpr auto mixed_recipe = R"(version: 1
pipeline:
  portfolio:
    share: {topology: all, rounds: 7}
    members:
      - {name: sa, copies: 2, run: {use: sa}}
      - {name: ts, run: {use: ts}}
      - name: bred
        run: {population: {size: 4, run: {use: {recipe: ts, stop: {steps: 30}}}}}
      - {name: inner, run: {use: cooperative}}
)";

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
  const Json result = result_of("tabusa solve plant.dat --recipe crowd.yaml --threads 2 --time 1s");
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

class Ranks : public Workspace {
 protected:
  void SetUp() override {
    if (!std::filesystem::exists(build_dir() / "bin/tabusa-mpi")) GTEST_SKIP() << "needs MPI";
    write("mixed.yaml", mixed_recipe);
    std::filesystem::create_directory(folder / "empty");
  }

  // Rank 0 works in the workspace. The others work in an empty folder, so they have no files.
  static std::string on_ranks(int count, const std::string& arguments,
                              const std::string& for_rank_0 = "") {
    // Open MPI never frees some of its memory.
    std::string line =
        "ASAN_OPTIONS=detect_leaks=0 exec mpirun --allow-run-as-root --oversubscribe "
        "--bind-to none --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo "
        "--mca odls_base_sigkill_timeout 0 --timeout 300 --quiet -n 1 tabusa-mpi ";
    line += arguments + " " + for_rank_0;
    if (count > 1)
      line += " : -n " + std::to_string(count - 1) + " -wdir $PWD/empty tabusa-mpi " + arguments;
    return line;
  }

  void expect_as_without_mpi(int count, const std::string& arguments, int status = 0) const {
    const Finished spread = run(on_ranks(count, arguments + " --threads 2 --json"));
    EXPECT_EQ(spread.status, status) << spread.err;
    const Json result = Json::parse(spread.out);
    EXPECT_EQ(result.at("ranks"), count);
    EXPECT_EQ(essence(result), essence(result_of("tabusa " + arguments, status))) << count;
  }
};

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
  EXPECT_THAT(spread.err, ::testing::MatchesRegex("warning: only a portfolio[^\n]*\n"));
  EXPECT_EQ(essence(Json::parse(spread.out)), essence(result_of("tabusa " + solve)));
}

TEST_F(Ranks, ShareUnderATimeLimitAndPrintOnePlainSummary) {
  const Finished spread = run(on_ranks(2, "solve plant.dat --recipe cooperative --time 500ms"));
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

TEST_F(Ranks, AllEndWithTheResultIfOneIsInterrupted) {
  // Each rank notes its process id and then becomes the program.
  write("noting", "echo $$ >" + folder / "rank" + "$OMPI_COMM_WORLD_RANK; exec \"$@\"");
  std::string line =
      on_ranks(2, "solve plant.dat --recipe cooperative --time 1h --output best.sln --json");
  line.insert(line.rfind("tabusa-mpi"), "sh $PWD/noting ");
  Process solving(shell(line));
  ASSERT_TRUE(eventually([&] { return exists("best.sln"); }));
  kill(std::stoi(read("rank1")), SIGTERM);
  const Finished finished = solving.wait();
  EXPECT_EQ(finished.status, 128 + SIGTERM);
  Json result = Json::parse(finished.out);
  EXPECT_EQ(result["stop"], "interrupted");
  EXPECT_EQ(result_of("tabusa eval plant.dat --solution best.sln")["cost"], result["cost"]);
}

}  // namespace
}  // namespace tabusa::testing
