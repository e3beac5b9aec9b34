#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <tabusa/sdk/acceptance.hpp>

namespace tabusa::criteria {

// The temperature of annealing at each step.
class Cooling {
 public:
  static constexpr std::array parameters{
      sdk::real("start", "The first temperature, as a share of the mean change in cost")
          .above(0)
          .defaults_to("0.3")
          .tuned(0.05, 1)
          .logarithmically(),
      sdk::real("end", "The last temperature, likewise")
          .above(0)
          .defaults_to("0.02")
          .tuned(0.001, 0.05)
          .logarithmically(),
      sdk::real("start-temperature", "The first temperature in units of cost, instead of start")
          .above(0),
      sdk::real("end-temperature", "The last temperature in units of cost, instead of end")
          .above(0),
      sdk::choice("schedule", "How it gets from the first temperature to the last",
                  "geometric linear lundy-mees constant")
          .defaults_to("geometric"),
      sdk::real("rate",
                "Each step multiplies the temperature by this, down to the last (other schedules "
                "take as many steps); unset, cooling spans the stage's steps or time")
          .above(0)
          .below(1),
      sdk::integer("reheats",
                   "How often it heats up again on reaching the last temperature; the coolings "
                   "take equally long")
          .at_least(0)
          .at_most(1e9)
          .defaults_to("0"),
      sdk::real("reheat-to", "The temperature after reheating, as a share of the first")
          .above(0)
          .at_most(1)
          .defaults_to("1")};

  static constexpr std::uint64_t endless = std::numeric_limits<std::uint64_t>::max();

  // A temperature, and the range of steps over which it stays the same, provided that the search's
  // progress and scale do not change.
  struct Stair {
    double temperature;
    std::uint64_t start, end;
  };

  static std::uint32_t review(const sdk::Setup& setup) {
    const Cooling cooling(setup);
    const bool scaled = cooling.start_.is_share || cooling.end_.is_share;
    if (cooling.schedule_ == Schedule::constant) {
      if (cooling.rate_ > 0 || cooling.coolings_ > 1) {
        throw sdk::BadInput("a constant schedule takes neither a rate nor reheats");
      }
      return cooling.start_.is_share ? TABUSA_TRAIT_SCALED : 0;
    }
    if (cooling.start_.is_share == cooling.end_.is_share &&
        cooling.end_.value > cooling.start_.value) {
      throw sdk::BadInput(scaled ? "end is above start; lower it, or use the constant schedule"
                                 : "end-temperature is above start-temperature; lower it");
    }
    return (scaled ? TABUSA_TRAIT_SCALED : 0) | (cooling.rate_ > 0 ? 0 : TABUSA_TRAIT_PACED);
  }

  explicit Cooling(const sdk::Setup& setup)
      : start_(given(setup, "start", "start-temperature")),
        end_(given(setup, "end", "end-temperature")),
        usual_fall_(std::min(setup.real("end") / setup.real("start"), 1.0)),
        schedule_(static_cast<Schedule>(setup.integer("schedule"))),
        rate_(setup.real("rate")),
        coolings_(setup.real("reheats") + 1),
        reheat_to_(setup.real("reheat-to")) {}

  Stair at(const sdk::SearchState& search, std::uint64_t step) const {
    const Range range = range_for(search.scale);
    if (rate_ == 0) return {temperature(range, search.progress * coolings_), 0, endless};
    // With a slow rate, the temperature is updated only when it has fallen by 0.1%, to avoid
    // computing a power at every step.
    const double fall_per_step = -std::log(rate_);
    const auto length = static_cast<std::uint64_t>(std::max(1e-3 / fall_per_step, 1.0));
    const std::uint64_t first = step - step % length;
    const double fall = static_cast<double>(first) * fall_per_step;
    const double whole_fall = std::log(range.start) - std::log(range.end);
    if (fall >= whole_fall * coolings_) return {range.end, first, endless};
    return {temperature(range, fall / whole_fall), first, first + length};
  }

 private:
  enum class Schedule { geometric, linear, lundy_mees, constant };

  struct Given {
    double value;
    bool is_share;
  };

  struct Range {
    double start, end;
  };

  static Given given(const sdk::Setup& setup, const char* share, const char* absolute) {
    return setup.has(absolute) ? Given{setup.real(absolute), false}
                               : Given{setup.real(share), true};
  }

  Range range_for(double scale) const {
    // These bounds are far outside any useful temperature, and only prevent overflow.
    const auto resolve = [=](const Given& temperature) {
      return std::clamp(temperature.value * (temperature.is_share ? scale : 1), 1e-150, 1e150);
    };
    const Range range{resolve(start_), resolve(end_)};
    if (range.end <= range.start) return range;
    // The end is above the start, which can happen if one is absolute and the other relative to the
    // scale. The relative one is moved, or the end if the schedule is constant.
    if (end_.is_share || schedule_ == Schedule::constant) {
      return {range.start, range.start * usual_fall_};
    }
    return {range.end / usual_fall_, range.end};
  }

  // `done` is the number of coolings completed: 1.5 is halfway through the second.
  double temperature(const Range& range, double done) const {
    const double finished = std::min(std::floor(done), coolings_ - 1);
    const double share = done - finished;
    const double start = finished > 0 ? std::max(range.start * reheat_to_, range.end) : range.start;
    switch (schedule_) {
      case Schedule::geometric:
        return start * std::pow(range.end / start, share);
      case Schedule::linear:
        return start + (range.end - start) * share;
      case Schedule::lundy_mees:
        // T becomes T / (1 + beta T) each step, so 1 / T rises in a straight line.
        return 1 / ((1 - share) / start + share / range.end);
      case Schedule::constant:
        break;
    }
    return start;
  }

  Given start_, end_;
  double usual_fall_;
  Schedule schedule_;
  // 0 if unset.
  double rate_;
  double coolings_, reheat_to_;
};

}  // namespace tabusa::criteria
