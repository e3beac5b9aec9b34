#include "cli/findings.hpp"

#include <spdlog/spdlog.h>

#include "cli/command.hpp"
#include "cli/prose.hpp"
#include "experiment/report/report.hpp"
#include "experiment/store.hpp"
#include "experiment/verdict.hpp"

namespace tabusa::cli {
namespace {

using namespace experiment;

// A longer table would fill many screens; summary.csv has it.
constexpr std::size_t most_rows = 100;

std::string comparison_text(const Scores& scores, const Comparison& comparison) {
  const Verdict verdict = verdict_of(scores, comparison);
  std::string text = comparison.group.empty() ? "" : "At " + printable(comparison.group) + "\n";
  if (!comparison.blocks.empty()) text += table_text(standings_table(scores, comparison)) + "\n";
  text += emphasised(paragraph("", verdict.headline));
  if (!verdict.evidence.empty()) text += paragraph("", verdict.evidence + " " + verdict.basis);
  for (const std::string& caution : verdict.cautions) text += paragraph("", caution);
  return text + "\n";
}

}  // namespace

std::vector<InstanceChoice> instances_from(const std::vector<std::string>& arguments) {
  std::vector<InstanceChoice> instances;
  for (const std::string& argument : arguments) {
    for (InstanceChoice& found : find_instances(argument, {}))
      instances.push_back(std::move(found));
  }
  return instances;
}

std::string table_text(const Table& table) {
  std::vector<std::vector<std::string>> rows{table.header};
  rows.insert(rows.end(), table.rows.begin(), table.rows.end());
  for (auto& row : rows) std::ranges::transform(row, row.begin(), printable);
  std::string text;
  for (const std::string& line : in_columns(rows, table.name_columns)) text += line + "\n";
  return text;
}

int present_results(const std::filesystem::path& results, const FolderLock& out) {
  const Results stored = read_results(results);
  const Scores scores(stored);
  const std::vector<Comparison> comparisons = compare(scores);
  write_report(out, scores, comparisons);

  const Table summary = summary_table(scores);
  std::string text;
  if (!summary.rows.empty() && summary.rows.size() <= most_rows) text = table_text(summary) + "\n";
  for (const Comparison& comparison : comparisons) text += comparison_text(scores, comparison);
  for (const std::string& note : notes_on(scores)) text += paragraph("", note) + "\n";
  print(text + fmt::format("Report   {}\nSummary  {}\n",
                           printable((out.folder() / "report.html").string()),
                           printable((out.folder() / "summary.csv").string())));
  const std::vector<std::string> errors = errors_in(scores);
  for (const std::string& error : errors) spdlog::error("{}", error);
  return errors.empty() ? exit_done : exit_failed;
}

}  // namespace tabusa::cli
