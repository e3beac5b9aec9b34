// Picks a stage by what the landscape looks like around the solution that a probe finds.

#include <cmath>
#include <numeric>

#include "host/log.hpp"
#include "stages/definitions.hpp"
#include "stages/jobs/job_stage.hpp"
#include "stages/search/walk.hpp"

namespace tabusa {
namespace {

// Statistics of the moves around a solution, and the size of the instance.
struct Landscape {
  double ruggedness = 0, relief = 0, size = 0;

  bool reaches(const Landscape& least) const {
    return ruggedness >= least.ruggedness && relief >= least.relief && size >= least.size;
  }
};

struct Case {
  std::string name;
  Landscape least;
  std::int32_t handle;
};

class Choose final : public JobStage {
 public:
  Choose(const Setting& setting, const Assembly& assembly)
      : JobStage(setting, assembly),
        walk_(setting["neighbourhood"], assembly.job, stop_signal(), false) {
    std::vector<Handled> children{{Kind::stage, &setting["probe"]}};
    for (const Setting& entry : setting["cases"].items) {
      children.push_back({Kind::stage, &entry["run"]});
      cases_.push_back(
          {entry["name"].is_set ? entry["name"].text : std::to_string(cases_.size()),
           {entry["min-ruggedness"].number, entry["min-relief"].number, entry["min-size"].number},
           static_cast<std::int32_t>(children.size())});
    }
    set_parts(std::move(children));
  }

 private:
  static constexpr std::uint64_t sampling_rounds = 8;
  static constexpr std::int32_t probe = 1;

  void start_over(const tabusa_stage_state& state) override {
    has_start_ = state.best.solution != nullptr;
    if (has_start_) start_ = *best().solution;
    next_ = probe;
  }

  void ask(const tabusa_stage_state& /*state*/) override {
    tabusa_job job{};
    job.stage = next_;
    job.start = has_start_ ? start_.data() : nullptr;
    add_job(job);
    if (next_ != probe) finish_after_batch();
  }

  void tell(const tabusa_stage_state& /*state*/, std::span<const StageJob> jobs) override {
    if (next_ != probe) return;
    const Landscape seen = measure_at(jobs[0].found);
    const auto chosen =
        std::ranges::find_if(cases_, [&](const Case& entry) { return seen.reaches(entry.least); });
    if (chosen == cases_.end()) return finish_after_batch();
    logging::debug("the ruggedness is {:.3f} and the relief {:.3f}, so the case {} runs",
                   seen.ruggedness, seen.relief, chosen->name);
    next_ = chosen->handle;
  }

  bool transfer_method(Archive& archive) override {
    archive(has_start_, start_, next_);
    return true;
  }

  Landscape measure_at(const Priced& found) {
    const auto size = static_cast<double>(problem().size());
    walk_.jump_to(found);
    sizes_.clear();
    for (std::uint64_t round = 0; round < sampling_rounds; ++round)
      std::ranges::copy(walk_.sample_sizes(seed_for(Stream::sample, round)),
                        std::back_inserter(sizes_));
    std::erase_if(sizes_, [&](Cost change) { return change <= problem().tolerance(); });
    if (sizes_.empty()) return {0, 0, size};
    const double mean =
        std::accumulate(sizes_.begin(), sizes_.end(), 0.0) / static_cast<double>(sizes_.size());
    const auto decile = sizes_.begin() + std::ssize(sizes_) / 10;
    std::ranges::nth_element(sizes_, decile);
    return {*decile / mean,
            found.score.cost != 0 ? mean * size / std::abs(found.score.cost) : infinity, size};
  }

  Walk walk_;
  std::vector<Case> cases_;
  bool has_start_ = false;
  Solution start_;
  // The handle of the child that runs next.
  std::int32_t next_ = probe;
  std::vector<Cost> sizes_;
};

}  // namespace

StageDefinition choose_stage() {
  const std::vector<Parameter> entry{
      {.name = "name", .type = Type::text, .help = "What --set and --verbose call it"},
      {.name = "min-ruggedness",
       .type = Type::real,
       .help = "The least ruggedness: among sampled changes in cost, the size that a tenth are "
               "below, over the mean size",
       .default_value = "0",
       .minimum = Bound{0}},
      {.name = "min-relief",
       .type = Type::real,
       .help = "The least relief: the mean size of those changes, over the cost for each position",
       .default_value = "0",
       .minimum = Bound{0}},
      {.name = "min-size",
       .type = Type::integer,
       .help = "The least size of the instance",
       .default_value = "0",
       .minimum = Bound{0}},
      {.name = "run", .type = Type::stage, .help = "The case's stage", .required = true}};
  return {{"choose",
           "Runs a probe, measures the moves around its best, and then runs the first case that "
           "applies from where the probe started",
           {{.name = "probe",
             .type = Type::stage,
             .help = "The stage that finds a typical solution, such as a descent",
             .required = true},
            {.name = "cases",
             .type = Type::group,
             .help = "The stages to choose from, each with its conditions",
             .required = true,
             .list = true,
             .fields = entry},
            {.name = "neighbourhood",
             .type = Type::component,
             .help = "The moves that are sampled; the problem's usual ones if unset",
             .list = true,
             .component_kind = Kind::neighbourhood}},
           [](const Setting&) { return TABUSA_TRAIT_FINISHES; }},
          build_stage<Choose>};
}

}  // namespace tabusa
