#pragma once

#include "host/log.hpp"

namespace tabusa::testing {

// A line for each message that this work logs.
inline std::string logged_by(const std::function<void()>& work) {
  std::string log;
  const logging::Sink sink = [&](logging::Level, const std::string& text) { log += text + '\n'; };
  const logging::Scope scope(&sink);
  work();
  return log;
}

}  // namespace tabusa::testing
