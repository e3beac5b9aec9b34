#include "experiment/tables.hpp"

#include <fmt/core.h>

#include "experiment/text.hpp"
#include "formats/writing.hpp"

namespace tabusa::experiment {
namespace {

using formats::csv_text;

constexpr auto absent = "-";

std::string gap_cell(const std::optional<Spread>& gap, double Spread::*figure) {
  return gap ? gap_text((*gap).*figure) : absent;
}

std::string cost_text(Cost cost) { return fmt::format("{:.15g}", cost); }

std::string optional_cost_text(std::optional<Cost> cost) {
  return cost ? cost_text(*cost) : absent;
}

std::string csv_number(std::optional<Cost> cost) { return cost ? fmt::format("{}", *cost) : ""; }

// Over the compared instances that have a gap; the printed mean if the source lacks any of them.
std::string published_mean(const Scores& scores, const Comparison& comparison,
                           const Published& source) {
  std::vector<double> gaps;
  for (const Block& block : comparison.blocks) {
    if (scores.reference(block.instance) == 0) continue;
    const auto gap = source.gaps.find(scores.manifest().instances[block.instance].name);
    if (gap == source.gaps.end()) return source.mean ? gap_text(*source.mean) : absent;
    gaps.push_back(gap->second);
  }
  return gaps.empty() ? absent : gap_text(mean(gaps));
}

template <class Visit>
void for_each_summary(const Scores& scores, const Visit& visit) {
  const Manifest& manifest = scores.manifest();
  for (std::size_t instance = 0; instance < manifest.instances.size(); ++instance) {
    for (std::size_t recipe = 0; recipe < manifest.recipes.size(); ++recipe) {
      const Runs& runs = scores.runs(instance, recipe);
      if (!runs.empty()) visit(instance, manifest.recipes[recipe], scores.summarise(runs));
    }
  }
}

}  // namespace

std::string gap_heading(const Scores& scores) {
  return scores.gaps_are_relative() ? "gap %" : "gap";
}

Table standings_table(const Scores& scores, const Comparison& comparison) {
  const std::string gap = gap_heading(scores);
  Table table{
      {"recipe", "limit", "mean " + gap, "best " + gap, "sd", "hits", "time to best", "mean rank"},
      2};
  if (scores.has_infeasible_runs()) table.header.emplace_back("feasible");
  if (comparison.blocks.empty()) return table;
  for (const std::size_t place : comparison.standings()) {
    const Contender& contender = comparison.contenders[place];
    table.rows.push_back({contender.name, scores.manifest().recipes[contender.recipe].limit,
                          gap_cell(contender.gap, &Spread::mean),
                          gap_cell(contender.gap, &Spread::best),
                          gap_cell(contender.gap, &Spread::deviation),
                          fmt::format("{}/{}", contender.hits, contender.runs),
                          duration_text(contender.mean_seconds_to_best),
                          fmt::format("{:.2f}", contender.mean_rank)});
    if (scores.has_infeasible_runs())
      table.rows.back().push_back(fmt::format("{}/{}", contender.feasible, contender.runs));
  }
  for (const Published& source : scores.manifest().published) {
    table.rows.push_back({source.name, "published", published_mean(scores, comparison, source)});
    table.rows.back().resize(table.header.size());
  }
  return table;
}

Table duels_table(const Comparison& comparison) {
  Table table{{"ahead", "behind", "finding", "wins", "ties", "losses", "W", "p", "p after Holm"},
              3};
  for (const Duel& duel : comparison.duels) {
    table.rows.push_back(
        {comparison.contenders[duel.ahead].name, comparison.contenders[duel.behind].name,
         duel.is_decided() ? "better" : "can't tell", std::to_string(duel.wins),
         std::to_string(duel.ties), std::to_string(duel.losses),
         cost_text(duel.test.negative_ranks), p_text(duel.test.p), p_text(duel.adjusted_p)});
  }
  return table;
}

Table summary_table(const Scores& scores) {
  const std::string gap = gap_heading(scores);
  Table table{{"instance", "recipe", "best known", "best cost", "best " + gap, "mean " + gap, "sd",
               "hits", "time to best"},
              2};
  if (scores.has_infeasible_runs())
    table.header.insert(table.header.end(), {"feasible", "mean violation"});
  for_each_summary(scores, [&](std::size_t i, const RecipeEntry& recipe, const Summary& summary) {
    const InstanceEntry& instance = scores.manifest().instances[i];
    table.rows.push_back(
        {instance.name, recipe.name, optional_cost_text(instance.best_known),
         optional_cost_text(summary.best_cost), gap_cell(summary.gap, &Spread::best),
         gap_cell(summary.gap, &Spread::mean), gap_cell(summary.gap, &Spread::deviation),
         fmt::format("{}/{}", summary.hits, summary.runs),
         duration_text(summary.mean_seconds_to_best)});
    if (!scores.has_infeasible_runs()) return;
    table.rows.back().push_back(fmt::format("{}/{}", summary.feasible, summary.runs));
    table.rows.back().push_back(fmt::format("{:.4g}", summary.mean_violation));
  });
  return table;
}

std::string summary_csv(const Scores& scores) {
  std::string csv =
      "instance,recipe,size,runs,best_known,reference,best_cost,mean_cost,best_gap_percent,"
      "mean_gap_percent,worst_gap_percent,sd_gap_percent,hits,mean_seconds_to_best,mean_seconds,"
      "mean_steps,feasible_runs,mean_violation\n";
  for_each_summary(scores, [&](std::size_t i, const RecipeEntry& recipe, const Summary& summary) {
    const InstanceEntry& instance = scores.manifest().instances[i];
    const std::optional<Spread>& gap = summary.gap;
    const std::string gaps = gap && scores.gaps_are_relative()
                                 ? fmt::format("{:.9g},{:.9g},{:.9g},{:.9g}", gap->best, gap->mean,
                                               gap->worst, gap->deviation)
                                 : ",,,";
    csv += fmt::format(
        "{},{},{},{},{},{},{},{},{},{},{:.6f},{:.6f},{},{},{}\n", csv_text(instance.name),
        csv_text(recipe.name), instance.size, summary.runs, csv_number(instance.best_known),
        instance.best_known || scores.best_run(i) != nullptr ? csv_number(scores.reference(i)) : "",
        csv_number(summary.best_cost), csv_number(summary.mean_cost), gaps, summary.hits,
        summary.mean_seconds_to_best, summary.mean_seconds, summary.mean_steps, summary.feasible,
        summary.mean_violation);
  });
  return csv;
}

}  // namespace tabusa::experiment
