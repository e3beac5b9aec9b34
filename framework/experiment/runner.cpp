#include "experiment/runner.hpp"

#include <algorithm>
#include <list>
#include <numeric>

#include "engine/transfer.hpp"
#include "experiment/machine.hpp"
#include "experiment/records.hpp"
#include "experiment/worker_pool.hpp"
#include "host/error.hpp"
#include "host/wording.hpp"
#include "run/fingerprint.hpp"

namespace tabusa::experiment {
namespace {

// The longest that a finished run waits before the processes next exchange their results.
constexpr std::chrono::milliseconds pause(10);

std::vector<std::string> exchange(const Workplace& workplace, const MessageWriter& message) {
  return exchange_with(workplace.peers, message.bytes());
}

void require_same_plugins(const Workplace& workplace, const Plan& plan) {
  const Registry& registry = workplace.catalogue.registry;
  std::vector<const Setting*> settings;
  for (const Recipe& recipe : plan.recipes)
    std::ranges::copy(settings_of(recipe), std::back_inserter(settings));
  std::list<Setting> problems;
  for (const InstanceEntry& instance : plan.manifest.instances) {
    const std::string name = instance.problem.substr(0, instance.problem.find('@'));
    problems.emplace_back().component = &registry.find(Kind::problem, name);
    settings.push_back(&problems.back());
  }
  require_same_builds(*workplace.peers, registry, settings);
}

struct Processes {
  std::vector<Machine> machines;
  std::vector<CpuAllowance> allowances;
};

Processes gather_processes(const Workplace& workplace) {
  const auto transfer = [](auto&& pass, Machine& machine, CpuAllowance& allowance) {
    pass(machine.version, machine.host, machine.processor, machine.system, machine.cores,
         allowance.machine, allowance.cores, allowance.quota, allowance.threads);
  };
  Machine machine = this_machine(workplace.version);
  CpuAllowance allowance = this_allowance(workplace.threads);
  MessageWriter own;
  transfer(own, machine, allowance);
  Processes processes;
  for (const std::string& bytes : exchange(workplace, own))
    transfer(MessageReader(bytes), processes.machines.emplace_back(),
             processes.allowances.emplace_back());
  return processes;
}

// Estimates the time left from the mean time of each recipe's runs so far, or from its limit before
// any has finished.
class Forecast {
 public:
  Forecast(const Plan& plan, const std::vector<Task>& tasks) : recipes_(plan.recipes.size()) {
    for (const Task& task : tasks) ++recipes_[task.recipe].left;
    for (std::size_t i = 0; i < recipes_.size(); ++i) {
      const Setting& limit = plan.recipes[i].stop["time"];
      if (limit.is_set) recipes_[i].expected = limit.number;
    }
  }

  void note(const Outcome& outcome) {
    Tally& tally = recipes_[outcome.task.recipe];
    --tally.left;
    tally.seconds += outcome.seconds;
    tally.expected = tally.seconds / ++tally.done;
  }

  std::optional<double> seconds_left(int threads) const {
    double sum = 0;
    for (const Tally& tally : recipes_) {
      if (tally.left > 0 && !tally.expected) return std::nullopt;
      sum += tally.left * tally.expected.value_or(0);
    }
    return sum / threads;
  }

 private:
  struct Tally {
    double left = 0, done = 0, seconds = 0;
    std::optional<double> expected;
  };
  std::vector<Tally> recipes_;
};

// Every process runs one scheduler. In each round they tell each other which runs have ended, and
// each then computes the same assignment of the next tasks to processes.
class RunScheduler {
 public:
  RunScheduler(const Workplace& workplace, const Plan& plan, const std::vector<Task>& tasks,
               std::vector<int> threads)
      : workplace_(workplace),
        plan_(plan),
        tasks_(tasks),
        rank_(workplace.peers != nullptr ? workplace.peers->rank() : 0),
        idle_(std::move(threads)),
        workers_(plan, idle_[rank_], workplace.interrupt) {}

  void run(const std::function<void(const std::vector<Outcome>&)>& after_round) {
    while (under_way_ > 0 || next_ < tasks_.size()) {
      assign_tasks();
      after_round(meet());
    }
  }

 private:
  std::vector<Outcome> meet() {
    MessageWriter own;
    const std::vector<Outcome> ended = workers_.collect(pause);
    own(workplace_.interrupt != nullptr && workplace_.interrupt->load());
    for (const Outcome& outcome : ended)
      own(outcome.task, outcome.seconds, outcome.line, outcome.error);

    std::vector<Outcome> outcomes;
    const std::vector<std::string> messages = exchange(workplace_, own);
    for (std::size_t rank = 0; rank < messages.size(); ++rank) {
      MessageReader read(messages[rank]);
      bool interrupted = false;
      read(interrupted);
      if (interrupted) {
        next_ = tasks_.size();
        workers_.interrupt();
      }
      for (; !read.at_end(); ++idle_[rank], --under_way_) {
        Outcome& outcome = outcomes.emplace_back();
        read(outcome.task, outcome.seconds, outcome.line, outcome.error);
      }
    }
    return outcomes;
  }

  // All the recipes of one instance and seed run in the same process, so that a faster machine
  // favours none of them. They may have to queue there.
  void assign_tasks() {
    for (; next_ < tasks_.size(); ++next_) {
      const Task& task = tasks_[next_];
      const bool is_new_instance = next_ == 0 || task.instance != tasks_[next_ - 1].instance;
      if (is_new_instance || task.seed != tasks_[next_ - 1].seed) {
        const auto idlest = std::ranges::max_element(idle_);
        if (*idlest <= 0) return;
        taker_ = static_cast<int>(idlest - idle_.begin());
      }
      --idle_[taker_];
      ++under_way_;
      if (is_new_instance) move_to(task.instance);
      if (taker_ != rank_) continue;
      if (loaded_ == nullptr)
        loaded_ = std::make_shared<const LoadedInstance>(workplace_.catalogue, plan_, files_);
      workers_.give(task, loaded_);
    }
  }

  // Switches to the next instance. Tasks are ordered by instance, so the previous one is freed when
  // its last run ends.
  void move_to(std::size_t place) {
    loaded_.reset();
    const InstanceEntry& instance = plan_.manifest.instances[place];
    files_ = rank_ == 0 ? read_instance(instance) : std::vector<File>();
    if (workplace_.peers == nullptr) return;
    MessageWriter own;
    pack(own, files_);
    const std::vector<std::string> messages = exchange(workplace_, own);
    MessageReader read(messages[0]);
    if (rank_ != 0) files_ = unpack_files(read);
  }

  const Workplace& workplace_;
  const Plan& plan_;
  const std::vector<Task>& tasks_;
  // This process, and the one that got the last task.
  int rank_, taker_ = 0;
  // By rank: its threads, less the tasks that it has not finished.
  std::vector<int> idle_;
  std::size_t next_ = 0, under_way_ = 0;
  std::vector<File> files_;
  std::shared_ptr<const LoadedInstance> loaded_;
  WorkerPool workers_;
};

// The recipes take turns, so that an unfinished folder can already compare them.
std::vector<Task> missing_tasks(const Plan& plan, const Store& store) {
  std::vector<Task> tasks;
  for (std::size_t instance = 0; instance < plan.manifest.instances.size(); ++instance) {
    for (const std::uint64_t seed : plan.seeds) {
      for (std::size_t recipe = 0; recipe < plan.recipes.size(); ++recipe) {
        if (!store.has(plan.manifest.instances[instance].name, plan.recipes[recipe].name, seed))
          tasks.push_back({instance, recipe, seed});
      }
    }
  }
  return tasks;
}

}  // namespace

std::unique_ptr<Store> lead_runs(const Workplace& workplace, Plan plan,
                                 const std::filesystem::path& folder, const Observer& observer) {
  const Processes processes = gather_processes(workplace);
  plan.manifest.machines = processes.machines;
  auto store = std::make_unique<Store>(folder, plan.manifest);
  const std::vector<Task> tasks = missing_tasks(plan, *store);
  const std::vector<int> threads = share_cores(processes.allowances, plan.is_timed());
  if (workplace.peers != nullptr) {
    MessageWriter briefing;
    briefing(write_manifest(plan.manifest), plan.problem.value_or(""), plan.parameters, tasks,
             threads);
    for (const Recipe& recipe : plan.recipes) pack(briefing, recipe);
    exchange(workplace, briefing);
    require_same_plugins(workplace, plan);
  }

  const std::size_t total =
      plan.manifest.instances.size() * plan.recipes.size() * plan.seeds.size();
  Headway headway{total, total - tasks.size(), 0, std::reduce(threads.begin(), threads.end())};
  Forecast forecast(plan, tasks);
  const auto record = [&](const std::vector<Outcome>& outcomes) {
    for (const Outcome& outcome : outcomes) {
      forecast.note(outcome);
      if (!outcome.line.empty()) {
        store->append(outcome.line);
        ++headway.done;
      } else if (!outcome.error.empty()) {
        observer.on_failure(outcome.task, outcome.error);
        ++headway.failed;
      }
    }
    headway.seconds_left = forecast.seconds_left(headway.threads);
    observer.on_progress(headway);
  };
  record({});
  RunScheduler(workplace, plan, tasks, threads).run(record);
  return store;
}

void follow_runs(const Workplace& workplace) {
  gather_processes(workplace);
  Plan plan;
  std::string manifest, problem;
  std::vector<Task> tasks;
  std::vector<int> threads;
  const std::string briefing = exchange(workplace, MessageWriter())[0];
  MessageReader read(briefing);
  read(manifest, problem, plan.parameters, tasks, threads);
  plan.manifest = read_manifest(manifest);
  if (!problem.empty()) plan.problem = problem;
  while (plan.recipes.size() < plan.manifest.recipes.size())
    plan.recipes.push_back(unpack_recipe(read, workplace.catalogue.registry));
  require_same_plugins(workplace, plan);
  RunScheduler(workplace, plan, tasks, threads).run([](const std::vector<Outcome>&) {});
}

}  // namespace tabusa::experiment
