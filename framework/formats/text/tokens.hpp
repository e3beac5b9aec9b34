#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

namespace tabusa::formats {

// Goes through the words of a file in which lines mean little, as in QAPLIB. A word that starts
// with #, %, ! or // starts a comment, which ends with its line.
class Tokens {
 public:
  Tokens(std::string_view text, bool commas_separate) : text_(text) {
    for (const unsigned char c : std::string_view(" \t\n\v\f\r;\x1A")) separates_[c] = true;
    separates_[','] = commas_separate;
  }

  // Empty at the end of the file.
  std::string_view next() {
    std::size_t place = place_;
    std::size_t line = line_;
    for (;;) {
      for (; place < text_.size() && separates(place); ++place) line += text_[place] == '\n';
      if (place == text_.size()) return {};
      const std::size_t start = place;
      while (place < text_.size() && !separates(place)) ++place;
      const std::string_view word(text_.data() + start, place - start);
      if (starts_comment(word)) [[unlikely]] {
        place = end_of_line(place);
        continue;
      }
      place_ = place;
      line_ = line;
      return word;
    }
  }

  void skip_line() { place_ = end_of_line(place_); }
  // The line of the last word, from 1.
  std::size_t line() const { return line_; }
  // The most words that can still come.
  std::size_t room() const { return (text_.size() - place_ + 1) / 2; }

 private:
  static bool starts_comment(std::string_view word) {
    const char c = word.front();
    return c < '0' && (c == '#' || c == '%' || c == '!' || word.starts_with("//"));
  }
  bool separates(std::size_t place) const {
    return separates_[static_cast<unsigned char>(text_[place])];
  }
  std::size_t end_of_line(std::size_t place) const {
    return std::min(text_.find('\n', place), text_.size());
  }

  std::string_view text_;
  std::array<bool, 256> separates_{};
  std::size_t place_ = 0;
  std::size_t line_ = 1;
};

}  // namespace tabusa::formats
