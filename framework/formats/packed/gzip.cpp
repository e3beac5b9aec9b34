#include "formats/packed/gzip.hpp"

#define ZLIB_CONST
#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <memory>

#include "formats/error.hpp"
#include "formats/huge_pages.hpp"

namespace tabusa::formats {

std::string gunzip(std::string_view bytes, std::size_t megabytes) {
  constexpr int gzip_wrapper = 16;
  constexpr std::size_t highest_ratio = 1032, step = 1 << 16;
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + gzip_wrapper) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);

  const std::size_t most = megabytes << 20;
  // Room that is never written to takes no memory.
  auto content = with_room_for<std::string>(std::min(most, highest_ratio * bytes.size()) + step);
  for (;;) {
    const std::size_t filled = content.size(), offered = std::min(bytes.size(), step);
    content.resize(filled + step);
    stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream.avail_in = static_cast<uInt>(offered);
    stream.next_out = reinterpret_cast<Bytef*>(&content[filled]);
    stream.avail_out = step;
    const int status = inflate(&stream, Z_NO_FLUSH);
    bytes.remove_prefix(offered - stream.avail_in);
    content.resize(content.size() - stream.avail_out);
    if (content.size() > most) {
      throw InputError(fmt::format(
          "it unpacks to more than the limit of {} MB; unpack it yourself first", megabytes));
    }
    if (status == Z_STREAM_END) {
      // Several packed parts may follow one another, and zeros may pad the last.
      if (bytes.find_first_not_of('\0') == std::string_view::npos) break;
      inflateReset(&stream);
    } else if (status != Z_OK) {
      throw InputError(status == Z_BUF_ERROR ? "this gzip file is cut short"
                                             : "this gzip file is damaged");
    }
  }
  if (content.size() < step) content.shrink_to_fit();
  return content;
}

}  // namespace tabusa::formats
