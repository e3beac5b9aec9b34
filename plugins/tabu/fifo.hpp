#pragma once

#include "tabu/bans.hpp"

namespace tabusa::memories {

class Fifo {
 public:
  static constexpr auto name = "fifo";
  static constexpr auto summary =
      "Forbids a move that only brings back what the last few moves broke (Glover 1989)";
  static constexpr std::array parameters{
      sdk::count("tenure",
                 "The steps for which a broken attribute is banned; unset, the square root of the "
                 "number of attributes, which is 1n for a permutation")
          .at_most(Bans::longest)
          .tuned(0.1, 4)
          .per_size()
          .logarithmically()};

  Fifo(const sdk::Setup& setup, const sdk::SearchSpace& space)
      : tenure_(static_cast<std::uint32_t>(setup.has("tenure") ? setup.real("tenure")
                                                               : tenure_unit(space))),
        bans_(space) {}

  void begin(const sdk::SearchState& /*search*/, std::uint64_t /*seed*/) { bans_.begin(); }

  bool forbids(const sdk::Candidate& candidate) const { return bans_.forbid(candidate); }
  tabusa_bans ban_table() const { return bans_.table(); }

  void record(const sdk::SearchState& /*search*/, const sdk::Candidate* made) {
    bans_.tick();
    if (made == nullptr) return;
    for (const std::uint32_t attribute : sdk::broken(*made)) bans_.ban(attribute, tenure_);
  }

  void checkpoint(sdk::StateArchive& state) { state(bans_); }

 private:
  std::uint32_t tenure_;
  Bans bans_;
};

}  // namespace tabusa::memories
