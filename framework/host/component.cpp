#include "host/component.hpp"

#include <fmt/core.h>

#include <cmath>

#include "host/error.hpp"
#include "host/wording.hpp"

namespace tabusa {
namespace {

constexpr std::string_view spelling = "lower-case letters, digits and hyphens";

void require(bool holds, std::string_view fault) {
  if (!holds) throw InputError(std::string(fault));
}

std::string text_of(const char* text) { return text != nullptr ? text : ""; }

bool is_kind(tabusa_kind kind) {
  return std::ranges::find(all_kinds, static_cast<Kind>(kind)) != all_kinds.end();
}

template <class Function>
void require_function(Function function, std::string_view name) {
  require(function != nullptr, fmt::format("its function table lacks `{}`", name));
}

template <class Table>
Table table_with_lifetime(const void* functions) {
  const auto table = read_versioned<Table>(functions);
  require_function(table.create, "create");
  require_function(table.destroy, "destroy");
  return table;
}

void check_problem(const Component& problem) {
  const auto table = read_versioned<tabusa_problem>(problem.descriptor.functions);
  require_function(table.load, "load");
  require_function(table.destroy, "destroy");
  require_function(table.evaluate, "evaluate");
  require((table.read_solution == nullptr) == (table.write_solution == nullptr),
          "it must have both `read_solution` and `write_solution`, or neither");
  require(problem.encodings.size() == 1, "a problem must name exactly one encoding");
  require(
      table.value_counts == nullptr || problem.encodings[0] == TABUSA_INTEGER,
      "it states the number of values of each position, so its encoding must be TABUSA_INTEGER");
  require(!text_of(table.usual_neighbourhood).empty(), "it names no usual neighbourhood");
}

void check_functions(const Component& component) {
  const void* functions = component.descriptor.functions;
  require(functions != nullptr, "it has no function table");
  switch (component.kind) {
    case Kind::problem:
      return check_problem(component);
    case Kind::neighbourhood: {
      const auto table = table_with_lifetime<tabusa_neighbourhood>(functions);
      require_function(table.describe, "describe");
      require_function(table.moves_at, "moves_at");
      require_function(table.apply, "apply");
      return require_function(table.attributes, "attributes");
    }
    case Kind::tabu: {
      const auto table = table_with_lifetime<tabusa_tabu>(functions);
      require_function(table.begin, "begin");
      require_function(table.judge, "judge");
      return require_function(table.record, "record");
    }
    case Kind::acceptance: {
      const auto table = table_with_lifetime<tabusa_acceptance>(functions);
      require_function(table.begin, "begin");
      return require_function(table.highest_acceptable, "highest_acceptable");
    }
    case Kind::constructor:
      return require_function(table_with_lifetime<tabusa_constructor>(functions).construct,
                              "construct");
    case Kind::perturbation:
      return require_function(table_with_lifetime<tabusa_perturbation>(functions).perturb,
                              "perturb");
    case Kind::crossover:
      return require_function(table_with_lifetime<tabusa_crossover>(functions).cross, "cross");
    case Kind::penalty: {
      const auto table = table_with_lifetime<tabusa_penalty>(functions);
      require_function(table.begin, "begin");
      return require_function(table.adapt, "adapt");
    }
    case Kind::stage: {
      const auto table = table_with_lifetime<tabusa_stage>(functions);
      require_function(table.begin, "begin");
      require_function(table.ask, "ask");
      return require(std::ranges::count(component.parameters, "stop", &Parameter::name) == 0,
                     "it cannot have a parameter \"stop\", which every stage gets from the host");
    }
  }
}

std::optional<Bound> bound_from(std::uint32_t flags, std::uint32_t inclusive,
                                std::uint32_t exclusive, double value) {
  if ((flags & (inclusive | exclusive)) == 0) return std::nullopt;
  require(std::isfinite(value), "a bound is not a finite number");
  return Bound{value, (flags & exclusive) == 0};
}

void read_ranges(const tabusa_parameter& entry, Parameter& parameter) {
  const std::uint32_t flags = entry.flags;
  parameter.minimum =
      bound_from(flags, TABUSA_AT_LEAST_MINIMUM, TABUSA_ABOVE_MINIMUM, entry.minimum);
  parameter.maximum =
      bound_from(flags, TABUSA_AT_MOST_MAXIMUM, TABUSA_BELOW_MAXIMUM, entry.maximum);
  require(!parameter.minimum || !parameter.maximum || entry.minimum <= entry.maximum,
          "its minimum is above its maximum");
  if ((flags & TABUSA_TUNE) == 0) return;
  parameter.tuning = {entry.tune_low, entry.tune_high, (flags & TABUSA_TUNE_LOGARITHMIC) != 0,
                      (flags & TABUSA_TUNE_PER_SIZE) != 0};
  if (parameter.type == Type::boolean || parameter.type == Type::choice) return;
  require(parameter.type < Type::choice || parameter.type == Type::share,
          "only numbers, choices and booleans can be tuned");
  require(std::isfinite(entry.tune_high - entry.tune_low) && entry.tune_low < entry.tune_high,
          "its tuning range is empty");
  require(!parameter.tuning->logarithmic || entry.tune_low > 0,
          "a logarithmic tuning range must be above 0");
}

std::vector<Parameter> parameters_from(const tabusa_parameter* table, std::size_t count,
                                       bool of_stage, int depth = 0);

void read_stage_forms(const tabusa_parameter& entry, Parameter& parameter, int depth) {
  parameter.required = (entry.flags & TABUSA_REQUIRED) != 0;
  parameter.list = (entry.flags & TABUSA_LIST) != 0;
  require(!parameter.required || !parameter.default_value, "it is required, yet has a default");
  if (parameter.type != Type::group) return;
  require(depth < 8, "its groups are nested more than 8 deep");
  require(entry.field_count > 0, "a group needs keys");
  parameter.fields = parameters_from(entry.fields, entry.field_count, true, depth + 1);
}

Parameter parameter_from(const tabusa_parameter& entry, bool of_stage, int depth) try {
  static_assert(static_cast<int>(Type::group) == TABUSA_TYPE_GROUP - TABUSA_TYPE_BOOLEAN);
  Parameter parameter{.name = text_of(entry.name), .help = text_of(entry.help)};
  std::string hyphenated = parameter.name;
  std::ranges::replace(hyphenated, '_', '-');
  require(is_plain_name(hyphenated), fmt::format("its name must be {}", spelling));
  require(entry.type >= TABUSA_TYPE_BOOLEAN && entry.type <= TABUSA_TYPE_GROUP,
          fmt::format("its type {} is unknown to this version of Tabusa", entry.type));
  require(of_stage || (entry.type <= TABUSA_TYPE_COMPONENT &&
                       (entry.flags & (TABUSA_REQUIRED | TABUSA_LIST)) == 0),
          "only a stage can have required parameters, lists, groups, times, shares and children");
  parameter.type = static_cast<Type>(entry.type - TABUSA_TYPE_BOOLEAN);
  if (entry.default_value != nullptr) parameter.default_value = entry.default_value;
  if (parameter.type == Type::choice) {
    parameter.choices = split_words(text_of(entry.choices));
    require(!parameter.choices.empty(), "a choice needs words");
  }
  if (parameter.type == Type::component) {
    require(is_kind(entry.component_kind) && entry.component_kind != TABUSA_KIND_PROBLEM &&
                entry.component_kind != TABUSA_KIND_TABU &&
                entry.component_kind != TABUSA_KIND_STAGE,
            "it cannot take a component of that kind");
    parameter.component_kind = static_cast<Kind>(entry.component_kind);
  }
  if (of_stage) read_stage_forms(entry, parameter, depth);
  read_ranges(entry, parameter);
  return parameter;
} catch (const InputError& fault) {
  throw InputError(fmt::format("parameter {}: {}", in_quotes(text_of(entry.name)), fault.what()));
}

std::vector<Parameter> parameters_from(const tabusa_parameter* table, std::size_t count,
                                       bool of_stage, int depth) {
  std::vector<Parameter> parameters;
  if (count == 0) return parameters;
  require(table != nullptr, "it counts parameters but has no table of them");
  const std::size_t stride = table->struct_size;
  require(stride > offsetof(tabusa_parameter, type), "a parameter's `struct_size` is not set");
  for (std::size_t i = 0; i < count; ++i) {
    tabusa_parameter entry{};
    std::memcpy(&entry, reinterpret_cast<const char*>(table) + i * stride,
                std::min(stride, sizeof(entry)));
    Parameter parameter = parameter_from(entry, of_stage, depth);
    require(std::ranges::find(parameters, parameter.name, &Parameter::name) == parameters.end(),
            fmt::format("two parameters are called \"{}\"", parameter.name));
    parameters.push_back(std::move(parameter));
  }
  return parameters;
}

struct KindNames {
  std::string_view keyword, noun;
};

KindNames names_of(Kind kind) {
  constexpr std::array<KindNames, all_kinds.size()> names{{{"problem", "problem"},
                                                           {"neighbourhood", "neighbourhood"},
                                                           {"tabu", "tabu memory"},
                                                           {"acceptance", "acceptance criterion"},
                                                           {"constructor", "constructor"},
                                                           {"perturbation", "perturbation"},
                                                           {"crossover", "crossover"},
                                                           {"penalty", "penalty rule"},
                                                           {"stage", "stage"}}};
  return names.at(static_cast<tabusa_kind>(kind) - TABUSA_KIND_PROBLEM);
}

}  // namespace

std::string_view keyword(Kind kind) { return names_of(kind).keyword; }

std::string_view noun(Kind kind) { return names_of(kind).noun; }

bool share_an_encoding(const Component& one, const Component& other) {
  if (one.encodings.empty() || other.encodings.empty()) return true;
  const bool same_integers = one.integer_sense == other.integer_sense ||
                             one.integer_sense == Component::IntegerSense::either ||
                             other.integer_sense == Component::IntegerSense::either;
  return std::ranges::any_of(one.encodings, [&](const std::string& encoding) {
    return std::ranges::count(other.encodings, encoding) > 0 &&
           (encoding != TABUSA_INTEGER || same_integers);
  });
}

bool works_on(const Component& component, const Component& problem) {
  return share_an_encoding(component, problem) &&
         (component.problem.empty() || component.problem == problem.name ||
          component.problem == problem.full_name());
}

bool is_plain_name(std::string_view name) {
  return !name.empty() && name.front() != '-' &&
         name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") == std::string_view::npos;
}

Component component_from(const tabusa_component* descriptor, const std::string& library) {
  require(descriptor != nullptr, "its list of components holds a null pointer");
  const auto given = read_versioned<tabusa_component>(descriptor);
  require(given.struct_size > offsetof(tabusa_component, functions),
          "a component's `struct_size` is not set");
  try {
    require(is_plain_name(text_of(given.name)), fmt::format("its name must be {}", spelling));
    require(is_kind(given.kind),
            fmt::format("its kind {} is unknown to this version of Tabusa", given.kind));
    Component component{
        static_cast<Kind>(given.kind),
        given.name,
        library,
        text_of(given.summary),
        split_words(text_of(given.encodings)),
        text_of(given.problem),
        parameters_from(given.parameters, given.parameter_count, given.kind == TABUSA_KIND_STAGE),
        given};
    check_functions(component);
    if (component.kind == Kind::problem && component.encodings[0] == TABUSA_INTEGER) {
      component.integer_sense =
          read_versioned<tabusa_problem>(given.functions).value_counts != nullptr
              ? Component::IntegerSense::standard
              : Component::IntegerSense::own;
    }
    return component;
  } catch (const InputError& fault) {
    throw InputError(fmt::format("component {}: {}", in_quotes(text_of(given.name)), fault.what()));
  }
}

}  // namespace tabusa
