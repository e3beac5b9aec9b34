#include "host/binding.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstdlib>
#include <utility>

#include "host/error.hpp"
#include "host/log.hpp"
#include "host/saved_state.hpp"

namespace tabusa {
namespace {

// The message of a plugin's failure. The plugin reports it and returns on the same thread, so the
// host reads it before another failure can overwrite it.
struct Failure {
  std::string message;
  const Binding* source = nullptr;
};
thread_local Failure last_failure;

const Binding& binding_of(const tabusa_host* host) {
  return *static_cast<const Binding*>(host->host_data);
}

tabusa_status note_failure(const tabusa_host* host, tabusa_status status, const char* message) {
  last_failure = {message != nullptr ? message : "", &binding_of(host)};
  return status;
}

void write_log(const tabusa_host* /*host*/, std::int32_t level, const char* message) {
  logging::write(static_cast<logging::Level>(std::clamp(level, 0, 2)),
                 message != nullptr ? message : "");
}

double count_within_range(const Parameter& parameter, const Setting& value,
                          const tabusa_problem_view* problem) {
  if (value.size_power == 0) return value.number;
  if (problem == nullptr) return std::nan("");
  auto count = static_cast<double>(value.count(problem->size));
  if (const auto& bound = parameter.minimum) {
    count =
        std::max(count, bound->inclusive ? std::ceil(bound->value) : std::floor(bound->value) + 1);
  }
  if (const auto& bound = parameter.maximum) {
    count =
        std::min(count, bound->inclusive ? std::floor(bound->value) : std::ceil(bound->value) - 1);
  }
  return count;
}

// The fields with which the function table starts, for every kind of component that can be an
// argument.
struct Lifetime {
  std::size_t struct_size;
  tabusa_status (*create)(const tabusa_host*, void**);
  void (*destroy)(void*);
};

bool may_have_state(const Component& component) {
  const Kind kind = component.kind;
  if (kind == Kind::neighbourhood)
    return read_versioned<tabusa_neighbourhood>(component.descriptor.functions).follow != nullptr;
  return kind == Kind::tabu || kind == Kind::acceptance || kind == Kind::penalty ||
         kind == Kind::stage;
}

}  // namespace

struct Binding::Child {
  Child(const Setting& setting, Surroundings surroundings) : binding(setting, surroundings) {
    const auto lifetime = read_versioned<Lifetime>(setting.component->descriptor.functions);
    void* created = nullptr;
    binding.check(lifetime.create(binding.host(), &created));
    object = OwnedObject(created, lifetime.destroy);
  }

  Binding binding;
  OwnedObject object{nullptr, nullptr};
};

Binding::Binding(const Setting& setting, Surroundings surroundings)
    : setting_(setting), surroundings_(surroundings) {
  for (const Parameter& parameter : component().parameters) {
    arguments_.push_back(argument_from(parameter, setting_[parameter.name], parameter.list));
  }
  host_.struct_size = sizeof(host_);
  host_.host_data = this;
  host_.problem = surroundings.problem;
  host_.simd_cap = simd_cap();
  host_.argument = [](const tabusa_host* host, const char* name) -> const tabusa_argument* {
    const Binding& self = binding_of(host);
    const auto& parameters = self.component().parameters;
    const auto found = std::ranges::find(parameters, std::string_view(name), &Parameter::name);
    if (found != parameters.end()) return &self.arguments_[found - parameters.begin()];
    const tabusa_argument& context = self.component().context;
    return context.name != nullptr && std::string_view(name) == context.name ? &context : nullptr;
  };
  host_.fail = note_failure;
  host_.log = write_log;
  host_.should_stop = [](const tabusa_host* host) -> std::int32_t {
    const StopSignal* stop = binding_of(host).surroundings_.stop;
    return stop != nullptr && stop->due() ? 1 : 0;
  };
}

Binding::~Binding() {
  if (last_failure.source == this) last_failure = {};
}

tabusa_argument Binding::argument_from(const Parameter& parameter, const Setting& value,
                                       bool is_list) {
  tabusa_argument argument{};
  argument.struct_size = sizeof(argument);
  argument.name = parameter.name.c_str();
  const Kind kind = parameter.type == Type::stage ? Kind::stage : parameter.component_kind;
  // Handle 0 means "no child", so an argument that a job may not name gets -1, which is refused.
  if (is_list || kind == Kind::problem) argument.handle = -1;
  if (is_list || parameter.type == Type::group) {
    add_items(argument, parameter, value, is_list);
  } else if (kind != Kind::problem && (value.is_set || kind == Kind::constructor)) {
    handled_.push_back({kind, &value});
    argument.handle = static_cast<std::int32_t>(handled_.size());
  }
  if (!value.is_set) return argument;
  argument.is_set = 1;
  argument.traits = value.traits;
  argument.number = count_within_range(parameter, value, surroundings_.problem);
  argument.text = value.text.c_str();
  if (value.file) argument.file = &files_.emplace_back(view_of(*value.file));
  if (value.component != nullptr && kind != Kind::stage && surroundings_.problem != nullptr) {
    argument.functions = value.component->descriptor.functions;
    argument.object =
        children_.emplace_back(std::make_unique<Child>(value, surroundings_))->object.get();
  }
  return argument;
}

void Binding::add_items(tabusa_argument& argument, const Parameter& parameter, const Setting& value,
                        bool is_list) {
  std::vector<const tabusa_argument*>& items = item_lists_.emplace_back();
  if (is_list) {
    for (const Setting& item : value.items)
      items.push_back(&items_.emplace_back(argument_from(parameter, item, false)));
  } else {
    for (const Parameter& field : parameter.fields)
      items.push_back(&items_.emplace_back(argument_from(field, value[field.name], field.list)));
  }
  argument.items = items.data();
  argument.item_count = items.size();
}

void Binding::transfer(Archive& archive, void* object) const {
  if (!may_have_state(component())) return;
  const tabusa_checkpoint function = component().descriptor.checkpoint;
  transfer_state(archive, *this, function, object);
  if (function == nullptr) return;
  for (const auto& child : children_) child->binding.transfer(archive, child->object.get());
}

std::string Binding::title() const {
  return fmt::format("the {} \"{}\"", noun(component().kind), component().full_name());
}

void Binding::blame(std::string_view fault) const {
  throw PluginError(fmt::format("{} {}", title(), fault));
}

void Binding::raise(tabusa_status status) const {
  const Failure failure = std::exchange(last_failure, {});
  if (status == TABUSA_STOPPED) {
    if (host_.should_stop(&host_) != 0) throw Stopped();
    blame("stopped without being asked to");
  }
  if (failure.message.empty()) blame(fmt::format("failed with status {} and no message", status));
  // A component may be passing on the failure of one that it called.
  const Binding& source = *failure.source;
  if (status != TABUSA_BAD_INPUT) source.blame("failed: " + failure.message);
  // A problem's messages are about its files and already name the position, so they get no prefix.
  if (source.component().kind == Kind::problem) throw InputError(failure.message);
  const std::string& where = source.setting_.where;
  throw InputError(fmt::format("{}{}{}: {}", where, where.empty() ? "" : ": ",
                               source.component().name, failure.message));
}

tabusa_file view_of(const File& file) { return file.view(); }

std::uint32_t review(const Setting& setting) {
  const tabusa_component& descriptor = setting.component->descriptor;
  std::uint32_t traits = descriptor.traits;
  if (descriptor.review != nullptr) {
    const Binding binding(setting, {});
    binding.check(descriptor.review(binding.host(), &traits));
  }
  return traits;
}

const char* simd_cap() {
  const char* cap = std::getenv("TABUSA_SIMD");
  if (cap == nullptr || *cap == '\0') return nullptr;
  for (const char* known : {"scalar", "sse4", "avx2", "avx512"}) {
    if (strcasecmp(cap, known) == 0) return known;
  }
  throw InputError(
      fmt::format("TABUSA_SIMD is \"{}\"; it must be scalar, sse4, avx2 or avx512", cap));
}

}  // namespace tabusa
