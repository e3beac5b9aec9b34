#include <spdlog/spdlog.h>

#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/instance.hpp"
#include "cli/outputs.hpp"
#include "cli/summary.hpp"
#include "engine/result_json.hpp"

namespace tabusa::cli {
namespace {

struct EvalArguments {
  InstanceArguments instance;
  std::string solution;
  OutputPaths outputs;
  bool json = false;
};

int eval(Session& session, const EvalArguments& given) {
  const Instance instance = read_instance(session.catalogue(), given.instance.request(), nullptr);
  const File file = File::read(given.solution);
  given.outputs.check(paths_of(instance, session.registry()), given.solution);
  const Problem problem(instance.problem, instance.files);
  given.outputs.require_drawing(problem);
  const StoredSolution stored = problem.read_solution(file);
  const Cost cost = problem.true_score(stored.solution).cost;
  const auto best_known = find_best_known(problem, instance.files.front().name());
  const bool shown = given.outputs.show({instance.files, problem, stored.solution, best_known});

  if (given.json) {
    Json json = solution_json(problem, stored.solution, cost, best_known);
    json["stated_cost"] = cost_json(problem, stored.stated_cost.value_or(infinity));
    print(json_line(json) + "\n");
  } else {
    print(Summary{instance.files, problem, best_known}.of_solution(stored.solution, cost));
  }
  const auto fault = misstatement(problem, file, stored);
  if (fault) spdlog::error("{}", *fault);
  if (!shown) return exit_failed;
  if (problem.constraints().violation(stored.solution) > 0) return exit_infeasible;
  return fault ? exit_failed : exit_done;
}

}  // namespace

Command eval_command() {
  const auto given = std::make_shared<EvalArguments>();
  return {
      "eval", "Work out the cost of a solution, and check the cost that its file states",
      given->instance.options_and({{"--solution FILE", &given->solution, "The solution (required)"},
                                   given->outputs.report_option(),
                                   given->outputs.picture_option(),
                                   {"--json", &given->json, "Print one JSON object"}}),
      [given](Session& session) { return eval(session, *given); }};
}

}  // namespace tabusa::cli
