#pragma once

#include "tabu/bans.hpp"
#include "tabu/history.hpp"

namespace tabusa::memories {

// The tenure grows when the search comes back to a solution, and shrinks while it does not. When
// several solutions keep coming back the search is trapped, and escapes by a random walk.
class Reactive {
 public:
  static constexpr auto name = "reactive";
  static constexpr auto summary =
      "Reactive tabu search: the tenure answers to repeated solutions (Battiti and Tecchiolli "
      "1994)";
  static constexpr std::uint32_t traits = TABUSA_TRAIT_HASHES;
  static constexpr std::array parameters{
      sdk::real("increase", "What a cycle multiplies the tenure by")
          .at_least(1)
          .defaults_to("1.1")
          .tuned(1.02, 1.5),
      sdk::real("decrease", "What a spell without a cycle, or with no move, multiplies it by")
          .above(0)
          .at_most(1)
          .defaults_to("0.9")
          .tuned(0.7, 0.99),
      sdk::count("longest-cycle", "A return after more moves than this is not a cycle")
          .at_least(2)
          .at_most(1e6)
          .defaults_to("50")
          .tuned(20, 2000)
          .logarithmically(),
      sdk::integer("repeats", "A solution that comes back more often than this is a frequent one")
          .at_least(0)
          .at_most(1e9)
          .defaults_to("3")
          .tuned(1, 6),
      sdk::integer("chaos", "More visits to frequent solutions than this start an escape")
          .at_least(0)
          .at_most(1e9)
          .defaults_to("3")
          .tuned(1, 6)};

  Reactive(const sdk::Setup& setup, const sdk::SearchSpace& space)
      : increase_(setup.real("increase")),
        decrease_(setup.real("decrease")),
        longest_cycle_(setup.integer("longest-cycle")),
        most_repeats_(setup.integer("repeats")),
        most_chaos_(setup.integer("chaos")),
        move_count_(space.move_count),
        longest_tenure_(std::clamp<double>(static_cast<double>(move_count_), 1, Bans::longest)),
        bans_(space),
        history_(std::max(remembered, longest_cycle_)) {}

  void begin(const sdk::SearchState& search, std::uint64_t seed) {
    bans_.begin();
    history_.clear();
    history_.add(search.hash);
    random_ = sdk::Random(seed);
    tenure_ = mean_cycle_ = 1;
    steady_steps_ = chaos_ = escape_steps_ = 0;
  }

  bool forbids(const sdk::Candidate& candidate) const {
    return bans_.forbid(candidate, static_cast<std::uint32_t>(tenure_));
  }
  tabusa_bans ban_table() const { return bans_.table(static_cast<std::uint32_t>(tenure_)); }

  void record(const sdk::SearchState& search, const sdk::Candidate* made) {
    bans_.tick();
    if (escape_steps_ > 0) --escape_steps_;
    if (made == nullptr) return scale_tenure(decrease_);
    // Bans are stored with length 0 and the tenure is added when a move is judged, so that a change
    // of tenure applies to all of them.
    for (const std::uint32_t attribute : sdk::broken(*made)) bans_.ban(attribute, 0);
    if (escape_steps_ == 0) react(history_.add(search.hash));
  }

  sdk::Demand demand(const sdk::SearchState& /*search*/) {
    if (escape_steps_ == 0 || move_count_ == 0) return sdk::no_demand;
    return sdk::demand_move(random_.below(move_count_));
  }

  void checkpoint(sdk::StateArchive& state) {
    state(bans_, history_, random_, tenure_, mean_cycle_, steady_steps_, chaos_, escape_steps_);
  }

 private:
  static constexpr std::uint64_t remembered = 1 << 15;

  void react(const History::Return& visit) {
    ++steady_steps_;
    if (visit.repeats > most_repeats_ && ++chaos_ > most_chaos_) return escape();
    if (visit.repeats > 0 && visit.visits_ago <= longest_cycle_) {
      mean_cycle_ = 0.9 * mean_cycle_ + 0.1 * static_cast<double>(visit.visits_ago);
      scale_tenure(increase_);
    } else if (static_cast<double>(steady_steps_) > mean_cycle_) {
      scale_tenure(decrease_);
    }
  }

  void scale_tenure(double factor) {
    tenure_ = std::clamp(tenure_ * factor, 1.0, longest_tenure_);
    steady_steps_ = 0;
  }

  void escape() {
    history_.clear();
    chaos_ = 0;
    escape_steps_ = 1 + static_cast<std::uint64_t>((1 + random_.unit()) * mean_cycle_ / 2);
  }

  double increase_, decrease_;
  std::uint64_t longest_cycle_, most_repeats_, most_chaos_, move_count_;
  double longest_tenure_;
  Bans bans_;
  History history_;
  sdk::Random random_;
  double tenure_ = 1, mean_cycle_ = 1;
  std::uint64_t steady_steps_ = 0, chaos_ = 0, escape_steps_ = 0;
};

}  // namespace tabusa::memories
