/* Saved state, with which a run goes on from a checkpoint exactly as if it had never stopped.
 *
 * An object has one function that both saves and restores: it passes each part of its state to the
 * archive, in the same order either way. It is called between two steps, and saving changes
 * nothing. To restore, the host takes another object with the same arguments, and first calls its
 * `begin` with the same seed as before, its `reset`, or its `follow`. So the function passes only
 * what those cannot work out. A function that passes nothing says that there is no such state.
 *
 * Without the function, an object goes on from that `begin`, and the user gets a warning. The host
 * saves the components that are among an object's arguments, whose owner must call their `begin`.
 * Problems, constructors, perturbations and crossovers have no state, and are never asked.
 *
 * Only the build of the library that saved the bytes is given them again. */
#ifndef TABUSA_ABI_CHECKPOINT_H
#define TABUSA_ABI_CHECKPOINT_H

#include <tabusa/abi/types.h>

typedef struct tabusa_archive {
  size_t struct_size;
  void* host_data;
  /* Non-zero if the object is being restored. `byte_count` is then the size of all that it saved.
   */
  int32_t restores;
  size_t byte_count;
  /* Saves these bytes, or overwrites them with the next that were saved. */
  void (*pass)(const struct tabusa_archive* archive, void* bytes, size_t count);
} tabusa_archive;

typedef tabusa_status (*tabusa_checkpoint)(void* self, const tabusa_archive* archive);

#endif
