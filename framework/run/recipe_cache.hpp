#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "recipe/recipe.hpp"

namespace tabusa {

using SharedRecipe = std::shared_ptr<const Recipe>;

// Keeps the recipes that come with Tabusa, since checking one takes longer than a short search. It
// serves one registry, and any number of threads.
class RecipeCache {
 public:
  // `source` is a recipe's name or its YAML, and `problem` what it is fitted to, if anything.
  template <class Make>
  SharedRecipe get(const std::string& source, const Overrides& limits, const Component* problem,
                   Make make) {
    const Key key{source, limits.time, limits.steps, limits.target, problem};
    {
      const std::scoped_lock lock(mutex_);
      if (const auto found = recipes_.find(key); found != recipes_.end()) return found->second;
    }
    const SharedRecipe made = make();
    const std::scoped_lock lock(mutex_);
    if (recipes_.size() == most_recipes) recipes_.clear();
    return recipes_[key] = made;
  }

 private:
  using Limit = std::optional<std::string>;
  using Key = std::tuple<std::string, Limit, Limit, Limit, const Component*>;
  static constexpr std::size_t most_recipes = 32;

  std::mutex mutex_;
  std::map<Key, SharedRecipe> recipes_;
};

}  // namespace tabusa
