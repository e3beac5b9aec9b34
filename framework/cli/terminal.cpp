#include "cli/terminal.hpp"

#include <spdlog/sinks/base_sink.h>
#include <spdlog/spdlog.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <boost/locale/utf.hpp>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <system_error>

#include "host/log.hpp"

namespace tabusa::cli {
namespace {

namespace utf = boost::locale::utf;

bool is_terminal(int descriptor) {
  const char* kind = std::getenv("TERM");
  return isatty(descriptor) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

std::string styled(int descriptor, std::string_view style, std::string_view text) {
  const char* no_colour = std::getenv("NO_COLOR");
  if (!is_terminal(descriptor) || (no_colour != nullptr && *no_colour != '\0'))
    return std::string(text);
  return fmt::format("\x1b[{}m{}\x1b[0m", style, text);
}

// The last two ranges are line separators and the marks that reverse the text after them.
bool is_control(utf::code_point code) {
  return code < 0x20 || (code >= 0x7f && code < 0xa0) || (code >= 0x2028 && code <= 0x202e) ||
         (code >= 0x2066 && code <= 0x2069);
}

std::string escaped(std::string_view text, bool keep_lines) {
  std::string result;
  for (auto next = text.begin(); next != text.end();) {
    const auto start = next;
    const utf::code_point code = utf::utf_traits<char>::decode(next, text.end());
    if (code == utf::illegal || code == utf::incomplete) {
      result += fmt::format("\\x{:02x}", static_cast<unsigned char>(*start));
      next = start + 1;
    } else if (is_control(code) && !(keep_lines && code == '\n')) {
      result += code < 0x80 ? fmt::format("\\x{:02x}", code) : fmt::format("\\u{:04x}", code);
    } else {
      result.append(start, next);
    }
  }
  return result;
}

// Writes to stderr, over the status line if one is showing.
void write_over_status(std::string_view text, bool is_status) {
  static std::mutex mutex;
  static bool status_shows = false;
  const std::scoped_lock lock(mutex);
  const std::string all = fmt::format("{}{}", status_shows ? "\r\x1b[K" : "", text);
  std::fwrite(all.data(), 1, all.size(), stderr);
  status_shows = is_status;
}

class LogSink final : public spdlog::sinks::base_sink<spdlog::details::null_mutex> {
  void sink_it_(const spdlog::details::log_msg& entry) override {
    const std::string label =
        entry.level >= spdlog::level::err    ? styled(STDERR_FILENO, "1;31", "error:")
        : entry.level == spdlog::level::warn ? styled(STDERR_FILENO, "1;33", "warning:")
        : entry.level == spdlog::level::info ? "note:"
                                             : "debug:";
    const std::string text = escaped({entry.payload.data(), entry.payload.size()}, true);
    write_over_status(fmt::format("{} {}\n", label, text), false);
  }
  void flush_() override {}
};

}  // namespace

void print(std::string_view text) {
  write_over_status("", false);
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
}

std::string printable(std::string_view text) { return escaped(text, false); }

std::size_t width_of(std::string_view text) {
  // fmt pads by columns, counting two for a wide character.
  const std::size_t room = 2 * text.size();
  return room - (fmt::formatted_size("{:<{}}", text, room) - text.size());
}

std::string emphasised(std::string_view text) { return styled(STDOUT_FILENO, "1", text); }

void start_log(Verbosity verbosity) {
  spdlog::set_default_logger(std::make_shared<spdlog::logger>("", std::make_shared<LogSink>()));
  logging::set_default_sink([](logging::Level level, const std::string& message) {
    constexpr std::array levels{spdlog::level::debug, spdlog::level::info, spdlog::level::warn};
    spdlog::log(levels.at(static_cast<std::size_t>(level)), "{}", message);
  });
  spdlog::set_level(verbosity == Verbosity::quiet     ? spdlog::level::err
                    : verbosity == Verbosity::verbose ? spdlog::level::debug
                                                      : spdlog::level::info);
}

StatusLine::StatusLine()
    : visible_(is_terminal(STDERR_FILENO) && spdlog::should_log(spdlog::level::info)) {}

StatusLine::~StatusLine() {
  if (visible_) write_over_status("", false);
}

void StatusLine::show(std::string_view text) const {
  if (!visible_) return;
  // A line that wraps could not be overwritten.
  winsize size{};
  const int columns =
      ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
  write_over_status(fmt::format("{:.{}}", printable(text), columns - 1), true);
}

}  // namespace tabusa::cli
