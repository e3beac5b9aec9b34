#pragma once

#include <map>
#include <string>

#include "authoring/trial.hpp"

namespace tabusa::checking {

// The stage with these arguments, as YAML by key, and a short annealing for each child that it
// requires. With a problem, it is fitted to it. Throws InputError.
Setting stage_setting(const Registry& registry, const std::filesystem::path& recipes,
                      const Component& stage, std::map<std::string, std::string> arguments,
                      const Component* problem);

}  // namespace tabusa::checking
