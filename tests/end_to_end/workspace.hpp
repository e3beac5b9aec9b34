// A folder in which a test uses the program as a user would.
#pragma once

#include <gmock/gmock.h>

#include <chrono>
#include <nlohmann/json.hpp>
#include <numeric>
#include <random>
#include <thread>

#include "support/process.hpp"

namespace tabusa::testing {

using Json = nlohmann::json;
using ::testing::HasSubstr;
using ::testing::Not;

// A random QAP that can price its solutions without the program.
class RandomQap {
 public:
  explicit RandomQap(int size) : size_(size), entries_(2 * size * size) {
    std::minstd_rand random(size);
    for (int& entry : entries_) entry = static_cast<int>(random() % 100);
  }

  std::string text() const {
    std::string text = std::to_string(size_) + "\n";
    for (const int entry : entries_) text.append(std::to_string(entry)).push_back(' ');
    return text;
  }

  // Expects that the result holds a permutation, and that its cost is the one given.
  void confirm(const Json& result) const {
    const std::vector<int> places = result.at("solution");
    std::vector<int> all(size_);
    std::iota(all.begin(), all.end(), 1);
    ASSERT_TRUE(std::ranges::is_permutation(places, all));
    std::int64_t cost = 0;
    for (int i = 0; i < size_; ++i) {
      for (int j = 0; j < size_; ++j)
        cost += entries_[i * size_ + j] * entries_[(size_ + places[i] - 1) * size_ + places[j] - 1];
    }
    EXPECT_EQ(result.at("cost"), cost);
  }

 private:
  int size_;
  std::vector<int> entries_;
};

// It starts with plant.dat, which holds `plant`, and three.dat, whose optimum is 13 at 2 3 1.
class Workspace : public ::testing::Test {
 protected:
  Workspace() {
    write("plant.dat", plant.text());
    write("three.dat", "3  0 5 0 0 0 2 1 0 0  0 4 8 6 0 1 2 9 0");
  }

  void write(const std::string& name, const std::string& content) const {
    folder.write(name, content);
  }
  std::string read(const std::string& name) const { return read_text(folder / name); }
  bool exists(const std::string& name) const { return std::filesystem::exists(folder / name); }

  // In the line, the programs are on PATH and $PLUGINS is the folder of plugin/troublesome.cpp.
  std::vector<std::string> shell(const std::string& line) const {
    return {"env",
            "-C",
            folder.path(),
            "PLUGINS=" + (build_dir() / "tests/end_to_end/plugins").string(),
            "PATH=" + (build_dir() / "bin").string() + ":" + std::getenv("PATH"),
            "bash",
            "-c",
            "set -o pipefail; " + line};
  }
  Finished run(const std::string& line) const { return run_command(shell(line)); }

  // What the line prints, given --json too.
  Json result_of(const std::string& line, int status = 0) const {
    const Finished finished = run(line + " --json");
    EXPECT_EQ(finished.status, status) << line << "\n" << finished.err;
    return Json::parse(finished.out);
  }

  // One line that holds these words, exit status 2, and no result.
  void expect_refusal(const std::string& line, const std::string& words) const {
    const Finished finished = run(line);
    EXPECT_EQ(finished.status, 2) << line;
    EXPECT_THAT(finished.err, ::testing::MatchesRegex("error: [^\n]*\n")) << line;
    EXPECT_THAT(finished.err, HasSubstr(words)) << line;
    EXPECT_EQ(finished.out, "") << line;
  }

  template <class Condition>
  static bool eventually(Condition holds) {
    for (int tries = 0; tries < 6000 && !holds(); ++tries)
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    return holds();
  }

  // Without what may differ between two runs that search alike.
  static Json essence(Json result) {
    for (const char* field : {"seconds", "seconds_to_best", "threads", "ranks", "simd"})
      result.erase(field);
    for (Json& stage : result.at("stages")) {
      for (const char* field : {"seconds", "time_share", "improvements"}) stage.erase(field);
    }
    return result;
  }

  Scratch folder;
  RandomQap plant{24};
};

}  // namespace tabusa::testing
