// What the things of an instance are called. Include it, or reader.hpp, yourself: sdk.hpp leaves
// both out, so that a plugin may have its own `Names` or `Graph`.
#pragma once

#include <memory>
#include <string>
#include <tabusa/sdk/text.hpp>
#include <vector>

namespace tabusa::sdk {

// The names of rows, vertices or places. Where there are none, the numbers from 1 stand in for
// them. Copies share the texts.
class Names {
 public:
  Names() = default;
  explicit Names(std::vector<std::string> names) : size_(static_cast<std::int32_t>(names.size())) {
    auto texts = std::make_shared<Texts>(Texts{std::move(names), {}});
    for (const std::string& name : texts->names) texts->pointers.push_back(name.c_str());
    if (size_ > 0) texts_ = std::move(texts);
  }
  static Names numbered(std::int32_t count) {
    Names names;
    names.size_ = count;
    return names;
  }
  static Names from(const tabusa_names& names) {
    if (names.items == nullptr) return numbered(names.count);
    return Names(std::vector<std::string>(names.items, names.items + names.count));
  }

  std::int32_t size() const { return size_; }
  bool named() const { return texts_ != nullptr; }
  // Safe to print.
  std::string operator[](std::int32_t index) const {
    return named() ? texts_->names[index] : std::to_string(index + 1);
  }
  // For messages: a name in quotes, or a number.
  std::string mention(std::int32_t index) const {
    return named() ? quote((*this)[index]) : (*this)[index];
  }
  // Valid as long as the heading and these names, or any copy of them.
  tabusa_names view(const char* heading) const {
    return {heading, size_, named() ? texts_->pointers.data() : nullptr};
  }

 private:
  struct Texts {
    std::vector<std::string> names;
    std::vector<const char*> pointers;
  };

  std::int32_t size_ = 0;
  std::shared_ptr<const Texts> texts_;
};

// What a problem's `solution_names()` returns; abi/ext/names.h says what comes of it. The problem
// must keep the names:
//
//   SolutionNames solution_names() const { return {"item", items_, "bin", bins_}; }
struct SolutionNames : tabusa_solution_names {
  SolutionNames(const char* position, const Names& position_names, const char* value,
                const Names& value_names, bool only_workbooks = false)
      : tabusa_solution_names{sizeof(tabusa_solution_names), position_names.view(position),
                              value_names.view(value), only_workbooks ? 1 : 0} {}
};

}  // namespace tabusa::sdk
