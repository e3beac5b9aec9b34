#include "recipe/checker.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>

#include "host/binding.hpp"
#include "host/error.hpp"
#include "host/wording.hpp"
#include "recipe/grammar.hpp"
#include "recipe/quantity.hpp"

namespace tabusa {
namespace {

std::string advice_for(const Parameter& parameter, const Node& value) {
  if (!value.is_scalar()) return "";
  if (std::string guess = did_you_mean(value.text, parameter.choices); !guess.empty()) return guess;
  const bool is_number = parse_number(value.text).has_value();
  switch (parameter.type) {
    case Type::duration:
      return is_number && !value.text.starts_with('-')
                 ? fmt::format(". Give a unit: ms, s, m or h, as in {}s", value.text)
                 : ". Write it like 500ms, 10s, 2m or 1h";
    case Type::count:
      return parse_count(value.text) ? "" : ". Write it like 1000, 1e6, 0.5n or 2n^2";
    case Type::share:
      return parse_share(value.text) ? "" : ". Write it like 30%";
    case Type::real:
      return is_number ? "" : ". Write it like 12, 0.5 or 1e-3";
    default:
      return "";
  }
}

[[noreturn]] void refuse_value(const Parameter& parameter, const Node& value) {
  value.position.refuse(fmt::format("\"{}\" must be {}, but it is {}{}", parameter.name,
                                    allowed_values(parameter), value.shown(),
                                    advice_for(parameter, value)));
}

bool is_in_range(const Parameter& parameter, double number) {
  const auto& low = parameter.minimum;
  const auto& high = parameter.maximum;
  return (!low || number > low->value || (low->inclusive && number == low->value)) &&
         (!high || number < high->value || (high->inclusive && number == high->value));
}

std::optional<double> parse_boolean(const std::string& text) {
  if (text == "true" || text == "True" || text == "TRUE") return 1;
  if (text == "false" || text == "False" || text == "FALSE") return 0;
  return std::nullopt;
}

// False if the text is no value of the parameter.
bool read_number(const Parameter& parameter, const std::string& text, Setting& setting) {
  std::optional<double> number;
  if (parameter.type == Type::count) {
    const std::optional<Count> count = parse_count(text);
    if (!count) return false;
    number = count->factor;
    setting.size_power = count->size_power;
  } else {
    number = parameter.type == Type::boolean    ? parse_boolean(text)
             : parameter.type == Type::duration ? parse_duration(text)
             : parameter.type == Type::share    ? parse_share(text)
                                                : parse_number(text);
  }
  if (!number) return false;
  if (parameter.type == Type::integer &&
      (*number != std::floor(*number) || std::abs(*number) > 0x1p53)) {
    return false;
  }
  setting.number = *number;
  // A count that depends on the size is brought into its range once the size is known.
  return setting.size_power > 0 || is_in_range(parameter, *number);
}

File read_file_at(Node& path) try {
  File file = File::read(path.position.resolve(path.text));
  path.text = std::filesystem::absolute(file.name());
  return file;
} catch (const InputError& error) {
  path.position.refuse(error.what());
}

void check_scalar(const Parameter& parameter, Node& value, Setting& setting) {
  if (!value.is_scalar()) refuse_value(parameter, value);
  const auto word = std::ranges::find(parameter.choices, value.text);
  if (word != parameter.choices.end()) {
    setting.text = value.text;
    if (parameter.type == Type::choice) {
      setting.number = static_cast<double>(word - parameter.choices.begin());
    }
  } else if (parameter.type == Type::text || parameter.type == Type::file) {
    if (parameter.type == Type::file) setting.file = read_file_at(value);
    setting.text = value.text;
  } else if (parameter.type == Type::choice || !read_number(parameter, value.text, setting)) {
    refuse_value(parameter, value);
  }
}

// Entries that have names are told apart by them.
void check_names_differ(const Parameter& parameter, const Setting& list) {
  if (parameter_called(parameter.fields, "name") == nullptr) return;
  std::map<std::string, std::string> taken;
  for (const Setting& item : list.items) {
    const Setting& name = item["name"];
    if (!name.is_set) continue;
    if (name.text.empty()) throw InputError(name.where + ": a name cannot be empty");
    if (const auto [first, is_new] = taken.emplace(name.text, name.where); !is_new) {
      throw InputError(fmt::format("{}: two of the {} are called {} (the first at {}); rename one",
                                   name.where, parameter.name, in_quotes(name.text),
                                   first->second));
    }
  }
}

[[noreturn]] void refuse_unnamed(const Parameter& parameter, const Node& value) {
  if (!value.is_map() || value.children.empty()) refuse_value(parameter, value);
  const std::string what =
      parameter.type == Type::stage ? "a stage" : with_article(noun(parameter.component_kind));
  const Node& second = value.children[1];
  second.key_position.refuse(fmt::format(
      "{0} is a map with one key, its name, but {1} stands beside {2}. Put parameters inside the "
      "name, as in {{NAME: {{KEY: VALUE}}}}{3}",
      what, in_quotes(second.key), in_quotes(value.children[0].key),
      parameter.list                  ? ", and several entries in a list"
      : parameter.type == Type::stage ? ", and several stages in a sequence"
                                      : ""));
}

}  // namespace

Setting Checker::check(const Parameter& parameter, Node& value) {
  Setting setting;
  setting.key = parameter.name;
  setting.where = value.position.text();
  if (may_be_none(parameter) && value.is_scalar() && value.text == "none") return setting;
  if (parameter.list) {
    check_list(parameter, value, setting);
  } else {
    check_one(parameter, value, setting);
  }
  return setting;
}

std::vector<Setting> Checker::check_table(std::span<const Parameter> table, Node& map,
                                          const std::string& owner) {
  check_keys(map, table, owner);
  std::vector<Setting> fields;
  fields.reserve(table.size());
  for (const Parameter& parameter : table) {
    Node* value = map.find(parameter.name);
    if (value == nullptr && parameter.required) {
      map.position.refuse(fmt::format("{} needs the key \"{}\": {}", owner, parameter.name,
                                      allowed_values(parameter)));
    }
    fields.push_back(value != nullptr ? check(parameter, *value)
                                      : absent(parameter, map.position, owner));
  }
  return fields;
}

const Component& Checker::find(Kind kind, const std::string& name, const Position& position) const {
  try {
    return registry_.find(kind, name, preferred_, problem_);
  } catch (const InputError& error) {
    position.refuse(error.what());
  }
}

Setting Checker::absent(const Parameter& parameter, const Position& position,
                        const std::string& owner) {
  if (parameter.default_value) {
    const Position origin =
        open_defaults_ > 0 ? position
                           : Position::named(fmt::format("{} (the default \"{}\" of {})",
                                                         position.text(), parameter.name, owner));
    if (++open_defaults_ > 8) origin.refuse("the defaults of these components contain each other");
    Node value = value_from_text(parameter, *parameter.default_value, origin);
    Setting setting = check(parameter, value);
    setting.is_default = true;
    --open_defaults_;
    return setting;
  }
  Setting setting;
  setting.key = parameter.name;
  setting.where = position.text();
  if (parameter.list) return setting;
  for (const Parameter& field : parameter.fields) {
    setting.fields.push_back(absent(field, position, in_quotes(parameter.name)));
  }
  return setting;
}

void Checker::check_list(const Parameter& parameter, Node& value, Setting& setting) {
  if (parameter.type != Type::text && value.text.find(',') != std::string::npos) {
    value.position.refuse(
        fmt::format("a list needs brackets, as in [a, b], but this is {}", value.shown()));
  }
  for (Node& entry : value.is_list() ? std::span(value.children) : std::span(&value, 1)) {
    Setting& item = setting.items.emplace_back();
    item.key = parameter.name;
    item.where = entry.position.text();
    check_one(parameter, entry, item);
  }
  setting.is_set = !setting.items.empty();
  if (!setting.is_set && (parameter.required || takes_neighbourhood(parameter))) {
    value.position.refuse(fmt::format("\"{}\" needs at least one entry", parameter.name));
  }
  check_names_differ(parameter, setting);
}

void Checker::check_one(const Parameter& parameter, Node& value, Setting& setting) {
  setting.is_set = true;
  if (parameter.type == Type::group) {
    const std::string owner = (parameter.list ? "an entry of " : "") + in_quotes(parameter.name);
    setting.fields = check_table(parameter.fields, value, owner);
  } else if (parameter.type == Type::stage || parameter.type == Type::component) {
    check_named(parameter, value, setting);
  } else {
    check_scalar(parameter, value, setting);
  }
}

void Checker::check_named(const Parameter& parameter, Node& value, Setting& setting) {
  const std::string* name = name_in(value);
  if (name == nullptr) refuse_unnamed(parameter, value);
  const Position position = value.is_map() ? value.children.front().key_position : value.position;
  setting.where = position.text();
  Node none = Node::map(position);
  Node& arguments = value.is_map() ? arguments_in(value) : none;
  if (parameter.type == Type::stage) {
    setting.stage_number = ++stages_seen_;
    setting.component = find_stage(*name, position);
    setting.text = setting.component != nullptr ? setting.component->name : *name;
    setting.fields = check_table(stage_table(*name, position), arguments, in_quotes(*name));
    setting.traits = setting.component != nullptr ? review(setting)
                                                  : stage_called(stages_, *name)->review(setting);
    return;
  }
  setting.component = &find(parameter.component_kind, *name, position);
  setting.text = setting.component->name;
  setting.fields = check_table(setting.component->parameters, arguments, in_quotes(*name));
  setting.traits = review(setting);
}

std::vector<Parameter> Checker::stage_table(const std::string& name,
                                            const Position& position) const {
  const Component* stage = find_stage(name, position);
  return table_of(stage != nullptr ? stage->parameters : stage_called(stages_, name)->parameters);
}

const Component* Checker::find_stage(const std::string& name, const Position& position) const {
  if (stage_called(stages_, name) != nullptr) return nullptr;
  std::vector<std::string> names;
  for (const StageType& stage : stages_) names.push_back(stage.name);
  for (const Component* stage : registry_.components(Kind::stage)) {
    if (stage->name == name || name.find('/') != std::string::npos)
      return &find(Kind::stage, name, position);
    names.push_back(stage->name);
  }
  names.push_back(use_stage().name);
  const std::string guess = did_you_mean(name, names);
  position.refuse(fmt::format("no stage is called {}{} The choices are {}.{}", in_quotes(name),
                              guess.empty() ? "." : guess, in_words(names, "and"),
                              registry_.mention_broken()));
}

}  // namespace tabusa
