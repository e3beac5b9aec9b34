/* What a plugin library exports, and the rules that hold in every header.
 *
 * Growth. A struct that starts with `struct_size` only grows at its end. Whoever creates one sets
 * that field to its sizeof; the reader treats what lies beyond as zero. Other structs never change.
 * Ownership. Memory is freed by the side that allocated it. A pointer passed to a function is valid
 * until that function returns, unless its comment says more. Descriptors and tables are static.
 * Threads. An object is used by one thread at a time, not always the same one, while other objects
 * of the same component run on other threads. Only a problem's instance is shared.
 * Failure. A function returns a status, after giving its message to `tabusa_host.fail`. No
 * exception may leave it. After a failure the host only destroys the object.
 * Text is UTF-8 and ends with a NUL. A function pointer may be NULL only if it is called optional.
 */
#ifndef TABUSA_ABI_LIBRARY_H
#define TABUSA_ABI_LIBRARY_H

#include <tabusa/abi/checkpoint.h>
#include <tabusa/abi/host.h>
#include <tabusa/abi/parameter.h>

#define TABUSA_ABI_VERSION 1

typedef struct tabusa_component {
  size_t struct_size;
  tabusa_kind kind;
  /* The TABUSA_TRAIT_ bits that the header of this kind defines. */
  uint32_t traits;
  /* Lower-case letters, digits and hyphens; unique within this kind and library. */
  const char* name;
  /* One line, with the method's source. */
  const char* summary;
  /* The encodings that it works on, separated by spaces; NULL for all. A problem names its one. */
  const char* encodings;
  /* The only problem that it works on; NULL for all. */
  const char* problem;
  const tabusa_parameter* parameters;
  size_t parameter_count;
  /* The function table of its kind: a tabusa_problem, a tabusa_neighbourhood, and so on. */
  const void* functions;

  /* Optional. Called when a recipe is checked, before there is an instance: `host->problem` is
   * NULL, a count given relative to the size is NaN, and component arguments have no object.
   * Refuses arguments that contradict each other with TABUSA_BAD_INPUT, and may adjust `*traits` to
   * them. */
  tabusa_status (*review)(const tabusa_host* host, uint32_t* traits);
  /* Optional. Saves or restores the state of one object. A neighbourhood without `follow` has none,
   * and needs no function. */
  tabusa_checkpoint checkpoint;
} tabusa_component;

typedef struct tabusa_library {
  /* TABUSA_ABI_VERSION. A host reads no further if it is newer than its own. */
  uint32_t abi_version;
  uint32_t struct_size;
  /* What recipes write in `plugins` and in `library/name`; spelled like a component's name. */
  const char* name;
  const tabusa_component* const* components;
  size_t component_count;
} tabusa_library;

#ifdef __cplusplus
#define TABUSA_EXPORT extern "C" __attribute__((visibility("default")))
#else
#define TABUSA_EXPORT __attribute__((visibility("default")))
#endif

/* The one symbol that a plugin defines. It may be called more than once, and does no real work. */
TABUSA_EXPORT const tabusa_library* tabusa_plugin(void);

#endif
