#include "library/data.hpp"

#include "formats/document.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa {
namespace {

formats::Names names_of_axis(const tabusa_names& given, std::string_view noun,
                             const formats::Source& source) {
  constexpr std::int32_t most = 100'000'000;
  if (given.count < 0 || given.count > most)
    source.fail(0, "it has {} {}s, but may have from 0 to {}", given.count, noun, most);
  if (given.items == nullptr) return formats::Names::numbered(given.count);
  formats::Names names;
  for (std::int32_t i = 0; i < given.count; ++i) {
    const char* name = given.items[i];
    if (name == nullptr || formats::trimmed(name).empty())
      source.fail(0, "the name of {} {} is missing", noun, i);
    if (names.add(name) != i)
      source.fail(0, "two {}s are called {}", noun, formats::in_quotes(name));
  }
  return names;
}

template <class Item>
std::span<const Item> items_at(const Item* items, std::size_t count, std::string_view field,
                               const formats::Source& source) {
  if (items == nullptr && count > 0) source.fail(0, "its `{}` is null", field);
  return {items, count};
}

formats::Matrix array_from(const tabusa_data& data, const formats::Source& source) {
  formats::Matrix array{names_of_axis(data.rows, "row", source),
                        names_of_axis(data.columns, "column", source)};
  array.is_sparse = data.form == TABUSA_DATA_SPARSE;
  if (array.is_sparse) {
    const auto entries = items_at(data.entries, data.entry_count, "entries", source);
    array.entries.assign(entries.begin(), entries.end());
  } else {
    const auto values = items_at(data.values, array.at(array.rows.size(), 0), "values", source);
    array.values.assign(values.begin(), values.end());
  }
  return array;
}

}  // namespace

Input input_from(const tabusa_data& data, const std::string& usual_name) {
  const std::string given_name = data.name != nullptr ? data.name : "";
  const std::string name = given_name.empty() ? usual_name : given_name;
  const formats::Source source(name, "");
  switch (data.form) {
    case TABUSA_DATA_PATH:
      return given_name;
    case TABUSA_DATA_BYTES: {
      const auto bytes =
          items_at(static_cast<const char*>(data.bytes), data.byte_count, "bytes", source);
      return File(name, {bytes.begin(), bytes.end()});
    }
    case TABUSA_DATA_DENSE:
    case TABUSA_DATA_SPARSE:
      return File(formats::Document(name, array_from(data, source)));
    default:
      source.fail(0, "its form {} is unknown to this version of Tabusa", data.form);
  }
}

}  // namespace tabusa
