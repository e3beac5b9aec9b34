// Collects the names of a list of pairs, and decides which spellings are one name.
#pragma once

#include <deque>
#include <unordered_map>

#include "formats/matrix.hpp"

namespace tabusa::formats {

// A row of the list.
struct Pair {
  std::int32_t row, column;
  double value;
  std::size_t line;
};

class NameIndex {
 public:
  // Of the spelling, among all that it has met.
  std::int32_t index_of(std::string_view name);
  std::int32_t size() const { return spellings_.size(); }

  // Gives the pairs the indices of their names, and puts them in order. Spellings that differ only
  // by case are merged, unless that would repeat a pair or pair a name with itself. Numbers go by
  // size, and other names as they came. The two indices may be one.
  static Matrix settle(NameIndex& rows, NameIndex& columns, std::vector<Pair>& pairs,
                       const Source& source);

 private:
  // Returns whether any two spellings are alike.
  bool find_groups();
  static void keep_clashing_apart(NameIndex& rows, NameIndex& columns,
                                  const std::vector<Pair>& pairs);
  // `order` gets the index of each spelling's name.
  Names names(std::vector<std::int32_t>& order, const Source& source) const;

  Names spellings_;
  // Tidying a name is slow, so it remembers the exact texts.
  std::deque<std::string> texts_;
  std::unordered_map<std::string_view, std::int32_t> indices_;
  // For each spelling the first that is like it, and for each of those whether they stay apart.
  std::vector<std::int32_t> groups_;
  std::vector<bool> is_apart_;
};

}  // namespace tabusa::formats
