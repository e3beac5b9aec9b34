#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace tabusa::qap {

// The facilities of an instance, or its locations. Names match whatever their spaces and letter
// case. Where there are none, the numbers from 1 stand in for them.
class Names {
 public:
  Names() = default;
  static Names numbered(std::int32_t count);

  std::int32_t size() const { return size_; }
  bool named() const { return !names_.empty(); }

  // The name's index. It is new, and the last, unless the name was there before.
  std::int32_t add(std::string_view name);
  std::optional<std::int32_t> find(std::string_view name) const;

  // Safe to print.
  std::string operator[](std::int32_t index) const;
  // For messages: a name in quotes, or a number.
  std::string mention(std::int32_t index) const;
  // For messages: `they are "Saw", "Drill", ...`.
  std::string overview() const;

 private:
  std::int32_t size_ = 0;
  std::vector<std::string> names_;
  std::unordered_map<std::string, std::int32_t> indices_;
};

}  // namespace tabusa::qap
