#include "formats/graphs/graph_files.hpp"
#include "formats/graphs/lines.hpp"
#include "formats/sheets/pair_list.hpp"
#include "formats/writing.hpp"

namespace tabusa::formats {
namespace {

// What follows the key 'weight' among an edge's attributes; "1" if there is no such key.
std::string weight_among_attributes(Lines& lines) {
  for (std::string_view word = lines.word(); !word.empty(); word = lines.word()) {
    if (word != "{'weight':" && word != "'weight':") continue;
    std::string_view value = lines.word();
    value = value.substr(0, value.find_last_not_of(",})") + 1);
    // NumPy prints its numbers as np.float64(1.5).
    return std::string(value.substr(value.find('(') + 1));
  }
  return "1";
}

}  // namespace

bool is_networkx(const Source& source) {
  Lines lines(source);
  if (!lines.next_filled() || lines.word().empty() || lines.word().empty()) return false;
  const std::string_view third = lines.word();
  return third == "{}" || third.starts_with("{'");
}

Matrix read_networkx(const Source& source, const Request& request) {
  std::string text;
  std::size_t line = 1;
  for (Lines lines(source); lines.next_filled(); line = lines.number()) {
    text.append(lines.number() - line, '\n');
    const std::string_view from = lines.word(), to = lines.word();
    if (Lines rest = lines; !rest.word().starts_with('{')) {
      source.fail(lines.number(),
                  "an edge must be two names without spaces and then its attributes, such as {{}}");
    }
    text += fmt::format("{},{},{}", quoted_if_needed(from), quoted_if_needed(to),
                        quoted_if_needed(weight_among_attributes(lines)));
  }
  const Sheet sheet(source.rewritten(text + '\n', {',', true}));
  return read_pair_list(sheet, {0, 1, 2, 3, sheet.head(), nullptr}, request);
}

}  // namespace tabusa::formats
