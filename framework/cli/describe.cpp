#include <fmt/core.h>

#include "cli/commands.hpp"
#include "cli/prose.hpp"
#include "host/error.hpp"
#include "recipe/expansion.hpp"
#include "recipe/reference.hpp"

namespace tabusa::cli {
namespace {

struct DescribeArguments {
  std::optional<std::string> name;
  bool markdown = false;
};

std::string heading(const std::string& name, const std::string& what) {
  return fmt::format("{}: {}\n", emphasised(name), printable(what));
}

std::string text_of(const Topic& topic) {
  std::string text = heading(topic.name, topic.what) + paragraph("  ", topic.summary + ".");
  if (!topic.works_on.empty()) text += paragraph("  ", "For " + topic.works_on + ".");
  text += topic.rows.empty() ? "  It has no parameters.\n" : "\n";
  for (const Topic::Row& row : topic.rows) {
    std::string facts = row.values;
    if (!row.default_value.empty()) facts += "; default " + row.default_value;
    if (!row.tuning.empty()) facts += "; tuned over " + row.tuning;
    text += paragraph(fmt::format("  {:18} ", row.key), facts);
    text += paragraph(std::string(21, ' '), row.help);
  }
  return text;
}

std::string text_of(const Library& library) {
  std::vector<std::string> parts;
  parts.reserve(library.components.size());
  for (const Component& component : library.components) parts.push_back(component.name);
  return heading(library.name, "library " + library.path.string()) +
         paragraph("  ", "It has " + (parts.empty() ? "nothing" : in_words(parts, "and")) + ".");
}

std::string as_comment(const std::string& text) {
  std::string lines;
  for (const char letter : text) {
    if (lines.empty() || lines.back() == '\n') lines += letter == '\n' ? "#" : "# ";
    lines += letter;
  }
  return lines;
}

// Everything of that name.
std::string describe(const Catalogue& catalogue, const std::string& name) {
  std::string text;
  std::vector<std::string> known;
  const auto offer = [&](const std::string& its_name, const auto& description) {
    known.push_back(its_name);
    if (its_name == name) text += (text.empty() ? "" : "\n") + description();
  };
  for (const Topic& topic : stage_topics(catalogue.stages)) {
    offer(topic.name, [&] { return text_of(topic); });
  }
  for (const Library& library : catalogue.registry.libraries()) {
    for (const Component& component : library.components) {
      offer(component.name, [&] { return text_of(topic_of(component)); });
      offer(component.full_name(), [&] { return text_of(topic_of(component)); });
    }
  }
  for (const Library& library : catalogue.registry.libraries()) {
    offer(library.name, [&] { return text_of(library); });
  }
  for (const std::string& recipe : bundled_recipes(catalogue)) {
    // All else becomes a comment, so that the output can be saved as a recipe to start from.
    if (recipe == name) text = as_comment(text);
    offer(recipe, [&] {
      return "# " + heading(recipe, "bundled recipe") +
             File::read(locate_recipe(catalogue, recipe, {})).text();
    });
  }
  if (!text.empty()) return text;
  const std::string guess = did_you_mean(name, known);
  throw InputError(fmt::format(
      "no component, stage or bundled recipe is called {}{} `tabusa list` shows all.{}",
      in_quotes(name), guess.empty() ? "." : guess, catalogue.registry.mention_broken()));
}

}  // namespace

Command describe_command() {
  const auto given = std::make_shared<DescribeArguments>();
  return {"describe",
          "Show the parameters of a component or a stage, or the text of a bundled recipe",
          {{"NAME", &given->name, "A name from `tabusa list`"},
           {"--markdown", &given->markdown, "Print the reference of all stages and components"}},
          [given](Session& session) {
            if (given->name.has_value() == given->markdown) {
              throw InputError("give a name from `tabusa list`, or else --markdown");
            }
            print(given->markdown ? reference_in_markdown(session.catalogue())
                                  : describe(session.catalogue(), *given->name));
            return exit_done;
          }};
}

}  // namespace tabusa::cli
