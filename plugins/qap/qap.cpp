#include "qap/qap.hpp"

#include "qap/instances/qaplib.hpp"
#include "qap/instances/spreadsheets.hpp"
#include "qap/objective.hpp"

namespace tabusa::qap {

std::int32_t Qap::recognise(sdk::Files files) {
  if (files.size() > 1) return files.size() <= 3 ? TABUSA_LIKELY_MINE : TABUSA_PERHAPS_MINE;
  try {
    return fits_qaplib(Source(files.front())) ? TABUSA_LIKELY_MINE : TABUSA_PERHAPS_MINE;
  } catch (const sdk::BadInput&) {
    // If no other problem wants the file, loading it will say what is wrong.
    return TABUSA_PERHAPS_MINE;
  }
}

Qap::Qap(sdk::Files files, const sdk::Setup& setup) : LayoutProblem(setup) {
  std::vector<Source> sources;
  for (const sdk::File& file : files) sources.emplace_back(file, setup);
  const Source& first = sources.front();
  const Metric metric = setup.text("metric") == "euclidean" ? Metric::euclidean : Metric::manhattan;
  Instance instance = files.size() == 1 ? read_qaplib(first) : read_spreadsheets(sources, metric);
  const Site& site = lay_out(std::move(instance.facilities), std::move(instance.locations));
  Objective whole{std::move(instance.flow), std::move(instance.distance),
                  std::move(instance.linear)};
  kernel_ =
      make_kernel(searched_objective(std::move(whole), site, maximises(), first), setup.simd_cap());
}

}  // namespace tabusa::qap
