#pragma once

#include <string>
#include <vector>

#include "host/setting.hpp"

namespace tabusa {

// What checking a recipe needs to know about a kind of stage. A checked stage is a Setting with
// this name as its `text`. Its fields are these parameters and then `stop`, a group that every
// stage has: time (duration), steps and stall (counts), target (real, in the user's sign), budget
// (share).
struct StageType {
  std::string name, summary;
  std::vector<Parameter> parameters;
  // Whether, with no limit at all, it ends once the stages inside it have.
  bool (*ends_by_itself)(const Setting& stage);
};

}  // namespace tabusa
