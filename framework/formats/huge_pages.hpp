#pragma once

#include <sys/mman.h>

#include <memory>

namespace tabusa::formats {

// An empty string or vector with room for this many. Touching small pages for the first time would
// take longer than reading a file into them, so it asks for huge ones.
template <class Container>
Container with_room_for(std::size_t count) {
  constexpr std::size_t huge_page = 2 << 20;
  Container container;
  container.reserve(count);
  void* start = container.data();
  std::size_t room = count * sizeof(typename Container::value_type);
  if (std::align(huge_page, huge_page, start, room) != nullptr) madvise(start, room, MADV_HUGEPAGE);
  return container;
}

}  // namespace tabusa::formats
