// What can go wrong. Each message is complete, and is printed after "error: ".
#pragma once

#include <stdexcept>

namespace tabusa {

// Bad usage or input: exit status 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A plugin failed or broke its contract: exit status 1. The message names it.
class PluginError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Work was given up because time ran out or the user interrupted.
class Stopped : public std::exception {};

}  // namespace tabusa
