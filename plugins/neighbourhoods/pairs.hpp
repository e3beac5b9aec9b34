#pragma once

#include <algorithm>
#include <cmath>
#include <tabusa/sdk/types.hpp>
#include <vector>

namespace tabusa::neighbourhoods {

// Numbers the pairs of positions a < b in order: (0, 1), (0, 2), ..., (1, 2), ...
class Pairs {
 public:
  explicit Pairs(std::int32_t size) : size_(size), count_(triangle(size - 1)) {
    if (size > largest_tabulated) return;
    table_.reserve(count_);
    for (std::int32_t a = 0; a < size; ++a) {
      for (std::int32_t b = a + 1; b < size; ++b) {
        table_.push_back({static_cast<std::uint8_t>(a), static_cast<std::uint8_t>(b)});
      }
    }
  }

  std::uint64_t count() const { return count_; }

  sdk::Move at(std::uint64_t number) const {
    if (size_ <= largest_tabulated) return sdk::make_move(table_[number].a, table_[number].b);
    // Counted from the end, the rows hold 1, 2, 3, ... pairs.
    const std::int64_t from_end = count_ - 1 - static_cast<std::int64_t>(number);
    const auto rows =
        static_cast<std::int32_t>((std::sqrt(static_cast<double>(8 * from_end + 1)) - 1) / 2);
    return sdk::make_move(size_ - 2 - rows,
                          size_ - 1 - static_cast<std::int32_t>(from_end - triangle(rows)));
  }

  void from(std::uint64_t first, std::span<sdk::Move> moves) const {
    if (moves.empty()) return;
    sdk::Move next = at(first);
    while (!moves.empty()) {
      const auto row = moves.first(std::min<std::size_t>(moves.size(), size_ - next.b));
      for (sdk::Move& move : row) move = sdk::make_move(next.a, next.b++);
      moves = moves.subspan(row.size());
      next = sdk::make_move(next.a + 1, next.a + 2);
    }
  }

 private:
  struct Pair {
    std::uint8_t a, b;
  };
  // Up to here a table stays in the cache, and beats the square root.
  static constexpr std::int32_t largest_tabulated = 256;

  static std::int64_t triangle(std::int64_t side) { return side * (side + 1) / 2; }

  std::int32_t size_;
  std::int64_t count_;
  std::vector<Pair> table_;
};

}  // namespace tabusa::neighbourhoods
