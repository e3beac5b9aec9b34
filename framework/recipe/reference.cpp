#include "recipe/reference.hpp"

#include <fmt/core.h>

#include <utility>

#include "host/wording.hpp"
#include "recipe/grammar.hpp"

namespace tabusa {
namespace {

std::string tuning_of(const Parameter& parameter) {
  if (!parameter.tuning) return "";
  if (parameter.type == Type::choice || parameter.type == Type::boolean) return "every value";
  const Tuning& tuning = *parameter.tuning;
  return fmt::format("{0}{2} to {1}{2}{3}", tuning.low, tuning.high, tuning.per_size ? "n" : "",
                     tuning.logarithmic ? ", logarithmic" : "");
}

void add_rows(Topic& topic, std::span<const Parameter> table, const std::string& prefix = "") {
  for (const Parameter& parameter : table) {
    topic.rows.push_back({prefix + parameter.name,
                          allowed_values(parameter) + (parameter.required ? "; required" : ""),
                          parameter.default_value.value_or(""), tuning_of(parameter),
                          parameter.help});
    add_rows(topic, parameter.fields, prefix + parameter.name + ".");
  }
}

Topic topic_of(const StageType& stage) {
  Topic topic{stage.name, "stage", stage.summary, "", {}};
  add_rows(topic, stage.parameters);
  return topic;
}

std::string escaped(const std::string& text) {
  std::string result;
  bool in_code = false;
  for (const char letter : text) {
    in_code = in_code != (letter == '`');
    if (letter == '|' || (!in_code && (letter == '*' || letter == '<'))) result += '\\';
    result += letter == '\n' ? ' ' : letter;
  }
  return result;
}

std::string section_of(const Topic& topic, const std::string& library = "") {
  std::string text = fmt::format("\n### {}\n\n{}.", topic.name, escaped(topic.summary));
  if (!topic.works_on.empty()) text += fmt::format(" For {}.", topic.works_on);
  if (!library.empty()) text += fmt::format(" Library `{}`.", library);
  text += '\n';
  if (topic.rows.empty()) return text;
  text += "\n| Key | Values | Default | Tuned over | Meaning |\n|---|---|---|---|---|\n";
  for (const Topic::Row& row : topic.rows) {
    text += fmt::format("| `{}` | {} | {} | {} | {} |\n", row.key, row.values,
                        row.default_value.empty() ? "" : '`' + row.default_value + '`', row.tuning,
                        escaped(row.help));
  }
  return text;
}

}  // namespace

Topic topic_of(const Component& component) {
  Topic topic{component.name,
              fmt::format("{} of the library {}", noun(component.kind), component.library),
              component.summary,
              "",
              {}};
  if (!component.problem.empty()) {
    topic.works_on = "the problem " + component.problem;
  } else if (!component.encodings.empty()) {
    topic.works_on = in_words(component.encodings, "and") + " solutions";
  }
  add_rows(topic, component.parameters);
  return topic;
}

std::vector<Topic> stage_topics(std::span<const StageType> stages) {
  std::vector<Topic> topics;
  for (const StageType& stage : stages) topics.push_back(topic_of(stage));
  topics.push_back(topic_of(use_stage()));
  const Parameter& stop = stop_parameter();
  topics.push_back({stop.name,
                    "key of every stage",
                    "Every stage takes these limits, as does the recipe; the first to be reached "
                    "ends it",
                    "",
                    {}});
  add_rows(topics.back(), stop.fields);
  return topics;
}

std::string reference_in_markdown(const Catalogue& catalogue) {
  std::string contents = "| Kind | Names |\n|---|---|\n";
  std::string body;
  std::vector<std::string> names;
  const auto close_chapter = [&](std::string_view title, const std::string& sections) {
    std::string anchor(title);
    std::ranges::replace(anchor, ' ', '-');
    std::string heading(title);
    heading[0] = static_cast<char>(std::toupper(heading[0]));
    contents += fmt::format("| [{}](#{}) | {} |\n", heading, anchor, in_words(names, "and"));
    body += fmt::format("\n## {}\n{}", heading, sections);
    names.clear();
  };

  std::string sections;
  const auto add_components = [&](Kind kind) {
    for (const Component* component : catalogue.registry.components(kind)) {
      names.push_back('`' + component->name + '`');
      sections += section_of(topic_of(*component), component->library);
    }
  };
  add_components(Kind::stage);
  for (const Topic& topic : stage_topics(catalogue.stages)) {
    names.push_back('`' + topic.name + '`');
    sections += section_of(topic);
  }
  close_chapter("stage", std::exchange(sections, ""));
  for (const Kind kind : all_kinds) {
    if (kind == Kind::stage) continue;
    add_components(kind);
    close_chapter(noun(kind), std::exchange(sections, ""));
  }
  return "# Stages and components\n\n"
         "`tabusa describe --markdown` makes this page from the parameter tables, and `tabusa "
         "describe NAME` shows one entry.\n[Recipes](recipes.md) explains how to put them together "
         "and how to write counts and times. `n` is the size of the instance.\n\n" +
         contents + body;
}

}  // namespace tabusa
