/* A neighbourhood numbers the moves of one kind, makes them, and tells memories what they change.
 */
#ifndef TABUSA_ABI_NEIGHBOURHOOD_H
#define TABUSA_ABI_NEIGHBOURHOOD_H

#include <tabusa/abi/host.h>
#include <tabusa/abi/move.h>

/* The standard attribute spaces. Neighbourhoods that name the same space share its attributes. */
/* "This value is at this position": position * values + value, where `values` is the size for a
 * permutation, 2 for bits, and the highest of the value counts for integers. */
#define TABUSA_ASSIGNMENTS "assignments"
/* "These values are next to each other": lower value * size + higher value. */
#define TABUSA_EDGES "edges"

/* Bits of `flags`. */
enum {
  /* It has every move of its kind, numbered in their order, so a problem may scan them by itself.
   */
  TABUSA_ALL_MOVES = 1,
  /* Which move has a given number depends on the solution. */
  TABUSA_MOVES_FOLLOW_SOLUTION = 2,
  /* Its attributes are TABUSA_ASSIGNMENTS, and list every position that a move changes. */
  TABUSA_ALL_CHANGES_LISTED = 4,
  /* At some solutions a number has no move, and gives TABUSA_NO_MOVE. `apply` must ignore that; it
   * reaches no other function and no problem. It needs TABUSA_MOVES_FOLLOW_SOLUTION. */
  TABUSA_SKIPS_MOVES = 8
};

/* The host makes it, zeroed; the neighbourhood fills it in, with static text. */
typedef struct tabusa_neighbourhood_info {
  size_t struct_size;
  const char* move_kind;
  /* From 0 to 2^53. */
  uint64_t move_count;
  const char* attribute_space;
  /* Every attribute is below this. */
  uint32_t attribute_count;
  uint32_t flags;
} tabusa_neighbourhood_info;

/* Except in `apply`, `solution` is the one that `follow` last saw. */
typedef struct tabusa_neighbourhood {
  size_t struct_size;
  tabusa_status (*create)(const tabusa_host* host, void** self);
  void (*destroy)(void* self);
  tabusa_status (*describe)(void* self, tabusa_neighbourhood_info* info);

  /* The moves with these numbers, each below `move_count`. */
  tabusa_status (*moves_at)(void* self, const int32_t* solution, const uint64_t* numbers,
                            size_t count, tabusa_move* moves);
  /* Optional, for speed: the moves numbered `first` to `first + count - 1`. */
  tabusa_status (*moves_from)(void* self, const int32_t* solution, uint64_t first, size_t count,
                              tabusa_move* moves);
  /* Makes the move on this array, which may be a scratch copy. The solution stays valid. */
  tabusa_status (*apply)(void* self, int32_t* solution, const tabusa_move* move);
  /* Fills in the attributes that each candidate's move would make and break. */
  tabusa_status (*attributes)(void* self, const int32_t* solution, tabusa_candidate* candidates,
                              size_t count);

  /* Optional, for those that keep tables about the solution. It has just changed: by `move`, or in
   * any way if that is NULL. */
  tabusa_status (*follow)(void* self, const int32_t* solution, const tabusa_move* move);
  /* Optional. Finds a move of this neighbourhood that makes the attribute; `*found` is 0 if none.
   */
  tabusa_status (*move_making)(void* self, const int32_t* solution, uint32_t attribute,
                               tabusa_move* move, int32_t* found);
} tabusa_neighbourhood;

#endif
