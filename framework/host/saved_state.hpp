// Saves and restores the objects of plugins; see abi/checkpoint.h.
#pragma once

#include "host/archive.hpp"
#include "host/binding.hpp"

namespace tabusa {

// Throws PluginError if the function fails, and ArchiveMismatch unless it restores as many bytes as
// it saved. If the function is null, the archive's context notes that the object starts afresh.
void transfer_state(Archive& archive, const Binding& binding, tabusa_checkpoint function,
                    void* object);

}  // namespace tabusa
