// An instance in normal form, at one number width, laid out for vector code.
#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <variant>
#include <vector>

#include "qap/kernels/normal_form.hpp"

namespace tabusa::qap {

template <class EntryType, class SumType>
struct Numbers {
  using Entry = EntryType;
  using Sum = SumType;
  // A word is as wide as a sum, and holds this many entries. Multiplying two words multiplies their
  // entries and adds the products.
  static constexpr std::size_t per_word = std::is_same_v<Sum, Entry> ? 1 : 2;
};

using Narrow = Numbers<std::int16_t, std::int32_t>;
using Medium = Numbers<std::int32_t, std::int32_t>;
using Real = Numbers<double, double>;
using Wide = Numbers<std::int64_t, std::int64_t>;

constexpr std::size_t round_up(std::size_t count, std::size_t multiple) {
  return (count + multiple - 1) / multiple * multiple;
}

// Rows that start on cache lines, and are padded with zeros to the next.
template <class T>
class PaddedRows {
 public:
  PaddedRows() = default;
  PaddedRows(std::size_t rows, std::size_t columns)
      : stride_(round_up(columns, cache_line / sizeof(T))) {
    // With such a stride, a column would fall into a few sets of the cache.
    if (stride_ * sizeof(T) % 512 == 0) stride_ += cache_line / sizeof(T);
    entries_.resize(rows * stride_);
  }

  bool empty() const { return entries_.empty(); }
  std::size_t stride() const { return stride_; }
  T* operator[](std::size_t row) { return entries_.data() + row * stride_; }
  const T* operator[](std::size_t row) const { return entries_.data() + row * stride_; }

  void checkpoint(sdk::StateArchive& state) { state(stride_, entries_); }

 private:
  std::size_t stride_ = 0;
  Aligned<T> entries_;
};

template <class T>
PaddedRows<T> rows_of(const Matrix& matrix) {
  PaddedRows<T> rows(matrix.size(), matrix.size());
  for (std::int32_t i = 0; i < matrix.size(); ++i) {
    for (std::int32_t j = 0; j < matrix.size(); ++j) rows[i][j] = static_cast<T>(matrix(i, j));
  }
  return rows;
}

// One matrix, symmetric or antisymmetric.
template <class N>
class Side {
 public:
  using Entry = typename N::Entry;
  using Sum = typename N::Sum;

  static_assert(largest_size <= 1 << 16);
  struct Link {
    std::uint16_t column;
    Entry value;
  };
  // Rows of links are padded with zeros to a multiple of this, which makes their ends predictable.
  static constexpr std::size_t link_block = 4;

  Side(const Matrix& matrix, bool is_symmetric)
      : is_symmetric_(is_symmetric), size_(matrix.size()), rows_(rows_of<Entry>(matrix)) {
    nonzeros_ = matrix.entries().size() - std::ranges::count(matrix.entries(), 0);
    if constexpr (N::per_word > 1) {
      const auto is_byte = [](double entry) { return entry >= 0 && entry < 256; };
      has_byte_words_ = size_ > 64 && std::ranges::all_of(matrix.entries(), is_byte);
      pack_words();
    }
    if (nonzeros_ * 4 <= size_ * size_) list_links();
  }

  const Entry* operator[](std::size_t row) const { return rows_[row]; }
  // Word w of column j holds the entries of that column in the rows from w * per_word on.
  const PaddedRows<Sum>& words() const {
    if constexpr (N::per_word > 1) {
      return words_;
    } else {
      return rows_;
    }
  }

  // If the words would crowd the first-level cache and all entries fit a byte, the words 2k and
  // 2k + 1 are folded into one: into the low and the high bytes of its two halves.
  bool has_byte_words() const { return has_byte_words_; }

  bool is_symmetric() const { return is_symmetric_; }
  std::size_t nonzeros() const { return nonzeros_; }
  bool is_sparse() const { return !first_link_.empty(); }
  // Only if it is sparse: the entries of a row that are not 0.
  std::span<const Link> links(std::size_t row) const {
    return {links_.data() + first_link_[row], links_.data() + first_link_[row + 1]};
  }

  // Calls visit(column, entry) for the entries of a row that are not 0.
  template <class Visit>
  void for_each_link(std::size_t row, const Visit& visit) const {
    if (is_sparse()) {
      for (const Link& link : links(row)) {
        if (link.value != 0) visit(link.column, link.value);
      }
    } else {
      for (std::size_t column = 0; column < size_; ++column) {
        if (rows_[row][column] != 0) visit(column, rows_[row][column]);
      }
    }
  }

 private:
  void pack_words() {
    const std::size_t rows = has_byte_words_ ? 4 : 2;
    words_ = PaddedRows<Sum>((size_ + rows - 1) / rows, size_);
    for (std::size_t k = 0; k < size_; ++k) {
      const std::size_t shift = k % 2 * 16 + k % rows / 2 * 8;
      for (std::size_t j = 0; j < size_; ++j) {
        words_[k / rows][j] |=
            static_cast<Sum>(std::uint32_t{static_cast<std::uint16_t>(rows_[k][j])} << shift);
      }
    }
  }

  void list_links() {
    first_link_.push_back(0);
    for (std::size_t i = 0; i < size_; ++i) {
      for (std::size_t j = 0; j < size_; ++j) {
        if (rows_[i][j] != 0) links_.push_back({static_cast<std::uint16_t>(j), rows_[i][j]});
      }
      links_.resize(round_up(links_.size(), link_block), {static_cast<std::uint16_t>(i), 0});
      first_link_.push_back(static_cast<std::uint32_t>(links_.size()));
    }
  }

  bool is_symmetric_, has_byte_words_ = false;
  std::size_t size_, nonzeros_ = 0;
  PaddedRows<Entry> rows_;
  PaddedRows<Sum> words_;
  std::vector<Link> links_;
  std::vector<std::uint32_t> first_link_;
};

template <class N>
struct Tables {
  // It frees each matrix as soon as it can.
  explicit Tables(NormalForm form)
      : size(form.size),
        scale(form.scale),
        constant(form.constant),
        largest_delta(form.largest_delta),
        tolerance(form.tolerance),
        twins(std::move(form.twins)),
        linear(rows_of<typename N::Sum>(std::exchange(form.linear, {}))) {
    for (NormalForm::Term& term : form.terms) {
      flows.emplace_back(std::exchange(term.flow, {}), flows.empty());
      distances.emplace_back(std::exchange(term.distance, {}), distances.empty());
    }
  }

  std::size_t size;
  double scale, constant, largest_delta, tolerance;
  Twins twins;
  // Empty if there is no linear term.
  PaddedRows<typename N::Sum> linear;
  // By term: the first symmetric, the second antisymmetric.
  std::vector<Side<N>> flows, distances;
};

using AnyTables = std::variant<const Tables<Narrow>*, const Tables<Medium>*, const Tables<Real>*,
                               const Tables<Wide>*>;

}  // namespace tabusa::qap
