// Components that the tests of stages compare with, or need.

#include <tabusa/sdk.hpp>

namespace {

namespace sdk = tabusa::sdk;

class PlainQap {
 public:
  static constexpr auto name = "plain-qap";
  static constexpr auto summary = "The QAP by its definition, with no deltas";
  static constexpr auto encodings = TABUSA_PERMUTATION;

  explicit PlainQap(sdk::Files files) {
    sdk::Words words(files[0]);
    size_ = words.integer("the size", 1, 100);
    while (!words.at_end()) entries_.push_back(words.number("an entry"));
  }

  std::int32_t size() const { return size_; }

  sdk::Cost evaluate(sdk::Solution p) const {
    const std::size_t n = p.size();
    sdk::Cost cost = 0;
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < n; ++j)
        cost += entries_[i * n + j] * entries_[(n + p[i]) * n + p[j]];
    }
    return cost;
  }

 private:
  std::int32_t size_;
  std::vector<double> entries_;
};

class Everything {
 public:
  static constexpr auto name = "everything";
  static constexpr auto summary = "Forbids every move";

  void begin(const sdk::SearchState& /*search*/, std::uint64_t /*seed*/) {}
  bool forbids(const sdk::Candidate& /*candidate*/) const { return true; }
  void record(const sdk::SearchState& /*search*/, const sdk::Candidate* /*made*/) {}
};

class FailsLater {
 public:
  static constexpr auto name = "fails-later";
  static constexpr auto summary = "Accepts everything, and throws after 20 steps";

  sdk::Cost highest_acceptable(const sdk::SearchState& search) const {
    if (search.step >= 20) throw std::runtime_error("as promised");
    return sdk::infinity;
  }
};

}  // namespace

TABUSA_PLUGIN("plain", sdk::problem<PlainQap>, sdk::tabu<Everything>, sdk::acceptance<FailsLater>)
