// How a search learns what its moves would cost.
#pragma once

#include <memory>
#include <span>

#include "engine/stage.hpp"
#include "host/object.hpp"

namespace tabusa {

using Move = tabusa_move;
using Candidate = tabusa_candidate;

// One of a search's neighbourhoods.
class Neighbourhood : public Object<tabusa_neighbourhood> {
 public:
  Neighbourhood(const Setting& setting, Surroundings surroundings);

  const tabusa_neighbourhood_info& info() const { return info_; }
  bool is(std::uint32_t flag) const { return (info_.flags & flag) != 0; }
  void moves_from(const Solution& solution, std::uint64_t first, std::span<Move> moves) const;

 private:
  tabusa_neighbourhood_info info_{};
};

// The first proposal that passed; if none did, `index` is their count.
struct Accepted {
  std::size_t index;
  Cost delta;
};

// Prices one neighbourhood's moves at the search's current solution; see abi/ext/deltas.h.
class alignas(cache_line) Pricer {
 public:
  virtual ~Pricer() = default;

  virtual void reset(bool /*afresh*/) {}
  // Called with the new solution but the old cost. Returns the new cost.
  virtual Cost moved(const Move& move, Cost delta) = 0;
  virtual void deltas(std::span<const Move> moves, Cost* deltas) = 0;
  virtual Accepted first_acceptable(std::span<const Move> moves, const Cost* highest);
  virtual bool can_shortlist() const { return false; }
  virtual void shortlist(tabusa_shortlist& /*request*/) {}

 protected:
  explicit Pricer(const Priced& current) : current_(current) {}
  const Priced& current() const { return current_; }

 private:
  const Priced& current_;
};

// All of it must outlive the pricer.
struct Pricing {
  const Problem& problem;
  const Neighbourhood& neighbourhood;
  const Priced& current;
  const StopSignal& stop;
  bool scans, check;
};

// Uses the problem's fast deltas for this kind of move if it has them, else its `evaluate`.
std::unique_ptr<Pricer> make_pricer(const Pricing& pricing);

}  // namespace tabusa
