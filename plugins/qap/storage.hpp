// Arrays for matrices and vector code.
#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>
#include <new>
#include <vector>

namespace tabusa::qap {

inline constexpr std::size_t cache_line = 64;

// Starts arrays on a cache line, and asks for huge pages for long ones, which spares most of the
// time that it takes to first touch them.
template <class T>
struct ArrayAllocator {
  using value_type = T;
  static constexpr std::size_t huge_page = 2 << 20;

  ArrayAllocator() = default;
  template <class Other>
  explicit ArrayAllocator(const ArrayAllocator<Other>& /*other*/) {}
  bool operator==(const ArrayAllocator&) const = default;

  static std::size_t max_size() { return (PTRDIFF_MAX - huge_page) / sizeof(T); }
  T* allocate(std::size_t count) {
    void* memory = ::operator new(count * sizeof(T) + margin(count), alignment(count));
    if (count * sizeof(T) >= huge_page) madvise(memory, count * sizeof(T), MADV_HUGEPAGE);
    return static_cast<T*>(memory);
  }
  void deallocate(T* memory, std::size_t count) { ::operator delete(memory, alignment(count)); }

 private:
  static std::align_val_t alignment(std::size_t count) {
    return std::align_val_t{count * sizeof(T) >= huge_page ? huge_page : cache_line};
  }
  // A core that streams through a matrix prefetches past its end. If another core's tables lay
  // there, that core would run at half speed. A short array only keeps its last line to itself.
  static std::size_t margin(std::size_t count) {
    return count * sizeof(T) >= 1024 ? 8192 : cache_line;
  }
};

template <class T>
using Aligned = std::vector<T, ArrayAllocator<T>>;

}  // namespace tabusa::qap
