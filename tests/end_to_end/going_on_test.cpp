// Faults around a command that must not stop it.

#include "end_to_end/workspace.hpp"

namespace tabusa::testing {
namespace {

using ::testing::ContainsRegex;
using FatalLibrary = Workspace;
using Threads = Workspace;
using Sharing = Workspace;

TEST_F(FatalLibrary, StopsOnlyCommandsThatNeedIt) {
  write("needs.yaml", "version: 1\nplugins: [fatal]\npipeline: {use: ts}\n");
  for (const std::string moment : {"constructor", "entry", "exit"}) {
    const std::string tabusa = "FATAL=" + moment + " TABUSA_PLUGIN_PATH=$PLUGINS/fatal tabusa ";
    EXPECT_EQ(result_of(tabusa + "solve three.dat --steps 50")["cost"], 13);
    EXPECT_THAT(result_of(tabusa + "list")["broken_libraries"].dump(),
                ContainsRegex("fatal.so: while it was being loaded, it (crashed|ended)"));
    const Finished needing = run(tabusa + "solve three.dat --steps 50 --recipe needs.yaml");
    EXPECT_EQ(needing.status, 2);
    EXPECT_THAT(needing.err, HasSubstr("fatal.so: while it was being loaded"));
  }
}

// Threads' stacks are as large as the limit says, so only so many fit into the address space.
TEST_F(Threads, ThatCannotBeStartedAreDoneWithout) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "AddressSanitizer needs all the address space";
#endif
  const std::string solve = "tabusa solve plant.dat --recipe memetic --steps 20000 --threads 64";
  const Json expected = essence(result_of(solve));
  for (const std::string stack : {"100000", "2000000"}) {
    const std::string limits = "ulimit -v 1000000 -s " + stack + " && ";
    const Finished finished = run(limits + solve + " --json");
    ASSERT_EQ(finished.status, 0) << finished.err;
    EXPECT_THAT(finished.err, HasSubstr("cannot start 64 threads"));
    EXPECT_LT(Json::parse(finished.out)["threads"], 10);
    EXPECT_EQ(essence(Json::parse(finished.out)), expected);

    const std::string setting = std::string(limits).append("export out=").append(stack);
    const Finished bench =
        run(setting +
            "; tabusa bench plant.dat --recipe ts --steps 50 --seeds 20 --threads 16 "
            "--out $out && wc -l $out/runs.jsonl");
    EXPECT_THAT(bench.out, HasSubstr("20 " + stack + "/runs.jsonl")) << bench.err;
  }
}

TEST_F(Sharing, InARingOfOneMemberDrawsAWarning) {
  write("ring.yaml",
        "version: 1\npipeline: {portfolio: {share: {topology: ring}, members: "
        "[{name: ts, run: {use: ts}}]}}\n");
  const std::string solve = "tabusa solve three.dat --recipe ring.yaml --steps 50";
  const Finished alone = run(solve);
  EXPECT_EQ(alone.status, 0);
  EXPECT_THAT(alone.err, ContainsRegex("^warning: ring.yaml:2:.*this ring has one member"));
  EXPECT_EQ(run(solve + " --set pipeline.portfolio.members.ts.copies=2").err, "");
}

}  // namespace
}  // namespace tabusa::testing
