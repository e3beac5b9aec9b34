#pragma once

#include "acceptance/cooling.hpp"
#include "common/exponentials.hpp"

namespace tabusa::criteria {

// Accepting a rise of d with probability exp(-d / T) is accepting any cost up to current - T ln u,
// for a uniform u.
class Metropolis {
 public:
  static constexpr auto name = "metropolis";
  static constexpr auto summary =
      "Simulated annealing: accepts a rise d with probability exp(-d / T) (Kirkpatrick, Gelatt and "
      "Vecchi 1983)";
  static constexpr std::uint32_t traits =
      TABUSA_TRAIT_PACED | TABUSA_TRAIT_SCALED | TABUSA_TRAIT_TEMPERATURE;
  static constexpr auto parameters = Cooling::parameters;

  static std::uint32_t review(const sdk::Setup& setup) {
    return Cooling::review(setup) | TABUSA_TRAIT_TEMPERATURE;
  }

  explicit Metropolis(const sdk::Setup& setup) : cooling_(setup), exponentials_(setup.simd_cap()) {}

  void begin(const sdk::SearchState& /*search*/, std::uint64_t seed) { exponentials_.begin(seed); }

  void highest_acceptable(const sdk::SearchState& search, std::span<sdk::Cost> highest) {
    const sdk::Cost current = search.current + search.tolerance;
    for (std::uint64_t step = search.step; !highest.empty();) {
      const Cooling::Stair stair = stair_at(search, step);
      const std::span<const float> rises = exponentials_.from(step);
      const std::size_t count =
          std::min<std::uint64_t>(std::min(highest.size(), rises.size()), stair.end - step);
      exponentials_.scale(rises.first(count), stair.temperature, current, highest.data());
      highest = highest.subspan(count);
      step += count;
    }
  }

  static void checkpoint(sdk::StateArchive& /*state*/) {}

 private:
  Cooling::Stair stair_at(const sdk::SearchState& search, std::uint64_t step) {
    if (search.temperature > 0) return {search.temperature, 0, Cooling::endless};
    if (search.progress != progress_ || search.scale != scale_ || step < stair_.start ||
        step >= stair_.end) {
      stair_ = cooling_.at(search, step);
      progress_ = search.progress;
      scale_ = search.scale;
    }
    return stair_;
  }

  Cooling cooling_;
  Exponentials exponentials_;
  // The last stair worked out, and what it depended on.
  Cooling::Stair stair_{};
  double progress_ = 0, scale_ = 0;
};

}  // namespace tabusa::criteria
