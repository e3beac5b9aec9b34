#pragma once

#include <array>
#include <charconv>
#include <tabusa/sdk/reader.hpp>
#include <vector>

namespace tabusa::allocation {

// The most pairs of an item and a bin. Each takes a cell in several tables.
inline constexpr double most_pairs = 1e8;

template <class Value>
class Grid {
 public:
  Grid() = default;
  Grid(std::size_t rows, std::size_t columns, Value value = {})
      : columns_(columns), cells_(rows * columns, value) {}

  std::span<Value> operator[](std::size_t row) { return {&cells_[row * columns_], columns_}; }
  std::span<const Value> operator[](std::size_t row) const {
    return {&cells_[row * columns_], columns_};
  }
  std::span<Value> cells() { return cells_; }
  std::span<const Value> cells() const { return cells_; }

 private:
  std::size_t columns_ = 0;
  std::vector<Value> cells_;
};

// An instance as its files give it.
struct Instance {
  sdk::Names items, bins;
  // By item and bin.
  Grid<double> costs, sizes;
  std::vector<double> capacities;
  // From item to item, by row and then by column, and from bin to bin. Both may be empty.
  std::vector<sdk::Entry> flows;
  Grid<double> distances;
};

// For messages.
inline std::string number_text(double number) {
  std::array<char, 32> digits{};
  char* const first = digits.data();
  return {first,
          std::to_chars(first, first + digits.size(), number, std::chars_format::general, 12).ptr};
}

}  // namespace tabusa::allocation
