#include "host/encoding.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

namespace tabusa {

Encoding::Encoding(std::string_view name, std::int32_t size,
                   std::optional<std::vector<std::int32_t>> value_counts)
    : size_(size), value_limit_(size) {
  if (value_counts) {
    type_ = Type::integer;
    value_counts_ = std::move(*value_counts);
    value_limit_ = size > 0 ? std::ranges::max(value_counts_) : 0;
  } else if (name == TABUSA_BINARY) {
    type_ = Type::binary;
    value_limit_ = 2;
    value_counts_.assign(size, 2);
  } else if (name == TABUSA_PERMUTATION) {
    type_ = Type::permutation;
  }
}

bool Encoding::has_one_solution() const {
  return size_ == 0 || (type_ != Type::own && value_limit_ == 1);
}

bool Encoding::is_valid(SolutionView solution) const {
  if (std::ssize(solution) != size_) return false;
  if (type_ == Type::own) return true;
  if (type_ != Type::permutation) {
    return std::ranges::equal(solution, value_counts_, [](std::int32_t value, std::int32_t count) {
      return value >= 0 && value < count;
    });
  }
  thread_local std::vector<char> seen;
  seen.assign(solution.size(), 0);
  return std::ranges::all_of(solution, [&](std::int32_t value) {
    return value >= 0 && value < size_ && seen[value]++ == 0;
  });
}

std::string Encoding::explain_invalid(SolutionView solution) const {
  if (type_ == Type::permutation)
    return fmt::format("the solution must hold each of 1 to {} once", size_);
  if (type_ == Type::binary) return "each entry of the solution must be 0 or 1";
  for (std::size_t i = 0; i < value_counts_.size(); ++i) {
    if (solution[i] >= 0 && solution[i] < value_counts_[i]) continue;
    return fmt::format("entry {} of the solution is {}, but it must be from 1 to {}", i + 1,
                       std::int64_t{solution[i]} + 1, value_counts_[i]);
  }
  return "the problem says that these numbers are no valid solution of this instance";
}

std::int32_t hamming_distance(SolutionView one, SolutionView other) {
  std::int32_t distance = 0;
  for (std::size_t i = 0; i < one.size(); ++i) distance += one[i] != other[i] ? 1 : 0;
  return distance;
}

std::int32_t partition_distance(SolutionView one, SolutionView other) {
  if (one.empty()) return 0;
  std::vector<std::pair<std::int32_t, std::int32_t>> pairs(one.size());
  for (std::size_t i = 0; i < one.size(); ++i) pairs[i] = {one[i], other[i]};
  std::ranges::sort(pairs);
  // How many positions have each pair of values, largest first.
  std::vector<std::tuple<std::int32_t, std::int32_t, std::int32_t>> overlaps;
  for (auto first = pairs.begin(); first != pairs.end();) {
    const auto last = std::upper_bound(first, pairs.end(), *first);
    overlaps.emplace_back(static_cast<std::int32_t>(last - first), first->first, first->second);
    first = last;
  }
  std::ranges::sort(overlaps, std::greater());

  std::vector<bool> is_renamed(std::ranges::max(one) + 1), is_taken(std::ranges::max(other) + 1);
  auto distance = static_cast<std::int32_t>(one.size());
  for (const auto& [count, value, name] : overlaps) {
    if (is_renamed[value] || is_taken[name]) continue;
    is_renamed[value] = is_taken[name] = true;
    distance -= count;
  }
  return distance;
}

}  // namespace tabusa
