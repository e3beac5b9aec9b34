#include "qap/text/numbers.hpp"

#include <algorithm>
#include <tabusa/sdk/text.hpp>

#include "qap/text/unicode.hpp"

namespace tabusa::qap {
namespace {

constexpr std::string_view minus_sign = "\u2212";

bool is_digit(char c) { return c >= '0' && c <= '9'; }
char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

std::size_t leading_digits(std::string_view text) {
  return std::ranges::find_if_not(text, is_digit) - text.begin();
}

std::string_view without_sign(std::string_view text) {
  if (text.starts_with(minus_sign)) return text.substr(minus_sign.size());
  return text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
}

// Takes the groups after the first off the front of `rest`, and adds their digits to `plain`.
void take_thousands(std::string_view& rest, char decimal_mark, std::string& plain) {
  const std::array<std::string_view, 7> gaps{
      decimal_mark == '.' ? "," : ".", " ", "'", "\u00A0", "\u202F", "\u2009", "\u2019"};
  for (const std::string_view gap : gaps) {
    if (!rest.starts_with(gap)) continue;
    while (rest.starts_with(gap) && leading_digits(rest.substr(gap.size())) == 3) {
      plain += rest.substr(gap.size(), 3);
      rest.remove_prefix(gap.size() + 3);
    }
    return;
  }
}

std::optional<double> parse_with(std::string_view text, char decimal_mark) {
  if (decimal_mark == '.') {
    if (const auto value = sdk::parse_number(text)) return value;
  }
  std::string_view rest = without_sign(text);
  std::string plain = rest.size() == text.size() || text.starts_with('+') ? "+" : "-";
  const std::size_t digits = leading_digits(rest);
  const bool may_be_grouped = digits >= 1 && digits <= 3 && rest.front() != '0';
  plain += rest.substr(0, digits);
  rest.remove_prefix(digits);
  if (may_be_grouped) take_thousands(rest, decimal_mark, plain);
  if (rest.starts_with(decimal_mark)) {
    plain += '.';
    rest.remove_prefix(1);
  } else if (!rest.empty() && rest.front() != 'e' && rest.front() != 'E') {
    return std::nullopt;
  }
  return sdk::parse_number(plain += rest);
}

// Whether its one mark could as well set off thousands, as in 1,234.
bool reads_both_ways(std::string_view text) {
  text = without_sign(text);
  if (text.size() < 5 || text.size() > 7 || text.front() == '0') return false;
  const std::size_t mark = text.size() - 4;
  return leading_digits(text) == mark && leading_digits(text.substr(mark + 1)) == 3;
}

bool is_failed_number(std::string_view text) {
  return is_one_of(without_sign(text), "nan|inf|infinity|\u221E|#n/a|#div/0!|#value!|#ref!|#num!");
}

}  // namespace

bool is_number(std::string_view text) {
  return parse_digits(text) || parse_with(text, '.') || parse_with(text, ',');
}

bool is_blank(std::string_view text) {
  return text.empty() || text == "-" || text == "--" || text == "\u2013" || text == "\u2014" ||
         text == minus_sign;
}

bool is_word(std::string_view text) {
  return !is_blank(text) && !is_number(text) && !is_failed_number(text);
}

bool is_written_zero(std::string_view text) {
  return !text.empty() &&
         (is_blank(text) || parse_with(text, '.') == 0 || parse_with(text, ',') == 0);
}

std::string why_no_number(std::string_view text) {
  const bool out_of_range = text.find_first_not_of("0123456789+-.eE") == std::string_view::npos &&
                            text.find_first_of("eE") != std::string_view::npos;
  return fmt::format("is {}, but must be a {}number", in_quotes(text),
                     out_of_range || is_failed_number(text) ? "finite " : "");
}

NumberReader::NumberReader(const Source& source, char separator)
    : source_(source), separator_(separator), decimal_mark_(source.decimal_mark()) {}

std::optional<double> NumberReader::read_styled(std::string_view text, std::size_t line) {
  const auto last =
      std::find_if(text.rbegin(), text.rend(), [](char c) { return c == '.' || c == ','; });
  if (last == text.rend()) return parse_with(text, '.');
  if (reads_both_ways(text)) {
    if (decimal_mark_ != 0) return parse_with(text, decimal_mark_);
    if (Mark& mark = seen(*last); mark.doubtful.empty()) {
      mark.doubtful = text;
      mark.line = line;
    }
    return parse_with(text, *last);
  }
  for (const char mark : {*last, other_mark(*last)}) {
    if (const auto value = parse_with(text, mark)) {
      seen(mark).is_decimal = true;
      return value;
    }
  }
  return std::nullopt;
}

bool NumberReader::finds_thousands() {
  for (const char symbol : {'.', ','}) {
    const Mark& mark = seen(symbol);
    const Mark& other = seen(other_mark(symbol));
    if (mark.doubtful.empty() || (mark.is_decimal && !other.is_decimal)) continue;
    if (other.is_decimal && !mark.is_decimal) {
      decimal_mark_ = other_mark(symbol);
      return true;
    }
    const char usual = separator_ == ';' ? ',' : '.';
    if (symbol != usual || mark.is_decimal || !other.doubtful.empty()) {
      source_.fail(mark.line,
                   "{} is ambiguous: its mark may set off decimals or thousands; say which with "
                   "--param decimal=point or --param decimal=comma",
                   in_quotes(mark.doubtful));
    }
    // Spreadsheets of either custom write these two separators.
    if (separator_ == ';' || separator_ == '\t') {
      source_.warn(mark.line,
                   "{} is read as having three decimals; if it means thousands, add --param "
                   "decimal={}",
                   in_quotes(mark.doubtful), symbol == '.' ? "comma" : "point");
    }
  }
  return false;
}

}  // namespace tabusa::qap
