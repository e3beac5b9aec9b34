// The parameter tables of a recipe's own parts, and what any table allows.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "recipe/node.hpp"
#include "recipe/stage_type.hpp"

namespace tabusa {

// The top-level keys.
const std::vector<Parameter>& recipe_table();
// Top-level keys with this prefix are ignored, so that recipes can define YAML anchors under them.
inline constexpr std::string_view free_key_prefix = "x-";

const Parameter& stop_parameter();
// The stage's own parameters, and then `stop`.
std::vector<Parameter> table_of(std::vector<Parameter> parameters_of_stage);
// The table that the fields of this value of the parameter follow.
std::vector<Parameter> table_inside(std::span<const StageType> stages, const Parameter& parameter,
                                    const Setting& value);
// The `use` stage. It is expanded before a recipe is checked, so it has no `review`.
const StageType& use_stage();

// Null if there is none.
const StageType* stage_called(std::span<const StageType> stages, std::string_view name);
const Parameter* parameter_called(std::span<const Parameter> table, std::string_view name);
// The message for a key that the table lacks. `owner` is as in "`search` has no key".
std::string explain_unknown_key(std::span<const Parameter> table, std::string_view key,
                                std::string_view owner);
// Throws InputError unless the node is a map with keys from the table alone.
void check_keys(const Node& map, std::span<const Parameter> table, std::string_view owner);

// Whether it takes `none`.
bool may_be_none(const Parameter& parameter);
// Whether the problem's usual neighbourhood fills it when it is unset.
bool takes_neighbourhood(const Parameter& parameter);
// "a whole number from 1 to 4096, or per-thread"
std::string allowed_values(const Parameter& parameter);

// A value that is written outside a file: a default, or part of an option.
Node value_from_text(const Parameter& parameter, const std::string& text, const Position& origin);

// A stage or a component is its name, or a one-key map from its name to its parameters. Null if the
// node is neither.
const std::string* name_in(const Node& node);
// The map of its parameters, which is made if it was a bare name.
Node& arguments_in(Node& named);

}  // namespace tabusa
