// Where the host's and the plugins' notes go. Nothing is logged until a program says where to.
#pragma once

#include <fmt/core.h>
#include <tabusa/abi/host.h>

#include <functional>
#include <string>

namespace tabusa::logging {

enum class Level { debug = TABUSA_LOG_DEBUG, info = TABUSA_LOG_INFO, warning = TABUSA_LOG_WARNING };

// It may be called from several threads at once.
using Sink = std::function<void(Level level, const std::string& message)>;

// The sink of the threads that are in no Scope. Set it before any thread starts.
void set_default_sink(Sink sink);

// While it lives, this thread logs to another sink, so that runs side by side keep their notes
// apart. The sink must outlive it; null stands for the default one.
class Scope {
 public:
  explicit Scope(const Sink* sink);
  ~Scope();
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;

  // For handing this thread's sink on to the threads that work for it.
  static const Sink* current();

 private:
  const Sink* outer_;
};

void write(Level level, const std::string& message);

template <class... Values>
void debug(fmt::format_string<Values...> format, Values&&... values) {
  write(Level::debug, fmt::vformat(format, fmt::make_format_args(values...)));
}

template <class... Values>
void inform(fmt::format_string<Values...> format, Values&&... values) {
  write(Level::info, fmt::vformat(format, fmt::make_format_args(values...)));
}

template <class... Values>
void warn(fmt::format_string<Values...> format, Values&&... values) {
  write(Level::warning, fmt::vformat(format, fmt::make_format_args(values...)));
}

}  // namespace tabusa::logging
