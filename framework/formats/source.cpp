#include "formats/source.hpp"

namespace tabusa::formats {

Source Source::rewritten(std::string text, Dialect dialect) const {
  Source source = *this;
  source.storage_ = std::make_shared<const std::string>(std::move(text));
  source.text_ = *source.storage_;
  source.dialect_ = dialect;
  return source;
}

Source Source::quiet() const {
  Source source = *this;
  source.is_quiet_ = true;
  return source;
}

bool Source::offers(const char* parameter) const {
  return context_ != nullptr && context_->parameter && context_->parameter(parameter);
}

std::string Source::parameter(const char* name) const {
  return offers(name) ? context_->parameter(name).value_or("") : "";
}

void Source::stop_if_asked() const {
  if (context_ != nullptr && context_->should_stop && context_->should_stop()) throw Stopped();
}

std::string Source::message(std::size_t line, fmt::string_view format,
                            fmt::format_args values) const {
  const std::string text = fmt::vformat(format, values);
  return line == 0 ? fmt::format("{}: {}", name(), text)
                   : fmt::format("{}: {} ({} {})", name(), text, dialect_.line, line);
}

void Source::log(bool is_warning, std::size_t line, fmt::string_view format,
                 fmt::format_args values) const {
  if (is_quiet_ || context_ == nullptr || !context_->log) return;
  const auto [text, is_new] = context_->logged.insert(message(line, format, values));
  if (is_new) context_->log(is_warning, *text);
}

}  // namespace tabusa::formats
