#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "host/component.hpp"
#include "host/file.hpp"

namespace tabusa {

// A value that has been checked against its parameter, with defaults filled in.
struct Setting {
  // The parameter's name.
  std::string key;
  // For messages: "hybrid.yaml:9:13".
  std::string where;
  bool is_set = false;
  // Whether the recipe left it to the parameter's default.
  bool is_default = false;

  // A boolean (0 or 1), integer, count or real; a duration in seconds; a share from 0 to 1; the
  // place of a choice in its list.
  double number = 0;
  // A count is `number` times the instance's size to this power.
  int size_power = 0;
  // A choice, a text, a word that stands for a number, or the name of a stage or component.
  std::string text;
  std::optional<File> file;
  const Component* component = nullptr;
  // The traits of a component or stage, after its review of these arguments.
  std::uint32_t traits = 0;
  // The stages of a recipe are numbered from 1, and all else has 0. The host's own stages have no
  // component.
  int stage_number = 0;

  // The parameters of a component, stage or group: all of them, in the order of its table. An unset
  // group has them too.
  std::vector<Setting> fields;
  // The entries of a list.
  std::vector<Setting> items;

  // Throws std::logic_error if there is no such field.
  const Setting& operator[](std::string_view field) const;
  // Rounded. One that depends on the size is at least 1, unless it is 0n.
  std::int64_t count(std::int32_t size) const;
};

}  // namespace tabusa
