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
//   void checkpoint(StateArchive&);  // needed only with a tolerance or a focus
//
// and, with `delta`, if only some positions are worth moving, or the problem has constraints:
//
//   const FocusSet& focus() const;  // for the kinds change, flip and swap
//   void violation_deltas(Solution, const Move&, ViolationSum&);
//   void weigh(std::span<const double> weights);  // for those that work out penalised deltas
//
// `delta` is the change in cost alone, and is only asked about moves that are in focus. The others
// that give deltas (`deltas`, `first_acceptable`, `shortlist`) must penalise them and keep to the
// focus by themselves.
#pragma once

#include <tabusa/sdk/constraints.hpp>
#include <tabusa/sdk/focus.hpp>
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
concept HasFocus = requires(const T& tracker) {
  { tracker.focus() } -> std::same_as<const FocusSet&>;
};

template <class T>
concept PricesViolations = requires(T& tracker, Solution solution, Move move, ViolationSum& sum) {
  tracker.violation_deltas(solution, move, sum);
};

// An author's class, with the focus and the penalty weights applied to its deltas.
template <class T>
class Tracker {
 public:
  template <class Problem>
  Tracker(const Problem& problem, const Tracking& tracking)
      : own(construct<T>(problem, tracking)), view_(tracking.setup.problem()) {}

  void weigh(std::span<const double> weights) {
    weights_.assign(weights.begin(), weights.end());
    if constexpr (requires { &T::weigh; }) own.weigh(weights);
  }

  void add_changes(Solution solution, const Move& move, Cost& cost, double* violations) {
    cost += own.delta(solution, move);
    ViolationSum sum({violations, weights_.size()});
    own.violation_deltas(solution, move, sum);
  }

  void deltas(Solution solution, std::span<const Move> moves, std::span<Cost> deltas) {
    if constexpr (requires { &T::deltas; }) {
      own.deltas(solution, moves, deltas);
    } else {
      for (std::size_t i = 0; i < moves.size(); ++i) deltas[i] = delta(solution, moves[i]);
    }
  }

  Accepted first_acceptable(Solution solution, const Proposals& proposals) {
    if constexpr (requires { &T::first_acceptable; }) {
      return own.first_acceptable(solution, proposals);
    } else {
      return proposals.first_acceptable([&](const Move& move) { return delta(solution, move); });
    }
  }

  void shortlist(Solution solution, Shortlist& list) {
    if constexpr (requires { &T::shortlist; }) {
      own.shortlist(solution, list);
    } else {
      for (const std::int32_t position : own.focus().positions())
        offer_moves_of(position, solution, list);
    }
  }

  void checkpoint(StateArchive& state) { own.checkpoint(state); }

  T own;

 private:
  static constexpr bool is_kind(std::string_view kind) { return kind == T::move_kind; }

  Cost delta(Solution solution, const Move& move) {
    if constexpr (HasFocus<T>) {
      constexpr bool swaps = is_kind(TABUSA_MOVE_SWAP);
      static_assert(swaps || is_kind(TABUSA_MOVE_CHANGE) || is_kind(TABUSA_MOVE_FLIP),
                    "with a focus, other kinds of move need their own `deltas`, `first_acceptable` "
                    "and `shortlist`");
      if (!own.focus().contains(move.a) && !(swaps && own.focus().contains(move.b)))
        return infinity;
    }
    return penalised_delta(solution, move);
  }

  Cost penalised_delta(Solution solution, const Move& move) {
    const Cost change = own.delta(solution, move);
    if constexpr (PricesViolations<T>) {
      // There are no weights if this instance has no constraints.
      if (change == infinity || weights_.empty()) return change;
      ViolationSum sum = ViolationSum::weighted_by(weights_);
      own.violation_deltas(solution, move, sum);
      return change + sum.weighted_total();
    }
    return change;
  }

  // The inner loop writes nothing, so the compiler can keep what `delta` reads in registers.
  void offer_changes(std::int32_t position, std::int32_t value, std::int32_t end, Solution solution,
                     Shortlist& list) {
    for (Cost change = 0; value < end; ++value) {
      for (const Cost ceiling = list.ceiling(); value < end; ++value) {
        change = penalised_delta(solution, make_move(position, value));
        if (change <= ceiling) break;
      }
      if (value < end) list.offer(make_move(position, value), change);
    }
  }

  void offer_moves_of(std::int32_t position, Solution solution, Shortlist& list) {
    [[maybe_unused]] const auto offer = [&](const Move& move) {
      const Cost change = penalised_delta(solution, move);
      if (change <= list.ceiling()) [[unlikely]]
        list.offer(move, change);
    };
    const std::int32_t* values = solution.data();
    if constexpr (is_kind(TABUSA_MOVE_FLIP)) {
      offer(make_move(position));
    } else if constexpr (is_kind(TABUSA_MOVE_CHANGE)) {
      offer_changes(position, 0, values[position], solution, list);
      offer_changes(position, values[position] + 1, view_.value_counts[position], solution, list);
    } else {
      for (std::int32_t other = 0; other < view_.size; ++other) {
        // Two positions that are both in focus are offered once, from the lower.
        if (other <= position && own.focus().contains(other)) continue;
        if (can_swap(values, view_.value_counts, position, other))
          offer(make_move(std::min(position, other), std::max(position, other)));
      }
    }
  }

  const tabusa_problem_view& view_;
  std::vector<double> weights_;
};

template <class T>
constexpr void add_optional_functions(tabusa_deltas& table) {
  using Self = Box<Tracker<T>>;
  if constexpr (PricesOneMove<T> || requires { &T::first_acceptable; }) {
    table.first_acceptable = [](void* self, const std::int32_t* solution, const Move* moves,
                                const Cost* highest, std::size_t count, Cost current,
                                std::size_t* index, Cost* delta) {
      return Self::call(self, [=](Tracker<T>& tracker, std::size_t size) {
        const Accepted found =
            tracker.first_acceptable({solution, size}, {{moves, count}, highest, current});
        *index = found.index;
        *delta = found.delta;
      });
    };
  }
  if constexpr (HasFocus<T> || requires { &T::shortlist; }) {
    table.shortlist = [](void* self, const std::int32_t* solution, tabusa_shortlist* request) {
      return Self::call(self, [=](Tracker<T>& tracker, std::size_t size) {
        Shortlist list(*request);
        tracker.shortlist({solution, size}, list);
      });
    };
  }
  if constexpr (HasFocus<T>) {
    table.focus = [](void* self, const std::int32_t*, const std::int32_t** positions,
                     std::size_t* count) {
      return Self::call(self, [=](const Tracker<T>& tracker, auto) {
        *positions = tracker.own.focus().positions().data();
        *count = tracker.own.focus().positions().size();
      });
    };
  }
  if constexpr (PricesViolations<T>) {
    table.weigh = [](void* self, const double* weights, std::size_t count) {
      return Self::call(self, [=](Tracker<T>& tracker, auto) { tracker.weigh({weights, count}); });
    };
    table.add_changes = [](void* self, const std::int32_t* solution, const Move* move, Cost* cost,
                           double* violations) {
      return Self::call(self, [=](Tracker<T>& tracker, std::size_t size) {
        tracker.add_changes({solution, size}, *move, *cost, violations);
      });
    };
  }
}

// `Instance::of` finds the problem behind the host's pointer.
template <class T, class Instance>
inline constexpr tabusa_deltas deltas_table = [] {
  using Self = Box<Tracker<T>>;
  tabusa_deltas table{};
  table.struct_size = sizeof(table);
  table.create = [](const void* instance, const tabusa_host* host, std::int32_t use, void** self) {
    return Self::create_from(host, self, Instance::of(instance),
                             Tracking{Setup(host), use == TABUSA_USE_SCAN});
  };
  table.destroy = Self::destroy;
  table.reset = [](void* self, const std::int32_t* solution, std::int32_t afresh) {
    return Self::call(self, [&]([[maybe_unused]] auto& tracker, [[maybe_unused]] std::size_t size) {
      if constexpr (requires { &T::reset; }) tracker.own.reset({solution, size}, afresh != 0);
    });
  };
  table.moved = [](void* self, const std::int32_t* solution, const Move* move) {
    return Self::call(self, [&]([[maybe_unused]] auto& tracker, [[maybe_unused]] std::size_t size) {
      if constexpr (requires { &T::moved; }) {
        tracker.own.moved({solution, size}, *move);
      } else if constexpr (requires { &T::reset; }) {
        tracker.own.reset({solution, size}, false);
      }
    });
  };
  table.deltas = [](void* self, const std::int32_t* solution, const Move* moves, std::size_t count,
                    Cost* deltas) {
    return Self::call(self, [=](Tracker<T>& tracker, std::size_t size) {
      tracker.deltas({solution, size}, {moves, count}, {deltas, count});
    });
  };
  table.checkpoint = checkpoint_function<T, Tracker<T>>();
  add_optional_functions<T>(table);
  return table;
}();

}  // namespace detail
}  // namespace tabusa::sdk
