// A component that is written in Python. Its adapter, from tabusa/_adapters.py, describes it and
// does all that need not be fast.
#pragma once

#include <list>
#include <string>
#include <vector>

#include "python/interpreter.hpp"

namespace tabusa::python {

struct Component {
  // The run gets this object as the component's context.
  static Component& behind(const tabusa_host* host) {
    return *static_cast<Component*>(host->argument(host, TABUSA_ARGUMENT_CONTEXT)->object);
  }

  // A copy of a string that lives as long as the component.
  const char* keep(nb::handle text) { return texts.emplace_back(nb::str(text).c_str()).c_str(); }

  nb::object adapter;
  ExceptionTrap& trap;
  tabusa_component descriptor = {};
  tabusa_problem problem = {};
  std::vector<tabusa_parameter> parameters = {};
  std::list<std::string> texts = {};
};

// Each fills in what the descriptor needs for its kind.
void describe_problem(Component& component);
void describe_acceptance(Component& component);
void describe_perturbation(Component& component);
void describe_stage(Component& component);

}  // namespace tabusa::python
