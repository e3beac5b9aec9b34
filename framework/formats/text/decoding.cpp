#include "formats/text/decoding.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#include "formats/huge_pages.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa::formats {
namespace {

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
constexpr char32_t replacement = 0xFFFD;

char32_t byte_at(std::string_view bytes, std::size_t place) {
  return static_cast<unsigned char>(bytes[place]);
}

// The place of the first byte from `place` on that is not ASCII, or the size.
std::size_t skip_ascii(std::string_view bytes, std::size_t place) {
  for (std::uint64_t word = 0; place + sizeof(word) <= bytes.size(); place += sizeof(word)) {
    std::memcpy(&word, bytes.data() + place, sizeof(word));
    if ((word & 0x8080808080808080U) != 0) break;
  }
  while (place < bytes.size() && byte_at(bytes, place) < 0x80) ++place;
  return place;
}

bool is_utf8(std::string_view bytes) {
  for (std::size_t place = skip_ascii(bytes, 0); place < bytes.size();) {
    const std::size_t length = first_character(bytes.substr(place)).length;
    if (length == 0) return false;
    place = skip_ascii(bytes, place + length);
  }
  return true;
}

std::string from_windows_1252(std::string_view bytes) {
  // 0x80 to 0x9F; the other bytes are their own code points.
  constexpr std::array<char16_t, 32> specials{
      0x20AC, 0x81,   0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
      0x2039, 0x0152, 0x8D,   0x017D, 0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
      0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x9D,   0x017E, 0x0178};
  std::string text;
  text.reserve(bytes.size() + bytes.size() / 16);
  for (std::size_t place = 0; place < bytes.size(); ++place) {
    const std::size_t end = skip_ascii(bytes, place);
    text.append(bytes, place, end - place);
    place = end;
    if (place == bytes.size()) break;
    const char32_t byte = byte_at(bytes, place);
    append_character(text, byte < 0xA0 ? specials[byte - 0x80] : byte);
  }
  return text;
}

std::optional<std::endian> utf16_order(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE")) return std::endian::little;
  if (bytes.starts_with("\xFE\xFF")) return std::endian::big;
  // Without a mark, the high bytes of digits, spaces and line ends give it away: they are zero.
  const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 512);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < 2 * units; ++i) zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
  const auto is_high = [&](int side) { return zeros[side] > units / 4 + 4 * zeros[1 - side]; };
  if (is_high(1)) return std::endian::little;
  if (is_high(0)) return std::endian::big;
  return std::nullopt;
}

std::string from_utf16(std::string_view bytes, std::endian order) {
  const std::size_t high = order == std::endian::little ? 1 : 0;
  const std::size_t units = bytes.size() / 2;
  const auto unit = [&](std::size_t i) -> char32_t {
    return byte_at(bytes, 2 * i + high) << 8 | byte_at(bytes, 2 * i + 1 - high);
  };
  std::string text;
  text.reserve(units);
  for (std::size_t i = 0; i < units; ++i) {
    char32_t code = unit(i);
    if ((code & 0xFC00) == 0xD800 && i + 1 < units && (unit(i + 1) & 0xFC00) == 0xDC00) {
      code = 0x10000 + ((code & 0x3FF) << 10 | (unit(++i) & 0x3FF));
    }
    append_character(text, code);
  }
  if (bytes.size() % 2 != 0) append_character(text, replacement);
  return text;
}

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t from = kept; from < text.size();) {
    ++from;
    if (text[from] != '\n') text[kept++] = '\n';
    const std::size_t end = std::min(text.find('\r', from), text.size());
    std::memmove(&text[kept], &text[from], end - from);
    kept += end - from;
    from = end;
  }
  text.resize(kept);
}

}  // namespace

Decoded decode_text(std::string_view bytes) {
  const bool marked = bytes.starts_with(utf8_mark);
  if (marked) bytes.remove_prefix(utf8_mark.size());
  std::string text;
  bool is_guess = false;
  if (const auto order = utf16_order(bytes)) {
    text = from_utf16(bytes, *order);
    if (text.starts_with(utf8_mark)) text.erase(0, utf8_mark.size());
  } else if (!is_utf8(bytes)) {
    text = from_windows_1252(bytes);
    // A problem may have a binary format, which is no text at all.
    is_guess = bytes.find('\0') == std::string_view::npos;
  } else if (marked || bytes.find('\r') != std::string_view::npos) {
    text = with_room_for<std::string>(bytes.size());
    text = bytes;
  } else {
    return {};
  }
  unify_line_ends(text);
  return {std::move(text), is_guess};
}

}  // namespace tabusa::formats
