/* Extension: fast changes in cost for one kind of move. Without it the host makes each move on a
 * copy and evaluates that. A tracker belongs to one search, and follows its current solution. */
#ifndef TABUSA_ABI_EXT_DELTAS_H
#define TABUSA_ABI_EXT_DELTAS_H

#include <tabusa/abi/checkpoint.h>
#include <tabusa/abi/host.h>
#include <tabusa/abi/move.h>

/* The name is this followed by the kind of move: "tabusa.deltas.swap". */
#define TABUSA_EXT_DELTAS "tabusa.deltas."
#define TABUSA_EXT_DELTAS_REVISION 1

/* How a tracker will be used, so that it can choose its tables. */
enum {
  /* Some moves are priced between two that are made. */
  TABUSA_USE_SAMPLE = 0,
  /* Every move is priced between two that are made. */
  TABUSA_USE_SCAN = 1
};

/* A request for the moves with a delta below `limit` that come after a cursor, in the order of
 * (delta, move). */
typedef struct tabusa_shortlist {
  size_t struct_size;
  /* May be infinite. */
  double limit;
  /* The cursor; `after_delta` is minus infinity to start at the beginning. */
  double after_delta;
  tabusa_move after_move;
  /* Fill in `move` and `delta`, in any order. There is room for at least 2. */
  tabusa_candidate* candidates;
  size_t capacity;
  /* Both start as 0. If not all fit, list one or more of the first, skip none, and set `truncated`.
   */
  size_t count;
  int32_t truncated;
  /* The rest are hints, for speed. Non-zero if the first move is likely to be all that is needed.
   */
  int32_t wants_only_best;
  /* Unless `bans.ends` is NULL, it has an entry for each of TABUSA_ASSIGNMENTS. The list may then
   * leave out a move that makes only banned assignments, unless its delta is below `aspiration`. */
  tabusa_bans bans;
  double aspiration;
} tabusa_shortlist;

/* `solution` is always the one that `reset` or `moved` last saw. A delta of plus infinity leaves
 * out a move that cannot change the cost, such as a swap of two identical things, or one that is
 * out of focus. Where costs are not exact, rounding must not depend on how the moves are split into
 * calls. */
typedef struct tabusa_deltas {
  size_t struct_size;
  tabusa_status (*create)(const void* instance, const tabusa_host* host, int32_t use, void** self);
  void (*destroy)(void* self);
  /* Called first, and whenever the solution has changed in an unknown way, which is often a small
   * one. If `afresh` is non-zero, nothing from before may have any effect, rounding included. */
  tabusa_status (*reset)(void* self, const int32_t* solution, int32_t afresh);
  /* The move has just been made on the solution. */
  tabusa_status (*moved)(void* self, const int32_t* solution, const tabusa_move* move);
  tabusa_status (*deltas)(void* self, const int32_t* solution, const tabusa_move* moves,
                          size_t count, double* deltas);

  /* Optional, for speed. Finds the first k with a finite delta and current + delta <= highest[k].
   * Sets `*index` to k and `*delta`, or `*index` to `count` if there is none. */
  tabusa_status (*first_acceptable)(void* self, const int32_t* solution, const tabusa_move* moves,
                                    const double* highest, size_t count, double current,
                                    size_t* index, double* delta);
  /* Optional, for speed; only called under TABUSA_USE_SCAN. Searches every move of the kind. */
  tabusa_status (*shortlist)(void* self, const int32_t* solution, tabusa_shortlist* list);

  /* Optional. The positions that are worth moving now, in any order, valid until the next `reset`
   * or `moved`. The tracker then leaves out every move that changes none of them, and may leave out
   * others. A search ends when there are none. */
  tabusa_status (*focus)(void* self, const int32_t* solution, const int32_t** positions,
                         size_t* count);

  /* Optional, as a pair. Without them, a problem with constraints (constraints.h) has each move
   * evaluated in full. `weigh` gives a weight for each group of constraints, before the first
   * delta and whenever they change. Every delta is then penalised: it is the change in cost, plus
   * each group's weight times the change in its violation. Copy the weights. */
  tabusa_status (*weigh)(void* self, const double* weights, size_t group_count);
  /* Takes the delta of a move that is not left out apart: adds its change in cost to `*cost`, and
   * its change in each group's violation to that entry of `violations`. */
  tabusa_status (*add_changes)(void* self, const int32_t* solution, const tabusa_move* move,
                               double* cost, double* violations);
  /* Optional. Saves or restores what `reset` would not rebuild to the last bit. With exact costs
   * and no focus there is no such thing, and it needs no function. Otherwise the state may be that
   * of an earlier solution, and then another `reset` follows, so pass any copy of the solution too.
   */
  tabusa_checkpoint checkpoint;
} tabusa_deltas;

#endif
