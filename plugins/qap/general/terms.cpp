#include "qap/general/terms.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace tabusa::qap {
namespace {

constexpr std::array index_names{"i", "k", "j", "l"};

sdk::Table read_rows(const sdk::File& file, const sdk::Setup& setup, std::size_t most) {
  return sdk::read_table(
      file, setup,
      {{"i"}, {"k"}, {"j"}, {"l"}, {"cost|value|weight|amount|flow", TABUSA_COLUMN_OPTIONAL}},
      most);
}

}  // namespace

bool has_term_headings(const sdk::File& file) {
  return read_rows(file, sdk::quietly, 0).is_headed();
}

TermList read_terms(const Source& source) {
  const sdk::Table table = read_rows(source.file(), source.setup(), SIZE_MAX);
  TermList list;
  list.terms.reserve(table.size());
  for (std::size_t row = 0; row < table.size(); ++row) {
    const auto index = [&](std::size_t column) {
      const double number = table.number(row, column);
      if (number != std::floor(number) || number < 1 || number > largest_size) {
        source.fail(table.line(row), "{} must be a whole number from 1 to {}, not \"{}\"",
                    index_names.at(column), largest_size, number);
      }
      return static_cast<std::int16_t>(number - 1);
    };
    const double cost = table.number(row, index_names.size());
    const Term term{{index(0), index(1)}, {index(2), index(3)}, std::isnan(cost) ? 0 : cost};
    list.facilities = std::max({list.facilities, term.one.facility + 1, term.other.facility + 1});
    list.locations = std::max({list.locations, term.one.location + 1, term.other.location + 1});
    list.terms.push_back(term);
  }
  if (list.terms.empty()) source.fail(0, "the file holds no rows of i,k,j,l,cost");
  if (list.facilities > list.locations) {
    source.fail(0,
                "there are {0} facilities, but only {1} locations; if location {0} exists, add the "
                "row 1,{0},1,{0},0",
                list.facilities, list.locations);
  }
  return list;
}

}  // namespace tabusa::qap
