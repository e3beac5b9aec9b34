#pragma once

#include <tabusa/sdk/drawing.hpp>
#include <tabusa/sdk/problem.hpp>

#include "allocation/deltas.hpp"
#include "allocation/greedy.hpp"
#include "allocation/loading.hpp"

namespace tabusa::allocation {

// A solution gives each item's bin.
class Allocation {
 public:
  static constexpr auto name = "allocation";
  static constexpr auto summary =
      "Items into bins of limited capacity, with linear costs, flows or both: the generalised "
      "assignment problem (Ross and Soland 1975) and its quadratic form (Lee and Ma 2004)";
  static constexpr auto encodings = TABUSA_INTEGER;
  static constexpr auto usual_neighbourhood = "[change, swap]";
  static constexpr std::array parameters{
      sdk::file("capacities", "Rows of bin and capacity; sheets need it"),
      sdk::file("sizes", "Rows of item and size; without it every size is 1"),
      sdk::file("sizes-by-bin", "Instead of sizes, a sheet with a size for each item and bin"),
      sdk::boolean("maximise", "Look for the highest total instead of the lowest")
          .defaults_to("false"),
      sdk::integer("instance", "Which one to take, from 1; needed only if the file holds several")
          .at_least(1)
          .at_most(1e9),
      sdk::metric_parameter,
      sdk::decimal_parameter,
      sdk::column_parameter,
      sdk::ratings_parameter};
  using Deltas = std::tuple<ChangeDeltas, SwapDeltas>;

  Allocation(sdk::Files files, const sdk::Setup& setup)
      : maximises_(setup.boolean("maximise")),
        model_(checked_model(files, setup)),
        prices_(model_, setup) {
    if (prices_.prove_infeasibility()) {
      throw sdk::BadInput(sdk::about(source_of_capacities(files, setup), 0,
                                     "the capacities cannot hold the items, even if items could be "
                                     "split between the bins that they fit into; add capacity"));
    }
    // Overfilling a bin should just stop paying: at its price, and the usual gain from one item.
    const double gain =
        model_.flows.exist() ? model_.mean_pull + model_.usual_spread : 10 * prices_.scale();
    const double weight = (gain > 0 ? gain : 1) / model_.mean_size;
    for (std::int32_t bin = 0; bin < model_.bin_count(); ++bin)
      first_weights_.push_back(std::clamp(prices_[bin] + weight, 1e-100, 1e100));
  }
  // The prices refer to the model.
  Allocation(const Allocation&) = delete;
  Allocation& operator=(const Allocation&) = delete;

  // The instance, for this library's other components.
  static const Allocation& behind(const sdk::Setup& setup) {
    const auto* instance = setup.extension<Allocation>(own_extension, own_revision);
    if (instance == nullptr) throw sdk::BadInput("it needs the bundled problem allocation");
    return *instance;
  }
  const void* extension(std::string_view wanted, std::uint32_t revision) const {
    return wanted == own_extension && revision == own_revision ? this : nullptr;
  }
  const Model& model() const { return model_; }
  const Prices& prices() const { return prices_; }

  std::int32_t size() const { return model_.item_count(); }
  std::int32_t value_count_at(std::int32_t /*item*/) const { return model_.bin_count(); }
  bool maximises() const { return maximises_; }
  const char* usual_recipe() const {
    return model_.flows.exist() ? "allocation-flows" : "allocation";
  }

  sdk::Cost evaluate(sdk::Solution bins) const { return model_.cost_of(bins); }
  sdk::Cost tolerance() const { return std::max(model_.cost_rounding, 4 * model_.load_rounding); }
  sdk::Cost cost_bound() const {
    const double bound = prices_.bound() + model_.least_flow_cost;
    return model_.cost_rounding == 0 ? std::ceil(bound) : bound;
  }

  std::int32_t constraint_groups() const { return model_.bin_count(); }
  std::span<const double> first_weights() const { return first_weights_; }

  void violations(sdk::Solution bins, sdk::ViolationSum& sum) const {
    const std::vector<double> loads = model_.loads_of(bins);
    for (std::int32_t bin = 0; bin < model_.bin_count(); ++bin) {
      const double excess = model_.excess(bin, loads[bin]);
      if (excess == 0) continue;
      sum.add_to_group(bin, excess, "bin ", model_.bins.mention(bin), " holds ", loads[bin],
                       ", which is ", excess, " over its capacity of ", model_.capacities[bin]);
    }
  }

  void complete(sdk::MutableSolution bins, sdk::Random& random, const sdk::Setup& caller) const {
    Greedy(model_, prices_, bins).complete(random, caller);
  }
  void region(sdk::Solution bins, std::int32_t centre, std::span<std::int32_t> items) const {
    find_region(model_, prices_, bins, centre, items);
  }

  sdk::SolutionNames solution_names() const { return {"item", model_.items, "bin", model_.bins}; }

  void solution_details(sdk::Solution bins, const sdk::DetailWriter& details) const {
    const std::vector<double> loads = model_.loads_of(bins);
    Grid<double> table(model_.bin_count(), 3);
    for (const std::int32_t bin : bins) ++table[bin][0];
    for (std::int32_t bin = 0; bin < model_.bin_count(); ++bin) {
      table[bin][1] = loads[bin];
      table[bin][2] = model_.capacities[bin];
    }
    details.add("loads", model_.bins.view("bin"), {"items", "load", "capacity"}, table.cells());
  }

  void draw_solution(sdk::Solution bins, const sdk::Canvas& canvas) const {
    std::vector<std::vector<std::int32_t>> contents(model_.bin_count());
    for (std::int32_t item = 0; item < size(); ++item) contents[bins[item]].push_back(item);
    for (std::int32_t bin = 0; bin < model_.bin_count(); ++bin) {
      canvas.row((model_.bins.named() ? "" : "Bin ") + model_.bins[bin]);
      double load = 0;
      for (const std::int32_t item : contents[bin]) {
        const double own = model_.sizes[item][bin];
        canvas.bar(
            load, load + own,
            {.label = model_.items[item] + "\nsize " + number_text(own),
             .entry = item,
             .style = model_.fits(item, bin, load) ? TABUSA_SHAPE_PLAIN : TABUSA_SHAPE_FAULTY});
        load += own;
      }
      // A capacity that stands for no limit would squeeze all else into the margin.
      if (model_.capacities[bin] <= 2 * model_.load_limit)
        canvas.limit(model_.capacities[bin], {"capacity " + number_text(model_.capacities[bin])});
    }
    canvas.explain(
        "The items in each bin, against the mark of its capacity. Any that overflow are red.",
        "load");
  }

 private:
  static constexpr auto own_extension = "allocation.instance";
  static constexpr std::uint32_t own_revision = 1;

  static sdk::File source_of_capacities(sdk::Files files, const sdk::Setup& setup) {
    return setup.has("capacities") ? setup.file("capacities") : files[0];
  }

  static Model checked_model(sdk::Files files, const sdk::Setup& setup) {
    Model model(read_instance(files, setup), setup.boolean("maximise"));
    require_room(model, source_of_capacities(files, setup));
    return model;
  }

  bool maximises_;
  Model model_;
  Prices prices_;
  std::vector<double> first_weights_;
};

}  // namespace tabusa::allocation
