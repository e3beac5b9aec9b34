/* Constructors, perturbations and crossovers make whole solutions. A result must depend on the
 * call's arguments alone, since calls are dealt out to objects on several threads in any order. */
#ifndef TABUSA_ABI_OPERATORS_H
#define TABUSA_ABI_OPERATORS_H

#include <tabusa/abi/host.h>

typedef struct tabusa_turn {
  size_t struct_size;
  /* A random stream for this call. */
  uint64_t seed;
  /* The stage's turns in a row, just before this one, that brought no improvement. */
  uint64_t stalled;
} tabusa_turn;

typedef struct tabusa_constructor {
  size_t struct_size;
  tabusa_status (*create)(const tabusa_host* host, void** self);
  void (*destroy)(void* self);
  tabusa_status (*construct)(void* self, const tabusa_turn* turn, int32_t* solution);
} tabusa_constructor;

typedef struct tabusa_perturbation {
  size_t struct_size;
  tabusa_status (*create)(const tabusa_host* host, void** self);
  void (*destroy)(void* self);
  tabusa_status (*perturb)(void* self, const tabusa_turn* turn, int32_t* solution);
} tabusa_perturbation;

typedef struct tabusa_crossover {
  size_t struct_size;
  tabusa_status (*create)(const tabusa_host* host, void** self);
  void (*destroy)(void* self);
  /* The parents may be equal. The child overlaps neither. */
  tabusa_status (*cross)(void* self, const tabusa_turn* turn, const int32_t* mother,
                         const int32_t* father, int32_t* child);
} tabusa_crossover;

#endif
