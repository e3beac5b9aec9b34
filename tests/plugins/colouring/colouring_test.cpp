#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <random>
#include <set>

#include "support/process.hpp"

namespace tabusa::testing {
namespace {

using Json = nlohmann::json;
using ::testing::HasSubstr;
using Words = std::vector<std::string>;

struct Graph {
  // With classes, it has a hidden colouring with that many colours.
  Graph(int vertices, unsigned percent, unsigned seed, int classes = 0) : size(vertices) {
    std::minstd_rand random(seed);
    for (int a = 0; a < size; ++a) {
      for (int b = 0; b < a; ++b) {
        if (random() % 100 < percent && (classes == 0 || (a - b) % classes != 0))
          edges.emplace_back(a, b);
      }
    }
  }

  std::string text() const {
    std::string text =
        "c made up\np edge " + std::to_string(size) + " " + std::to_string(edges.size()) + "\n";
    for (const auto& [a, b] : edges)
      text += "e " + std::to_string(a + 1) + " " + std::to_string(b + 1) + "\n";
    return text;
  }

  int conflicts(const std::vector<int>& colours) const {
    return static_cast<int>(std::ranges::count_if(edges, [&](const auto& edge) {
      return colours.at(edge.first) == colours.at(edge.second);
    }));
  }

  int fewest_conflicts(int count) const {
    std::vector<int> colours(size, 0);
    for (int fewest = conflicts(colours);; fewest = std::min(fewest, conflicts(colours))) {
      int vertex = 1;
      while (vertex < size && colours[vertex] == count - 1) colours[vertex++] = 0;
      if (vertex >= size || fewest == 0) return fewest;
      ++colours[vertex];
    }
  }

  int chromatic_number() const {
    int count = 1;
    while (fewest_conflicts(count) > 0) ++count;
    return count;
  }

  int size;
  std::vector<std::pair<int, int>> edges;
};

class Colouring : public ::testing::Test {
 protected:
  Json solve(const Graph& graph, Words words, const std::string& simd = "") const {
    words.insert(words.begin(), {"env", "TABUSA_SIMD=" + simd, tabusa_program(), "solve",
                                 scratch.write("graph.col", graph.text()), "--json"});
    const Finished run = run_command(words);
    EXPECT_EQ(run.status, 0) << run.err;
    return Json::parse(run.out);
  }

  Scratch scratch;
};

TEST_F(Colouring, FindsTheChromaticNumberOfSmallGraphs) {
  for (unsigned seed = 1; seed <= 8; ++seed) {
    const Graph graph(static_cast<int>(seed), 25 + 5 * seed, seed);
    const int fewest = graph.chromatic_number();
    for (const Words& recipe :
         {Words{}, {"--recipe", "tabucol"}, {"--recipe", "ts"}, {"--recipe", "auto"}}) {
      Words words{"--steps", "3000", "--check"};
      words.insert(words.end(), recipe.begin(), recipe.end());
      const Json result = solve(graph, words);
      const std::vector<int> colours = result.at("solution");
      EXPECT_EQ(result.at("problem"), "colouring");
      EXPECT_EQ(result.at("cost"), fewest) << seed << result.at("recipe");
      EXPECT_EQ(graph.conflicts(colours), 0);
      EXPECT_EQ(std::set(colours.begin(), colours.end()).size(), fewest);
      EXPECT_EQ(std::ranges::max(colours), fewest);
      EXPECT_LE(result.at("bound"), fewest);
      EXPECT_EQ(result.at("stop") == "optimal", result.at("bound") == fewest);
    }
  }
}

TEST_F(Colouring, FindsTheFewestConflictsWithGivenColours) {
  const Graph graph(10, 70, 1);
  for (const int count : {1, 2, 3}) {
    const Json result =
        solve(graph, {"--param", "colours=" + std::to_string(count), "--steps", "3000", "--check"});
    EXPECT_EQ(result.at("cost"), graph.fewest_conflicts(count));
    EXPECT_EQ(graph.conflicts(result.at("solution")), result.at("cost"));
    EXPECT_EQ(result.at("feasible"), true);
    EXPECT_EQ(result.at("bound"), 0);
  }
}

TEST_F(Colouring, FindsAHiddenColouringThatGreedyMisses) {
  const Graph graph(150, 30, 1, 7);
  EXPECT_GT(solve(graph, {"--steps", "0"}).at("cost"), 7);
  EXPECT_EQ(solve(graph, {"--steps", "2e6", "--target", "7"}).at("cost"), 7);
  EXPECT_EQ(solve(graph, {"--param", "colours=7", "--steps", "2e6"}).at("stop"), "optimal");
}

// Sparse and dense graphs have their own tables, and more than 64 colours take a second mask.
TEST_F(Colouring, TakesTheSamePathOnAllInstructionsAndThreads) {
  for (const auto& [graph, count] :
       {std::pair(Graph(200, 2, 1), 2), {Graph(60, 50, 1), 8}, {Graph(90, 99, 1), 66}}) {
    const Words words{"--param", "colours=" + std::to_string(count), "--steps", "5000"};
    const Json widest = solve(graph, words);
    EXPECT_EQ(graph.conflicts(widest.at("solution")), widest.at("cost"));
    for (const char* simd : {"scalar", "sse4", "avx2"})
      EXPECT_EQ(solve(graph, words, simd).at("solution"), widest.at("solution")) << simd;
    EXPECT_EQ(
        solve(graph, {words[0], words[1], words[2], words[3], "--threads", "1"}).at("solution"),
        widest.at("solution"));
    solve(graph, {words[0], words[1], "--steps", "5", "--check"});
  }
}

// It has no vector code and its own table, so it serves as a plain reference too.
TEST_F(Colouring, TheExamplePluginTakesTheSamePath) {
  const Graph graph(80, 50, 2);
  const Words words{"--param", "colours=9",    "--recipe", "tabucol",
                    "--set",   "start=random", "--steps",  "3000"};
  Words example{"--problem", "conflicts", "--plugin-path",
                build_dir() / "tests/benchmarks/plugins"};
  example.insert(example.end(), words.begin(), words.end());
  EXPECT_EQ(solve(graph, example).at("solution"), solve(graph, words).at("solution"));
}

TEST_F(Colouring, AnswersInNamesAndNamesTheClashes) {
  const std::string exams =
      scratch.write("exams.csv", "exam,exam\nLaw,Art\nArt,Maths\nMaths,Law\nLaw,Music\n");
  const Finished run = run_tabusa(
      {"solve", exams, "--problem", "colouring", "--json", "--output", scratch / "slots.csv"});
  const Json slots = Json::parse(run.out).at("assignment");
  EXPECT_EQ(std::set<Json>({slots.at("Law"), slots.at("Art"), slots.at("Maths")}).size(), 3);
  EXPECT_NE(slots.at("Law"), slots.at("Music"));
  EXPECT_EQ(
      run_tabusa({"eval", exams, "--problem", "colouring", "--solution", scratch / "slots.csv"})
          .status,
      0);

  const Finished clash =
      run_tabusa({"eval", exams, "--problem", "colouring", "--solution",
                  scratch.write("bad.csv", "vertex,colour\nLaw,1\nArt,2\nMaths,2\nMusic,3\n")});
  EXPECT_EQ(clash.status, 3);
  EXPECT_THAT(clash.out, HasSubstr(R"("Art" and "Maths" are joined, and both have colour 2)"));
}

TEST_F(Colouring, WarnsOfALoopAndLeavesItOut) {
  const Finished run =
      run_tabusa({"solve", scratch.write("loop.col", "p col 3 2\ne 1 1\ne 1 2\n"), "--json"});
  EXPECT_THAT(run.err, HasSubstr("to itself"));
  EXPECT_EQ(Json::parse(run.out).at("cost"), 2);
  EXPECT_EQ(Json::parse(run.out).at("size"), 3);
}

TEST_F(Colouring, ProvesPublishedOptimaByTheirCliques) {
  if (!std::filesystem::exists(data_dir() / "colouring/anna.col")) GTEST_SKIP();
  for (const auto& [name, count] : {std::pair("anna", 11), {"school1", 14}}) {
    const Json result =
        Json::parse(run_tabusa({"solve", data_dir() / "colouring" / (std::string(name) + ".col"),
                                "--steps", "5e6", "--json"})
                        .out);
    EXPECT_EQ(result.at("cost"), count);
    EXPECT_EQ(result.at("stop"), "optimal");
  }
}

}  // namespace
}  // namespace tabusa::testing
