#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/source.hpp"

namespace tabusa::formats {

// The rows of a matrix, the vertices of a graph, or the like. Where they have no names, the numbers
// from 1 stand in for them.
class Names {
 public:
  Names() = default;
  static Names numbered(std::int32_t count);

  std::int32_t size() const { return size_; }
  bool named() const { return !names_.empty(); }
  const std::vector<std::string>& texts() const { return names_; }

  // The name's index. It is new, and the last, unless the name was there in the same letter case.
  std::int32_t add(std::string_view name);
  // The name in the same letter case, or else the only one in any other. "7.0" finds "7".
  std::optional<std::int32_t> find(std::string_view name) const;
  // The same, with a note if the letter case differs. Only the first such name gets one.
  std::optional<std::int32_t> find(std::string_view name, const Source& source,
                                   std::size_t line) const;
  // Whether two of the names differ only by case, and a note that says so.
  bool has_lookalikes() const { return lookalikes_.has_value(); }
  void note_lookalikes(const Source& source) const;

  // Safe to print.
  std::string operator[](std::int32_t index) const;
  // For messages: a name in quotes, or a number.
  std::string mention(std::int32_t index) const;
  // For messages: `they are "Saw", "Drill", ...`.
  std::string overview() const;

 private:
  static constexpr std::int32_t several = -1;

  std::int32_t size_ = 0;
  std::vector<std::string> names_;
  std::unordered_map<std::string, std::int32_t> by_spelling_, by_key_;
  std::optional<std::pair<std::int32_t, std::int32_t>> lookalikes_;
  mutable bool has_noted_case_ = false;
};

// The same for all the spellings that `find` takes for one name.
std::string key_of(std::string_view name);

}  // namespace tabusa::formats
