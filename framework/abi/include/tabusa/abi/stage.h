/* A stage is a method that directs other stages. The host asks it for a batch of jobs, runs them
 * side by side under the recipe's limits, tells it their results, and asks again. The stage never
 * runs while its jobs do, and needs no thread or clock. If its answers depend only on its seed and
 * on what it has been told, the result is the same on any number of threads.
 *
 * The host keeps the best solution that any job has found, and ends the stage at its limits. */
#ifndef TABUSA_ABI_STAGE_H
#define TABUSA_ABI_STAGE_H

#include <tabusa/abi/host.h>

/* It finishes by itself if its children do, and so needs no limit. */
#define TABUSA_TRAIT_FINISHES 1U

/* The most jobs in a batch, and the highest number of a copy. */
#define TABUSA_MOST_JOBS 65536

/* Makes a solution, and runs a child stage from it. Children and operators are named by the
 * `handle` of their arguments. Any field but the first may be 0. */
typedef struct tabusa_job {
  size_t struct_size;
  /* The child. Without one, the job's result is the solution that it made. */
  int32_t stage;

  /* The solution is made on the thread that runs the job: by the constructor, or by crossing
   * `start` with `mate`, or as a copy of `start`. The perturbation then shakes it. With neither a
   * constructor nor a start, the recipe's `start` makes it. */
  const int32_t* start;
  const int32_t* mate;
  int32_t constructor, crossover, perturbation;
  /* What these three read in their tabusa_turn. */
  uint64_t stalled;

  /* Limits for this job, besides the child's own: a number of steps, and a share of all the stage's
   * steps or time. The jobs of a batch also divide the steps that are left evenly. */
  uint64_t steps;
  double share;

  /* From 1: the host keeps the child under this number, and the two limits above only pause it. Its
   * schedules span its part of all that is left. A batch may name each copy once. */
  int32_t copy;
  /* Non-zero: that copy goes on where it paused, with its memories. If the job makes a solution
   * that is better than the copy's best, it goes on from that. */
  int32_t resume;
  /* Above 0: the child holds this temperature, in units of cost, instead of following its schedule.
   * Its argument must have TABUSA_TRAIT_TEMPERATURE. */
  double temperature;
} tabusa_job;

/* A solution with its score. */
typedef struct tabusa_scored {
  const int32_t* solution;
  tabusa_score score;
} tabusa_scored;

typedef struct tabusa_job_result {
  size_t struct_size;
  /* The child's best solution since it was entered, and the one at which it now stands. They differ
   * only for a `search`. */
  tabusa_scored best, current;
  /* The steps that the job counts for; at least 1. */
  uint64_t steps;
  /* Non-zero if `best` is better than all that the stage had before this job. */
  int32_t improved;
  /* Non-zero unless the child is a copy that has only paused. */
  int32_t finished;
  /* If the job set a temperature, the mean size of a change in cost where the child started. */
  double scale;
} tabusa_job_result;

/* All of it counts from when the stage was entered. */
typedef struct tabusa_stage_state {
  size_t struct_size;
  /* The best so far. At first that is the stage's start, and without one its `solution` is NULL. */
  tabusa_scored best;
  /* The jobs that are done, and their steps. */
  uint64_t jobs, steps;
  /* The latest jobs in a row, the very first apart, that did not improve on the best. */
  uint64_t stalled;
  /* How much of the stage's steps or time is used up, from 0 to 1; always 0 if it has neither. */
  double progress;
  /* Costs that differ by no more than this count as equal. */
  double tolerance;
} tabusa_stage_state;

/* Collects a stage's answer. */
typedef struct tabusa_batch {
  size_t struct_size;
  void* host_data;
  /* Copies the job and its solutions. If one is faulty, the host reports that after `ask`. */
  void (*add)(const struct tabusa_batch* batch, const tabusa_job* job);
  /* The stage is done once the jobs of this batch are, if there are any. */
  void (*finish)(const struct tabusa_batch* batch);
} tabusa_batch;

/* Collects figures for the user. */
typedef struct tabusa_report {
  size_t struct_size;
  void* host_data;
  /* Copies a list of numbers. The name becomes a key of the JSON, such as "exchange_rates". */
  void (*add)(const struct tabusa_report* report, const char* name, const double* values,
              size_t count);
} tabusa_report;

typedef struct tabusa_stage {
  size_t struct_size;
  tabusa_status (*create)(const tabusa_host* host, void** self);
  void (*destroy)(void* self);
  /* Starts over. Called before all else, and up to thousands of times a second. */
  tabusa_status (*begin)(void* self, const tabusa_stage_state* state, uint64_t seed);

  /* Adds jobs, or finishes. A stage with long work of its own may do a part of it and add nothing,
   * but no more than 10,000 times in a row. */
  tabusa_status (*ask)(void* self, const tabusa_stage_state* state, const tabusa_batch* batch);
  /* Optional. A result for each job of the last batch, in order, and the state after them all. It
   * is not called for a batch that a limit of the stage has ended. */
  tabusa_status (*tell)(void* self, const tabusa_stage_state* state,
                        const tabusa_job_result* const* results, size_t count);

  /* Optional. A stage around this one has handed it a solution better than its best, which is now
   * `state->best`. That can happen between `ask` and `tell`; a job that runs alone gets it too. */
  tabusa_status (*adopt)(void* self, const tabusa_stage_state* state);
  /* Optional. Called when the whole run is over, to say what the stage has learnt. */
  tabusa_status (*report)(void* self, const tabusa_report* report);
} tabusa_stage;

#endif
