// solve and eval: what they print, and what they refuse.

#include <sstream>

#include "end_to_end/workspace.hpp"

namespace tabusa::testing {
namespace {

using ::testing::ContainsRegex;
using CommandLine = Workspace;
using Solve = Workspace;
using Eval = Workspace;
using BestKnown = Workspace;
using Names = Workspace;

TEST_F(CommandLine, GivesHelpAndItsVersion) {
  EXPECT_THAT(run("tabusa --version").out, ::testing::MatchesRegex("tabusa [0-9.]+\n"));
  const Finished help = run("tabusa solve --help");
  EXPECT_EQ(help.status, 0);
  EXPECT_THAT(help.out, HasSubstr("--recipe NAME|FILE"));
}

TEST_F(CommandLine, RefusesBadUsageInOneLine) {
  expect_refusal("tabusa", "give a command");
  expect_refusal("tabusa slove three.dat", "Did you mean \"solve\"?");
  expect_refusal("tabusa solve", "FILE is required");
  expect_refusal("tabusa eval three.dat", "--solution is required");
  for (const auto& [options, words] : std::vector<std::pair<std::string, std::string>>{
           {"--thraeds 2", "Did you mean \"--threads\"?"},
           {"--seed", "--seed needs a value"},
           {"--seed -1", "--seed is \"-1\""},
           {"--seed 18446744073709551616", "from 0 to 18446744073709551615"},
           {"--seed 1 --seed 2", "more than once"},
           {"--threads 0", "from 1 to"},
           {"--time soon", "--time"},
           {"--steps many", "--steps"},
           {"--target low", "--target"},
           {"--quiet --verbose", "not both"},
           {"--recipe tabusa2", "Did you mean \"tabusa\"?"},
           {"--problem qpa", "Did you mean \"qap\"?"},
           {"--param colour=red", "colour"},
           {"--plugin-path nowhere", "not a folder"},
           {"--start missing.sln", "missing.sln"}})
    expect_refusal("tabusa solve three.dat " + options, words);
  expect_refusal("TABUSA_SIMD=mmx tabusa solve three.dat", "TABUSA_SIMD");
}

TEST_F(CommandLine, LoadsPluginsOnlyFromFoldersThatItIsGiven) {
  write("five", "5");
  const std::string solve = " solve five --problem sorting --recipe ts --steps 50";
  EXPECT_EQ(result_of("tabusa --plugin-path $PLUGINS" + solve)["cost"], 10);
  EXPECT_EQ(result_of("tabusa" + solve + " --plugin-path $PLUGINS")["cost"], 10);
  EXPECT_EQ(result_of("TABUSA_PLUGIN_PATH=:$PLUGINS: tabusa" + solve)["cost"], 10);
  expect_refusal("cp $PLUGINS/*.so . && TABUSA_PLUGIN_PATH=: tabusa" + solve, "\"sorting\"");
}

TEST_F(CommandLine, FailsIfItCannotPrint) {
  const Finished finished = run("tabusa solve three.dat --steps 50 --output best.sln >/dev/full");
  EXPECT_EQ(finished.status, 1);
  EXPECT_THAT(finished.err, HasSubstr("error: cannot write to standard output"));
  EXPECT_TRUE(exists("best.sln"));
}

TEST_F(Solve, PrintsEveryFieldOfTheResult) {
  Json result = result_of("tabusa solve three.dat --recipe ts --steps 50 --seed 7 --threads 3");
  EXPECT_EQ(result["threads"], 3);
  EXPECT_TRUE(result["simd"].is_string());
  EXPECT_LE(result["seconds_to_best"], result["seconds"]);
  EXPECT_TRUE(result["cost"].is_number_integer());
  EXPECT_EQ(essence(result), Json::parse(R"({
    "problem": "qap", "size": 3, "recipe": "ts", "seed": 7, "cost": 13, "solution": [2, 3, 1],
    "best_known": null, "gap_percent": null, "steps": 50, "stop": "steps", "failures": [],
    "feasible": true, "violation": 0, "broken_constraints": [], "bound": null,
    "stages": [{"path": "pipeline.search", "stage": "search", "runs": 1, "steps": 50,
                "step_share": 1.0, "figures": {}}],
    "members": [{"name": "ts", "cost": 13, "steps": 50, "sent": 0, "adopted": 0}]})"));
}

TEST_F(Solve, SummarisesForPeople) {
  write("best-known.csv", "name,n,best_known,optimal\nthree,3,10,yes\n");
  const Finished finished = run("tabusa solve three.dat --recipe portfolio --steps 1000");
  for (const char* line : {"Solution +2 3 1\n", "Cost +13,", "10 \\(optimal\\), gap 30.00%\n",
                           " ts +13 +1,000\n", "step limit, after .* and 3,000 steps\n"})
    EXPECT_THAT(finished.out, ContainsRegex(line));
  EXPECT_EQ(finished.err, "");
}

TEST_F(Solve, SolvesTheSmallCasesWithEveryRecipe) {
  write("wide.dat", "2  0 100000 1 0  0 100000 50000 0");
  write("one.dat", "1 3 4");
  write("zero.dat", "3  0 0 0 0 0 0 0 0 0  0 4 8 6 0 1 2 9 0");
  for (const std::string recipe : {"ts", "sa", "tabusa", "portfolio", "auto"}) {
    const std::string solve = "tabusa solve --recipe " + recipe;
    EXPECT_EQ(result_of(solve + " three.dat --steps 500")["cost"], 13) << recipe;
    EXPECT_EQ(result_of(solve + " wide.dat --steps 500")["cost"], 5000100000) << recipe;
    EXPECT_EQ(result_of(solve + " zero.dat --steps 500")["cost"], 0) << recipe;
    Json one = result_of(solve + " one.dat --time 1h");
    EXPECT_EQ(one["cost"], 12) << recipe;
    EXPECT_EQ(one["stop"], "exhausted") << recipe;
  }
}

TEST_F(Solve, EndsOnTimeWhenEveryMoveIsTabu) {
  Json result = result_of(
      "tabusa solve three.dat --recipe ts --time 100ms --set pipeline.search.aspiration=none "
      "--set 'pipeline.search.tabu={fifo: {tenure: 1e6}}'");
  EXPECT_EQ(result["stop"], "time");
}

TEST_F(Solve, StopsAtATargetInTheUsersSign) {
  Json lowest = result_of("tabusa solve three.dat --time 1h --target 13");
  EXPECT_EQ(lowest["stop"], "target");
  EXPECT_EQ(lowest["cost"], 13);
  // By enumeration, the costs are 13, 19, 24, 55, 64 and 65.
  Json highest = result_of("tabusa solve --param maximise=true three.dat --time 1h --target 65");
  EXPECT_EQ(highest["stop"], "target");
  EXPECT_EQ(highest["cost"], 65);
  EXPECT_EQ(highest["members"][0]["cost"], 65);
}

TEST_F(Solve, RefusesABadInstanceInOneLine) {
  write("empty.dat", "");
  write("short.dat", "3  0 5 0 0 0 2 1 0 0  0 4 8 6 0 1 2 9");
  write("words.dat", "3  0 5 0 0 zero 2 1 0 0  0 4 8 6 0 1 2 9 0");
  write("folder.dat/file", "");
  for (const std::string name :
       {"missing.dat", "empty.dat", "short.dat", "words.dat", "folder.dat"})
    expect_refusal("tabusa solve " + name, name);
}

TEST_F(Solve, ShowsProgressAndStylesOnlyOnATerminal) {
  const auto on_terminal = [&](const std::string& variables, const std::string& options) {
    return run("TERM=xterm " + variables + " script -qec 'tabusa solve plant.dat " + options +
               "' /dev/null")
        .out;
  };
  const std::string plain = on_terminal("NO_COLOR=1", "--time 1.5s");
  EXPECT_THAT(plain, ContainsRegex("s +best [0-9]+ +[0-9,]+ steps\r"));
  EXPECT_THAT(plain, Not(HasSubstr("\x1b[0m")));
  const std::string quiet = on_terminal("NO_COLOR=", "--time 300ms --quiet");
  EXPECT_THAT(quiet, Not(HasSubstr(" best ")));
  EXPECT_THAT(quiet, HasSubstr("\x1b[0m"));
}

TEST_F(Eval, PricesASolutionAndChecksItsStatedCost) {
  write("right.sln", "3 13\n2 3 1\n");
  Json right = result_of("tabusa eval three.dat --solution right.sln");
  EXPECT_EQ(right["cost"], 13);
  EXPECT_EQ(right["stated_cost"], 13);

  write("inverse.sln", "3 13\n3 1 2\n");
  const Finished inverse = run("tabusa eval three.dat --solution inverse.sln");
  EXPECT_EQ(inverse.status, 1);
  EXPECT_THAT(inverse.out, ContainsRegex("Cost +19\n"));
  EXPECT_THAT(inverse.err, ContainsRegex("states the cost 13, but its solution costs 19.*inverse"));

  write("twice.sln", "3 13\n2 2 1\n");
  expect_refusal("tabusa eval three.dat --solution twice.sln", "twice.sln");
}

TEST_F(Eval, AgreesWithTheTableOnAllOfQaplib) {
  const std::filesystem::path qaplib = data_dir() / "qaplib";
  const std::filesystem::path checks = qaplib / "sln-check.csv";
  if (!std::filesystem::exists(checks)) GTEST_SKIP() << "needs " << checks;
  std::string table = read_text(checks);
  std::ranges::replace(table, ',', ' ');
  std::istringstream rows(table.substr(table.find('\n')));
  std::string name, convention;
  std::int64_t base = 0, stated = 0, direct = 0, inverse = 0;
  int count = 0;
  for (; rows >> name >> base >> stated >> direct >> inverse >> convention; ++count) {
    const Finished finished = run_tabusa(
        {"eval", qaplib / (name + ".dat"), "--solution", qaplib / (name + ".sln"), "--json"});
    EXPECT_EQ(Json::parse(finished.out)["cost"], direct) << name;
    EXPECT_EQ(finished.status, stated == direct ? 0 : 1) << name;
    EXPECT_EQ(finished.err.empty(), stated == direct) << name;
    if (stated != direct && stated == inverse) {
      EXPECT_THAT(finished.err, HasSubstr("inverse")) << name;
    }
  }
  EXPECT_EQ(count, 136);
}

TEST_F(Solve, ReachesTheOptimaOfQaplibsSmallRelatives) {
  const std::filesystem::path extra = data_dir() / "qaplib/extra";
  if (!std::filesystem::exists(extra)) GTEST_SKIP() << "needs " << extra;
  int count = 0;
  for (const auto& entry : std::filesystem::directory_iterator(extra)) {
    if (entry.path().extension() != ".dat") continue;
    const Finished finished =
        run_tabusa({"solve", entry.path(), "--recipe", "ts", "--steps", "2000", "--json"});
    EXPECT_EQ(Json::parse(finished.out)["gap_percent"], 0) << entry.path();
    ++count;
  }
  EXPECT_EQ(count, 15);
}

constexpr auto solve_three = "tabusa solve three.dat --recipe ts --steps 50";

TEST_F(BestKnown, ComesFromTheTableOrElseThePublishedSolution) {
  write("three.sln", "3 19\n3 1 2\n");
  write("best-known.csv", "name,n,best_known,optimal\nother,3,1,no\n");
  Json beaten = result_of(solve_three);
  EXPECT_EQ(beaten["best_known"], 19);
  EXPECT_NEAR(beaten["gap_percent"], -600.0 / 19, 1e-9);

  for (const char* table : {"name,n,best_known,optimal\nthree,3,6.5,no\n",
                            "\xEF\xBB\xBFRecords\r\n\"Name\";Best known\r\n\r\n Three ;6,5\r\n"}) {
    write("best-known.csv", table);
    Json listed = result_of(solve_three);
    EXPECT_EQ(listed["best_known"], 6.5);
    EXPECT_EQ(listed["gap_percent"], 100);
  }
}

TEST_F(BestKnown, IsTheBetterOfASolutionsStatedAndRealCosts) {
  for (const char* published : {"3 13\n3 1 2\n", "3 14\n2 3 1\n"}) {
    write("three.sln", published);
    EXPECT_EQ(result_of(solve_three)["best_known"], 13) << published;
  }
}

TEST_F(BestKnown, OnlyWarnsIfItsSourceIsDamagedOrForAnotherSize) {
  write("three.sln", "3 13\n2 3");
  for (const char* table : {"name,n,best_known\nthree,4,10\n", "name,n,best_known\nthree,3,nan\n",
                            "name,n,best_known\nthree,3,1,000\n", "three,3,10\n"}) {
    write("best-known.csv", table);
    const Finished finished = run(std::string(solve_three) + " --json");
    EXPECT_EQ(finished.status, 0);
    EXPECT_EQ(Json::parse(finished.out)["best_known"], nullptr) << table;
    EXPECT_THAT(finished.err, ContainsRegex("warning: .*best-known.csv.*\nwarning: .*three.sln"));
  }
}

TEST_F(BestKnown, DoesNotApplyToAnotherObjective) {
  write("best-known.csv", "name,n,best_known,optimal\nthree,3,13,yes\n");
  const std::string solve = solve_three;
  EXPECT_EQ(result_of(solve + " --param maximise=true")["best_known"], nullptr);
  EXPECT_EQ(result_of(solve + " --param maximise=false")["best_known"], 13);
}

TEST_F(BestKnown, OfZeroGivesAGapOnlyWhenItIsReached) {
  write("zero.dat", "2  0 0 0 0  0 1 1 0");
  write("best-known.csv", "name,n,best_known,optimal\nthree,3,0,no\nzero,2,0,yes\n");
  EXPECT_EQ(result_of(solve_three)["gap_percent"], nullptr);
  EXPECT_EQ(result_of("tabusa solve zero.dat --steps 5")["gap_percent"], 0);
}

TEST_F(Names, ReachTheScreenAndTheJsonAsText) {
  write("flow.csv", "from,to,value\nSäge,\x1b[2Jpaint,5\n\x1b[2Jpaint,store\u009b,1\n");
  write("floor.csv", "name,x,y\nwest,0,0\nmiddle,1,0\neast,5,0\n");
  const std::string solve = "tabusa solve flow.csv floor.csv --steps 100";
  const Json assignment{{"Säge", "west"}, {"\\x1b[2Jpaint", "middle"}, {"store\\x9b", "east"}};
  EXPECT_EQ(result_of(solve + " --output layout.csv")["assignment"], assignment);
  EXPECT_EQ(result_of("tabusa eval flow.csv floor.csv --solution layout.csv")["assignment"],
            assignment);
  EXPECT_THAT(run(solve).out, HasSubstr("Assignment  Säge          west\n"
                                        "            \\x1b[2Jpaint  middle\n"
                                        "            store\\x9b     east\n"));
  EXPECT_THAT(run(solve + " --json").out, ::testing::MatchesRegex("[ -~]*\n"));
}

TEST_F(Names, OfMembersCannotCommandTheTerminal) {
  write("odd.yaml",
        "version: 1\npipeline: {portfolio: {members: "
        "[{name: \"a\\e[2J\u009b\", copies: 2, run: {use: ts}}]}}");
  const std::string solve = "tabusa solve three.dat --recipe odd.yaml --steps 5";
  EXPECT_THAT(run(solve).out, HasSubstr("a\\x1b[2J\\u009b#2"));
  EXPECT_EQ(result_of(solve)["members"][1]["name"], "a\x1b[2J\u009b#2");
}

TEST_F(Names, OfFilesCannotCommandTheTerminalOrBreakTheJson) {
  expect_refusal("tabusa solve $'\\e]0;\\xff.dat'", "\\x1b]0;\\xff.dat");
  write("\xff.yaml", "version: 1\npipeline: {use: ts}\n");
  EXPECT_TRUE(
      result_of("tabusa solve three.dat --steps 5 --recipe $'\\xff.yaml'")["recipe"].is_string());
}

}  // namespace
}  // namespace tabusa::testing
