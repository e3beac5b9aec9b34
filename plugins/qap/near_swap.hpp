#pragma once

#include <tabusa/sdk/neighbourhood.hpp>

#include "neighbourhoods/assignments.hpp"
#include "qap/insight.hpp"

namespace tabusa::qap {

// In a large sparse instance nearly every swap is bad. These are the few that may not be. A move's
// number picks a facility, an anchor that is one of its partners or itself, and one of the
// locations next to the anchor's.
class NearSwap {
 public:
  static constexpr auto name = "near-swap";
  static constexpr auto summary =
      "For sparse flows: swaps a facility to a location next to that of one of its partners";
  static constexpr auto encodings = TABUSA_PERMUTATION;

  explicit NearSwap(const sdk::Setup& setup) : assignments_(setup), occupants_(setup.size()) {
    const Insight& insight = Insight::of(setup);
    const Network& network = insight.network();
    if (occupants_.size() < 2) return;
    graph_ = std::get_if<Graph>(&network.distances);
    if (graph_ == nullptr) near_ = &insight.atlas().near;
    width_ = graph_ == nullptr ? near_->width : 8;
    // In this order, one move after another reads much the same memory.
    for (const std::int32_t facility :
         network.flows.breadth_first(network.free_count, 0, occupants_.size())) {
      for (const std::int32_t partner : network.flows.neighbours(facility))
        pairs_.push_back({facility, partner});
      if (graph_ == nullptr && network.flows.degree(facility) > 0)
        pairs_.push_back({facility, facility});
    }
  }

  sdk::Shape shape() const {
    return {TABUSA_MOVE_SWAP, pairs_.size() * width_, assignments_.space(), assignments_.count(),
            TABUSA_MOVES_FOLLOW_SOLUTION | assignments_.flag_for_all_changes()};
  }

  sdk::Move move_at(sdk::Solution solution, std::uint64_t number) const {
    sdk::Move move{};
    moves_from(solution, number, {&move, 1});
    return move;
  }

  // The numbers run through all pairs `width_` times, and each time a pair gets another location.
  void moves_from(sdk::Solution solution, std::uint64_t first, std::span<sdk::Move> moves) const {
    std::size_t round = first / pairs_.size(), index = first % pairs_.size();
    std::size_t rank = (round + index) % width_;
    for (sdk::Move& move : moves) {
      move = move_for(solution, pairs_[index], rank);
      if (++rank == width_) rank = 0;
      if (++index < pairs_.size()) continue;
      index = 0;
      rank = ++round % width_;
    }
  }

  static void apply(sdk::MutableSolution solution, const sdk::Move& move) {
    std::swap(solution[move.a], solution[move.b]);
  }

  void attributes(sdk::Solution solution, const sdk::Move& move, sdk::Attributes& out) const {
    assignments_.transfer(solution, move.a, move.b, out);
    assignments_.transfer(solution, move.b, move.a, out);
  }

  void follow(sdk::Solution solution, const sdk::Move* move) {
    if (move != nullptr) {
      occupants_[solution[move->a]] = move->a;
      occupants_[solution[move->b]] = move->b;
      return;
    }
    for (std::int32_t facility = 0; facility < std::ssize(solution); ++facility)
      occupants_[solution[facility]] = facility;
  }

  static void checkpoint(sdk::StateArchive& /*state*/) {}

 private:
  struct Pair {
    std::int32_t facility, anchor;
  };

  sdk::Move move_for(sdk::Solution solution, Pair pair, std::size_t rank) const {
    const auto size = static_cast<std::int32_t>(solution.size());
    const auto [facility, anchor] = pair;
    const std::int32_t centre = anchor < size ? solution[anchor] : anchor;
    const std::int32_t target =
        graph_ == nullptr ? near_->of(centre)[rank] : linked(centre, rank + solution[facility]);
    std::int32_t other = target < size ? occupants_[target] : facility;
    // Where that gives no move, the facility changes places with its anchor, or else with the next.
    if (other == facility)
      other = anchor < size && anchor != facility ? anchor : (facility + 1) % size;
    return sdk::make_move(std::min(facility, other), std::max(facility, other));
  }

  // The index wraps round. It includes the facility's own location, so that in time all the
  // neighbours of a hub get their turn.
  std::int32_t linked(std::int32_t location, std::size_t index) const {
    const auto neighbours = graph_->neighbours(location);
    if (neighbours.empty()) return location;
    return neighbours[static_cast<std::uint32_t>(index) %
                      static_cast<std::uint32_t>(neighbours.size())];
  }

  neighbourhoods::Assignments assignments_;
  std::vector<std::int32_t> occupants_;
  // What is next to a location: its neighbours if the distances are a graph, and else the nearest.
  const Graph* graph_ = nullptr;
  const NearLists* near_ = nullptr;
  std::size_t width_ = 0;
  std::vector<Pair> pairs_;
};

}  // namespace tabusa::qap
