// OR-Library's layout: the numbers of jobs and machines, then for each job a row of pairs of
// machine and time. Job shops are written in the same way, with a route of its own for each job.
#pragma once

#include <functional>
#include <limits>
#include <string>
#include <tabusa/sdk/text.hpp>

#include "flowshop/times.hpp"

namespace tabusa::flowshop {

inline constexpr std::int32_t most_of_either = 1'000'000;
inline constexpr std::int32_t longest_time = std::numeric_limits<std::int32_t>::max();

inline bool is_whole(double number, double lowest, double highest) {
  return number == std::floor(number) && number >= lowest && number <= highest;
}

inline std::string shape_text(std::size_t jobs, std::size_t machines) {
  return std::to_string(jobs) + " jobs on " + std::to_string(machines) + " machines";
}

inline std::string number_text(double number) {
  std::array<char, 32> digits{};
  return sdk::quote({digits.begin(), std::to_chars(digits.begin(), digits.end(), number).ptr});
}

class JobRows {
 public:
  // Gives the whole message about a fault at this number.
  using Describe = std::function<std::string(std::size_t index, const std::string& fault)>;

  JobRows(std::span<const double> numbers, Describe describe)
      : numbers_(numbers),
        describe_(std::move(describe)),
        jobs_(size_at(0, "the number of jobs")),
        machines_(size_at(1, "the number of machines")) {}

  bool has_all_numbers() const { return numbers_.size() == start_of(jobs_); }
  std::size_t machines() const { return machines_; }

  // Whether the job visits each machine once, counted from 0 or from 1.
  bool has_route(std::size_t job) const {
    if (numbers_.size() < start_of(job + 1)) return false;
    std::vector<double> route;
    for (std::size_t k = 0; k < machines_; ++k) route.push_back(numbers_[start_of(job) + 2 * k]);
    std::ranges::sort(route);
    double next = route[0] == 0 ? 0 : 1;
    return std::ranges::all_of(route, [&](double machine) { return machine == next++; });
  }
  bool has_all_routes() const {
    for (std::size_t job = 0; job < jobs_; ++job) {
      if (!has_route(job)) return false;
    }
    return true;
  }
  // Whether the first job takes the machines in order from 0.
  bool starts_in_order() const {
    if (!has_route(0)) return false;
    for (std::size_t k = 0; k < machines_; ++k) {
      if (numbers_[2 + 2 * k] != static_cast<double>(k)) return false;
    }
    return true;
  }

  Times read() const {
    const bool follows_first = has_route(0);
    std::vector<Time> times;
    for (std::size_t at = 2; at < start_of(jobs_); at += 2) {
      if (at + 1 >= numbers_.size()) {
        fail(at, "the times end after " + std::to_string(times.size()) + " of the " +
                     std::to_string(jobs_ * machines_) + " of " + shape_text(jobs_, machines_));
      }
      const std::size_t step = times.size() % machines_;
      const double due = follows_first ? numbers_[2 + 2 * step]
                                       : static_cast<double>(step + (numbers_[2] == 1 ? 1 : 0));
      if (numbers_[at] != due) refuse_machine(at, due);
      if (!is_whole(numbers_[at + 1], 0, longest_time)) {
        fail(at + 1, "a processing time must be a whole number from 0 to " +
                         std::to_string(longest_time) + ", not " + number_text(numbers_[at + 1]));
      }
      times.push_back(static_cast<Time>(numbers_[at + 1]));
    }
    if (!has_all_numbers()) {
      fail(start_of(jobs_), number_text(numbers_[start_of(jobs_)]) + " follows the last time of " +
                                shape_text(jobs_, machines_));
    }
    return {machines_, std::move(times)};
  }

 private:
  [[noreturn]] void fail(std::size_t index, const std::string& fault) const {
    throw sdk::BadInput(describe_(index, fault));
  }

  std::size_t start_of(std::size_t job) const { return 2 + 2 * machines_ * job; }

  std::size_t size_at(std::size_t index, const std::string& what) const {
    if (index >= numbers_.size()) fail(index, "the file ends where " + what + " should be");
    if (!is_whole(numbers_[index], 1, most_of_either)) {
      fail(index, what + " must be a whole number from 1 to " + std::to_string(most_of_either) +
                      ", not " + number_text(numbers_[index]));
    }
    return static_cast<std::size_t>(numbers_[index]);
  }

  [[noreturn]] void refuse_machine(std::size_t at, double due) const {
    const std::string slip = number_text(numbers_[at]) + " stands where machine " +
                             std::to_string(static_cast<std::size_t>(due)) + " should";
    if (has_route(0) && has_route((at - 2) / (2 * machines_))) {
      fail(at, "this is a job shop, which no bundled problem solves: " + slip +
                   " if all jobs took one route, as in a flow shop");
    }
    fail(at, slip + "; a job's row is pairs of machine and time, with the machines in order");
  }

  std::span<const double> numbers_;
  Describe describe_;
  std::size_t jobs_, machines_;
};

}  // namespace tabusa::flowshop
