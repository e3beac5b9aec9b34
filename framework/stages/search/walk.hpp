#pragma once

#include <optional>

#include "stages/search/pricer.hpp"

namespace tabusa {

// A search's current solution and its neighbourhoods. Each neighbourhood is called a part, and the
// moves and attributes of all parts are numbered consecutively, as one union.
class Walk {
 public:
  struct alignas(cache_line) Part {
    Neighbourhood neighbourhood;
    // Where its moves and attributes start in the union's numbering.
    std::uint64_t first_move;
    std::uint32_t first_attribute;
    std::unique_ptr<Pricer> pricer = nullptr;
    // Whether the pricer has missed changes of the solution. It is updated when it is next needed.
    bool stale = true, must_forget = true;
    // Its place in the recipe's list.
    std::size_t place = 0;

    std::uint64_t move_count() const { return neighbourhood.info().move_count; }
  };

  Walk(const Setting& neighbourhoods, const Job& job, const StopSignal& stop, bool scans);

  const Problem& problem() const { return problem_; }
  const SearchPoint& current() const { return current_; }
  const Solution& solution() const { return current_.solution; }
  // The penalised cost, which is what deltas are changes of.
  Cost cost() const { return current_.penalised; }
  Score score() const { return current_.appraisal.score(); }
  bool is_constrained() const { return !current_.weights.empty(); }
  const tabusa_search_space& space() const { return space_; }
  // If true, the attribute numbers have overflowed, and no tabu memory can be used.
  bool has_too_many_attributes() const { return has_too_many_attributes_; }
  const StopSignal& stop_signal() const { return stop_; }

  // Neighbourhoods that have no moves on this instance are not counted.
  std::uint32_t part_count() const { return static_cast<std::uint32_t>(parts_.size()); }
  const Part& part(std::uint32_t index) const { return *parts_[index]; }
  std::uint32_t part_with(std::uint64_t move_number) const;
  Pricer& pricer(std::uint32_t index) {
    Part& chosen = *parts_[index];
    if (chosen.stale) [[unlikely]]
      catch_up(chosen);
    return *chosen.pricer;
  }

  void transfer(Archive& archive);

  void jump_to(const Priced& next);
  // The score after this move. It must be called before the move is made.
  Score foresee(const Candidate& candidate);
  void make(const Candidate& candidate);
  void set_weights(std::span<const double> weights);

  // A focus is the set of positions that the problem says are worth moving. `focus_size` is the
  // size of the largest focus among the neighbourhoods.
  bool has_focus() const { return has_focus_; }
  std::int32_t focus_size();

  // The move with this number, or one that makes this attribute, with its part and delta. Empty if
  // the problem leaves the move out.
  std::optional<Candidate> move_numbered(std::uint64_t number);
  std::optional<Candidate> move_making(std::uint32_t attribute);

  // The absolute deltas of some random moves, without outliers. The span is valid until the next
  // call.
  std::span<const Cost> sample_sizes(std::uint64_t seed);
  // The scale: the mean of those sizes, or 1 if all are 0.
  double sample_scale(std::uint64_t seed);
  // The weight at which some random moves change the cost and the penalty about equally.
  double sample_weight(std::uint64_t seed);

 private:
  void catch_up(Part& part);
  void transfer_pricer(Archive& archive, Part& part);
  void resynchronise();
  void settle_violations(const Candidate& candidate);
  std::optional<Candidate> price(std::uint32_t index, const Move& move);

  const Problem& problem_;
  const StopSignal& stop_;
  SearchPoint current_;
  // What `foresee` has worked out.
  Appraisal next_;
  Solution copy_;
  std::vector<std::unique_ptr<Part>> parts_;
  tabusa_search_space space_{sizeof(tabusa_search_space), 0, 0};
  std::vector<Cost> sizes_;
  bool has_focus_ = false, has_too_many_attributes_ = false;
  // The moves since the last jump, and how many there will be at the next full evaluation.
  std::uint64_t moves_ = 0, evaluation_due_ = 0;
};

}  // namespace tabusa
