#include "recipe/schema.hpp"

#include <cmath>
#include <map>
#include <nlohmann/json.hpp>

#include "recipe/grammar.hpp"
#include "recipe/quantity.hpp"

namespace tabusa {
namespace {

using Json = nlohmann::json;

// To many YAML readers `1e6` and `1_000` are strings, so numbers have a pattern too.
constexpr std::string_view number_pattern =
    R"(\+?([0-9]+(_[0-9]+)*(\.([0-9]+(_[0-9]+)*)?)?|\.[0-9]+)([eE][-+]?[0-9]+)?)";

Json object(std::string_view key, Json value) {
  Json result;
  result[std::string(key)] = std::move(value);
  return result;
}

Json any_of(Json alternatives) {
  if (alternatives.empty()) return false;
  return alternatives.size() == 1 ? alternatives.front() : object("anyOf", std::move(alternatives));
}

Json reference_to(std::string_view definition) {
  return object("$ref", "#/definitions/" + std::string(definition));
}

// Draft-07 ignores whatever stands beside a reference.
Json described(Json schema, const std::string& description) {
  if (schema.contains("$ref")) schema = object("allOf", Json::array({std::move(schema)}));
  schema["description"] = description;
  return schema;
}

// The word as a YAML reader hands it over.
Json typed(const std::string& word) {
  if (word == "true" || word == "false") return word == "true";
  const std::optional<double> number = parse_number(word);
  if (!number) return word;
  const bool is_whole = *number == std::floor(*number) && std::abs(*number) <= 0x1p53;
  return is_whole ? Json(static_cast<std::int64_t>(*number)) : Json(*number);
}

Json string_like(std::string_view before, std::string_view after) {
  Json schema = object("type", "string");
  schema["pattern"] = "^" + std::string(before).append(number_pattern).append(after) + "$";
  return schema;
}

Json number_within(const Parameter& parameter) {
  Json schema = object("type", parameter.type == Type::real ? "number" : "integer");
  if (parameter.type == Type::count) schema["minimum"] = 0;
  if (const auto& low = parameter.minimum) {
    schema[low->inclusive ? "minimum" : "exclusiveMinimum"] = low->value;
  }
  if (const auto& high = parameter.maximum) {
    schema[high->inclusive ? "maximum" : "exclusiveMaximum"] = high->value;
  }
  return schema;
}

Json table_schema(std::span<const Parameter> table);

// The forms of one value, apart from the words of `choices`.
Json forms_of(const Parameter& parameter) {
  switch (parameter.type) {
    case Type::boolean:
      return Json::array({object("type", "boolean")});
    case Type::integer:
    case Type::real:
      return Json::array({number_within(parameter), reference_to("number-as-text")});
    case Type::count:
      return Json::array({number_within(parameter), reference_to("count-as-text")});
    case Type::choice:
      break;
    case Type::text:
    case Type::file:
      return Json::array({object("type", Json::array({"string", "number", "boolean"}))});
    case Type::component:
      return Json::array({reference_to(keyword(parameter.component_kind))});
    case Type::duration:
      return Json::array({reference_to("time")});
    case Type::share:
      return Json::array({reference_to("share")});
    case Type::stage:
      return Json::array({reference_to("stage")});
    case Type::group:
      return Json::array({table_schema(parameter.fields)});
  }
  return Json::array();
}

Json parameter_schema(const Parameter& parameter) {
  Json forms = forms_of(parameter);
  Json words = parameter.choices;
  for (const std::string& word : parameter.choices) {
    if (!typed(word).is_string()) words.push_back(typed(word));
  }
  if (!words.empty()) forms.push_back(object("enum", words));
  if (parameter.list) {
    Json list = object("type", "array");
    list["items"] = any_of(forms);
    if (parameter.required || takes_neighbourhood(parameter)) list["minItems"] = 1;
    forms.push_back(list);
  }
  if (may_be_none(parameter)) forms.push_back(object("const", "none"));
  Json schema = described(any_of(forms), parameter.help);
  if (parameter.default_value) schema["default"] = typed(*parameter.default_value);
  return schema;
}

Json table_schema(std::span<const Parameter> table) {
  Json schema = object("type", "object");
  schema["additionalProperties"] = false;
  for (const Parameter& parameter : table) {
    schema["properties"][parameter.name] = parameter_schema(parameter);
    if (parameter.required) schema["required"].push_back(parameter.name);
  }
  return schema;
}

// A name, or a one-key map from the name to its parameters.
class NamedChoice {
 public:
  static Json arguments_of(std::span<const Parameter> table, const std::string& summary) {
    Json schema = described(table_schema(table), summary);
    if (!schema.contains("required")) schema["type"] = Json::array({"object", "null"});
    return schema;
  }

  void allow_bare(const std::string& name, const std::string& summary) {
    bare_.push_back(described(object("const", name), summary));
  }
  // Which of two libraries a name means depends on `plugins`, so it may come more than once.
  void allow_map(const std::string& name, Json arguments) {
    maps_[name].push_back(std::move(arguments));
  }

  Json schema() const {
    Json map = object("type", "object");
    map["minProperties"] = map["maxProperties"] = 1;
    map["additionalProperties"] = false;
    for (const auto& [name, forms] : maps_) map["properties"][name] = any_of(forms);
    Json forms = bare_;
    forms.push_back(map);
    return any_of(forms);
  }

 private:
  Json bare_ = Json::array();
  std::map<std::string, Json> maps_;
};

void define_kind(Json& definitions, const Registry& registry, Kind kind, NamedChoice choice) {
  for (const Component* component : registry.components(kind)) {
    const std::string id =
        std::string(keyword(kind)) + "." + component->library + "." + component->name;
    const Json& arguments = definitions[id] = NamedChoice::arguments_of(
        kind == Kind::stage ? table_of(component->parameters) : component->parameters,
        component->summary);
    for (const std::string& name : {component->name, component->full_name()}) {
      if (!arguments.contains("required")) choice.allow_bare(name, component->summary);
      choice.allow_map(name, reference_to(id));
    }
  }
  definitions[std::string(keyword(kind))] = choice.schema();
}

NamedChoice stages_of_host(std::span<const StageType> stages) {
  NamedChoice choice;
  const auto allow = [&](const StageType& stage) {
    Json arguments = NamedChoice::arguments_of(table_of(stage.parameters), stage.summary);
    if (!arguments.contains("required")) choice.allow_bare(stage.name, stage.summary);
    choice.allow_map(stage.name, std::move(arguments));
  };
  for (const StageType& stage : stages) allow(stage);
  allow(use_stage());
  choice.allow_map(use_stage().name, described(object("type", "string"), use_stage().summary));
  return choice;
}

}  // namespace

std::string recipe_schema(const Catalogue& catalogue) {
  Json schema = table_schema(recipe_table());
  schema["$schema"] = "http://json-schema.org/draft-07/schema#";
  schema["title"] = "Tabusa recipe";
  schema["patternProperties"]["^" + std::string(free_key_prefix)] = true;
  Json& definitions = schema["definitions"];
  definitions["number-as-text"] = string_like("-?", "");
  definitions["count-as-text"] = string_like("(?=.)(", R"( ?)?(n(\^[2-4])?)?)");
  definitions["time"] = string_like("", " ?(ms|s|m|min|h)");
  definitions["share"] = string_like("", " ?%");
  for (const Kind kind : all_kinds) {
    define_kind(definitions, catalogue.registry, kind,
                kind == Kind::stage ? stages_of_host(catalogue.stages) : NamedChoice());
  }
  return schema.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace tabusa
