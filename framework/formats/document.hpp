// A file's bytes, and the text or the sheets that they hold.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "formats/matrix.hpp"

namespace tabusa::formats {

// The most that a gzipped file or a workbook may unpack to.
inline constexpr std::size_t unpacked_megabytes = 512;

// It never changes. A damaged archive does not fail until it is asked for its content, because a
// plugin may have its own use for the bytes.
class Document {
 public:
  // A workbook's name may end in #Sheet. It then stands for that sheet alone.
  Document(std::string name, std::string bytes, std::size_t megabytes = unpacked_megabytes);
  // An array in memory; see array.hpp. It has no bytes. Throws InputError if it is malformed.
  Document(std::string name, Matrix array);

  // Null for a file.
  const Matrix* array() const { return array_.get(); }
  // The same array, with its numbers as its bytes too, for a plugin that parses text itself.
  Document spelled_out() const;

  const std::string& name() const { return name_; }
  // The name without the sheet's.
  std::string_view file_name() const { return std::string_view(name_).substr(0, file_name_size_); }
  const std::string& bytes() const { return bytes_; }
  // Unpacked if it is gzipped, and as UTF-8 with "\n" line ends. That of a sheet is CSV.
  const std::string& text() const { return text_ ? *text_ : bytes_; }
  // Whether the text was taken for Windows-1252.
  bool is_encoding_guessed() const { return is_encoding_guessed_; }
  // Whether it is gzipped, or a workbook, or a sheet of one.
  bool is_packed() const { return is_packed_; }
  bool is_workbook() const { return is_workbook_; }

  // Throws InputError if it could not be unpacked.
  void require_intact() const;
  // Those of a whole workbook, empty and hidden ones too.
  const std::vector<Document>& all_sheets() const { return sheets_; }
  std::string_view sheet_name() const;
  // Those of a whole workbook that hold data, or else itself. Throws InputError if there is none.
  std::vector<const Document*> sheets(Context* context) const;
  // For reading it, or the first of its sheets. Throws InputError.
  Source source(Context* context) const;

 private:
  Document() = default;
  void open_workbook(std::string_view archive, std::size_t megabytes);

  std::string name_, bytes_;
  std::size_t file_name_size_ = std::string::npos;
  std::optional<std::string> text_;
  // Why it could not be unpacked.
  std::string fault_;
  bool is_encoding_guessed_ = false, is_packed_ = false, is_workbook_ = false, is_hidden_ = false;
  std::size_t width_ = 0;
  std::vector<Document> sheets_;
  std::shared_ptr<const Matrix> array_;
};

}  // namespace tabusa::formats
