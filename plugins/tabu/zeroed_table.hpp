#pragma once

#include <cstdlib>
#include <memory>
#include <new>
#include <span>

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

 private:
  struct Free {
    void operator()(T* entries) const { std::free(entries); }
  };

  std::size_t size_;
  std::unique_ptr<T, Free> entries_;
};

}  // namespace tabusa::memories
