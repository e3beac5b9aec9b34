#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <string>

#include "formats/error.hpp"

namespace tabusa::formats {

struct Matrix;

// Whoever reads: the user's choices, and where notes go. Any function may be missing.
struct Context {
  // A parameter's value, "" if it is unset, and nothing if the user has no such parameter.
  std::function<std::optional<std::string>(const char* name)> parameter = {};
  std::function<void(bool is_warning, const std::string& message)> log = {};
  std::function<bool()> should_stop = {};
  // What has been logged. A text may be read twice, but nothing is said twice.
  std::set<std::string, std::less<>> logged = {};
};

// How a text is known to be written, if it was made here from something else.
struct Dialect {
  // 0 if it must be found out.
  char separator = 0;
  // Whether a number's only point is always a decimal point.
  bool has_decimal_points = false;
  // What messages call a line.
  std::string_view line = "line";
};

// For the text of a workbook's sheet or of nested lists.
inline constexpr Dialect rows_of_cells{',', true, "row"};

// A text being read, and the way to speak about it. Lines count from 1; 0 stands for none.
class Source {
 public:
  // Without a context, nothing is logged and reading is never stopped.
  Source(std::string_view name, std::string_view text, Context* context = nullptr,
         Dialect dialect = {}, const Matrix* array = nullptr)
      : name_(name), text_(text), context_(context), dialect_(dialect), array_(array) {}

  // The same file, put another way.
  Source rewritten(std::string text, Dialect dialect) const;
  // For a trial: it logs nothing.
  Source quiet() const;

  std::string_view name() const { return name_; }
  std::string_view text() const { return text_; }
  const Dialect& dialect() const { return dialect_; }
  // If it is not null, it is what to read instead of the text.
  const Matrix* array() const { return array_; }

  // The parameters of abi/reader.h. The value is "" if it is unset or not on offer.
  bool offers(const char* parameter) const;
  std::string parameter(const char* name) const;
  bool directed() const { return parameter("directed") == "true"; }

  template <class... Values>
  [[noreturn]] void fail(std::size_t line, fmt::format_string<Values...> format,
                         Values&&... values) const {
    throw InputError(message(line, format, fmt::make_format_args(values...)));
  }
  template <class... Values>
  void warn(std::size_t line, fmt::format_string<Values...> format, Values&&... values) const {
    log(true, line, format, fmt::make_format_args(values...));
  }
  template <class... Values>
  void inform(std::size_t line, fmt::format_string<Values...> format, Values&&... values) const {
    log(false, line, format, fmt::make_format_args(values...));
  }

  void stop_if_asked() const;

 private:
  std::string message(std::size_t line, fmt::string_view format, fmt::format_args values) const;
  void log(bool is_warning, std::size_t line, fmt::string_view format,
           fmt::format_args values) const;

  std::string_view name_, text_;
  Context* context_;
  Dialect dialect_;
  const Matrix* array_;
  bool is_quiet_ = false;
  // The text, if it is not the file's own.
  std::shared_ptr<const std::string> storage_;
};

}  // namespace tabusa::formats
