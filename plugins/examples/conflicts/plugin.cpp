// Graph colouring with a table of deltas and focused moves, and no vector code.
#include <tabusa/sdk.hpp>
#include <tabusa/sdk/reader.hpp>

using namespace tabusa::sdk;

struct Conflicts {
  static constexpr auto name = "conflicts";
  static constexpr auto summary = "The fewest edges whose ends have the same colour";
  static constexpr auto encodings = TABUSA_INTEGER;
  static constexpr std::array parameters{
      integer("colours", "How many colours").at_least(1).at_most(1000).defaults_to("3")};
  class Recolourings;
  using Deltas = std::tuple<Recolourings>;

  Conflicts(Files files, const Setup& setup)
      : neighbours(read_graph(files[0], setup).neighbours()),
        colours(static_cast<int>(setup.integer("colours"))) {}

  int size() const { return static_cast<int>(neighbours.size()); }
  int value_count_at(int /*vertex*/) const { return colours; }
  bool values_are_interchangeable() const { return true; }
  Cost cost_bound() const { return 0; }

  Cost evaluate(Solution colour) const {
    int ends = 0;
    for (int vertex = 0; vertex < size(); ++vertex) {
      for (const int other : neighbours[vertex]) ends += colour[other] == colour[vertex] ? 1 : 0;
    }
    return ends / 2.0;
  }

  std::vector<std::vector<int>> neighbours;
  int colours;
};

class Conflicts::Recolourings {
 public:
  static constexpr auto move_kind = TABUSA_MOVE_CHANGE;

  explicit Recolourings(const Conflicts& graph) : graph_(graph), focus_(graph.size()) {}

  void reset(Solution colour, bool /*afresh*/) {
    before_.assign(colour.begin(), colour.end());
    counts_.assign(colour.size() * graph_.colours, 0);
    for (int vertex = 0; vertex < graph_.size(); ++vertex) {
      for (const int other : graph_.neighbours[vertex]) ++around(vertex)[colour[other]];
      focus_.set(vertex, around(vertex)[colour[vertex]] > 0);
    }
  }

  // Vertex a has just taken colour b.
  void moved(Solution colour, const Move& move) {
    const int from = std::exchange(before_[move.a], move.b), to = move.b;
    for (const int other : graph_.neighbours[move.a]) {
      int* counts = around(other);
      --counts[from];
      ++counts[to];
      if (colour[other] == from || colour[other] == to)
        focus_.set(other, counts[colour[other]] > 0);
    }
    focus_.set(move.a, around(move.a)[to] > 0);
  }

  Cost delta(Solution colour, const Move& move) {
    return around(move.a)[move.b] - around(move.a)[colour[move.a]];
  }
  const FocusSet& focus() const { return focus_; }    // The vertices in conflict.
  static void checkpoint(StateArchive& /*state*/) {}  // `reset` rebuilds everything.

 private:
  // For each colour, how many of the vertex's neighbours have it.
  int* around(int vertex) { return &counts_[vertex * graph_.colours]; }

  const Conflicts& graph_;
  std::vector<int> counts_, before_;
  FocusSet focus_;
};

TABUSA_PLUGIN("conflicts", problem<Conflicts>)
