// What the checks of all kinds share. All of it runs in a child process.
#pragma once

#include <fmt/core.h>

#include <functional>
#include <memory>

#include "host/error.hpp"
#include "host/problem.hpp"
#include "host/registry.hpp"

namespace tabusa::checking {

// The check is about something optional that is not there.
class NotOffered : public std::exception {};

template <class... Values>
void require(bool holds, fmt::format_string<Values...> fault, Values&&... values) {
  if (!holds) throw PluginError(fmt::format(fault, std::forward<Values>(values)...));
}

class Random {
 public:
  explicit Random(std::uint64_t seed) : stream_(seed) {}
  std::uint64_t bits() { return tabusa_random_next(&stream_); }
  double unit() { return tabusa_random_unit(bits()); }
  std::uint64_t below(std::uint64_t bound) { return tabusa_random_below(bits(), bound); }

 private:
  std::uint64_t stream_;
};

// The component with one set of arguments, on one instance. For a problem, that is its own.
struct Trial {
  const Registry& registry;
  const Setting& setting;
  const Problem& problem;
  std::span<const File> files;
  // Empty for a built-in instance.
  std::string instance_name;

  Surroundings surroundings(const StopSignal* stop = nullptr) const {
    return {&problem.view(), stop};
  }
  bool has_trait(std::uint32_t trait) const { return (setting.traits & trait) != 0; }
  Solution random_solution(Random& random) const;
  // Throws InputError if it does not work on this problem.
  Setting with_defaults(const Component& component) const;
  Setting usual_neighbourhood() const;
};

// A check throws PluginError for a broken contract. InputError means that the component does not
// take this instance, which is its right.
struct Check {
  const char* name;
  std::function<void(const Trial&)> run;
};

// The first of each list only creates the component.
std::vector<Check> problem_checks();
std::vector<Check> neighbourhood_checks();
std::vector<Check> tabu_checks();
std::vector<Check> acceptance_checks();
std::vector<Check> operator_checks();
std::vector<Check> penalty_checks();
std::vector<Check> stage_checks();

}  // namespace tabusa::checking
