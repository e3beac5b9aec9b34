#pragma once

#include <optional>

#include "stages/search/pricer.hpp"

namespace tabusa {

// A search's current solution, and the union of its neighbourhoods around it.
class Walk {
 public:
  struct alignas(cache_line) Part {
    Neighbourhood neighbourhood;
    // Where its moves and attributes start in the union's numbering.
    std::uint64_t first_move;
    std::uint32_t first_attribute;
    std::unique_ptr<Pricer> pricer = nullptr;
    // What the pricer has missed. It catches up when it is next needed.
    bool stale = true, must_forget = true;

    std::uint64_t move_count() const { return neighbourhood.info().move_count; }
  };

  Walk(const Setting& neighbourhoods, const Job& job, const StopSignal& stop, bool scans);

  const Priced& current() const { return current_; }
  const Solution& solution() const { return current_.solution; }
  Cost cost() const { return current_.score.cost; }
  const tabusa_search_space& space() const { return space_; }
  const StopSignal& stop_signal() const { return stop_; }

  // Only those that have moves.
  std::uint32_t part_count() const { return static_cast<std::uint32_t>(parts_.size()); }
  const Part& part(std::uint32_t index) const { return *parts_[index]; }
  std::uint32_t part_with(std::uint64_t move_number) const;
  Pricer& pricer(std::uint32_t index) {
    Part& chosen = *parts_[index];
    if (chosen.stale) [[unlikely]]
      catch_up(chosen);
    return *chosen.pricer;
  }

  void jump_to(const Priced& next);
  void make(const Candidate& candidate);

  // These give a candidate's part, move and delta. There is none if the problem leaves the move
  // out.
  std::optional<Candidate> move_numbered(std::uint64_t number);
  std::optional<Candidate> move_making(std::uint32_t attribute);

  // The sizes of the deltas of some random moves. They last until the next call.
  std::span<const Cost> sample_sizes(std::uint64_t seed);
  // Their mean; 1 if all are 0.
  double sample_scale(std::uint64_t seed);

 private:
  void catch_up(Part& part);
  void resynchronise();
  std::optional<Candidate> price(std::uint32_t index, const Move& move);

  const Problem& problem_;
  const StopSignal& stop_;
  Priced current_;
  std::vector<std::unique_ptr<Part>> parts_;
  tabusa_search_space space_{sizeof(tabusa_search_space), 0, 0};
  std::vector<Cost> sizes_;
  int moves_since_evaluation_ = 0;
};

}  // namespace tabusa
