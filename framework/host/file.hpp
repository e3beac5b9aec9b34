#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

struct tabusa_file;

namespace tabusa {
namespace formats {
class Document;
}

// A file's name and content. Copies share the content.
class File {
 public:
  static constexpr std::size_t usual_megabytes = 2048;

  File(std::string name, std::string bytes, std::size_t megabytes = usual_megabytes);
  // For an array in memory, which stands in for a file.
  explicit File(formats::Document document);
  // Throws InputError if it is missing, a folder, a device, unreadable, or longer than `megabytes`.
  // Pipes are read too, "-" is standard input, and "plant.xlsx#Flows" is one sheet of a workbook.
  static File read(const std::filesystem::path& path, std::size_t megabytes = usual_megabytes);

  const std::string& name() const;
  const std::string& bytes() const;
  // Unpacked if it is gzipped, and as UTF-8 with "\n" line ends and no byte-order mark, from UTF-8,
  // UTF-16 or Windows-1252. Throws InputError if it cannot be unpacked.
  const std::string& text() const;
  const formats::Document& document() const;
  // As plugins see it.
  const tabusa_file& view() const;

 private:
  struct Content;

  std::shared_ptr<const Content> content_;
};

// The file that a path such as plant.xlsx#Flows leads to. Any other path stays as it is.
std::filesystem::path without_sheet(const std::filesystem::path& path);

}  // namespace tabusa
