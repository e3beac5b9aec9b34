// Results go to stdout; the log and the status line to stderr.
#pragma once

#include <string>
#include <string_view>

namespace tabusa::cli {

// Writes to stdout at once. Throws std::runtime_error if that fails.
void print(std::string_view text);

// For a name from a user's file: control characters and bytes that are not UTF-8 become escapes
// such as \x1b, so that it cannot command the terminal. The log does this by itself.
std::string printable(std::string_view text);

// The columns that printable text takes.
std::size_t width_of(std::string_view text);

// In bold, if stdout is a terminal and NO_COLOR is not set.
std::string emphasised(std::string_view text);

enum class Verbosity { quiet, normal, verbose };

// Makes spdlog's default logger write lines such as "warning: ..." to stderr.
void start_log(Verbosity verbosity);

// One line on stderr that is overwritten in place, makes way for the log, and goes with the object.
// It shows only on a terminal, and not under --quiet.
class StatusLine {
 public:
  StatusLine();
  ~StatusLine();
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;

  void show(std::string_view text) const;

 private:
  bool visible_;
};

}  // namespace tabusa::cli
