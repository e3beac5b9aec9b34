#include "cli/summary.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "cli/prose.hpp"
#include "cli/terminal.hpp"
#include "host/details.hpp"
#include "host/wording.hpp"
#include "pages/answer.hpp"
#include "pages/history.hpp"

namespace tabusa::cli {
namespace {

constexpr std::size_t label_width = 12;
constexpr std::size_t page_width = 80;

// The lines line up under the first, beside the label.
std::string labelled(std::string_view label, const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines)
    text += fmt::format("{:<{}}{}\n", text.empty() ? label : "", label_width, line);
  return text;
}

std::string score_text(const Problem& problem, const Score& score) {
  std::string cost = cost_text(problem, score.cost);
  if (!score.exists() || score.is_feasible()) return cost;
  return fmt::format("{} (infeasible, violation {:.12g})", cost, score.violation);
}

std::string gap_text(double percent) {
  // Only a gap of exactly 0 may look like none.
  if (percent != 0 && std::abs(percent) < 0.01) return fmt::format("gap {:.2g}%", percent);
  return fmt::format("gap {:.2f}%", percent);
}

std::string instance_line(const Summary& summary, std::size_t size) {
  std::string names;
  for (const File& file : summary.files) names += printable(file.name()) + " ";
  return labelled("Instance", {fmt::format("{}({}, size {}{})", names,
                                           printable(summary.problem.component().name), size,
                                           summary.problem.maximises() ? ", maximising" : "")});
}

std::string recipe_line(const Job& job) {
  std::string text = fmt::format("{}, seed {}, {}", printable(job.recipe.name), job.seed,
                                 counted(job.executor.threads(), "thread"));
  if (job.peers != nullptr) text += ", " + counted(job.peers->count(), "rank");
  if (job.problem.simd() != nullptr) text += ", " + printable(job.problem.simd());
  return labelled("Recipe", {text});
}

std::string solution_lines(const std::vector<ShownEntry>& entries) {
  std::vector<std::vector<std::string>> pairs;
  std::vector<std::string> lines;
  for (const ShownEntry& entry : entries) {
    if (!entry.item.empty()) pairs.push_back({printable(entry.item), printable(entry.place)});
    const std::string number = std::to_string(entry.number);
    if (lines.empty() || label_width + lines.back().size() + number.size() >= page_width) {
      lines.push_back(number);
    } else {
      lines.back() += " " + number;
    }
  }
  return pairs.empty() ? labelled("Solution", lines) : labelled("Assignment", in_columns(pairs, 2));
}

std::string detail_lines(const Problem& problem, const Solution& solution) {
  std::string text;
  for (const DetailTable& table : details_of(problem, solution)) {
    std::vector<std::vector<std::string>> rows{{printable(table.heading)}};
    for (const std::string& column : table.columns) rows[0].push_back(printable(column));
    for (const DetailTable::Row& row : table.rows) {
      rows.push_back({row.name.empty() ? std::to_string(rows.size()) : printable(row.name)});
      for (const double value : row.values)
        rows.back().push_back(std::isnan(value) ? "" : fmt::format("{:.12g}", value));
    }
    std::string label = printable(table.name) + " ";
    if (label[0] >= 'a' && label[0] <= 'z') label[0] = static_cast<char>(label[0] - 'a' + 'A');
    text += labelled(label, in_columns(rows, 1));
  }
  return text;
}

std::string member_lines(const Problem& problem, const std::vector<MemberResult>& members) {
  const bool shared = std::ranges::any_of(members, &MemberResult::sent);
  std::vector<std::vector<std::string>> rows{{"name", "cost", "steps", "sent", "adopted", ""}};
  for (const MemberResult& member : members) {
    rows.push_back(
        {printable(member.name), score_text(problem, {member.cost, member.violation}),
         with_commas(member.steps), with_commas(member.sent), with_commas(member.adopted),
         member.dropped > 0 ? fmt::format("dropped after round {}", member.dropped) : ""});
  }
  const bool raced = std::ranges::any_of(members, &MemberResult::dropped);
  for (auto& row : rows) row.resize(raced ? 6 : shared ? 5 : 3);
  return labelled("Members", in_columns(rows, 1));
}

// Those after the best.
std::string alternative_lines(const Problem& problem, const Result& result) {
  std::string text;
  for (std::size_t index = 1; index < result.solutions.size(); ++index) {
    const Priced& other = result.solutions[index];
    text += labelled(fmt::format("Number {}", index + 1),
                     {fmt::format("cost {}, at a distance of {} from the best",
                                  score_text(problem, other.score),
                                  problem.distance(result.solution, other.solution))}) +
            solution_lines(problem.present(other.solution)) + "\n";
  }
  return text;
}

std::string failure_lines(const std::vector<Failure>& failures) {
  std::vector<std::string> lines;
  lines.reserve(failures.size());
  for (const Failure& failure : failures)
    lines.push_back(printable(failure.member + ": " + failure.message));
  return labelled("Failed", lines);
}

std::string stop_line(const Job& job, const Result& result) {
  // In the order of StopReason.
  constexpr std::array reasons{"at the time limit",
                               "at the step limit",
                               "on stalling",
                               "at the target",
                               "with nothing left to try",
                               "on being interrupted",
                               "on a failure",
                               "at the bound, so this is optimal"};
  std::vector lines{fmt::format("{}, after {:.2f} s and {}",
                                reasons.at(static_cast<std::size_t>(result.stop)), result.seconds,
                                counted(result.steps, "step"))};
  if (job.may_end_early && result.stop == StopReason::stall)
    lines.emplace_back("More time is unlikely to help. To search longer, add --time 10s");
  return labelled("Stopped", lines);
}

std::string broken_lines(const Problem& problem, const Solution& solution) {
  constexpr std::size_t most = 20;
  std::vector<std::string> lines = problem.constraints().broken_by(solution);
  if (const std::size_t count = lines.size(); count > most) {
    lines.resize(most);
    lines.push_back(fmt::format("and {} more, which --json lists",
                                with_commas(static_cast<std::int64_t>(count - most))));
  }
  for (std::string& line : lines) line = printable(line);
  return labelled("Broken", lines);
}

std::string cost_lines(const Summary& summary, const Score& score, const std::string& remark) {
  const Cost cost = score.cost;
  std::string text = labelled("Cost", {emphasised(score_text(summary.problem, score)) + remark});
  if (summary.problem.bound() != -infinity)
    text += labelled("Bound", {cost_text(summary.problem, summary.problem.bound())});
  if (const auto& known = summary.best_known) {
    const std::optional<double> gap = score.is_feasible() ? gap_percent(cost, known) : std::nullopt;
    text += labelled("Best known",
                     {cost_text(summary.problem, known->cost) +
                      (known->optimal ? " (optimal)" : "") + (gap ? ", " + gap_text(*gap) : "")});
  }
  return text;
}

}  // namespace

std::string stage_table(const Result& result) {
  const pages::Table table = pages::stage_table(result, "  ");
  std::vector<std::vector<std::string>> rows{table.header};
  rows.insert(rows.end(), table.rows.begin(), table.rows.end());
  for (std::vector<std::string>& row : rows) row[0] = printable(row[0]);
  std::string figures;
  for (const StageResult& stage : result.stages) {
    for (const Figure& figure : stage.figures) {
      figures += "\n  " + printable(stage.path + ": " + figure.name);
      for (const double value : figure.values) figures += fmt::format(" {:.4g}", value);
    }
  }
  std::string text;
  for (const std::string& line : in_columns(rows, 1)) text += (text.empty() ? "  " : "\n  ") + line;
  return text + figures;
}

std::string Summary::of_solution(const Solution& solution, Cost cost) const {
  const std::vector<ShownEntry> entries = problem.present(solution);
  const Score score{cost, problem.constraints().violation(solution)};
  return (score.is_feasible() ? "" : emphasised("This solution is not feasible.") + "\n\n") +
         instance_line(*this, entries.size()) + solution_lines(entries) +
         detail_lines(problem, solution) + broken_lines(problem, solution) +
         cost_lines(*this, score, "");
}

// The cost comes last, where a long solution cannot push it off the screen.
std::string Summary::of_result(const Job& job, const Result& result) const {
  const bool solved = std::isfinite(result.cost);
  const auto entries = solved ? problem.present(result.solution) : std::vector<ShownEntry>();
  const bool is_infeasible = solved && !result.score().is_feasible();
  std::string text;
  if (is_infeasible)
    text = emphasised("No feasible solution was found.") + " This one comes closest.\n\n";
  text += instance_line(*this, solved ? entries.size() : problem.size());
  text += recipe_line(job) + "\n";
  if (!entries.empty()) text += solution_lines(entries) + "\n";
  if (const std::string details = solved ? detail_lines(problem, result.solution) : "";
      !details.empty()) {
    text += details + "\n";
  }
  if (is_infeasible) text += broken_lines(problem, result.solution) + "\n";
  text += alternative_lines(problem, result);
  if (result.members.size() > 1) text += member_lines(problem, result.members) + "\n";
  text += failure_lines(result.failures) + stop_line(job, result);
  if (const auto saving = pages::saving_text(job, result)) text += labelled("Saving", {*saving});
  return text +
         cost_lines(*this, result.score(),
                    solved ? fmt::format(", found after {:.2f} s", result.seconds_to_best) : "");
}

std::string Summary::of_progress(const Progress& progress) const {
  const std::optional<double> gap =
      progress.score.is_feasible() ? gap_percent(progress.score.cost, best_known) : std::nullopt;
  return fmt::format("{:.1f} s   best {}{}   {}", progress.seconds,
                     score_text(problem, progress.score), gap ? "   " + gap_text(*gap) : "",
                     counted(progress.steps, "step"));
}

}  // namespace tabusa::cli
