#include "qap/layout_problem.hpp"

#include "qap/solutions/placements.hpp"
#include "qap/solutions/sln.hpp"

namespace tabusa::qap {

void LayoutProblem::lay_out(Names facilities, Names locations, Bans bans, const Source& origin) {
  Layout pins(facilities.size(), nowhere);
  if (setup_.has("fixed")) {
    pins = read_pins(Source(setup_.file("fixed"), setup_), facilities, locations);
  }
  site_ = Site(std::move(facilities), std::move(locations), std::move(pins));

  const bool has_file = setup_.has("forbidden");
  const Source source = has_file ? Source(setup_.file("forbidden"), setup_) : origin;
  if (has_file) read_bans(source, site_, bans);
  if (const auto obstacle = bans.obstacle(site_))
    source.fail(0, "no layout is allowed: {}", *obstacle);
  bans_ = std::move(bans);
}

void LayoutProblem::violations(sdk::Solution solution, sdk::ViolationSum& sum) const {
  for (std::size_t i = 0; i < solution.size(); ++i) {
    const std::int32_t facility = site_.free_facilities()[i];
    const std::int32_t location = site_.free_locations()[solution[i]];
    if (!bans_.has(facility, location)) continue;
    sum.add(1, "facility ", site_.facilities().mention(facility), " is at location ",
            site_.locations().mention(location), ", from which it is barred");
  }
}

sdk::Stated LayoutProblem::read_solution(const sdk::File& file,
                                         sdk::MutableSolution solution) const {
  const Source source(file, setup_);
  const StatedLayout found = holds_placements(source, site_)
                                 ? StatedLayout{read_placements(source, site_)}
                                 : read_sln(source, site_);
  if (const auto facility = site_.broken_pin(found.layout)) {
    source.fail(0, "facility {} is at location {}, but {} pins it to {}",
                site_.facilities().mention(*facility),
                site_.locations().mention(found.layout[*facility]), setup_.file("fixed").name,
                site_.locations().mention(site_.pins()[*facility]));
  }
  std::ranges::copy(site_.solution_of(found.layout), solution.begin());
  if (!found.cost) return {};
  const sdk::Cost stated = signed_for_user(*found.cost);
  if (std::abs(cost_for_files(solution) - stated) <= tolerance()) return {stated};
  return {stated, explain_mismatch(found.layout, stated)};
}

std::string LayoutProblem::explain_mismatch(const Layout& layout, sdk::Cost stated) const {
  if (std::ssize(layout) < site_.locations().size()) return "";
  Layout inverse(layout.size());
  for (std::int32_t facility = 0; facility < std::ssize(layout); ++facility) {
    inverse[layout[facility]] = facility;
  }
  if (site_.broken_pin(inverse)) return "";
  const sdk::Cost cost = cost_for_files(site_.solution_of(inverse));
  if (std::abs(cost - stated) > tolerance()) {
    return fmt::format("Neither the permutation nor its inverse, at {}, has the stated cost.",
                       signed_for_user(cost));
  }
  return "The stated cost is that of the inverse permutation: the file lists the facility at each "
         "location, not the location of each facility.";
}

std::string LayoutProblem::write_solution(sdk::Solution solution, sdk::Cost cost,
                                          std::string_view /*file_name*/) const {
  return write_sln(site_.layout_of(solution), signed_for_user(cost));
}

void LayoutProblem::present(sdk::Solution solution, const sdk::Presenter& presenter) const {
  const Layout layout = site_.layout_of(solution);
  const bool named = site_.facilities().named() || site_.locations().named();
  for (std::int32_t facility = 0; facility < std::ssize(layout); ++facility) {
    const std::int32_t location = layout[facility];
    if (named) {
      presenter.entry(location + 1, site_.facilities()[facility], site_.locations()[location]);
    } else {
      presenter.entry(location + 1);
    }
  }
}

}  // namespace tabusa::qap
