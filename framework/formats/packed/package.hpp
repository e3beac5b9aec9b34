// A zip archive of XML parts, which is what a workbook is.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace tabusa::formats {

// An XML element's start. Names are given without their namespace's prefix.
struct Element {
  std::string_view name;
  const char* const* attributes;

  // "" if it has none of this name.
  std::string_view operator[](std::string_view attribute) const;
};

// Any of these may be missing.
struct XmlVisitor {
  std::function<void(const Element&)> start = {};
  std::function<void(std::string_view name)> end = {};
  std::function<void(std::string_view)> text = {};
};

// Its functions throw InputError, without the file's name.
class Package {
 public:
  // The parts that are read may unpack to `megabytes` in all.
  Package(std::string_view bytes, std::size_t megabytes);
  Package(const Package&) = delete;
  Package& operator=(const Package&) = delete;
  ~Package();

  bool has(const std::string& part);
  void read(const std::string& part, const XmlVisitor& visitor);
  // Counts more bytes against the limit.
  void spend(std::size_t count);

 private:
  struct Archive;

  std::unique_ptr<Archive> archive_;
  std::size_t megabytes_, spent_ = 0;
};

}  // namespace tabusa::formats
