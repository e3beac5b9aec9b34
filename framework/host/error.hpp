// What can go wrong. Each message is complete, and is printed after "error: ".
#pragma once

#include <stdexcept>

#include "formats/error.hpp"

namespace tabusa {

// A plugin failed or broke its contract: exit status 1. The message names it.
class PluginError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace tabusa
