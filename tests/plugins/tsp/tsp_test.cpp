#include <cmath>

#include "plugins/components.hpp"

namespace tabusa::testing {
namespace {

Problem load(const std::string& text) { return load_problem("tsp", File("a.tsp", text)); }

std::string with_points(const std::string& type, int size, const std::string& lines) {
  return "NAME: a\nTYPE : TSP\nDIMENSION:" + std::to_string(size) + "\nEDGE_WEIGHT_TYPE : " + type +
         "\nNODE_COORD_SECTION\n" + lines;
}

std::string with_weights(const std::string& format, int size, const std::string& weights) {
  return "DIMENSION: " + std::to_string(size) +
         "\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + format + "\nEDGE_WEIGHT_SECTION\n" +
         weights + "\nEOF\n";
}

struct Cities {
  explicit Cities(int size) {
    sdk::Random random(size);
    std::string lines;
    for (int i = 1; i <= size; ++i) {
      points.emplace_back(random.below(200), random.below(200));
      lines += std::to_string(i) + ' ' + std::to_string(points.back().first) + ' ' +
               std::to_string(points.back().second) + '\n';
    }
    text = with_points("EUC_2D", size, lines);
  }

  double distance(int i, int j) const {
    return std::round(
        std::hypot(points[i].first - points[j].first, points[i].second - points[j].second));
  }

  std::vector<std::pair<int, int>> points;
  std::string text;
};

TEST(Tsp, MeasuresEachWeightType) {
  const auto distance = [](const std::string& type, const std::string& lines) {
    return load(with_points(type, 2, lines)).evaluate({0, 1}) / 2;
  };
  EXPECT_EQ(distance("EUC_2D", "1 0 0\n2 1e1 -10"), 14);
  EXPECT_EQ(distance("CEIL_2D", "1 0 0\n2 10 10"), 15);
  EXPECT_EQ(distance("ATT", "1 0 0\n2 10 10"), 5);
  EXPECT_EQ(distance("MAN_2D", "1 0 0\n2 3 -4.6"), 8);
  EXPECT_EQ(distance("MAX_2D", "1 0 0\n2 3 -4.6"), 5);
  EXPECT_EQ(distance("EUC_3D", "2 0 0 0\n1 2 3 6"), 7);
  EXPECT_EQ(distance("MAN_3D", "1 0 0 0\n2 2 3 6"), 11);
  EXPECT_EQ(distance("MAX_3D", "1 0 0 0\n2 2 3 6"), 6);
  // One and a half degrees of the equator are 166.99 km.
  EXPECT_EQ(distance("GEO", "1 0 -1.00\n2 0 0.30"), 167);
}

TEST(Tsp, ReadsEachMatrixFormat) {
  const std::string upper = "1 2 4 8 16 32";
  const std::string lower = "1 2 8 4 16 32";
  const std::string upper_diagonal = "0 1 2 4 0 8 16 0 32 0";
  const std::string lower_diagonal = "0 1 0 2 8 0 4 16 32 0";
  const std::vector<std::pair<std::string, std::string>> formats{
      {"FULL_MATRIX", "0 1 2 4 1 0 8 16 2 8 0 32 4 16 32 0"},
      {"UPPER_ROW", upper},
      {"LOWER_COL", upper},
      {"LOWER_ROW", lower},
      {"UPPER_COL", lower},
      {"UPPER_DIAG_ROW", upper_diagonal},
      {"LOWER_DIAG_COL", upper_diagonal},
      {"LOWER_DIAG_ROW", lower_diagonal},
      {"UPPER_DIAG_COL", lower_diagonal}};
  for (const auto& [format, weights] : formats) {
    const Problem problem = load(with_weights(format, 4, weights));
    EXPECT_EQ(problem.evaluate({0, 1, 2, 3}), 1 + 8 + 32 + 4) << format;
    EXPECT_EQ(problem.evaluate({0, 1, 3, 2}), 1 + 16 + 32 + 2) << format;
  }
}

TEST(Tsp, SaysWhatIsWrongWithAFile) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"", "a.tsp: the file ends without its NODE_COORD_SECTION"},
      {with_points("EUC_2D", 3, "1 0 0\n2 1 1\nEOF"), "cities end after 2 of 3 (line 7)"},
      {with_points("EUC_2D", 1, "1 0 0\n2 1 1\n"), "is DIMENSION too low?"},
      {with_points("EUC_2D", 2, "1 0 0\n1 1 1\n"), "city 1 comes twice"},
      {with_points("EUC_2D", 2, "0 0 0\n2 1 1\n"), "from 0 to 1"},
      {with_points("EUC_2D", 2, "2 0 0\n0 1 1\n"), "from 1 to 2"},
      {with_points("EUC_2D", 2, "1 0\n2 1 1\n"), "2 coordinates (line 6)"},
      {with_points("EUC_2D", 2, "1 0 0 2\n2 1 1 2\n"), "2 coordinates (line 6)"},
      {with_points("EUC_2D", 2, "1 0 1,5\n2 1 1\n"), "not \"1,5\""},
      {with_points("EUC_2D", 2, "1 0 1e300\n2 1 1\n"), "larger unit"},
      {with_points("EUC_2D", 0, ""), "DIMENSION must be"},
      {with_points("XRAY1", 2, ""), "must be one of EUC_2D"},
      {with_points("EUC_2D", 1, "1 0 0\nFIXED_EDGES_SECTION\n"), "not supported"},
      {with_points("EUC_2D", 1, "1 0 0\nDIMENSION: 2\n"), "DIMENSION comes twice"},
      {"TYPE: ATSP\n", "symmetric"},
      {"TYPE: TOUR\n", "this is a tour"},
      {"NODE_COORD_SECTION\n", "DIMENSION must come before"},
      {with_weights("UPPER_ROW", 1000000, "1 2"), "weights end after 2 of 499999500000"},
      {with_weights("UPPER_ROW", 2, "1.5"), "whole number"},
      {with_weights("FULL_MATRIX", 2, "0 1 2 0"), "differs from the way back"}};
  for (const auto& fault : faults) {
    EXPECT_TRUE(is_refused([&] { load(fault.first); }, fault.second)) << fault.second;
  }
}

TEST(Tsp, RecognisesItsFilesByContent) {
  EXPECT_EQ(claim_of("tsp", File("a.dat", "NAME : cut short")), TABUSA_MINE);
  EXPECT_EQ(claim_of("tsp", File("a.tsp", "1\n3\n4\n")), TABUSA_NOT_MINE);
  EXPECT_EQ(claim_of("tsp", File("a.csv", "Name ,a\na,0\n")), TABUSA_NOT_MINE);
}

TEST(Tsp, GivesTrueDeltas) {
  for (int size = 1; size <= 9; ++size) {
    const Problem problem = load(Cities(size).text);
    for (const char* kind : {"swap", "reverse", "insert"}) expect_true_deltas(problem, kind);
  }
}

// The larger is beyond the size that gets a table.
TEST(Tsp, AgreesWithAPlainReferenceOnLengthsAndNearestCities) {
  for (const int size : {60, 1600}) {
    const Cities cities(size);
    const Problem problem = load(cities.text);
    double length = 0;
    for (int i = 0; i < size; ++i) length += cities.distance(i, (i + 1) % size);
    EXPECT_EQ(problem.evaluate(in_order(size)), length);

    const auto table = *problem.extension<tabusa_nearest>(TABUSA_EXT_NEAREST, 1);
    for (int city = 0; city < 30; ++city) {
      std::vector<std::pair<double, int>> others;
      for (int i = 0; i < size; ++i) {
        if (i != city) others.emplace_back(cities.distance(city, i), i);
      }
      std::sort(others.begin(), others.end());
      Solution found(7);
      ASSERT_EQ(table.nearest(problem.view().instance, city, found.size(), found.data()),
                TABUSA_OK);
      for (std::size_t k = 0; k < found.size(); ++k) ASSERT_EQ(found[k], others[k].second);
    }
  }
}

// Few spots make many ties, and these latitudes and longitudes meet across the date line.
TEST(Tsp, FindsTheNearestCitiesOfAFullScanInEveryMetric) {
  constexpr int size = 150;
  for (const std::string type : {"GEO", "ATT", "MAN_2D", "MAX_3D", "CEIL_2D", ""}) {
    sdk::Random random(1);
    std::string lines;
    for (int i = 1; i <= size; ++i) {
      lines += std::to_string(i) + ' ' +
               std::to_string(20 * static_cast<int>(random.below(9)) - 80) + ' ' +
               std::to_string(59 * static_cast<int>(random.below(7)) - 177) +
               (type == "MAX_3D" ? " " + std::to_string(i % 50) : "") + '\n';
    }
    const Problem problem =
        load(type.empty() ? "name lat lon\n" + lines : with_points(type, size, lines));
    const auto table = *problem.extension<tabusa_nearest>(TABUSA_EXT_NEAREST, 1);
    // Asked for all the others, the tree can leave none out.
    Solution all(size - 1), few(6);
    for (int city = 0; city < size; ++city) {
      table.nearest(problem.view().instance, city, all.size(), all.data());
      table.nearest(problem.view().instance, city, few.size(), few.data());
      ASSERT_EQ(few, Solution(all.begin(), all.begin() + 6)) << type;
    }
  }
}

TEST(Tsp, DoesNotRoundSheets) {
  EXPECT_DOUBLE_EQ(load("name,x,y\na,0,0\nb,0.1,0.1").evaluate({0, 1}), 0.2 * std::sqrt(2));
  // A quarter of the way round the earth, there and back.
  EXPECT_NEAR(load("town,longitude,latitude\na,30,0\nb,0,90").evaluate({0, 1}), 20015.087, 0.001);
  EXPECT_EQ(load(",a,b,c\na,0,1.5,2\nb,,0,4\nc,,,0").evaluate({0, 1, 2}), 7.5);
}

TEST(Tsp, TellsToursApartByTheirEdges) {
  const Problem problem = load(Cities(6).text);
  EXPECT_EQ(problem.distance(in_order(6), Solution{2, 1, 0, 5, 4, 3}), 0);
  EXPECT_EQ(problem.distance(in_order(6), Solution{0, 3, 2, 1, 4, 5}), 2);
}

TEST(Tsp, ReadsTheToursThatItWrites) {
  const Problem problem = load(Cities(4).text);
  const auto read = [&](const std::string& text) {
    return problem.read_solution(File("a.tour", text));
  };
  const Solution tour{2, 0, 3, 1};
  const StoredSolution stored = read(problem.write_solution(tour, 5000000000, "a.tour"));
  EXPECT_EQ(stored.solution, tour);
  EXPECT_EQ(stored.stated_cost, 5000000000);
  EXPECT_EQ(read("3 1 4 2").solution, tour);
  EXPECT_TRUE(is_refused([&] { read("TOUR_SECTION\n3 1 4 -1"); }, "after 3 of 4"));
  EXPECT_TRUE(is_refused([&] { read("3 1 4 4"); }, "city 4 comes twice"));
  EXPECT_TRUE(is_refused([&] { read("3 1 4 2 5"); }, "\"5\" follows"));
  EXPECT_TRUE(is_refused([&] { read("DIMENSION: 5\nTOUR_SECTION"); }, "the instance has 4"));
}

TEST(Tsp, IsSolvedByItsOwnRecipeAndByTheGeneralOnes) {
  for (const int size : {1, 2, 3, 4}) {
    const std::string text = Cities(size).text;
    EXPECT_EQ(solved_cost(text, "tsp", 1000), optimum_by_brute_force(load(text))) << size;
  }
  const std::string text = Cities(8).text;
  const Cost optimum = optimum_by_brute_force(load(text));
  for (const char* recipe : {"tsp", "ts", "sa", "tabusa", "reactive-ts", "iterated-ts",
                             "late-acceptance", "vns", "sa-then-ts", "memetic"}) {
    EXPECT_EQ(solved_cost(text, recipe, 10000), optimum) << recipe;
  }
}

TEST(Tsp, GivesTsplibsPublishedLengths) {
  const std::filesystem::path folder = data_dir() / "tsplib";
  if (!exists(folder / "att48.tsp")) GTEST_SKIP() << "needs " << folder / "att48.tsp";
  const auto published = [&](const std::string& name) {
    return load_problem("tsp", File::read(folder / (name + ".tsp")));
  };
  const std::vector<std::pair<std::string, Cost>> optima{
      {"att48", 10628},  {"bayg29", 1610},   {"bays29", 2020},   {"berlin52", 7542},
      {"ch150", 6528},   {"gr24", 1272},     {"gr96", 55209},    {"kroA100", 21282},
      {"pcb442", 50778}, {"pr1002", 259045}, {"ulysses22", 7013}};
  for (const auto& [name, length] : optima) {
    const Problem problem = published(name);
    const Solution tour = problem.read_solution(File::read(folder / (name + ".opt.tour"))).solution;
    EXPECT_EQ(problem.evaluate(tour), length) << name;
  }
  EXPECT_EQ(published("burma14").evaluate(in_order(14)), 4562);
  EXPECT_EQ(published("si175").evaluate(in_order(175)), 26361);
  EXPECT_EQ(published("dsj1000").evaluate(in_order(1000)), 557634042);
}

}  // namespace
}  // namespace tabusa::testing
