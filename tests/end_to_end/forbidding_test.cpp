// Huge costs and barred places in the QAP, against the optimum by enumeration.

#include <cmath>
#include <sstream>

#include "end_to_end/workspace.hpp"

namespace tabusa::testing {
namespace {

using ::testing::ContainsRegex;
using Grid = std::vector<std::vector<double>>;
using Places = std::vector<int>;

constexpr double barred = std::numeric_limits<double>::infinity();

std::string csv_of(const Grid& grid) {
  std::ostringstream text;
  text.precision(17);
  for (const std::vector<double>& row : grid) {
    for (std::size_t k = 0; k < row.size(); ++k)
      text << row[k] << (k + 1 < row.size() ? "," : "\n");
  }
  return text.str();
}

// Six facilities and seven locations, with flows between a third of the pairs.
struct Plant {
  static constexpr int facilities = 6, locations = 7;

  Plant(unsigned seed, bool whole) : random(seed) {
    const auto fill = [&](int rows, int columns, unsigned one_in, bool diagonal) {
      Grid grid(rows, std::vector<double>(columns));
      for (int i = 0; i < rows; ++i) {
        for (int j = 0; j < columns; ++j) {
          if ((i != j || diagonal) && random() % one_in == 0)
            grid[i][j] = static_cast<double>(10 + random() % 290) / (whole ? 1 : 10);
        }
      }
      return grid;
    };
    flow = fill(facilities, facilities, 3, false);
    distance = fill(locations, locations, 1, false);
    linear = fill(facilities, locations, 1, true);
  }

  // Never on the diagonal, so that one layout at least is left.
  void scatter(Grid& grid, double value, unsigned percent) {
    for (std::size_t i = 0; i < grid.size(); ++i) {
      for (std::size_t j = 0; j < grid[i].size(); ++j) {
        if (i != j && random() % 100 < percent) grid[i][j] = value;
      }
    }
  }

  double cost_of(const Places& places) const {
    double cost = 0;
    for (int i = 0; i < facilities; ++i) {
      cost += linear[i][places[i]];
      for (int j = 0; j < facilities; ++j) cost += flow[i][j] * distance[places[i]][places[j]];
    }
    return cost;
  }

  double optimum(double sign = 1, int first_place = -1) const {
    Places places(locations);
    std::iota(places.begin(), places.end(), 0);
    double best = barred;
    do {
      const double cost = cost_of(places);
      if (cost != barred && (first_place < 0 || places[0] == first_place))
        best = std::min(best, sign * cost);
    } while (std::ranges::next_permutation(places).found);
    return sign * best;
  }

  // In the general form, without the barred places.
  std::string terms() const {
    Grid rows;
    for (int i = 0; i < facilities; ++i) {
      for (int k = 0; k < locations; ++k) {
        rows.push_back(
            {i + 1.0, k + 1.0, i + 1.0, k + 1.0, linear[i][k] == barred ? 0 : linear[i][k]});
        for (int j = 0; j < facilities; ++j) {
          for (int l = 0; l < locations && flow[i][j] != 0; ++l)
            rows.push_back({i + 1.0, k + 1.0, j + 1.0, l + 1.0, flow[i][j] * distance[k][l]});
        }
      }
    }
    return "i,k,j,l,cost\n" + csv_of(rows);
  }

  std::string bans() const {
    Grid rows;
    for (int i = 0; i < facilities; ++i) {
      for (int k = 0; k < locations; ++k) {
        if (linear[i][k] == barred) rows.push_back({i + 1.0, k + 1.0});
      }
    }
    return "facility,location\n" + csv_of(rows);
  }

  std::minstd_rand random;
  Grid flow, distance, linear;
};

class Forbidding : public Workspace {
 protected:
  void save(const Plant& given) const {
    write("flow.csv", csv_of(given.flow));
    write("distance.csv", csv_of(given.distance));
    write("linear.csv", csv_of(given.linear));
    write("terms.csv", given.terms());
    write("bans.csv", given.bans());
  }

  // The result's cost must be that of its solution. Returns it.
  double solve(const Plant& given, const std::string& arguments) const {
    const Json result = result_of("tabusa solve --threads 1 " + arguments);
    Places places = result.at("solution");
    for (int& place : places) --place;
    const double cost = given.cost_of(places);
    EXPECT_NEAR(result.at("cost"), cost, 1e-13 * std::abs(cost)) << arguments;
    return cost;
  }

  void expect_optimum(const Plant& given, const std::string& arguments, double optimum) const {
    for (const char* recipe : {" --steps 20000", " --recipe ts --steps 2000"})
      EXPECT_NEAR(solve(given, arguments + recipe), optimum, 1e-13 * std::abs(optimum))
          << arguments << recipe;
  }

  // Three facilities and three rooms by name. Lab is barred from R1, and Ward from R1 and R2.
  void save_named() const {
    write("flow.csv", ",Café,Lab,Ward\nCafé,0,2,1\nLab,0,0,3\nWard,0,0,0\n");
    write("distance.csv", ",R1,R2,R3\nR1,0,1,2\nR2,1,0,4\nR3,2,4,0\n");
    write("linear.csv", ",R1,R2,R3\nCafé,5,0,0\nLab,inf,0,0\nWard,inf,inf,0\n");
  }

  const std::string sheets = "flow.csv distance.csv linear.csv";
};

TEST_F(Forbidding, ByHugeCostsOfAnyKindAndSizeLeadsToTheOptimum) {
  unsigned seed = 0;
  for (const double huge : {1e9, 1e15, 1e40}) {
    for (Grid Plant::*grid : {&Plant::linear, &Plant::distance, &Plant::flow}) {
      for (const bool whole : {false, true}) {
        Plant given(++seed, whole);
        SCOPED_TRACE(seed);
        if (grid == &Plant::flow) {
          // These two can only share a room.
          given.flow[1][4] = huge;
          given.distance[2][5] = given.distance[6][0] = 0;
        } else {
          given.scatter(given.*grid, huge, grid == &Plant::linear ? 50 : 15);
        }
        save(given);
        expect_optimum(given, sheets, given.optimum());
        expect_optimum(given, "terms.csv", given.optimum());
      }
    }
  }
}

TEST_F(Forbidding, ByHugeCostsThatCannotAllBeAvoidedPaysTheLeastOfThem) {
  Plant given(1, false);
  given.scatter(given.linear, 1e18, 30);
  given.linear[2] = {1e30, 2e12, 1.5e12, 1.4e12, 1.41e12, 1e18, 3e12};
  save(given);
  expect_optimum(given, sheets, given.optimum());
  expect_optimum(given, "terms.csv", given.optimum());
  const Json result = result_of("tabusa solve " + sheets + " --target 1e12 --steps 999 --trace t");
  EXPECT_EQ(result["stop"], "steps");
  EXPECT_EQ(result["members"][0]["cost"], result["cost"]);
  EXPECT_THAT(read("t"), ContainsRegex("cost\n[^\n]*,140000000[0-9.]*\n$"));
  EXPECT_EQ(result_of("tabusa solve " + sheets + " --target 1.405e12 --time 1h")["stop"], "target");
}

TEST_F(Forbidding, ByHugeCostsLeavesTargetsAndStatedCostsExact) {
  Plant given(2, false);
  given.scatter(given.linear, 1e15, 40);
  save(given);
  const auto stop_for = [&](double target) {
    return result_of("tabusa solve " + sheets +
                     " --recipe ts --steps 2000 --output best.sln --target " +
                     std::to_string(target))["stop"];
  };
  EXPECT_EQ(stop_for(given.optimum() - 0.001), "steps");
  EXPECT_EQ(stop_for(given.optimum()), "target");
  const std::string eval = "tabusa eval " + sheets + " --solution best.sln";
  EXPECT_EQ(run(eval).status, 0);
  const std::string saved = read("best.sln");
  write("best.sln",
        "6 " + std::to_string(given.optimum() + 0.001) + saved.substr(saved.find('\n')));
  EXPECT_EQ(run(eval).status, 1);

  write("best.sln", "2 3 4 5 6 7\n");
  const double cost = given.cost_of({1, 2, 3, 4, 5, 6});
  ASSERT_GT(cost, 1e15);
  EXPECT_NEAR(result_of(eval)["cost"], cost, 1e-14 * cost);
}

// Nothing in the optimum of the plain instance is forbidden, so annealing should do as well.
TEST_F(Forbidding, DoesNotOverheatAnnealing) {
  const std::string anneal = "tabusa solve --recipe sa --steps 300000 --output best.sln ";
  const Json plain = result_of(anneal + "plant.dat");
  for (const std::string huge : {"999999999", "1e15", "1000000000000.5", "inf"}) {
    std::string bans = "facility,location\n", text = plant.text();
    for (int i = 0; i < 24 * 24; ++i) {
      const bool is_barred = i % 7 == 0 && plain["solution"][i / 24] != i % 24 + 1;
      text += is_barred ? huge + " " : "0 ";
      if (is_barred) bans += std::to_string(i / 24 + 1) + "," + std::to_string(i % 24 + 1) + "\n";
    }
    write("huge.dat", text);
    write("bans.csv", bans);
    const Json result =
        result_of(anneal + (huge == "inf" ? "plant.dat --param forbidden=bans.csv" : "huge.dat"));
    EXPECT_LT(result["cost"], 1.025 * plain["cost"].get<double>()) << huge;
  }
}

TEST_F(Forbidding, BarredPlacesLeadsToTheBestAllowedLayout) {
  write("pins.csv", "facility,location\n1,1\n");
  for (unsigned seed = 1; seed <= 6; ++seed) {
    SCOPED_TRACE(seed);
    Plant given(seed, seed % 2 == 0);
    if (seed > 4) given.scatter(given.linear, 1e15, 30);
    given.scatter(given.linear, barred, 30 + 8 * seed);
    save(given);
    for (const std::string& files : {sheets, std::string("terms.csv --param forbidden=bans.csv")}) {
      expect_optimum(given, files, given.optimum());
      expect_optimum(given, files + " --param maximise=true", given.optimum(-1));
      expect_optimum(given, files + " --param fixed=pins.csv", given.optimum(1, 0));
    }
  }
}

TEST_F(Forbidding, BarredPlacesHoldsFromTheFirstStepWhateverTheStart) {
  Plant given(7, true);
  given.scatter(given.linear, barred, 85);
  save(given);
  write("start.sln", "7 6 5 3 2 1\n");
  for (const char* start :
       {"--start start.sln", "--set start=greedy", "--set start=random", "--recipe memetic",
        "--recipe iterated-ts --check", "--recipe sa --check", "--recipe portfolio"}) {
    for (const char* limit : {" --steps 1", " --steps 200", " --time 0.001ms"})
      EXPECT_LT(solve(given, sheets + " " + start + limit), barred) << start << limit;
  }
}

TEST_F(Forbidding, BarredPlacesAreNamedByEval) {
  save_named();
  write("layout.csv", "facility,location\nCafé,R2\nLab,R1\nWard,R3\n");
  const std::string eval = "tabusa eval " + sheets + " --solution layout.csv";
  const Finished finished = run(eval);
  EXPECT_EQ(finished.status, 3);
  EXPECT_THAT(finished.out,
              HasSubstr(R"(facility "Lab" is at location "R1", from which it is barred)"));
  const Json result = result_of(eval, 3);
  EXPECT_EQ(result["cost"], 2 * 1 + 1 * 4 + 3 * 2);
  EXPECT_EQ(result["violation"], 1);
}

TEST_F(Forbidding, EveryLayoutIsRefusedWithTheFacilitiesThatCompete) {
  save_named();
  const auto refusal_with = [&](const std::string& parameter, const std::string& rows) {
    write("rows.csv", rows);
    const Finished finished =
        run("tabusa solve " + sheets + " --time 1h --param " + parameter + "=rows.csv");
    EXPECT_EQ(finished.status, 2) << rows;
    return finished.err;
  };
  EXPECT_THAT(refusal_with("forbidden", "Lab,R2\n"),
              HasSubstr(R"(the 2 facilities "Lab" and "Ward" compete for only 1 location: "R3")"));
  EXPECT_THAT(refusal_with("forbidden", "Ward,R3\n"),
              HasSubstr(R"("Ward" is barred from every location)"));
  EXPECT_THAT(refusal_with("fixed", "Lab,R3\n"),
              HasSubstr("every location that no pinned facility takes"));
  EXPECT_THAT(refusal_with("fixed", "Lab,R1\n"),
              HasSubstr(R"("Lab" is pinned to location "R1", from)"));
  EXPECT_THAT(refusal_with("forbidden", "Ward,R3\nLab,R9\n"), HasSubstr("R9"));
}

}  // namespace
}  // namespace tabusa::testing
