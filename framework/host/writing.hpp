#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace tabusa {

// Replaces the file in one step, so that it is never half-written. It keeps its permissions and,
// where that is permitted, its owner. A symbolic link is followed, and other hard links draw a
// warning. A device or a pipe is simply written to. Throws InputError.
void write_atomically(const std::filesystem::path& path, std::string_view content);

// Copies a file to a name beside it that is not taken, such as "a.kept-1.sln" for "a.sln", and
// returns that name. Throws InputError.
std::filesystem::path keep_copy(const std::filesystem::path& path);

// What replacing a regular file would destroy: its bytes, neither unpacked nor decoded. Throws
// InputError.
std::string stored_bytes(const std::filesystem::path& path);

// Under any name, whether or not it exists yet.
bool is_same_file(const std::filesystem::path& one, const std::filesystem::path& other);

// Throws the InputError that `write_atomically` would, as far as can be told without touching the
// file.
void check_writable(const std::filesystem::path& path);

// Whether `write_atomically` would add to it, as to a pipe, rather than replace it.
bool is_stream(const std::filesystem::path& path);

}  // namespace tabusa
