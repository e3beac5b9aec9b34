#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tabusa::formats {

struct Decoded {
  // UTF-8 with "\n" line ends and no byte-order mark; nothing if the bytes are that already.
  std::optional<std::string> text = {};
  // Whether it was neither UTF-8 nor UTF-16, and so was taken for Windows-1252.
  bool is_guess = false;
};

Decoded decode_text(std::string_view bytes);

}  // namespace tabusa::formats
