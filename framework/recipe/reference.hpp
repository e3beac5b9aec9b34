// Documentation that is made from the parameter tables.
#pragma once

#include "recipe/recipe.hpp"

namespace tabusa {

// What the reference says about one component or stage.
struct Topic {
  struct Row {
    // Those of a group have its name in front: "share.rounds".
    std::string key;
    std::string values, default_value, tuning, help;
  };

  std::string name;
  // "tabu memory of the library tabu", "stage"
  std::string what;
  std::string summary;
  // "permutation solutions", "the problem flowshop"; empty if it works on all.
  std::string works_on;
  std::vector<Row> rows;
};

Topic topic_of(const Component& component);
// Those of the host's own stages, then `use`, and last `stop`, which they all take.
std::vector<Topic> stage_topics(std::span<const StageType> stages);

// The page docs/components.md.
std::string reference_in_markdown(const Catalogue& catalogue);

}  // namespace tabusa
