// A stage that a plugin defines. Nothing that the plugin asks for is run before it is checked.

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "host/error.hpp"
#include "host/wording.hpp"
#include "stages/definitions.hpp"
#include "stages/jobs/job_stage.hpp"

namespace tabusa {
namespace {

class PluginStage final : public JobStage {
 public:
  PluginStage(const Setting& setting, const Assembly& assembly)
      : JobStage(setting, assembly), method_(setting, surroundings()) {
    set_parts(method_.binding().handled());
  }

 private:
  static constexpr int most_empty_batches = 10'000;

  void start_over(const tabusa_stage_state& state) override {
    empty_batches_ = 0;
    call(&tabusa_stage::begin, &state, seed());
  }

  void ask(const tabusa_stage_state& state) override {
    const tabusa_batch answer{sizeof(tabusa_batch), this, receive_job, receive_finish};
    has_finished_ = false;
    known_best_ = state.best.solution;
    named_copies_.clear();
    call(&tabusa_stage::ask, &state, &answer);
    if (fault_) std::rethrow_exception(std::exchange(fault_, nullptr));
    std::ranges::sort(named_copies_);
    if (const auto twice = std::ranges::adjacent_find(named_copies_); twice != named_copies_.end())
      blame(fmt::format("asked for two jobs on copy {} in one batch", twice->second));
    empty_batches_ = batch().empty() && !has_finished_ ? empty_batches_ + 1 : 0;
    if (empty_batches_ > most_empty_batches) {
      blame(fmt::format("asked for nothing {} times in a row; it must add a job, or finish",
                        with_commas(most_empty_batches)));
    }
  }

  void tell(const tabusa_stage_state& state, std::span<const StageJob> jobs) override {
    if (!method_.has(&tabusa_stage::tell)) return;
    results_.resize(jobs.size());
    pointers_.resize(jobs.size());
    for (std::size_t index = 0; index < jobs.size(); ++index) {
      const StageJob& job = jobs[index];
      results_[index] = {sizeof(tabusa_job_result),
                         {job.found.solution.data(), job.found.score.for_abi()},
                         {job.current.solution.data(), job.current.score.for_abi()},
                         static_cast<std::uint64_t>(job.steps),
                         job.improved ? 1 : 0,
                         job.reason ? 1 : 0,
                         job.scale};
      pointers_[index] = &results_[index];
    }
    call(&tabusa_stage::tell, &state, pointers_.data(), pointers_.size());
  }

  void adopted(const tabusa_stage_state& state) override {
    if (method_.has(&tabusa_stage::adopt)) call(&tabusa_stage::adopt, &state);
  }

  bool transfer_method(Archive& archive) override {
    archive(method_);
    return method_.binding().component().descriptor.checkpoint != nullptr;
  }

  std::vector<Figure> figures() override {
    std::vector<Figure> found;
    if (has_failed_ || !method_.has(&tabusa_stage::report)) return found;
    const auto add = [](const tabusa_report* report, const char* name, const double* values,
                        std::size_t count) {
      if (name == nullptr || (values == nullptr && count > 0)) return;
      static_cast<std::vector<Figure>*>(report->host_data)
          ->push_back({name, std::vector(values, values + count)});
    };
    const tabusa_report report{sizeof(tabusa_report), &found, add};
    try {
      call(&tabusa_stage::report, &report);
    } catch (const std::exception& error) {
      journal().note_failure(member(), error.what());
    }
    return found;
  }

  template <class Function, class... Arguments>
  void call(Function function, Arguments... arguments) {
    has_failed_ = true;
    method_.call(function, arguments...);
    has_failed_ = false;
  }

  // An exception must not unwind through the plugin, so the first one is stored and thrown after
  // `ask` has returned.
  static void receive_job(const tabusa_batch* batch, const tabusa_job* job) {
    PluginStage& self = *static_cast<PluginStage*>(batch->host_data);
    if (self.fault_) return;
    try {
      if (job == nullptr) self.blame("added a null pointer as a job");
      const bool is_whole = job->struct_size >= sizeof(tabusa_job);
      self.add_job(self.checked(is_whole ? *job : read_versioned<tabusa_job>(job)));
    } catch (...) {
      self.fault_ = std::current_exception();
    }
  }

  static void receive_finish(const tabusa_batch* batch) {
    PluginStage& self = *static_cast<PluginStage*>(batch->host_data);
    self.has_finished_ = true;
    self.finish_after_batch();
  }

  tabusa_job checked(tabusa_job job) {
    if (job.struct_size <= offsetof(tabusa_job, stage)) blame("left a job's `struct_size` unset");
    if (batch().size() == TABUSA_MOST_JOBS)
      blame(fmt::format("asked for more than {} jobs at once", with_commas(TABUSA_MOST_JOBS)));
    check_handle(job.stage, Kind::stage);
    check_handle(job.constructor, Kind::constructor);
    check_handle(job.crossover, Kind::crossover);
    check_handle(job.perturbation, Kind::perturbation);
    // An empty solution needs no pointer.
    if (problem().size() == 0) job.crossover = 0;
    if (job.crossover != 0 && (job.start == nullptr || job.mate == nullptr || job.constructor != 0))
      blame("asked for a crossover, which takes a `start` and a `mate`, and no constructor");
    if (job.crossover == 0 && job.mate != nullptr && problem().size() > 0)
      blame("gave a job a `mate`, but no crossover");
    check_solution(job.start, "start");
    check_solution(job.mate, "mate");
    check_limits(job);
    check_copy(job);
    return job;
  }

  void check_handle(std::int32_t handle, Kind kind) const {
    if (handle == 0 ||
        (handle > 0 && handle <= std::ssize(parts()) && parts()[handle - 1].kind == kind))
      return;
    const bool exists = handle > 0 && handle <= std::ssize(parts());
    const std::string truth =
        exists ? fmt::format("its handle is that of the {} \"{}\"", noun(parts()[handle - 1].kind),
                             parts()[handle - 1].setting->key)
               : fmt::format("{} is not the handle of one child or operator", handle);
    blame(fmt::format("named {} that it lacks: {}",
                      kind == Kind::stage ? "a child" : with_article(noun(kind)), truth));
  }

  void check_solution(const std::int32_t* values, std::string_view field) {
    if (values == nullptr || values == known_best_) return;
    const std::span<const std::int32_t> given(values, problem().size());
    if (std::ranges::equal(given, last_valid_)) return;
    last_valid_.assign(given.begin(), given.end());
    if (problem().is_valid(last_valid_)) return;
    last_valid_.clear();
    blame(
        fmt::format("gave a job an invalid solution: the `{}` of job {} of its batch is no valid "
                    "solution in the encoding \"{}\"",
                    field, batch().size(), problem().view().encoding));
  }

  void check_limits(const tabusa_job& job) const {
    if (!(job.share >= 0 && job.share <= 1))
      blame(fmt::format("gave a job the share {}, which is not from 0 to 1", job.share));
    if (job.share > 0 && budget().whole_steps == unlimited && budget().deadline == never)
      blame("gave a job a share of its steps or time, and has neither; add one to its `stop`");
    if (job.temperature == 0) return;
    if (!(job.temperature > 0 && std::isfinite(job.temperature)))
      blame(fmt::format("gave a job the temperature {}", job.temperature));
    if (job.stage == 0 || (parts()[job.stage - 1].setting->traits & TABUSA_TRAIT_TEMPERATURE) == 0)
      blame(
          "set the temperature of a child that has none; only a search with a criterion such as "
          "metropolis has one");
  }

  void check_copy(const tabusa_job& job) {
    if (job.copy == 0 && job.resume == 0) return;
    if (job.copy == 0) blame("asked to resume a job that names no `copy`");
    if (job.stage == 0 || job.copy < 1 || job.copy > TABUSA_MOST_JOBS) {
      blame(fmt::format("asked for copy {}; that takes a child, and a number from 1 to {}",
                        job.copy, with_commas(TABUSA_MOST_JOBS)));
    }
    if (job.resume != 0 && !is_under_way(job.stage, job.copy))
      blame(fmt::format("asked to resume copy {}, which no job has started", job.copy));
    named_copies_.emplace_back(job.stage, job.copy);
  }

  [[noreturn]] void blame(std::string_view fault) const {
    method_.binding().blame(fmt::format("{} (at {})", fault, method_.binding().setting().where));
  }

  Object<tabusa_stage> method_;
  int empty_batches_ = 0;
  // After a failure the object may only be destroyed.
  bool has_failed_ = false;

  // The state of the current call of the plugin's `ask`.
  bool has_finished_ = false;
  std::exception_ptr fault_;
  const std::int32_t* known_best_ = nullptr;
  std::vector<std::pair<std::int32_t, std::int32_t>> named_copies_;

  // Many jobs in a row start from the same solution, which then needs checking once.
  Solution last_valid_;
  std::vector<tabusa_job_result> results_;
  std::vector<const tabusa_job_result*> pointers_;
};

}  // namespace

std::unique_ptr<Stage> build_plugin_stage(const Setting& setting, const Assembly& assembly) {
  return build_stage<PluginStage>(setting, assembly);
}

}  // namespace tabusa
