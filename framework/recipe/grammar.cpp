#include "recipe/grammar.hpp"

#include <fmt/core.h>

#include "host/wording.hpp"
#include "recipe/yaml.hpp"

namespace tabusa {
namespace {

std::string range_of(const Parameter& parameter) {
  const auto shown = [&](const Bound& bound) {
    return parameter.type == Type::share ? fmt::format("{}%", 100 * bound.value)
                                         : fmt::format("{}", bound.value);
  };
  const auto& low = parameter.minimum;
  const auto& high = parameter.maximum;
  if (low && high && low->inclusive && high->inclusive) {
    return fmt::format(" from {} to {}", shown(*low), shown(*high));
  }
  std::string range;
  if (low) range += (low->inclusive ? " of at least " : " above ") + shown(*low);
  if (high) {
    range += low ? " and" : high->inclusive ? " of" : "";
    range += (high->inclusive ? " at most " : " below ") + shown(*high);
  }
  return range;
}

std::string one_value(const Parameter& parameter) {
  switch (parameter.type) {
    case Type::boolean:
      return "true or false";
    case Type::integer:
      return "a whole number" + range_of(parameter);
    case Type::count:
      return "a count" + range_of(parameter);
    case Type::real:
      return "a number" + range_of(parameter);
    case Type::choice:
      return in_words(parameter.choices);
    case Type::text:
      return "text";
    case Type::file:
      return "the path of a file";
    case Type::component:
      return with_article(noun(parameter.component_kind));
    case Type::duration:
      return "a time";
    case Type::share:
      return "a share" + range_of(parameter);
    case Type::stage:
      return "a stage";
    case Type::group:
      break;
  }
  return "a map";
}

}  // namespace

const Parameter& stop_parameter() {
  static const Parameter stop{
      .name = "stop",
      .type = Type::group,
      .help = "Limits; the first that is reached ends it",
      .fields = {{.name = "time", .type = Type::duration, .help = "Time on the clock"},
                 {.name = "steps", .type = Type::count, .help = "Steps in all"},
                 {.name = "stall",
                  .type = Type::count,
                  .help = "Steps without a better solution",
                  .minimum = Bound{1}},
                 {.name = "target", .type = Type::real, .help = "A cost that is good enough"},
                 {.name = "budget",
                  .type = Type::share,
                  .help = "A share of the enclosing stage's time or steps",
                  .minimum = Bound{0, false},
                  .maximum = Bound{1}},
                 {.name = "feasible",
                  .type = Type::boolean,
                  .help = "Whether any feasible solution is good enough"}}};
  return stop;
}

const std::vector<Parameter>& recipe_table() {
  static const std::vector<Parameter> table{
      {.name = "version",
       .type = Type::integer,
       .help = "The version of the recipe format",
       .default_value = "1",
       .minimum = Bound{1},
       .maximum = Bound{1}},
      {.name = "name", .help = "What results call it; the file's name if unset"},
      {.name = "description", .help = "One line for `tabusa list`"},
      {.name = "plugins",
       .help = "The libraries that it needs; bare names mean their components first",
       .list = true},
      {.name = "problem",
       .type = Type::component,
       .help = "The problem; the one that recognises the instance if unset",
       .component_kind = Kind::problem},
      {.name = "start",
       .type = Type::component,
       .help = "What makes the first solutions",
       .default_value = "random",
       .component_kind = Kind::constructor},
      stop_parameter(),
      {.name = "islands",
       .type = Type::group,
       .help = "Runs copies of the pipeline side by side, which pass their best solutions round a "
               "ring. Under a limit on time alone there is one for each thread of all ranks",
       .fields = {{.name = "width",
                   .type = Type::integer,
                   .help = "How many there are under any other limits; they divide the steps",
                   .default_value = "1",
                   .minimum = Bound{1},
                   .maximum = Bound{4096}},
                  {.name = "rounds",
                   .type = Type::integer,
                   .help = "The equal parts of the run between which they pass solutions on",
                   .default_value = "10",
                   .minimum = Bound{1},
                   .maximum = Bound{1e6}}}},
      {.name = "pipeline", .type = Type::stage, .help = "The stage that runs", .required = true}};
  return table;
}

std::vector<Parameter> table_of(std::vector<Parameter> parameters_of_stage) {
  parameters_of_stage.push_back(stop_parameter());
  return parameters_of_stage;
}

std::vector<Parameter> table_inside(std::span<const StageType> stages, const Parameter& parameter,
                                    const Setting& value) {
  if (parameter.type != Type::stage)
    return value.component != nullptr ? value.component->parameters : parameter.fields;
  return table_of(value.component != nullptr ? value.component->parameters
                                             : stage_called(stages, value.text)->parameters);
}

const StageType& use_stage() {
  static const StageType use{
      "use",
      "Stands for the pipeline of another recipe, without its outermost limits",
      {{.name = "recipe",
        .help = "The name of a bundled recipe, or a path relative to this one; `use: NAME` is "
                "short for `use: {recipe: NAME}`",
        .required = true}},
      nullptr};
  return use;
}

const StageType* stage_called(std::span<const StageType> stages, std::string_view name) {
  const auto found = std::ranges::find(stages, name, &StageType::name);
  return found != stages.end() ? &*found : nullptr;
}

const Parameter* parameter_called(std::span<const Parameter> table, std::string_view name) {
  const auto found = std::ranges::find(table, name, &Parameter::name);
  return found != table.end() ? &*found : nullptr;
}

std::string explain_unknown_key(std::span<const Parameter> table, std::string_view key,
                                std::string_view owner) {
  const std::string opening = fmt::format("{} has no key {}", owner, in_quotes(key));
  if (table.empty()) return opening + "; it takes no parameters";
  std::vector<std::string> names;
  std::string advice;
  for (const Parameter& parameter : table) {
    names.push_back(parameter.name);
    if (parameter_called(parameter.fields, key) != nullptr) {
      advice = fmt::format("; it belongs under \"{}\".", parameter.name);
    }
  }
  if (key.find(':') != std::string_view::npos) advice = "; a colon needs a space after it.";
  if (key.find_first_of("0123456789") == 0)
    advice = "; a comma parts entries, so write numbers like 1_000 and 0.5.";
  if (advice.empty()) advice = did_you_mean(key, names);
  return fmt::format("{}{} It takes {}.", opening, advice.empty() ? "." : advice,
                     in_words(names, "and"));
}

void check_keys(const Node& map, std::span<const Parameter> table, std::string_view owner) {
  if (!map.is_map()) {
    const std::string example = table.empty()
                                    ? "no parameters"
                                    : fmt::format("a map such as {{{}: ...}}", table.front().name);
    map.position.refuse(fmt::format("{} takes {}, but this is {}", owner, example, map.shown()));
  }
  for (const Node& entry : map.children) {
    if (parameter_called(table, entry.key) == nullptr) {
      entry.key_position.refuse(explain_unknown_key(table, entry.key, owner));
    }
  }
}

bool takes_neighbourhood(const Parameter& parameter) {
  return parameter.type == Type::component && parameter.component_kind == Kind::neighbourhood;
}

bool may_be_none(const Parameter& parameter) {
  return parameter.type == Type::component && !parameter.required && !parameter.default_value &&
         parameter.component_kind != Kind::problem && !takes_neighbourhood(parameter);
}

std::string allowed_values(const Parameter& parameter) {
  std::string text = one_value(parameter);
  if (parameter.list) text += ", or a list of them";
  if (parameter.type != Type::choice && !parameter.choices.empty()) {
    text += ", or " + in_words(parameter.choices);
  }
  return may_be_none(parameter) ? text + ", or none" : text;
}

Node value_from_text(const Parameter& parameter, const std::string& text, const Position& origin) {
  const bool is_free_text = (parameter.type == Type::text || parameter.type == Type::file) &&
                            !parameter.list && text.find_first_of("\"'") != 0;
  // Most values are one word or number, and starting the parser for each would be most of the work.
  const bool is_word = is_plain_name(text) && text != "null";
  const bool is_number = text.starts_with("0.") && is_plain_name(text.substr(2));
  return is_free_text || is_word || is_number ? Node::scalar(text, origin)
                                              : parse_yaml(text, origin);
}

const std::string* name_in(const Node& node) {
  if (node.is_scalar()) return &node.text;
  return node.is_map() && node.children.size() == 1 ? &node.children.front().key : nullptr;
}

Node& arguments_in(Node& named) {
  if (named.is_scalar()) {
    Node map = Node::map(named.position);
    map.put(named.text, Node::map(named.position));
    named.become(std::move(map));
  }
  Node& arguments = named.children.front();
  if (arguments.is_empty()) arguments.shape = Node::Shape::map;
  return arguments;
}

}  // namespace tabusa
