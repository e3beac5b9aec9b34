#pragma once

#include <tabusa/sdk/tabu.hpp>

#include "tabu/history.hpp"

namespace tabusa::memories {

class Visited {
 public:
  static constexpr auto name = "visited";
  static constexpr auto summary =
      "Forbids going back to a recent solution, known by its hash (Woodruff and Zemel 1993)";
  static constexpr std::uint32_t traits = TABUSA_TRAIT_HASHES;
  static constexpr std::array parameters{
      sdk::count("length", "How many solutions it remembers, at up to 64 bytes each")
          .at_least(1)
          .at_most(1e8)
          .defaults_to("50000")
          .tuned(100, 1e6)
          .logarithmically()};

  explicit Visited(const sdk::Setup& setup) : history_(setup.integer("length")) {}

  void begin(const sdk::SearchState& search, std::uint64_t /*seed*/) {
    history_.clear();
    history_.add(search.hash);
  }

  bool forbids(const sdk::Candidate& candidate) const { return history_.contains(candidate.hash); }

  // If the search made no move, it may be walled in by visited solutions, so the older half are
  // forgotten.
  void record(const sdk::SearchState& search, const sdk::Candidate* made) {
    if (made != nullptr) {
      history_.add(search.hash);
    } else {
      history_.forget_older_half();
    }
  }

  void checkpoint(sdk::StateArchive& state) { state(history_); }

 private:
  History history_;
};

}  // namespace tabusa::memories
