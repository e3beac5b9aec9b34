// A penalty rule is a component class (component.hpp) with:
//
//   void adapt(const PenaltyState&, std::span<double> weights);
//
// and, if it keeps a history or sets the first weights (abi/penalty.h has the contracts):
//
//   void begin(const PenaltyState&, std::span<double> weights);
#pragma once

#include <tabusa/sdk/component.hpp>

namespace tabusa::sdk {

using PenaltyState = tabusa_penalty_state;

namespace detail {

template <class T>
inline constexpr tabusa_penalty penalty_table{
    sizeof(tabusa_penalty), Box<T>::create, Box<T>::destroy,
    [](void* self, [[maybe_unused]] const PenaltyState* state, [[maybe_unused]] double* weights) {
      return Box<T>::call(self, [&]([[maybe_unused]] T& rule, auto) {
        if constexpr (requires { &T::begin; }) rule.begin(*state, {weights, state->group_count});
      });
    },
    [](void* self, const PenaltyState* state, double* weights) {
      return Box<T>::call(self, [&](T& rule, auto) {
        rule.adapt(*state, {weights, state->group_count});
      });
    }};

}  // namespace detail

template <class T>
inline constexpr const tabusa_component* penalty_rule =
    &detail::descriptor<T, TABUSA_KIND_PENALTY, detail::penalty_table<T>>;

}  // namespace tabusa::sdk
