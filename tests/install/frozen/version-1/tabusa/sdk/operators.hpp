// A constructor, perturbation or crossover is a component class (component.hpp) with one of:
//
//   void construct(MutableSolution, Turn&);
//   void perturb(MutableSolution, Turn&);
//   void cross(Solution mother, Solution father, MutableSolution child, Turn&);
//
// Its result depends on these arguments alone. Members are for settings and scratch space.
#pragma once

#include <tabusa/sdk/component.hpp>

namespace tabusa::sdk {

struct Turn {
  Random random;
  // The stage's turns in a row, just before this one, that brought no improvement.
  std::uint64_t stalled = 0;
};

namespace detail {

// Runs work(object, solution size, turn).
template <class T, class Work>
tabusa_status take_turn(void* self, const tabusa_turn* given, Work&& work) noexcept {
  return Box<T>::call(self, [&](T& object, std::size_t size) {
    Turn turn{Random(given->seed), given->stalled};
    work(object, size, turn);
  });
}

template <class T>
inline constexpr tabusa_constructor constructor_table{
    sizeof(tabusa_constructor), Box<T>::create, Box<T>::destroy,
    [](void* self, const tabusa_turn* given, std::int32_t* solution) {
      return take_turn<T>(self, given, [=](T& object, std::size_t size, Turn& turn) {
        object.construct({solution, size}, turn);
      });
    }};

template <class T>
inline constexpr tabusa_perturbation perturbation_table{
    sizeof(tabusa_perturbation), Box<T>::create, Box<T>::destroy,
    [](void* self, const tabusa_turn* given, std::int32_t* solution) {
      return take_turn<T>(self, given, [=](T& object, std::size_t size, Turn& turn) {
        object.perturb({solution, size}, turn);
      });
    }};

template <class T>
inline constexpr tabusa_crossover crossover_table{
    sizeof(tabusa_crossover), Box<T>::create, Box<T>::destroy,
    [](void* self, const tabusa_turn* given, const std::int32_t* mother, const std::int32_t* father,
       std::int32_t* child) {
      return take_turn<T>(self, given, [=](T& object, std::size_t size, Turn& turn) {
        object.cross({mother, size}, {father, size}, {child, size}, turn);
      });
    }};

}  // namespace detail

template <class T>
inline constexpr const tabusa_component* constructor =
    &detail::descriptor<T, TABUSA_KIND_CONSTRUCTOR, detail::constructor_table<T>>;

template <class T>
inline constexpr const tabusa_component* perturbation =
    &detail::descriptor<T, TABUSA_KIND_PERTURBATION, detail::perturbation_table<T>>;

template <class T>
inline constexpr const tabusa_component* crossover =
    &detail::descriptor<T, TABUSA_KIND_CROSSOVER, detail::crossover_table<T>>;

}  // namespace tabusa::sdk
