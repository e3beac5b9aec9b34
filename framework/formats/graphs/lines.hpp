#pragma once

#include "formats/matrix.hpp"

namespace tabusa::formats {

// Goes through a file line by line, and through each line's words.
class Lines {
 public:
  explicit Lines(const Source& source) : source_(source), rest_(source.text()) {}

  // Passes over comments, which start with %. False at the end of the file.
  bool next();
  // Passes over empty lines too.
  bool next_filled();
  std::size_t number() const { return number_; }

  bool has_word();
  // Empty at the end of the line.
  std::string_view word();
  // `what` names it for the message: "a vertex".
  std::int64_t whole(std::string_view what, std::int64_t lowest, std::int64_t highest);
  // One of so many, counted from 1 in the file and from 0 here.
  std::int32_t index(std::string_view what, std::int32_t count) {
    return static_cast<std::int32_t>(whole(what, 1, count) - 1);
  }
  double value(std::string_view what, bool takes_infinity = false);
  void require_end();

 private:
  const Source& source_;
  std::string_view rest_, line_;
  std::size_t number_ = 0;
};

// Sorts the entries. Those of one pair are added up, or else must be equal and count once. Returns
// how many repeated a pair.
std::size_t merge_repeats(Matrix& matrix, bool adds_up, const Source& source);

}  // namespace tabusa::formats
