// Excel workbooks (.xlsx; ECMA-376). Each sheet becomes the CSV that a spreadsheet would save, with
// the stored values of its cells and a line for each row.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tabusa::formats {

struct Worksheet {
  std::string name;
  bool is_hidden = false;
  std::string csv = {};
  // How many columns lie from the first with a value to the last.
  std::size_t width = 0;
  // Why it cannot be used, if so.
  std::string fault = {};
};

inline bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\3\4"); }

// Nothing if the archive is no workbook. Throws InputError, without the file's name, if it is
// damaged or unpacks to more than the limit.
std::optional<std::vector<Worksheet>> read_workbook(std::string_view archive,
                                                    std::size_t megabytes);

}  // namespace tabusa::formats
