#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <random>
#include <string>
#include <vector>

#include "experiment/store.hpp"
#include "host/wording.hpp"
#include "support/process.hpp"

namespace tabusa::testing {

// Runs commands in a scratch folder that has the random instances a.dat and b.dat.
class Lab : public ::testing::Test {
 protected:
  Lab() {
    write_instance("a.dat", 12, 1);
    write_instance("b.dat", 14, 2);
  }

  void write_instance(const std::string& name, int size, unsigned seed) const {
    std::mt19937 random(seed);
    std::string text = std::to_string(size) + "\n";
    for (int i = 1; i <= 2 * size * size; ++i)
      text += std::to_string(random() % 20) + (i % size == 0 ? "\n" : " ");
    scratch.write(name, text);
  }

  // The arguments are split at spaces.
  std::vector<std::string> command(const std::string& arguments,
                                   std::vector<std::string> program = {tabusa_program()}) const {
    program.insert(program.begin(), {"env", "-C", scratch.path()});
    for (const std::string& word : split_words(arguments)) program.push_back(word);
    return program;
  }
  Finished tabusa(const std::string& arguments) const { return run_command(command(arguments)); }

  std::string succeeds(const std::string& arguments) const {
    const Finished finished = tabusa(arguments);
    EXPECT_EQ(finished.status, 0) << arguments << "\n" << finished.err;
    return finished.out;
  }
  void refuses(const std::string& arguments, const std::string& message) const {
    const Finished finished = tabusa(arguments);
    EXPECT_EQ(finished.status, 2) << arguments;
    EXPECT_THAT(finished.err, ::testing::HasSubstr(message));
  }

  std::string text_of(const std::string& name) const { return read_text(scratch / name); }
  std::size_t lines_in(const std::string& name) const {
    return std::filesystem::exists(scratch / name) ? std::ranges::count(text_of(name), '\n') : 0;
  }
  experiment::Results results(const std::string& folder = "out") const {
    return experiment::read_results(scratch / folder);
  }
  static bool is_installed(const std::string& program) {
    return run_command({"sh", "-c", "command -v " + program}).status == 0;
  }

  Scratch scratch;
};

}  // namespace tabusa::testing
