// Reading instances that are words and numbers, with errors that say where.
#pragma once

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <tabusa/sdk/setup.hpp>

namespace tabusa::sdk {

// The whole word as a finite number, whatever the locale.
inline std::optional<double> parse_number(std::string_view word) {
  if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
  double value = 0;
  const char* const end = word.data() + word.size();
  const auto [rest, error] = std::from_chars(word.data(), end, value);
  if (error != std::errc() || rest != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

// A user's word for a message: in quotes, cut short, and without control characters.
inline std::string quote(std::string_view word) {
  constexpr std::size_t longest = 40;
  std::size_t length = std::min(word.size(), longest);
  while (length > 0 && length < word.size() && (word[length] & 0xc0) == 0x80) --length;
  std::string result(word.substr(0, length));
  std::replace_if(
      result.begin(), result.end(), [](unsigned char c) { return c < ' ' || c == 0x7f; }, '?');
  return '"' + result + (length < word.size() ? "...\"" : "\"");
}

// Goes through a file's words, which white space separates.
class Words {
 public:
  explicit Words(const File& file) : file_(file) {}

  bool at_end() {
    while (place_ < file_.text.size() && is_space(file_.text[place_])) ++place_;
    return place_ == file_.text.size();
  }

  // Empty at the end of the file.
  std::string_view word() {
    if (at_end()) return {};
    last_ = place_;
    while (place_ < file_.text.size() && !is_space(file_.text[place_])) ++place_;
    return file_.text.substr(last_, place_ - last_);
  }

  std::string_view peek() const { return Words(*this).word(); }

  std::string_view rest_of_line() {
    const std::size_t start = place_;
    place_ = std::min(file_.text.find('\n', place_), file_.text.size());
    return file_.text.substr(start, place_ - start);
  }

  // `what` names the number for the message: "the number of jobs".
  double number(std::string_view what) {
    const std::string_view found = word();
    if (found.empty()) fail("the file ends where " + std::string(what) + " should be");
    const std::optional<double> value = parse_number(found);
    if (!value) fail(std::string(what) + " must be a number, not " + quote(found));
    return *value;
  }

  std::int32_t integer(std::string_view what, std::int32_t lowest, std::int32_t highest) {
    const double value = number(what);
    if (value != std::floor(value) || value < lowest || value > highest) {
      fail(std::string(what) + " must be a whole number from " + std::to_string(lowest) + " to " +
           std::to_string(highest) + ", not " + quote(file_.text.substr(last_, place_ - last_)));
    }
    return static_cast<std::int32_t>(value);
  }

  // The line of the last word read, from 1. It counts from the file's start, so keep it for
  // messages.
  std::size_t line() const {
    const std::string_view before = file_.text.substr(0, last_);
    return 1 + static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n'));
  }

  [[noreturn]] void fail(const std::string& message) const {
    throw BadInput(std::string(file_.name) + ": " + message + " (line " + std::to_string(line()) +
                   ")");
  }

 private:
  static bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

  File file_;
  std::size_t place_ = 0;
  std::size_t last_ = 0;
};

}  // namespace tabusa::sdk
