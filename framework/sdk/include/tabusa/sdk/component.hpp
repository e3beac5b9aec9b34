// What every component class has, whatever its kind:
//
//   static constexpr auto name = "record-to-record";
//   static constexpr auto summary = "One line, with the method's source";
//
// and, if it needs them:
//
//   static constexpr std::array parameters{...};
//   static constexpr auto encodings = TABUSA_PERMUTATION;  // else it works on all
//   static constexpr auto problem = "flowshop";            // else it works on all
//   static constexpr std::uint32_t traits = TABUSA_TRAIT_PACED;
//   static std::uint32_t review(const Setup&);  // throws BadInput, or returns the traits
//   a constructor that takes a `const Setup&`
//   void checkpoint(StateArchive&);  // names its state; see checkpoint.hpp
#pragma once

#include <array>
#include <concepts>
#include <new>
#include <tabusa/sdk/checkpoint.hpp>
#include <tabusa/sdk/parameter.hpp>
#include <tabusa/sdk/random.hpp>
#include <tabusa/sdk/setup.hpp>

// Defines the library's one symbol, from its name and its components.
#define TABUSA_PLUGIN(library_name, ...)                                                         \
  const tabusa_library* tabusa_plugin() {                                                        \
    static constexpr std::array components{__VA_ARGS__};                                         \
    static constexpr tabusa_library library{TABUSA_ABI_VERSION, sizeof(tabusa_library),          \
                                            library_name, components.data(), components.size()}; \
    return &library;                                                                             \
  }

namespace tabusa::sdk::detail {

// Only inside a catch block.
inline tabusa_status report_exception(const tabusa_host* host) noexcept {
  try {
    throw;
  } catch (const Stopped&) {
    return TABUSA_STOPPED;
  } catch (const Relayed& relayed) {
    return relayed.status();
  } catch (const BadInput& error) {
    return host->fail(host, TABUSA_BAD_INPUT, error.what());
  } catch (const std::bad_alloc&) {
    return host->fail(host, TABUSA_FAILED, "there is not enough memory");
  } catch (const std::exception& error) {
    return host->fail(host, TABUSA_FAILED, error.what());
  } catch (...) {
    return host->fail(host, TABUSA_FAILED, "it threw something that is no std::exception");
  }
}

template <class Work>
tabusa_status guarded(const tabusa_host* host, Work&& work) noexcept {
  try {
    work();
    return TABUSA_OK;
  } catch (...) {
    return report_exception(host);
  }
}

// Uses the constructor that takes the most of these arguments, counted from the left.
template <class T, class First>
T construct(const First& first) {
  if constexpr (std::constructible_from<T, const First&> && !std::is_aggregate_v<T>) {
    return T(first);
  } else {
    return T();
  }
}
template <class T, class First, class Second>
T construct(const First& first, const Second& second) {
  if constexpr (std::constructible_from<T, const First&, const Second&> &&
                !std::is_aggregate_v<T>) {
    return T(first, second);
  } else {
    return construct<T>(first);
  }
}

// What the host's `self` points to. Objects of different threads must not share a cache line.
template <class T>
struct alignas(64) Box {
  const tabusa_host* host;
  std::size_t size;
  T object;

  template <class... Arguments>
  static tabusa_status create_from(const tabusa_host* host, void** self,
                                   const Arguments&... arguments) noexcept {
    return guarded(host, [&] {
      *self =
          new Box{host, static_cast<std::size_t>(host->problem->size), construct<T>(arguments...)};
    });
  }
  static tabusa_status create(const tabusa_host* host, void** self) noexcept {
    return create_from(host, self, Setup(host));
  }
  static void destroy(void* self) noexcept { delete static_cast<Box*>(self); }

  // Runs work(object, solution size).
  template <class Work>
  static tabusa_status call(void* self, Work&& work) noexcept {
    Box& box = *static_cast<Box*>(self);
    return guarded(box.host, [&] { work(box.object, box.size); });
  }
};

// Null if the class T says nothing of its state. `Object` is T, or a wrapper that passes the call
// on.
template <class T, class Object>
constexpr tabusa_checkpoint checkpoint_function() {
  if constexpr (NamesState<T>) {
    return [](void* self, const tabusa_archive* archive) {
      return Box<Object>::call(self, [=](Object& object, auto) {
        StateArchive state(archive);
        object.checkpoint(state);
      });
    };
  } else if constexpr (std::is_empty_v<T>) {
    return [](void*, const tabusa_archive*) -> tabusa_status { return TABUSA_OK; };
  } else {
    return nullptr;
  }
}

template <class T>
inline constexpr auto parameter_table = [] {
  std::array<tabusa_parameter, std::size(T::parameters)> table{};
  for (std::size_t i = 0; i < table.size(); ++i) table[i] = T::parameters[i].entry();
  return table;
}();

template <class T, class Object>
constexpr tabusa_component describe(tabusa_kind kind, const void* functions) {
  tabusa_component result{};
  result.struct_size = sizeof(tabusa_component);
  result.kind = kind;
  result.name = T::name;
  result.summary = T::summary;
  result.functions = functions;
  result.checkpoint = checkpoint_function<T, Object>();
  if constexpr (requires { T::traits; }) result.traits = T::traits;
  if constexpr (requires { T::encodings; }) result.encodings = T::encodings;
  if constexpr (requires {
                  { T::problem } -> std::convertible_to<const char*>;
                }) {
    result.problem = T::problem;
  }
  if constexpr (requires { T::parameters; }) {
    result.parameters = parameter_table<T>.data();
    result.parameter_count = parameter_table<T>.size();
  }
  if constexpr (requires { &T::review; }) {
    result.review = [](const tabusa_host* host, std::uint32_t* traits) {
      return guarded(host, [&] { *traits = T::review(Setup(host)); });
    };
  }
  return result;
}

template <class T, tabusa_kind Kind, const auto& Functions, class Object = T>
inline constexpr tabusa_component descriptor = describe<T, Object>(Kind, &Functions);

}  // namespace tabusa::sdk::detail
