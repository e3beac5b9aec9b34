#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tabusa {

// The bytes as UTF-8 with "\n" line ends and no byte-order mark, or nothing if they are that
// already. They may be UTF-8, UTF-16 in either byte order, or else Windows-1252, which is a guess
// and so draws a warning with the file's name.
std::optional<std::string> decode_text(std::string_view bytes, const std::string& name);

}  // namespace tabusa
