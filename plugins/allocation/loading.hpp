// Chooses the reader, and refuses instances whose items plainly cannot fit.
#pragma once

#include "allocation/model.hpp"
#include "allocation/or_library.hpp"
#include "allocation/sheets.hpp"

namespace tabusa::allocation {

// Sheets come with capacities, and OR-Library's files have their own.
inline Instance read_instance(std::span<const sdk::File> files, const sdk::Setup& setup) {
  std::vector<sdk::File> sheets = sdk::sheets_of(files, setup);
  const bool is_plain_file = files.size() == 1 && sdk::format_of(files[0]) != "workbook";
  if (!setup.has("capacities")) {
    if (is_plain_file && !setup.has("sizes") && !setup.has("sizes-by-bin")) {
      const std::int64_t wanted = setup.has("instance") ? setup.integer("instance") : 0;
      return OrLibraryFile(files[0], setup).read(wanted);
    }
    throw sdk::BadInput(sdk::about(files[0], 0,
                                   "the bins need capacities; add --param capacities=FILE, where "
                                   "FILE has rows of bin and capacity"));
  }
  if (is_plain_file && OrLibraryFile(files[0], setup).is_unmistakable()) {
    throw sdk::BadInput(sdk::about(files[0], 0,
                                   "an OR-Library file has its own sizes and capacities; leave "
                                   "those parameters out"));
  }
  if (setup.has("instance")) {
    throw sdk::BadInput(sdk::about(
        files[0], 0, "only OR-Library files hold several instances; leave out instance"));
  }
  // A workbook may hold the sizes and the capacities beside the rest.
  for (const char* parameter : {"sizes", "sizes-by-bin", "capacities"}) {
    std::erase_if(sheets, [&](const sdk::File& sheet) {
      return !is_plain_file && sheets.size() > 1 && sheet.name == setup.file(parameter).name;
    });
  }
  if (files.size() == 1 && sheets.size() > 1) {
    setup.inform("the flows are " + std::string(sheets[0].name) + ", and the distances " +
                 std::string(sheets[1].name));
  }
  return SheetReader(setup).read(sheets);
}

// `source` is the file that has the capacities.
inline void require_room(const Model& model, const sdk::File& source) {
  const auto refuse = [&](const std::string& fault) {
    throw sdk::BadInput(sdk::about(source, 0, fault));
  };
  if (!(model.cost_limit < 1e100 && model.load_limit < 1e100))
    refuse("the costs or the sizes add up to more than 1e100; use larger units");
  double needed = 0;
  bool sizes_vary = false;
  for (std::int32_t item = 0; item < model.item_count(); ++item) {
    const std::span<const double> sizes = model.sizes[item];
    double least = sdk::infinity;
    std::int32_t closest = 0;
    for (std::int32_t bin = 0; bin < model.bin_count(); ++bin) {
      if (model.fits(item, bin)) least = std::min(least, sizes[bin]);
      if (sizes[bin] - model.capacities[bin] < sizes[closest] - model.capacities[closest])
        closest = bin;
      sizes_vary = sizes_vary || sizes[bin] != sizes[0];
    }
    if (least == sdk::infinity) {
      refuse("item " + model.items.mention(item) + " fits into no bin; it comes closest in bin " +
             model.bins.mention(closest) + ", where its size is " + number_text(sizes[closest]) +
             " and the capacity " + number_text(model.capacities[closest]));
    }
    needed += least;
  }
  const double held = std::accumulate(model.capacities.begin(), model.capacities.end(), 0.0);
  if (needed - held > model.bin_count() * model.load_rounding) {
    refuse("the capacities add up to " + number_text(held) + ", but the " +
           std::to_string(model.item_count()) + " items need " + (sizes_vary ? "at least " : "") +
           number_text(needed) + "; add " + number_text(needed - held) +
           " or more, or leave items out");
  }
}

}  // namespace tabusa::allocation
