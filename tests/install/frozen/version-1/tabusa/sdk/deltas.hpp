// Fast deltas for one kind of move are a class that its problem lists in `using Deltas =
// std::tuple<...>`. Each search has its own, constructed from `(const Problem&)` or `(const
// Problem&, const Tracking&)`. It has:
//
//   static constexpr auto move_kind = TABUSA_MOVE_SWAP;
//   Cost delta(Solution, const Move&);  // or: void deltas(Solution, span<const Move>, span<Cost>);
//
// and, if it keeps tables (abi/ext/deltas.h has the contracts):
//
//   void reset(Solution, bool afresh);
//   void moved(Solution, const Move&);  // without it, each move is a reset
//   Accepted first_acceptable(Solution, const Proposals&);
//   void shortlist(Solution, Shortlist&);
#pragma once

#include <tabusa/sdk/component.hpp>
#include <tabusa/sdk/shortlist.hpp>

namespace tabusa::sdk {

struct Tracking {
  Setup setup;
  // Whether every move will be priced between two that are made.
  bool scans;
};

// The first proposal that passed; if none did, `index` is their count.
struct Accepted {
  std::size_t index;
  Cost delta;
};

struct Proposals {
  std::span<const Move> moves;
  const Cost* highest;
  Cost current;

  template <class DeltaOf>
  Accepted first_acceptable(DeltaOf&& delta_of) const {
    for (std::size_t i = 0; i < moves.size(); ++i) {
      const Cost delta = delta_of(moves[i]);
      if (current + delta <= highest[i] && delta != infinity) return {i, delta};
    }
    return {moves.size(), 0};
  }
};

namespace detail {

template <class T>
concept PricesOneMove = requires(T& tracker, Solution solution, Move move) {
  tracker.delta(solution, move);
};

template <class T>
Accepted first_acceptable(T& tracker, Solution solution, const Proposals& proposals) {
  if constexpr (requires { &T::first_acceptable; }) {
    return tracker.first_acceptable(solution, proposals);
  } else {
    return proposals.first_acceptable(
        [&](const Move& move) { return tracker.delta(solution, move); });
  }
}

template <class T>
constexpr void add_optional_functions(tabusa_deltas& table) {
  using Self = Box<T>;
  if constexpr (PricesOneMove<T> || requires { &T::first_acceptable; }) {
    table.first_acceptable = [](void* self, const std::int32_t* solution, const Move* moves,
                                const Cost* highest, std::size_t count, Cost current,
                                std::size_t* index, Cost* delta) {
      return Self::call(self, [=](T& tracker, std::size_t size) {
        const Accepted found =
            detail::first_acceptable(tracker, {solution, size}, {{moves, count}, highest, current});
        *index = found.index;
        *delta = found.delta;
      });
    };
  }
  if constexpr (requires { &T::shortlist; }) {
    table.shortlist = [](void* self, const std::int32_t* solution, tabusa_shortlist* request) {
      return Self::call(self, [=](T& tracker, std::size_t size) {
        Shortlist list(*request);
        tracker.shortlist({solution, size}, list);
      });
    };
  }
}

// `Instance::of` finds the problem behind the host's pointer.
template <class T, class Instance>
inline constexpr tabusa_deltas deltas_table = [] {
  using Self = Box<T>;
  tabusa_deltas table{};
  table.struct_size = sizeof(table);
  table.create = [](const void* instance, const tabusa_host* host, std::int32_t use, void** self) {
    return Self::create_from(host, self, Instance::of(instance),
                             Tracking{Setup(host), use == TABUSA_USE_SCAN});
  };
  table.destroy = Self::destroy;
  table.reset = [](void* self, const std::int32_t* solution, std::int32_t afresh) {
    return Self::call(self, [&]([[maybe_unused]] T& tracker, [[maybe_unused]] std::size_t size) {
      if constexpr (requires { &T::reset; }) tracker.reset({solution, size}, afresh != 0);
    });
  };
  table.moved = [](void* self, const std::int32_t* solution, const Move* move) {
    return Self::call(self, [&]([[maybe_unused]] T& tracker, [[maybe_unused]] std::size_t size) {
      if constexpr (requires { &T::moved; }) {
        tracker.moved({solution, size}, *move);
      } else if constexpr (requires { &T::reset; }) {
        tracker.reset({solution, size}, false);
      }
    });
  };
  table.deltas = [](void* self, const std::int32_t* solution, const Move* moves, std::size_t count,
                    Cost* deltas) {
    return Self::call(self, [=](T& tracker, std::size_t size) {
      if constexpr (requires { &T::deltas; }) {
        tracker.deltas({solution, size}, {moves, count}, {deltas, count});
      } else {
        for (std::size_t i = 0; i < count; ++i)
          deltas[i] = tracker.delta({solution, size}, moves[i]);
      }
    });
  };
  add_optional_functions<T>(table);
  return table;
}();

}  // namespace detail
}  // namespace tabusa::sdk
