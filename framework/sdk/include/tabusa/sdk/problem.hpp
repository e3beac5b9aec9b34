// A problem is a component class (component.hpp) whose `encodings` names its one encoding. An
// object is one instance, constructed from `(Files)` or `(Files, const Setup&)` and then shared by
// all threads. It has:
//
//   std::int32_t size() const;
//   Cost evaluate(Solution) const;
//   std::int32_t value_count_at(std::int32_t position) const;  // for TABUSA_INTEGER alone
//
// and, if it wants them (abi/problem.h and abi/ext/ have the contracts):
//
//   static constexpr auto usual_neighbourhood = "reverse";  // else "swap", "flip" or "change"
//   const char* usual_recipe() const;  // static text, or a member's
//   static constexpr auto solution_suffix = ".sln";
//   static std::int32_t recognise(Files);
//   bool maximises() const;  // `evaluate` then returns minus the value
//   Cost tolerance() const;
//   Cost cost_bound() const;  // minus infinity if this instance has none
//   bool values_are_interchangeable() const;
//   bool is_valid_solution(Solution) const;  // for an encoding of its own
//   void violations(Solution, ViolationSum&) const;  // see constraints.hpp
//   CostCapping cost_capping() const;  // see capping.hpp
//   const char* simd() const;
//   Stated read_solution(const File&, MutableSolution) const;
//   std::string write_solution(Solution, Cost, std::string_view file_name) const;
//   void present(Solution, const Presenter&) const;
//   SolutionNames solution_names() const;  // see names.hpp
//   void solution_details(Solution, const DetailWriter&) const;  // see details.hpp
//   void draw_solution(Solution, const Canvas&) const;  // see drawing.hpp
//   using Deltas = std::tuple<SwapDeltas, ...>;  // see deltas.hpp
//   void nearest(std::int32_t value, std::span<std::int32_t>) const;
//   std::int32_t distance(Solution, Solution) const;
//   void complete(MutableSolution, Random&, const Setup& caller) const;  // both or neither
//   void region(Solution, std::int32_t centre, std::span<std::int32_t> positions) const;
//   const void* extension(std::string_view name, std::uint32_t revision) const;
#pragma once

#include <tabusa/abi/ext/drawing.h>

#include <optional>
#include <string>
#include <tabusa/sdk/capping.hpp>
#include <tabusa/sdk/deltas.hpp>
#include <tabusa/sdk/details.hpp>
#include <tuple>
#include <vector>

namespace tabusa::sdk {

using Files = std::span<const File>;

// What a solution file says about itself.
struct Stated {
  std::optional<Cost> cost = {};
  // Why that is not the solution's cost, if the problem can tell.
  std::string remark = {};
};

class Presenter {
 public:
  explicit Presenter(const tabusa_presenter* presenter) : presenter_(presenter) {}
  void entry(std::int64_t number) const { presenter_->entry(presenter_, number, nullptr, nullptr); }
  void entry(std::int64_t number, const std::string& item, const std::string& place) const {
    presenter_->entry(presenter_, number, item.c_str(), place.c_str());
  }

 private:
  const tabusa_presenter* presenter_;
};

namespace detail {

inline std::vector<File> files_from(const tabusa_file* const* files, std::size_t count) {
  std::vector<File> result;
  for (const tabusa_file* file : std::span(files, count)) result.push_back(File::from(*file));
  return result;
}

template <class T>
concept NamesSolutions = requires(const T& problem) {
  { problem.solution_names() } -> std::convertible_to<tabusa_solution_names>;
};

template <class T>
struct Instance {
  const tabusa_host* host;
  T problem;
  tabusa_solution_names names = {};

  static const T& of(const void* instance) {
    return static_cast<const Instance*>(instance)->problem;
  }

  // Runs work(problem, solution size).
  template <class Work>
  static tabusa_status call(const void* instance, Work&& work) noexcept {
    const auto& self = *static_cast<const Instance*>(instance);
    return guarded(self.host,
                   [&] { work(self.problem, static_cast<std::size_t>(self.problem.size())); });
  }

  static tabusa_status load(const tabusa_host* host, const tabusa_file* const* files,
                            std::size_t count, tabusa_instance_info* info,
                            void** instance) noexcept {
    return guarded(host, [&] {
      const std::vector<File> list = files_from(files, count);
      *instance = new Instance{host, construct<T>(Files(list), Setup(host))};
      const T& loaded = of(*instance);
      if constexpr (NamesSolutions<T>)
        static_cast<Instance*>(*instance)->names = loaded.solution_names();
      info->size = static_cast<std::int32_t>(loaded.size());
      if constexpr (requires { &T::maximises; }) info->maximises = loaded.maximises() ? 1 : 0;
      if constexpr (requires { &T::tolerance; }) info->tolerance = loaded.tolerance();
      if constexpr (requires { &T::simd; }) info->simd = loaded.simd();
      if constexpr (requires { &T::cost_bound; }) {
        info->bound = loaded.cost_bound();
        info->has_bound = info->bound != -infinity ? 1 : 0;
      }
      if constexpr (requires { &T::values_are_interchangeable; })
        info->values_are_interchangeable = loaded.values_are_interchangeable() ? 1 : 0;
      if constexpr (requires { &T::usual_recipe; }) info->usual_recipe = loaded.usual_recipe();
    });
  }
};

template <class T>
inline constexpr tabusa_nearest nearest_table{
    sizeof(tabusa_nearest),
    [](const void* instance, std::int32_t value, std::size_t count, std::int32_t* values) {
      return Instance<T>::call(instance, [=](const T& problem, auto) {
        problem.nearest(value, {values, count});
      });
    }};

template <class T>
inline constexpr tabusa_distance distance_table{
    sizeof(tabusa_distance), [](const void* instance, const std::int32_t* one,
                                const std::int32_t* other, std::int32_t* distance) {
      return Instance<T>::call(instance, [=](const T& problem, std::size_t size) {
        *distance = problem.distance(Solution(one, size), Solution(other, size));
      });
    }};

template <class T>
inline constexpr tabusa_drawing drawing_table{
    sizeof(tabusa_drawing),
    [](const void* instance, const std::int32_t* solution, const tabusa_canvas* canvas) {
      return Instance<T>::call(instance, [=](const T& problem, std::size_t size) {
        problem.draw_solution(Solution(solution, size), canvas);
      });
    }};

template <class T>
inline constexpr tabusa_parts parts_table{
    sizeof(tabusa_parts),
    [](const void* instance, const tabusa_host* caller, std::uint64_t seed,
       std::int32_t* solution) {
      return Instance<T>::call(instance, [=](const T& problem, std::size_t size) {
        Random random(seed);
        problem.complete({solution, size}, random, Setup(caller));
      });
    },
    [](const void* instance, const std::int32_t* solution, std::int32_t centre, std::size_t count,
       std::int32_t* positions) {
      return Instance<T>::call(instance, [=](const T& problem, std::size_t size) {
        problem.region({solution, size}, centre, {positions, count});
      });
    }};

template <class T, class... Trackers>
const void* find_deltas([[maybe_unused]] std::string_view move_kind,
                        const std::tuple<Trackers...>* /*list*/) {
  const void* found = nullptr;
  ((found = move_kind == Trackers::move_kind ? &deltas_table<Trackers, Instance<T>> : found), ...);
  return found;
}

template <class T>
const void* find_extension([[maybe_unused]] const void* instance, const char* given_name,
                           [[maybe_unused]] std::uint32_t revision) noexcept {
  [[maybe_unused]] const std::string_view name = given_name;
  if constexpr (requires { typename T::Deltas; }) {
    constexpr std::string_view prefix = TABUSA_EXT_DELTAS;
    if (name.starts_with(prefix) && revision == TABUSA_EXT_DELTAS_REVISION) {
      return find_deltas<T>(name.substr(prefix.size()), static_cast<typename T::Deltas*>(nullptr));
    }
  }
  if constexpr (HasConstraints<T>) {
    if (name == TABUSA_EXT_CONSTRAINTS && revision == TABUSA_EXT_CONSTRAINTS_REVISION)
      return &constraints_table<T, Instance<T>>;
  }
  if constexpr (requires { &T::cost_capping; }) {
    if (name == TABUSA_EXT_CAPPED && revision == TABUSA_EXT_CAPPED_REVISION)
      return &capped_table<T, Instance<T>>;
  }
  if constexpr (NamesSolutions<T>) {
    if (name == TABUSA_EXT_NAMES && revision == TABUSA_EXT_NAMES_REVISION)
      return &static_cast<const Instance<T>*>(instance)->names;
  }
  if constexpr (HasDetails<T>) {
    if (name == TABUSA_EXT_DETAILS && revision == TABUSA_EXT_DETAILS_REVISION)
      return &details_table<T, Instance<T>>;
  }
  if constexpr (requires(const T& problem, const tabusa_canvas* canvas) {
                  problem.draw_solution(Solution(), canvas);
                }) {
    if (name == TABUSA_EXT_DRAWING && revision == TABUSA_EXT_DRAWING_REVISION)
      return &drawing_table<T>;
  }
  if constexpr (requires { &T::nearest; }) {
    if (name == TABUSA_EXT_NEAREST && revision == TABUSA_EXT_NEAREST_REVISION)
      return &nearest_table<T>;
  }
  if constexpr (requires(const T& problem, Solution solution) {
                  problem.distance(solution, solution);
                }) {
    if (name == TABUSA_EXT_DISTANCE && revision == TABUSA_EXT_DISTANCE_REVISION)
      return &distance_table<T>;
  }
  if constexpr (requires { &T::complete; }) {
    if (name == TABUSA_EXT_PARTS && revision == TABUSA_EXT_PARTS_REVISION) return &parts_table<T>;
  }
  if constexpr (requires { &T::extension; })
    return Instance<T>::of(instance).extension(name, revision);
  return nullptr;
}

template <class T>
constexpr void add_solution_functions(tabusa_problem& table) {
  using Self = Instance<T>;
  if constexpr (requires { &T::read_solution; }) {
    table.read_solution = [](const void* instance, const tabusa_file* file, std::int32_t* solution,
                             Cost* stated_cost, const tabusa_writer* remark) {
      return Self::call(instance, [=](const T& problem, std::size_t size) {
        const Stated stated = problem.read_solution(File::from(*file), {solution, size});
        *stated_cost = stated.cost.value_or(*stated_cost);
        remark->write(remark, stated.remark.data(), stated.remark.size());
      });
    };
    table.write_solution = [](const void* instance, const std::int32_t* solution, Cost cost,
                              const char* file_name, const tabusa_writer* out) {
      return Self::call(instance, [=](const T& problem, std::size_t size) {
        const std::string content = problem.write_solution({solution, size}, cost, file_name);
        out->write(out, content.data(), content.size());
      });
    };
  }
  if constexpr (requires { &T::present; }) {
    table.present = [](const void* instance, const std::int32_t* solution,
                       const tabusa_presenter* presenter) {
      return Self::call(instance, [=](const T& problem, std::size_t size) {
        problem.present({solution, size}, Presenter(presenter));
      });
    };
  }
}

template <class T>
constexpr void add_encoding_functions(tabusa_problem& table) {
  using Self = Instance<T>;
  table.usual_neighbourhood = std::string_view(T::encodings) == TABUSA_BINARY ? "flip" : "swap";
  if constexpr (requires { &T::value_count_at; }) {
    table.usual_neighbourhood = "change";
    table.value_counts = [](const void* instance, std::int32_t* counts) {
      return Self::call(instance, [=](const T& problem, std::size_t size) {
        for (std::int32_t i = 0; i < static_cast<std::int32_t>(size); ++i)
          counts[i] = static_cast<std::int32_t>(problem.value_count_at(i));
      });
    };
  }
  if constexpr (requires { &T::is_valid_solution; }) {
    table.is_valid = [](const void* instance, const std::int32_t* solution, std::int32_t* valid) {
      return Self::call(instance, [=](const T& problem, std::size_t size) {
        *valid = problem.is_valid_solution(Solution(solution, size)) ? 1 : 0;
      });
    };
  }
}

template <class T>
inline constexpr tabusa_problem problem_table = [] {
  using Self = Instance<T>;
  tabusa_problem table{};
  table.struct_size = sizeof(table);
  add_encoding_functions<T>(table);
  if constexpr (requires { T::usual_neighbourhood; })
    table.usual_neighbourhood = T::usual_neighbourhood;
  if constexpr (requires { T::solution_suffix; }) table.solution_suffix = T::solution_suffix;
  if constexpr (requires { &T::recognise; }) {
    table.recognise = [](const tabusa_file* const* files, std::size_t count) -> std::int32_t {
      try {
        return T::recognise(files_from(files, count));
      } catch (...) {
        return TABUSA_NOT_MINE;
      }
    };
  }
  table.load = Self::load;
  table.destroy = [](void* instance) { delete static_cast<Self*>(instance); };
  table.evaluate = [](const void* instance, const std::int32_t* solution, Cost* cost) {
    return Self::call(instance, [=](const T& problem, std::size_t size) {
      *cost = problem.evaluate({solution, size});
    });
  };
  table.extension = find_extension<T>;
  add_solution_functions<T>(table);
  return table;
}();

}  // namespace detail

template <class T>
inline constexpr const tabusa_component* problem =
    &detail::descriptor<T, TABUSA_KIND_PROBLEM, detail::problem_table<T>>;

}  // namespace tabusa::sdk
