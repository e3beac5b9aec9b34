#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace tabusa {

// A file's name and content. Copies share the content.
class File {
 public:
  File(std::string name, std::string bytes);
  // Throws InputError if it is missing, a folder, a device, unreadable, or longer than `megabytes`.
  // Pipes are read too.
  static File read(const std::filesystem::path& path, std::size_t megabytes = 2048);

  const std::string& name() const { return name_; }
  const std::string& bytes() const { return *bytes_; }
  // As UTF-8 with "\n" line ends and no byte-order mark, from UTF-8, UTF-16 or Windows-1252.
  const std::string& text() const { return *text_; }

 private:
  std::string name_;
  // The same object when there was nothing to convert.
  std::shared_ptr<const std::string> bytes_, text_;
};

}  // namespace tabusa
