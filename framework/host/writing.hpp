#pragma once

#include <filesystem>
#include <string_view>

namespace tabusa {

// Replaces the file in one step, so that it is never half-written. It keeps its permissions, and a
// symbolic link is followed. A device or a pipe is simply written to. Throws InputError.
void write_atomically(const std::filesystem::path& path, std::string_view content);

// Throws the InputError that `write_atomically` would, as far as can be told without touching the
// file.
void check_writable(const std::filesystem::path& path);

// Whether `write_atomically` would add to it, as to a pipe, rather than replace it.
bool is_stream(const std::filesystem::path& path);

}  // namespace tabusa
