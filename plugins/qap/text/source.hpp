#pragma once

#include <fmt/core.h>

#include <string>
#include <tabusa/sdk/reader.hpp>

#include "qap/matrix.hpp"

namespace tabusa::qap {

// A file being read, and the way to speak about it. Lines count from 1; 0 stands for none.
class Source {
 public:
  Source(const sdk::File& file, const sdk::Setup& setup) : file_(file), setup_(setup) {}

  const sdk::File& file() const { return file_; }
  const sdk::Setup& setup() const { return setup_; }
  std::string_view name() const { return file_.name; }

  template <class... Values>
  [[noreturn]] void fail(std::size_t line, fmt::format_string<Values...> format,
                         Values&&... values) const {
    throw sdk::BadInput(message(line, format, fmt::make_format_args(values...)));
  }
  template <class... Values>
  void warn(std::size_t line, fmt::format_string<Values...> format, Values&&... values) const {
    setup_.warn(message(line, format, fmt::make_format_args(values...)));
  }

  void stop_if_asked() const { setup_.stop_if_asked(); }

 private:
  std::string message(std::size_t line, fmt::string_view format, fmt::format_args values) const {
    return sdk::about(file_, line, fmt::vformat(format, values));
  }

  sdk::File file_;
  sdk::Setup setup_;
};

}  // namespace tabusa::qap
