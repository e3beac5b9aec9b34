// Calls into Python from the threads of a run.
#pragma once

#include <nanobind/nanobind.h>
#include <tabusa/tabusa.h>

#include <algorithm>
#include <atomic>
#include <span>

namespace tabusa::python {

namespace nb = nanobind;

// The first exception of a run's Python code. It cancels the run, and is raised again afterwards.
class ExceptionTrap {
 public:
  explicit ExceptionTrap(tabusa_run* run) : run_(run) {}

  // Runs work() under the interpreter's lock. The host may be null.
  template <class Work>
  tabusa_status call(const tabusa_host* host, Work&& work) noexcept {
    const nb::gil_scoped_acquire lock;
    try {
      work();
      return TABUSA_OK;
    } catch (nb::python_error& error) {
      error.restore();
    } catch (const std::exception& error) {
      PyErr_SetString(PyExc_RuntimeError, error.what());
    }
    keep_raised();
    tabusa_run_cancel(run_);
    has_caught_ = true;
    return host != nullptr ? host->fail(host, TABUSA_FAILED, "it raised an exception")
                           : TABUSA_FAILED;
  }

  bool has_caught() const { return has_caught_; }
  // It needs the lock.
  nb::object take() { return caught_.is_valid() ? std::move(caught_) : nb::none(); }

 private:
  void keep_raised() {
    PyObject *type = nullptr, *value = nullptr, *traceback = nullptr;
    PyErr_Fetch(&type, &value, &traceback);
    PyErr_NormalizeException(&type, &value, &traceback);
    if (traceback != nullptr) PyException_SetTraceback(value, traceback);
    Py_XDECREF(type);
    Py_XDECREF(traceback);
    nb::object raised = nb::steal(value);
    if (!caught_.is_valid()) caught_ = std::move(raised);
  }

  tabusa_run* run_;
  nb::object caught_;
  std::atomic<bool> has_caught_ = false;
};

// The memory of a contiguous array, which stays in place while this lives. Making and destroying
// one needs the lock.
template <class Item>
class Buffer {
 public:
  explicit Buffer(nb::handle array) {
    if (PyObject_GetBuffer(array.ptr(), &view_, PyBUF_SIMPLE) != 0) throw nb::python_error();
  }
  ~Buffer() { PyBuffer_Release(&view_); }
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;

  nb::handle array() const { return view_.obj; }
  std::span<Item> items() const {
    return {static_cast<Item*>(view_.buf), view_.len / sizeof(Item)};
  }

 private:
  Py_buffer view_{};
};

// Solutions cross as bytes, and a null one as None.
inline nb::object to_bytes(const std::int32_t* solution, std::size_t size) {
  if (solution == nullptr) return nb::none();
  return nb::bytes(solution, size * sizeof(std::int32_t));
}

// Messages may quote a file that is not UTF-8.
inline nb::object to_text(const char* text) {
  return nb::steal(PyUnicode_DecodeUTF8(text, static_cast<Py_ssize_t>(strlen(text)), "replace"));
}

inline double to_number(nb::handle value) {
  const double number = PyFloat_AsDouble(value.ptr());
  if (number == -1 && PyErr_Occurred() != nullptr) throw nb::python_error();
  return number;
}

}  // namespace tabusa::python
