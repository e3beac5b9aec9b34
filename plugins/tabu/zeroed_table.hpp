#pragma once

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <new>
#include <span>
#include <tabusa/sdk/checkpoint.hpp>
#include <vector>

namespace tabusa::memories {

// A table of plain values that start as zero. Unlike a vector's, its pages cost neither time nor
// memory until they are written, and a search touches few of a large instance's attributes.
template <class T>
class ZeroedTable {
 public:
  explicit ZeroedTable(std::size_t size) : size_(size) {}

  // Needed before any other use. Only the first call does anything.
  void allocate() {
    if (entries_ == nullptr) entries_.reset(static_cast<T*>(std::calloc(size_ + 1, sizeof(T))));
    if (entries_ == nullptr) throw std::bad_alloc();
  }

  std::size_t size() const { return size_; }
  T& operator[](std::size_t index) { return entries_.get()[index]; }
  const T& operator[](std::size_t index) const { return entries_.get()[index]; }
  std::span<T> entries() { return {entries_.get(), size_}; }

  // Saves only the blocks that are not all zero.
  void checkpoint(sdk::StateArchive& state) {
    std::vector<std::size_t> used;
    if (state.restores()) entries_.reset();
    allocate();
    for (std::size_t first = 0; !state.restores() && first < size_; first += block_length) {
      static constexpr std::array<std::byte, block_length * sizeof(T)> zeros{};
      if (std::memcmp(block(first).data(), zeros.data(), block(first).size_bytes()) != 0)
        used.push_back(first);
    }
    state(used);
    for (const std::size_t first : used) state(block(first));
  }

 private:
  static constexpr std::size_t block_length = 64;

  std::span<T> block(std::size_t first) {
    return entries().subspan(first, std::min(block_length, size_ - first));
  }

  struct Free {
    void operator()(T* entries) const { std::free(entries); }
  };

  std::size_t size_;
  std::unique_ptr<T, Free> entries_;
};

}  // namespace tabusa::memories
