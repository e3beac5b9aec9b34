// The library of tabusa.h for C++20. It is all in headers, and so no part of the binary contract.
//
//   tabusa::solve({"qap", {Data::square(flow), Data::square(distance)}}, {.time = 1.0})
#pragma once

#include <exception>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <stop_token>
#include <tabusa/library/data.hpp>
#include <utility>

namespace tabusa {
inline namespace library {

struct Instance {
  // If it is empty, the recipe's problem is taken, or else the one that recognises the data.
  std::string problem = {};
  std::vector<Data> data = {};
  // The problem's parameters: those that take values, and those that take files.
  std::map<std::string, Value> parameters = {};
  std::map<std::string, Data> files = {};
};

// One of the program's own, such as `sdk::acceptance<Mine>`. Its objects get the context from
// `context_of`.
struct Component {
  Component(const tabusa_component* described, const void* shared = nullptr)
      : descriptor(described), context(shared) {}

  const tabusa_component* descriptor;
  const void* context;
};

// For a component's constructor, which has an sdk::Setup. Objects on several threads share it.
template <class Context, class Setup>
const Context& context_of(const Setup& setup) {
  const void* context = setup.argument(TABUSA_ARGUMENT_CONTEXT).object;
  if (context == nullptr) throw std::logic_error("it was added without a context");
  return *static_cast<const Context*>(context);
}

struct Progress {
  double seconds;
  std::int64_t steps;
  // The best so far. They are NaN, and the solution is empty, while there is none.
  double cost, violation;
  std::span<const std::int32_t> solution;
};

// Those that the command has too mean what they do there. Later releases add more at the end.
struct Options {
  std::optional<Data> recipe = {};
  // From paths in the recipe to their new values.
  std::vector<std::pair<std::string, Value>> set = {};
  // A plain number for the time is in seconds.
  Value time = {}, steps = {}, target = {}, seed = {}, threads = {};
  std::optional<Data> start = {};
  Value keep = {}, keep_distance = {};
  bool check = false;
  std::vector<std::string> plugin_path = {};
  std::vector<Component> components = {};
  // See tabusa_watcher. An exception from either ends the run, and comes out of `solve`.
  std::function<void(const Progress&)> on_progress = {};
  std::function<void(std::int32_t level, const std::string& message)> on_log = {};
  std::stop_token cancel = {};
  // The path of a checkpoint, which a cancelled run saves too.
  std::string checkpoint = {};
  Value checkpoint_every = {};
};

struct Improvement {
  double seconds;
  std::int64_t steps;
  double cost, violation;
  std::string member;
};

// See tabusa_result.
struct Result {
  double cost = NAN, violation = NAN;
  std::vector<std::int32_t> solution = {};
  std::int64_t steps = 0;
  double seconds = 0;
  std::string stop = "failed";
  std::vector<Improvement> history = {};
  std::string json = {};

  bool feasible() const { return violation == 0; }
};

// A component failed, or the run was cancelled before there was an instance.
class RunError : public std::runtime_error {
 public:
  RunError(const std::string& message, Result result)
      : std::runtime_error(message), result_(std::make_shared<Result>(std::move(result))) {}
  // What had been found by then, if anything.
  const Result& result() const { return *result_; }

 private:
  std::shared_ptr<const Result> result_;
};

namespace solving {

class Run {
 public:
  Run(const Instance& instance, const Options& options) : options_(options) {
    if (!run_) throw std::bad_alloc();
    if (!instance.problem.empty()) set("problem", instance.problem);
    for (const Data& data : instance.data) add("instance", data);
    for (const auto& [key, value] : instance.parameters) set("param", key + "=" + value.text());
    for (const auto& [key, data] : instance.files) add("param." + key, data);

    if (options.recipe) add("recipe", *options.recipe);
    for (const auto& [path, value] : options.set) set("set", path + "=" + value.text());
    set("time", options.time);
    set("steps", options.steps);
    set("target", options.target);
    set("seed", options.seed);
    set("threads", options.threads);
    if (options.start) add("start", *options.start);
    set("keep", options.keep);
    set("keep-distance", options.keep_distance);
    set("check", options.check);
    if (!options.checkpoint.empty()) set("checkpoint", options.checkpoint);
    set("checkpoint-every", options.checkpoint_every);
    for (const std::string& folder : options.plugin_path) set("plugin-path", folder);
    for (const auto& [descriptor, context] : options.components)
      check(tabusa_run_add_component(run_.get(), descriptor, const_cast<void*>(context)));
  }

  Result solve() {
    const tabusa_watcher watcher{sizeof(tabusa_watcher), this,
                                 options_.on_progress ? pass_progress : nullptr,
                                 options_.on_log ? pass_log : nullptr};
    tabusa_run_watch(run_.get(), &watcher);
    const std::stop_callback canceller(options_.cancel, [this] { tabusa_run_cancel(run_.get()); });
    const tabusa_status status = tabusa_run_solve(run_.get());
    if (thrown_) std::rethrow_exception(thrown_);
    check(status);
    return result();
  }

  std::string draw() {
    const char* svg = nullptr;
    check(tabusa_run_draw(run_.get(), &svg));
    return svg;
  }

 private:
  void set(const char* option, const Value& value) {
    if (value.is_set()) check(tabusa_run_set(run_.get(), option, value.text().c_str()));
  }
  void add(const std::string& role, const Data& data) { check(data.add_to(run_.get(), role)); }

  void check(tabusa_status status) const {
    if (status == TABUSA_BAD_INPUT) throw InputError(tabusa_run_error(run_.get()));
    if (status != TABUSA_OK) throw RunError(tabusa_run_error(run_.get()), result());
  }

  Result result() const {
    const tabusa_result* found = tabusa_run_result(run_.get());
    if (found == nullptr) return {};
    Result copy{found->cost,  found->violation, {found->solution, found->solution + found->size},
                found->steps, found->seconds,   found->stop};
    for (const tabusa_improvement& step : std::span(found->history, found->history_count))
      copy.history.push_back({step.seconds, step.steps, step.cost, step.violation, step.member});
    copy.json = found->json;
    return copy;
  }

  // Progress comes only while the other threads rest, so two calls never overlap.
  template <class Call>
  static void guarded(void* context, Call call) noexcept {
    Run& self = *static_cast<Run*>(context);
    try {
      if (!self.thrown_) call(self.options_);
    } catch (...) {
      self.thrown_ = std::current_exception();
      tabusa_run_cancel(self.run_.get());
    }
  }
  static void pass_progress(void* context, const tabusa_progress* now) {
    guarded(context, [=](const Options& options) {
      options.on_progress(
          {now->seconds, now->steps, now->cost, now->violation, {now->solution, now->size}});
    });
  }
  static void pass_log(void* context, std::int32_t level, const char* message) {
    guarded(context, [=](const Options& options) { options.on_log(level, message); });
  }

  const Options& options_;
  std::unique_ptr<tabusa_run, void (*)(tabusa_run*)> run_{tabusa_run_create(), tabusa_run_destroy};
  std::exception_ptr thrown_;
};

}  // namespace solving

// Throws InputError or RunError. It may be called from many threads at once.
inline Result solve(const Instance& instance, const Options& options = {}) {
  return solving::Run(instance, options).solve();
}

// The solution `options.start` as an SVG picture. It is empty if the problem draws none.
inline std::string draw(const Instance& instance, const Options& options) {
  return solving::Run(instance, options).draw();
}

}  // namespace library
}  // namespace tabusa
