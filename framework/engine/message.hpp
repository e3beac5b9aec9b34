// Messages between the processes of one job, which all run the same program.
#pragma once

#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>

namespace tabusa {

template <class T>
concept Plain = std::is_trivially_copyable_v<T>;

// Takes plain values, and strings or vectors of them.
class MessageWriter {
 public:
  template <class... Values>
  void operator()(const Values&... values) {
    (write(values), ...);
  }
  const std::string& bytes() const { return bytes_; }

 private:
  template <class T>
  void write(const T& value) {
    if constexpr (Plain<T>) {
      bytes_.append(reinterpret_cast<const char*>(&value), sizeof(value));
    } else {
      write(value.size());
      for (const auto& element : value) write(element);
    }
  }

  std::string bytes_;
};

class MessageReader {
 public:
  explicit MessageReader(std::string_view bytes) : rest_(bytes) {}

  template <class... Values>
  void operator()(Values&... values) {
    (read(values), ...);
  }
  bool at_end() const { return rest_.empty(); }

 private:
  template <class T>
  void read(T& value) {
    if constexpr (Plain<T>) {
      if (rest_.size() < sizeof(value))
        throw std::runtime_error("a message from another process is cut short");
      std::memcpy(&value, rest_.data(), sizeof(value));
      rest_.remove_prefix(sizeof(value));
    } else {
      std::size_t size = 0;
      read(size);
      value.resize(size);
      for (auto& element : value) read(element);
    }
  }

  std::string_view rest_;
};

}  // namespace tabusa
