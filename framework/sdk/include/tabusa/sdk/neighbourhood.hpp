// A neighbourhood is a component class (component.hpp) with:
//
//   Shape shape() const;
//   Move move_at(Solution, std::uint64_t number) const;
//   void apply(MutableSolution, const Move&) const;
//   void attributes(Solution, const Move&, Attributes&) const;
//
// and, if it wants them (abi/neighbourhood.h has the contracts):
//
//   void moves_from(Solution, std::uint64_t first, std::span<Move>) const;
//   void follow(Solution, const Move* move);
//   std::optional<Move> move_making(Solution, std::uint32_t attribute) const;
#pragma once

#include <optional>
#include <tabusa/sdk/component.hpp>

namespace tabusa::sdk {

struct Shape {
  const char* move_kind;
  std::uint64_t move_count;
  const char* attribute_space;
  std::uint32_t attribute_count;
  std::uint32_t flags = 0;
};

// Collects what a move makes and breaks: up to TABUSA_MAX_ATTRIBUTES of each.
class Attributes {
 public:
  explicit Attributes(Candidate& candidate) : candidate_(candidate) {
    candidate.made_count = candidate.broken_count = 0;
  }
  void makes(std::uint32_t attribute) { add(candidate_.made, candidate_.made_count, attribute); }
  void breaks(std::uint32_t attribute) {
    add(candidate_.broken, candidate_.broken_count, attribute);
  }

 private:
  static void add(std::uint32_t* list, std::uint16_t& count, std::uint32_t attribute) {
    if (count == TABUSA_MAX_ATTRIBUTES) throw std::length_error("a move has too many attributes");
    list[count++] = attribute;
  }

  Candidate& candidate_;
};

// The neighbourhood that a component got as an argument, for walking through it.
class NeighbourhoodArgument {
 public:
  NeighbourhoodArgument(const Setup& setup, const char* name)
      : table_(static_cast<const tabusa_neighbourhood*>(setup.argument(name).functions)),
        self_(setup.argument(name).object) {
    tabusa_neighbourhood_info info{};
    info.struct_size = sizeof(info);
    Relayed::unless_ok(table_->describe(self_, &info));
    move_count_ = info.move_count;
    skips_moves_ = (info.flags & TABUSA_SKIPS_MOVES) != 0;
  }

  std::uint64_t move_count() const { return move_count_; }

  // Call it before the first `make` on a solution.
  void start_from(Solution solution) { follow(solution, nullptr); }

  // False if this number has no move at this solution, which then stays as it is.
  bool make(MutableSolution solution, std::uint64_t number) {
    Move move{};
    Relayed::unless_ok(table_->moves_at(self_, solution.data(), &number, 1, &move));
    if (skips_moves_ && move.a == TABUSA_NO_MOVE) return false;
    Relayed::unless_ok(table_->apply(self_, solution.data(), &move));
    follow(solution, &move);
    return true;
  }

 private:
  void follow(Solution solution, const Move* move) {
    if (table_->follow != nullptr) Relayed::unless_ok(table_->follow(self_, solution.data(), move));
  }

  const tabusa_neighbourhood* table_;
  void* self_;
  std::uint64_t move_count_ = 0;
  bool skips_moves_ = false;
};

namespace detail {

template <class T>
constexpr void add_optional_functions(tabusa_neighbourhood& table) {
  using Self = Box<T>;
  if constexpr (requires { &T::moves_from; }) {
    table.moves_from = [](void* self, const std::int32_t* solution, std::uint64_t first,
                          std::size_t count, Move* moves) {
      return Self::call(self, [=](const T& object, std::size_t size) {
        object.moves_from({solution, size}, first, {moves, count});
      });
    };
  }
  if constexpr (requires { &T::follow; }) {
    table.follow = [](void* self, const std::int32_t* solution, const Move* move) {
      return Self::call(self, [=](T& object, std::size_t size) {
        object.follow({solution, size}, move);
      });
    };
  }
  if constexpr (requires { &T::move_making; }) {
    table.move_making = [](void* self, const std::int32_t* solution, std::uint32_t attribute,
                           Move* move, std::int32_t* found) {
      return Self::call(self, [=](const T& object, std::size_t size) {
        const std::optional<Move> result = object.move_making({solution, size}, attribute);
        *found = result ? 1 : 0;
        *move = result.value_or(Move{});
      });
    };
  }
}

template <class T>
inline constexpr tabusa_neighbourhood neighbourhood_table = [] {
  using Self = Box<T>;
  tabusa_neighbourhood table{};
  table.struct_size = sizeof(table);
  table.create = Self::create;
  table.destroy = Self::destroy;
  table.describe = [](void* self, tabusa_neighbourhood_info* info) {
    return Self::call(self, [=](const T& object, auto) {
      const Shape shape = object.shape();
      info->move_kind = shape.move_kind;
      info->move_count = shape.move_count;
      info->attribute_space = shape.attribute_space;
      info->attribute_count = shape.attribute_count;
      info->flags = shape.flags;
    });
  };
  table.moves_at = [](void* self, const std::int32_t* solution, const std::uint64_t* numbers,
                      std::size_t count, Move* moves) {
    return Self::call(self, [=](const T& object, std::size_t size) {
      for (std::size_t i = 0; i < count; ++i)
        moves[i] = object.move_at({solution, size}, numbers[i]);
    });
  };
  table.apply = [](void* self, std::int32_t* solution, const Move* move) {
    return Self::call(self, [=](const T& object, std::size_t size) {
      object.apply({solution, size}, *move);
    });
  };
  table.attributes = [](void* self, const std::int32_t* solution, Candidate* candidates,
                        std::size_t count) {
    return Self::call(self, [=](const T& object, std::size_t size) {
      for (Candidate& candidate : std::span(candidates, count)) {
        const Move move = candidate.move;
        Attributes attributes(candidate);
        object.attributes({solution, size}, move, attributes);
      }
    });
  };
  add_optional_functions<T>(table);
  return table;
}();

}  // namespace detail

template <class T>
inline constexpr const tabusa_component* neighbourhood =
    &detail::descriptor<T, TABUSA_KIND_NEIGHBOURHOOD, detail::neighbourhood_table<T>>;

}  // namespace tabusa::sdk
