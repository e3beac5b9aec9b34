#pragma once

#include <string>
#include <vector>

#include "host/setting.hpp"

namespace tabusa {

// What checking a recipe needs to know about one of the host's own stages. Any checked stage is a
// Setting with its name as `text`. Its fields are its parameters and then `stop`, a group that
// every stage has: time (duration), steps and stall (counts), target (real, in the user's sign),
// budget (share).
struct StageType {
  std::string name, summary;
  std::vector<Parameter> parameters;
  // Gives its traits, those of abi/stage.h. Throws InputError if its arguments contradict each
  // other.
  std::uint32_t (*review)(const Setting& stage);
};

}  // namespace tabusa
