// The function tables of acceptance criteria, perturbations and stages that are written in Python.

#include <tabusa/abi.h>

#include "python/component.hpp"

namespace tabusa::python {
namespace {

// What the host's `self` points to: the object that the adapter has made for one search.
struct Method {
  const tabusa_host* host;
  ExceptionTrap& trap;
  nb::object object;

  static tabusa_status create(const tabusa_host* host, void** self) {
    Component& component = Component::behind(host);
    return component.trap.call(host, [&] {
      nb::dict handles;
      for (const tabusa_parameter& parameter : component.parameters)
        handles[parameter.name] = host->argument(host, parameter.name)->handle;
      *self = new Method{host, component.trap,
                         component.adapter.attr("create")(host->problem->size, handles)};
    });
  }

  static void destroy(void* self) {
    const nb::gil_scoped_acquire lock;
    delete static_cast<Method*>(self);
  }

  // Runs work(object, solution size).
  template <class Work>
  static tabusa_status call(void* self, Work work) {
    const Method& method = *static_cast<Method*>(self);
    return method.trap.call(method.host, [&] {
      work(method.object, static_cast<std::size_t>(method.host->problem->size));
    });
  }
};

// Each of these has the fields of its class in tabusa/_components.py, in their order.
nb::tuple fields_of(const tabusa_search_state& search) {
  return nb::make_tuple(search.step, search.best_step, search.current, search.best, search.first,
                        search.scale, search.progress);
}

nb::tuple fields_of(const tabusa_scored& scored, std::size_t size) {
  return nb::make_tuple(to_bytes(scored.solution, size), scored.score.cost, scored.score.violation);
}

nb::tuple fields_of(const tabusa_stage_state& state, std::size_t size) {
  return nb::make_tuple(fields_of(state.best, size), state.jobs, state.steps, state.stalled,
                        state.progress);
}

nb::tuple fields_of(const tabusa_job_result& result, std::size_t size) {
  return nb::make_tuple(fields_of(result.best, size), fields_of(result.current, size), result.steps,
                        result.improved != 0, result.finished != 0);
}

// It points into the fields.
tabusa_job job_from(nb::handle fields) {
  const auto handle = [&](int place) { return nb::cast<std::int32_t>(fields[place]); };
  const auto count = [&](int place) { return nb::cast<std::uint64_t>(fields[place]); };
  const auto solution = [&](int place) -> const std::int32_t* {
    const nb::object bytes = fields[place];
    return bytes.is_none() ? nullptr : Buffer<const std::int32_t>(bytes).items().data();
  };
  return {sizeof(tabusa_job),
          handle(0),
          solution(1),
          solution(2),
          handle(3),
          handle(4),
          handle(5),
          count(6),
          count(7),
          to_number(fields[8]),
          handle(9),
          handle(10),
          to_number(fields[11])};
}

tabusa_status checkpoint(void* self, const tabusa_archive* archive) {
  return Method::call(self, [=](nb::handle method, std::size_t) {
    std::string bytes(archive->byte_count, '\0');
    if (archive->restores == 0) {
      const auto saved = nb::cast<nb::bytes>(method.attr("save")());
      bytes.assign(saved.c_str(), saved.size());
    }
    archive->pass(archive, bytes.data(), bytes.size());
    if (archive->restores != 0) method.attr("restore")(nb::bytes(bytes.data(), bytes.size()));
  });
}

void describe_state(Component& component) {
  if (nb::cast<bool>(component.adapter.attr("names_state")))
    component.descriptor.checkpoint = checkpoint;
}

constexpr tabusa_acceptance acceptance_table{
    sizeof(tabusa_acceptance),
    Method::create,
    Method::destroy,
    [](void* self, const tabusa_search_state* search, std::uint64_t seed) {
      return Method::call(self, [=](nb::handle criterion, std::size_t) {
        criterion.attr("begin")(fields_of(*search), seed);
      });
    },
    [](void* self, const tabusa_search_state* search, std::size_t count, double* highest) {
      return Method::call(self, [=](nb::handle criterion, std::size_t) {
        const nb::object costs = criterion.attr("highest_acceptable")(fields_of(*search), count);
        for (std::size_t k = 0; k < count; ++k) highest[k] = to_number(costs[k]);
      });
    },
    [](void* self, const tabusa_search_state* search, double before, std::uint64_t rejected,
       std::int32_t accepted) {
      return Method::call(self, [=](nb::handle criterion, std::size_t) {
        criterion.attr("record")(fields_of(*search), before, rejected, accepted != 0);
      });
    }};

constexpr tabusa_perturbation perturbation_table{
    sizeof(tabusa_perturbation), Method::create, Method::destroy,
    [](void* self, const tabusa_turn* turn, std::int32_t* solution) {
      return Method::call(self, [=](nb::handle perturbation, std::size_t size) {
        const Buffer<const std::int32_t> shaken(
            perturbation.attr("perturb")(to_bytes(solution, size), turn->seed));
        std::ranges::copy(shaken.items(), solution);
      });
    }};

constexpr tabusa_stage stage_table{
    sizeof(tabusa_stage),
    Method::create,
    Method::destroy,
    [](void* self, const tabusa_stage_state* state, std::uint64_t seed) {
      return Method::call(self, [=](nb::handle stage, std::size_t size) {
        stage.attr("begin")(fields_of(*state, size), seed);
      });
    },
    [](void* self, const tabusa_stage_state* state, const tabusa_batch* batch) {
      return Method::call(self, [=](nb::handle stage, std::size_t size) {
        const nb::object jobs = stage.attr("ask")(fields_of(*state, size));
        if (nb::len(jobs) == 0) batch->finish(batch);
        for (const nb::handle fields : jobs) {
          const tabusa_job job = job_from(fields);
          batch->add(batch, &job);
        }
      });
    },
    [](void* self, const tabusa_stage_state* state, const tabusa_job_result* const* results,
       std::size_t count) {
      return Method::call(self, [=](nb::handle stage, std::size_t size) {
        nb::list told;
        for (const tabusa_job_result* result : std::span(results, count))
          told.append(fields_of(*result, size));
        stage.attr("tell")(fields_of(*state, size), told);
      });
    },
    nullptr,
    nullptr};

}  // namespace

void describe_acceptance(Component& component) {
  component.descriptor.kind = TABUSA_KIND_ACCEPTANCE;
  component.descriptor.functions = &acceptance_table;
  describe_state(component);
  if (nb::cast<bool>(component.adapter.attr("uses_progress")))
    component.descriptor.traits |= TABUSA_TRAIT_PACED;
  if (nb::cast<bool>(component.adapter.attr("uses_scale")))
    component.descriptor.traits |= TABUSA_TRAIT_SCALED;
}

void describe_perturbation(Component& component) {
  component.descriptor.kind = TABUSA_KIND_PERTURBATION;
  component.descriptor.functions = &perturbation_table;
}

void describe_stage(Component& component) {
  constexpr std::pair<const char*, tabusa_kind> groups[]{
      {"stages", TABUSA_KIND_STAGE},
      {"constructors", TABUSA_KIND_CONSTRUCTOR},
      {"perturbations", TABUSA_KIND_PERTURBATION},
      {"crossovers", TABUSA_KIND_CROSSOVER}};
  for (const auto& [group, kind] : groups) {
    for (const auto [name, recipe] : nb::cast<nb::dict>(component.adapter.attr("parts")[group])) {
      tabusa_parameter& parameter = component.parameters.emplace_back();
      parameter.struct_size = sizeof(parameter);
      parameter.name = component.keep(name);
      parameter.default_value = component.keep(recipe);
      parameter.type = kind == TABUSA_KIND_STAGE ? TABUSA_TYPE_STAGE : TABUSA_TYPE_COMPONENT;
      parameter.component_kind = kind;
    }
  }
  component.descriptor.kind = TABUSA_KIND_STAGE;
  component.descriptor.functions = &stage_table;
  describe_state(component);
  component.descriptor.parameters = component.parameters.data();
  component.descriptor.parameter_count = component.parameters.size();
  if (nb::cast<bool>(component.adapter.attr("finishes")))
    component.descriptor.traits = TABUSA_TRAIT_FINISHES;
}

}  // namespace tabusa::python
