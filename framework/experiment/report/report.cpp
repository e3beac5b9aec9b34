#include "experiment/report/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "experiment/generated_files.hpp"
#include "experiment/report/charts.hpp"
#include "experiment/tables.hpp"
#include "experiment/text.hpp"
#include "experiment/verdict.hpp"
#include "host/wording.hpp"
#include "pages/chart.hpp"

namespace tabusa::experiment {
namespace {

using namespace pages;

constexpr auto summary_name = "summary.csv";
constexpr auto page_name = "report.html";

// Longer tables start collapsed.
constexpr std::size_t short_table = 30;

std::string verdict_html(const Scores& scores, const Comparison& comparison, std::size_t number) {
  const Verdict verdict = verdict_of(scores, comparison);
  std::string html = verdict.is_decided ? R"(<section class="card verdict decided">)"
                                        : R"(<section class="card verdict">)";
  if (!comparison.group.empty())
    html += fmt::format(R"(<a href="#part-{}">At {}</a>)", number, escaped(comparison.group));
  html += paragraph("headline", verdict.headline) + paragraph("evidence", verdict.evidence) +
          paragraph("quiet", verdict.basis);
  for (const std::string& caution : verdict.cautions) html += paragraph("caution", caution);
  return html + "</section>\n";
}

std::string standings_html(const Scores& scores, const Comparison& comparison) {
  std::vector<Look> looks;
  for (const std::size_t place : comparison.standings()) looks.push_back(recipe_look(place));
  std::string caption = fmt::format(
      "Means over {}. The gap is the distance from the best known value; best and sd are over an "
      "instance's seeds, and a hit is a run that reaches that value.",
      counted(comparison.blocks.size(), "instance"));
  for (const Published& source : scores.manifest().published) {
    looks.push_back(published_look(looks.size() - comparison.contenders.size()));
    if (!source.source.empty()) caption += fmt::format(" {}: {}.", source.name, source.source);
  }
  return "<section class=\"card\"><h3>Standings</h3>\n" +
         table_html(standings_table(scores, comparison), looks) + paragraph("quiet", caption) +
         "</section>\n";
}

std::string tests_html(const Comparison& comparison) {
  if (comparison.duels.empty()) return "";
  std::string html;
  if (const auto& friedman = comparison.friedman) {
    html = paragraph(
        "friedman",
        fmt::format("Friedman test of the mean ranks: χ² = {:.2f} with {} degrees of "
                    "freedom, p = {}.",
                    friedman->statistic, comparison.contenders.size() - 1, p_text(friedman->p)));
  }
  html +=
      table_html(duels_table(comparison)) +
      paragraph("quiet", fmt::format("Two-sided Wilcoxon signed-rank tests on the gaps of {}. "
                                     "Ties are dropped, and W is the smaller sum of ranks.",
                                     counted(comparison.observations,
                                             comparison.by_instance ? "instance" : "paired run")));
  return collapsible("Tests", comparison.duels.size() <= short_table, html);
}

std::string summary_html(const Summary& summary) {
  if (!summary.mean_cost) return "infeasible";
  std::string html = summary.gap
                         ? fmt::format("{} <small>({})</small>", gap_text(summary.gap->mean),
                                       gap_text(summary.gap->best))
                         : fmt::format("<small>cost</small> {:.6g}", *summary.mean_cost);
  if (summary.feasible < summary.runs)
    html += fmt::format(" <small>{}/{} feasible</small>", summary.feasible, summary.runs);
  return html;
}

std::string instance_row(const Scores& scores, const Block& block) {
  const InstanceEntry& instance = scores.manifest().instances[block.instance];
  const auto excess = [&](const Runs& runs) { return scores.mean_ranked_excess(runs); };
  const double lowest = excess(std::ranges::min(block.runs, {}, excess));
  const bool differ = lowest < excess(std::ranges::max(block.runs, {}, excess));

  std::string row = cell("td", "name", escaped(instance.name));
  for (const Runs& runs : block.runs) {
    row += cell("td", differ && excess(runs) == lowest ? "lowest" : "",
                summary_html(scores.summarise(runs)));
  }
  for (const Published& source : scores.manifest().published) {
    const auto gap = source.gaps.find(instance.name);
    row += cell("td", "", gap == source.gaps.end() ? "-" : gap_text(gap->second));
  }
  return "<tr>" + row + "</tr>\n";
}

std::string instances_html(const Scores& scores, const Comparison& comparison) {
  std::string header = cell("th", "name", "instance");
  for (const Contender& own : comparison.contenders) header += cell("th", "", escaped(own.name));
  for (const Published& own : scores.manifest().published)
    header += cell("th", "", escaped(own.name));
  std::string rows;
  for (const Block& block : comparison.blocks) rows += instance_row(scores, block);
  return collapsible(
      fmt::format("Mean (and best) {} per instance", gap_heading(scores)), true,
      table_around(header, rows) + paragraph("quiet", "The lowest mean of each row is marked."));
}

std::string setup_html(const Manifest& manifest) {
  std::string recipes;
  for (const RecipeEntry& recipe : manifest.recipes) {
    recipes += fmt::format("<details><summary>{}</summary><pre>{}</pre></details>\n",
                           escaped(recipe.name), escaped(recipe.text));
  }
  Table instances{{"instance", "problem", "checksums", "size", "proven optimum"}, 3};
  for (const InstanceEntry& instance : manifest.instances) {
    std::string problem = instance.problem;
    for (const std::string& parameter : instance.parameters) problem += " " + parameter;
    instances.rows.push_back({instance.name, problem, in_words(instance.checksums, "and"),
                              std::to_string(instance.size), instance.optimal ? "yes" : "no"});
  }
  Table machines{{"host", "processor", "system", "cores", "Tabusa"}, 3};
  for (const Machine& own : manifest.machines)
    machines.rows.push_back(
        {own.host, own.processor, own.system, std::to_string(own.cores), own.version});
  return collapsible("Recipes", true, recipes) +
         collapsible("Instances", false, table_html(instances)) +
         collapsible("Machines", true, table_html(machines));
}

// The part of the page that is about one comparison. It adds its charts to `files` as it goes.
class Part {
 public:
  // The number is 0 if it is the only one.
  Part(const Scores& scores, const Comparison& comparison, std::vector<GeneratedFile>& files,
       std::size_t number)
      : scores_(scores), comparison_(comparison), files_(files), number_(number) {}

  std::string html() const {
    if (comparison_.blocks.empty()) return "";
    const bool timed = std::ranges::any_of(comparison_.contenders, [&](const Contender& own) {
      return scores_.manifest().recipes[own.recipe].timed;
    });
    std::string text =
        fmt::format("<h2 id=\"part-{}\">{}</h2>\n", number_,
                    comparison_.group.empty() ? "Results" : "At " + escaped(comparison_.group));
    text += standings_html(scores_, comparison_);
    text += figure("gaps", gaps_chart(scores_, comparison_), "Lower is better.");
    text += "<div class=\"efforts\">" + tab("steps", !timed) + tab("time", timed) +
            view("steps", Effort::steps) + view("time", Effort::seconds) + "</div>\n";
    return text + tests_html(comparison_) + instances_html(scores_, comparison_);
  }

 private:
  std::string figure(const std::string& name, const std::string& svg,
                     std::string_view caption) const {
    if (svg.empty()) return "";
    const std::string suffix = number_ == 0 ? "" : fmt::format("-{}", number_);
    files_.push_back({"charts/" + name + suffix + ".svg", svg});
    return fmt::format("<figure class=\"card\">{}<figcaption>{}</figcaption></figure>\n", svg,
                       caption);
  }

  std::string tab(std::string_view effort, bool chosen) const {
    return fmt::format(R"(<input type="radio" name="effort-{0}" id="{1}-{0}" class="{1}"{2}>)"
                       R"(<label for="{1}-{0}">By {1}</label>)",
                       number_, effort, chosen ? " checked" : "");
  }

  std::string view(const std::string& name, Effort effort) const {
    return "<div class=\"view " + name + "\">" +
           figure("convergence-" + name, convergence_chart(scores_, comparison_, effort),
                  "The best gap so far. The band is the spread between the seeds of an instance, "
                  "averaged over the instances.") +
           figure("target-" + name, target_chart(scores_, comparison_, effort),
                  "The share of all runs that have reached the target. Higher and further left is "
                  "better.") +
           "</div>";
  }

  const Scores& scores_;
  const Comparison& comparison_;
  std::vector<GeneratedFile>& files_;
  std::size_t number_;
};

std::string findings_html(const Scores& scores, std::span<const Comparison> comparisons) {
  std::string html;
  for (const std::string& error : errors_in(scores))
    html += "<p class=\"card error\"><b>Error:</b> " + escaped(error) + "</p>\n";
  for (std::size_t i = 0; i < comparisons.size(); ++i)
    html += verdict_html(scores, comparisons[i], comparisons.size() == 1 ? 0 : i + 1);
  if (comparisons.empty()) html += paragraph("card verdict", "No run has finished yet.");
  std::string notes;
  for (const std::string& note : notes_on(scores)) notes += cell("li", "", escaped(note));
  return notes.empty() ? html : html + cell("ul", "notes quiet", notes);
}

}  // namespace

void check_report_writable(const std::filesystem::path& folder) {
  check_replaceable(folder, std::array<std::string, 2>{summary_name, page_name});
}

void write_report(const FolderLock& folder, const Scores& scores,
                  std::span<const Comparison> comparisons) {
  std::vector<GeneratedFile> files{{summary_name, summary_csv(scores)}};
  const Manifest& manifest = scores.manifest();
  const std::string title = manifest.name.empty() ? "Comparison of recipes" : manifest.name;
  std::string body =
      "<header><h1>" + escaped(title) + "</h1>\n" + paragraph("lead", manifest.description) +
      paragraph("quiet", fmt::format("{} of {} on {}", counted(scores.run_count(), "run"),
                                     counted(manifest.recipes.size(), "recipe"),
                                     counted(manifest.instances.size(), "instance"))) +
      "</header>\n" + findings_html(scores, comparisons);
  for (std::size_t i = 0; i < comparisons.size(); ++i)
    body += Part(scores, comparisons[i], files, comparisons.size() == 1 ? 0 : i + 1).html();
  const Table summary = summary_table(scores);
  body += "<h2>Details</h2>\n" +
          collapsible("Every instance and recipe", summary.rows.size() <= short_table,
                      table_html(summary)) +
          setup_html(manifest);

  files.push_back({page_name, whole_page(title, body)});
  write_generated(folder, files);
}

}  // namespace tabusa::experiment
