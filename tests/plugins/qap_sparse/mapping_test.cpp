#include "graphs.hpp"

namespace tabusa::testing {
namespace {

struct OnGrid {
  int width, height;
  bool is_euclidean = false;

  double operator()(int one, int other) const {
    const double x = std::abs(one % width - other % width);
    const double y = std::abs(one / width % height - other / width % height);
    const double z = std::abs(one / (width * height) - other / (width * height));
    return is_euclidean ? std::sqrt(x * x + y * y + z * z) : x + y + z;
  }
};

class GraphMapping : public Workspace {
 protected:
  Arcs store(const Arcs& graph) {
    Arcs shuffled = graph.relabelled(shuffled_places(graph.size, random));
    write("graph.mtx", shuffled.matrix_market());
    return shuffled;
  }
  Json mapped(const std::string& options) const {
    return result_of("tabusa solve graph.mtx " + options);
  }

  sdk::Random random{3};
};

TEST_F(GraphMapping, AGridStandsForItsLocationsAtAnySize) {
  for (const auto& [sides, grid, size] :
       {std::tuple("3x2", OnGrid{3, 2}, 5),
        {"20x16", {20, 16}, 300},
        {"7X6x8", {7, 6}, 336},
        {"20x16 --param metric=euclidean", {20, 16, true}, 320}}) {
    const Arcs graph = store(Arcs::drawn(size, 3 * size, random));
    const Json result = mapped(fmt::format("--steps 300 --check --param grid={}", sides));
    EXPECT_NEAR(result["cost"], graph.total(places_in(result), grid), 1e-7) << sides;
    EXPECT_EQ(result["recipe"], size > 5 ? "mapping" : "qap");
  }
}

TEST_F(GraphMapping, RefusesGridsThatAreMalformedTooSmallOrTooLarge) {
  store(Arcs::mesh(3, 3));
  const std::string line = "tabusa solve graph.mtx --param grid=";
  for (const char* sides : {"9", "3x", "x3", "0x9", "-3x3", "3x3x3x3", "3.5x3", "3,3"})
    expect_refusal(line + sides, "two or three whole sides");
  expect_refusal(line + "4x2", "9 facilities, but the grid has only 8");
  expect_refusal(line + "1001x1000", "limit of 1000000");
  expect_refusal(line + "99999999999x99999999999", "limit of 1000000");
}

TEST_F(GraphMapping, EveryMoveIsPricedRightWithPinsAndBans) {
  const Arcs graph = store(Arcs::drawn(270, 700, random));
  write("pins.csv", "facility,location\n1,289\n5,2\n");
  std::string barred = "facility,location\n";
  for (int location = 1; location <= 280; ++location) barred += fmt::format("2,{}\n", location);
  write("barred.csv", barred);
  for (const char* search : {"neighbourhood: near-swap, select: random",
                             "neighbourhood: near-swap, select: first, tabu: robust",
                             "neighbourhood: [swap, insert, reverse, rotate], select: random"}) {
    const Json result = mapped(fmt::format(
        "--param grid=17x17 --param fixed=pins.csv --param forbidden=barred.csv --check "
        "--steps 130 --set 'pipeline={{search: {{{}}}}}'",
        search));
    const Places places = places_in(result);
    EXPECT_EQ(result["cost"], graph.total(places, OnGrid{17, 17})) << search;
    EXPECT_EQ(places[0], 288);
    EXPECT_EQ(places[4], 1);
    EXPECT_GE(places[1], 280);
  }
  // A scan of all swaps goes to the dense kernel, whose deltas must add up to the same cost.
  const Json scanned = mapped(
      "--param grid=17x17 --param fixed=pins.csv --param forbidden=barred.csv --recipe ts --steps "
      "300");
  EXPECT_EQ(scanned["cost"], graph.total(places_in(scanned), OnGrid{17, 17}));
}

TEST_F(GraphMapping, AMeshComesOutNearlyFlatHoweverItsLocationsAreGiven) {
  const Arcs graph = store(Arcs::mesh(20, 15));
  const auto optimum = static_cast<double>(graph.weights.size());
  const Places cells = shuffled_places(300, random);
  const auto distance = [&](int k, int l) { return OnGrid{20, 15}(cells[k], cells[l]); };
  std::string points = "name,x,y\n";
  for (const int cell : cells) points += fmt::format("c{},{},{}\n", cell, cell % 20, cell / 20);
  write("points.csv", points);
  write("flow.csv", full_matrix(300, graph));
  write("distance.csv", full_matrix(300, distance));
  for (const std::string files : {"graph.mtx points.csv", "flow.csv distance.csv"}) {
    const Json result = result_of("tabusa solve --steps 2e5 " + files);
    EXPECT_EQ(result["recipe"], "mapping");
    EXPECT_EQ(result["cost"], graph.total(places_in(result), distance));
    EXPECT_LT(result["cost"], 1.25 * optimum) << files;
  }
}

TEST_F(GraphMapping, TakesTheDistancesOfAnyMachine) {
  const Arcs graph = store(Arcs::mesh(18, 16));
  const auto hops = [](int k, int l) {
    return k == l ? 0 : k / 8 == l / 8 ? 1 : k / 48 == l / 48 ? 4 : 9;
  };
  write("machine.csv", full_matrix(288, hops));
  const Json result = mapped("machine.csv --steps 1e5");
  EXPECT_EQ(result["recipe"], "mapping-small");
  EXPECT_EQ(result["cost"], graph.total(places_in(result), hops));
  EXPECT_LT(result["cost"], 0.45 * graph.total(shuffled_places(288, random), hops));
}

TEST_F(GraphMapping, PinsPullTheirNeighboursAlong) {
  write("graph.mtx", Arcs::mesh(6, 6).matrix_market());
  write("pins.csv", "facility,location\n1,900\n");
  const Json result = mapped("--param grid=30x30 --param fixed=pins.csv --steps 1e5");
  EXPECT_LT(result["cost"], 1.5 * 120);
}

TEST_F(GraphMapping, RepeatsOnAnyThreads) {
  store(Arcs::mesh(18, 16));
  const std::string options = "--param grid=18x17 --steps 20000 --threads ";
  EXPECT_EQ(essence(mapped(options + "1")), essence(mapped(options + "2")));
}

TEST_F(GraphMapping, SearchesPastTheSizeThatExactAttributesAllowAndReadsItsAnswerBack) {
  const Arcs graph = store(Arcs::drawn(70'000, 4000, random));
  for (const char* search : {"neighbourhood: near-swap, select: first, tabu: robust",
                             "select: random, tabu: [robust, long-term], accept: not-worse"}) {
    const Json result = mapped(fmt::format(
        "--param grid=280x250 --steps 3000 --set 'pipeline={{search: {{{}}}}}' --output found.sln",
        search));
    EXPECT_EQ(result["cost"], graph.total(places_in(result), OnGrid{280, 250}));
    EXPECT_EQ(result_of("tabusa eval graph.mtx --param grid=280x250 --solution found.sln")["cost"],
              result["cost"]);
    std::filesystem::remove(folder / "found.sln");
  }
}

}  // namespace
}  // namespace tabusa::testing
