#include "formats/sheets/name_index.hpp"

#include "formats/text/numbers.hpp"

namespace tabusa::formats {

std::int32_t NameIndex::index_of(std::string_view name) {
  if (const auto known = indices_.find(name); known != indices_.end()) return known->second;
  // A table of real numbers has 7.0 or 7.0e+00 for the vertex 7.
  const auto number = parse_digits(name) ? std::nullopt : parse_whole(name);
  return indices_[texts_.emplace_back(name)] =
             spellings_.add(number ? std::to_string(*number) : std::string(name));
}

bool NameIndex::find_groups() {
  groups_ = first_indices(size());
  is_apart_.assign(size(), false);
  if (!spellings_.has_lookalikes()) return false;
  std::unordered_map<std::string, std::int32_t> firsts;
  for (std::int32_t i = 0; i < size(); ++i) {
    groups_[i] = firsts.try_emplace(key_of(spellings_[i]), i).first->second;
  }
  return true;
}

void NameIndex::keep_clashing_apart(NameIndex& rows, NameIndex& columns,
                                    const std::vector<Pair>& pairs) {
  struct Merged {
    std::int32_t row, column;
    const Pair* pair;
  };
  std::vector<Merged> merged;
  merged.reserve(pairs.size());
  for (const Pair& pair : pairs) {
    merged.push_back({rows.groups_[pair.row], columns.groups_[pair.column], &pair});
  }
  sort_by_pair(merged, rows.size(), columns.size());

  // The rows of one merged pair, which are spelled differently at both ends.
  std::vector<const Merged*> unexplained;
  std::size_t distinct = 0, names = 0;
  for (std::size_t i = 0; i < merged.size(); ++i) {
    const Merged& here = merged[i];
    if (i == 0 || here.row != merged[i - 1].row || here.column != merged[i - 1].column) {
      ++distinct;
      continue;
    }
    const Pair &one = *merged[i - 1].pair, &other = *here.pair;
    if (one.row != other.row && one.column != other.column) {
      unexplained.push_back(&here);
    } else if (one.row != other.row) {
      rows.is_apart_[here.row] = true;
    } else if (one.column != other.column) {
      columns.is_apart_[here.column] = true;
    }
  }
  // A list that has every pair once is a whole matrix, and has its diagonal too.
  for (std::int32_t i = 0; i < rows.size(); ++i) names += rows.groups_[i] == i ? 1 : 0;
  const bool is_whole = names > 2 && distinct == names * names && distinct == pairs.size();
  for (const Merged& here : merged) {
    if (&rows == &columns && !is_whole && here.row == here.column &&
        here.pair->row != here.pair->column) {
      rows.is_apart_[here.row] = true;
    }
  }
  std::erase_if(unexplained, [&](const Merged* here) {
    return rows.is_apart_[here->row] || columns.is_apart_[here->column];
  });
  for (const Merged* here : unexplained) {
    rows.is_apart_[here->row] = true;
    columns.is_apart_[here->column] = true;
  }
}

Names NameIndex::names(std::vector<std::int32_t>& order, const Source& source) const {
  order = first_indices(size());
  std::vector<std::int32_t> sequence = order;
  const std::vector<std::string>& texts = spellings_.texts();
  if (std::ranges::all_of(texts, [](auto& text) { return parse_digits(text).has_value(); })) {
    std::ranges::stable_sort(sequence, {}, [&](std::int32_t i) { return parse_digits(texts[i]); });
  } else if (!spellings_.has_lookalikes()) {
    return spellings_;
  }
  Names names;
  std::vector<std::int32_t> merged;
  for (const std::int32_t i : sequence) {
    const bool is_merged = groups_[i] != i && !is_apart_[groups_[i]];
    order[i] = is_merged ? order[groups_[i]] : names.add(texts[i]);
    if (is_merged) merged.push_back(i);
  }
  if (!merged.empty()) {
    source.inform(0, "{} is read as {}, since they differ only by case{}",
                  spellings_.mention(merged[0]), spellings_.mention(groups_[merged[0]]),
                  merged.size() > 1 ? fmt::format("; likewise {} more", merged.size() - 1) : "");
  }
  names.note_lookalikes(source);
  return names;
}

Matrix NameIndex::settle(NameIndex& rows, NameIndex& columns, std::vector<Pair>& pairs,
                         const Source& source) {
  const bool has_alike_rows = rows.find_groups(), has_alike_columns = columns.find_groups();
  if (has_alike_rows || has_alike_columns) keep_clashing_apart(rows, columns, pairs);
  std::vector<std::int32_t> row_order, column_order;
  Matrix matrix{rows.names(row_order, source), columns.names(column_order, source)};
  for (Pair& pair : pairs) {
    pair.row = row_order[pair.row];
    pair.column = column_order[pair.column];
  }
  sort_by_pair(pairs, matrix.rows.size(), matrix.columns.size());
  return matrix;
}

}  // namespace tabusa::formats
