// Sends what one process has read and checked to others, which then need none of the files.
#pragma once

#include <span>
#include <vector>

#include "host/archive.hpp"
#include "recipe/recipe.hpp"

namespace tabusa {

void pack(MessageWriter& write, std::span<const File> files);
// With the files among its arguments.
void pack(MessageWriter& write, const Setting& setting);
void pack(MessageWriter& write, const Recipe& recipe);

std::vector<File> unpack_files(MessageReader& read);
// Both throw InputError if this registry lacks a component, or has one with other parameters.
Setting unpack_setting(MessageReader& read, const Registry& registry);
Recipe unpack_recipe(MessageReader& read, const Registry& registry);

}  // namespace tabusa
