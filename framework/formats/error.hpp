// What can go wrong in reading. Each message is complete, and is printed after "error: ".
#pragma once

#include <stdexcept>

namespace tabusa {

// Bad usage or input: exit status 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Work was given up because time ran out or the user interrupted.
class Stopped : public std::exception {};

}  // namespace tabusa
