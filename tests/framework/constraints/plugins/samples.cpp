// Problems with constraints, which break their contracts in the one way that $FAULT names.
#include <cstdlib>
#include <tabusa/sdk.hpp>

using namespace tabusa::sdk;

namespace {

bool has_fault(std::string_view name) {
  static const char* const fault = std::getenv("FAULT");
  return fault != nullptr && fault == name;
}

// A file holds the numbers of items and of shelves, each shelf's room, and then for each item its
// width, how many of the first shelves it may stand on, and what each of those costs.
struct Shelves {
  static constexpr auto name = "shelves";
  static constexpr auto summary = "Items on shelves of limited room, without deltas";
  static constexpr auto encodings = TABUSA_INTEGER;
  static constexpr std::array parameters{
      real("unit", "The factor on widths and room").defaults_to("1"),
      real("bound", "What it claims as its bound"), text("recipe", "What it names as its recipe")};

  Shelves(Files files, const Setup& setup)
      : unit(setup.real("unit")),
        bound(setup.has("bound") ? setup.real("bound") : -infinity),
        recipe(setup.text("recipe")) {
    Words words(files[0]);
    costs.resize(words.integer("the items", 0, 100));
    const int shelves = words.integer("the shelves", 1, 100);
    // Half a unit more keeps rounding from deciding what fits.
    for (int shelf = 0; shelf < shelves; ++shelf)
      room.push_back(unit * (words.integer("a room", 0, 1000) + (unit != 1 ? 0.5 : 0)));
    for (std::vector<Cost>& own : costs) {
      widths.push_back(unit * words.integer("a width", 0, 1000));
      own.resize(words.integer("a count", 1, shelves));
      for (Cost& cost : own) cost = words.integer("a cost", 0, 1000);
    }
  }

  int size() const { return static_cast<int>(costs.size()); }
  int value_count_at(int item) const { return static_cast<int>(costs[item].size()); }
  int constraint_groups() const { return static_cast<int>(room.size()); }
  Cost tolerance() const { return unit != 1 ? 1e-9 : 0; }
  Cost cost_bound() const { return bound; }
  const char* usual_recipe() const { return recipe.empty() ? nullptr : recipe.c_str(); }

  Cost evaluate(Solution shelf) const {
    Cost cost = 0;
    for (int item = 0; item < size(); ++item) cost += costs[item].at(shelf[item]);
    return cost;
  }

  double excess(Solution shelf, int which, double extra = 0) const {
    for (int item = 0; item < size(); ++item) extra += shelf[item] == which ? widths[item] : 0;
    return std::max(extra - room[which], 0.0);
  }

  void violations(Solution shelf, ViolationSum& sum) const {
    for (int which = 0; which < constraint_groups(); ++which) {
      const double over = excess(shelf, which) - (has_fault("negative") ? 1 : 0);
      sum.add_to_group(which, over, "shelf ", which + 1, " is over by ", over);
    }
  }

  void repair(MutableSolution shelf) const {
    if (has_fault("harmful-repair")) std::ranges::fill(shelf, 0);
  }

  double unit;
  Cost bound;
  std::string recipe;
  std::vector<double> room, widths;
  std::vector<std::vector<Cost>> costs;
};

// All items are in focus, but for every third under "fixed-focus".
struct Moves {
  explicit Moves(const Shelves& given) : shelves(given), everything(given.size()) {
    for (int item = 0; item < given.size(); ++item)
      everything.set(item, !has_fault("fixed-focus") || item % 3 != 0);
  }

  void shift(Solution shelf, int which, double width, ViolationSum& sum) const {
    sum.add_to_group(which, shelves.excess(shelf, which, width) - shelves.excess(shelf, which));
  }
  const FocusSet& focus() const { return everything; }

  const Shelves& shelves;
  FocusSet everything;
};

struct Changes : Moves {
  static constexpr auto move_kind = TABUSA_MOVE_CHANGE;
  using Moves::Moves;

  Cost delta(Solution shelf, const Move& move) const {
    return shelves.costs[move.a].at(move.b) - shelves.costs[move.a][shelf[move.a]] -
           (has_fault("wrong-cost") ? 1 : 0);
  }
  void violation_deltas(Solution shelf, const Move& move, ViolationSum& sum) const {
    shift(shelf, move.b, shelves.widths[move.a], sum);
    if (!has_fault("wrong-violation")) shift(shelf, shelf[move.a], -shelves.widths[move.a], sum);
  }
};

// `at` throws for a value that does not fit.
struct Swaps : Moves {
  static constexpr auto move_kind = TABUSA_MOVE_SWAP;
  using Moves::Moves;

  Cost delta(Solution shelf, const Move& move) const {
    if (shelf[move.a] == shelf[move.b]) throw std::logic_error("this swap changes nothing");
    const auto &a = shelves.costs.at(move.a), &b = shelves.costs.at(move.b);
    return a.at(shelf[move.b]) + b.at(shelf[move.a]) - a[shelf[move.a]] - b[shelf[move.b]];
  }
  void violation_deltas(Solution shelf, const Move& move, ViolationSum& sum) const {
    const double difference = shelves.widths[move.b] - shelves.widths[move.a];
    shift(shelf, shelf[move.a], difference, sum);
    shift(shelf, shelf[move.b], -difference, sum);
  }
};

struct FastShelves : Shelves {
  static constexpr auto name = "fast-shelves";
  static constexpr auto summary = "The same with deltas";
  using Shelves::Shelves;
  using Deltas = std::tuple<Changes, Swaps>;
};

// The first shelf's room is the capacity, and an item's first cost is its worth.
struct Knapsack {
  static constexpr auto name = "knapsack";
  static constexpr auto summary = "The most worth that fits, in one group and without words";
  static constexpr auto encodings = TABUSA_BINARY;
  static constexpr auto parameters = Shelves::parameters;

  Knapsack(Files files, const Setup& setup) : data(files, setup) {}

  int size() const { return data.size(); }
  bool maximises() const { return true; }
  Cost evaluate(Solution taken) const {
    Cost cost = 0;
    for (int item = 0; item < size(); ++item) cost -= taken[item] * data.costs[item][0];
    return cost;
  }
  void violations(Solution taken, ViolationSum& sum) const {
    double width = 0;
    for (int item = 0; item < size(); ++item) width += taken[item] * data.widths[item];
    sum.add(std::max(width - data.room[0], 0.0));
  }

  Shelves data;
};

struct Doubling {
  static constexpr auto name = "doubling";
  static constexpr auto summary = "Doubles the weights whenever it is asked";

  static void adapt(const PenaltyState& /*state*/, std::span<double> weights) {
    for (double& weight : weights)
      weight = has_fault("runs-away") ? 2 * weight : std::min(2 * weight, 1e6);
  }
};

// Fails unless the costs that it is shown are as abi/penalty.h says, under the fixed weight 3.
class Witness {
 public:
  static constexpr auto name = "witness";
  static constexpr auto summary = "Accepts everything, and checks what it sees";

  explicit Witness(const Setup& setup) : setup_(setup) {}

  Cost highest_acceptable(const SearchState& search) const {
    const tabusa_score score =
        setup_.score({search.solution, static_cast<std::size_t>(setup_.size())});
    if (has_fault("witness") && (search.current != score.cost + 3 * score.violation ||
                                 search.best > std::min(search.current, search.first)))
      throw std::logic_error("the costs are not penalised");
    return infinity;
  }

 private:
  Setup setup_;
};

}  // namespace

TABUSA_PLUGIN("samples", problem<Shelves>, problem<FastShelves>, problem<Knapsack>,
              penalty_rule<Doubling>, acceptance<Witness>)
