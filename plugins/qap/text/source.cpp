#include "qap/text/source.hpp"

namespace tabusa::qap {

std::string Source::message(std::size_t line, fmt::string_view format,
                            fmt::format_args values) const {
  const std::string text = fmt::vformat(format, values);
  return line == 0 ? fmt::format("{}: {}", name(), text)
                   : fmt::format("{}: {} (line {})", name(), text, line);
}

}  // namespace tabusa::qap
