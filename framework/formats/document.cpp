#include "formats/document.hpp"

#include <algorithm>
#include <utility>

#include "formats/array.hpp"
#include "formats/packed/gzip.hpp"
#include "formats/packed/workbook.hpp"
#include "formats/text/decoding.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa::formats {

Document::Document(std::string name, std::string bytes, std::size_t megabytes)
    : name_(std::move(name)), bytes_(std::move(bytes)) {
  try {
    is_packed_ = is_gzip(bytes_);
    if (is_packed_) text_ = gunzip(bytes_, megabytes);
    if (is_zip(text())) open_workbook(text(), megabytes);
  } catch (const InputError& error) {
    fault_ = error.what();
  }
  if (file_name_size_ != std::string::npos) return;
  Decoded decoded = decode_text(text());
  if (decoded.text) text_ = std::move(decoded.text);
  is_encoding_guessed_ = decoded.is_guess && fault_.empty();
}

Document::Document(std::string name, Matrix array) : name_(std::move(name)) {
  settle_array(array, {name_, ""});
  array_ = std::make_shared<const Matrix>(std::move(array));
}

Document Document::spelled_out() const {
  Document copy = *this;
  if (array_) copy.bytes_ = text_of_array(*array_);
  return copy;
}

void Document::open_workbook(std::string_view archive, std::size_t megabytes) {
  // Until the archive proves to be something else, its faults are a workbook's.
  const bool was_packed = std::exchange(is_packed_, true);
  is_workbook_ = true;
  std::optional<std::vector<Worksheet>> sheets = read_workbook(archive, megabytes);
  if (!sheets) {
    is_packed_ = was_packed;
    is_workbook_ = false;
    return;
  }
  for (Worksheet& sheet : *sheets) {
    Document part;
    part.name_ = name_ + '#' + tidied(sheet.name);
    part.file_name_size_ = name_.size();
    part.bytes_ = std::move(sheet.csv);
    part.fault_ = std::move(sheet.fault);
    part.is_packed_ = part.is_workbook_ = true;
    part.is_hidden_ = sheet.is_hidden;
    part.width_ = sheet.width;
    sheets_.push_back(std::move(part));
  }
  for (std::size_t mark = 0; (mark = name_.find('#', mark + 1)) != std::string::npos;) {
    const auto picked =
        std::ranges::find(sheets_, case_folded(name_.substr(mark + 1)),
                          [](auto& sheet) { return case_folded(sheet.sheet_name()); });
    if (picked == sheets_.end()) continue;
    file_name_size_ = mark;
    text_ = std::move(picked->bytes_);
    fault_ = std::move(picked->fault_);
    sheets_.clear();
    return;
  }
}

void Document::require_intact() const {
  if (!fault_.empty()) throw InputError(name_ + ": " + fault_);
}

std::string_view Document::sheet_name() const {
  return file_name_size_ < name_.size() ? std::string_view(name_).substr(file_name_size_ + 1) : "";
}

std::vector<const Document*> Document::sheets(Context* context) const {
  require_intact();
  if (sheets_.empty()) return {this};
  const auto is_table = [](const Document& sheet) {
    return !sheet.is_hidden_ && (sheet.width_ > 1 || !sheet.fault_.empty());
  };
  const bool has_tables = std::ranges::any_of(sheets_, is_table);
  const Source whole(name_, "", context);
  std::vector<const Document*> found;
  for (const Document& sheet : sheets_) {
    if (sheet.width_ == 0 && sheet.fault_.empty()) continue;
    if (has_tables ? is_table(sheet) : !sheet.is_hidden_) {
      found.push_back(&sheet);
    } else {
      whole.inform(0, "the sheet {} is left out, as it {}", in_quotes(sheet.sheet_name()),
                   sheet.is_hidden_ ? "is hidden" : "has only one column");
    }
  }
  if (found.empty()) whole.fail(0, "the workbook has no visible sheet with anything in it");
  return found;
}

Source Document::source(Context* context) const {
  const std::vector<const Document*> parts = sheets(context);
  const Document& first = *parts.front();
  first.require_intact();
  if (parts.size() > 1) {
    Source(name_, "", context)
        .warn(0, "of its {} sheets only the first, {}, is read; choose another as in {}",
              parts.size(), in_quotes(first.sheet_name()), parts[1]->name());
  }
  return {first.name_, first.text(), context, is_workbook_ ? rows_of_cells : Dialect{}, array()};
}

}  // namespace tabusa::formats
