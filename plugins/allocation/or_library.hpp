// OR-Library's format for the generalised assignment problem. With line ends anywhere, an instance
// is: the numbers of bins m and of items n, m rows of n costs, m rows of n sizes, and m capacities.
// A file holds one instance, or a count and then that many.
#pragma once

#include "allocation/instance.hpp"

namespace tabusa::allocation {

class OrLibraryFile {
 public:
  OrLibraryFile(const sdk::File& file, const sdk::Setup& setup)
      : file_(file), numbers_(sdk::read_numbers(file, setup)) {}

  // Whether it has this format, and cannot be a sheet, whose rows are equally long.
  bool is_unmistakable() const {
    return (is_single() || is_chain()) && numbers_.row(0).size() <= 2 && numbers_.row_count() > 1 &&
           numbers_.row(1).size() != numbers_.row(0).size();
  }

  // `wanted` counts from 1, and is 0 if the user has not chosen.
  Instance read(std::size_t wanted) const {
    const std::vector<std::size_t> starts = find_instances();
    const std::string count = std::to_string(starts.size());
    if (wanted == 0 && starts.size() > 1) {
      throw sdk::BadInput(sdk::about(
          file_, 0,
          "it holds " + count +
              " instances; choose one, as with --param instance=1, and for OR-Library's sets gap1 "
              "to gap12 add --param maximise=true"));
    }
    if (wanted > starts.size()) {
      throw sdk::BadInput(sdk::about(
          file_, 0, "it has no instance " + std::to_string(wanted) + "; the last is " + count));
    }
    return instance_at(starts[wanted == 0 ? 0 : wanted - 1]);
  }

 private:
  static constexpr auto advice_on_sheets = "; for a sheet of costs, add --param capacities=FILE";

  bool is_count(std::size_t index) const {
    return index < numbers_.size() && numbers_[index] >= 1 && numbers_[index] <= most_pairs &&
           numbers_[index] == std::floor(numbers_[index]);
  }
  std::size_t count_at(std::size_t index) const {
    return static_cast<std::size_t>(numbers_[index]);
  }

  // Where the instance that starts here would end; 0 if none starts here.
  std::size_t end_of(std::size_t start) const {
    if (!is_count(start) || !is_count(start + 1)) return 0;
    return start + 2 + count_at(start) * (2 * count_at(start + 1) + 1);
  }

  bool is_single() const { return numbers_.size() > 0 && end_of(0) == numbers_.size(); }

  bool is_chain() const {
    if (!is_count(0)) return false;
    std::size_t next = 1;
    for (std::size_t left = count_at(0); left > 0 && next != 0; --left) next = end_of(next);
    return next == numbers_.size();
  }

  std::vector<std::size_t> find_instances() const {
    // In a damaged file, a number that stands alone on the first line is taken for a count.
    const bool is_chained =
        !is_single() && (is_chain() || (is_count(0) && numbers_.row(0).size() == 1));
    std::vector<std::size_t> starts;
    std::size_t next = is_chained ? 1 : 0;
    for (std::size_t left = is_chained ? count_at(0) : 1; left > 0; --left) {
      starts.push_back(next);
      next = checked_end_of(next);
    }
    if (next < numbers_.size()) {
      fail(next, "more numbers follow the last capacity of " + shape_at(starts.back()) +
                     (is_chained ? "" : advice_on_sheets));
    }
    if (!numbers_.word().empty()) fail_at_word(" follows the last capacity");
    return starts;
  }

  std::size_t checked_end_of(std::size_t start) const {
    const std::size_t end = end_of(start);
    if (end != 0 && end <= numbers_.size()) return end;
    const std::string advice = start == 0 ? advice_on_sheets : "";
    if (!numbers_.word().empty()) fail_at_word(" stands where a number should" + advice);
    if (end == 0) {
      fail(start,
           "an OR-Library instance must start with its numbers of bins and of items" + advice);
    }
    fail(end, "the numbers end after " + std::to_string(numbers_.size() - start - 2) + " of the " +
                  std::to_string(end - start - 2) + " costs, sizes and capacities of " +
                  shape_at(start) + advice);
  }

  std::string shape_at(std::size_t start) const {
    return std::to_string(count_at(start)) + " bins and " + std::to_string(count_at(start + 1)) +
           " items";
  }

  Instance instance_at(std::size_t start) const {
    const std::size_t bins = count_at(start), items = count_at(start + 1);
    Instance instance{sdk::Names::numbered(static_cast<std::int32_t>(items)),
                      sdk::Names::numbered(static_cast<std::int32_t>(bins)),
                      {items, bins},
                      {items, bins},
                      {},
                      {},
                      {}};
    const std::size_t costs = start + 2, sizes = costs + bins * items;
    for (std::size_t bin = 0; bin < bins; ++bin) {
      for (std::size_t item = 0; item < items; ++item) {
        instance.costs[item][bin] = numbers_[costs + bin * items + item];
        instance.sizes[item][bin] = amount_at(sizes + bin * items + item, "size");
      }
      instance.capacities.push_back(amount_at(sizes + bins * items + bin, "capacity"));
    }
    return instance;
  }

  double amount_at(std::size_t index, const char* what) const {
    if (numbers_[index] < 0) {
      fail(index,
           std::string("a ") + what + " must be at least 0, not " + number_text(numbers_[index]));
    }
    return numbers_[index];
  }

  [[noreturn]] void fail(std::size_t index, const std::string& fault) const {
    throw sdk::BadInput(sdk::about(file_, numbers_.line_of(index), fault));
  }
  [[noreturn]] void fail_at_word(const std::string& fault) const {
    throw sdk::BadInput(
        sdk::about(file_, numbers_.word_line(), sdk::quote(numbers_.word()) + fault));
  }

  sdk::File file_;
  sdk::Numbers numbers_;
};

}  // namespace tabusa::allocation
