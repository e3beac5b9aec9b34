#pragma once

#include <string>
#include <string_view>

namespace tabusa::formats {

inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B\x08"); }

// Throws InputError, without the file's name, if it is damaged or unpacks to more than the limit.
std::string gunzip(std::string_view bytes, std::size_t megabytes);

}  // namespace tabusa::formats
