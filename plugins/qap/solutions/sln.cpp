#include "qap/solutions/sln.hpp"

#include <algorithm>
#include <map>

namespace tabusa::qap {
namespace {

struct Number {
  double value;
  std::size_t line;
};

std::vector<Number> read_numbers(const Source& source, const Site& site) {
  const std::size_t most = std::max(largest_size, site.locations().size()) + 2;
  const sdk::Numbers found = sdk::read_numbers(source.file(), source.setup(), most + 1);
  if (!found.word().empty()) {
    source.fail(found.word_line(), "entry {} of the solution is {}, but must be a number",
                found.size() + 1, sdk::quote(found.word()));
  }
  if (found.size() > most) {
    source.fail(found.line_of(found.size()),
                "this has more numbers than any solution; is it an instance?");
  }
  if (found.size() == 0) source.fail(0, "the file is empty; it should hold a solution");
  std::vector<Number> numbers;
  for (std::size_t i = 0; i < found.size(); ++i) numbers.push_back({found[i], found.line_of(i)});
  return numbers;
}

// The layout, if each number is the name of a location of its own.
std::optional<Layout> layout_by_names(std::span<const Number> numbers, const Site& site) {
  std::map<std::string, std::int32_t> unused;
  for (std::int32_t i = 0; i < site.locations().size(); ++i) unused[site.locations()[i]] = i;
  Layout layout;
  for (const Number& number : numbers) {
    const auto location = unused.extract(fmt::format("{}", number.value));
    if (!location) return std::nullopt;
    layout.push_back(location.mapped());
  }
  layout.resize(site.facilities().size());
  return layout;
}

Layout layout_from(std::span<const Number> numbers, const Source& source, const Site& site) {
  const std::int32_t count = site.locations().size();
  const bool from_zero = std::ranges::find(numbers, 0.0, &Number::value) != numbers.end();
  const int first = from_zero ? 0 : 1;
  Layout layout;
  std::vector<std::size_t> occupant(count);
  for (const auto& [value, line] : numbers) {
    if (value != std::floor(value) || value < first || value >= first + count) {
      source.fail(line,
                  "the location of facility {} must be a whole number from {} to {}{}, not {}",
                  layout.size() + 1, first, first + count - 1,
                  from_zero ? ", as the file counts from 0" : "", value);
    }
    layout.push_back(static_cast<std::int32_t>(value) - first);
    if (occupant[layout.back()] != 0) {
      source.fail(line, "facilities {} and {} are both at location {}", occupant[layout.back()],
                  layout.size(), value);
    }
    occupant[layout.back()] = layout.size();
  }
  // A solution may go on to list the empty locations.
  layout.resize(site.facilities().size());
  return layout;
}

// Locations may have numbers for names, which need not be their positions.
Layout layout_from_bare_list(std::span<const Number> numbers, const Source& source,
                             const Site& site) {
  const std::optional<Layout> named =
      site.locations().named() ? layout_by_names(numbers, site) : std::nullopt;
  Layout layout;
  try {
    layout = layout_from(numbers, source, site);
  } catch (const sdk::BadInput&) {
    if (!named) throw;
    return *named;
  }
  if (named && named != layout) {
    source.warn(0,
                "these numbers could be the locations' names or their positions in the instance, "
                "and are read as positions; for names, give rows of facility,location");
  }
  return layout;
}

}  // namespace

StatedLayout read_sln(const Source& source, const Site& site) {
  const std::vector<Number> numbers = read_numbers(source, site);
  const auto fits = [&](double length) {
    return length == site.facilities().size() || length == site.locations().size();
  };
  const auto count = static_cast<double>(numbers.size());
  const double size = numbers.front().value;
  const bool has_heading =
      numbers.size() > 2 && numbers[2].line > numbers[1].line && numbers[1].line == numbers[0].line;
  if (fits(size) && size == count - 2) {
    return {layout_from(std::span(numbers).subspan(2), source, site), numbers[1].value};
  }
  if (size == count - 2 && (has_heading || !fits(count))) {
    source.fail(numbers.front().line, "this solution is for {} facilities, but the instance has {}",
                size, site.facilities().size());
  }
  if (fits(count) && !(has_heading && size == count)) {
    return {layout_from_bare_list(numbers, source, site)};
  }
  source.fail(numbers.back().line,
              "the solution has {} numbers, but needs {}: the size, the cost and {} locations",
              numbers.size(), site.facilities().size() + 2, site.facilities().size());
}

std::string write_sln(const Layout& layout, double cost) {
  std::string text = fmt::format("{} {}\n", layout.size(), cost);
  for (const std::int32_t location : layout) text += fmt::format("{} ", location + 1);
  text.back() = '\n';
  return text;
}

}  // namespace tabusa::qap
