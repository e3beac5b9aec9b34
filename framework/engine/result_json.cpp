#include "engine/result_json.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "host/details.hpp"

namespace tabusa {
namespace {

double to_microseconds(double seconds) { return std::round(seconds * 1e6) / 1e6; }

// Whole numbers are written as such, and what is not finite as null.
Json number_json(double value) {
  if (!std::isfinite(value)) return nullptr;
  if (value == std::trunc(value) && std::abs(value) <= 0x1p53)
    return static_cast<std::int64_t>(value);
  return value;
}

// Each table is a list of its rows, and a row without a name has its number.
Json details_json(const std::vector<DetailTable>& tables) {
  Json details;
  for (const DetailTable& table : tables) {
    Json& rows = details[table.name] = Json::array();
    for (const DetailTable::Row& row : table.rows) {
      Json& entry = rows.emplace_back();
      entry[table.heading] = row.name.empty() ? Json(rows.size()) : Json(row.name);
      for (std::size_t i = 0; i < table.columns.size(); ++i)
        entry[table.columns[i]] = number_json(row.values[i]);
    }
  }
  return details;
}

Json members_json(const Problem& problem, const Result& result) {
  Json members = Json::array();
  for (const MemberResult& member : result.members) {
    Json& entry = members.emplace_back();
    entry["name"] = member.name;
    entry["cost"] = cost_json(problem, member.cost);
    if (problem.constraints().exist()) entry["violation"] = number_json(member.violation);
    entry["steps"] = member.steps;
    entry["sent"] = member.sent;
    entry["adopted"] = member.adopted;
    if (member.dropped > 0) entry["dropped"] = member.dropped;
  }
  return members;
}

Json failures_json(const Result& result) {
  Json failures = Json::array();
  for (const Failure& failure : result.failures) {
    Json& entry = failures.emplace_back();
    entry["member"] = failure.member;
    entry["message"] = failure.message;
  }
  return failures;
}

double share_of(double part, double whole) {
  return whole > 0 ? std::round(part / whole * 1e6) / 1e6 : 0;
}

Json stages_json(const Result& result) {
  Json stages = Json::array();
  for (const StageResult& stage : result.stages) {
    const StageResult& whole = result.stages.front();
    Json& entry = stages.emplace_back();
    entry["path"] = stage.path;
    entry["stage"] = stage.stage;
    entry["runs"] = stage.runs;
    entry["steps"] = stage.steps;
    entry["step_share"] =
        share_of(static_cast<double>(stage.steps), static_cast<double>(whole.steps));
    entry["seconds"] = to_microseconds(stage.seconds);
    entry["time_share"] = share_of(stage.seconds, whole.seconds);
    entry["improvements"] = stage.improvements;
    Json& figures = entry["figures"] = Json::object();
    for (const Figure& figure : stage.figures) figures[figure.name] = figure.values;
  }
  return stages;
}

Json alternatives_json(const Problem& problem, const Result& result) {
  Json solutions = Json::array();
  for (const Priced& kept : result.solutions) {
    Json& entry = solutions.emplace_back(
        solution_json(problem, kept.solution, kept.score.cost, std::nullopt));
    for (const char* field : {"bound", "best_known", "gap_percent"}) entry.erase(field);
    entry["distance"] = problem.distance(result.solution, kept.solution);
  }
  return solutions;
}

}  // namespace

Json cost_json(const Problem& problem, Cost cost) { return number_json(problem.for_user(cost)); }

Json solution_json(const Problem& problem, const Solution& solution, Cost cost,
                   const std::optional<BestKnown>& best_known) {
  Json json;
  json["cost"] = cost_json(problem, cost);
  const bool exists = std::isfinite(cost);
  const double violation = exists ? problem.constraints().violation(solution) : infinity;
  json["feasible"] = violation == 0;
  json["violation"] = number_json(violation);
  json["broken_constraints"] =
      exists ? problem.constraints().broken_by(solution) : std::vector<std::string>();
  json["bound"] = cost_json(problem, problem.bound());
  json["solution"] = nullptr;
  if (exists) {
    Json numbers = Json::array();
    Json::object_t assignment;
    for (const ShownEntry& entry : problem.present(solution)) {
      numbers.push_back(entry.is_none() ? Json() : Json(entry.number));
      if (!entry.item.empty())
        assignment.emplace_back(entry.item, entry.is_none() ? Json() : Json(entry.place));
    }
    json["solution"] = std::move(numbers);
    if (!assignment.empty()) json["assignment"] = std::move(assignment);
    if (const auto tables = details_of(problem, solution); !tables.empty())
      json["details"] = details_json(tables);
  }
  json["best_known"] = cost_json(problem, best_known ? best_known->cost : infinity);
  const std::optional<double> gap = violation == 0 ? gap_percent(cost, best_known) : std::nullopt;
  json["gap_percent"] = gap ? Json(*gap) : Json();
  return json;
}

Json result_json(const Job& job, const Result& result, const std::optional<BestKnown>& best_known) {
  const Problem& problem = job.problem;
  const Json found = solution_json(problem, result.solution, result.cost, best_known);
  const bool solved = !found.at("solution").is_null();
  Json json;
  json["problem"] = problem.component().name;
  json["size"] = solved ? std::ssize(found.at("solution")) : problem.size();
  json["recipe"] = job.recipe.name;
  json["seed"] = job.seed;
  json["threads"] = job.executor.threads();
  if (job.peers != nullptr) json["ranks"] = job.peers->count();
  json["simd"] = problem.simd() != nullptr ? Json(problem.simd()) : Json();
  json.update(found);
  json["steps"] = result.steps;
  json["seconds"] = to_microseconds(result.seconds);
  json["seconds_to_best"] = solved ? Json(to_microseconds(result.seconds_to_best)) : Json();
  json["stop"] = result.stop != StopReason::failed ? Json(to_string(result.stop)) : Json();
  json["members"] = members_json(problem, result);
  json["stages"] = stages_json(result);
  if (job.keep.count > 0) json["solutions"] = alternatives_json(problem, result);
  json["failures"] = failures_json(result);
  return json;
}

std::string json_line(const Json& json) {
  return json.dump(-1, ' ', true, Json::error_handler_t::replace);
}

}  // namespace tabusa
