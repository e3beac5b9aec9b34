#pragma once

#include <tabusa/sdk/stage.hpp>

namespace tabusa::methods {

class Vnd {
 public:
  static constexpr auto name = "vnd";
  static constexpr auto summary =
      "Variable neighbourhood descent: runs stages in turn, going back to the first after each "
      "improvement, until none improves (Mladenović and Hansen 1997)";
  static constexpr std::uint32_t traits = TABUSA_TRAIT_FINISHES;
  static constexpr std::array parameters{
      sdk::child("stages", "The stages, usually descents with the cheapest first")
          .list()
          .required()};

  explicit Vnd(const sdk::Setup& setup) : stages_(sdk::Argument(setup, "stages").handles()) {}

  void begin(const sdk::StageState& /*state*/, std::uint64_t /*seed*/) { next_ = 0; }

  void ask(const sdk::StageState& state, sdk::Batch& batch) const {
    if (next_ == stages_.size()) return batch.finish();
    batch.add({.stage = stages_[next_], .start = state.best.solution});
  }

  void tell(const sdk::StageState& /*state*/, std::span<const sdk::JobResult> results) {
    next_ = results[0].improved ? 0 : next_ + 1;
  }

  void adopt(const sdk::StageState& /*state*/) { next_ = 0; }

  void checkpoint(sdk::StateArchive& state) { state(next_); }

 private:
  std::vector<sdk::Handle> stages_;
  std::size_t next_ = 0;
};

}  // namespace tabusa::methods
