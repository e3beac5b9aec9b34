// Reads a text as a problem would, and puts the result in a few words.
#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <map>

#include "formats/reading.hpp"

namespace tabusa::testing {

using ::testing::HasSubstr;
using Parameters = std::map<std::string, std::string>;

struct Listener {
  explicit Listener(Parameters given = {}) : parameters(std::move(given)) {}

  Parameters parameters;
  std::string notes, warnings;
  formats::Context context{[this](const char* name) { return std::optional(parameters[name]); },
                           [this](bool is_warning, const std::string& text) {
                             (is_warning ? warnings : notes) += text;
                           }};
};

struct Reading {
  // "a b: 0 1 / 2 0": the rows' names if there are any, then the rows. Or the refusal.
  std::string result;
  std::string notes, warnings;
};

inline std::string in_words(const formats::Matrix& matrix) {
  std::string text = fmt::format("{}", fmt::join(matrix.rows.texts(), " "));
  if (matrix.rows.named()) text += ":";
  for (std::int32_t row = 0; row < matrix.rows.size(); ++row) {
    if (row > 0) text += " /";
    for (std::int32_t column = 0; column < matrix.columns.size(); ++column) {
      text += fmt::format("{}{}", text.empty() ? "" : " ", matrix(row, column));
    }
  }
  return text;
}

inline Reading read_as(const formats::Request& request, const std::string& bytes,
                       const Parameters& parameters = {}, const std::string& name = "f") {
  Listener listener(parameters);
  std::string result;
  try {
    const formats::Document document(name, bytes);
    result = in_words(formats::read_matrix(document.source(&listener.context), request));
  } catch (const InputError& error) {
    result = error.what();
  }
  return {result, listener.notes, listener.warnings};
}

inline const formats::Request flows{TABUSA_READ_FLOWS}, distances{TABUSA_READ_DISTANCES},
    graph{TABUSA_READ_GRAPH}, points{TABUSA_READ_POINTS}, values{TABUSA_READ_VALUES};

struct Case {
  std::string text, result;
  // Part of a note, or after "!" of a warning. Without "!" there must be no warning.
  std::string says = {};
};

inline void expect_readings(const formats::Request& request, const std::vector<Case>& cases,
                            const Parameters& parameters = {}) {
  for (const Case& due : cases) {
    SCOPED_TRACE(due.text);
    const Reading reading = read_as(request, due.text, parameters);
    EXPECT_EQ(reading.result, due.result);
    if (due.says.starts_with('!')) {
      EXPECT_THAT(reading.warnings, HasSubstr(due.says.substr(1)));
    } else {
      EXPECT_THAT(reading.notes, HasSubstr(due.says));
      EXPECT_EQ(reading.warnings, "");
    }
  }
}

// Here each case's result is part of the refusal.
inline void expect_refusals(const formats::Request& request, const std::vector<Case>& cases) {
  for (const Case& due : cases) {
    EXPECT_THAT(read_as(request, due.text).result, HasSubstr(due.result)) << due.text;
  }
}

}  // namespace tabusa::testing
