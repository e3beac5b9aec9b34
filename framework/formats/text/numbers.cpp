#include "formats/text/numbers.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/text/unicode.hpp"

namespace tabusa::formats {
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
    if (const auto value = parse_number(text)) return value;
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
  return parse_number(plain += rest);
}

// Whether its one mark could as well set off thousands, as in 1,234.
bool reads_both_ways(std::string_view text) {
  text = without_sign(text);
  if (text.size() < 5 || text.size() > 7 || text.front() == '0') return false;
  const std::size_t mark = text.size() - 4;
  return leading_digits(text) == mark && leading_digits(text.substr(mark + 1)) == 3;
}

bool is_failed_number(std::string_view text) {
  return is_infinity(without_sign(text)) ||
         is_one_of(without_sign(text), "nan|#n/a|#div/0!|#value!|#ref!|#num!|#name?");
}

bool is_currency(std::string_view text) {
  if (text.empty() || text.size() > 6) return false;
  const Character first = first_character(text);
  return (first.length == text.size() && is_currency_sign(first.code)) ||
         is_one_of(text, "us$|r$|a$|c$|usd|eur|gbp|chf|kr|kr.|z\u0142|k\u010D");
}

struct Money {
  std::string amount;
  std::string_view currency;
};

// Takes the currency off "$5", "-$5", "($5)" or "5 EUR". "$ -" is how accountants write 0.
std::optional<Money> parse_money(std::string_view text) {
  if (text.size() < 2 || text.size() > 40) return std::nullopt;
  std::string sign;
  if (text.starts_with('(') && text.ends_with(')')) {
    sign = "-";
    text = text.substr(1, text.size() - 2);
  } else if (without_sign(text).size() < text.size()) {
    sign = text.starts_with('+') ? "" : "-";
    text = without_sign(text);
  }
  const std::size_t first = text.find_first_of("0123456789-");
  if (first == std::string_view::npos) return std::nullopt;
  const std::size_t end = text.find_last_of("0123456789-") + 1;
  if (first > 0 && end < text.size()) return std::nullopt;
  const std::string_view currency = trimmed(first > 0 ? text.substr(0, first) : text.substr(end));
  // "KR1" is rather the name of a room.
  const bool is_joined_word =
      first == currency.size() && first > 1 && is_one_of(currency, "usd|eur|gbp|chf|kr");
  if (!is_currency(currency) || is_joined_word) return std::nullopt;
  const std::string_view amount = text.substr(first, end - first);
  return Money{amount == "-" ? "0" : sign.append(amount), currency};
}

std::optional<double> parse_in_any_style(std::string_view text) {
  if (const auto value = parse_with(text, '.')) return value;
  if (const auto value = parse_with(text, ',')) return value;
  const std::optional<Money> money = parse_money(text);
  if (!money) return std::nullopt;
  const auto value = parse_with(money->amount, '.');
  return value ? value : parse_with(money->amount, ',');
}

}  // namespace

std::optional<double> parse_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const char* const end = text.data() + text.size();
  const auto [rest, error] = fast_float::from_chars(text.data(), end, value);
  if (error != std::errc() || rest != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::optional<std::int64_t> parse_whole(std::string_view text) {
  if (const auto digits = parse_digits(text)) return digits;
  // "1E2" may be a room, and "1.000" a thousand.
  const std::size_t point = leading_digits(text);
  if (point == 0 || point == text.size() || reads_both_ways(text)) return std::nullopt;
  if (text[point] != '.' && text[point] != ',') return std::nullopt;
  const std::optional<double> value = parse_with(text, text[point]);
  if (!value || *value != std::floor(*value) || *value > 1e15) return std::nullopt;
  return static_cast<std::int64_t>(*value);
}

bool is_number(std::string_view text) { return parse_digits(text) || parse_in_any_style(text); }

bool is_infinity(std::string_view text) {
  return is_one_of(text.substr(text.starts_with('+') ? 1 : 0), "inf|infinity|\u221E");
}

bool is_blank(std::string_view text) {
  return text.empty() || text == "-" || text == "--" || text == "\u2013" || text == "\u2014" ||
         text == minus_sign;
}

bool is_word(std::string_view text) {
  return !is_blank(text) && !is_number(text) && !is_failed_number(text);
}

bool is_written_zero(std::string_view text) {
  return !text.empty() && (is_blank(text) || parse_in_any_style(text) == 0);
}

std::string why_no_number(std::string_view text) {
  const bool out_of_range = text.find_first_not_of("0123456789+-.eE") == std::string_view::npos &&
                            text.find_first_of("eE") != std::string_view::npos;
  return fmt::format("is {}, but must be a {}number", in_quotes(text),
                     out_of_range || is_failed_number(text) ? "finite " : "");
}

NumberReader::NumberReader(const Source& source, char separator, bool takes_infinity)
    : source_(source), separator_(separator), takes_infinity_(takes_infinity) {
  const std::string choice = source.parameter("decimal");
  decimal_mark_ = choice == "comma" ? ',' : choice == "point" ? '.' : '\0';
}

std::optional<double> NumberReader::read_styled(std::string_view text, std::size_t line) {
  if (const auto value = read_marked(text, line)) return value;
  if (takes_infinity_ && is_infinity(text)) return HUGE_VAL;
  const std::optional<Money> money = parse_money(text);
  if (!money) return std::nullopt;
  note_currency(money->currency, line);
  return read_marked(money->amount, line);
}

void NumberReader::note_currency(std::string_view currency, std::size_t line) {
  if (currency_.empty()) currency_ = currency;
  if (currency == currency_ || std::exchange(mixes_currencies_, true)) return;
  source_.warn(line, "there are amounts in {} and in {}, and they are read as if in one currency",
               in_quotes(currency_), in_quotes(currency));
}

std::optional<double> NumberReader::read_marked(std::string_view text, std::size_t line) {
  const auto last =
      std::find_if(text.rbegin(), text.rend(), [](char c) { return c == '.' || c == ','; });
  if (last == text.rend()) return parse_with(text, '.');
  if (reads_both_ways(text)) {
    if (*last == '.' && source_.dialect().has_decimal_points) return parse_with(text, '.');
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
      source_.fail(mark.line, "{} is ambiguous: its mark may set off decimals or thousands; {}",
                   in_quotes(mark.doubtful),
                   source_.offers("decimal")
                       ? "say which with --param decimal=point or --param decimal=comma"
                       : "save the numbers without marks between thousands, and with a point");
    }
    // Spreadsheets of either custom write these two separators.
    if (separator_ == ';' || separator_ == '\t') {
      source_.warn(mark.line, "{} is read as having three decimals; if it means thousands, {}",
                   in_quotes(mark.doubtful),
                   !source_.offers("decimal") ? "leave the mark out"
                   : symbol == '.'            ? "add --param decimal=comma"
                                              : "add --param decimal=point");
    }
  }
  return false;
}

}  // namespace tabusa::formats
