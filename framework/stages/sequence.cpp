#include "stages/definitions.hpp"
#include "stages/relay.hpp"

namespace tabusa {
namespace {

class Sequence final : public Relay {
 public:
  Sequence(const Setting& setting, const Assembly& assembly) : Relay(setting, assembly) {
    for (const Setting& stage : setting["stages"].items)
      stages_.push_back(assembly.inside().build(stage));
  }

 private:
  void first_turn(const Priced* start) override { run(*stages_.front(), start); }

  void next_turn(const Priced& found, bool /*improved*/, StopReason why) override {
    if (turns() == stages_.size()) return finish(why);
    run(*stages_[turns()], &found);
  }

  std::vector<std::unique_ptr<Stage>> stages_;
};

}  // namespace

StageDefinition sequence_stage() {
  return {{"sequence",
           "Runs stages one after the other, each from the best of the one before",
           {{.name = "stages",
             .type = Type::stage,
             .help = "The stages, in order",
             .required = true,
             .list = true}},
           [](const Setting&) { return true; }},
          build_stage<Sequence>};
}

}  // namespace tabusa
