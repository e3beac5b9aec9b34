// An acceptance criterion is a component class (component.hpp) with one of:
//
//   Cost highest_acceptable(const SearchState&) const;
//   Cost highest_acceptable(const SearchState&, Random&) const;  // the stream is that step's own
//   void highest_acceptable(const SearchState&, std::span<Cost>);  // a whole batch, as in the ABI
//
// and, if it keeps a history:
//
//   void begin(const SearchState&, std::uint64_t seed);
//   void record(const SearchState&, const Outcome&);
//
// The host asks several steps ahead and reports afterwards. So work out anything that changes with
// each rejection from `step`, not by counting in `record`.
#pragma once

#include <tabusa/sdk/component.hpp>

namespace tabusa::sdk {

// Some proposals were rejected while the cost was `before`; then perhaps one was accepted.
struct Outcome {
  Cost before;
  std::uint64_t rejected;
  bool accepted;
};

namespace detail {

template <class T>
struct Criterion {
  explicit Criterion(const Setup& setup) : rule(construct<T>(setup)) {}

  void begin(const SearchState& search, std::uint64_t new_seed) {
    seed = new_seed;
    if constexpr (requires { &T::begin; }) rule.begin(search, seed);
  }

  void fill(const SearchState& search, std::span<Cost> highest) {
    if constexpr (requires { rule.highest_acceptable(search, highest); }) {
      rule.highest_acceptable(search, highest);
    } else {
      SearchState ahead = search;
      for (Cost& cost : highest) {
        if constexpr (requires { rule.highest_acceptable(ahead); }) {
          cost = rule.highest_acceptable(ahead);
        } else {
          Random random(tabusa_random_at(seed, ahead.step));
          cost = rule.highest_acceptable(ahead, random);
        }
        ++ahead.step;
      }
    }
  }

  void checkpoint(StateArchive& state) { rule.checkpoint(state); }

  T rule;
  std::uint64_t seed = 0;
};

template <class T>
inline constexpr tabusa_acceptance acceptance_table = [] {
  using Self = Box<Criterion<T>>;
  tabusa_acceptance table{};
  table.struct_size = sizeof(table);
  table.create = Self::create;
  table.destroy = Self::destroy;
  table.begin = [](void* self, const SearchState* search, std::uint64_t seed) {
    return Self::call(self, [&](auto& criterion, auto) { criterion.begin(*search, seed); });
  };
  table.highest_acceptable = [](void* self, const SearchState* search, std::size_t count,
                                Cost* highest) {
    return Self::call(self, [&](auto& criterion, auto) {
      criterion.fill(*search, {highest, count});
    });
  };
  if constexpr (requires { &T::record; }) {
    table.record = [](void* self, const SearchState* search, Cost before, std::uint64_t rejected,
                      std::int32_t accepted) {
      return Self::call(self, [&](auto& criterion, auto) {
        criterion.rule.record(*search, Outcome{before, rejected, accepted != 0});
      });
    };
  }
  return table;
}();

}  // namespace detail

template <class T>
inline constexpr const tabusa_component* acceptance =
    &detail::descriptor<T, TABUSA_KIND_ACCEPTANCE, detail::acceptance_table<T>,
                        detail::Criterion<T>>;

}  // namespace tabusa::sdk
