#pragma once

#include <string>

#include "host/error.hpp"

namespace tabusa::testing {

// The message of the InputError that the work throws.
template <class Work>
std::string refusal_of(const Work& work) {
  try {
    work();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(it was accepted)";
}

}  // namespace tabusa::testing
