// Pricing a move means computing its delta: the change in cost that making it would cause.
#pragma once

#include <memory>
#include <optional>
#include <span>

#include "host/object.hpp"
#include "stages/search/point.hpp"

namespace tabusa {

using Move = tabusa_move;
using Candidate = tabusa_candidate;

// One of a search's neighbourhoods.
class Neighbourhood : public Object<tabusa_neighbourhood> {
 public:
  Neighbourhood(const Setting& setting, Surroundings surroundings);

  const tabusa_neighbourhood_info& info() const { return info_; }
  bool is(std::uint32_t flag) const { return (info_.flags & flag) != 0; }
  bool skips(const Move& move) const { return is(TABUSA_SKIPS_MOVES) && move.a == TABUSA_NO_MOVE; }
  void moves_from(const Solution& solution, std::uint64_t first, std::span<Move> moves) const;

 private:
  tabusa_neighbourhood_info info_{};
};

// The first proposal that passed; if none did, `index` is their count.
struct Accepted {
  std::size_t index;
  Cost delta;
};

// Prices one neighbourhood's moves at the search's current solution, with its penalty weights; see
// abi/ext/deltas.h.
class alignas(cache_line) Pricer {
 public:
  virtual ~Pricer() = default;

  virtual void reset(bool /*afresh*/) {}
  // The weights have changed.
  virtual void reweigh() {}
  // Turns a copy of the current appraisal into the one after this move, whose delta is given.
  virtual void foresee(const Move& move, Cost delta, Appraisal& appraisal) = 0;
  // The move has just been made.
  virtual void moved(const Move& /*move*/) {}
  // Saves what `reset` would not rebuild, or restores it after a `reset`.
  virtual void transfer(Archive& /*archive*/) {}

  virtual bool has_focus() const { return false; }
  // The positions that the problem says are worth moving. Call it only if the problem has a focus.
  virtual std::span<const std::int32_t> focus() { return {}; }
  virtual void deltas(std::span<const Move> moves, Cost* deltas) = 0;
  virtual Accepted first_acceptable(std::span<const Move> moves, const Cost* highest);
  virtual bool can_shortlist() const { return false; }
  virtual void shortlist(tabusa_shortlist& /*request*/) {}

 protected:
  explicit Pricer(const SearchPoint& current) : current_(current) {}
  const SearchPoint& current() const { return current_; }

 private:
  const SearchPoint& current_;
};

// What a pricer is built from. Everything that it refers to must outlive the pricer.
struct Pricing {
  const Problem& problem;
  const Neighbourhood& neighbourhood;
  const SearchPoint& current;
  const StopSignal& stop;
  bool scans, check;
};

// The problem's fast deltas for this kind of move, if it has any that a search can use.
std::optional<tabusa_deltas> deltas_for(const Problem& problem, const Neighbourhood& neighbourhood);

// Uses the problem's fast deltas for this kind of move if it has them, else its `evaluate`.
std::unique_ptr<Pricer> make_pricer(const Pricing& pricing);

}  // namespace tabusa
