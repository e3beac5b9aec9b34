#include "host/details.hpp"

#include <tabusa/abi/ext/details.h>

#include <algorithm>
#include <set>

namespace tabusa {
namespace {

bool is_word(const char* text) { return text != nullptr && *text != '\0'; }

bool is_well_formed(const tabusa_detail_table& table) {
  if (!is_word(table.name) || !is_word(table.rows.heading) || table.rows.count < 0) return false;
  if (table.column_count == 0 || table.columns == nullptr) return false;
  std::set<std::string_view> keys{table.rows.heading};
  for (const char* column : std::span(table.columns, table.column_count)) {
    if (!is_word(column) || !keys.insert(column).second) return false;
  }
  const std::span names(table.rows.items, table.rows.items != nullptr ? table.rows.count : 0);
  return (table.values != nullptr || table.rows.count == 0) && std::ranges::all_of(names, is_word);
}

DetailTable copy_of(const tabusa_detail_table& table) {
  DetailTable copy{
      table.name, table.rows.heading, {table.columns, table.columns + table.column_count}, {}};
  for (std::int32_t row = 0; row < table.rows.count; ++row) {
    const double* const values = table.values + row * table.column_count;
    copy.rows.push_back({table.rows.items != nullptr ? table.rows.items[row] : "",
                         {values, values + table.column_count}});
  }
  return copy;
}

struct Collector {
  void add(const tabusa_detail_table& table) {
    if (is_well_formed(table) && std::ranges::count(tables, table.name, &DetailTable::name) == 0) {
      tables.push_back(copy_of(table));
    } else {
      saw_fault = true;
    }
  }

  std::vector<DetailTable> tables;
  bool saw_fault = false;
};

}  // namespace

std::vector<DetailTable> details_of(const Problem& problem, const Solution& solution) {
  const auto details =
      problem.extension<tabusa_details>(TABUSA_EXT_DETAILS, TABUSA_EXT_DETAILS_REVISION);
  if (!details) return {};
  if (details->describe == nullptr) problem.binding().blame("offers details without `describe`");
  Collector collector;
  const tabusa_detail_writer writer{
      sizeof(writer), &collector,
      [](const tabusa_detail_writer* self, const tabusa_detail_table* table) {
        static_cast<Collector*>(self->host_data)->add(read_versioned<tabusa_detail_table>(table));
      }};
  problem.binding().check(details->describe(problem.view().instance, solution.data(), &writer));
  if (collector.saw_fault)
    problem.binding().blame(
        "gave a table of details that lacks values, or lacks or repeats a name");
  return std::move(collector.tables);
}

}  // namespace tabusa
