#pragma once

#include <algorithm>
#include <tabusa/sdk/setup.hpp>
#include <vector>

namespace tabusa::flowshop {

using Time = std::int64_t;

// How long each job takes on each machine.
class Times {
 public:
  // The problem offers them to this library's operators as an extension.
  static constexpr auto extension = "flowshop.times";
  static constexpr std::uint32_t revision = 1;

  static const Times& of(const sdk::Setup& setup) {
    const auto* times = setup.extension<Times>(extension, revision);
    if (times == nullptr) throw sdk::BadInput("it needs the problem flowshop/flowshop");
    return *times;
  }

  // The times are listed job by job.
  Times(std::size_t machines, std::vector<Time> times)
      : machines_(machines), times_(std::move(times)) {}

  // From times that are listed machine by machine.
  static Times by_machine(std::size_t machines, const std::vector<Time>& listed) {
    const std::size_t jobs = listed.size() / machines;
    std::vector<Time> by_job(listed.size());
    for (std::size_t i = 0; i < listed.size(); ++i)
      by_job[i % jobs * machines + i / jobs] = listed[i];
    return {machines, std::move(by_job)};
  }

  std::size_t jobs() const { return times_.size() / machines_; }
  std::size_t machines() const { return machines_; }
  std::span<const Time> of_job(std::int32_t job) const {
    return {&times_[job * machines_], machines_};
  }

  // From when each machine is free before the job, to when it is free after. Both may be one array.
  void append(std::int32_t job, const Time* before, Time* after) const {
    const std::span<const Time> times = of_job(job);
    Time done = 0;
    for (std::size_t k = 0; k < times.size(); ++k)
      after[k] = done = std::max(done, before[k]) + times[k];
  }

  // The same with time running backwards: how long it is from each machine's start to the end.
  void prepend(std::int32_t job, const Time* after, Time* before) const {
    const std::span<const Time> times = of_job(job);
    Time left = 0;
    for (std::size_t k = times.size(); k-- > 0;)
      before[k] = left = std::max(left, after[k]) + times[k];
  }

 private:
  std::size_t machines_;
  std::vector<Time> times_;
};

}  // namespace tabusa::flowshop
