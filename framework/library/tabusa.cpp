// The functions of tabusa.h, over the layer `run`.

#include <dlfcn.h>
#include <tabusa/tabusa.h>

#include <map>
#include <mutex>

#include "formats/document.hpp"
#include "host/error.hpp"
#include "host/log.hpp"
#include "host/wording.hpp"
#include "library/data.hpp"
#include "library/outcome.hpp"
#include "pages/answer.hpp"
#include "pages/drawing.hpp"
#include "run/installation.hpp"

namespace tabusa {
namespace {

std::filesystem::path find_own_prefix() noexcept {
  Dl_info library{};
  if (dladdr(reinterpret_cast<const void*>(&find_own_prefix), &library) == 0) return {};
  std::error_code ignored;
  return std::filesystem::canonical(library.dli_fname, ignored).parent_path().parent_path();
}

// The loader's path may be relative, so it is resolved before the program can change its folder.
const std::filesystem::path own_prefix = find_own_prefix();

// What the runs that use only bundled components share.
struct Bundled {
  Registry registry;
  RecipeCache recipes = {};
};

// It is never destroyed, since a thread may still be solving when the program exits.
Bundled& bundled(const Installation& installation) {
  static auto* const shared = new Bundled{{installation.bundled_plugin_folder(), {}}};
  return *shared;
}

std::string required_text(const char* text, std::string_view what) {
  if (text == nullptr) throw InputError(fmt::format("the {} is null", what));
  return text;
}

}  // namespace

// What stands behind a tabusa_run.
class LibraryRun {
 public:
  // Runs work() with the log going to the watcher, and turns its exception into a status.
  template <class Work>
  tabusa_status guarded(Work work) noexcept {
    const auto fail = [&](tabusa_status status, const char* message) {
      error_ = message;
      return status;
    };
    try {
      const logging::Scope scope(&sink_);
      error_.clear();
      work();
      return TABUSA_OK;
    } catch (const Stopped&) {
      return fail(TABUSA_STOPPED, "the run was cancelled before the search began");
    } catch (const InputError& error) {
      return fail(TABUSA_BAD_INPUT, error.what());
    } catch (const std::bad_alloc&) {
      return fail(TABUSA_FAILED, "out of memory");
    } catch (const std::exception& error) {
      return fail(TABUSA_FAILED, error.what());
    }
  }

  void set(const std::string& option, const std::string& value) {
    RunOptions& options = request_.options;
    const std::map<std::string, std::function<void()>> setters{
        {"problem", [&] { request_.instance.problem = value; }},
        {"param", [&] { request_.instance.parameters.push_back(value); }},
        {"recipe", [&] { request_.recipe = value; }},
        {"set", [&] { options.overrides.sets.push_back(value); }},
        {"time", [&] { options.overrides.time = value; }},
        {"steps", [&] { options.overrides.steps = value; }},
        {"target", [&] { options.overrides.target = value; }},
        {"seed", [&] { options.seed = value; }},
        {"threads", [&] { options.threads = value; }},
        {"start", [&] { request_.start = value; }},
        {"keep", [&] { options.keep = value; }},
        {"keep-distance", [&] { options.keep_distance = value; }},
        {"checkpoint", [&] { options.checkpoint = value; }},
        {"checkpoint-every", [&] { options.checkpoint_every = value; }},
        {"check", [&] { options.check = truth_of(value); }},
        {"plugin-path", [&] { plugin_path_.push_back(value); }}};
    if (const auto found = setters.find(option); found != setters.end()) return found->second();
    std::vector<std::string> names;
    names.reserve(setters.size());
    for (const auto& setter : setters) names.push_back(setter.first);
    throw InputError(fmt::format("no option is called {}; the choices are {}", in_quotes(option),
                                 in_words(names, "and")));
  }

  void add_data(const std::string& role, const tabusa_data* given) {
    if (given == nullptr || given->struct_size <= offsetof(tabusa_data, name))
      throw InputError("the data is null, or its `struct_size` is not set");
    const auto data = read_versioned<tabusa_data>(given);
    constexpr std::string_view parameter = "param.";
    InstanceRequest& instance = request_.instance;
    if (role == "instance") {
      instance.files.push_back(
          input_from(data, fmt::format("input {}", instance.files.size() + 1)));
    } else if (role == "recipe") {
      if (data.form > TABUSA_DATA_BYTES) throw InputError("a recipe is YAML, and not an array");
      request_.recipe = input_from(data, role);
    } else if (role == "start") {
      request_.start = input_from(data, role);
    } else if (role.starts_with(parameter)) {
      const std::string key = role.substr(parameter.size());
      instance.file_arguments.push_back({key, file_of(input_from(data, key))});
    } else {
      throw InputError(
          fmt::format("the role {} must be instance, recipe, start or param.KEY", in_quotes(role)));
    }
  }

  void add_component(const tabusa_component* descriptor, void* context) try {
    Component component = component_from(descriptor, own_.name);
    component.context.struct_size = sizeof(tabusa_argument);
    component.context.is_set = 1;
    component.context.name = TABUSA_ARGUMENT_CONTEXT;
    component.context.object = context;
    own_.add(std::move(component));
  } catch (const InputError& fault) {
    throw InputError(fmt::format("the program: {}", fault.what()));
  }

  void watch(const tabusa_watcher* watcher) {
    watcher_ = watcher != nullptr ? read_versioned<tabusa_watcher>(watcher) : tabusa_watcher{};
  }

  tabusa_status solve() {
    const tabusa_status status = guarded([&] { search(); });
    cancelled_ = false;
    return status;
  }

  const char* draw() {
    if (!request_.start) throw InputError("give the solution to draw as \"start\"");
    with_loaded_run([&](const Run& run) {
      const Job& job = run.job();
      picture_ = pages::can_draw(job.problem)
                     ? pages::answer_picture({run.files(), job.problem, job.start.value()})
                     : "";
    });
    return picture_.c_str();
  }

  void cancel() { cancelled_ = true; }
  const tabusa_result* result() const { return outcome_ ? &outcome_->view() : nullptr; }
  const char* error() const { return error_.c_str(); }

 private:
  static bool truth_of(const std::string& value) {
    if (value == "true" || value == "false") return value == "true";
    throw InputError(fmt::format("--check is {}; it must be true or false", in_quotes(value)));
  }

  void with_loaded_run(const std::function<void(Run&)>& use) {
    RunSetting setting{.most_threads = threads_allowed_by_tbb(), .interrupt = &cancelled_};
    const Installation installation(own_prefix, plugin_path_);
    Bundled& shared = bundled(installation);
    std::optional<Registry> extended;
    if (installation.plugin_path().empty() && own_.components.empty()) {
      setting.cache = &shared.recipes;
    } else {
      extended = shared.registry;
      for (const auto& folder : installation.plugin_path()) extended->load_folder(folder, false);
      if (!own_.components.empty()) extended->add(own_);
    }
    Run run(installation.catalogue_of(extended ? *extended : shared.registry), request_, setting);
    use(run);
  }

  void search() {
    outcome_.reset();
    with_loaded_run([&](Run& run) {
      outcome_.emplace(run, run.solve(&cancelled_, [&](const Progress& progress) {
        show_progress(watcher_, run.job().problem, progress);
      }));
    });
    if (const std::string failures = outcome_->failures(); !failures.empty())
      throw PluginError(failures);
  }

  void log(logging::Level level, const std::string& message) {
    if (watcher_.log == nullptr) return;
    const std::scoped_lock lock(log_mutex_);
    watcher_.log(watcher_.context, static_cast<std::int32_t>(level), message.c_str());
  }

  RunRequest request_;
  std::vector<std::string> plugin_path_;
  Library own_{"program", {}, false, {}};
  tabusa_watcher watcher_{};
  std::mutex log_mutex_;
  logging::Sink sink_ = std::bind_front(&LibraryRun::log, this);
  std::atomic<bool> cancelled_ = false;
  std::optional<RunOutcome> outcome_;
  std::string error_, picture_;
};

}  // namespace tabusa

struct tabusa_run : tabusa::LibraryRun {};

const char* tabusa_version() { return tabusa::version(); }

tabusa_run* tabusa_run_create() try { return new tabusa_run; } catch (const std::bad_alloc&) {
  return nullptr;
}

void tabusa_run_destroy(tabusa_run* run) { delete run; }

tabusa_status tabusa_run_set(tabusa_run* run, const char* option, const char* value) {
  return run->guarded([&] {
    run->set(tabusa::required_text(option, "option"), tabusa::required_text(value, "value"));
  });
}

tabusa_status tabusa_run_add_data(tabusa_run* run, const char* role, const tabusa_data* data) {
  return run->guarded([&] { run->add_data(tabusa::required_text(role, "role"), data); });
}

tabusa_status tabusa_run_add_component(tabusa_run* run, const tabusa_component* component,
                                       void* context) {
  return run->guarded([&] { run->add_component(component, context); });
}

void tabusa_run_watch(tabusa_run* run, const tabusa_watcher* watcher) { run->watch(watcher); }

tabusa_status tabusa_run_solve(tabusa_run* run) { return run->solve(); }

tabusa_status tabusa_run_draw(tabusa_run* run, const char** svg) {
  return run->guarded([&] { *svg = run->draw(); });
}

void tabusa_run_cancel(tabusa_run* run) { run->cancel(); }

const tabusa_result* tabusa_run_result(const tabusa_run* run) { return run->result(); }

const char* tabusa_run_error(const tabusa_run* run) { return run->error(); }
