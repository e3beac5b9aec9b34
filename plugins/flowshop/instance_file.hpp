// Tells the layouts of flow shops apart.
#pragma once

#include "flowshop/chained_file.hpp"
#include "flowshop/matrix_file.hpp"

namespace tabusa::flowshop {

inline JobRows job_rows_in(const sdk::Numbers& numbers, const sdk::File& file) {
  return {numbers.values(), [&](std::size_t index, const std::string& fault) {
            // A word in the way is the fault, and not that the numbers end there.
            if (numbers.word().empty() || index + 1 < numbers.size()) {
              return sdk::about(file, numbers.line_of(index), fault);
            }
            return sdk::about(
                file, numbers.word_line(),
                "a machine or a time must be a number, not " + sdk::quote(numbers.word()));
          }};
}

// Bare numbers could be another problem's, so a file is claimed only as far as it fits.
inline std::int32_t claim_as_flow_shop(const sdk::File& file) {
  if (sdk::format_of(file) == "workbook") return TABUSA_NOT_MINE;
  if (ChainedFile(file).at_caption()) return TABUSA_MINE;
  if (ChainedFile(file).is_or_library()) return TABUSA_MINE_UNLESS_CLAIMED;
  const sdk::Numbers start = sdk::read_numbers(file, sdk::quietly, 3);
  if (start.size() < 3 || start.row(0).size() != 2) return TABUSA_NOT_MINE;

  const sdk::Numbers numbers = sdk::read_numbers(file, sdk::quietly);
  const JobRows rows = job_rows_in(numbers, file);
  if (is_sized_matrix(numbers)) {
    // With two or three times as many machines as jobs, it would otherwise pass for a QAP.
    const bool is_like_qap = numbers[1] == 2 * numbers[0] || numbers[1] == 3 * numbers[0];
    if (is_like_qap) return TABUSA_MINE_UNLESS_CLAIMED;
    return TABUSA_NOT_MINE;
  }
  const bool has_first_row = rows.machines() > 1 && numbers.row(1).size() == 2 * rows.machines();
  if (rows.starts_in_order() && numbers.title().empty()) {
    try {
      rows.read();
      if (numbers.word().empty()) return TABUSA_MINE;
    } catch (const sdk::BadInput&) {
      // It is damaged, or a job shop.
    }
    if (has_first_row) return (TABUSA_PERHAPS_MINE + TABUSA_LIKELY_MINE) / 2;
  }
  // A job shop is claimed too, so that it is refused as what it is.
  const bool fits = rows.machines() > 1 && rows.has_all_numbers() && rows.has_all_routes();
  if (fits) return TABUSA_MINE_UNLESS_CLAIMED;
  return TABUSA_NOT_MINE;
}

inline bool has_job_rows(const sdk::Numbers& numbers, const sdk::File& file) {
  if (numbers.size() < 2) return numbers.title().empty() && numbers.word().empty();
  if (is_whole(numbers[0], 1, most_of_either) && is_whole(numbers[1], 1, most_of_either)) {
    const JobRows rows = job_rows_in(numbers, file);
    if (rows.has_all_numbers() && rows.has_route(0)) return true;
  }
  // A size above rows of another length is not the start of a sheet.
  return numbers.title().empty() && numbers.row(0).size() == 2 && !is_sized_matrix(numbers) &&
         (numbers.row_count() < 3 || numbers.row(1).size() != 2);
}

// All the instances in the file.
inline std::vector<Instance> read_instances(const sdk::File& file, const sdk::Setup& setup) {
  std::vector<Instance> instances;
  if (ChainedFile chained(file); chained.at_caption() || chained.is_or_library()) {
    for (Times& times : chained.read()) instances.push_back({std::move(times)});
    return instances;
  }
  if (const std::string_view format = sdk::format_of(file);
      format == "array" || format == "points") {
    instances.push_back(MatrixReader(file, setup).read_sheet());
    return instances;
  }
  const sdk::Numbers numbers = sdk::read_numbers(file, setup);
  if (has_job_rows(numbers, file)) {
    instances.push_back({job_rows_in(numbers, file).read()});
    if (numbers.word().empty()) return instances;
    throw sdk::BadInput(sdk::about(file, numbers.word_line(),
                                   sdk::quote(numbers.word()) + " follows the last time"));
  }
  const MatrixReader reader(file, setup);
  instances.push_back(is_sized_matrix(numbers) ? reader.read_sized(numbers) : reader.read_sheet());
  return instances;
}

}  // namespace tabusa::flowshop
