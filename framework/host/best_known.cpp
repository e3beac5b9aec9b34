#include "host/best_known.hpp"

#include <spdlog/spdlog.h>

#include <charconv>
#include <cmath>
#include <sstream>

#include "host/error.hpp"

namespace tabusa {
namespace {

namespace fs = std::filesystem;

using Row = std::vector<std::string>;

// In lower case and without the spaces around it.
std::string plain(std::string cell) {
  cell.erase(cell.find_last_not_of(" \t") + 1);
  cell.erase(0, cell.find_first_not_of(" \t"));
  for (char& letter : cell)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return cell;
}

Row split(std::string_view line, char separator) {
  Row cells(1);
  bool quoted = false;
  for (const char letter : line) {
    if (letter == '"') {
      quoted = !quoted;
    } else if (letter == separator && !quoted) {
      cells.emplace_back();
    } else {
      cells.back() += letter;
    }
  }
  for (std::string& cell : cells) cell = plain(cell);
  return cells;
}

std::optional<double> number_in(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error != std::errc() || end != text.end() || !std::isfinite(value)) return std::nullopt;
  return value;
}

struct Header {
  Row titles;
  char separator;

  // Empty if there is no such column.
  std::string cell(const Row& row, std::string_view title) const {
    const std::size_t column = std::ranges::find(titles, title) - titles.begin();
    return column < std::min(titles.size(), row.size()) ? row[column] : "";
  }
};

std::optional<Header> header_in(std::string_view line) {
  for (const char separator : {',', ';', '\t'}) {
    Row titles = split(line, separator);
    for (std::string& title : titles) std::ranges::replace(title, ' ', '_');
    if (std::ranges::count(titles, "name") == 1 && std::ranges::count(titles, "best_known") == 1)
      return Header{titles, separator};
  }
  return std::nullopt;
}

std::optional<BestKnown> from_row(const Problem& problem, const Header& header, const Row& row,
                                  const std::string& where) {
  if (std::ranges::any_of(std::span(row).subspan(std::min(row.size(), header.titles.size())),
                          [](const std::string& cell) { return !cell.empty(); }))
    throw InputError(where + ": the row has more cells than the header");
  const std::string size = header.cell(row, "n");
  if (!size.empty() && number_in(size) != problem.size()) {
    throw InputError(
        fmt::format("{}: n is {}, but the instance's size is {}", where, size, problem.size()));
  }
  const std::string text = header.cell(row, "best_known");
  if (text.empty()) return std::nullopt;
  std::string digits = text;
  if (header.separator == ';') std::ranges::replace(digits, ',', '.');
  const std::optional<double> value = number_in(digits);
  if (!value) throw InputError(fmt::format("{}: \"{}\" is not a number", where, text));
  const std::string optimal = header.cell(row, "optimal");
  return BestKnown{problem.for_user(*value),
                   optimal == "yes" || optimal == "true" || optimal == "1"};
}

std::optional<BestKnown> from_table(const Problem& problem, const File& table,
                                    const std::string& name) {
  std::optional<Header> header;
  std::istringstream lines(table.text());
  int number = 0;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    if (!header) {
      header = header_in(line);
    } else if (const Row row = split(line, header->separator); header->cell(row, "name") == name) {
      return from_row(problem, *header, row, fmt::format("{}:{}", table.name(), number));
    }
  }
  if (!header) throw InputError(table.name() + ": there is no header name,n,best_known,optimal");
  return std::nullopt;
}

template <class Read>
std::optional<BestKnown> consult(const fs::path& path, Read read) {
  std::error_code ignored;
  if (!fs::is_regular_file(path, ignored)) return std::nullopt;
  try {
    return read(File::read(path));
  } catch (const std::runtime_error& error) {
    spdlog::warn("no best known value taken from {}", error.what());
    return std::nullopt;
  }
}

bool is_default(const Parameter& parameter, const Setting& value) {
  if (!value.is_set) return true;
  if (!parameter.default_value) return false;
  const std::string& usual = *parameter.default_value;
  if (parameter.type == Type::boolean) return (value.number != 0) == (usual == "true");
  return value.text == usual || (value.text.empty() && number_in(usual) == value.number);
}

}  // namespace

bool has_default_parameters(const Problem& problem) {
  return std::ranges::all_of(problem.component().parameters, [&](const Parameter& parameter) {
    return is_default(parameter, problem.binding().setting()[parameter.name]);
  });
}

std::optional<fs::path> published_solution(const Problem& problem, const fs::path& instance) {
  const char* suffix =
      read_versioned<tabusa_problem>(problem.component().descriptor.functions).solution_suffix;
  if (suffix == nullptr) return std::nullopt;
  const fs::path published = fs::path(instance).replace_extension().concat(suffix);
  return published != instance ? std::optional(published) : std::nullopt;
}

// Published files may hold their solution in another convention, or state a cost that it beats.
Cost published_cost(const Problem& problem, const File& file) {
  const StoredSolution stored = problem.read_solution(file);
  const Score score = problem.score(stored.solution);
  if (!score.is_feasible()) throw InputError(file.name() + ": its solution is not feasible");
  return std::min(score.cost, stored.stated_cost.value_or(infinity));
}

std::optional<BestKnown> find_best_known(const Problem& problem, const fs::path& instance) {
  if (!has_default_parameters(problem)) {
    spdlog::debug("no best known value applies, because a parameter of the problem is set");
    return std::nullopt;
  }
  const auto listed = consult(instance.parent_path() / best_known_table, [&](const File& table) {
    return from_table(problem, table, plain(instance.stem()));
  });
  const std::optional<fs::path> published = published_solution(problem, instance);
  if (listed || !published) return listed;
  return consult(*published,
                 [&](const File& file) { return BestKnown{published_cost(problem, file)}; });
}

std::optional<double> gap_percent(Cost cost, const std::optional<BestKnown>& best_known) {
  if (!best_known || !std::isfinite(cost)) return std::nullopt;
  if (cost == best_known->cost) return 0;
  if (best_known->cost == 0) return std::nullopt;
  return 100 * (cost - best_known->cost) / std::abs(best_known->cost);
}

}  // namespace tabusa
