#include "experiment/tuning/space.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "host/error.hpp"
#include "host/wording.hpp"
#include "recipe/checker.hpp"
#include "recipe/grammar.hpp"
#include "recipe/quantity.hpp"

namespace tabusa::experiment {
namespace {

bool is_number(Type type) {
  return type == Type::integer || type == Type::count || type == Type::real || type == Type::share;
}

// The word that picks an entry of a list, with its dot; none where its own name does.
std::string entry_word(const Setting& list, std::size_t index) {
  const Setting& entry = list.items[index];
  const auto label = std::ranges::find(entry.fields, "name", &Setting::key);
  if (entry.text.empty() && label != entry.fields.end() &&
      std::isalpha(label->text[0] & 0xFF) != 0 &&
      label->text.find_first_of("=[]\n") == std::string::npos)
    return "." + label->text;
  const bool unique = std::ranges::count(list.items, entry.text, &Setting::text) == 1;
  return entry.component != nullptr && entry.stage_number == 0 && unique
             ? ""
             : "." + std::to_string(index);
}

void gather(const Catalogue& catalogue, const std::string& path, const Parameter& parameter,
            const Setting& value, std::vector<Dimension>& found) {
  for (std::size_t i = 0; i < value.items.size(); ++i)
    gather(catalogue, path + entry_word(value, i), parameter, value.items[i], found);
  if (!parameter.list && (is_number(parameter.type) || parameter.type == Type::choice ||
                          parameter.type == Type::boolean))
    found.push_back({path, parameter, value});
  if (!value.is_set || value.fields.empty()) return;
  const std::vector<Parameter> table = table_inside(catalogue.stages, parameter, value);
  const std::string inside = parameter.type == Type::group ? path : path + "." + value.text;
  for (std::size_t i = 0; i < table.size(); ++i)
    gather(catalogue, inside + "." + table[i].name, table[i], value.fields[i], found);
}

std::vector<Dimension*> matches_of(std::vector<Dimension>& all, const std::string& path,
                                   const Position& option) {
  std::vector<Dimension*> matches;
  std::vector<std::string> tuned;
  for (Dimension& dimension : all) {
    if (("." + dimension.path + ".").find("." + path + ".") != std::string::npos)
      matches.push_back(&dimension);
    if (dimension.parameter.tuning) tuned.push_back(dimension.path);
  }
  if (!matches.empty()) return matches;
  option.refuse(fmt::format("the recipe has no parameter {}{}", in_quotes(path),
                            tuned.empty() ? "" : ". It tunes " + in_words(tuned, "and")));
}

void set_range(const Catalogue& catalogue, Dimension& dimension, const std::string& range,
               const Position& option) {
  const std::size_t colon = range.find(':');
  if (colon == std::string::npos) option.refuse("write it as PATH=LOW:HIGH");
  if (!is_number(dimension.parameter.type)) option.refuse(dimension.path + " is not a number");
  const auto end_at = [&](const std::string& text) {
    Node value = Node::scalar(text, option);
    return Checker(catalogue.registry, {}).check(dimension.parameter, value);
  };
  const Setting low = end_at(range.substr(0, colon));
  const Setting high = end_at(range.substr(colon + 1));
  if (low.size_power != high.size_power || low.size_power > 1)
    option.refuse("give both ends as plain numbers, or both as multiples of n");
  if (low.number >= high.number) option.refuse("the low end must be below the high end");
  dimension.parameter.tuning = {low.number, high.number,
                                low.number > 0 && high.number >= 10 * low.number,
                                low.size_power == 1};
}

}  // namespace

std::vector<std::string> Dimension::words() const {
  if (parameter.type == Type::boolean) return {"false", "true"};
  return parameter.type == Type::choice ? parameter.choices : std::vector<std::string>();
}

bool Dimension::is_whole() const {
  return parameter.type == Type::integer ||
         (parameter.type == Type::count && !parameter.tuning->per_size);
}

std::string Dimension::written(double number) const {
  if (parameter.type == Type::share) return fmt::format("{:.12g}%", 100 * number);
  return fmt::format("{:.12g}{}", number, parameter.tuning->per_size ? "n" : "");
}

std::string Dimension::range_text() const {
  if (!is_number(parameter.type)) return in_words(words());
  return written(parameter.tuning->low) + " to " + written(parameter.tuning->high) +
         (parameter.tuning->logarithmic ? ", log" : "");
}

std::string Dimension::value_text() const {
  if (!value.is_set) return "unset";
  if (!value.text.empty()) return value.text;
  if (parameter.type == Type::boolean) return words()[value.number != 0 ? 1 : 0];
  if (parameter.type == Type::share) return written(value.number);
  const std::string size = value.size_power > 1 ? fmt::format("n^{}", value.size_power) : "n";
  return fmt::format("{:.12g}{}", value.number, value.size_power > 0 ? size : "");
}

Space space_of(const Catalogue& catalogue, const Recipe& recipe, const SpaceChoices& choices) {
  Space space;
  std::vector<Dimension>& all = space.dimensions;
  gather(catalogue, "start", *parameter_called(recipe_table(), "start"), recipe.start, all);
  gather(catalogue, "pipeline", *parameter_called(recipe_table(), "pipeline"), recipe.pipeline,
         all);

  for (const std::string& given : choices.ranges) {
    const Position option = Position::named("--range " + given);
    const std::size_t equals = given.find('=');
    if (equals == std::string::npos) option.refuse("write it as PATH=LOW:HIGH");
    for (Dimension* dimension : matches_of(all, given.substr(0, equals), option))
      set_range(catalogue, *dimension, given.substr(equals + 1), option);
  }
  for (const std::string& given : choices.fixed) {
    const std::size_t equals = given.find('=');
    for (Dimension* dimension :
         matches_of(all, given.substr(0, equals), Position::named("--fix " + given))) {
      dimension->parameter.tuning.reset();
      if (equals != std::string::npos) space.sets.push_back(dimension->path + given.substr(equals));
    }
  }
  std::erase_if(all, [](const Dimension& dimension) { return !dimension.parameter.tuning; });
  if (all.empty()) {
    throw InputError(fmt::format(
        "the recipe {} has nothing to tune: no parameter that is not fixed has a tuning range. "
        "Give one with --range PATH=LOW:HIGH",
        in_quotes(recipe.name)));
  }
  return space;
}

}  // namespace tabusa::experiment
