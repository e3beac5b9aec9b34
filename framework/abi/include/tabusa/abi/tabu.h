/* A tabu memory forbids moves, and may propose or penalise some. It sees their attributes, so it
 * works for any problem. Its clock is the number of `record` calls since `begin`. */
#ifndef TABUSA_ABI_TABU_H
#define TABUSA_ABI_TABU_H

#include <tabusa/abi/host.h>
#include <tabusa/abi/move.h>

/* The memory reads the `hash` of candidates and of the search. */
#define TABUSA_TRAIT_HASHES 1U
/* The memory has `penalise`, and the search is to call it. */
#define TABUSA_TRAIT_PENALISES 2U

/* The search's neighbourhoods as one: their moves and attributes are numbered one after the other.
 */
typedef struct tabusa_search_space {
  size_t struct_size;
  uint64_t move_count;
  uint32_t attribute_count;
} tabusa_search_space;

enum { TABUSA_DEMAND_NOTHING = 0, TABUSA_DEMAND_MOVE = 1, TABUSA_DEMAND_ATTRIBUTE = 2 };

/* The move of this number, or a move that makes this attribute. */
typedef struct tabusa_demand {
  int32_t what;
  uint64_t number;
} tabusa_demand;

typedef struct tabusa_tabu {
  size_t struct_size;
  tabusa_status (*create)(const tabusa_host* host, const tabusa_search_space* space, void** self);
  void (*destroy)(void* self);
  /* Forgets everything. Called before all else, and up to thousands of times a second. */
  tabusa_status (*begin)(void* self, const tabusa_search_state* search, uint64_t seed);

  /* Sets tabu[i] to 1 for each candidate that it forbids, and leaves the other entries. It changes
   * nothing in the memory: which candidates it is shown varies. */
  tabusa_status (*judge)(void* self, const tabusa_search_state* search,
                         const tabusa_candidate* candidates, size_t count, uint8_t* tabu);
  /* This move was made, and `search` is the state after it. NULL means that the whole neighbourhood
   * had its chance and no move was made. */
  tabusa_status (*record)(void* self, const tabusa_search_state* search,
                          const tabusa_candidate* made);

  /* Optional; asked before each step of `select: best` and `first`. `*demand` starts as nothing. A
   * demanded move, if there is one, is that step's proposal even if it is tabu. */
  tabusa_status (*demand)(void* self, const tabusa_search_state* search, tabusa_demand* demand);
  /* Optional; draws the numbers of the next proposals of `select: random`, ahead of time. The
   * sequence must not depend on `count`. The first memory that can draw does, and is then asked
   * neither to judge nor to record. */
  tabusa_status (*draw)(void* self, size_t count, uint64_t* numbers);

  /* With TABUSA_TRAIT_PENALISES. Adds a finite penalty, which may be negative, to penalties[i].
   * Moves are then selected and accepted by their delta plus their penalty, and the search prices
   * every move instead of a shortlist. It never ends as exhausted. Like `judge`, this changes
   * nothing in the memory. */
  tabusa_status (*penalise)(void* self, const tabusa_search_state* search,
                            const tabusa_candidate* candidates, size_t count, double* penalties);
  /* Optional, and only called with that trait. Before each `record` of no move, it is shown every
   * move from the current solution, in as many calls as it takes. */
  tabusa_status (*survey)(void* self, const tabusa_search_state* search,
                          const tabusa_candidate* candidates, size_t count);
  /* Optional, for speed. Gives a table, valid until the next `record`, such that `judge` forbids at
   * least each move that makes only banned attributes. The problem can then pass over such moves.
   */
  tabusa_status (*bans)(void* self, tabusa_bans* bans);
} tabusa_tabu;

#endif
