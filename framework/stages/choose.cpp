// Picks a stage by what the landscape looks like around the solution that a probe finds.

#include <spdlog/spdlog.h>

#include <cmath>
#include <numeric>

#include "stages/definitions.hpp"
#include "stages/relay.hpp"
#include "stages/search/walk.hpp"

namespace tabusa {
namespace {

struct Case {
  std::string name;
  double least_ruggedness, least_size;
  std::unique_ptr<Stage> stage;
};

class Choose final : public Relay {
 public:
  Choose(const Setting& setting, const Assembly& assembly)
      : Relay(setting, assembly),
        probe_(assembly.inside().build(setting["probe"])),
        walk_(setting["neighbourhood"], assembly.job, stop_signal(), false) {
    for (const Setting& entry : setting["cases"].items) {
      cases_.push_back({entry["name"].is_set ? entry["name"].text : std::to_string(cases_.size()),
                        entry["min-ruggedness"].number, entry["min-size"].number,
                        assembly.inside().build(entry["run"])});
    }
  }

 private:
  void first_turn(const Priced* start) override {
    has_start_ = start != nullptr;
    if (has_start_) start_ = *start;
    run(*probe_, start);
  }

  void next_turn(const Priced& found, bool /*improved*/, StopReason why) override {
    if (turns() > 1) return finish(why);
    const double ruggedness = ruggedness_at(found);
    const auto chosen = std::ranges::find_if(cases_, [&](const Case& entry) {
      return ruggedness >= entry.least_ruggedness && problem().size() >= entry.least_size;
    });
    if (chosen == cases_.end()) return finish(why);
    spdlog::debug("the ruggedness is {:.3f}, so the case {} runs", ruggedness, chosen->name);
    run(*chosen->stage, has_start_ ? &start_ : nullptr);
  }

  double ruggedness_at(const Priced& found) {
    walk_.jump_to(found);
    const std::span<const Cost> sampled = walk_.sample_sizes(seed_for(Stream::sample));
    sizes_.assign(sampled.begin(), sampled.end());
    std::erase_if(sizes_, [&](Cost size) { return size <= problem().tolerance(); });
    if (sizes_.empty()) return 0;
    std::ranges::sort(sizes_);
    const double mean = std::accumulate(sizes_.begin(), sizes_.end(), 0.0) / static_cast<double>(sizes_.size());
    return sizes_[sizes_.size() / 10] / mean;
  }

  std::unique_ptr<Stage> probe_;
  Walk walk_;
  std::vector<Case> cases_;
  bool has_start_ = false;
  Priced start_;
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
           [](const Setting&) { return true; }},
          build_stage<Choose>};
}

}  // namespace tabusa
