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

// Replaces the file in one step, so that it is never half-written. It keeps its permissions, and a
// symbolic link is followed. A device or a pipe is simply written to. Throws InputError.
void write_atomically(const std::filesystem::path& path, std::string_view content);

// Throws the InputError that `write_atomically` would, as far as can be told without touching the
// file.
void check_writable(const std::filesystem::path& path);

// Whether `write_atomically` would add to it, as to a pipe, rather than replace it.
bool is_stream(const std::filesystem::path& path);

}  // namespace tabusa
