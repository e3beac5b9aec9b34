// Changes to a recipe from the command line.
#pragma once

#include "recipe/checker.hpp"

namespace tabusa {

// Carries out PATH=VALUE on a map that follows the table. The path is dotted, and picks the entries
// of a list by name or by index from 0. It may lead through defaults and end at an absent key. The
// value `null` removes the key. `owner` names the map, and `option` the flag, in messages. Throws
// InputError.
void assign(Node& map, std::span<const Parameter> table, const std::string& owner,
            const Checker& checker, std::string_view option, const std::string& assignment);

}  // namespace tabusa
