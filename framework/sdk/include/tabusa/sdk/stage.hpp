// A stage is a component class (component.hpp) with:
//
//   void ask(const StageState&, Batch&);  // adds jobs, or finishes
//
// and, if it needs them (abi/stage.h says when each is called):
//
//   void begin(const StageState&, std::uint64_t seed);
//   void tell(const StageState&, std::span<const JobResult>);
//   void adopt(const StageState&);
//   void report(Report&) const;
//
// sdk.hpp leaves this header out, since older plugins may have a `Job` or a `Batch` of their own.
#pragma once

#include <algorithm>
#include <tabusa/sdk/component.hpp>
#include <tabusa/sdk/stage_arguments.hpp>
#include <vector>

namespace tabusa::sdk {

// A solution of the host's with its score. It is valid during the call that shows it.
struct ScoredView {
  Solution solution;
  tabusa_score score{infinity, infinity};

  bool exists() const { return score.cost != infinity; }
};

// A copy of a solution with its score, to keep.
struct Scored {
  std::vector<std::int32_t> solution;
  tabusa_score score{infinity, infinity};

  Scored() = default;
  explicit Scored(const ScoredView& view) { *this = view; }
  Scored& operator=(const ScoredView& view) {
    solution.assign(view.solution.begin(), view.solution.end());
    score = view.score;
    return *this;
  }
  ScoredView view() const { return {solution, score}; }
  bool exists() const { return score.cost != infinity; }
  void checkpoint(StateArchive& state) { state(solution, score); }
};

// abi/stage.h describes the fields of these three.
struct StageState {
  ScoredView best;
  std::uint64_t jobs = 0, steps = 0, stalled = 0;
  double progress = 0;
  Cost tolerance = 0;

  bool is_better(tabusa_score one, tabusa_score other) const {
    return tabusa_is_better(one, other, tolerance) != 0;
  }
};

struct Job {
  Handle stage = 0;
  Solution start = {}, mate = {};
  Handle constructor = 0, crossover = 0, perturbation = 0;
  std::uint64_t stalled = 0;
  std::uint64_t steps = 0;
  double share = 0;
  std::int32_t copy = 0;
  bool resume = false;
  double temperature = 0;
};

struct JobResult {
  ScoredView best, current;
  std::uint64_t steps = 0;
  bool improved = false, finished = false;
  double scale = 0;
};

class Batch {
 public:
  Batch(const tabusa_batch* batch, std::size_t size) : batch_(batch), size_(size) {}

  // The job's solutions are copied. An empty one counts as none.
  void add(const Job& job) {
    const tabusa_job plain{sizeof(tabusa_job), job.stage,       data_of(job.start),
                           data_of(job.mate),  job.constructor, job.crossover,
                           job.perturbation,   job.stalled,     job.steps,
                           job.share,          job.copy,        job.resume ? 1 : 0,
                           job.temperature};
    batch_->add(batch_, &plain);
  }
  // The stage is done once the jobs of this batch are, if there are any.
  void finish() { batch_->finish(batch_); }

 private:
  const std::int32_t* data_of(Solution solution) const {
    if (solution.empty()) return nullptr;
    if (solution.size() != size_) {
      throw std::logic_error("it gave a job a solution of " + std::to_string(solution.size()) +
                             " values, not " + std::to_string(size_));
    }
    return solution.data();
  }

  const tabusa_batch* batch_;
  std::size_t size_;
};

class Report {
 public:
  explicit Report(const tabusa_report* report) : report_(report) {}

  void add(const char* name, std::span<const double> values) {
    report_->add(report_, name, values.data(), values.size());
  }
  void add(const char* name, double value) { add(name, {&value, 1}); }

 private:
  const tabusa_report* report_;
};

// A current solution, which moves to the results that an acceptance criterion accepts. The
// criterion's steps are the results offered, and its scale is the mean of their first differences
// in cost.
class Trajectory {
 public:
  // The parameter of this name takes a component of the kind TABUSA_KIND_ACCEPTANCE.
  Trajectory(const Setup& setup, const char* parameter)
      : functions_(static_cast<const tabusa_acceptance*>(setup.argument(parameter).functions)),
        criterion_(setup.argument(parameter).object) {
    if (functions_ == nullptr) throw BadInput(std::string(parameter) + " must name a criterion");
  }

  // Starts over, at the stage's start if it has one.
  void begin(const StageState& state, std::uint64_t seed) {
    current_ = state.best;
    seed_ = seed;
    has_begun_ = false;
  }

  const Scored& current() const { return current_; }
  void move_to(const ScoredView& next) {
    current_ = next;
    search_.current = current_.score.cost;
    search_.solution = current_.solution.data();
  }

  // Returns whether the result's best became the current solution, as the first always does. The
  // criterion decides only between equal violations; otherwise the lower one wins.
  bool offer(const StageState& state, const JobResult& result) {
    const tabusa_score found = result.best.score;
    if (!has_begun_) {
      start_from(state, result.best);
      return true;
    }
    const Cost before = current_.score.cost;
    learn_scale(std::abs(found.cost - before));
    search_.progress = state.progress;
    Cost highest = 0;
    Relayed::unless_ok(functions_->highest_acceptable(criterion_, &search_, 1, &highest));
    const bool accepted = found.violation == current_.score.violation
                              ? found.cost <= highest
                              : found.violation < current_.score.violation;
    if (accepted) move_to(result.best);
    ++search_.step;
    if (result.improved) {
      search_.best = found.cost;
      search_.best_step = search_.step;
    }
    if (functions_->struct_size > offsetof(tabusa_acceptance, record) &&
        functions_->record != nullptr) {
      Relayed::unless_ok(
          functions_->record(criterion_, &search_, before, accepted ? 0 : 1, accepted ? 1 : 0));
    }
    return accepted;
  }

  // The host restores the criterion's own state afterwards.
  void checkpoint(StateArchive& state) {
    state(current_, search_, seed_, differences_, sampled_, has_begun_);
    search_.solution = current_.solution.data();
    if (state.restores() && has_begun_)
      Relayed::unless_ok(functions_->begin(criterion_, &search_, seed_));
  }

 private:
  void start_from(const StageState& state, const ScoredView& first) {
    search_ = {};
    search_.struct_size = sizeof(search_);
    search_.best = search_.first = first.score.cost;
    search_.tolerance = state.tolerance;
    search_.scale = 1;
    sampled_ = 0;
    move_to(first);
    Relayed::unless_ok(functions_->begin(criterion_, &search_, seed_));
    has_begun_ = true;
  }

  // A difference far above the median comes from a cost that is meant to forbid something.
  void learn_scale(Cost difference) {
    if (sampled_ == differences_.size() || difference <= search_.tolerance) return;
    differences_[sampled_++] = difference;
    auto sorted = differences_;
    std::ranges::sort(std::span(sorted).first(sampled_));
    double count = 0;
    for (const Cost each : std::span(differences_).first(sampled_)) {
      if (each > 3000 * sorted[(sampled_ - 1) / 2]) continue;
      search_.scale = (search_.scale * count + each) / (count + 1);
      ++count;
    }
  }

  const tabusa_acceptance* functions_;
  void* criterion_;
  Scored current_;
  SearchState search_{};
  std::uint64_t seed_ = 0;
  std::array<Cost, 20> differences_{};
  std::size_t sampled_ = 0;
  bool has_begun_ = false;
};

namespace detail {

inline ScoredView view_of(const tabusa_scored& scored, std::size_t size) {
  return {{scored.solution, scored.solution != nullptr ? size : 0}, scored.score};
}

inline StageState view_of(const tabusa_stage_state& state, std::size_t size) {
  return {view_of(state.best, size),
          state.jobs,
          state.steps,
          state.stalled,
          state.progress,
          state.tolerance};
}

template <class T>
struct StageObject {
  explicit StageObject(const Setup& setup) : method(construct<T>(setup)) {}

  void tell(const StageState& state, std::span<const tabusa_job_result* const> given,
            std::size_t size) {
    results.clear();
    for (const tabusa_job_result* result : given) {
      results.push_back({view_of(result->best, size), view_of(result->current, size), result->steps,
                         result->improved != 0, result->finished != 0, result->scale});
    }
    method.tell(state, std::span<const JobResult>(results));
  }

  void checkpoint(StateArchive& state) { method.checkpoint(state); }

  T method;
  std::vector<JobResult> results;
};

template <class T>
inline constexpr tabusa_stage stage_table = [] {
  using Self = Box<StageObject<T>>;
  using State = const tabusa_stage_state*;
  tabusa_stage table{};
  table.struct_size = sizeof(table);
  table.create = Self::create;
  table.destroy = Self::destroy;
  table.begin = [](void* self, State state, std::uint64_t seed) {
    return Self::call(self, [&](auto& object, [[maybe_unused]] std::size_t size) {
      if constexpr (requires { &T::begin; }) object.method.begin(view_of(*state, size), seed);
    });
  };
  table.ask = [](void* self, State state, const tabusa_batch* given) {
    return Self::call(self, [&](auto& object, std::size_t size) {
      Batch batch(given, size);
      object.method.ask(view_of(*state, size), batch);
    });
  };
  if constexpr (requires { &T::tell; }) {
    table.tell = [](void* self, State state, const tabusa_job_result* const* results,
                    std::size_t count) {
      return Self::call(self, [&](auto& object, std::size_t size) {
        object.tell(view_of(*state, size), {results, count}, size);
      });
    };
  }
  if constexpr (requires { &T::adopt; }) {
    table.adopt = [](void* self, State state) {
      return Self::call(self, [&](auto& object, std::size_t size) {
        object.method.adopt(view_of(*state, size));
      });
    };
  }
  if constexpr (requires { &T::report; }) {
    table.report = [](void* self, const tabusa_report* given) {
      return Self::call(self, [&](auto& object, auto) {
        Report report(given);
        object.method.report(report);
      });
    };
  }
  return table;
}();

}  // namespace detail

template <class T>
inline constexpr const tabusa_component* stage =
    &detail::descriptor<T, TABUSA_KIND_STAGE, detail::stage_table<T>, detail::StageObject<T>>;

}  // namespace tabusa::sdk
