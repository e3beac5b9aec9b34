// The parameters that only stages have, and how to read their arguments:
//
//   static constexpr auto phase = fields(child("run", "...").required(), share("part", "..."));
//   static constexpr std::array parameters{group("phases", "...", phase).list().required()};
//
//   for (const Argument& entry : Argument(setup, "phases").items())
//     phases_.push_back({entry["run"].handle(), entry["part"].real()});
#pragma once

#include <tabusa/sdk/parameter.hpp>
#include <tabusa/sdk/setup.hpp>
#include <vector>

namespace tabusa::sdk {

// How a job names a child stage or an operator; 0 for none.
using Handle = std::int32_t;

// A stage inside this one.
constexpr Parameter child(const char* name, const char* help) {
  return {TABUSA_TYPE_STAGE, name, help};
}
// Recipes write "30%", and the stage reads 0.3.
constexpr Parameter share(const char* name, const char* help) {
  return {TABUSA_TYPE_SHARE, name, help};
}
// Recipes write "500ms", and the stage reads seconds.
constexpr Parameter duration(const char* name, const char* help) {
  return {TABUSA_TYPE_DURATION, name, help};
}

// The keys of a group. Keep the result in a static constexpr variable.
template <class... Parameters>
constexpr std::array<tabusa_parameter, sizeof...(Parameters)> fields(const Parameters&... keys) {
  return {keys.entry()...};
}
template <std::size_t Count>
constexpr Parameter group(const char* name, const char* help,
                          const std::array<tabusa_parameter, Count>& keys) {
  return Parameter(TABUSA_TYPE_GROUP, name, help).with_fields(keys.data(), Count);
}

// The value of a parameter, of an entry of a list, or of a key of a group. Safe to keep.
class Argument {
 public:
  Argument(const Setup& setup, const char* name) : value_(&setup.argument(name)) {}

  bool is_set() const { return value_->is_set != 0; }
  Handle handle() const { return value_->handle; }
  std::uint32_t traits() const { return value_->traits; }
  double real() const { return value_->number; }
  std::int64_t integer() const { return std::llround(value_->number); }
  // A text, a choice, or the name of a component or stage.
  std::string_view text() const { return value_->text != nullptr ? value_->text : ""; }

  // The entries of a list.
  std::vector<Argument> items() const {
    std::vector<Argument> found;
    found.reserve(value_->item_count);
    for (std::size_t i = 0; i < value_->item_count; ++i)
      found.push_back(Argument(value_->items[i]));
    return found;
  }
  // Those of a list of stages or components.
  std::vector<Handle> handles() const {
    std::vector<Handle> found;
    found.reserve(value_->item_count);
    for (const Argument& item : items()) found.push_back(item.handle());
    return found;
  }
  // A key of a group.
  Argument operator[](std::string_view key) const {
    for (const Argument& item : items()) {
      if (item.value_->name == key) return item;
    }
    throw std::logic_error("its group has no \"" + std::string(key) + '"');
  }

 private:
  explicit Argument(const tabusa_argument* value) : value_(value) {}

  const tabusa_argument* value_;
};

}  // namespace tabusa::sdk
