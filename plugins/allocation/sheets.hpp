// An instance from sheets: linear costs alone, or flows, distances and perhaps linear costs. Sizes
// and capacities come from the files that parameters name. Rows and columns are matched by name.
#pragma once

#include <unordered_map>

#include "allocation/instance.hpp"

namespace tabusa::allocation {

class SheetReader {
 public:
  explicit SheetReader(const sdk::Setup& setup) : setup_(setup) {}

  Instance read(std::span<const sdk::File> sheets) && {
    if (sheets.size() > 3) {
      throw sdk::BadInput(sdk::about(
          sheets[3], 0,
          "one instance has three files or sheets at most: flows, distances and linear costs; "
          "give the others as --param sizes=FILE and --param capacities=FILE"));
    }
    if (setup_.has("sizes") && setup_.has("sizes-by-bin"))
      throw sdk::BadInput("give either sizes or sizes-by-bin, not both");
    if (sheets.size() > 1) read_flows_and_distances(sheets[0], sheets[1]);
    if (sheets.size() == 2) {
      if (flows_are_listed_ && setup_.has("sizes")) add_items_without_flows();
      instance_.costs = new_grid(sheets[0], 0);
    } else {
      read_costs(sheets.back(), sheets.size() == 1);
    }
    read_sizes(sheets[0]);
    instance_.capacities =
        read_amounts("capacities", bin_headings, capacity_headings, instance_.bins);
    return std::move(instance_);
  }

 private:
  static constexpr auto item_headings = "item|name|facility|department|task|job";
  static constexpr auto size_headings = "size|weight|area|demand|load";
  static constexpr auto bin_headings = "bin|name|location|floor|machine|agent";
  static constexpr auto capacity_headings = "capacity|size|area|limit";
  static constexpr std::int32_t most_rows = 1'000'000;

  Grid<double> new_grid(const sdk::File& file, double value) const {
    const std::int32_t items = instance_.items.size(), bins = instance_.bins.size();
    if (items == 0 || bins == 0 || static_cast<double>(items) * bins > most_pairs) {
      throw sdk::BadInput(sdk::about(file, 0,
                                     "there are " + std::to_string(items) + " items and " +
                                         std::to_string(bins) +
                                         " bins; their product must be from 1 to 100,000,000"));
    }
    return {static_cast<std::size_t>(items), static_cast<std::size_t>(bins), value};
  }

  static Grid<double> grid_of(const sdk::Matrix& matrix) {
    Grid<double> grid(matrix.rows.size(), matrix.columns.size());
    for (std::int32_t row = 0; row < matrix.rows.size(); ++row)
      std::ranges::copy(matrix.row(row), grid[row].begin());
    return grid;
  }

  void read_flows_and_distances(const sdk::File& flow_file, const sdk::File& distance_file) {
    const sdk::Matrix flows =
        sdk::read_matrix(flow_file, setup_, {TABUSA_READ_FLOWS, TABUSA_READ_SPARSE, most_rows});
    instance_.items = flows.rows;
    instance_.flows.assign(flows.entries().begin(), flows.entries().end());
    flows_are_listed_ = flows.is_list();
    const sdk::Matrix distances = sdk::read_matrix(distance_file, setup_, {TABUSA_READ_DISTANCES});
    instance_.bins = distances.rows;
    instance_.distances = grid_of(distances);
  }

  // A list of flows cannot name an item that has none, but the sizes can. The items then come in
  // the order of the sizes.
  void add_items_without_flows() {
    const sdk::Names all = sdk::read_table(setup_.file("sizes"), setup_,
                                           {{item_headings, sdk::unique_names}, {size_headings}})
                               .names(0);
    if (all.size() <= instance_.items.size()) return;
    std::unordered_map<std::string, std::int32_t> index_of;
    for (std::int32_t item = 0; item < all.size(); ++item) index_of.emplace(all[item], item);
    std::vector<std::int32_t> moved_to;
    for (std::int32_t item = 0; item < instance_.items.size(); ++item) {
      const auto found = index_of.find(instance_.items[item]);
      if (found == index_of.end()) {
        throw sdk::BadInput(sdk::about(setup_.file("sizes"), 0,
                                       "item " + instance_.items.mention(item) + " has no size"));
      }
      moved_to.push_back(found->second);
    }
    for (sdk::Entry& flow : instance_.flows)
      flow = {moved_to[flow.row], moved_to[flow.column], flow.value};
    instance_.items = all;
  }

  // A value for each item and bin. `is_first` says that no other sheet has named them yet.
  sdk::Matrix read_by_item_and_bin(const sdk::File& file, bool is_first, std::uint32_t flags) {
    sdk::MatrixRequest request{TABUSA_READ_VALUES, flags, most_rows};
    if (!is_first) {
      request.rows = instance_.items.view("item");
      request.columns = instance_.bins.view("bin");
    }
    sdk::Matrix matrix = sdk::read_matrix(file, setup_, request);
    instance_.items = matrix.rows;
    instance_.bins = matrix.columns;
    return matrix;
  }

  void read_costs(const sdk::File& file, bool is_alone) {
    const std::uint32_t flags = flows_are_listed_ ? std::uint32_t{TABUSA_READ_MORE_ROWS} : 0;
    const sdk::Matrix costs = read_by_item_and_bin(file, is_alone, flags);
    instance_.costs = grid_of(costs);
    if (is_alone && costs.is_list() && std::ranges::count(instance_.costs.cells(), 0.0) > 0) {
      setup_.warn(sdk::about(file, 0,
                             "a pair of an item and a bin that the list leaves out costs 0; to "
                             "keep an item out of a bin, list the pair with a high cost"));
    }
  }

  void read_sizes(const sdk::File& first_sheet) {
    instance_.sizes = new_grid(first_sheet, 1);
    if (setup_.has("sizes")) {
      const std::vector<double> sizes =
          read_amounts("sizes", item_headings, size_headings, instance_.items);
      for (std::size_t item = 0; item < sizes.size(); ++item)
        std::ranges::fill(instance_.sizes[item], sizes[item]);
    }
    if (!setup_.has("sizes-by-bin")) return;
    const sdk::File file = setup_.file("sizes-by-bin");
    instance_.sizes = grid_of(read_by_item_and_bin(file, false, 0));
    for (std::int32_t item = 0; item < instance_.items.size(); ++item)
      require_not_negative(std::ranges::min(instance_.sizes[item]), file, 0, instance_.items, item);
  }

  // A number for each of the names. If they are only numbered so far, they take the file's names.
  std::vector<double> read_amounts(const char* parameter, const char* name_headings,
                                   const char* amount_headings, sdk::Names& names) const {
    const sdk::File file = setup_.file(parameter);
    const sdk::Table table = sdk::read_table(
        file, setup_, {{name_headings, sdk::each_name_once, &names}, {amount_headings}});
    names = table.names(0);
    std::vector<double> amounts(names.size());
    for (std::size_t row = 0; row < table.size(); ++row) {
      require_not_negative(table.number(row, 1), file, table.line(row), names, table.index(row, 0));
      amounts[table.index(row, 0)] = table.number(row, 1);
    }
    return amounts;
  }

  static void require_not_negative(double amount, const sdk::File& file, std::size_t line,
                                   const sdk::Names& names, std::int32_t index) {
    if (amount >= 0) return;
    throw sdk::BadInput(sdk::about(file, line,
                                   names.mention(index) + " has " + number_text(amount) +
                                       ", but sizes and capacities must be at least 0"));
  }

  sdk::Setup setup_;
  Instance instance_;
  bool flows_are_listed_ = false;
};

}  // namespace tabusa::allocation
