#pragma once

#include <span>
#include <string>
#include <vector>

#include "host/registry.hpp"
#include "recipe/node.hpp"
#include "recipe/stage_type.hpp"

namespace tabusa {

// Turns YAML into settings by parameter tables, with defaults filled in. Throws InputError. It
// makes the paths of files in the YAML absolute, so that the tree means the same anywhere.
class Checker {
 public:
  Checker(const Registry& registry, std::span<const StageType> stages,
          std::vector<std::string> preferred_libraries = {}, const Component* problem = nullptr)
      : registry_(registry),
        stages_(stages),
        preferred_(std::move(preferred_libraries)),
        problem_(problem) {}

  Setting check(const Parameter& parameter, Node& value);
  // One setting for each parameter. `owner` names the map in messages.
  std::vector<Setting> check_table(std::span<const Parameter> table, Node& map,
                                   const std::string& owner);
  // What a name at this position means.
  std::vector<Parameter> stage_table(const std::string& name, const Position& position) const;
  std::span<const StageType> stages() const { return stages_; }
  const Component& find(Kind kind, const std::string& name, const Position& position) const;

 private:
  // Null for one of the host's own, which go before those of plugins.
  const Component* find_stage(const std::string& name, const Position& position) const;
  Setting absent(const Parameter& parameter, const Position& position, const std::string& owner);
  void check_list(const Parameter& parameter, Node& value, Setting& setting);
  void check_one(const Parameter& parameter, Node& value, Setting& setting);
  void check_named(const Parameter& parameter, Node& value, Setting& setting);

  const Registry& registry_;
  std::span<const StageType> stages_;
  std::vector<std::string> preferred_;
  // Bare names mean the components that work on it. May be null.
  const Component* problem_;
  // Defaults that are being filled in, one inside the other.
  int open_defaults_ = 0;
  int stages_seen_ = 0;
};

}  // namespace tabusa
