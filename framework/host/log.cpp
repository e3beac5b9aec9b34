#include "host/log.hpp"

#include <utility>

namespace tabusa::logging {
namespace {

Sink default_sink;
thread_local const Sink* scoped_sink = nullptr;

}  // namespace

void set_default_sink(Sink sink) { default_sink = std::move(sink); }

Scope::Scope(const Sink* sink) : outer_(std::exchange(scoped_sink, sink)) {}

Scope::~Scope() { scoped_sink = outer_; }

const Sink* Scope::current() { return scoped_sink; }

void write(Level level, const std::string& message) {
  const Sink& sink = scoped_sink != nullptr ? *scoped_sink : default_sink;
  if (sink) sink(level, message);
}

}  // namespace tabusa::logging
