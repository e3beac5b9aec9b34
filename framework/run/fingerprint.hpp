// Checksums that show whether a recipe or instance has changed since earlier runs used it.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "engine/executor.hpp"
#include "recipe/recipe.hpp"

namespace tabusa {

// CRC-64/XZ, as "crc64:" and 16 digits.
std::string checksum_of(std::string_view bytes);
std::string checksum_of(const File& file);

// Whether a field goes into the checksum. It does not if it is unset, or if it is the default of a
// parameter that was added after the first release, so that old checksums stay valid. The default
// of such a parameter must therefore preserve the earlier behaviour.
bool has_meaning(const Registry& registry, const Setting& owner, const Setting& field);

// A canonical text of the setting, with its defaults filled in, and with files and third parties'
// libraries as checksums. Comments, layout and paths do not affect it.
std::string meaning_of(const Registry& registry, const Setting& setting);
// The same, whichever builds of the libraries are used.
std::string meaning_of(const Setting& setting);

// The libraries of the components in these settings, by name, with the checksums of their files. A
// program's own components have no file, and are left out.
using Builds = std::map<std::string, std::string>;
Builds builds_of(const Registry& registry, const std::vector<const Setting*>& settings,
                 bool with_bundled);
std::vector<const Setting*> settings_of(const Recipe& recipe);

// Every process calls this with the same settings. All throw InputError unless they have the same
// release of Tabusa and the same builds of those libraries.
void require_same_builds(Peers& peers, const Registry& registry,
                         const std::vector<const Setting*>& settings);

// The checksum of a recipe's start, limits, pipeline and islands. Its problem counts as part of the
// instance.
std::string checksum_of(const Registry& registry, const Recipe& recipe);

// The bundled recipes that it is or uses, by name, with the checksums of their files.
std::map<std::string, std::string> bundled_sources(const Catalogue& catalogue,
                                                   const Recipe& recipe);

}  // namespace tabusa
