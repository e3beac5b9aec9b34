// The forms in which instances and layouts are stored.

#include <cmath>

#include "plant.hpp"

namespace tabusa::testing {
namespace {

using Names = std::vector<std::string>;

enum class Form { bare, sized, top_names, left_names, both_names, list, count };

// Saves tables in one randomly chosen way.
class Spreadsheet {
 public:
  explicit Spreadsheet(sdk::Random& random) : random_(random) {}

  std::string saved(Form form, const Grid& grid, const Names& rows, const Names& columns) {
    Cells cells =
        form == Form::list ? listed(grid, rows, columns) : framed(form, grid, rows, columns);
    if (form >= Form::both_names && sometimes()) cells.insert(cells.begin() + 2, Names());
    if (form >= Form::both_names && sometimes())
      cells.insert(cells.begin(), {{"Plan for the new hall"}, {}});
    return encoded(joined(cells, separator_, pick({"\n", "\r\n", "\r"})));
  }

 private:
  bool sometimes() { return random_.below(3) == 0; }
  std::string pick(const Names& choices) { return choices[random_.below(choices.size())]; }

  std::string number(double value) {
    if (value == 0) return separator_ == " " ? pick({"0", "-"}) : pick({"0", "-", ""});
    std::string text = fmt::format("{}", value);
    if (separator_ == ";") std::ranges::replace(text, '.', ',');
    return text;
  }

  std::string name(std::string text) {
    if (sometimes()) text[1] = 'A';
    if (sometimes()) text = " " + text + " ";
    return separator_ == " " || sometimes() ? '"' + text + '"' : text;
  }

  Cells framed(Form form, const Grid& grid, const Names& rows, const Names& columns) {
    const bool left = form == Form::left_names || form == Form::both_names;
    Solution order = in_order(static_cast<int>(columns.size()));
    if (form == Form::both_names) random_.shuffle(order);
    Cells cells;
    if (form == Form::sized) cells.push_back({std::to_string(rows.size())});
    if (form == Form::top_names || form == Form::both_names) {
      cells.emplace_back(left && separator_ != " " ? 1 : 0);
      for (const int column : order) cells.back().push_back(name(columns[column]));
    }
    for (std::size_t row = 0; row < rows.size(); ++row) {
      cells.push_back(left ? Names{name(rows[row])} : Names());
      for (const int column : order) cells.back().push_back(number(grid[row][column]));
    }
    return cells;
  }

  Cells listed(const Grid& grid, const Names& rows, const Names& columns) {
    Cells cells{{"from", "to", "value"}};
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (std::size_t j = 0; j < columns.size(); ++j)
        cells.push_back({name(rows[i]), name(columns[j]), number(grid[i][j])});
    }
    return cells;
  }

  std::string encoded(const std::string& text) {
    std::string latin = text;
    for (std::size_t at = 0; (at = latin.find("é")) != std::string::npos;)
      latin.replace(at, 2, "\xE9");
    std::string wide = "\xFF\xFE";
    for (const char letter : latin) wide += {letter, '\0'};
    return pick({text, "\xEF\xBB\xBF" + text, latin, wide});
  }

  sdk::Random& random_;
  std::string separator_ = pick({",", ";", "\t", " ", ", "});
};

struct SavedPlant {
  explicit SavedPlant(int seed)
      : random(seed), plant(4 + seed % 3, 6 + seed % 5, seed % 2 == 0, seed % 7 == 0, random) {
    const auto any_form = [&] {
      return static_cast<Form>(random.below(static_cast<int>(Form::count)));
    };
    const Form flow = any_form(), distance = any_form();
    is_named = flow >= Form::top_names && distance >= Form::top_names;
    texts = {Spreadsheet(random).saved(flow, plant.flow, plant.facilities, plant.facilities),
             Spreadsheet(random).saved(distance, plant.distance, plant.locations, plant.locations),
             Spreadsheet(random).saved(is_named ? any_form() : Form::bare, plant.linear,
                                       plant.facilities, plant.locations)};
  }

  sdk::Random random;
  Plant plant;
  bool is_named;
  Names texts;
};

TEST(Spreadsheets, ReadTheSameInEveryForm) {
  for (int seed = 0; seed < 600; ++seed) {
    SavedPlant saved(seed);
    SCOPED_TRACE(fmt::format("seed {}\n{}", seed, joined({saved.texts}, "\n====\n")));
    const Problem problem = load_qap(saved.texts);
    for (int trial = 0; trial < 5; ++trial) {
      const Solution solution = shuffled(problem.size(), saved.random);
      const Layout layout = layout_of(problem, solution);
      ASSERT_EQ(problem.evaluate(solution), saved.plant.cost(layout));
      const File stored("layout.csv", problem.write_solution(solution, 0, "layout.csv"));
      ASSERT_EQ(layout_of(problem, problem.read_solution(stored).solution), layout);
      if (saved.is_named) {
        ASSERT_EQ(problem.present(solution)[0].place.back(), 'a' + layout[0]);
      }
    }
  }
}

std::string damaged(std::string text, sdk::Random& random) {
  const Names junk{"", "", ",", "\"", "\n", "-", "1e400", "99999999999", "x", "\xFF", {'\0'}};
  const std::size_t at = random.below(text.size());
  if (random.below(5) == 0) return text.substr(0, at);
  return text.replace(at, random.below(12), junk[random.below(junk.size())]);
}

TEST(Files, WhenDamagedAreRefusedOrValid) {
  int refused = 0, read = 0;
  const auto attempt = [&](const Names& texts, const std::string& name, sdk::Random& random) {
    try {
      const Problem problem = load_qap(texts, "", name);
      const Solution solution = shuffled(problem.size(), random);
      EXPECT_TRUE(std::isfinite(problem.evaluate(solution)));
      ++read;
      for (const char* file : {"layout.csv", "layout.sln"}) {
        const File stored(file, damaged(problem.write_solution(solution, 0, file), random));
        EXPECT_TRUE(is_permutation(problem.read_solution(stored).solution));
      }
    } catch (const InputError&) {
      ++refused;
    }
  };
  const std::string qaplib = read_text(source_dir() / "configs/examples/grid20.dat");
  const std::string general = read_text(source_dir() / "configs/examples/general6.csv");
  const std::string floor = read_text(source_dir() / "configs/examples/workshop/floor.csv");
  for (int seed = 0; seed < 600; ++seed) {
    SavedPlant saved(seed);
    attempt({saved.texts[0], damaged(floor, saved.random)}, "qap", saved.random);
    attempt({damaged(qaplib, saved.random)}, "qap", saved.random);
    attempt({damaged(general, saved.random)}, "qap-general", saved.random);
    saved.texts[seed % 3] = damaged(saved.texts[seed % 3], saved.random);
    attempt(saved.texts, "qap", saved.random);
  }
  EXPECT_GT(refused, 500);
  EXPECT_GT(read, 100);
}

Cost cost_in_order(const Names& texts, const std::string& parameters = "") {
  const Problem problem = load_qap(texts, parameters);
  return problem.evaluate(in_order(problem.size()));
}

TEST(Spreadsheets, MirrorAnEmptyTriangleOfDistancesButNotOfFlows) {
  const std::string upper = "0,1,2\n,0,3\n,,0\n", lower = "0,,\n10,0,\n100,1000,0\n";
  EXPECT_EQ(cost_in_order({upper, lower}), 3210);
  EXPECT_EQ(cost_in_order({lower, upper}), 3210);
  EXPECT_EQ(cost_in_order({upper, "0,0,0\n10,0,0\n100,1000,0\n"}), 0);
}

TEST(Spreadsheets, MeasureCoordinatesWithEitherMetric) {
  const Names texts{"from,to,value\nSaw,Drill,2\n", "name,x,y\nEast,1,1\nWest,-2,5\n"};
  EXPECT_EQ(cost_in_order(texts), 14);
  EXPECT_EQ(cost_in_order(texts, "metric: euclidean"), 10);
}

TEST(Spreadsheets, NameWhatIsAmbiguous) {
  const Names texts{"0,\"1,234\"\n0,0\n", "0,1000\n1,0\n"};
  EXPECT_TRUE(is_refused([&] { load_qap(texts); }, "--param decimal="));
  EXPECT_EQ(cost_in_order(texts, "decimal: point"), 1234000);
  EXPECT_NEAR(cost_in_order(texts, "decimal: comma"), 1234, 1e-9);
  EXPECT_TRUE(is_refused(
      [] {
        load_qap({",a,b\na,0,1\nc,1,0\n", "0,1\n1,0\n"});
      },
      "has no column"));
}

TEST(GeneralForm, TakesIndicesWrittenAsRealNumbers) {
  const auto load = [](const std::string& row) {
    return load_qap({"i,k,j,l,cost\n" + row}, "", "qap-general");
  };
  EXPECT_EQ(load("1.0,2e+00,2,1.000,7").evaluate({1, 0}), 7);
  EXPECT_TRUE(is_refused([&] { load("1.5,2,2,1,7"); }, "i must be a whole number"));
}

TEST(Layouts, KeepNamesFromBecomingFormulas) {
  const Problem problem = load_qap({"from,to,value\n=A1,@B,1\n", "name,x,y\n+C,0,0\n-D,1,1\n"});
  const std::string text = problem.write_solution({1, 0}, 2, "layout.csv");
  EXPECT_EQ(text, "facility,location\n'=A1,'-D\n'@B,'+C\n");
  EXPECT_EQ(problem.read_solution({"layout.csv", text}).solution, (Solution{1, 0}));
}

TEST(Qaplib, ReadsTheFormsFoundInTheWild) {
  const std::string matrices = "0 2\n3 0\n\n0 5\n7 0\n";
  EXPECT_EQ(cost_in_order({"2\n" + matrices}), 31);
  EXPECT_EQ(cost_in_order({"2 29\n" + matrices}), 31);
  EXPECT_EQ(cost_in_order({"2\n" + matrices + "29\n"}), 31);
  EXPECT_EQ(cost_in_order({"# two rooms\n2\n# flows, then distances\n" + matrices}), 31);
  EXPECT_EQ(cost_in_order({"2\n" + matrices + "100 1\n1 0.5\n"}), 131.5);
  EXPECT_TRUE(is_refused([&] { load_qap({"2\n" + matrices + "1 2\n"}); }, "2 numbers follow"));
  EXPECT_TRUE(is_refused([] { load_qap({"2\n0 2\n3 0\n0 5\n7"}); }, "ends after 3 of 4 numbers"));
}

}  // namespace
}  // namespace tabusa::testing
