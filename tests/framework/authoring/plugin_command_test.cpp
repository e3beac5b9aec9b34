#include <gmock/gmock.h>

#include <map>

#include "support/process.hpp"

namespace tabusa::testing {
namespace {

namespace fs = std::filesystem;
using ::testing::HasSubstr;
using ::testing::Not;

fs::path faulty_library() { return build_dir() / "tests/faulty/build/faulty.so"; }

Finished check_faulty(const std::string& kind, const std::string& fault,
                      std::vector<std::string> options = {},
                      const fs::path& library = faulty_library()) {
  options.insert(options.begin(), {"env", "FAULTY_KIND=" + kind, "FAULT=" + fault, tabusa_program(),
                                   "plugin", "check", library});
  return run_command(options);
}

Finished check_on_instance(const std::string& kind, const std::string& fault) {
  const Scratch scratch;
  if (kind != "problem") return check_faulty(kind, fault);
  return check_faulty(kind, fault, {"--instance", scratch.write("instance", "ones 12\n")});
}

struct Fault {
  const char *kind, *name;
  // What follows "FAILED" in the report.
  const char* finding;
};

void PrintTo(const Fault& fault, std::ostream* out) { *out << fault.kind << '/' << fault.name; }

constexpr Fault faults[]{
    {"acceptance", "crash-on-load", "loads: it crashed with signal 6"},
    {"acceptance", "unknown-trait", "descriptor and defaults: it has the traits 0x40"},
    {"acceptance", "crash", "answers keep to its traits: it crashed with signal 11"},
    {"acceptance", "exit", "answers keep to its traits: it ended the process with status 0"},
    {"acceptance", "throw",
     R"(answers keep to its traits: the acceptance criterion "faulty/criterion" failed: out of ideas)"},
    {"acceptance", "crash-in-rare-mode",
     "is created and destroyed: it crashed with signal 11 (Segmentation fault), on a permutation "
     "test problem of size 13 with mode=rare"},
    {"acceptance", "crash-when-tiny",
     "is created and destroyed: it crashed with signal 6 (Aborted), on a permutation test problem "
     "of size 1\n"},
    {"acceptance", "nan", "answers keep to its traits: the highest acceptable cost of step 0 is"},
    {"acceptance", "claims-steady", "answers keep to its traits: it claims TABUSA_TRAIT_STEADY"},
    {"acceptance", "claims-improving", "answers keep to its traits: it claims TABUSA_TRAIT_IMPR"},
    {"acceptance", "batches", "batches make no difference"},
    {"acceptance", "unpaced", "reads only what its traits ask for"},
    {"acceptance", "ignores-seed", "same seed, same behaviour: two objects"},
    {"acceptance", "static", "two objects on two threads: two objects that take turns"},
    {"acceptance", "thread-local", "two objects on two threads: two objects that take turns"},
    {"tabu", "never-forgets", "same seed, same behaviour: an object that starts over"},
    {"tabu", "judging-changes", "batches make no difference"},
    {"tabu", "unclaimed-hash", "reads only what its traits ask for"},
    {"tabu", "demands-too-much", "verdicts and proposals are in range: it demands the attribute"},
    {"tabu", "draws-too-high", "verdicts and proposals are in range: it draws the move"},
    {"tabu", "bans-too-much", "verdicts and proposals are in range: its table of bans rules out"},
    {"tabu", "saves-too-little", "goes on exactly from a checkpoint: a restored object answers"},
    {"tabu", "restores-less",
     R"(goes on exactly from a checkpoint: the tabu memory "faulty/memory" restores less)"},
    {"neighbourhood", "too-few", "numbers its moves: it claims TABUSA_ALL_MOVES with 6 of the 13"},
    {"neighbourhood", "out-of-order", "numbers its moves: it claims TABUSA_ALL_MOVES, but move 1"},
    {"neighbourhood", "follows-secretly", "numbers its moves: its moves depend on the solution"},
    {"neighbourhood", "unused-number", "numbers its moves: move 0 is (0, 1, 0, 0)"},
    {"neighbourhood", "invalid", "moves keep solutions valid: the move (0, 0, 0, 0)"},
    {"neighbourhood", "does-nothing", "moves keep solutions valid: its move (0, 0, 0, 0) is not"},
    {"neighbourhood", "wrong-attribute", "attributes match moves: the move"},
    {"neighbourhood", "unlisted-change", "attributes match moves: it claims TABUSA_ALL_CHANGES"},
    {"neighbourhood", "wrong-move-making", "finds moves by attribute"},
    {"perturbation", "invalid", "gives valid solutions"},
    {"perturbation", "gives-up", "gives one when asked to stop"},
    {"perturbation", "own-stream", "depends on its arguments alone"},
    {"perturbation", "shared-scratch", "two objects on two threads: two objects that run at once"},
    {"stage", "idle", R"(asks for sound jobs: the stage "faulty/restarts" asked for nothing)"},
    {"stage", "wrong-child", R"(asks for sound jobs: the stage "faulty/restarts" named a child)"},
    {"stage", "endless", "finishes, as its trait says"},
    {"stage", "cannot-adopt", "goes on after adopting a solution"},
    {"stage", "never-forgets", "same seed, same behaviour: an object that starts over"},
    {"stage", "saves-too-little", "goes on exactly from a checkpoint"},
    {"problem", "moody", "loads and evaluates: one solution gets different costs"},
    {"problem", "writes-inverse", "reads the solutions that it writes"},
    {"problem", "throws-on-damage", "refuses damaged files"},
    {"problem", "far-from-itself", "extensions: the distance of a solution from itself"},
    {"problem", "wrong-delta", "deltas match full evaluation: the delta of the flip (7, 0, 0, 0)"},
    {"problem", "leaves-out", "deltas match full evaluation: the delta of the flip (1, 0, 0, 0)"},
    {"problem", "stale", "deltas match full evaluation"},
    {"problem", "lazy-reset", "deltas match full evaluation"},
    {"problem", "rounds-by-batch", "batches make no difference"},
    {"problem", "strict-acceptance", "first_acceptable matches deltas"},
    {"problem", "short-shortlist", "shortlist matches deltas: with the limit"},
};

class FaultyPlugin : public ::testing::TestWithParam<Fault> {};

TEST_P(FaultyPlugin, IsFoundOut) {
  const Finished run = check_on_instance(GetParam().kind, GetParam().name);
  EXPECT_EQ(run.status, 1) << run.err;
  EXPECT_THAT(run.out, HasSubstr(std::string("FAILED  ") + GetParam().finding));
}

INSTANTIATE_TEST_SUITE_P(PluginCheck, FaultyPlugin, ::testing::ValuesIn(faults));

TEST(PluginCheck, PassesTheSameComponentsWithoutTheirFaults) {
  for (const char* kind :
       {"acceptance", "tabu", "neighbourhood", "perturbation", "stage", "problem"}) {
    const Finished run = check_on_instance(kind, "none");
    EXPECT_EQ(run.status, 0) << run.out << run.err;
    EXPECT_THAT(run.out, HasSubstr(" 0 failed, 0 skipped"));
  }
}

TEST(PluginCheck, SaysWhichComponentsNameNoState) {
  EXPECT_THAT(check_faulty("acceptance", "none").out, HasSubstr("ok      has no `checkpoint`"));
  EXPECT_THAT(check_faulty("tabu", "none").out, ::testing::Not(HasSubstr("has no `checkpoint`")));
}

TEST(PluginCheck, PassesEveryBundledLibraryInFull) {
  // These problems do not recognise their examples.
  const std::map<std::string, std::string> examples{{"allocation", "tasks15.txt"},
                                                    {"colouring", "exams.csv"}};
  int count = 0;
  for (const auto& library : fs::directory_iterator(build_dir() / "lib/tabusa/plugins")) {
    std::vector<std::string> arguments{"plugin", "check", library.path(), "--timeout", "2m"};
    if (const auto own = examples.find(library.path().stem()); own != examples.end())
      arguments.push_back("--instance=" +
                          (source_dir() / "configs/examples" / own->second).string());
    if (library.path().stem() == "qap") {
      const fs::path networks = source_dir() / "configs/examples/networks";
      arguments.insert(arguments.end(),
                       {"--problem", "matching", "--instance", networks / "office.el", "--instance",
                        networks / "chat.el"});
    }
    const Finished run = run_tabusa(arguments);
    EXPECT_EQ(run.status, 0) << run.err;
    EXPECT_THAT(run.out, HasSubstr(" 0 failed, 0 skipped"));
    EXPECT_THAT(run.out, ::testing::Not(HasSubstr("has no `checkpoint`")));
    ++count;
  }
  EXPECT_GE(count, 7);
}

// Its tracker changes its way of working as it goes, and so its rounding.
TEST(PluginCheck, PassesAProblemWithRealCostsInTwoFiles) {
  const fs::path workshop = source_dir() / "configs/examples/workshop";
  const Finished run =
      run_tabusa({"plugin", "check", build_dir() / "lib/tabusa/plugins/qap.so", "--instance",
                  workshop / "flow.csv", "--instance", workshop / "floor.csv", "--param",
                  "metric=euclidean", "--timeout", "2m"});
  EXPECT_THAT(run.out, HasSubstr("flow.csv"));
  EXPECT_THAT(run.out, HasSubstr("\"qap/matching\"\n  ok      descriptor and defaults\n  skipped"));
  EXPECT_THAT(run.out, HasSubstr(" 0 failed, 1 skipped"));
}

TEST(PluginCheck, NamesWhatHangsAndLeavesItAtThat) {
  const Finished run = check_faulty("acceptance", "hang", {"--timeout", "1s"});
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.out, HasSubstr("acceptance criterion \"faulty/criterion\"\n"));
  EXPECT_THAT(run.out, HasSubstr("FAILED  answers keep to its traits: it hung: no answer in 1 s"));
  EXPECT_THAT(run.out, HasSubstr(" 1 failed, 1 skipped"));
}

TEST(PluginCheck, SurvivesALibraryOnThePluginPathThatCrashesAsItLoads) {
  const Finished run = check_faulty("acceptance", "crash-on-load",
                                    {"--plugin-path", faulty_library().parent_path()});
  EXPECT_EQ(run.status, 1);
}

TEST(PluginCheck, ExplainsALibraryThatCannotBeLoaded) {
  EXPECT_THAT(check_faulty("acceptance", "newer-abi").out, HasSubstr("version 99 of the plugin"));
  const Scratch scratch;
  const Finished run = run_tabusa({"plugin", "check", scratch.write("text.so", "no library")});
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.out, HasSubstr("it is not a shared library"));
}

TEST(PluginCheck, KeepsWhatAPluginPrintsOutOfTheReport) {
  const Finished run = check_faulty("acceptance", "chatter");
  EXPECT_THAT(run.out, Not(HasSubstr("chatter")));
  EXPECT_THAT(run.err, HasSubstr("chatter"));
}

TEST(PluginCheck, SkipsAProblemUntilItsProjectHasASample) {
  const Scratch scratch;
  const fs::path library = scratch.path() / "build/faulty.so";
  fs::create_directory(library.parent_path());
  fs::copy_file(faulty_library(), library);
  scratch.write("damaged", "ones x\n");
  const Finished without = check_faulty("problem", "stale", {}, library);
  EXPECT_EQ(without.status, 0);
  EXPECT_THAT(
      without.out,
      HasSubstr("skipped all other checks: they need an instance; give one with --instance FILE"));

  const std::string sample = scratch.write("sample", "ones 9\n");
  const Finished with = check_faulty("problem", "stale", {}, library);
  EXPECT_EQ(with.status, 1);
  EXPECT_THAT(with.out, HasSubstr("ok      loads and evaluates on " + sample));
}

TEST(PluginCheck, HandsArgumentsOnAndSkipsAComponentThatRefusesThem) {
  const Finished run = check_faulty("acceptance", "none", {"--param", "slack=200"});
  EXPECT_THAT(run.out, HasSubstr("the slack is too wide"));
  EXPECT_THAT(run.out, HasSubstr(" 0 failed, 1 skipped"));
}

void expect_refusal(const Finished& run, const std::string& message) {
  EXPECT_EQ(run.status, 2) << run.out;
  EXPECT_THAT(run.err, HasSubstr(message));
}

TEST(PluginCheck, RefusesBadUsage) {
  const Scratch scratch;
  expect_refusal(run_tabusa({"plugin", "check", scratch / "no.so"}), "there is no such file");
  expect_refusal(check_faulty("acceptance", "none", {"--param", "slak=1"}), "mean \"slack\"?");
  expect_refusal(check_faulty("acceptance", "none", {"--param", "slack=wide"}), "wide");
  expect_refusal(check_faulty("acceptance", "none", {"--timeout", "0s"}), "--timeout must be");
  expect_refusal(check_faulty("problem", "none", {"--instance", scratch / "absent"}), "absent");
  expect_refusal(check_faulty("problem", "none", {"--instance", scratch.write("bad", "ones x")}),
                 "the size must be a number");
}

TEST(PluginNew, WritesNothingIfAnyOfItsFilesExists) {
  const Scratch scratch;
  const std::string own = scratch.write("README.md", "mine");
  expect_refusal(run_tabusa({"plugin", "new", "fresh", "--kind", "tabu", "--out", scratch.path()}),
                 own + ": the file exists");
  EXPECT_EQ(read_text(own), "mine");
  EXPECT_EQ(std::distance(fs::directory_iterator(scratch.path()), {}), 1);
}

TEST(PluginNew, RefusesNamesAndKindsThatCouldNotWork) {
  const Scratch scratch;
  const auto create = [&](const char* name, const char* kind, const char* language) {
    return run_tabusa(
        {"plugin", "new", name, "--kind", kind, "--lang", language, "--out", scratch / "out"});
  };
  for (const char* name : {"My_Plugin", "../up", "2opt", ""})
    expect_refusal(create(name, "tabu", "c"), "lower-case letters");
  expect_refusal(create("null", "tabu", "c"), "choose another");
  expect_refusal(create("operators", "tabu", "c"), "a bundled library");
  expect_refusal(create("mine", "neighborhood", "c"), "Did you mean \"neighbourhood\"?");
  expect_refusal(create("mine", "tabu", "rust"), "--lang must be c or cpp");
  EXPECT_FALSE(fs::exists(scratch / "out"));
}

}  // namespace
}  // namespace tabusa::testing
