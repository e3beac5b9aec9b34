#include "graphs.hpp"

namespace tabusa::testing {
namespace {

class GraphMatching : public Workspace {
 protected:
  static constexpr auto solve = "tabusa solve a.mtx b.mtx --problem matching ";

  void store(const Arcs& a, const Arcs& b) const {
    write("a.mtx", a.matrix_market());
    write("b.mtx", b.matrix_market());
  }
  Json matched(const std::string& options) const { return result_of(solve + options); }

  // Stores a graph and a shuffled copy that has lost some edges and gained as many. Returns the
  // edges that the two share.
  int store_noisy_copies(int size, int edges, int replaced) {
    const Arcs a = Arcs::simple(size, edges, random);
    Arcs b = a;
    while (std::ssize(b.weights) > 2 * (edges - replaced)) {
      const auto [one, other] = std::next(b.weights.begin(), random.below(edges))->first;
      b.weights.erase({one, other});
      b.weights.erase({other, one});
    }
    b.fill_to(edges, random);
    store(a, b.relabelled(shuffled_places(size, random)));
    return edges - replaced;
  }

  sdk::Random random{7};
};

TEST_F(GraphMatching, FindsTheOptimumOfSmallGraphsOfAnySizesAndWeights) {
  for (int round = 0; round < 12; ++round) {
    const int lowest = round % 3 == 0 ? -3 : 1;
    const Arcs a = Arcs::drawn(2 + round % 5, 14, random, lowest, round % 2 == 0 ? 1 : 0.25);
    const Arcs b = Arcs::drawn(6 - round % 4, 14, random, lowest);
    store(a, b);
    Places places = shuffled_places(std::max(a.size, b.size), random);
    std::ranges::sort(places);
    double best = -1e9;
    do {
      best = std::max(best, a.total(places, b));
    } while (std::ranges::next_permutation(places).found);

    const Json result = matched(
        "--param directed=true --check --steps 20000 --set 'pipeline={search: {select: random}}'");
    EXPECT_EQ(result["cost"], best) << round;
    EXPECT_EQ(a.total(places_in(result), b), best) << round;
    EXPECT_GE(result["bound"], best) << round;
    EXPECT_EQ(std::ranges::count(places_in(result), -1), std::max(a.size - b.size, 0));
    const Json usual = matched("--param directed=true --check --steps 2000");
    EXPECT_EQ(a.total(places_in(usual), b), best) << round;
  }
}

TEST_F(GraphMatching, CountsEachListedEdgeOnceAndAnswersInNames) {
  write("a.el", "ann bob 3\nbob cy 2\ncy dee 1\n");
  write("b.el", "y z 5\nx y 7\n");
  const std::string files = " a.el b.el --problem matching ";
  const Json result = result_of("tabusa solve" + files + "--steps 999 --output pairs.csv");
  EXPECT_EQ(result["cost"], 3 * 7 + 2 * 5);
  EXPECT_EQ(result["stop"], "optimal");
  EXPECT_EQ(result["assignment"], Json::parse(R"({"ann":"x","bob":"y","cy":"z","dee":null})"));
  EXPECT_TRUE(result["solution"][3].is_null());
  EXPECT_EQ(result["details"]["edges"][0]["conserved"], 2);
  EXPECT_EQ(result["details"]["edges"][0]["share"], 2.0 / 3);
  EXPECT_EQ(result["details"]["edges"][1]["share"], 1);
  EXPECT_THAT(read("pairs.csv"), HasSubstr("cy,z\ndee,\n"));
  for (const std::string name : {"pairs.csv", "pairs.txt", "pairs.xlsx"}) {
    result_of(fmt::format("tabusa solve{}--steps 999 --output {}", files, name));
    EXPECT_EQ(result_of(fmt::format("tabusa eval{}--solution {}", files, name))["cost"], 31);
  }
  write("back.el", "y z 5\ny x 7\n");
  EXPECT_EQ(result_of("tabusa solve a.el back.el --problem matching --param directed=true "
                      "--steps 999")["cost"],
            21);
}

TEST_F(GraphMatching, RefusesWhatIsNoPairing) {
  write("a.el", "ann bob\nbob cy\n");
  write("b.el", "x y\ny z\n");
  write("twice.csv", "ann,x\nbob,x\n");
  write("short.csv", "vertex,partner\nann,x\nbob,\ncy,z\n");
  write("pin.csv", "vertex,partner\nann,z\n");
  write("whole.csv", "vertex,partner\nann,x\nbob,y\ncy,z\n");
  const std::string files = " a.el b.el --problem matching ";
  expect_refusal("tabusa solve a.el --problem matching", "two graphs");
  expect_refusal("tabusa solve" + files + "--param fixed=twice.csv", "\"x\"");
  expect_refusal("tabusa eval" + files + "--solution short.csv", "\"bob\" has no partner");
  expect_refusal("tabusa eval" + files + "--param fixed=pin.csv --solution whole.csv",
                 "\"ann\" is not paired with \"z\"");
}

TEST_F(GraphMatching, EndsAtAPerfectMatchAtAnySize) {
  for (const int size : {60, 6000}) {
    const int edges = store_noisy_copies(size, 3 * size, 0);
    const Json result = matched("--steps 1e6");
    EXPECT_EQ(result["cost"], edges);
    EXPECT_EQ(result["stop"], "optimal");
  }
  expect_refusal(std::string(solve) + "--recipe matching", "at most 5000 vertices");
  EXPECT_EQ(result_of("tabusa solve a.mtx b.mtx --param maximise=true --steps 1e6")["cost"], 36000);
}

TEST_F(GraphMatching, RelaxingFindsAPlantedPairingOnAnyThreadsAndInstructions) {
  for (const int edges : {450, 1200}) {
    const int shared = store_noisy_copies(90, edges, edges / 10);
    const std::string relax =
        "--set 'pipeline={multistart: {start: {relax: {steps: 30}}, "
        "starts: 3, batch: 2}}' --steps 9 ";
    const Json result = matched(relax + "--threads 1");
    EXPECT_GE(result["cost"], shared);
    EXPECT_EQ(essence(result_of("TABUSA_SIMD=scalar " + (solve + relax) + "--threads 2")),
              essence(result));
  }
}

TEST_F(GraphMatching, KeepsFixedPairs) {
  store_noisy_copies(50, 150, 10);
  write("known.csv", "vertex,partner\n1,7\n20,3\n");
  for (const char* recipe : {"matching", "matching-large", "ts"}) {
    const Places places = places_in(
        matched(fmt::format("--param fixed=known.csv --check --steps 20 --recipe {}", recipe)));
    EXPECT_EQ(places[0], 6) << recipe;
    EXPECT_EQ(places[19], 2) << recipe;
  }
}

// In a ring all vertices are alike, so only the pins can tell how the copies lie.
TEST_F(GraphMatching, ConstructorsFollowPins) {
  Arcs ring{24};
  for (int k = 0; k < 24; ++k) ring.join(k, (k + 1) % 24);
  const Places labels = shuffled_places(24, random);
  store(ring, ring.relabelled(labels));
  write("known.csv", fmt::format("vertex,partner\n1,{}\n7,{}\n", labels[0] + 1, labels[6] + 1));
  for (const char* start : {"percolate", "{relax: {steps: 300}}"}) {
    const Json result = matched(fmt::format(
        "--param fixed=known.csv --steps 1 --set 'pipeline={{multistart: {{start: {}}}}}'", start));
    EXPECT_EQ(places_in(result), labels) << start;
  }
}

TEST_F(GraphMatching, IsRecognisedInTwoFullMatrices) {
  const Arcs a = Arcs::drawn(48, 200, random), b = a.relabelled(shuffled_places(48, random));
  write("a.csv", full_matrix(48, a));
  write("b.csv", full_matrix(48, b));
  const std::string line = "tabusa solve a.csv b.csv --param maximise=true --steps 2000 ";
  const Json result = result_of(line);
  EXPECT_EQ(result["recipe"], "matching");
  EXPECT_EQ(result["stop"], "optimal");

  const int barred = places_in(result)[0];
  write("barred.csv", fmt::format("facility,location\n1,{}\n", barred + 1));
  const Json other = result_of(line + "--check --param forbidden=barred.csv");
  EXPECT_NE(places_in(other)[0], barred);
  EXPECT_EQ(other["cost"], a.total(places_in(other), b));
  EXPECT_GT(other["cost"], 0.8 * result["cost"].get<double>());
}

TEST_F(GraphMatching, RelaxingAlsoMatchesDenseWeights) {
  const Arcs a = Arcs::drawn(48, 9000, random);
  const Places labels = shuffled_places(48, random);
  write("a.csv", full_matrix(48, a));
  write("b.csv", full_matrix(48, a.relabelled(labels)));
  const Json result = result_of("tabusa solve a.csv b.csv --param maximise=true --steps 3");
  EXPECT_EQ(result["recipe"], "relaxed");
  EXPECT_EQ(places_in(result), labels);
}

}  // namespace
}  // namespace tabusa::testing
