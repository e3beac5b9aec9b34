#pragma once

#include <string>

#include "tabu/bans.hpp"

namespace tabusa::memories {

// Robust tabu search. A move is tabu if every attribute that it makes was removed within its
// tenure, which is drawn at random for each ban. An attribute that has been absent for a long time
// is forced back into the solution.
class Robust {
 public:
  static constexpr auto name = "robust";
  static constexpr auto summary =
      "Robust tabu search: random tenures, and long-unused attributes are forced (Taillard 1991)";
  static constexpr std::array parameters{
      sdk::count("min-tenure", "The fewest steps for which a broken attribute is banned")
          .at_most(Bans::longest)
          .defaults_to("0"),
      sdk::count("max-tenure",
                 "The most, though never below min-tenure; unset, 8 times the square root of the "
                 "number of attributes (8n for a permutation), or the number of moves if less")
          .at_most(Bans::longest)
          .tuned(0.2, 16)
          .per_size()
          .logarithmically(),
      sdk::integer("skew",
                   "The power of the uniform number that picks a tenure: 1 makes all equally "
                   "likely, and more favours short ones")
          .at_least(1)
          .at_most(8)
          .defaults_to("3")
          .tuned(1, 5),
      sdk::count("forget", "The steps after which an unused attribute is demanded; 0 for never")
          .at_most(Bans::longest)
          .defaults_to("5n^2")
          .tuned(20, 2000)
          .per_size()
          .logarithmically()};

  static std::uint32_t review(const sdk::Setup& setup) {
    if (setup.has("max-tenure") && setup.real("min-tenure") > setup.real("max-tenure")) {
      throw sdk::BadInput("min-tenure is " + std::to_string(setup.integer("min-tenure")) +
                          ", so max-tenure must be at least that, not " +
                          std::to_string(setup.integer("max-tenure")));
    }
    return 0;
  }

  Robust(const sdk::Setup& setup, const sdk::SearchSpace& space)
      : min_tenure_(static_cast<std::uint32_t>(setup.integer("min-tenure"))),
        tenure_choices_(std::max(max_tenure(setup, space) - min_tenure_, 0.0) + 1),
        skew_(setup.integer("skew")),
        attribute_count_(space.attribute_count),
        forget_(attribute_count_ > 0 ? setup.integer("forget") : 0),
        bans_(space) {}

  void begin(const sdk::SearchState& /*search*/, std::uint64_t seed) {
    bans_.begin();
    random_ = sdk::Random(seed);
    watched_ = 0;
  }

  bool forbids(const sdk::Candidate& candidate) const { return bans_.forbid(candidate); }
  tabusa_bans ban_table() const { return bans_.table(); }

  void record(const sdk::SearchState& /*search*/, const sdk::Candidate* made) {
    bans_.tick();
    if (++watched_ >= attribute_count_) watched_ = 0;
    if (made == nullptr) return;
    for (const std::uint32_t attribute : sdk::broken(*made)) bans_.ban(attribute, draw_tenure());
  }

  sdk::Demand demand(const sdk::SearchState& /*search*/) const {
    const bool forgotten = forget_ > 0 && bans_.age(watched_) >= forget_;
    return forgotten ? sdk::demand_attribute(watched_) : sdk::no_demand;
  }

  void checkpoint(sdk::StateArchive& state) { state(bans_, random_, watched_); }

 private:
  static double max_tenure(const sdk::Setup& setup, const sdk::SearchSpace& space) {
    if (setup.has("max-tenure")) return setup.real("max-tenure");
    return std::min(std::floor(8 * tenure_unit(space)), static_cast<double>(space.move_count));
  }

  std::uint32_t draw_tenure() {
    const double uniform = random_.unit();
    double share = uniform;
    for (std::int64_t power = 1; power < skew_; ++power) share *= uniform;
    return min_tenure_ + static_cast<std::uint32_t>(share * tenure_choices_);
  }

  std::uint32_t min_tenure_;
  double tenure_choices_;
  std::int64_t skew_;
  std::uint32_t attribute_count_;
  std::int64_t forget_;
  Bans bans_;
  sdk::Random random_;
  // Each step looks at one attribute, in turn, instead of searching for the oldest.
  std::uint32_t watched_ = 0;
};

}  // namespace tabusa::memories
