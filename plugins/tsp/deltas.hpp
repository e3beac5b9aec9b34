#pragma once

#include <tabusa/sdk/deltas.hpp>

#include "tsp/distances.hpp"

namespace tabusa::tsp {

// Every move replaces a few edges, so its delta takes constant time and needs no tables. A move
// that gives the same round trip, from another start or the other way round, is left out.
class EdgeDeltas {
 public:
  template <class Problem>
  explicit EdgeDeltas(const Problem& problem) : distance_(problem.distances()) {}

  static void checkpoint(sdk::StateArchive& /*state*/) {}

 protected:
  static std::int32_t before(sdk::Solution tour, std::int32_t position) {
    return position == 0 ? tour.back() : tour[position - 1];
  }
  static std::int32_t after(sdk::Solution tour, std::int32_t position) {
    return static_cast<std::size_t>(position) + 1 == tour.size() ? tour.front()
                                                                 : tour[position + 1];
  }

  std::int32_t size() const { return distance_.size(); }

  // What it costs to visit a city between two others.
  sdk::Cost detour(std::int32_t from, std::int32_t city, std::int32_t to) const {
    return distance_(city, from) + distance_(city, to) - distance_(from, to);
  }

  // For the run from position `first` to `last`, which may wrap round.
  sdk::Cost reversal(sdk::Solution tour, std::int32_t first, std::int32_t last) const {
    const std::int32_t left = before(tour, first);
    const std::int32_t right = after(tour, last);
    return distance_(left, tour[last]) + distance_(tour[first], right) -
           distance_(left, tour[first]) - distance_(tour[last], right);
  }

 private:
  const Distances& distance_;
};

class ReverseDeltas : public EdgeDeltas {
 public:
  static constexpr auto move_kind = TABUSA_MOVE_REVERSE;
  using EdgeDeltas::EdgeDeltas;

  sdk::Cost delta(sdk::Solution tour, const sdk::Move& move) const {
    if (move.b - move.a >= size() - 2) return sdk::infinity;
    return reversal(tour, move.a, move.b);
  }
};

class SwapDeltas : public EdgeDeltas {
 public:
  static constexpr auto move_kind = TABUSA_MOVE_SWAP;
  using EdgeDeltas::EdgeDeltas;

  sdk::Cost delta(sdk::Solution tour, const sdk::Move& move) const {
    if (size() <= 3) return sdk::infinity;
    if (move.b - move.a == 1) return reversal(tour, move.a, move.b);
    if (move.b - move.a == size() - 1) return reversal(tour, move.b, move.a);
    return replacement(tour, move.a, tour[move.b]) + replacement(tour, move.b, tour[move.a]);
  }

 private:
  sdk::Cost replacement(sdk::Solution tour, std::int32_t position, std::int32_t city) const {
    const std::int32_t from = before(tour, position);
    const std::int32_t to = after(tour, position);
    return detour(from, city, to) - detour(from, tour[position], to);
  }
};

class InsertDeltas : public EdgeDeltas {
 public:
  static constexpr auto move_kind = TABUSA_MOVE_INSERT;
  using EdgeDeltas::EdgeDeltas;

  sdk::Cost delta(sdk::Solution tour, const sdk::Move& move) const {
    if (size() <= 3 || std::abs(move.b - move.a) == size() - 1) return sdk::infinity;
    const std::int32_t city = tour[move.a];
    const std::int32_t beyond = move.a < move.b ? after(tour, move.b) : before(tour, move.b);
    return detour(tour[move.b], city, beyond) -
           detour(before(tour, move.a), city, after(tour, move.a));
  }
};

}  // namespace tabusa::tsp
