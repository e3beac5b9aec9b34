// A plain matrix of times, either way round: after its size, or as a sheet.
#pragma once

#include <tabusa/sdk/reader.hpp>

#include "flowshop/job_rows.hpp"

namespace tabusa::flowshop {

struct Instance {
  Times times;
  sdk::Names jobs = sdk::Names::numbered(static_cast<std::int32_t>(times.jobs()));
  sdk::Names machines = sdk::Names::numbered(static_cast<std::int32_t>(times.machines()));
};

// Whether the numbers of jobs and machines, perhaps with Taillard's seed and bounds, stand on a
// line above just as many times.
inline bool is_sized_matrix(const sdk::Numbers& numbers) {
  if (numbers.row_count() < 2 || !numbers.word().empty()) return false;
  const std::span<const double> head = numbers.row(0), first = numbers.row(1);
  // Pairs of machine and time that are cut off halfway have as many numbers.
  const auto width = static_cast<double>(first.size());
  if (head.size() == 2 && width == 2 * head[1] && width != head[0] && first[0] <= 1) return false;
  return (head.size() == 2 || head.size() == 5) && is_whole(head[0], 1, most_of_either) &&
         is_whole(head[1], 1, most_of_either) &&
         head[0] * head[1] == static_cast<double>(numbers.size() - head.size());
}

class MatrixReader {
 public:
  MatrixReader(const sdk::File& file, const sdk::Setup& setup)
      : file_(file), setup_(setup), choice_(setup.text("rows")) {}

  Instance read_sized(const sdk::Numbers& numbers) const {
    const auto jobs = static_cast<std::size_t>(numbers[0]);
    const auto machines = static_cast<std::size_t>(numbers[1]);
    const std::size_t width = numbers.row(1).size(), start = numbers.row(0).size();
    const bool is_even = width * (numbers.row_count() - 1) == jobs * machines &&
                         (width == jobs || width == machines);
    for (std::size_t row = 2; row < numbers.row_count() && is_even; ++row) {
      if (numbers.row(row).size() == width) continue;
      const auto first =
          static_cast<std::size_t>(numbers.row(row).data() - numbers.values().data());
      fail(numbers.line_of(first), "the row has " + std::to_string(numbers.row(row).size()) +
                                       " times, and the first has " + std::to_string(width));
    }
    std::vector<Time> times;
    for (std::size_t i = start; i < numbers.size(); ++i) {
      if (!is_whole(numbers[i], 0, longest_time)) refuse_time(numbers.line_of(i), "", numbers[i]);
      times.push_back(static_cast<Time>(numbers[i]));
    }
    if (start == 2 && machines == 2 && width == 2) {
      setup_.warn(sdk::about(file_, 1, "this row is read as the matrix's size, and not as times"));
    }
    const bool is_plain = is_even && jobs != machines;
    const bool by_machine = has_machine_rows(is_plain ? width == jobs : start == 5, is_plain);
    const std::size_t row_length = is_even ? width : by_machine ? jobs : machines;
    return {by_machine ? Times::by_machine(times.size() / row_length, times)
                       : Times(row_length, times)};
  }

  Instance read_sheet() const {
    const sdk::Matrix sheet = sdk::read_matrix(file_, setup_, {.largest = most_of_either});
    std::vector<Time> times;
    for (std::int32_t row = 0; row < sheet.rows.size(); ++row) {
      for (const double time : sheet.row(row)) {
        if (!is_whole(time, 0, longest_time)) {
          refuse_time(0, " in the row " + sheet.rows.mention(row), time);
        }
        times.push_back(static_cast<Time>(time));
      }
    }
    // A corner such as "Job / Machine" names the rows first.
    const int lean =
        3 * leaning(sheet.corner()) + leaning(sheet.rows[0]) - leaning(sheet.columns[0]);
    if (has_machine_rows(lean < 0, lean != 0)) {
      return {Times::by_machine(sheet.rows.size(), times), sheet.columns, sheet.rows};
    }
    return {Times(sheet.columns.size(), std::move(times)), sheet.rows, sheet.columns};
  }

 private:
  [[noreturn]] void fail(std::size_t line, const std::string& fault) const {
    throw sdk::BadInput(sdk::about(file_, line, fault));
  }

  [[noreturn]] void refuse_time(std::size_t line, const std::string& where, double time) const {
    fail(line, "a processing time" + where + " is " + number_text(time) +
                   ", but must be a whole number from 0 to " + std::to_string(longest_time) +
                   (time != std::floor(time) ? "; use a smaller unit" : ""));
  }

  // 1 if the name is plainly a job's, -1 if it is plainly a machine's, and else 0.
  static int leaning(std::string_view name) {
    std::string word;
    for (const char letter : name) {
      const char lower = static_cast<char>(letter | 0x20);
      if (lower < 'a' || lower > 'z') break;
      word += lower;
    }
    if (word.size() > 1 && word.ends_with('s')) word.pop_back();
    if (word == "j" || word == "job" || word == "order") return 1;
    return word == "m" || word == "machine" || word == "station" ? -1 : 0;
  }

  // The user's choice, or else the file's own sign, which may be plain or only a guess.
  bool has_machine_rows(bool seems_so, bool is_plain) const {
    if (choice_ != "auto") return choice_ == "machines";
    if (is_plain) return seems_so;
    setup_.warn(sdk::about(file_, 0,
                           seems_so ? "the matrix fits either way round, and each row is taken for "
                                      "a machine; if it is a job, add --param rows=jobs"
                                    : "the matrix fits either way round, and each row is taken for "
                                      "a job; if it is a machine, add --param rows=machines"));
    return seems_so;
  }

  sdk::File file_;
  sdk::Setup setup_;
  std::string_view choice_;
};

}  // namespace tabusa::flowshop
