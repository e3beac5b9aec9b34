// Parameter tables, of components and of stages alike.
#pragma once

#include <tabusa/abi/types.h>

#include <optional>
#include <string>
#include <vector>

namespace tabusa {

enum class Kind : tabusa_kind {
  problem = TABUSA_KIND_PROBLEM,
  neighbourhood = TABUSA_KIND_NEIGHBOURHOOD,
  tabu = TABUSA_KIND_TABU,
  acceptance = TABUSA_KIND_ACCEPTANCE,
  constructor = TABUSA_KIND_CONSTRUCTOR,
  perturbation = TABUSA_KIND_PERTURBATION,
  crossover = TABUSA_KIND_CROSSOVER,
  penalty = TABUSA_KIND_PENALTY,
  stage = TABUSA_KIND_STAGE,
};

// Those from `duration` on are for stages alone.
enum class Type {
  boolean,
  integer,
  count,
  real,
  choice,
  text,
  file,
  component,
  duration,
  share,
  stage,
  group
};

struct Bound {
  double value;
  bool inclusive = true;
};

// For a choice or a boolean, the numbers mean nothing.
struct Tuning {
  double low = 0, high = 0;
  bool logarithmic = false;
  bool per_size = false;
};

struct Parameter {
  std::string name;
  Type type = Type::text;
  std::string help = {};
  // As a recipe would write it. Without one, the setting stays unset.
  std::optional<std::string> default_value = {};
  bool required = false;
  // It takes a list, or a single value for a list of one. A required list may not be empty.
  bool list = false;
  std::optional<Bound> minimum = {}, maximum = {};
  // The words of a choice. For a number: words that may stand in its place.
  std::vector<std::string> choices = {};
  Kind component_kind = Kind::problem;
  // The keys of a group.
  std::vector<Parameter> fields = {};
  std::optional<Tuning> tuning = {};
};

}  // namespace tabusa
