#include "formats/graphs/lines.hpp"

#include "formats/text/numbers.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa::formats {
namespace {

// 0x1A ends a file from DOS.
bool is_space(char c) { return c == ' ' || c == '\t' || c == '\x1A'; }

}  // namespace

bool Lines::next() {
  while (!rest_.empty()) {
    if (++number_ % 65536 == 0) source_.stop_if_asked();
    line_ = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(line_.size() + 1, rest_.size()));
    if (!has_word() || line_.front() != '%') return true;
  }
  line_ = {};
  return false;
}

bool Lines::next_filled() {
  while (next()) {
    if (has_word()) return true;
  }
  return false;
}

bool Lines::has_word() {
  while (!line_.empty() && is_space(line_.front())) line_.remove_prefix(1);
  return !line_.empty();
}

std::string_view Lines::word() {
  has_word();
  const std::string_view word(line_.begin(), std::ranges::find_if(line_, is_space));
  line_.remove_prefix(word.size());
  return word;
}

std::int64_t Lines::whole(std::string_view what, std::int64_t lowest, std::int64_t highest) {
  const std::string_view text = word();
  if (text.empty()) source_.fail(number_, "the line ends where {} should be", what);
  const std::optional<std::int64_t> value = parse_whole(text);
  if (!value || *value < lowest || *value > highest) {
    source_.fail(number_, "{} must be a whole number from {} to {}, not {}", what, lowest, highest,
                 in_quotes(text));
  }
  return *value;
}

double Lines::value(std::string_view what, bool takes_infinity) {
  const std::string_view text = word();
  if (text.empty()) source_.fail(number_, "the line ends where {} should be", what);
  if (const auto value = parse_number(text)) return *value;
  if (takes_infinity && is_infinity(text)) return HUGE_VAL;
  source_.fail(number_, "{} {}", what, why_no_number(text));
}

void Lines::require_end() {
  if (has_word()) source_.fail(number_, "{} is one word too many on its line", in_quotes(word()));
}

std::size_t merge_repeats(Matrix& matrix, bool adds_up, const Source& source) {
  std::vector<Entry>& entries = matrix.entries;
  sort_by_pair(entries, matrix.rows.size(), matrix.columns.size());
  std::size_t kept = 0;
  for (const Entry entry : entries) {
    Entry* const last = kept > 0 ? &entries[kept - 1] : nullptr;
    if (last == nullptr || last->row != entry.row || last->column != entry.column) {
      entries[kept++] = entry;
    } else if (adds_up && std::isfinite(last->value + entry.value)) {
      last->value += entry.value;
    } else if (adds_up || last->value != entry.value) {
      source.fail(0, "{} to {} is given as {} and as {}", entry.row + 1, entry.column + 1,
                  last->value, entry.value);
    }
  }
  const std::size_t repeats = entries.size() - kept;
  entries.resize(kept);
  matrix.is_sparse = true;
  return repeats;
}

}  // namespace tabusa::formats
