/* A component's parameter table: the one source for checking recipes, `tabusa describe`, the JSON
 * Schema and the tuner. */
#ifndef TABUSA_ABI_PARAMETER_H
#define TABUSA_ABI_PARAMETER_H

#include <tabusa/abi/types.h>

enum {
  TABUSA_TYPE_BOOLEAN = 1,
  TABUSA_TYPE_INTEGER = 2,
  /* A whole number, never negative, that may be given relative to the instance's size: `0.5n`. Such
   * a count is rounded and brought into its range before the component sees it. */
  TABUSA_TYPE_COUNT = 3,
  TABUSA_TYPE_REAL = 4,
  TABUSA_TYPE_CHOICE = 5,
  TABUSA_TYPE_TEXT = 6,
  TABUSA_TYPE_FILE = 7,
  /* Another component: a neighbourhood, constructor, perturbation, crossover or acceptance
   * criterion. A neighbourhood without a default is the problem's usual one. */
  TABUSA_TYPE_COMPONENT = 8,

  /* The rest are for stages alone. A time, read as seconds; a share, read as a number from 0 to 1;
   * a child stage; and a map whose keys have a table of their own. */
  TABUSA_TYPE_DURATION = 9,
  TABUSA_TYPE_SHARE = 10,
  TABUSA_TYPE_STAGE = 11,
  TABUSA_TYPE_GROUP = 12
};

/* Bits of `flags`. Without them a number has no bounds and is not tuned. */
enum {
  TABUSA_AT_LEAST_MINIMUM = 1,
  TABUSA_ABOVE_MINIMUM = 2,
  TABUSA_AT_MOST_MAXIMUM = 4,
  TABUSA_BELOW_MAXIMUM = 8,
  /* The tuner tries `tune_low` to `tune_high`; for a choice or a boolean, every value. */
  TABUSA_TUNE = 16,
  TABUSA_TUNE_LOGARITHMIC = 32,
  /* The tuning range of this count is in multiples of the instance's size. */
  TABUSA_TUNE_PER_SIZE = 64,
  /* For stages alone. Recipes must give it; it takes a list, or one value for a list of one. */
  TABUSA_REQUIRED = 128,
  TABUSA_LIST = 256
};

/* The host steps through a table by its first entry's `struct_size`. */
typedef struct tabusa_parameter {
  size_t struct_size;
  const char* name;
  const char* help;
  /* As a recipe would write it. NULL leaves the argument unset: `help` then says what happens. */
  const char* default_value;
  /* For a choice: its words, separated by spaces. */
  const char* choices;
  int32_t type;
  /* For a component: its kind. */
  tabusa_kind component_kind;
  uint32_t flags;
  double minimum, maximum;
  double tune_low, tune_high;
  /* For a group: the table of its keys. */
  const struct tabusa_parameter* fields;
  size_t field_count;
} tabusa_parameter;

/* A parameter's value, already checked against its table. Fields of other types are 0. */
typedef struct tabusa_argument {
  size_t struct_size;
  int32_t is_set;
  /* A boolean (0 or 1), integer, count or real; for a choice, its place in the list, from 0. */
  double number;
  /* A choice, a text, or a component's name. */
  const char* text;
  const tabusa_file* file;
  /* A component: the function table of its kind, and an object that the host made for this owner
   * alone and destroys after it. */
  const void* functions;
  void* object;

  /* The parameter's name. */
  const char* name;
  /* The traits of a component or a child stage. */
  uint32_t traits;
  /* How a stage's jobs name this child or component. It is 0 if the argument is unset, except that
   * the handle of an unset constructor names the recipe's `start`. */
  int32_t handle;
  /* The entries of a list, or the keys of a group in the order of its table. */
  const struct tabusa_argument* const* items;
  size_t item_count;
} tabusa_argument;

#endif
