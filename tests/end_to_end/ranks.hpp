// A workspace for tests of tabusa-mpi.
#pragma once

#include <csignal>

#include "end_to_end/workspace.hpp"

namespace tabusa::testing {

inline constexpr auto mixed_recipe = R"(version: 1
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

  // Runs on two ranks, and sends the second SIGTERM once the file is there.
  Finished interrupt_rank_1(const std::string& arguments, const std::string& file) const {
    // The rank notes its process id and then becomes the program.
    write("noting", "echo $$ >" + folder / "rank1" + "; exec \"$@\"");
    std::string line = on_ranks(2, arguments);
    line.insert(line.rfind("tabusa-mpi"), "sh $PWD/noting ");
    Process solving(shell(line));
    EXPECT_TRUE(eventually([&] { return exists(file); }));
    kill(std::stoi(read("rank1")), SIGTERM);
    Finished finished = solving.wait();
    EXPECT_EQ(finished.status, 128 + SIGTERM) << arguments;
    return finished;
  }

  void expect_as_without_mpi(int count, const std::string& arguments, int status = 0) const {
    const Finished spread = run(on_ranks(count, arguments + " --threads 2 --json"));
    EXPECT_EQ(spread.status, status) << spread.err;
    const Json result = Json::parse(spread.out);
    EXPECT_EQ(result.at("ranks"), count);
    EXPECT_EQ(essence(result), essence(result_of("tabusa " + arguments, status))) << count;
  }
};

}  // namespace tabusa::testing
