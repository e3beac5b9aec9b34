#include "formats/packed/workbook.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <map>
#include <utility>

#include "formats/packed/package.hpp"
#include "formats/text/numbers.hpp"
#include "formats/text/unicode.hpp"
#include "formats/writing.hpp"

namespace tabusa::formats {
namespace {

constexpr std::size_t most_rows = 1 << 20, most_columns = 1 << 14;

[[noreturn]] void refuse(std::string_view what) {
  throw InputError(fmt::format("this workbook is damaged: {}", what));
}

struct Relationship {
  std::string type, part;
};

// The parts that one part refers to, by their ids.
std::map<std::string, Relationship, std::less<>> relationships_of(Package& package,
                                                                  const std::string& part) {
  const std::string folder = part.substr(0, part.rfind('/') + 1);
  const std::string list = folder + "_rels/" + part.substr(folder.size()) + ".rels";
  std::map<std::string, Relationship, std::less<>> found;
  if (!package.has(list)) return found;
  package.read(list, {[&](const Element& element) {
                 if (element.name != "Relationship") return;
                 const std::string_view type = element["Type"];
                 const auto path = std::filesystem::path("/" + folder) / element["Target"];
                 found[std::string(element["Id"])] = {
                     std::string(type.substr(type.rfind('/') + 1)),
                     path.lexically_normal().relative_path().string()};
               }});
  return found;
}

// Workbooks write a character that XML forbids as _x000D_. Every control character becomes a space,
// so that a row stays on one line.
std::string unescaped(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    unsigned code = 0;
    if (text.size() >= 7 && text.starts_with("_x") && text[6] == '_' &&
        std::from_chars(&text[2], &text[6], code, 16).ptr == &text[6]) {
      append_character(result, code);
      text.remove_prefix(7);
    } else {
      result += text.front();
      text.remove_prefix(1);
    }
  }
  std::ranges::replace_if(
      result, [](unsigned char c) { return c < ' '; }, ' ');
  return result;
}

// Collects the text of a cell or a shared string. It may be split into runs, and the phonetic ones
// are not part of it.
class TextCollector {
 public:
  void start(std::string_view element) { mark(element, true); }
  void end(std::string_view element) { mark(element, false); }
  void add(std::string_view text) {
    if (in_text_ && !in_phonetics_) text_ += text;
  }
  std::string take() { return std::exchange(text_, ""); }

 private:
  void mark(std::string_view element, bool inside) {
    if (element == "t" || element == "v") in_text_ = inside;
    if (element == "rPh") in_phonetics_ = inside;
  }

  std::string text_;
  bool in_text_ = false, in_phonetics_ = false;
};

std::vector<std::string> read_shared_strings(Package& package, const std::string& part) {
  std::vector<std::string> strings;
  TextCollector collector;
  package.read(part, {[&](const Element& element) { collector.start(element.name); },
                      [&](std::string_view name) {
                        collector.end(name);
                        if (name != "si") return;
                        package.spend(sizeof(std::string));
                        strings.push_back(unescaped(collector.take()));
                      },
                      [&](std::string_view text) { collector.add(text); }});
  return strings;
}

// Both count from 1.
struct Address {
  std::size_t row = 0, column = 0;

  auto operator<=>(const Address&) const = default;
};

// From "C7".
Address address_of(std::string_view text) {
  Address address;
  for (; !text.empty() && text[0] >= 'A' && text[0] <= 'Z' && address.column <= most_columns;
       text.remove_prefix(1)) {
    address.column = 26 * address.column + (text[0] - 'A' + 1);
  }
  address.row = parse_digits(text).value_or(0);
  return address;
}

std::string column_letters(std::size_t column) {
  return column == 0
             ? ""
             : column_letters((column - 1) / 26) + static_cast<char>('A' + (column - 1) % 26);
}

class SheetReader {
 public:
  SheetReader(Package& package, const std::vector<std::string>& strings, Worksheet& sheet)
      : package_(package), strings_(strings), sheet_(sheet) {}

  void read(const std::string& part) {
    package_.read(part, {[&](const Element& element) { start(element); },
                         [&](std::string_view name) { end(name); },
                         [&](std::string_view text) { collector_.add(text); }});
    if (!std::ranges::is_sorted(cells_, {}, &Cell::address)) {
      std::ranges::stable_sort(cells_, {}, &Cell::address);
    }
    for (const auto& [first, last] : merged_) clear_covered(first, last);
    std::erase_if(cells_, [](const Cell& cell) { return cell.length == 0; });
    write_csv();
  }

 private:
  // Its text lies in `texts_`.
  struct Cell {
    Address address;
    std::size_t start, length;
  };

  void start(const Element& element) {
    collector_.start(element.name);
    if (element.name == "c") {
      const std::string_view address = element["r"];
      here_ = address.empty() ? Address{here_.row, here_.column + 1} : address_of(address);
      type_ = element["t"];
      has_formula_ = false;
      collector_.take();
    } else if (element.name == "f") {
      has_formula_ = true;
    } else if (element.name == "row") {
      here_ = {static_cast<std::size_t>(parse_digits(element["r"]).value_or(here_.row + 1)), 0};
    } else if (element.name == "mergeCell") {
      const std::string_view range = element["ref"];
      merged_.emplace_back(address_of(range.substr(0, range.find(':'))),
                           address_of(range.substr(range.find(':') + 1)));
    }
  }

  void end(std::string_view name) {
    collector_.end(name);
    if (name != "c") return;
    if (here_.row - 1 >= most_rows || here_.column - 1 >= most_columns) {
      refuse("a cell lies outside its sheet");
    }
    const std::string stored = collector_.take();
    if (stored.empty() && has_formula_ && type_ != "str" && sheet_.fault.empty()) {
      sheet_.fault = fmt::format(
          "the formula in cell {}{} has never been calculated; open the workbook in a spreadsheet "
          "program and save it again",
          column_letters(here_.column), here_.row);
    }
    if (stored.empty()) return;
    const std::string cell = quoted_if_needed(trimmed(text_of(stored)));
    if (type_ == "s") package_.spend(cell.size());
    cells_.push_back({here_, texts_.size(), cell.size()});
    texts_ += cell;
  }

  std::string text_of(const std::string& stored) const {
    if (type_ == "b") return stored == "0" ? "FALSE" : "TRUE";
    if (type_ == "s") {
      const auto index = parse_digits(trimmed(stored));
      if (!index || *index >= std::ssize(strings_)) refuse("a cell's text is missing");
      return strings_[*index];
    }
    // Excel stores 1.1 as 1.1000000000000001, and it may be the name of a room.
    const bool is_real = (type_.empty() || type_ == "n") && !parse_digits(stored);
    const std::optional<double> number = is_real ? parse_number(stored) : std::nullopt;
    return number ? fmt::format("{}", *number) : unescaped(stored);
  }

  // Of merged cells only the first is shown, but the others may keep what they held before.
  void clear_covered(Address first, Address last) {
    auto cell = std::ranges::upper_bound(cells_, first, {}, &Cell::address);
    for (; cell != cells_.end() && cell->address <= last; ++cell) {
      package_.spend(1);
      const std::size_t column = cell->address.column;
      if (column >= first.column && column <= last.column) cell->length = 0;
    }
  }

  void write_csv() {
    if (cells_.empty()) return;
    const auto [left, right] =
        std::ranges::minmax(cells_, {}, [](const Cell& cell) { return cell.address.column; });
    const std::size_t rows = cells_.back().address.row, columns = right.address.column;
    sheet_.width = columns - left.address.column + 1;
    package_.spend(rows * columns);
    auto cell = cells_.begin();
    for (Address at{1, 1}; at.row <= rows; ++at.row) {
      for (at.column = 1; at.column <= columns; ++at.column) {
        if (cell != cells_.end() && cell->address == at) {
          sheet_.csv.append(texts_, cell->start, cell->length);
          if (++cell != cells_.end() && cell->address == at) refuse("a cell comes twice");
        }
        sheet_.csv += at.column < columns ? ',' : '\n';
      }
    }
  }

  Package& package_;
  const std::vector<std::string>& strings_;
  Worksheet& sheet_;
  TextCollector collector_;
  // The current cell.
  Address here_;
  std::string type_;
  bool has_formula_ = false;
  std::vector<Cell> cells_;
  std::string texts_;
  std::vector<std::pair<Address, Address>> merged_;
};

}  // namespace

std::optional<std::vector<Worksheet>> read_workbook(std::string_view archive,
                                                    std::size_t megabytes) {
  Package package(archive, megabytes);
  std::string main = "xl/workbook.xml";
  for (const auto& [id, target] : relationships_of(package, "")) {
    if (target.type == "officeDocument" && target.part.ends_with(".xml")) main = target.part;
  }
  if (!package.has(main)) return std::nullopt;

  const auto relationships = relationships_of(package, main);
  std::vector<Worksheet> sheets;
  std::vector<std::string> parts, strings;
  package.read(
      main, {[&](const Element& element) {
        if (element.name != "sheet") return;
        const auto target = relationships.find(element["id"]);
        if (target == relationships.end()) refuse("a sheet is missing");
        // A chart may have a sheet of its own.
        if (target->second.type != "worksheet") return;
        const std::string_view state = element["state"];
        sheets.push_back({unescaped(element["name"]), !state.empty() && state != "visible"});
        parts.push_back(target->second.part);
      }});
  if (sheets.empty()) return std::nullopt;
  for (const auto& [id, target] : relationships) {
    if (target.type == "sharedStrings" && package.has(target.part)) {
      strings = read_shared_strings(package, target.part);
    }
  }
  for (std::size_t i = 0; i < sheets.size(); ++i) {
    SheetReader(package, strings, sheets[i]).read(parts[i]);
  }
  return sheets;
}

}  // namespace tabusa::formats
