// What a program hands to tabusa::solve: paths, texts, arrays, and the values of options.
#pragma once

#include <tabusa/tabusa.h>

#include <array>
#include <charconv>
#include <chrono>
#include <cmath>
#include <filesystem>
#include <iterator>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

namespace tabusa {
inline namespace library {

// Bad data or options. The message is the one that the command would give.
class InputError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

// A file, or what stands in for one. It holds a copy of what it is made from.
class Data {
 public:
  // A path. For a recipe, it may also be the name of a bundled one.
  Data(std::string path) : name_(std::move(path)) {}
  Data(const char* path) : name_(path) {}
  Data(const std::filesystem::path& path) : name_(path.string()) {}

  // What a file would hold: CSV, QAPLIB, a recipe's YAML.
  static Data text(std::string content) {
    Data data(TABUSA_DATA_BYTES, 0, 0);
    data.bytes_ = std::move(content);
    return data;
  }

  // From any range of numbers, row by row.
  template <class Numbers>
  static Data dense(const Numbers& values, std::size_t rows, std::size_t columns) {
    Data data(TABUSA_DATA_DENSE, rows, columns);
    for (const auto& value : values) data.values_.push_back(static_cast<double>(value));
    if (data.values_.size() == rows * columns) return data;
    throw InputError(std::to_string(data.values_.size()) + " numbers do not make " +
                     std::to_string(rows) + " rows of " + std::to_string(columns));
  }
  template <class Numbers>
  static Data square(const Numbers& values) {
    const auto side = static_cast<std::size_t>(std::llround(std::sqrt(std::size(values))));
    return dense(values, side, side);
  }
  // One number for each row, such as a start or the sizes of items.
  template <class Numbers>
  static Data column(const Numbers& values) {
    return dense(values, std::size(values), 1);
  }

  static Data sparse(std::vector<tabusa_entry> entries, std::size_t rows, std::size_t columns) {
    Data data(TABUSA_DATA_SPARSE, rows, columns);
    data.entries_ = std::move(entries);
    return data;
  }

  // What messages call it.
  Data called(std::string name) && {
    name_ = std::move(name);
    return std::move(*this);
  }
  // Either list may be empty. A square matrix needs only the first.
  Data with_names(std::vector<std::string> rows, std::vector<std::string> columns = {}) && {
    if ((!rows.empty() && rows.size() != rows_) || (!columns.empty() && columns.size() != columns_))
      throw InputError("an array needs one name for each row or column, or none");
    row_names_ = std::move(rows);
    column_names_ = std::move(columns);
    return std::move(*this);
  }

  tabusa_status add_to(tabusa_run* run, const std::string& role) const {
    std::vector<const char*> rows, columns;
    const tabusa_data data{sizeof(tabusa_data),
                           form_,
                           name_.c_str(),
                           bytes_.data(),
                           bytes_.size(),
                           view_of(row_names_, rows_, rows),
                           view_of(column_names_, columns_, columns),
                           values_.data(),
                           entries_.data(),
                           entries_.size()};
    return tabusa_run_add_data(run, role.c_str(), &data);
  }

 private:
  Data(std::int32_t form, std::size_t rows, std::size_t columns)
      : form_(form), rows_(rows), columns_(columns) {
    if (rows > INT32_MAX || columns > INT32_MAX) throw InputError("the array is too large");
  }

  static tabusa_names view_of(const std::vector<std::string>& names, std::size_t count,
                              std::vector<const char*>& items) {
    for (const std::string& name : names) items.push_back(name.c_str());
    return {"", static_cast<std::int32_t>(count), names.empty() ? nullptr : items.data()};
  }

  std::int32_t form_ = TABUSA_DATA_PATH;
  std::string name_, bytes_;
  std::size_t rows_ = 0, columns_ = 0;
  std::vector<std::string> row_names_, column_names_;
  std::vector<double> values_;
  std::vector<tabusa_entry> entries_;
};

// An option's value: a number, a truth value, a duration, or text as the command takes it, such as
// "20n". It is unset by default.
class Value {
 public:
  Value() = default;
  Value(std::string text) : text_(std::move(text)), is_set_(true) {}
  Value(const char* text) : Value(std::string(text)) {}
  Value(bool truth) : Value(truth ? "true" : "false") {}
  template <class Number, std::enable_if_t<std::is_arithmetic_v<Number>, int> = 0>
  Value(Number number) : is_set_(true) {
    std::array<char, 64> digits{};
    text_.assign(digits.data(),
                 std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
  }
  template <class Count, class Unit>
  Value(std::chrono::duration<Count, Unit> time)
      : Value(Value(std::chrono::duration<double>(time).count()).text() + "s") {}

  bool is_set() const { return is_set_; }
  const std::string& text() const { return text_; }

 private:
  std::string text_;
  bool is_set_ = false;
};

}  // namespace library
}  // namespace tabusa
