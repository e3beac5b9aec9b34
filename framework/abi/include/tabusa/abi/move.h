/* Moves, and the state of the search that makes them. */
#ifndef TABUSA_ABI_MOVE_H
#define TABUSA_ABI_MOVE_H

#include <tabusa/abi/types.h>

/* What the numbers mean depends on the kind of move, which its neighbourhood names. Unused numbers
 * are 0. Moves of one kind are ordered by a, then b, c and d. */
typedef struct tabusa_move {
  int32_t a, b, c, d;
} tabusa_move;

/* The standard kinds. A plugin may name its own. */
/* The values at positions a < b change places. */
#define TABUSA_MOVE_SWAP "swap"
/* The value at position a is taken out and put back so that it stands at b; b is not a or a - 1. */
#define TABUSA_MOVE_INSERT "insert"
/* The values at positions a to b, both included, are reversed; a < b. */
#define TABUSA_MOVE_REVERSE "reverse"
/* The value at a goes to b, that at b to c, and that at c to a; a < b, a < c, and b is not c. */
#define TABUSA_MOVE_ROTATE "rotate"
/* The bit at position a changes. */
#define TABUSA_MOVE_FLIP "flip"
/* Position a takes the value b, which is not the one that it has. */
#define TABUSA_MOVE_CHANGE "change"

/* As `a`, from a neighbourhood with TABUSA_SKIPS_MOVES: this number has no move at the moment. */
#define TABUSA_NO_MOVE (-1)

#define TABUSA_MAX_ATTRIBUTES 4

/* A move under consideration. Each side fills in its own fields. */
typedef struct tabusa_candidate {
  /* From the problem: the move, and the change in cost. */
  tabusa_move move;
  double delta;
  /* From the host: a hash of the solution after the move, if a memory has TABUSA_TRAIT_HASHES, and
   * which of the search's neighbourhoods the move belongs to. */
  uint64_t hash;
  uint32_t part;
  /* From the neighbourhood: the attributes that the solution gains and loses, each a number. */
  uint16_t made_count, broken_count;
  uint32_t made[TABUSA_MAX_ATTRIBUTES], broken[TABUSA_MAX_ATTRIBUTES];
} tabusa_candidate;

/* A table of banned attributes. An attribute is banned while its entry of `ends` is above `now`. */
typedef struct tabusa_bans {
  const uint32_t* ends;
  uint32_t now;
} tabusa_bans;

/* All of it counts from when the stage was entered. In an `iterate` stage a step is one turn. */
typedef struct tabusa_search_state {
  size_t struct_size;
  /* The steps done so far, and how many had been done when `best` was found. */
  uint64_t step, best_step;
  /* The costs of the current solution, of the best, and of the first. Under constraints they are
   * penalised costs, as are all deltas: see penalty.h. */
  double current, best, first;
  /* Costs that differ by no more than this count as equal; 0 when costs are exact. */
  double tolerance;
  /* With TABUSA_TRAIT_SCALED, the mean size of a change in cost; always above 0. */
  double scale;
  /* With TABUSA_TRAIT_PACED, how much of the stage's steps or time is used up, from 0 to 1. It
   * rises in small stairs, and is the same for all the proposals of one call. */
  double progress;
  /* The current solution and, if a memory has TABUSA_TRAIT_HASHES, its hash. */
  const int32_t* solution;
  uint64_t hash;
  /* How many positions are worth moving now (ext/deltas.h); all, if the problem does not say. */
  int32_t focus_size;
  /* With TABUSA_TRAIT_TEMPERATURE: the one that a stage around the search has set, in units of
   * cost, or 0. It may change between any two calls. */
  double temperature;
} tabusa_search_state;

#endif
