// Turns values into bytes and back, for messages between processes and for checkpoints.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "host/stop_signal.hpp"

namespace tabusa {

// The bytes are not what the reader takes them for.
class ArchiveMismatch : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// What all the archives of one checkpoint share.
struct ArchiveContext {
  // Times are stored relative to this one, so the clock stands still between two processes.
  TimePoint origin;
  // The titles of the components that were not restored because they name no state.
  std::set<std::string> started_afresh = {};
};

// One function both writes and reads, by passing its values to an archive, so that the two
// directions cannot disagree. It takes plain values, classes with a `transfer(Archive&)`, and
// strings, vectors and optionals of them. Lengths have 64 bits, and all is little-endian.
class Archive {
 public:
  static_assert(std::endian::native == std::endian::little);

  // The first writes, and the second reads. The context is needed only for times and components.
  explicit Archive(ArchiveContext* context = nullptr) : context_(context) {}
  explicit Archive(std::string_view bytes, ArchiveContext* context = nullptr)
      : context_(context), restores_(true), rest_(bytes) {}

  bool restores() const { return restores_; }
  ArchiveContext& context() const { return *context_; }
  const std::string& bytes() const { return bytes_; }
  bool at_end() const { return rest_.empty(); }

  template <class... Values>
  void operator()(Values&... values) {
    (pass(values), ...);
  }

  // Writes a value that the caller works out, or reads it. Either way it returns that value.
  template <class T>
  T exchange(T value) {
    pass(value);
    return value;
  }

  void pass_bytes(void* bytes, std::size_t count) {
    if (count == 0) return;
    if (!restores_) {
      bytes_.append(static_cast<const char*>(bytes), count);
      return;
    }
    require(count);
    std::memcpy(bytes, rest_.data(), count);
    rest_.remove_prefix(count);
  }

 private:
  template <class T>
  static constexpr bool has_transfer = requires(T& value, Archive& archive) {
    value.transfer(archive);
  };
  template <class T>
  static constexpr bool is_plain = std::is_trivially_copyable_v<T> && !has_transfer<T>;

  void require(std::size_t count) const {
    if (count > rest_.size()) throw ArchiveMismatch("the data is cut short");
  }

  void pass(TimePoint& time) {
    constexpr Clock::duration endless = Clock::duration::max();
    const Clock::duration since = exchange(time == never ? endless : time - context().origin);
    if (restores_) time = since == endless ? never : context().origin + since;
  }

  template <class T>
  void pass(std::optional<T>& value) {
    if (!exchange(value.has_value())) return value.reset();
    pass(value ? *value : value.emplace());
  }

  template <class T>
  void pass(T& value) {
    if constexpr (has_transfer<T>) {
      value.transfer(*this);
    } else if constexpr (is_plain<T>) {
      pass_bytes(&value, sizeof(value));
    } else {
      const auto count = exchange<std::uint64_t>(value.size());
      if (restores_) {
        require(count);
        value.resize(count);
      }
      if constexpr (is_plain<typename T::value_type>) {
        pass_bytes(value.data(), count * sizeof(typename T::value_type));
      } else {
        for (auto& element : value) pass(element);
      }
    }
  }

  ArchiveContext* context_;
  bool restores_ = false;
  std::string bytes_;
  std::string_view rest_;
};

// An archive that only writes, and so takes constants too.
class MessageWriter : public Archive {
 public:
  template <class... Values>
  void operator()(const Values&... values) {
    Archive::operator()(const_cast<Values&>(values)...);
  }
};

class MessageReader : public Archive {
 public:
  explicit MessageReader(std::string_view bytes) : Archive(bytes) {}
};

}  // namespace tabusa
