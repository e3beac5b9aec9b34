// The module tabusa._core: the C API of tabusa.h as one class. tabusa/_core.pyi has its types.

#include <map>
#include <memory>

#include "python/component.hpp"

namespace tabusa::python {
namespace {

// The names of an array's rows or columns, from a list of bytes or None.
class Axis {
 public:
  Axis(std::int32_t count, nb::handle names) : count_(count) {
    if (names.is_none()) return;
    for (const nb::handle name : names) items_.push_back(nb::cast<nb::bytes>(name).c_str());
  }

  tabusa_names view() const { return {"", count_, items_.empty() ? nullptr : items_.data()}; }

 private:
  std::int32_t count_;
  std::vector<const char*> items_;
};

class Run {
 public:
  Run() {
    if (!run_) throw std::bad_alloc();
  }

  void set(const char* option, const nb::bytes& value) {
    check(tabusa_run_set(run_.get(), option, value.c_str()));
  }

  // Without content, the name is a path.
  void add_file(const char* role, const nb::bytes& name, nb::handle content) {
    tabusa_data data = data_called(name);
    if (!content.is_none()) {
      const auto bytes = nb::cast<nb::bytes>(content);
      data.form = TABUSA_DATA_BYTES;
      data.bytes = bytes.data();
      data.byte_count = bytes.size();
    }
    add(role, data);
  }

  void add_array(const char* role, const nb::bytes& name, nb::handle array, bool is_sparse,
                 std::int32_t rows, std::int32_t columns, nb::handle row_names,
                 nb::handle column_names) {
    const Axis row_axis(rows, row_names), column_axis(columns, column_names);
    const Buffer<const double> values(array);
    const Buffer<const tabusa_entry> entries(array);
    tabusa_data data = data_called(name);
    data.form = is_sparse ? TABUSA_DATA_SPARSE : TABUSA_DATA_DENSE;
    data.rows = row_axis.view();
    data.columns = column_axis.view();
    data.values = values.items().data();
    data.entries = entries.items().data();
    data.entry_count = entries.items().size();
    add(role, data);
  }

  void add_component(const char* kind, const nb::str& name, const nb::object& adapter) {
    const std::map<std::string, void (*)(Component&)> describers{
        {"problem", describe_problem},
        {"acceptance", describe_acceptance},
        {"perturbation", describe_perturbation},
        {"stage", describe_stage}};
    Component& component = components_.emplace_back(Component{adapter, trap_});
    component.descriptor.struct_size = sizeof(tabusa_component);
    component.descriptor.name = component.keep(name);
    describers.at(kind)(component);
    check(tabusa_run_add_component(run_.get(), &component.descriptor, &component));
  }

  // Bad input raises ValueError. Any other failure is returned as its message.
  nb::object solve(nb::handle on_progress, nb::handle on_log, std::int32_t least_level) {
    Watcher watcher{trap_, on_progress, on_log, least_level};
    const tabusa_watcher functions{sizeof(functions), &watcher, Watcher::progress, Watcher::log};
    tabusa_run_watch(run_.get(), &functions);
    tabusa_status status = TABUSA_OK;
    {
      const nb::gil_scoped_release unlocked;
      status = tabusa_run_solve(run_.get());
      tabusa_run_watch(run_.get(), nullptr);
    }
    if (status == TABUSA_BAD_INPUT) check(status);
    return to_text(tabusa_run_error(run_.get()));
  }

  nb::object draw() {
    const char* svg = nullptr;
    tabusa_status status = TABUSA_OK;
    {
      const nb::gil_scoped_release unlocked;
      status = tabusa_run_draw(run_.get(), &svg);
    }
    check(status);
    return to_text(svg);
  }

  void cancel() { tabusa_run_cancel(run_.get()); }
  nb::object take_exception() { return trap_.take(); }

  nb::object result() const {
    const tabusa_result* found = tabusa_run_result(run_.get());
    if (found == nullptr || found->solution == nullptr) return nb::none();
    nb::list history;
    for (const tabusa_improvement& step : std::span(found->history, found->history_count)) {
      history.append(nb::make_tuple(step.seconds, step.steps, step.cost, step.violation,
                                    to_text(step.member)));
    }
    return nb::make_tuple(found->json, found->json_base, history);
  }

 private:
  struct Watcher {
    ExceptionTrap& trap;
    nb::handle on_progress, on_log;
    std::int32_t least_level;

    static void progress(void* context, const tabusa_progress* now) {
      Watcher& self = *static_cast<Watcher*>(context);
      self.trap.call(nullptr, [&] {
        self.on_progress(now->seconds, now->steps, now->cost, now->violation,
                         to_bytes(now->solution, now->size));
      });
    }
    static void log(void* context, std::int32_t level, const char* message) {
      Watcher& self = *static_cast<Watcher*>(context);
      if (level >= self.least_level)
        self.trap.call(nullptr, [&] { self.on_log(level, to_text(message)); });
    }
  };

  static tabusa_data data_called(const nb::bytes& name) {
    tabusa_data data{};
    data.struct_size = sizeof(data);
    data.name = name.c_str();
    return data;
  }

  void add(const char* role, const tabusa_data& data) {
    tabusa_status status = TABUSA_OK;
    {
      const nb::gil_scoped_release unlocked;
      status = tabusa_run_add_data(run_.get(), role, &data);
    }
    check(status);
  }

  void check(tabusa_status status) const {
    if (status == TABUSA_OK) return;
    PyErr_SetObject(status == TABUSA_BAD_INPUT ? PyExc_ValueError : PyExc_RuntimeError,
                    to_text(tabusa_run_error(run_.get())).ptr());
    throw nb::python_error();
  }

  std::unique_ptr<tabusa_run, void (*)(tabusa_run*)> run_{tabusa_run_create(), tabusa_run_destroy};
  ExceptionTrap trap_{run_.get()};
  std::list<Component> components_;
};

}  // namespace
}  // namespace tabusa::python

// NOLINTNEXTLINE(performance-unnecessary-value-param): the macro declares the parameter.
NB_MODULE(_core, module) {
  namespace nb = nanobind;
  using tabusa::python::Run;
  // A traceback that is still held at exit holds its run, which is no leak.
  nb::set_leak_warnings(false);
  module.def("version", tabusa_version);
  nb::class_<Run>(module, "Run")
      .def(nb::init<>())
      .def("set", &Run::set)
      .def("add_file", &Run::add_file, nb::arg(), nb::arg(), nb::arg().none())
      .def("add_array", &Run::add_array, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(),
           nb::arg(), nb::arg().none(), nb::arg().none())
      .def("add_component", &Run::add_component)
      .def("solve", &Run::solve)
      .def("draw", &Run::draw)
      .def("cancel", &Run::cancel)
      .def("take_exception", &Run::take_exception)
      .def("result", &Run::result);
}
