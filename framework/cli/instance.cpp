#include "cli/instance.hpp"

#include <fmt/core.h>

#include "cli/summary.hpp"
#include "host/rounding.hpp"

namespace tabusa::cli {

std::vector<Option> InstanceArguments::options_and(const std::vector<Option>& own) {
  std::vector<Option> options{
      {"FILE", &files, "One instance, in one file or several"},
      {"--problem NAME", &problem, "The problem (default: the one that recognises the file)"},
      {"--param KEY=VALUE", &parameters, "Set a parameter of the problem"}};
  options.insert(options.end(), own.begin(), own.end());
  return options;
}

Instance read_instance(const Catalogue& catalogue, const InstanceArguments& given,
                       const Recipe* recipe) {
  Instance instance;
  for (const std::string& name : given.files) instance.files.push_back(File::read(name));
  instance.problem =
      choose_problem(catalogue, recipe, given.problem, given.parameters, instance.files);
  return instance;
}

std::optional<std::string> misstatement(const Problem& problem, const File& file,
                                        const StoredSolution& stored) {
  const Cost cost = problem.true_score(stored.solution).cost;
  if (!stored.stated_cost || is_same_cost(*stored.stated_cost, cost, problem.tolerance()))
    return std::nullopt;
  return fmt::format("{}: it states the cost {}, but its solution costs {}{}{}", file.name(),
                     cost_text(problem, *stored.stated_cost), cost_text(problem, cost),
                     stored.remark.empty() ? "" : ". ", stored.remark);
}

}  // namespace tabusa::cli
