#include "qap/instances/qaplib.hpp"

#include <cmath>
#include <tabusa/sdk/text.hpp>

#include "qap/text/numbers.hpp"
#include "qap/text/tokens.hpp"
#include "qap/text/unicode.hpp"

namespace tabusa::qap {
namespace {

constexpr std::array ordinals{"first", "second", "third"};
constexpr std::string_view spreadsheet_hint =
    "spreadsheets come in pairs, as in flow.csv distance.csv";

// The first word that is not part of a title.
std::string_view skip_title(Tokens& tokens) {
  constexpr int longest_title = 20;
  std::string_view word = tokens.next();
  for (int lines = 0; lines < longest_title && is_word(word); ++lines) {
    tokens.skip_line();
    word = tokens.next();
  }
  return word;
}

// Commas belong to the numbers if something else stands between two numbers of a row.
bool commas_separate(std::string_view text) {
  Tokens tokens(text.substr(0, 1 << 16), false);
  skip_title(tokens);
  tokens.skip_line();
  std::size_t line = 0;
  bool after_comma = false;
  for (std::string_view word; !(word = tokens.next()).empty(); line = tokens.line()) {
    if (tokens.line() == line && !after_comma && !word.starts_with(',')) return false;
    after_comma = word.ends_with(',');
  }
  return true;
}

std::size_t count_words(Tokens tokens) {
  std::size_t count = 0;
  while (!tokens.next().empty()) ++count;
  return count;
}

class Reader {
 public:
  explicit Reader(const Source& source)
      : source_(source),
        tokens_(source.text(), commas_separate(source.text())),
        numbers_(source, ' ') {
    read_size();
    skip_known_cost();
  }

  bool fits() const {
    // Counting the numbers of a long file would take as long as reading them.
    if (tokens_.room() > 1 << 20) return tokens_.room() >= 2 * area_ && tokens_.room() < 50 * area_;
    const std::size_t count = count_words(tokens_);
    return count - 2 * area_ <= 1 || count - 3 * area_ <= 1;
  }

  Instance read() {
    Instance instance{Names::numbered(size_), Names::numbered(size_), {}, {}, {}};
    if (tokens_.room() < 2 * area_) refuse_count(count_words(tokens_));
    const Tokens start = tokens_;
    numbers_.read_all([&] {
      tokens_ = start;
      count_ = 0;
      read_matrix(instance.flow);
      read_matrix(instance.distance);
      if (has_third_matrix(instance)) read_matrix(instance.linear);
      skip_last_number();
    });
    return instance;
  }

 private:
  void read_size() {
    Tokens untitled = tokens_;
    const std::string_view first = untitled.next();
    if (first.empty()) source_.fail(0, "the file is empty; it should hold a size and two matrices");
    const std::string_view word = skip_title(tokens_);
    const std::optional<double> size = sdk::parse_number(word);
    if (!size) {
      source_.fail(untitled.line(), "a QAPLIB file starts with its size, not with {}; {}",
                   in_quotes(first), spreadsheet_hint);
    }
    if (*size != std::floor(*size) || *size < 1 || *size > largest_size) {
      source_.fail(tokens_.line(), "the size must be a whole number from 1 to {}, not {}{}{}",
                   largest_size, in_quotes(word), *size == 0 ? "; " : "",
                   *size == 0 ? spreadsheet_hint : "");
    }
    size_ = static_cast<std::int32_t>(*size);
    area_ = static_cast<std::size_t>(size_) * size_;
  }

  // A second number on the size's line is the best known cost, which the search must not see.
  void skip_known_cost() {
    if (tokens_.left_on_line() != 1 || (size_ == 1 && count_words(tokens_) == 2)) return;
    const std::string_view word = tokens_.next();
    if (!is_number(word)) {
      source_.fail(tokens_.line(), "the number after the size {}", why_no_number(word));
    }
  }

  void read_matrix(Matrix& matrix) {
    matrix = Matrix(size_);
    for (std::int32_t row = 0; row < size_; ++row) {
      if (row % 64 == 63) source_.stop_if_asked();
      for (std::int32_t column = 0; column < size_; ++column) {
        const std::string_view word = tokens_.next();
        const std::optional<double> value = numbers_.read(word, tokens_.line());
        if (!value) refuse_entry(word, count_);
        matrix(row, column) = *value;
        ++count_;
      }
    }
  }

  bool has_third_matrix(const Instance& instance) {
    Tokens ahead = tokens_;
    const std::string_view first = ahead.next();
    if (first.empty()) return false;
    if (!ahead.next().empty()) {
      if (tokens_.room() < area_) refuse_count(count_ + count_words(tokens_));
      return true;
    }
    if (size_ > 1) return false;
    const bool is_cost = sdk::parse_number(first) == instance.flow(0, 0) * instance.distance(0, 0);
    source_.warn(ahead.line(),
                 "at size 1 the last number may be a linear cost or the known cost; it is read as "
                 "the {} cost",
                 is_cost ? "known" : "linear");
    return !is_cost;
  }

  void skip_last_number() {
    const std::size_t last_row = tokens_.line();
    const std::size_t left = count_words(tokens_);
    if (left == 0) return;
    if (left > 1) refuse_count(count_ + left);
    const std::string_view word = tokens_.next();
    if (!is_number(word)) refuse_entry(word, count_);
    if (tokens_.line() != last_row) return;
    if (words_on_line(last_row) == static_cast<std::size_t>(size_)) {
      source_.fail(last_row,
                   "the matrices have {} numbers instead of {}, and the last row is whole, so an "
                   "earlier one has a number too many",
                   count_ + 1, count_);
    }
    source_.warn(last_row, "the last number, {}, is beyond the matrices and is left out", word);
  }

  std::size_t words_on_line(std::size_t line) const {
    Tokens tokens(source_.text(), commas_separate(source_.text()));
    while (!tokens.next().empty() && tokens.line() < line) continue;
    return 1 + tokens.left_on_line();
  }

  // `index` counts the numbers before it in all matrices.
  [[noreturn]] void refuse_entry(std::string_view word, std::size_t index) {
    if (word.empty()) refuse_count(index);
    if (index >= 3 * area_ || (index >= 2 * area_ && count_words(tokens_) < area_ / 2)) {
      source_.fail(tokens_.line(), "{} follows the matrices; start a comment with #",
                   in_quotes(word));
    }
    source_.fail(tokens_.line(), "row {}, column {} of the {} matrix {}", index % area_ / size_ + 1,
                 index % size_ + 1, ordinals.at(index / area_), why_no_number(word));
  }

  // The matrices should have had other than `count` numbers. Those before `count_` have been read.
  [[noreturn]] void refuse_count(std::size_t count) {
    for (std::string_view word; !(word = tokens_.next()).empty(); ++count_) {
      if (!is_number(word)) refuse_entry(word, count_);
    }
    if (count < 2 * area_) {
      source_.fail(tokens_.line(), "the {} matrix ends after {} of {} numbers",
                   ordinals.at(count / area_), count % area_, area_);
    }
    source_.fail(tokens_.line(),
                 "{} numbers follow the two matrices of {} each, {} in all; only one number, a "
                 "third matrix, or both may follow",
                 count - 2 * area_, area_, count);
  }

  const Source& source_;
  Tokens tokens_;
  NumberReader numbers_;
  std::int32_t size_ = 0;
  std::size_t area_ = 0;
  // The entries read so far.
  std::size_t count_ = 0;
};

}  // namespace

bool fits_qaplib(const Source& source) { return Reader(source).fits(); }

Instance read_qaplib(const Source& source) { return Reader(source).read(); }

}  // namespace tabusa::qap
