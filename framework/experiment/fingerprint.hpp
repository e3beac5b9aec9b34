// What tells a changed recipe or instance from the one that earlier runs used.
#pragma once

#include <string>
#include <string_view>

#include "recipe/recipe.hpp"

namespace tabusa::experiment {

// CRC-64/XZ, as "crc64:" and 16 digits.
std::string checksum_of(std::string_view bytes);

// The value with every default in it, and files and third parties' libraries as checksums.
// Comments, layout and paths play no part.
std::string meaning_of(const Registry& registry, const Setting& setting);

// Of its start, limits and pipeline. Its problem belongs to the instance.
std::string checksum_of(const Registry& registry, const Recipe& recipe);

}  // namespace tabusa::experiment
