#include "recipe/coherence.hpp"

#include <fmt/core.h>

#include "host/error.hpp"
#include "host/log.hpp"
#include "host/wording.hpp"
#include "recipe/grammar.hpp"

namespace tabusa {
namespace {

[[noreturn]] void refuse(const Setting& setting, const std::string& message) {
  throw InputError(setting.where.empty() ? message : setting.where + ": " + message);
}

// What the limits of a stage and of those around it amount to.
struct Enclosure {
  bool has_limit = false;
  // Whether there is a limit in steps or time, over which a schedule or a `budget` can be spread.
  bool has_span = false;

  Enclosure with(const Setting& stop) const {
    if (stop["budget"].is_set && !has_span) {
      refuse(stop["budget"],
             "\"budget\" is a share of the steps or time around it, and there are none. Put "
             "`stop: {time: 10s}` or `stop: {steps: 1e6}` further out");
    }
    const auto is_limit = [](const Setting& field) {
      return field.is_set && (field.key != "feasible" || field.number != 0);
    };
    return {has_limit || std::ranges::any_of(stop.fields, is_limit),
            has_span || stop["steps"].is_set || stop["time"].is_set};
  }
};

void check_stage(std::span<const StageType> stages, const Setting& stage, Enclosure around);

void check_arguments(std::span<const StageType> stages, std::span<const Parameter> table,
                     const Setting& owner, Enclosure around) {
  for (const Parameter& parameter : table) {
    const Setting& field = owner[parameter.name];
    if (!field.is_set) continue;
    for (const Setting& value : parameter.list ? std::span(field.items) : std::span(&field, 1)) {
      if (parameter.type == Type::stage) check_stage(stages, value, around);
      if (parameter.type == Type::group) check_arguments(stages, parameter.fields, value, around);
      if (parameter.type == Type::component && parameter.component_kind == Kind::acceptance &&
          (value.traits & TABUSA_TRAIT_PACED) != 0 && !around.has_span) {
        refuse(value,
               fmt::format("\"{0}\" spreads its schedule over the stage's steps or time, and there "
                           "are none. Add `stop: {{time: 10s}}` or `stop: {{steps: 1e6}}` here or "
                           "further out, or see `tabusa describe {0}` for a rate of its own",
                           value.text));
      }
    }
  }
}

void warn_of_lone_sharer(const Setting& portfolio) {
  const std::vector<Setting>& members = portfolio["members"].items;
  if (!portfolio["share"].is_set || members.size() != 1) return;
  if (const Setting& copies = members[0]["copies"];
      copies.text == "per-thread" || copies.number > 1)
    return;
  logging::warn(
      "{}: this {} has one member, so nothing is shared. Add members, or give it `copies`",
      portfolio.where, portfolio["share"]["topology"].text == "ring" ? "ring" : "portfolio");
}

void check_stage(std::span<const StageType> stages, const Setting& stage, Enclosure around) {
  const Enclosure inside = around.with(stage["stop"]);
  if (!inside.has_limit && (stage.traits & TABUSA_TRAIT_FINISHES) == 0) {
    refuse(stage, fmt::format("this \"{}\" would never stop. Give it, or the recipe, a `stop` with "
                              "time, steps, stall or target, such as `stop: {{time: 10s}}`",
                              stage.text));
  }
  if (stage.text == "portfolio") warn_of_lone_sharer(stage);
  check_arguments(stages, table_inside(stages, {.name = "", .type = Type::stage}, stage), stage,
                  inside);
}

// Copies multiply as they nest, and each takes memory before anything runs.
double count_copies(const Setting& setting) {
  constexpr double most = 65'536;
  double inside = 0;
  for (const Setting& field : setting.fields) inside += count_copies(field);
  for (const Setting& item : setting.items) inside += count_copies(item);
  const auto copies = std::ranges::find(setting.fields, "copies", &Setting::key);
  if (setting.component == nullptr && copies != setting.fields.end()) {
    inside = std::max(inside, 1.0) * std::max(copies->number, 1.0);
  }
  if (inside > most) {
    refuse(setting,
           fmt::format("this comes to {} members in all, and the limit is {}; lower `copies`",
                       inside, most));
  }
  return inside;
}

void gather_components(const Setting& setting, std::vector<const Setting*>& found) {
  if (setting.component != nullptr) found.push_back(&setting);
  for (const Setting& field : setting.fields) gather_components(field, found);
  for (const Setting& item : setting.items) gather_components(item, found);
}

// `the neighbourhood "flip" works on binary solutions`
std::string encodings_of(const Component& component) {
  return fmt::format("the {} \"{}\" {} {} solutions{}", noun(component.kind), component.name,
                     component.kind == Kind::problem ? "has" : "works on",
                     in_words(component.encodings),
                     component.integer_sense == Component::IntegerSense::own
                         ? " (an encoding of its own, since no number of values is stated)"
                         : "");
}

std::string problem_of(const Component& component) {
  return component.kind == Kind::problem
             ? fmt::format("the problem is \"{}\"", component.name)
             : fmt::format(R"(the {} "{}" is for the problem "{}")", noun(component.kind),
                           component.name, component.problem);
}

bool is_for(const Component& component, const Component& other) {
  if (component.problem.empty()) return true;
  if (other.kind != Kind::problem)
    return other.problem.empty() || other.problem == component.problem;
  return component.problem == other.name || component.problem == other.full_name();
}

// `place` says where the other stands, if that helps.
void check_pair(const Setting& setting, const Component& other, const std::string& place) {
  const Component& component = *setting.component;
  if (!is_for(component, other)) {
    refuse(setting, fmt::format("{}, but {}{}", problem_of(component), problem_of(other), place));
  }
  if (!share_an_encoding(component, other)) {
    refuse(setting, fmt::format("{}, but {}{}. `tabusa list` shows what works on which",
                                encodings_of(component), encodings_of(other), place));
  }
}

}  // namespace

void check_limits(std::span<const StageType> stages, const Recipe& recipe) {
  check_stage(stages, recipe.pipeline, Enclosure().with(recipe.stop));
  count_copies(recipe.pipeline);
}

void check_components_agree(const Recipe& recipe) {
  std::vector<const Setting*> all, distinct;
  gather_components(recipe.start, all);
  gather_components(recipe.pipeline, all);
  for (const Setting* setting : all) {
    if (std::ranges::find(distinct, setting->component, &Setting::component) != distinct.end()) {
      continue;
    }
    for (const Setting* earlier : distinct) {
      check_pair(*setting, *earlier->component, fmt::format(" ({})", earlier->where));
    }
    distinct.push_back(setting);
  }
}

void check_components_fit(const Setting& setting, const Component& problem) {
  std::vector<const Setting*> all;
  gather_components(setting, all);
  for (const Setting* each : all) check_pair(*each, problem, "");
}

}  // namespace tabusa
