#include "qap/qap.hpp"

#include <cmath>

#include "qap/instances/qaplib.hpp"
#include "qap/instances/spreadsheets.hpp"
#include "qap/objective.hpp"
#include "qap/picture.hpp"

namespace tabusa::qap {
namespace {

bool sheet_is_called(const sdk::File& sheet, std::string_view word) {
  std::string name(sheet.name.substr(sheet.name.rfind('#') + 1));
  for (char& letter : name) letter = static_cast<char>(letter | 0x20);
  return name.find(word) != std::string::npos;
}

// The files, or the sheets of one workbook: flows first.
std::vector<Source> sources_of(sdk::Files files, const sdk::Setup& setup) {
  std::vector<sdk::File> parts = sdk::sheets_of(files, setup);
  if (parts.size() > files.size() && parts.size() <= 3 && !setup.has("grid")) {
    if (sheet_is_called(parts[0], "distance") && sheet_is_called(parts[1], "flow")) {
      std::swap(parts[0], parts[1]);
    }
    setup.inform(fmt::format("the flows are {}, the distances {}{}{}", parts[0].name, parts[1].name,
                             parts.size() > 2 ? ", the linear costs " : "",
                             parts.size() > 2 ? parts[2].name : ""));
  }
  if (parts.size() == 1 && !setup.has("grid") && sdk::format_of(parts[0]) == "workbook" &&
      claim_as_qaplib(parts[0]) < TABUSA_LIKELY_MINE) {
    Source(parts[0], setup)
        .fail(0,
              "this is one sheet, but qap needs two, the flows and the distances; if it is for "
              "another problem, name that with --problem");
  }
  std::vector<Source> sources;
  sources.reserve(parts.size());
  for (const sdk::File& part : parts) sources.emplace_back(part, setup);
  return sources;
}

Instance read_instance(std::span<const Source> sources) {
  const bool is_qaplib = sources.size() == 1 && !sources[0].setup().has("grid");
  return is_qaplib ? read_qaplib(sources[0]) : read_spreadsheets(sources);
}

// Turns the infinite linear costs into bans.
Bans take_bans(Instance& instance) {
  Bans bans(instance.locations.size());
  for (std::int32_t facility = 0; facility < instance.linear.size(); ++facility) {
    for (std::int32_t location = 0; location < instance.linear.size(); ++location) {
      double& cost = instance.linear(facility, location);
      if (!std::isinf(cost)) continue;
      bans.add(facility, location);
      cost = 0;
    }
  }
  return bans;
}

}  // namespace

std::int32_t Qap::recognise(sdk::Files files) {
  if (files.size() > 1) return files.size() <= 3 ? TABUSA_LIKELY_MINE : TABUSA_PERHAPS_MINE;
  return sdk::format_of(files[0]) == "workbook" ? TABUSA_PERHAPS_MINE : claim_as_qaplib(files[0]);
}

Qap::Qap(sdk::Files files, const sdk::Setup& setup) : LayoutProblem(setup) {
  const std::vector<Source> sources = sources_of(files, setup);
  const Source& first = sources.front();
  Instance instance = read_instance(sources);
  Bans infinite = take_bans(instance);
  std::optional<SparseInstance> sparse = take_if_sparse(instance, maximises());
  if (!sparse) make_dense(instance);
  lay_out(std::move(instance.facilities), std::move(instance.locations), std::move(infinite),
          sources.back());
  if (sparse) {
    sparse->range.check(first);
    sparse_ =
        &adopt(network_of(site(), std::move(sparse->flows), std::move(sparse->distances), bans()),
               sparse->range, setup);
    capping_ = sparse_->capping();
    return;
  }
  Objective whole{std::move(instance.flow), std::move(instance.distance),
                  std::move(instance.linear)};
  SearchedObjective searched =
      searched_objective(std::move(whole), site(), bans(), maximises(), first);
  capping_ = searched.capping;
  uncapped_ = std::move(searched.uncapped);
  adopt(std::move(searched.objective), site(), bans(), maximises(), setup);
}

// The kernels keep neither the coordinates nor the flows as they were given, so it reads them
// again.
void Qap::draw_solution(sdk::Solution solution, const sdk::Canvas& canvas) const {
  const std::vector<sdk::File> files = canvas.files();
  const sdk::Setup setup = canvas.quiet_setup();
  draw_layout(read_instance(sources_of(files, setup)), site(), site().layout_of(solution),
              maximises(), canvas);
}

sdk::Cost Qap::true_cost(sdk::Solution solution) const {
  if (sparse_ != nullptr) return sparse_->true_cost(solution);
  return cost_of(uncapped_, site().layout_of(solution));
}

}  // namespace tabusa::qap
