#pragma once

#include <optional>
#include <span>
#include <string>

#include "host/solution.hpp"

namespace tabusa {

// What the host knows about the solutions of an instance from their encoding alone.
class Encoding {
 public:
  enum class Type { permutation, binary, integer, own };

  Encoding() = default;
  // `value_counts` is what an integer problem states; without them its encoding is its own.
  Encoding(std::string_view name, std::int32_t size,
           std::optional<std::vector<std::int32_t>> value_counts);

  Type type() const { return type_; }
  // For each position of bits and integers; empty for other encodings.
  std::span<const std::int32_t> value_counts() const { return value_counts_; }
  // One more than the highest value of any position; the size for a problem's own encoding.
  std::int32_t value_limit() const { return value_limit_; }
  // What users add to the values: permutations and integers count from 1.
  std::int32_t base() const { return type_ == Type::permutation || type_ == Type::integer ? 1 : 0; }
  bool has_one_solution() const;

  // True for any solution of the right size in a problem's own encoding.
  bool is_valid(SolutionView solution) const;
  // What is wrong with an invalid solution of the right size, in the numbers that users see.
  std::string explain_invalid(SolutionView solution) const;

 private:
  Type type_ = Type::own;
  std::int32_t size_ = 0, value_limit_ = 0;
  std::vector<std::int32_t> value_counts_;
};

// The number of positions at which two solutions differ.
std::int32_t hamming_distance(SolutionView one, SolutionView other);

// The same, after the values of one are renamed to agree with the other's. The names are matched
// greedily, largest overlap first, so it is 0 exactly if both group the positions alike.
std::int32_t partition_distance(SolutionView one, SolutionView other);

}  // namespace tabusa
