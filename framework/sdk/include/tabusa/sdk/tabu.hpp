// A tabu memory is a component class (component.hpp), constructed from `(const Setup&, const
// SearchSpace&)`, with:
//
//   void begin(const SearchState&, std::uint64_t seed);
//   bool forbids(const Candidate&) const;
//   void record(const SearchState&, const Candidate* made);  // null if no move was made
//
// and, if it proposes or penalises moves (abi/tabu.h says when each is asked):
//
//   Demand demand(const SearchState&);
//   std::uint64_t draw();  // or, for a whole batch: void draw(std::span<std::uint64_t>);
//   Cost penalty(const Candidate&) const;  // with TABUSA_TRAIT_PENALISES among its traits
//   void survey(const Candidate&);
//
// and, if it keeps a table of banned attributes that a problem can use to go faster:
//
//   tabusa_bans ban_table() const;
#pragma once

#include <tabusa/sdk/component.hpp>

namespace tabusa::sdk {

using SearchSpace = tabusa_search_space;
using Demand = tabusa_demand;

inline constexpr Demand no_demand{TABUSA_DEMAND_NOTHING, 0};
constexpr Demand demand_move(std::uint64_t number) { return {TABUSA_DEMAND_MOVE, number}; }
constexpr Demand demand_attribute(std::uint32_t attribute) {
  return {TABUSA_DEMAND_ATTRIBUTE, attribute};
}

namespace detail {

template <class T>
concept penalises = requires {
  typename std::enable_if_t<(T::traits & TABUSA_TRAIT_PENALISES) != 0>;
};

template <class T>
inline constexpr tabusa_tabu tabu_table = [] {
  using Self = Box<T>;
  tabusa_tabu table{};
  table.struct_size = sizeof(table);
  table.create = [](const tabusa_host* host, const SearchSpace* space, void** self) {
    return Self::create_from(host, self, Setup(host), *space);
  };
  table.destroy = Self::destroy;
  table.begin = [](void* self, const SearchState* search, std::uint64_t seed) {
    return Self::call(self, [&](T& memory, auto) { memory.begin(*search, seed); });
  };
  table.judge = [](void* self, const SearchState*, const Candidate* candidates, std::size_t count,
                   std::uint8_t* tabu) {
    return Self::call(self, [=](const T& memory, auto) {
      for (std::size_t i = 0; i < count; ++i) {
        tabu[i] |= static_cast<std::uint8_t>(memory.forbids(candidates[i]));
      }
    });
  };
  table.record = [](void* self, const SearchState* search, const Candidate* made) {
    return Self::call(self, [&](T& memory, auto) { memory.record(*search, made); });
  };
  if constexpr (requires { &T::demand; }) {
    table.demand = [](void* self, const SearchState* search, Demand* demand) {
      return Self::call(self, [&](T& memory, auto) { *demand = memory.demand(*search); });
    };
  }
  if constexpr (requires { &T::draw; }) {
    table.draw = [](void* self, std::size_t count, std::uint64_t* numbers) {
      return Self::call(self, [=](T& memory, auto) {
        if constexpr (requires { memory.draw(); }) {
          for (std::size_t i = 0; i < count; ++i) numbers[i] = memory.draw();
        } else {
          memory.draw(std::span(numbers, count));
        }
      });
    };
  }
  if constexpr (penalises<T>) {
    table.penalise = [](void* self, const SearchState*, const Candidate* candidates,
                        std::size_t count, Cost* penalties) {
      return Self::call(self, [=](const T& memory, auto) {
        for (std::size_t i = 0; i < count; ++i) penalties[i] += memory.penalty(candidates[i]);
      });
    };
  }
  if constexpr (penalises<T> && requires { &T::survey; }) {
    table.survey = [](void* self, const SearchState*, const Candidate* candidates,
                      std::size_t count) {
      return Self::call(self, [=](T& memory, auto) {
        for (std::size_t i = 0; i < count; ++i) memory.survey(candidates[i]);
      });
    };
  }
  if constexpr (requires(const T& memory) {
                  { memory.ban_table() } -> std::same_as<tabusa_bans>;
                }) {
    table.bans = [](void* self, tabusa_bans* bans) {
      return Self::call(self, [=](const T& memory, auto) { *bans = memory.ban_table(); });
    };
  }
  return table;
}();

}  // namespace detail

template <class T>
inline constexpr const tabusa_component* tabu =
    &detail::descriptor<T, TABUSA_KIND_TABU, detail::tabu_table<T>>;

}  // namespace tabusa::sdk
