// Components that go wrong on purpose, or that need a file.

#include <algorithm>
#include <chrono>
#include <tabusa/sdk.hpp>
#include <tabusa/sdk/stage.hpp>
#include <thread>

namespace {

namespace sdk = tabusa::sdk;

struct GivesUp {
  static constexpr auto name = "gives-up";
  static constexpr auto summary = "Fails after a hundred steps";

  sdk::Cost highest_acceptable(const sdk::SearchState& search) const {
    if (search.step > 100) throw std::runtime_error("out of patience");
    return search.current;
  }
};

struct Hangs {
  static constexpr auto name = "hangs";
  static constexpr auto summary = "Says so, and never returns";

  explicit Hangs(const sdk::Setup& given) : setup(given) {}

  sdk::Cost highest_acceptable(const sdk::SearchState& search) const {
    setup.warn("hanging");
    std::this_thread::sleep_for(std::chrono::hours(1));
    return search.current;
  }

  sdk::Setup setup;
};

struct SlackFromFile {
  static constexpr auto name = "slack-from-file";
  static constexpr auto summary = "Accepts a rise in cost of up to the number in a file";
  static constexpr std::array parameters{sdk::file("slack", "The file")};

  explicit SlackFromFile(const sdk::Setup& setup)
      : slack(std::stod(std::string(setup.file("slack").text))) {}

  sdk::Cost highest_acceptable(const sdk::SearchState& search) const {
    return search.current + slack;
  }

  double slack;
};

struct Forgetful {
  static constexpr auto name = "forgetful";
  static constexpr auto summary =
      "Names no state, and fails if it is told of jobs that it never asked for";
  static constexpr std::array parameters{sdk::child("run", "The child").required()};

  explicit Forgetful(const sdk::Setup& setup) : run(setup.handle("run")) {}

  void begin(const sdk::StageState& /*state*/, std::uint64_t /*seed*/) { asked = 0; }
  void ask(const sdk::StageState& /*state*/, sdk::Batch& batch) {
    batch.add({.stage = run, .steps = 5000});
    ++asked;
  }
  void tell(const sdk::StageState& state, std::span<const sdk::JobResult> /*results*/) const {
    if (state.jobs != asked) throw std::runtime_error("these are not my jobs");
  }

  sdk::Handle run;
  std::uint64_t asked = 0;
};

// The cost is the sum of position times value. Its file holds the size.
class Sorting {
 public:
  static constexpr auto name = "sorting";
  static constexpr auto summary = "A problem whose deltas are off by a chosen amount";
  static constexpr auto encodings = TABUSA_PERMUTATION;
  static constexpr std::array parameters{
      sdk::integer("error", "What each delta is off by").defaults_to("0")};

  struct SwapDeltas {
    static constexpr auto move_kind = TABUSA_MOVE_SWAP;

    explicit SwapDeltas(const Sorting& problem) : error(problem.error_) {}

    sdk::Cost delta(sdk::Solution solution, const sdk::Move& move) const {
      return (move.a - move.b) * (solution[move.b] - solution[move.a]) + error;
    }

    double error;
  };
  using Deltas = std::tuple<SwapDeltas>;

  Sorting(sdk::Files files, const sdk::Setup& setup)
      : size_(std::stoi(std::string(files.front().text))), error_(setup.real("error")) {}

  std::int32_t size() const { return size_; }

  sdk::Cost evaluate(sdk::Solution solution) const {
    sdk::Cost cost = 0;
    for (std::int32_t i = 0; i < size_; ++i) cost += i * solution[i];
    return cost;
  }

 private:
  std::int32_t size_;
  double error_;
};

// Only the identity is feasible, and every other permutation of the twelve is cheaper.
struct Strict {
  static constexpr auto name = "strict";
  static constexpr auto summary = "Forbids every solution but the dearest";
  static constexpr auto encodings = TABUSA_PERMUTATION;

  explicit Strict(sdk::Files /*files*/) {}

  std::int32_t size() const { return 12; }
  sdk::Cost evaluate(sdk::Solution solution) const {
    return std::ranges::is_sorted(solution) ? 100 : 1;
  }
  void violations(sdk::Solution solution, sdk::ViolationSum& sum) const {
    for (std::int32_t i = 0; i < size(); ++i) sum.add(solution[i] != i ? 1 : 0);
  }
};

}  // namespace

TABUSA_PLUGIN("troublesome", sdk::stage<Forgetful>, sdk::acceptance<GivesUp>,
              sdk::acceptance<Hangs>, sdk::acceptance<SlackFromFile>, sdk::problem<Sorting>,
              sdk::problem<Strict>)
