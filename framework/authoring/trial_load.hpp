#pragma once

#include <filesystem>

namespace tabusa {

// A LibraryScreen that first loads each third party's library in a child process, and throws
// InputError if it crashes, exits or hangs there. It forks, so it is for programs that own their
// process.
void load_on_trial(const std::filesystem::path& path, bool bundled);

}  // namespace tabusa
