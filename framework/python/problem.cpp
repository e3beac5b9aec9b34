// The function tables of a problem that is written in Python.

#include <tabusa/abi.h>
#include <tabusa/abi/ext/batch.h>

#include <array>
#include <cmath>
#include <memory>
#include <string_view>

#include "python/component.hpp"

namespace tabusa::python {
namespace {

// Python gets solutions in NumPy's type for indices, which it can index with at no further cost.
using IndexArray = Buffer<Py_ssize_t>;

struct MoveKind {
  const char* name;
  // How many of a move's numbers it uses.
  int arity;
};

constexpr std::array move_kinds{MoveKind{TABUSA_MOVE_SWAP, 2},    MoveKind{TABUSA_MOVE_INSERT, 2},
                                MoveKind{TABUSA_MOVE_REVERSE, 2}, MoveKind{TABUSA_MOVE_ROTATE, 3},
                                MoveKind{TABUSA_MOVE_FLIP, 1},    MoveKind{TABUSA_MOVE_CHANGE, 2}};

double finite(double number, const char* source) {
  if (std::isfinite(number)) return number;
  PyErr_Format(PyExc_ValueError, "%s gave %R, but must give a finite number", source,
               nb::float_(number).ptr());
  throw nb::python_error();
}

class Instance {
 public:
  Instance(const tabusa_host* host, Component& component, tabusa_instance_info& info)
      : host_(host),
        component_(component),
        size_(nb::cast<std::int32_t>(adapter().attr("size"))),
        sign_(to_number(adapter().attr("sign"))),
        evaluate_(adapter().attr("evaluate")),
        evaluate_batch_(adapter().attr("evaluate_batch")),
        violation_(adapter().attr("violation")),
        // NOLINTNEXTLINE(performance-no-int-to-ptr): Python knows the function by its address.
        compiled_(reinterpret_cast<Compiled>(nb::cast<std::uintptr_t>(adapter().attr("address")))) {
    info.size = size_;
    info.maximises = sign_ < 0 ? 1 : 0;
    info.tolerance = to_number(adapter().attr("tolerance"));
    info.bound = sign_ * to_number(adapter().attr("bound"));
    info.has_bound = std::isnan(info.bound) ? 0 : 1;
    for (const MoveKind& kind : move_kinds)
      deltas_.push_back(adapter().attr("deltas").attr("get")(kind.name));
  }

  // The host holds it as const, but all that changes is guarded by the interpreter's lock.
  static Instance& of(const void* instance) {
    return *static_cast<Instance*>(const_cast<void*>(instance));
  }

  nb::handle adapter() const { return component_.adapter; }
  ExceptionTrap& trap() const { return component_.trap; }
  std::int32_t size() const { return size_; }
  double sign() const { return sign_; }
  bool has_batches() const { return !evaluate_batch_.is_none(); }
  bool has_constraints() const { return !violation_.is_none(); }
  nb::handle delta(std::size_t kind) const { return deltas_[kind]; }

  tabusa_status evaluate(const std::int32_t* solution, double* cost) {
    if (compiled_ != nullptr) {
      *cost = sign_ * compiled_(solution, size_);
      return TABUSA_OK;
    }
    // The host prices its result once more, and Ctrl-C must not wait for a slow function.
    if (trap().has_caught()) return TABUSA_STOPPED;
    return trap().call(host_, [&] {
      *cost = sign_ * finite(to_number(evaluate_(array_with(solution))), "evaluate");
    });
  }

  tabusa_status evaluate_batch(const std::int32_t* solutions, std::size_t count, double* costs) {
    return trap().call(host_, [&] {
      const Buffer<const double> found(evaluate_batch_(to_bytes(solutions, count * size_), count));
      for (const double cost : found.items()) *costs++ = sign_ * finite(cost, "evaluate_batch");
    });
  }

  tabusa_status add_violation(const std::int32_t* solution, double* violation) {
    return trap().call(host_, [&] {
      *violation += finite(to_number(violation_(array_with(solution))), "violation");
    });
  }

  tabusa_status value_counts(std::int32_t* counts) {
    return trap().call(host_, [&] {
      std::ranges::copy(Buffer<const std::int32_t>(adapter().attr("value_counts")).items(), counts);
    });
  }

 private:
  using Compiled = double (*)(const std::int32_t* solution, std::int32_t size);

  // Making an array takes longer than many a cost function, so the last one is used again unless
  // someone still holds it.
  nb::object array_with(const std::int32_t* solution) {
    if (!spare_ || Py_REFCNT(spare_->array().ptr()) > 1)
      spare_ = std::make_unique<IndexArray>(adapter().attr("new_array")());
    std::copy_n(solution, size_, spare_->items().begin());
    return nb::borrow(spare_->array());
  }

  const tabusa_host* host_;
  Component& component_;
  std::int32_t size_;
  // -1 if the problem maximises.
  double sign_;
  nb::object evaluate_, evaluate_batch_, violation_;
  Compiled compiled_;
  std::vector<nb::object> deltas_;
  std::unique_ptr<IndexArray> spare_;
};

// Follows a search's solution in one array, so that a delta costs no copy.
class Tracker {
 public:
  Tracker(Instance& instance, const tabusa_host* host, std::size_t kind)
      : instance_(instance),
        host_(host),
        kind_(kind),
        solution_(instance.adapter().attr("new_array")()),
        view_(instance.adapter().attr("read_only")(solution_.array())) {}

  static Tracker& of(void* self) { return *static_cast<Tracker*>(self); }

  tabusa_status follow(const std::int32_t* solution) {
    std::copy_n(solution, instance_.size(), solution_.items().begin());
    return TABUSA_OK;
  }

  tabusa_status weigh(double weight) {
    weight_ = weight;
    return TABUSA_OK;
  }

  tabusa_status deltas(std::span<const tabusa_move> moves, double* deltas) {
    return instance_.trap().call(host_, [&] {
      for (const tabusa_move& move : moves) {
        const tabusa_score change = change_by(move);
        *deltas++ = change.cost + weight_ * change.violation;
      }
    });
  }

  tabusa_status add_changes(const tabusa_move& move, double* cost, double* violation) {
    return instance_.trap().call(host_, [&] {
      const tabusa_score change = change_by(move);
      *cost += change.cost;
      *violation += change.violation;
    });
  }

 private:
  tabusa_score change_by(const tabusa_move& move) const {
    const nb::handle delta = instance_.delta(kind_);
    const int arity = move_kinds[kind_].arity;
    const nb::object answer = arity == 1   ? delta(view_, move.a)
                              : arity == 2 ? delta(view_, move.a, move.b)
                                           : delta(view_, move.a, move.b, move.c);
    const auto number = [](nb::handle value) { return finite(to_number(value), "a delta"); };
    if (!instance_.has_constraints()) return {instance_.sign() * number(answer), 0};
    if (!nb::isinstance<nb::tuple>(answer) || nb::len(answer) != 2) {
      PyErr_Format(PyExc_TypeError,
                   "the problem has a violation, so delta_%s must return two changes: (cost, "
                   "violation)",
                   move_kinds[kind_].name);
      throw nb::python_error();
    }
    return {instance_.sign() * number(answer[0]), number(answer[1])};
  }

  Instance& instance_;
  const tabusa_host* host_;
  std::size_t kind_;
  IndexArray solution_;
  nb::object view_;
  double weight_ = 0;
};

template <class Object>
void destroy_under_lock(void* object) {
  const nb::gil_scoped_acquire lock;
  delete static_cast<Object*>(object);
}

template <std::size_t Kind>
constexpr tabusa_deltas deltas_table{
    sizeof(tabusa_deltas),
    [](const void* instance, const tabusa_host* host, std::int32_t /*use*/, void** self) {
      Instance& problem = Instance::of(instance);
      return problem.trap().call(host, [&] { *self = new Tracker(problem, host, Kind); });
    },
    destroy_under_lock<Tracker>,
    [](void* self, const std::int32_t* now, std::int32_t) { return Tracker::of(self).follow(now); },
    [](void* self, const std::int32_t* now, auto*) { return Tracker::of(self).follow(now); },
    [](void* self, auto*, const tabusa_move* moves, std::size_t count, double* deltas) {
      return Tracker::of(self).deltas({moves, count}, deltas);
    },
    nullptr,
    nullptr,
    nullptr,
    [](void* self, const double* weights, std::size_t) {
      return Tracker::of(self).weigh(*weights);
    },
    [](void* self, auto*, const tabusa_move* move, double* cost, double* violations) {
      return Tracker::of(self).add_changes(*move, cost, violations);
    },
    [](void*, const tabusa_archive*) -> tabusa_status { return TABUSA_OK; }};

constexpr std::array<const tabusa_deltas*, move_kinds.size()> deltas_tables{
    &deltas_table<0>, &deltas_table<1>, &deltas_table<2>,
    &deltas_table<3>, &deltas_table<4>, &deltas_table<5>};

constexpr tabusa_batch_pricing batch_table{
    sizeof(tabusa_batch_pricing),
    [](const void* instance, const std::int32_t* solutions, std::size_t count, double* costs) {
      return Instance::of(instance).evaluate_batch(solutions, count, costs);
    }};

constexpr tabusa_constraints constraints_table{
    sizeof(tabusa_constraints),
    [](const void* /*instance*/, tabusa_constraints_info* info) -> tabusa_status {
      info->group_count = 1;
      return TABUSA_OK;
    },
    [](const void* instance, const std::int32_t* solution, double* violations, auto* /*words*/) {
      return Instance::of(instance).add_violation(solution, violations);
    },
    nullptr};

const void* find_extension(const void* instance, const char* given_name, std::uint32_t revision) {
  const Instance& problem = Instance::of(instance);
  const std::string_view name = given_name, deltas = TABUSA_EXT_DELTAS;
  if (name == TABUSA_EXT_BATCH && revision == TABUSA_EXT_BATCH_REVISION)
    return problem.has_batches() ? &batch_table : nullptr;
  if (name == TABUSA_EXT_CONSTRAINTS && revision == TABUSA_EXT_CONSTRAINTS_REVISION)
    return problem.has_constraints() ? &constraints_table : nullptr;
  if (!name.starts_with(deltas) || revision != TABUSA_EXT_DELTAS_REVISION) return nullptr;
  for (std::size_t kind = 0; kind < move_kinds.size(); ++kind) {
    if (name.substr(deltas.size()) == move_kinds[kind].name && !problem.delta(kind).is_none())
      return deltas_tables[kind];
  }
  return nullptr;
}

}  // namespace

void describe_problem(Component& component) {
  tabusa_problem& table = component.problem;
  table.struct_size = sizeof(table);
  table.usual_neighbourhood = component.keep(component.adapter.attr("neighbourhood"));
  table.load = [](const tabusa_host* host, auto*, std::size_t, tabusa_instance_info* info,
                  void** instance) {
    Component& own = Component::behind(host);
    return own.trap.call(host, [&] { *instance = new Instance(host, own, *info); });
  };
  table.destroy = destroy_under_lock<Instance>;
  table.evaluate = [](const void* instance, const std::int32_t* solution, double* cost) {
    return Instance::of(instance).evaluate(solution, cost);
  };
  table.extension = find_extension;
  if (!component.adapter.attr("value_counts").is_none()) {
    table.value_counts = [](const void* instance, std::int32_t* counts) {
      return Instance::of(instance).value_counts(counts);
    };
  }
  component.descriptor.kind = TABUSA_KIND_PROBLEM;
  component.descriptor.encodings = component.keep(component.adapter.attr("encoding"));
  component.descriptor.functions = &table;
}

}  // namespace tabusa::python
