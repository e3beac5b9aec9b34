// What tells a changed recipe or instance from the one that earlier runs used.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "recipe/recipe.hpp"

namespace tabusa::experiment {

// CRC-64/XZ, as "crc64:" and 16 digits.
std::string checksum_of(std::string_view bytes);

// False for a field that is unset, or is the default of a parameter that its owner has gained since
// the first release. Such a default must keep what the owner did without it.
bool has_meaning(const Registry& registry, const Setting& owner, const Setting& field);

// The value with its defaults in it, and files and third parties' libraries as checksums.
// Comments, layout and paths play no part.
std::string meaning_of(const Registry& registry, const Setting& setting);

// Of its start, limits and pipeline. Its problem belongs to the instance.
std::string checksum_of(const Registry& registry, const Recipe& recipe);

// The bundled recipes that it is or uses, by name, with the checksums of their files.
std::map<std::string, std::string> bundled_sources(const Catalogue& catalogue,
                                                   const Recipe& recipe);

}  // namespace tabusa::experiment
