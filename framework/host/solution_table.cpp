#include "host/solution_table.hpp"

#include <array>
#include <cmath>

#include "formats/number_stream.hpp"
#include "formats/table.hpp"
#include "formats/text/unicode.hpp"
#include "formats/writing.hpp"
#include "host/reader.hpp"

namespace tabusa {
namespace {

std::optional<tabusa_solution_names> stated_names(const Problem& problem) {
  return problem.extension<tabusa_solution_names>(TABUSA_EXT_NAMES, TABUSA_EXT_NAMES_REVISION);
}

tabusa_problem functions_of(const Problem& problem) {
  return read_versioned<tabusa_problem>(problem.component().descriptor.functions);
}

// A problem that states no names gets numbered positions and values, unless it reads its own
// solution files.
std::optional<tabusa_solution_names> names_of(const Problem& problem) {
  if (const auto stated = stated_names(problem)) return stated;
  const tabusa_problem functions = functions_of(problem);
  if (functions.read_solution != nullptr) return std::nullopt;
  return tabusa_solution_names{sizeof(tabusa_solution_names),
                               {"position", problem.size(), nullptr},
                               {"value", 0, nullptr},
                               1};
}

std::string name_in(const tabusa_names& names, std::int64_t index, std::int64_t number) {
  const bool has_name = names.items != nullptr && index >= 0 && index < names.count;
  return has_name ? names.items[index] : std::to_string(number);
}

class TableReader {
 public:
  TableReader(const Problem& problem, const File& file, const tabusa_solution_names& names)
      : problem_(problem),
        file_(file),
        context_(context_of(problem.binding().host())),
        positions_(names_from(names.positions)),
        values_(names_from(names.values)),
        headings_{formats::case_folded(names.positions.heading),
                  formats::case_folded(names.values.heading)} {
    if (positions_.size() != problem.size()) {
      problem.binding().blame("gave names to another number of positions than a solution has");
    }
  }

  bool holds_table() const {
    if (file_.document().is_workbook()) return true;
    if (!stated_names(problem_)) return false;
    const auto size = static_cast<std::size_t>(problem_.size());
    const formats::Source source = file_.document().source(nullptr);
    const formats::NumberStream numbers = formats::read_numbers(source, 2 * size + 1);
    if (numbers.title.empty() && numbers.word.empty()) {
      return numbers.values.size() == 2 * size && numbers.lines.size() == size;
    }
    if (functions_of(problem_).read_solution == nullptr) {
      return !numbers.title.empty() || numbers.values.size() < 2;
    }
    // The problem's own format may have words too.
    const std::string_view line = source.text().substr(0, source.text().find('\n'));
    return values_.find(line) || formats::case_folded(numbers.title).starts_with(headings_[0]) ||
           formats::is_one_of(line, headings_[1]) ||
           (!numbers.values.empty() && numbers.title.empty() && values_.named());
  }

  Solution read(std::int32_t base) {
    const bool is_permutation = std::string_view(problem_.view().encoding) == TABUSA_PERMUTATION;
    constexpr std::uint32_t once = TABUSA_COLUMN_NAMES | TABUSA_COLUMN_UNIQUE;
    if (is_permutation && !values_.named()) values_ = formats::Names::numbered(problem_.size());
    const bool by_name = is_permutation || values_.named();
    const std::uint32_t flags = is_permutation ? once : by_name ? once & ~TABUSA_COLUMN_UNIQUE : 0;
    const std::array columns{
        formats::Column{headings_[0], once | TABUSA_COLUMN_COMPLETE, &positions_},
        formats::Column{headings_[1], flags, by_name ? &values_ : nullptr}};
    const formats::Source source = file_.document().source(&context_);
    const formats::Table table = formats::read_table(source, columns);

    Solution solution(problem_.size());
    for (std::size_t row = 0; row < table.lines.size(); ++row) {
      const double value = table.cells[2 * row + 1] - (by_name ? 0 : base);
      if (value != std::floor(value) || std::abs(value) > INT32_MAX) {
        source.fail(table.lines[row], "the {} must be a whole number", headings_[1]);
      }
      solution[static_cast<std::size_t>(table.cells[2 * row])] = static_cast<std::int32_t>(value);
    }
    return solution;
  }

  // Values may have numbers for names, which need not be their positions.
  void warn_if_numbers_are_names(std::int32_t base) {
    const formats::Source source = file_.document().source(&context_);
    if (!values_.named() || functions_of(problem_).read_solution != nullptr) return;
    bool differs = false;
    for (const double number : formats::read_numbers(source, problem_.size()).values) {
      const auto index = values_.find(fmt::format("{}", number));
      if (!index) return;
      differs |= *index + base != number;
    }
    if (!differs) return;
    source.warn(0,
                "these numbers could be names or positions in the instance, and are read as "
                "positions; for names, give rows of {},{}",
                headings_[0], headings_[1]);
  }

 private:
  const Problem& problem_;
  const File& file_;
  formats::Context context_;
  formats::Names positions_, values_;
  std::array<std::string, 2> headings_;
};

}  // namespace

void add_names(const Problem& problem, const Solution& solution, std::vector<ShownEntry>& entries) {
  const auto names = stated_names(problem);
  if (!names || (names->positions.items == nullptr && names->values.items == nullptr)) return;
  for (std::int64_t i = 0; i < std::ssize(entries); ++i) {
    entries[i].item = name_in(names->positions, i, i + 1);
    entries[i].place = name_in(names->values, solution[i], entries[i].number);
  }
}

std::optional<std::string> write_solution_table(const Problem& problem, const Solution& solution,
                                                const std::string& file_name) {
  const auto format = formats::table_format_of(file_name);
  const auto names = format ? names_of(problem) : std::nullopt;
  if (!format || !names) return std::nullopt;
  if (names->workbooks_only != 0 && format != formats::TableFormat::workbook) return std::nullopt;

  // If the problem presents solutions in its own way but states no names, such a table could not be
  // read back.
  const bool is_plain = !stated_names(problem) && functions_of(problem).present != nullptr;
  std::vector<std::vector<std::string>> rows{{names->positions.heading, names->values.heading}};
  for (const ShownEntry& entry :
       is_plain ? problem.plain_entries(solution) : problem.present(solution)) {
    rows.push_back(
        {entry.item.empty() ? std::to_string(rows.size()) : entry.item,
         entry.place.empty() && !entry.is_none() ? std::to_string(entry.number) : entry.place});
  }
  return formats::write_table(rows, *format);
}

std::optional<Solution> read_solution_table(const Problem& problem, const File& file,
                                            std::int32_t base) {
  const auto names = names_of(problem);
  const tabusa_problem functions = functions_of(problem);
  if (!names || (functions.present != nullptr && functions.read_solution != nullptr)) {
    return std::nullopt;
  }
  TableReader reader(problem, file, *names);
  if (reader.holds_table()) return reader.read(base);
  reader.warn_if_numbers_are_names(base);
  return std::nullopt;
}

}  // namespace tabusa
