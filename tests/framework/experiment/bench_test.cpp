#include <unistd.h>

#include <csignal>
#include <map>
#include <thread>

#include "executors/tbb_executor.hpp"
#include "experiment/comparison.hpp"
#include "framework/experiment/lab.hpp"
#include "run/fingerprint.hpp"

namespace tabusa::testing {
namespace {

namespace fs = std::filesystem;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

class Bench : public Lab {
 protected:
  std::map<std::string, Cost> costs(const std::string& folder = "out") const {
    const experiment::Results all = results(folder);
    std::map<std::string, Cost> found;
    for (const experiment::Run& run : all.runs) {
      found[all.manifest.instances[run.instance].name + " " +
            all.manifest.recipes[run.recipe].name + " " + std::to_string(run.seed)] = run.cost;
    }
    return found;
  }

  void await_a_run() const {
    for (int i = 0; i < 6000 && lines_in("out/runs.jsonl") == 0; ++i)
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }

  const std::string usual =
      "bench a.dat b.dat --recipe ts --recipe sa --steps 50 --seeds 3 --out out";
};

TEST(Checksum, IsCrc64Xz) { EXPECT_EQ(checksum_of("123456789"), "crc64:995dc9bbdf1939fa"); }

TEST_F(Bench, RecordsWhatSolveWouldPrint) {
  EXPECT_THAT(succeeds(usual + " --threads 3"), HasSubstr("mean gap %"));
  EXPECT_EQ(lines_in("out/runs.jsonl"), 12);
  EXPECT_EQ(lines_in("out/summary.csv"), 5);
  const std::string solved =
      succeeds("solve b.dat --recipe sa --steps 50 --seed 2 --threads 1 --json");
  EXPECT_THAT(text_of("out/runs.jsonl"),
              HasSubstr(R"({"instance":"b",)" + solved.substr(1, solved.find("\"seconds\""))));
  EXPECT_GT(results().runs[0].improvements.size(), 1);
  EXPECT_THAT(results().manifest.recipes[0].text, HasSubstr("robust"));
  EXPECT_EQ(results().manifest.machines.size(), 1);
}

TEST_F(Bench, DoesOnlyWhatIsMissingAfterATornLine) {
  succeeds(usual);
  const auto expected = costs();
  const std::string whole = text_of("out/runs.jsonl");
  const std::size_t second = whole.find('\n') + 1;
  for (const std::size_t length : {second - 1, second, second + 1, second + 40, whole.size()}) {
    scratch.write("out/runs.jsonl", whole.substr(0, length));
    succeeds("report out");
    succeeds(usual);
    EXPECT_THAT(text_of("out/runs.jsonl"), StartsWith(whole.substr(0, second)));
    EXPECT_EQ(lines_in("out/runs.jsonl"), 12);
    EXPECT_EQ(costs(), expected);
  }
  scratch.write("out/runs.jsonl", whole.substr(0, second) + "{\"inst\n" + whole.substr(second));
  refuses(usual, "runs.jsonl:2: this is not valid JSON");
}

TEST_F(Bench, GrowsButNeverMixes) {
  const std::string recipe = "pipeline: {search: {select: random, accept: {metropolis: {start: ";
  scratch.write("mine.yaml", recipe + "0.3}}}}");
  const std::string mine = "bench a.dat --recipe mine.yaml --seeds 2 --out out --steps ";
  succeeds(mine + "50");
  succeeds(usual);
  scratch.write("mine.yaml", "# The same, said otherwise.\n" + recipe + "3e-1}}}}");
  succeeds(mine + "5e1");
  EXPECT_EQ(lines_in("out/runs.jsonl"), 14);

  const std::string before = text_of("out/experiment.json") + text_of("out/runs.jsonl");
  refuses(mine + "60", "with the limit 50 steps, not 60 steps");
  scratch.write("mine.yaml", recipe + "0.4}}}}");
  refuses(mine + "50", "the recipe \"mine\" from before it");
  write_instance("b.dat", 14, 3);
  refuses(usual, "the instance \"b\" from before its content changed");
  EXPECT_EQ(text_of("out/experiment.json") + text_of("out/runs.jsonl"), before);

  scratch.write("out/experiment.json", R"({"format": 2})");
  refuses("report out", "has format 2");
  fs::remove(scratch / "out/experiment.json");
  refuses(usual, "no experiment.json says what these runs are of");
}

TEST_F(Bench, GoesOnWithTheStoredRecipeWhereABundledOneHasChanged) {
  // The folder is made to look as if `ts` had once had another memory.
  const std::string bench = "bench a.dat --recipe ts --steps 300 --out out --seeds ";
  const std::string fifo = " --set pipeline.search.tabu=fifo";
  succeeds(bench + "1" + fifo);
  refuses(bench + "2", "the recipe \"ts\" from before it");
  std::string manifest = text_of("out/experiment.json");
  manifest.replace(manifest.find("crc64:", manifest.find("\"bundled\"")) + 6, 4, "then");
  scratch.write("out/experiment.json", manifest);

  refuses(bench + "2 --set pipeline.search.select=first", "the recipe \"ts\" from before it");
  EXPECT_THAT(tabusa(bench + "4").err,
              ::testing::HasSubstr("go on with the recipe that is stored"));
  succeeds("bench a.dat --recipe ts --steps 300 --out fresh --seeds 4" + fifo);
  const auto times_to_best = [&](const std::string& folder) {
    std::map<std::uint64_t, Steps> steps;
    for (const auto& run : results(folder).runs) steps[run.seed] = run.improvements.back().steps;
    return steps;
  };
  EXPECT_EQ(times_to_best("out"), times_to_best("fresh"));
}

TEST_F(Bench, HoldsItsFolderAndSurvivesBeingKilled) {
  const std::string slow = "bench a.dat --recipe sa --time 20ms --out out --seeds ";
  Process first(command(slow + "100000"));
  await_a_run();
  refuses(usual, "another command is writing to this folder");
  refuses("report out", "another command is writing to this folder");
  succeeds("report out --out preview");
  first.signal(SIGKILL);
  first.wait();
  const std::size_t seeds = lines_in("out/runs.jsonl") + 2 + usable_cores();
  succeeds(slow + std::to_string(seeds));
  EXPECT_THAT(text_of("out/summary.csv"),
              HasSubstr("a,sa,12," + std::to_string(lines_in("out/runs.jsonl")) + ","));
  EXPECT_GE(results().runs.size(), seeds);
}

TEST_F(Bench, DoesNotRecordAnInterruptedRun) {
  scratch.write("e.yaml",
                "{instances: a.dat, seeds: 1, recipes: [{recipe: ts, stop: {steps: 5}},"
                " {recipe: sa, stop: {time: 1h}}]}");
  Process bench(command("bench e.yaml --out out"));
  await_a_run();
  bench.signal(SIGINT);
  const Finished finished = bench.wait();
  EXPECT_EQ(finished.status, 130);
  EXPECT_THAT(finished.err, HasSubstr("1 of 2 runs are in the folder"));
  EXPECT_EQ(lines_in("out/runs.jsonl"), 1);
  EXPECT_TRUE(fs::exists(scratch / "out/report.html"));
}

TEST_F(Bench, GivesTimedRunsACoreEach) {
  const std::string cores = std::to_string(usable_cores());
  const Finished finished =
      tabusa("bench a.dat --recipe sa --time 1ms --seeds 1 --out out --threads " +
             std::to_string(usable_cores() + 1));
  EXPECT_THAT(finished.err, HasSubstr("to make on " + cores + " thread"));
}

TEST_F(Bench, ReportsBadInputBeforeAnythingRuns) {
  scratch.write("bad.dat", "3\n1 2 3\n");
  refuses(usual + " bad.dat", "bad.dat");
  refuses(usual + " x*.dat", "no file matches x*.dat");
  refuses(usual + " --recipe ts", "two recipes are called \"ts\"");
  refuses("bench a.dat --out out", "--recipe");
  refuses("report out", "no experiment.json");
  const std::map<std::string, std::string> faults{
      {"recipes: ts\nseed: 3",
       "e.yaml:3:1: an experiment has no key \"seed\". Did you mean \"seeds\"?"},
      {"recipes: []", "e.yaml:2:10: \"recipes\" needs at least one entry"},
      {"recipes: [tss]", "e.yaml:2:11: no recipe is called"},
      {"recipes: ts\nseeds: 0", "e.yaml:3:8: \"seeds\" must be"},
      {"recipes: ts\nseeds: [4, 4]", "e.yaml:3:12: this seed is given twice"},
      {"recipes: ts\nstop: {time: 3}", "e.yaml:3:14"},
      {"recipes: ts\ngrid: {pipeline.nowhere: [1]}", "e.yaml:2:10: in the recipe \"ts\""},
      {"recipes: ts\npublished: {name: x, gaps: {a: few}}", "e.yaml:3:32"},
      {"recipes: ts\nset: {pipeline.search.neighbourhood: flip}", "flip"}};
  for (const auto& [text, message] : faults) {
    scratch.write("e.yaml", "instances: a.dat\n" + text);
    refuses("bench e.yaml --out out", message);
  }
  EXPECT_FALSE(fs::exists(scratch / "out"));
}

TEST_F(Bench, FlagsARunThatBeatsAProvenOptimum) {
  scratch.write("best-known.csv", "name,n,best_known,optimal\na,12,99999,yes\n");
  for (const std::string& arguments : {usual, std::string("report out")}) {
    const Finished finished = tabusa(arguments);
    EXPECT_EQ(finished.status, 1);
    EXPECT_THAT(finished.err, HasSubstr("beats the proven optimum 99999"));
  }
  EXPECT_THAT(text_of("out/report.html"), HasSubstr("<b>Error:</b> a: "));
}

TEST_F(Bench, ExpandsPatternsGridsAndLimits) {
  fs::create_directories(scratch / "in [1]/more");
  write_instance("in [1]/more/a.dat", 8, 3);
  scratch.write("in [1]/e.yaml", R"(
instances: ['../?.dat', ../a.dat, more/*.dat]
recipes:
  - recipe: tabusa
    name: mine
    set: {pipeline.search.accept.metropolis.end: 0.01}
    grid: {pipeline.search.accept.metropolis.start: [0.1, 0.9]}
stop: [{steps: 30}, {steps: 20n}]
seeds: [7]
)");
  auto words = command("bench --out out");
  words.emplace_back("in [1]/e.yaml");
  ASSERT_THAT(run_command(words).out, HasSubstr("At 20n steps"));
  const auto found = costs();
  EXPECT_EQ(found.size(), 12);
  EXPECT_TRUE(found.contains("more/a mine start=0.1 (30 steps) 7"));
  EXPECT_THAT(
      succeeds("solve b.dat --recipe tabusa --steps 20n --seed 7 --json "
               "--set pipeline.search.accept.metropolis.start=0.9 "
               "--set pipeline.search.accept.metropolis.end=0.01"),
      HasSubstr("\"cost\":" +
                std::to_string(std::lround(found.at("b mine start=0.9 (20n steps) 7"))) + ","));
}

TEST_F(Bench, SpreadsTheSameRunsOverRanks) {
  const fs::path program = build_dir() / "bin/tabusa-mpi";
  if (!fs::exists(program) || !is_installed("mpirun")) GTEST_SKIP() << "there is no MPI";
  std::vector<std::string> mpirun = split_words(
      "ASAN_OPTIONS=detect_leaks=0 mpirun -n 3 --oversubscribe --bind-to none --mca btl self,vader "
      "--mca oob_tcp_if_include lo");
  if (geteuid() == 0) mpirun.emplace_back("--allow-run-as-root");
  mpirun.push_back(program);
  succeeds(usual);
  fs::rename(scratch / "out", scratch / "alone");
  succeeds("bench a.dat --recipe sa --steps 50 --seeds 2 --out out");

  const Finished spread = run_command(command(usual + " --threads 1", mpirun));
  EXPECT_EQ(spread.status, 0) << spread.err;
  EXPECT_THAT(spread.err, HasSubstr("10 runs to make on 3 threads"));
  EXPECT_EQ(lines_in("out/runs.jsonl"), 12);
  EXPECT_EQ(costs(), costs("alone"));

  const Finished timed =
      run_command(command("bench a.dat --recipe sa --time 5ms --out timed", mpirun));
  EXPECT_THAT(timed.err, HasSubstr("to make on " + std::to_string(usable_cores()) + " thread"));
  EXPECT_EQ(lines_in("timed/runs.jsonl"), 10);
}

TEST_F(Bench, ReproducesThePaper) {
  if (!fs::exists(qaplib_dir() / "nug12.dat")) GTEST_SKIP() << "needs QAPLIB; run ./dev data";
  fs::create_directories(scratch / "configs/experiments");
  fs::create_directories(scratch / "build");
  fs::create_directory_symlink(fs::absolute(qaplib_dir()), scratch / "build/qaplib");
  const std::string paper = "configs/experiments/paper.yaml";
  fs::copy_file(source_dir() / paper, scratch / paper);
  succeeds("bench " + paper + " --out out");

  const experiment::Results all = results();
  const auto comparisons = experiment::compare(experiment::Scores(all));
  ASSERT_EQ(all.runs.size(), 21 * 2 * 2 * 10);
  EXPECT_NEAR(comparisons.at(0).contenders.at(0).gap.value().best, 1.5, 0.3);
  EXPECT_LT(comparisons.at(1).contenders.at(1).gap.value().best, 0.8);
  for (const experiment::InstanceEntry& instance : all.manifest.instances)
    EXPECT_TRUE(all.manifest.published.at(0).gaps.contains(instance.name)) << instance.name;
}

// Writes what it finds wrong with the page, as the browser has laid it out, into the title.
constexpr auto inspection = R"(<script>
const faults = [], all = (selector) => [...document.querySelectorAll(selector)];
const shown = () => all('figure > svg').filter((svg) => svg.getBoundingClientRect().width > 0);
if (all('img, script, link, iframe').length != 1) faults.push('foreign element');
if (document.documentElement.scrollWidth > innerWidth) faults.push('too wide');
if (!all('.headline')[0].textContent) faults.push('no verdict');
if (!all('td').some((cell) => cell.textContent == '<img src=x>&amp;"')) faults.push('name changed');
for (const label of all('label')) {
  label.click();
  if (shown().length != 3) faults.push(label.textContent + ': ' + shown().length + ' charts');
  for (const svg of shown()) {
    const box = svg.getBoundingClientRect();
    const labels = [...svg.querySelectorAll('text:not([transform])')];
    const boxes = labels.map((label) => label.getBoundingClientRect());
    boxes.forEach((one, i) => boxes.slice(0, i).forEach((other, j) => {
      if (Math.abs(one.top - other.top) < 6 && one.left < other.right + 3 && other.left < one.right + 3)
        faults.push('collide: ' + labels[i].textContent + ' and ' + labels[j].textContent);
    }));
    for (const part of svg.querySelectorAll('text, path')) {
      const own = part.getBoundingClientRect();
      if (own.left < box.left || own.right > box.right || own.top < box.top || own.bottom > box.bottom)
        faults.push('cut off: ' + part.textContent);
    }
  }
}
document.title = 'faults: [' + faults + ']';
</script>)";

TEST_F(Bench, ThePageIsSoundInChromium) {
  std::string instances = "{name: '<img src=x>&amp;\"', files: a.dat}";
  for (unsigned i = 0; i < 40; ++i) {
    write_instance("n" + std::to_string(i) + ".dat", 6, i);
    instances += ", n" + std::to_string(i) + ".dat";
  }
  scratch.write(
      "e.yaml",
      "{name: '</title><img>', seeds: 2, stop: {steps: 20}, instances: [" + instances +
          "], recipes: [ts, sa, tabusa, paper-ts, {recipe: sa, name: '</svg><img src=x>'}]}");
  succeeds("bench e.yaml --out out");
  std::string page = text_of("out/report.html");
  EXPECT_THAT(page, Not(::testing::ContainsRegex("nan|inf[^a-z]|url\\(|href=\"[^#]")));
  fs::remove(scratch / "out/report.html");
  succeeds("report out");
  EXPECT_TRUE(text_of("out/report.html") == page);

  if (!is_installed("chromium")) GTEST_SKIP() << "there is no Chromium";
  // The page forbids scripts, ours included.
  const std::size_t policy = page.find("<meta http-equiv");
  page.erase(policy, page.find('\n', policy) - policy);
  const std::string copy = scratch.write("inspected.html", page + inspection);
  const Finished browser = run_command(command(
      "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
      "--disable-component-update --disable-sync --window-size=1200,900 --user-data-dir=profile "
      "--dump-dom " +
          std::string(geteuid() == 0 ? "--no-sandbox " : "") + "file://" + copy,
      {"chromium"}));
  EXPECT_THAT(browser.out.substr(0, browser.out.find("<style>")),
              HasSubstr("<title>faults: []</title>"))
      << browser.err;
}

}  // namespace
}  // namespace tabusa::testing
