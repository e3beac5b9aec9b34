#include "pages/answer.hpp"

#include <fmt/core.h>
#include <tabusa/abi/ext/names.h>

#include <cmath>

#include "host/details.hpp"
#include "host/wording.hpp"
#include "pages/history.hpp"
#include "pages/picture.hpp"
#include "pages/text.hpp"
#include "run/instance.hpp"

namespace tabusa::pages {
namespace {

// These keep a page small, whatever the size of the instance.
constexpr std::size_t most_table_rows = 1000, most_alternatives = 20;
constexpr std::size_t bytes_for_pictures = 3'800'000;

std::string score_in_words(const Problem& problem, const Score& score) {
  return fmt::format("{} {}{}", problem.maximises() ? "value" : "cost",
                     cost_text(problem, score.cost), score.is_feasible() ? "" : ", not feasible");
}

std::string place_of(const ShownEntry& entry) {
  return entry.item.empty() ? std::to_string(entry.number) : entry.place;
}

std::string card(Table table, const std::string& title, bool open = true) {
  const std::size_t count = table.rows.size();
  table.rows.resize(std::min(count, most_table_rows));
  for (std::vector<std::string>& row : table.rows) {
    for (std::string& words : row) words = shortened(words, 120);
  }
  const std::string rest = count > most_table_rows
                               ? fmt::format("And {} more.", with_commas(count - most_table_rows))
                               : "";
  return count == 0 ? ""
                    : collapsible(title, open && count <= 40,
                                  table_html(table) + paragraph("quiet", rest));
}

// A solution with all that is shown of it.
struct View {
  View(const Answer& answer, const Solution& solution)
      : score(answer.problem.true_score(solution)),
        entries(answer.problem.present(solution)),
        drawing(draw(answer.problem, answer.files, solution)) {}

  std::string item(std::size_t index) const {
    return entries[index].item.empty() ? std::to_string(index + 1) : entries[index].item;
  }

  // Marks the shapes whose entries were elsewhere before, and lists those entries.
  Table mark_moves_from(const std::vector<ShownEntry>& before) {
    Table moves{{"what", "from", "to"}, 3};
    for (Shape& shape : drawing.shapes) {
      const auto index = static_cast<std::size_t>(shape.entry) - 1;
      if (index >= std::min(entries.size(), before.size())) continue;
      shape.has_moved = entries[index].number != before[index].number;
      if (shape.has_moved)
        moves.rows.push_back({item(index), place_of(before[index]), place_of(entries[index])});
    }
    return moves;
  }

  Score score;
  std::vector<ShownEntry> entries;
  Drawing drawing;
};

class AnswerPage {
 public:
  explicit AnswerPage(const Answer& answer)
      : answer_(answer), problem_(answer.problem), best_(answer, answer.solution) {
    if (answer.job != nullptr && answer.job->start)
      moves_ = best_.mark_moves_from(problem_.present(*answer.job->start));
  }

  std::string title() const {
    std::vector<std::string> names;
    for (const File& file : answer_.files)
      names.push_back(std::filesystem::path(file.name()).filename());
    return in_words(names, "and");
  }

  std::string picture() const {
    return picture_svg(best_.drawing, title() + ": " + score_in_words(problem_, best_.score));
  }

  std::string html() {
    std::string body = "<header><h1>" + escaped(title()) + "</h1>\n" +
                       paragraph("quiet", fmt::format("{}, size {}", problem_.component().name,
                                                      with_commas(best_.entries.size()))) +
                       "</header>\n" + verdict();
    body += figure(best_, "The answer") + "<div class=\"beside\">\n" + tables() + "</div>\n";
    if (answer_.job != nullptr && answer_.job->start) {
      const std::string before = figure(View(answer_, *answer_.job->start), "The start");
      if (!before.empty()) body += "<h2>Before</h2>\n" + before;
    }
    if (answer_.result != nullptr)
      body += alternatives(*answer_.result) + search(*answer_.job, *answer_.result);
    return whole_page(title(), body);
  }

 private:
  std::string verdict() const {
    std::string headline = score_in_words(problem_, best_.score);
    headline[0] = static_cast<char>(std::toupper(headline[0]));
    std::string html = paragraph("headline", headline);
    if (answer_.job != nullptr) {
      if (const auto saving = saving_text(*answer_.job, *answer_.result))
        html += paragraph("evidence", "That is " + *saving + ".");
    }
    if (const Cost bound = problem_.bound(); bound != -infinity) {
      html += paragraph("quiet",
                        best_.score.reaches(bound + problem_.tolerance())
                            ? "No solution can be better."
                            : "No solution can be better than " + cost_text(problem_, bound) + ".");
    }
    if (answer_.best_known)
      html += paragraph("quiet",
                        "The best known is " + cost_text(problem_, answer_.best_known->cost) + ".");
    return fmt::format("<section class=\"card verdict{}\">{}</section>\n",
                       best_.score.is_feasible() ? " decided" : " error", html);
  }

  // Nothing if the problem draws nothing.
  std::string figure(const View& view, const std::string& name) {
    if (view.drawing.shapes.empty()) return "";
    const std::string svg =
        picture_svg(view.drawing, name + ": " + score_in_words(problem_, view.score));
    largest_picture_ = std::max(largest_picture_, svg.size());
    picture_bytes_ += svg.size();
    return "<figure class=\"card\">" + svg + "</figure>\n";
  }

  std::string tables() const {
    Table broken{{"constraint"}};
    for (std::string& words : problem_.constraints().broken_by(answer_.solution))
      broken.rows.push_back({std::move(words)});
    std::string html = card(broken, "Broken constraints") + card(moves_, "What moved");
    for (const Table& list : best_.drawing.lists)
      html += card({{"", ""}, 1, list.rows}, list.header[0]);
    for (const DetailTable& details : details_of(problem_, answer_.solution)) {
      Table table{{details.heading}};
      table.header.insert(table.header.end(), details.columns.begin(), details.columns.end());
      for (const DetailTable::Row& row : details.rows) {
        table.rows.push_back({row.name.empty() ? std::to_string(table.rows.size() + 1) : row.name});
        for (const double value : row.values)
          table.rows.back().push_back(std::isnan(value) ? "" : number_text(value));
      }
      html += card(table, "The " + details.name);
    }
    return html + card(entries_of(best_), "The solution");
  }

  Table entries_of(const View& view) const {
    const auto names =
        problem_.extension<tabusa_solution_names>(TABUSA_EXT_NAMES, TABUSA_EXT_NAMES_REVISION);
    Table table{
        {names ? names->positions.heading : "position", names ? names->values.heading : "value"},
        2};
    for (std::size_t i = 0; i < view.entries.size(); ++i)
      table.rows.push_back({view.item(i), place_of(view.entries[i])});
    return table;
  }

  // The first few are shown in full, as far as the page has room.
  std::string alternatives(const Result& result) {
    Table all{{"number", problem_.maximises() ? "value" : "cost", "distance from the answer"}};
    std::string shown;
    for (std::size_t index = 1; index < result.solutions.size(); ++index) {
      const Priced& other = result.solutions[index];
      all.rows.push_back({std::to_string(index + 1), cost_text(problem_, other.score.cost),
                          with_commas(problem_.distance(result.solution, other.solution))});
      if (index > most_alternatives ||
          picture_bytes_ + largest_picture_ + 200'000 > bytes_for_pictures)
        continue;
      View view(answer_, other.solution);
      const Table moves = view.mark_moves_from(best_.entries);
      const std::string name = fmt::format("Number {}", index + 1);
      const std::string table = moves.rows.empty() ? card(entries_of(view), name, false)
                                                   : card(moves, name + " against the answer");
      picture_bytes_ += table.size();
      shown += figure(view, name) + table;
    }
    return all.rows.empty()
               ? ""
               : "<h2>Alternatives</h2>\n" + card(all, "The next best solutions") + shown;
  }

  std::string search(const Job& job, const Result& result) const {
    const std::string chart = cost_chart(problem_, result);
    std::string html =
        "<h2>The search</h2>\n" +
        paragraph("quiet",
                  fmt::format(
                      "The recipe {} with the seed {} ran for {} and {}, and found this after {}.",
                      job.recipe.name, job.seed, duration_text(result.seconds),
                      counted(result.steps, "step"), duration_text(result.seconds_to_best)));
    for (const Failure& failure : result.failures)
      html += paragraph("card error", failure.member + " failed: " + failure.message);
    if (!chart.empty()) html += "<figure class=\"card\">" + chart + "</figure>\n";
    return html + card(stage_table(result, "\u2003"), "What each stage did");
  }

  const Answer& answer_;
  const Problem& problem_;
  View best_;
  Table moves_;
  std::size_t picture_bytes_ = 0, largest_picture_ = 0;
};

}  // namespace

std::string answer_picture(const Answer& answer) { return AnswerPage(answer).picture(); }

std::string answer_page(const Answer& answer) { return AnswerPage(answer).html(); }

std::optional<std::string> saving_text(const Job& job, const Result& result) {
  if (!job.start || !result.score().is_feasible()) return std::nullopt;
  const Problem& problem = job.problem;
  const Score before = problem.true_score(*job.start);
  if (!before.is_feasible() || !problem.is_better(result.score(), before)) return std::nullopt;
  const Cost gain = before.cost - result.cost;
  return fmt::format(
      "{:.12g}{} {} than the start's {}", gain,
      before.cost != 0 ? fmt::format(" ({:.3g}%)", 100 * gain / std::abs(before.cost)) : "",
      problem.maximises() ? "higher" : "lower", cost_text(problem, before.cost));
}

}  // namespace tabusa::pages
