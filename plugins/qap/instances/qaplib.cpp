#include "qap/instances/qaplib.hpp"

#include <cmath>

namespace tabusa::qap {
namespace {

constexpr std::array ordinals{"first", "second", "third"};
constexpr std::string_view spreadsheet_hint =
    "spreadsheets come in pairs, as in flow.csv distance.csv";

bool is_size(double number) {
  return number == std::floor(number) && number >= 1 && number <= largest_size;
}

// How many numbers come before the matrices. A second one on the size's line is the best known
// cost, which the search must not see.
std::size_t head_length(const sdk::Numbers& numbers) {
  return numbers.row(0).size() == 2 && !(numbers[0] == 1 && numbers.size() == 3) ? 2 : 1;
}

bool is_symmetric_or_has_zero_diagonal(std::span<const double> matrix, std::size_t size) {
  bool is_symmetric = true, has_zero_diagonal = true;
  for (std::size_t i = 0; i < size; ++i) {
    has_zero_diagonal &= matrix[i * size + i] == 0;
    for (std::size_t j = 0; j < i; ++j)
      is_symmetric &= matrix[i * size + j] == matrix[j * size + i];
  }
  return is_symmetric || has_zero_diagonal;
}

// Other formats start with the numbers of rows and of columns, and may have just as many numbers.
bool may_be_another_format(const sdk::Numbers& numbers) {
  if (head_length(numbers) == 1) return false;
  const auto size = static_cast<std::size_t>(numbers[0]);
  const auto values = numbers.values().subspan(2);
  const double columns = numbers[1], share = static_cast<double>(values.size()) / numbers[0];
  const bool has_rows_of_pairs = numbers.row_count() == size + 1 && share == 2 * columns;
  return has_rows_of_pairs ||
         (share == columns && !is_symmetric_or_has_zero_diagonal(values, size) &&
          !is_symmetric_or_has_zero_diagonal(values.subspan(size * size), size));
}

class Reader {
 public:
  explicit Reader(const Source& source)
      : source_(source),
        size_(read_size(source)),
        area_(static_cast<std::size_t>(size_) * size_),
        numbers_(sdk::read_numbers(source.file(), source.setup(), SIZE_MAX, TABUSA_READ_INFINITY)),
        values_(numbers_.values().subspan(head_length(numbers_))) {}

  Instance read() const {
    // Only a linear cost may be infinite, which forbids that place.
    const auto quadratic = values_.first(std::min(values_.size(), 2 * area_));
    if (const auto at = std::ranges::find(quadratic, HUGE_VAL); at != quadratic.end()) {
      const std::size_t index = at - quadratic.begin();
      refuse_word("inf", index, numbers_.line_of(head_length(numbers_) + index));
    }
    if (!numbers_.word().empty())
      refuse_word(numbers_.word(), values_.size(), numbers_.word_line());
    const bool has_third = has_third_matrix();
    const std::size_t count = (has_third ? 3 : 2) * area_;
    if (values_.size() < count || values_.size() > count + 1) refuse_count();
    if (values_.size() > count) check_last_number(count);
    return {Names::numbered(size_), Names::numbered(size_), matrix(0), matrix(1),
            has_third ? matrix(2) : Matrix()};
  }

 private:
  static std::int32_t read_size(const Source& source) {
    const sdk::Numbers first = sdk::read_numbers(source.file(), source.setup(), 1);
    if (first.size() == 0) {
      const std::string_view word = first.title().empty() ? first.word() : first.title();
      if (word.empty()) source.fail(0, "the file is empty; it should hold a size and two matrices");
      source.fail(0, "a QAPLIB file starts with its size, not with {}; {}", sdk::quote(word),
                  spreadsheet_hint);
    }
    if (!is_size(first[0])) {
      source.fail(first.line_of(0), "the size must be a whole number from 1 to {}, not \"{}\"{}{}",
                  largest_size, first[0], first[0] == 0 ? "; " : "",
                  first[0] == 0 ? spreadsheet_hint : "");
    }
    return static_cast<std::int32_t>(first[0]);
  }

  std::size_t last_line() const { return numbers_.line_of(numbers_.size()); }

  Matrix matrix(std::size_t index) const {
    Matrix result(size_);
    std::ranges::copy(values_.subspan(index * area_, area_), result.entries().begin());
    return result;
  }

  bool has_third_matrix() const {
    if (size_ > 1 || values_.size() != 3) return values_.size() > 2 * area_ + 1;
    const bool is_cost = values_[2] == values_[0] * values_[1];
    source_.warn(last_line(),
                 "at size 1 the last number may be a linear cost or the known cost; it is read as "
                 "the {} cost",
                 is_cost ? "known" : "linear");
    return !is_cost;
  }

  void check_last_number(std::size_t count) const {
    const std::size_t on_last_line = numbers_.row(numbers_.row_count() - 1).size();
    if (on_last_line == 1) return;
    if (on_last_line == static_cast<std::size_t>(size_)) {
      source_.fail(last_line(),
                   "the matrices have {} numbers instead of {}, and the last row is whole, so an "
                   "earlier one has a number too many",
                   count + 1, count);
    }
    source_.warn(last_line(), "the last number, {}, is beyond the matrices and is left out",
                 values_.back());
  }

  // `index` counts the numbers before it in all matrices.
  [[noreturn]] void refuse_word(std::string_view text, std::size_t index, std::size_t line) const {
    const std::string word = sdk::quote(text);
    if (index >= 3 * area_ || index == 2 * area_ || index == 2 * area_ + 1) {
      source_.fail(line, "{} follows the matrices; start a comment with #", word);
    }
    source_.fail(line, "row {}, column {} of the {} matrix is {}, but must be a finite number",
                 index % area_ / size_ + 1, index % size_ + 1, ordinals.at(index / area_), word);
  }

  // The file may well be another problem's.
  [[noreturn]] void refuse_count() const {
    const std::size_t count = values_.size();
    const std::string fault =
        count < 2 * area_
            ? fmt::format("the {} matrix ends after {} of {} numbers", ordinals.at(count / area_),
                          count % area_, area_)
            : fmt::format(
                  "{} numbers follow the two matrices of {} each, {} in all, where only one "
                  "number, a third matrix, or both may",
                  count - 2 * area_, area_, count);
    source_.fail(last_line(),
                 "if this is for another problem than qap, name that with --problem; read as a "
                 "size and two matrices, {}",
                 fault);
  }

  const Source& source_;
  std::int32_t size_;
  std::size_t area_;
  sdk::Numbers numbers_;
  // Those after the head.
  std::span<const double> values_;
};

}  // namespace

std::int32_t claim_as_qaplib(const sdk::File& file) try {
  // Counting the numbers of a long file would take as long as reading them.
  const std::size_t room = file.text.size() / 2;
  const bool is_long = room > 1 << 20;
  const sdk::Numbers numbers =
      sdk::read_numbers(file, sdk::quietly, is_long ? 1 << 16 : SIZE_MAX, TABUSA_READ_INFINITY);
  if (numbers.size() == 0) return TABUSA_NOT_MINE;
  const bool starts_alone = numbers.row(0).size() == 1 || numbers.row_count() == 1;
  if (!is_size(numbers[0])) return starts_alone ? TABUSA_PERHAPS_MINE : TABUSA_NOT_MINE;

  const auto size = static_cast<std::size_t>(numbers[0]);
  const std::size_t area = size * size, count = numbers.size() - head_length(numbers);
  const bool has_our_rows = starts_alone || numbers.row(1).size() == size;
  if (is_long && room >= 2 * area) {
    return has_our_rows && room < 50 * area ? TABUSA_LIKELY_MINE : TABUSA_PERHAPS_MINE;
  }
  if (!is_long && numbers.word().empty() && (count - 2 * area <= 1 || count - 3 * area <= 1)) {
    return may_be_another_format(numbers) ? TABUSA_PERHAPS_MINE : TABUSA_LIKELY_MINE;
  }
  // If no other problem wants the file, loading it will say what is wrong.
  return has_our_rows ? TABUSA_PERHAPS_MINE : TABUSA_NOT_MINE;
} catch (const sdk::Relayed&) {
  // Its numbers need the parameter `decimal`.
  return TABUSA_PERHAPS_MINE;
}

Instance read_qaplib(const Source& source) { return Reader(source).read(); }

}  // namespace tabusa::qap
