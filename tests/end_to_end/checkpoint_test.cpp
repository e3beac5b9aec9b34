#include <boost/crc.hpp>
#include <csignal>
#include <iomanip>

#include "end_to_end/workspace.hpp"

namespace tabusa::testing {
namespace {

class Checkpoints : public Workspace {
 protected:
  // Sends the signal once the command has written the checkpoint anew.
  Finished stop_with(int signal, const std::string& line) const {
    const std::string before = exists("saved") ? read("saved") : "";
    Process solving(shell("exec " + line + " --checkpoint saved --checkpoint-every 5ms"));
    EXPECT_TRUE(eventually([&] { return exists("saved") && read("saved") != before; }));
    solving.signal(signal);
    return solving.wait();
  }

  void expect_refused_and_untouched(const std::string& bytes, const std::string& line,
                                    const std::string& words) const {
    write("other", bytes);
    expect_refusal(line + " --checkpoint other", words);
    EXPECT_EQ(read("other"), bytes);
  }

  // The checkpoint, as if a release with a version number of the same length had written it.
  std::string from_another_release() const {
    std::string body = read("saved");
    body.erase(0, body.find('\n', body.find('\n') + 1) + 1);
    body[8] = '0';
    constexpr std::uint64_t ones = ~std::uint64_t{0};
    boost::crc_optimal<64, 0x42F0E1EBA9EA3693, ones, ones, true, true> crc;
    crc.process_bytes(body.data(), body.size());
    std::ostringstream file;
    file << "tabusa checkpoint 1\ncrc64:" << std::hex << std::setw(16) << std::setfill('0')
         << crc.checksum() << '\n'
         << body;
    return file.str();
  }
};

TEST_F(Checkpoints, GiveTheResultOfOneRunAfterSignalsAndKills) {
  const std::string solve = "tabusa solve plant.dat --steps 1e6 --keep 3";
  const Finished stopped = stop_with(SIGTERM, solve + " --threads 2 --json");
  EXPECT_EQ(stopped.status, 128 + SIGTERM);
  EXPECT_EQ(Json::parse(stopped.out).at("stop"), "interrupted");
  EXPECT_EQ(stop_with(SIGKILL, solve + " --threads 5").status, -SIGKILL);
  EXPECT_THAT(stop_with(SIGINT, solve + " --threads 1").err, HasSubstr("going on from saved"));
  const Json result = result_of(solve + " --checkpoint saved");
  plant.confirm(result);
  EXPECT_EQ(essence(result), essence(result_of(solve)));
}

TEST_F(Checkpoints, AreSavedOnASignalBeforeTheFirstIsDue) {
  Process solving(
      shell("exec tabusa solve plant.dat --time 1h --checkpoint saved --output best.sln"));
  ASSERT_TRUE(eventually([&] { return exists("best.sln"); }));
  EXPECT_FALSE(exists("saved"));
  solving.signal(SIGTERM);
  EXPECT_EQ(solving.wait().status, 128 + SIGTERM);
  EXPECT_THAT(read("saved"), ::testing::StartsWith("tabusa checkpoint 1\ncrc64:"));
}

TEST_F(Checkpoints, OfAFinishedRunRepeatItsResultUntilTheLimitGrows) {
  const std::string solve = "tabusa solve plant.dat --recipe portfolio --checkpoint saved --steps ";
  const Json first = result_of(solve + "300");
  const std::string stored = read("saved");
  EXPECT_EQ(result_of(solve + "300"), first);
  EXPECT_EQ(result_of(solve + "100"), first);
  EXPECT_EQ(read("saved"), stored);
  const Json longer = result_of(solve + "3000");
  plant.confirm(longer);
  EXPECT_LE(longer.at("cost"), first.at("cost"));
  EXPECT_EQ(longer.at("steps"), 10 * first.at("steps").get<int>());
  EXPECT_EQ(result_of(solve + "3000"), longer);
}

TEST_F(Checkpoints, CountTheTimeThatWasUsed) {
  const std::string solve = "tabusa solve plant.dat --checkpoint saved --threads 2 --time ";
  const Json first = result_of(solve + "1");
  const Json second = result_of(solve + "2");
  EXPECT_GE(second.at("seconds"), 2);
  EXPECT_EQ(second.at("stop"), "time");
  EXPECT_GE(second.at("steps"), first.at("steps"));
  EXPECT_EQ(result_of(solve + "1.5"), second);
}

TEST_F(Checkpoints, UnderATimeLimitGoOnWithAnotherNumberOfIslands) {
  const std::string solve = "tabusa solve plant.dat --time 1h --json --threads ";
  const Json first = Json::parse(stop_with(SIGTERM, solve + "3").out);
  for (const std::string threads : {"1", "2", "3"}) {
    const Finished next = stop_with(SIGTERM, solve + threads);
    EXPECT_THAT(next.err, HasSubstr("starts over from the checkpoint's best solution"));
    EXPECT_LE(Json::parse(next.out).at("cost"), first.at("cost"));
  }
  EXPECT_THAT(stop_with(SIGTERM, solve + "3").err, Not(HasSubstr("warning")));
}

TEST_F(Checkpoints, ThatAreDamagedOrOfAnotherRunAreRefusedAndLeftAlone) {
  const std::string solve = "tabusa solve plant.dat --steps 50 --recipe ts";
  ASSERT_EQ(run(solve + " --checkpoint saved").status, 0);
  const std::string good = read("saved");
  for (const std::size_t length :
       {std::size_t{5}, std::size_t{20}, std::size_t{30}, good.size() / 2, good.size() - 1})
    expect_refused_and_untouched(good.substr(0, length), solve, "is damaged");
  for (const std::size_t place :
       {std::size_t{3}, std::size_t{25}, good.size() / 2, good.size() - 1}) {
    std::string flipped = good;
    flipped[place] ^= 4;
    expect_refused_and_untouched(flipped, solve, "is damaged");
  }
  expect_refused_and_untouched(good + "x", solve, "checksum");
  expect_refused_and_untouched("my notes\n", solve, "this file is none");
  expect_refused_and_untouched("tabusa checkpoint 2" + good.substr(19), solve, "format version 2");
  expect_refused_and_untouched(good, solve + " --seed 2", "of the seed 1, not 2");
  expect_refused_and_untouched(good, solve + " --param maximise=true", "another instance");
  expect_refused_and_untouched(good, solve + " --set pipeline.search.select=first",
                               "other settings");
  expect_refused_and_untouched(good, "tabusa solve plant.dat --recipe sa",
                               R"(recipe "ts", not "sa")");
  expect_refused_and_untouched(good, "tabusa solve three.dat --recipe ts", "another instance");
  write("renamed.dat", plant.text());
  EXPECT_EQ(run("tabusa solve renamed.dat --steps 50 --recipe ts --checkpoint saved").status, 0);
}

TEST_F(Checkpoints, NeverReplaceAnotherFileOfTheRun) {
  const std::string solve = "tabusa solve plant.dat --steps 5 ";
  expect_refusal(solve + "--checkpoint plant.dat", "would overwrite the input");
  expect_refusal(solve + "--checkpoint a --output ./a", "would overwrite");
  expect_refusal(solve + "--checkpoint missing/a", "missing");
  expect_refusal(solve + "--checkpoint /dev/null", "regular file");
  expect_refusal(solve + "--checkpoint-every 1s", "needs --checkpoint");
  expect_refusal(solve + "--checkpoint a --checkpoint-every soon", "must be a time");
}

TEST_F(Checkpoints, OfAnotherReleaseGoOnFromTheirSolutionAndBudget) {
  const std::string solve = "tabusa solve plant.dat --recipe sa --steps 4e7";
  const Json stopped = Json::parse(stop_with(SIGTERM, solve + " --json").out);
  write("saved", from_another_release());
  const Finished resumed = run(solve + " --checkpoint saved --json");
  EXPECT_THAT(resumed.err, HasSubstr("from another release, 0."));
  const Json result = Json::parse(resumed.out);
  EXPECT_LE(result.at("cost"), stopped.at("cost"));
  EXPECT_EQ(result.at("steps"), 4e7);

  write("saved", from_another_release());
  const Json again = result_of(solve + " --checkpoint saved");
  for (const char* field : {"solution", "cost", "steps", "stop"})
    EXPECT_EQ(again.at(field), result.at(field));
}

TEST_F(Checkpoints, WarnOfComponentsThatNameNoState) {
  write("slack", "300");
  write("silent.yaml",
        "pipeline: {forgetful: {run: {search: {select: random, accept: {slack-from-file: {slack: "
        "slack}}}}}}");
  const std::string solve =
      "tabusa solve plant.dat --recipe silent.yaml --steps 2e7 --plugin-path $PLUGINS";
  stop_with(SIGTERM, solve);
  const Finished resumed = run(solve + " --checkpoint saved --json");
  EXPECT_EQ(resumed.status, 0) << resumed.err;
  EXPECT_THAT(
      resumed.err,
      HasSubstr("\"troublesome/forgetful\" does not name its state, so its memory starts afresh"));
  EXPECT_EQ(Json::parse(resumed.out).at("steps"), 2e7);
}

// Stand-ins for Slurm's commands signal the job once it has a solution, and note the requeueing.
TEST_F(Checkpoints, LetTheSlurmScriptOfTheDocsRequeueItself) {
  const std::string page = read_text(source_dir() / "docs/checkpoints.md");
  const std::size_t first = page.find("#!/bin/bash");
  write("job.sh", page.substr(first, page.find("```", first) - first));
  write("slurm", R"(srun() {
      rm -f best.sln; tabusa "${@:4}" &
      until [ -e best.sln ]; do sleep 0.05; done; kill $!; wait $!; }
    scontrol() { echo "$@" >>calls; }
    SLURM_JOB_ID=7; . ./job.sh)");
  ASSERT_EQ(run("bash slurm").status, 0);
  EXPECT_THAT(run("bash slurm").err, HasSubstr("going on from"));
  EXPECT_EQ(read("calls"), "requeue 7\nrequeue 7\n");
}

}  // namespace
}  // namespace tabusa::testing
