#include <sstream>

#include "end_to_end/workspace.hpp"

namespace tabusa::testing {
namespace {

using Matrix = std::vector<std::vector<double>>;
constexpr double none = std::numeric_limits<double>::infinity();

std::string sheet_of(const Matrix& matrix) {
  std::ostringstream text;
  text.precision(15);
  for (const std::vector<double>& row : matrix) {
    for (std::size_t i = 0; i < row.size(); ++i) text << (i > 0 ? " " : "") << row[i];
    text << '\n';
  }
  return text.str();
}

// A small random instance with tight capacities, which can price its solutions without the program.
struct Small {
  static constexpr int items = 8, bins = 3;

  // Flows and distances are asymmetric, have diagonals, and may be negative.
  Small(int seed, bool has_flows, double unit) : random(seed) {
    costs = draw(items, bins, -5, 30, unit);
    sizes = draw(items, bins, 1, 9, unit);
    capacities.assign(bins, {0});
    for (int item = 0; item < items; ++item) capacities[item % bins][0] += sizes[item][item % bins];
    if (!has_flows) return;
    flows = draw(items, items, seed % 2 == 0 ? 0 : -3, 6, unit);
    distances = draw(bins, bins, 1, 9, 1);
  }

  Matrix draw(int rows, int columns, int least, int most, double unit) {
    Matrix matrix(rows, std::vector<double>(columns));
    for (std::vector<double>& row : matrix) {
      for (double& cell : row)
        cell = unit * (least + static_cast<int>(random() % (most - least + 1)));
    }
    return matrix;
  }

  // The solution counts from 1. `none` if it is infeasible.
  double cost_of(const std::vector<int>& solution) const {
    double cost = 0;
    std::array<double, bins> loads{};
    for (int i = 0; i < items; ++i) {
      cost += costs[i][solution[i] - 1];
      loads[solution[i] - 1] += sizes[i][solution[i] - 1];
    }
    for (int bin = 0; bin < bins; ++bin) {
      if (loads[bin] > capacities[bin][0] + 1e-9) return none;
    }
    for (std::size_t i = 0; i < flows.size(); ++i) {
      for (int j = 0; j < items; ++j)
        cost += flows[i][j] * distances[solution[i] - 1][solution[j] - 1];
    }
    return cost;
  }

  // The lowest cost, or with the sign -1 the highest.
  double optimum(int sign) const {
    double best = none;
    std::vector<int> solution(items, 1);
    for (int item = 0; item < items;) {
      if (const double cost = cost_of(solution); cost != none) best = std::min(best, sign * cost);
      for (item = 0; item < items && ++solution[item] > bins; ++item) solution[item] = 1;
    }
    return sign * best;
  }

  std::minstd_rand random;
  Matrix costs, sizes, capacities, flows, distances;
};

class Allocation : public Workspace {
 protected:
  Allocation() {
    write("costs.csv", "job,Mill,Lathe\nGear,4,9\nShaft,2,3\nPin,1,5\n");
    write("hours.csv", "job,hours\nPin,0.1\nGear,0.2\nShaft,0.3\n");
    write("free.csv", "machine,capacity\nLathe,0.4\nMill,0.3\n");
  }

  // Returns the arguments that name the instance.
  std::string store(const Small& small) const {
    write("costs.txt", sheet_of(small.costs));
    write("sizes.txt", sheet_of(small.sizes));
    write("capacities.txt", sheet_of(small.capacities));
    write("flows.txt", sheet_of(small.flows));
    write("distances.txt", sheet_of(small.distances));
    return std::string(small.flows.empty() ? "" : "flows.txt distances.txt ") +
           "costs.txt --problem allocation --param sizes-by-bin=sizes.txt "
           "--param capacities=capacities.txt";
  }

  void expect_optimum(const Small& small, int sign, const std::string& options) const {
    const double optimum = small.optimum(sign);
    const Json result = result_of("tabusa solve " + store(small) + " --check " + options +
                                  " --target=" + std::to_string(optimum + sign * 1e-5) +
                                  (sign < 0 ? " --param maximise=true" : ""));
    EXPECT_NEAR(result.at("cost"), optimum, 1e-9);
    EXPECT_NEAR(small.cost_of(result.at("solution")), optimum, 1e-9);
    EXPECT_LE(sign * result.at("bound").get<double>(), sign * optimum + 1e-9);
  }

  const std::string examples = (build_dir() / "share/tabusa/examples").string();
  const std::string tasks = "'" + examples + "/tasks15.txt' --problem allocation";
  const std::string shop =
      "costs.csv --problem allocation --param sizes=hours.csv --param capacities=free.csv";
};

TEST_F(Allocation, TheDefaultFindsWhatBruteForceDoes) {
  for (int seed = 1; seed <= 24; ++seed) {
    SCOPED_TRACE(seed);
    expect_optimum(Small(seed, seed % 3 != 0, seed % 4 < 2 ? 1 : 0.1), seed > 12 ? -1 : 1,
                   seed % 3 != 0 ? "--steps 100000" : "--steps 5000");
  }
}

TEST_F(Allocation, EveryRecipeRunsWithTrueDeltas) {
  for (const char* recipe :
       {"auto", "ts", "sa", "tabusa", "sa-then-ts", "reactive-ts", "iterated-ts", "late-acceptance",
        "vns", "memetic", "portfolio", "cooperative", "tempering", "alns", "grasp", "guided", "vnd",
        "allocation", "allocation-flows"}) {
    for (const bool has_flows : {false, true}) {
      SCOPED_TRACE(recipe);
      const Small small(5, has_flows, has_flows ? 0.1 : 1);
      const Json result =
          result_of("tabusa solve " + store(small) + " --check --steps 5000 --recipe " + recipe);
      EXPECT_NEAR(small.cost_of(result.at("solution")), result.at("cost"), 1e-9);
    }
  }
}

TEST_F(Allocation, TheDefaultKeepsToItsStepsAndRepeatsOnAnyNumberOfThreads) {
  for (const std::string& instance : {tasks, store(Small(2, true, 1))}) {
    const std::string line = "tabusa solve " + instance + " --steps 30000 --seed 4 --threads ";
    const Json alone = result_of(line + "1");
    EXPECT_EQ(alone.at("steps"), 30000);
    EXPECT_EQ(essence(alone), essence(result_of(line + "3")));
  }
}

// A penalty with a fractional weight rounds when it is added to such costs.
TEST_F(Allocation, HugeWholeCostsAreNoFaultOfTheDeltas) {
  Small small(1, false, 1);
  for (std::vector<double>& row : small.costs) {
    for (double& cost : row) cost += 1e12;
  }
  expect_optimum(small, 1, "--steps 5000 --recipe ts");
}

TEST_F(Allocation, PassesTheChecker) {
  const std::string check =
      "tabusa plugin check '" + (build_dir() / "lib/tabusa/plugins/allocation.so").string() + "' ";
  store(Small(1, true, 0.1));
  for (const std::string& instance :
       {"--instance " + tasks,
        std::string("--instance flows.txt --instance distances.txt --instance costs.txt "
                    "--param sizes-by-bin=sizes.txt --param capacities=capacities.txt")}) {
    const Finished finished = run(check + instance);
    EXPECT_EQ(finished.status, 0) << finished.out << finished.err;
  }
}

// 0.1 + 0.2 is a little above 0.3 in a computer, and must fit all the same.
TEST_F(Allocation, AnswersInNamesWithEachBinsLoad) {
  const Json result = result_of("tabusa solve " + shop + " --steps 1000 --output plan.csv");
  EXPECT_EQ(result.at("cost"), 8);
  EXPECT_EQ(result.at("solution"), Json({1, 2, 1}));
  EXPECT_EQ(result.at("assignment"), Json({{"Gear", "Mill"}, {"Shaft", "Lathe"}, {"Pin", "Mill"}}));
  const Json lathe = {{"bin", "Lathe"}, {"items", 1}, {"load", 0.3}, {"capacity", 0.4}};
  EXPECT_EQ(result.at("details").at("loads").at(1), lathe);
  EXPECT_THAT(run("tabusa eval " + shop + " --solution plan.csv").out,
              HasSubstr("Loads       bin    items  load  capacity\n"
                        "            Mill       2   0.3       0.3\n"));
}

TEST_F(Allocation, SaysWhichBinOverflows) {
  write("plan.csv", "item,bin\nGear,Mill\nShaft,Mill\nPin,Lathe\n");
  const Json result = result_of("tabusa eval " + shop + " --solution plan.csv", 3);
  EXPECT_NEAR(result.at("violation"), 0.2, 1e-12);
  EXPECT_EQ(result.at("broken_constraints"),
            Json({"bin \"Mill\" holds 0.5, which is 0.2 over its capacity of 0.3"}));
}

TEST_F(Allocation, EndsWithStatus3IfOnlyTheSearchCanTellThatNothingFits) {
  write("odd.txt", "2 3\n1 1 1\n1 1 1\n2 2 2\n2 2 2\n3 3\n");
  EXPECT_EQ(result_of("tabusa solve odd.txt --problem allocation --steps 3000", 3).at("violation"),
            1);
}

TEST_F(Allocation, TakesItemsWithoutFlowsFromTheSizes) {
  write("trips.csv", "from,to,trips\nGear,Shaft,5\nShaft,Gear,1\n");
  write("apart.csv", ",Mill,Lathe\nMill,0,7\nLathe,2,0\n");
  const Json result = result_of(
      "tabusa solve trips.csv apart.csv --problem allocation --steps 9000 "
      "--param sizes=hours.csv --param capacities=free.csv");
  EXPECT_EQ(result.at("cost"), 5 * 2 + 1 * 7);
  EXPECT_EQ(result.at("assignment"),
            Json({{"Pin", "Lathe"}, {"Gear", "Lathe"}, {"Shaft", "Mill"}}));
}

TEST_F(Allocation, SizesAre1IfLeftOutAndTheBoundEndsTheRun) {
  write("seats.csv", "Mill,1\nLathe,2\n");
  const Json result =
      result_of("tabusa solve costs.csv --problem allocation --param capacities=seats.csv");
  EXPECT_EQ(result.at("cost"), 12);
  EXPECT_EQ(result.at("bound"), 12);
  EXPECT_EQ(result.at("stop"), "optimal");
}

TEST_F(Allocation, ReadsChainedFilesWhereverTheirLinesEnd) {
  write("chain.txt", "2 1 2 3 4\n1 1 2 2\n1 7 9 1 1 1 1");
  const std::string line = "tabusa solve chain.txt --problem allocation";
  EXPECT_EQ(result_of(line + " --param instance=1").at("cost"), 7);
  EXPECT_EQ(result_of(line + " --param instance=2 --param maximise=true").at("cost"), 9);
  expect_refusal(line, "it holds 2 instances");
  expect_refusal(line + " --param instance=3", "the last is 2");
}

TEST_F(Allocation, SaysWhatIsWrongWithAnOrLibraryFile) {
  for (const auto& [text, fault] : std::vector<std::pair<std::string, std::string>>{
           {"0 3\n", "must start with its numbers of bins and of items"},
           {"1 2\n3 4\n1 1\n", "end after 4 of the 5 costs, sizes and capacities"},
           {"99999999 99999999\n1\n", "end after 1 of the"},
           {"1 1\n3\n1\n1\n8\n", "more numbers follow the last capacity"},
           {"1 2\n3 x\n1 1\n2\n", "\"x\" stands where a number should"},
           {"1 1\n3\n-1\n1\n", "a size must be at least 0, not -1 (line 3)"},
           {"1 2\n1e308 1e308\n1 1\n2\n", "add up to more than"},
           {"2 1\n1 1\n5 9\n4 4\n", "item 1 fits into no bin; it comes closest in bin 1"},
           {"1 2\n1 1\n3 3\n4\n", "the capacities add up to 4, but the 2 items need 6"},
           {"2 2\n1 1\n1 1\n3 3\n9 9\n4 4\n", "even if items could be split"}}) {
    write("bad.txt", text);
    expect_refusal("tabusa solve bad.txt --problem allocation", fault);
  }
}

TEST_F(Allocation, SaysWhatIsWrongWithSheets) {
  expect_refusal("tabusa solve costs.csv --problem allocation", "--param capacities=FILE");
  expect_refusal("tabusa solve " + tasks + " --param capacities=free.csv", "has its own sizes");
  for (const auto& [hours, fault] : std::vector<std::pair<std::string, std::string>>{
           {"Gear,0.2\nShaft,0.3\n", "\"Pin\" has no size"},
           {"Gear,0.2\nShaft,0.3\nPin,-1\n", "must be at least 0 (line 3)"},
           {"Gear,0.2\nShaft,0.5\nPin,0\n", "item \"Shaft\" fits into no bin"},
           {"Gear,0.3\nShaft,0.3\nPin,0.3\n", "add up to 0.7, but the 3 items need 0.9"}}) {
    write("hours.csv", hours);
    expect_refusal("tabusa solve " + shop, fault);
  }
}

}  // namespace
}  // namespace tabusa::testing
