// A class names the members that change during a search, so that a run can go on from a checkpoint:
//
//   void checkpoint(StateArchive& state) { state(now_, free_from_, random_); }
//
// or says that there are none, or none that `begin` and `reset` do not set:
//
//   static void checkpoint(StateArchive&) {}
//
// The one function both saves and restores; abi/checkpoint.h has the contract. A member may be a
// number, a struct of numbers, a standard container, pair, tuple or optional, or a class with its
// own `checkpoint`. Pointers cannot be saved.
#pragma once

#include <tabusa/abi/checkpoint.h>

#include <cstdint>
#include <iterator>
#include <optional>
#include <stdexcept>
#include <tuple>
#include <type_traits>
#include <utility>

namespace tabusa::sdk {

class StateArchive;

namespace detail {

template <class T>
concept NamesState = requires(T& object, StateArchive& state) {
  object.checkpoint(state);
};

template <class T>
concept IsRange = requires(T& range) {
  std::begin(range) != std::end(range);
};

template <class T>
inline constexpr bool is_optional = false;
template <class T>
inline constexpr bool is_optional<std::optional<T>> = true;

// Whether a copy of its bytes is a copy of its value.
template <class T>
concept IsPlainValue = std::is_trivially_copyable_v<T> && !std::is_pointer_v<T> && !NamesState<T> &&
                       !IsRange<T> && !is_optional<T>;

}  // namespace detail

class StateArchive {
 public:
  explicit StateArchive(const tabusa_archive* archive) : archive_(archive) {}

  bool restores() const { return archive_->restores != 0; }

  template <class... Members>
  void operator()(Members&&... members) {
    (pass(members), ...);
  }

 private:
  template <class T>
  void pass(T& value) {
    static_assert(!std::is_const_v<T> && !std::is_pointer_v<T>,
                  "a pointer or a constant is no part of a saved state");
    if constexpr (detail::NamesState<T>) {
      value.checkpoint(*this);
    } else if constexpr (detail::IsPlainValue<T>) {
      archive_->pass(archive_, &value, sizeof(value));
    } else if constexpr (detail::is_optional<T>) {
      pass_optional(value);
    } else if constexpr (requires { typename T::key_type; }) {
      pass_keyed(value);
    } else if constexpr (detail::IsRange<T>) {
      pass_sequence(value);
    } else {
      static_assert(
          requires { std::tuple_size<T>::value; }, "give this member's class a `checkpoint`");
      std::apply(*this, value);
    }
  }

  std::size_t pass_count(std::uint64_t count) {
    pass(count);
    if (restores() && count > archive_->byte_count)
      throw std::runtime_error("it restores other members than it saved");
    return count;
  }

  template <class T>
  void pass_optional(std::optional<T>& value) {
    if (pass_count(value ? 1 : 0) == 0) return value.reset();
    if constexpr (std::is_default_constructible_v<T>) {
      if (!value) value.emplace();
    }
    pass(value.value());
  }

  template <class Sequence>
  void pass_sequence(Sequence& values) {
    using Value = std::iter_value_t<decltype(std::begin(values))>;
    if constexpr (std::is_default_constructible_v<Value> && requires { values.resize(0); })
      values.resize(pass_count(values.size()));
    if constexpr (detail::IsPlainValue<Value> && requires { std::data(values); }) {
      archive_->pass(archive_, std::data(values), std::size(values) * sizeof(Value));
    } else if constexpr (std::is_same_v<Value, bool>) {
      // std::vector<bool> has no references to its bits.
      for (auto&& bit : values) bit = pass_count(bit ? 1 : 0) != 0;
    } else {
      for (Value& value : values) pass(value);
    }
  }

  // A set or a map. An unordered one may come back in another order.
  template <class Container>
  void pass_keyed(Container& entries) {
    auto entry = [] {
      if constexpr (requires { typename Container::mapped_type; }) {
        return std::pair<typename Container::key_type, typename Container::mapped_type>();
      } else {
        return typename Container::key_type();
      }
    }();
    std::size_t left = pass_count(entries.size());
    if (!restores()) {
      for (const auto& stored : entries) pass(entry = stored);
      return;
    }
    for (entries.clear(); left > 0; --left) {
      pass(entry);
      entries.insert(entries.end(), entry);
    }
  }

  const tabusa_archive* archive_;
};

}  // namespace tabusa::sdk
