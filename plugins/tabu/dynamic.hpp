#pragma once

#include "tabu/bans.hpp"

namespace tabusa::memories {

class Dynamic {
 public:
  static constexpr auto name = "dynamic";
  static constexpr auto summary =
      "The tenure of TabuCol, which grows with the number of positions in focus (Galinier and Hao "
      "1999)";
  static constexpr std::array parameters{
      sdk::real("per-position",
                "The steps that each position in focus adds to a ban; all are, if the problem has "
                "no focus")
          .at_least(0)
          .at_most(1000)
          .defaults_to("0.6")
          .tuned(0.05, 2),
      sdk::count("spread", "Each ban is longer by a random number of steps below this")
          .at_least(1)
          .at_most(1e8)
          .defaults_to("10")
          .tuned(2, 100)
          .logarithmically()};

  Dynamic(const sdk::Setup& setup, const sdk::SearchSpace& space)
      : per_position_(setup.real("per-position")),
        spread_(static_cast<std::uint32_t>(setup.integer("spread"))),
        bans_(space) {}

  void begin(const sdk::SearchState& /*search*/, std::uint64_t seed) {
    bans_.begin();
    random_ = sdk::Random(seed);
  }

  bool forbids(const sdk::Candidate& candidate) const { return bans_.forbid(candidate); }
  tabusa_bans ban_table() const { return bans_.table(); }

  void record(const sdk::SearchState& search, const sdk::Candidate* made) {
    bans_.tick();
    if (made == nullptr) return;
    const auto least = static_cast<std::uint32_t>(std::min(per_position_ * search.focus_size, 1e8));
    for (const std::uint32_t attribute : sdk::broken(*made))
      bans_.ban(attribute, least + random_.below(spread_));
  }

  void checkpoint(sdk::StateArchive& state) { state(bans_, random_); }

 private:
  double per_position_;
  std::uint32_t spread_;
  Bans bans_;
  sdk::Random random_;
};

}  // namespace tabusa::memories
