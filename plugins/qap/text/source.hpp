#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <optional>
#include <string>
#include <tabusa/sdk/setup.hpp>

#include "qap/matrix.hpp"

namespace tabusa::qap {

// A file being read, and the way to speak about it. Lines count from 1; 0 stands for none.
class Source {
 public:
  // Without a setup, nothing is logged and reading is never stopped.
  explicit Source(const sdk::File& file, std::optional<sdk::Setup> setup = {})
      : file_(file), setup_(setup) {}

  std::string_view name() const { return file_.name; }
  std::string_view text() const { return file_.text; }

  // '.' or ',' if the user has said which, else 0.
  char decimal_mark() const {
    const std::string_view choice = setup_ ? setup_->text("decimal") : "auto";
    return choice == "auto" ? '\0' : choice == "comma" ? ',' : '.';
  }

  template <class... Values>
  [[noreturn]] void fail(std::size_t line, fmt::format_string<Values...> format,
                         Values&&... values) const {
    throw sdk::BadInput(message(line, format, fmt::make_format_args(values...)));
  }
  template <class... Values>
  void warn(std::size_t line, fmt::format_string<Values...> format, Values&&... values) const {
    if (setup_) setup_->warn(message(line, format, fmt::make_format_args(values...)));
  }
  template <class... Values>
  void inform(std::size_t line, fmt::format_string<Values...> format, Values&&... values) const {
    if (setup_) setup_->inform(message(line, format, fmt::make_format_args(values...)));
  }

  void stop_if_asked() const {
    if (setup_) setup_->stop_if_asked();
  }

 private:
  std::string message(std::size_t line, fmt::string_view format, fmt::format_args values) const;

  sdk::File file_;
  std::optional<sdk::Setup> setup_;
};

}  // namespace tabusa::qap
