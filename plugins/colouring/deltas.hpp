#pragma once

#include <bit>

#include "colouring/colouring.hpp"

namespace tabusa::colouring {

// Offers the vertices in conflict, and the colours that are open. With a given number of colours
// all are. Otherwise those up to the highest in use are open at first, and each colouring without a
// conflict closes its smallest class and puts that in focus. So any search keeps emptying a colour.
class ChangeDeltas {
 public:
  static constexpr auto move_kind = TABUSA_MOVE_CHANGE;

  explicit ChangeDeltas(const Colouring& problem)
      : problem_(problem),
        colour_count_(problem.value_count_at(0)),
        table_(problem.make_table()),
        open_(padded(colour_count_) / block),
        emptying_(problem.size()) {}

  void reset(sdk::Solution colours, bool /*afresh*/) {
    table_.reset(colours);
    const Colour end = problem_.minimises_colours() && !colours.empty()
                           ? std::ranges::max(colours) + 1
                           : colour_count_;
    open_where([&](Colour colour) { return colour < end; });
    close_a_colour_if_feasible();
  }

  void moved(sdk::Solution /*colours*/, const sdk::Move& move) {
    table_.recolour(move.a, move.b);
    close_a_colour_if_feasible();
  }

  const sdk::FocusSet& focus() const { return has_conflicts() ? table_.in_conflict() : emptying_; }

  void weigh(std::span<const double> weights) { weight_ = weights[0]; }

  sdk::Cost delta(sdk::Solution colours, const sdk::Move& move) const {
    if (!is_open(move.b)) return sdk::infinity;
    return problem_.minimises_colours() ? colour_change(colours[move.a], move.b)
                                        : conflict_change(colours, move);
  }

  void violation_deltas(sdk::Solution colours, const sdk::Move& move,
                        sdk::ViolationSum& sum) const {
    sum.add(conflict_change(colours, move));
  }

  void shortlist(sdk::Solution colours, sdk::Shortlist& list) {
    if (!has_conflicts()) return offer_emptying_moves(colours, list);
    for (auto rest = table_.in_conflict().positions(); !rest.empty();) {
      const auto vertices = rest.first(std::min(rest.size(), batch));
      for (std::size_t word = 0; word < open_.size(); ++word) {
        if (open_[word] != 0) offer_low_moves(colours, vertices, word, list);
      }
      rest = rest.subspan(vertices.size());
    }
  }

  // Which colours are open depends on the way that the search has come.
  void checkpoint(sdk::StateArchive& state) { state(open_, emptying_); }

 private:
  static constexpr std::size_t batch = 64;

  bool has_conflicts() const { return !table_.in_conflict().positions().empty(); }
  bool is_open(Colour colour) const { return (open_[colour / block] >> colour % block & 1) != 0; }

  template <class Test>
  void open_where(Test test) {
    std::ranges::fill(open_, 0);
    for (Colour colour = 0; colour < colour_count_; ++colour) {
      if (test(colour)) open_[colour / block] |= std::uint64_t{1} << colour % block;
    }
  }

  void close_a_colour_if_feasible() {
    if (has_conflicts() || !problem_.minimises_colours()) return;
    const auto size_of = [&](Colour colour) { return table_.members(colour).size(); };
    Colour smallest = 0;
    for (Colour colour = 1; colour < colour_count_; ++colour) {
      if (size_of(smallest) == 0 || (size_of(colour) > 0 && size_of(colour) < size_of(smallest)))
        smallest = colour;
    }
    open_where([&](Colour colour) { return colour != smallest && size_of(colour) > 0; });
    while (!emptying_.positions().empty()) emptying_.set(emptying_.positions().back(), false);
    for (const Vertex vertex : table_.members(smallest)) emptying_.set(vertex, true);
  }

  int conflict_change(sdk::Solution colours, const sdk::Move& move) const {
    return table_.count(move.a, move.b) - table_.count(move.a, colours[move.a]);
  }

  int colour_change(Colour from, Colour to) const {
    return (table_.members(to).empty() ? 1 : 0) - (table_.members(from).size() == 1 ? 1 : 0);
  }

  void offer(sdk::Solution colours, const sdk::Move& move, int conflicts,
             sdk::Shortlist& list) const {
    list.offer(move,
               weight_ * conflicts +
                   (problem_.minimises_colours() ? colour_change(colours[move.a], move.b) : 0));
  }

  void offer_emptying_moves(sdk::Solution colours, sdk::Shortlist& list) const {
    for (const Vertex vertex : emptying_.positions()) {
      for (sdk::Move move = sdk::make_move(vertex); move.b < colour_count_; ++move.b) {
        if (is_open(move.b)) offer(colours, move, conflict_change(colours, move), list);
      }
    }
  }

  // Offers these vertices' moves to one block of colours, if they add few enough conflicts. A
  // vertex in conflict is not alone in its class, so moving it saves no colour.
  void offer_low_moves(sdk::Solution colours, std::span<const Vertex> vertices, std::size_t word,
                       sdk::Shortlist& list) {
    constexpr double most = std::numeric_limits<Count>::max();
    const auto rise =
        static_cast<int>(std::floor(std::clamp(list.ceiling() / weight_, -most - 1, most)));
    for (std::size_t k = 0; k < vertices.size(); ++k) {
      const Count* row = table_.row(vertices[k]);
      rows_[k] = row + word * block;
      limits_[k] = static_cast<Count>(
          std::min<int>(row[colours[vertices[k]]] + rise, std::numeric_limits<Count>::max()));
    }
    problem_.kernels().mark_low(rows_.data(), limits_.data(), vertices.size(), masks_.data());

    // Most vertices have no such move, and which do is hard to predict, so they are picked out
    // without branches.
    std::size_t count = 0;
    for (std::size_t k = 0; k < vertices.size(); ++k) {
      const std::size_t own = colours[vertices[k]];
      masks_[k] &= open_[word] & ~(std::uint64_t{own / block == word} << own % block);
      picked_[count] = static_cast<std::uint32_t>(k);
      count += masks_[k] != 0 ? 1 : 0;
    }
    for (const std::size_t k : std::span(picked_).first(count)) {
      const Vertex vertex = vertices[k];
      const Count* row = table_.row(vertex);
      for (std::uint64_t mask = masks_[k]; mask != 0; mask &= mask - 1) {
        const auto colour = static_cast<Colour>(word * block + std::countr_zero(mask));
        offer(colours, sdk::make_move(vertex, colour), row[colour] - row[colours[vertex]], list);
      }
    }
  }

  const Colouring& problem_;
  Colour colour_count_;
  ConflictTable table_;
  // What a conflict costs.
  double weight_ = 1;
  // A bit for each colour.
  std::vector<std::uint64_t> open_;
  // The members of the closed class.
  sdk::FocusSet emptying_;

  // Scratch space for one batch of vertices.
  std::array<const Count*, batch> rows_{};
  std::array<Count, batch> limits_{};
  std::array<std::uint64_t, batch> masks_{};
  std::array<std::uint32_t, batch + 1> picked_{};
};

}  // namespace tabusa::colouring
