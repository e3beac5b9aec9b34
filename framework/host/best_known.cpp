#include "host/best_known.hpp"

#include <cmath>

#include "formats/document.hpp"
#include "formats/sheets/sheet.hpp"
#include "formats/text/unicode.hpp"
#include "host/error.hpp"
#include "host/log.hpp"

namespace tabusa {
namespace {

namespace fs = std::filesystem;
using formats::parse_number;

class BestKnownTable {
 public:
  explicit BestKnownTable(const File& file)
      : name_(file.name()),
        sheet_(file.document().source(nullptr), formats::Sheet::Content::names) {}

  std::optional<BestKnown> find(const Problem& problem, const std::string& instance) {
    for (formats::Rows rows = sheet_.rows(); rows.next_filled();) {
      if (titles_.empty()) {
        take_if_header(rows);
      } else if (formats::case_folded(cell(rows, "name")) == formats::case_folded(instance)) {
        return from_row(problem, rows, fmt::format("{}:{}", name_, rows.line()));
      }
    }
    if (titles_.empty()) throw InputError(name_ + ": there is no header name,n,best_known,optimal");
    return std::nullopt;
  }

 private:
  void take_if_header(const formats::Rows& row) {
    std::vector<std::string> titles;
    for (const std::string_view cell : row.cells()) {
      std::ranges::replace(titles.emplace_back(formats::case_folded(cell)), ' ', '_');
    }
    if (std::ranges::count(titles, "name") == 1 && std::ranges::count(titles, "best_known") == 1) {
      titles_ = std::move(titles);
    }
  }

  // Empty if there is no such column.
  std::string_view cell(const formats::Rows& row, std::string_view title) const {
    const auto column = std::ranges::find(titles_, title);
    return column != titles_.end() ? row[column - titles_.begin()] : "";
  }

  std::optional<BestKnown> from_row(const Problem& problem, const formats::Rows& row,
                                    const std::string& where) const {
    if (formats::Row::from(row).cells.size() > titles_.size())
      throw InputError(where + ": the row has more cells than the header");
    const std::string_view size = cell(row, "n");
    if (!size.empty() && parse_number(size) != problem.size()) {
      throw InputError(fmt::format("{}: n is {}, but the instance's size is {}", where,
                                   formats::tidied(size), problem.size()));
    }
    const std::string_view text = cell(row, "best_known");
    if (text.empty()) return std::nullopt;
    std::string digits(text);
    if (sheet_.separator() == ';') std::ranges::replace(digits, ',', '.');
    const std::optional<double> value = parse_number(digits);
    if (!value) throw InputError(where + ": " + formats::in_quotes(text) + " is not a number");
    return BestKnown{problem.for_user(*value),
                     formats::is_one_of(cell(row, "optimal"), "yes|true|1")};
  }

  std::string name_;
  formats::Sheet sheet_;
  std::vector<std::string> titles_;
};

// The path by which an instance's companions are named: nug12.dat for nug12.dat.gz.
fs::path unpacked(const fs::path& instance) {
  fs::path path = without_sheet(instance);
  return path.extension() == ".gz" ? path.replace_extension() : path;
}

template <class Read>
std::optional<BestKnown> consult(const fs::path& path, Read read) {
  std::error_code ignored;
  if (!fs::is_regular_file(path, ignored)) return std::nullopt;
  try {
    return read(File::read(path));
  } catch (const std::runtime_error& error) {
    logging::warn("no best known value taken from {}", error.what());
    return std::nullopt;
  }
}

bool is_default(const Parameter& parameter, const Setting& value) {
  if (!value.is_set) return true;
  if (!parameter.default_value) return false;
  const std::string& usual = *parameter.default_value;
  if (parameter.type == Type::boolean) return (value.number != 0) == (usual == "true");
  return value.text == usual || (value.text.empty() && parse_number(usual) == value.number);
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
  if (suffix == nullptr || instance == "-") return std::nullopt;
  const fs::path published = unpacked(instance).replace_extension().concat(suffix);
  return published != instance ? std::optional(published) : std::nullopt;
}

// Published files may hold their solution in another convention, or state a cost that it beats.
Cost published_cost(const Problem& problem, const File& file) {
  const StoredSolution stored = problem.read_solution(file);
  const Score score = problem.true_score(stored.solution);
  if (!score.is_feasible()) throw InputError(file.name() + ": its solution is not feasible");
  return std::min(score.cost, stored.stated_cost.value_or(infinity));
}

std::optional<BestKnown> find_best_known(const Problem& problem, const fs::path& instance) {
  if (!has_default_parameters(problem)) {
    logging::debug("no best known value applies, because a parameter of the problem is set");
    return std::nullopt;
  }
  const auto listed = consult(instance.parent_path() / best_known_table, [&](const File& table) {
    return BestKnownTable(table).find(problem, unpacked(instance).stem());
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
