// Stages, and a few other components, that the tests of jobs and methods need.

#include <tabusa/sdk.hpp>
#include <tabusa/sdk/stage.hpp>

#include "stages/tempering.hpp"

namespace {

namespace sdk = tabusa::sdk;

// Runs its child once, and then does something wrong.
class Misbehaves {
 public:
  static constexpr auto name = "misbehaves";
  static constexpr auto summary = "Breaks its contract after one job";
  static constexpr std::array parameters{
      sdk::child("run", "A child").required(),
      sdk::component("perturb", "An operator", TABUSA_KIND_PERTURBATION).defaults_to("restart"),
      sdk::text("fault", "What it does").defaults_to("nothing")};

  explicit Misbehaves(const sdk::Setup& setup)
      : run_(setup.handle("run")),
        perturb_(setup.handle("perturb")),
        text_(setup.handle("fault")),
        fault_(setup.text("fault")) {}

  void ask(const sdk::StageState& state, sdk::Batch& batch) const {
    if (state.jobs == 0) return batch.add({.stage = run_});
    const std::vector<std::int32_t> zeros(state.best.solution.size());
    if (fault_ == "child") batch.add({.stage = 99});
    if (fault_ == "kind") batch.add({.stage = perturb_});
    if (fault_ == "text") batch.add({.stage = text_});
    if (fault_ == "mate") batch.add({.mate = state.best.solution});
    if (fault_ == "invalid") batch.add({.start = zeros});
    if (fault_ == "short") batch.add({.start = std::span(zeros).first(1)});
    if (fault_ == "resume") batch.add({.stage = run_, .copy = 3, .resume = true});
    if (fault_ == "temperature") batch.add({.stage = run_, .temperature = 1});
    if (fault_ == "share") batch.add({.stage = run_, .share = 2});
    if (fault_ == "throw") throw std::runtime_error("out of ideas");
    for (int k = 0; fault_ == "twice" && k < 2; ++k) batch.add({.stage = run_, .copy = 1});
    for (int k = 0; fault_ == "flood" && k <= TABUSA_MOST_JOBS; ++k) batch.add({});
  }

 private:
  sdk::Handle run_, perturb_, text_;
  std::string fault_;
};

// Asks for the jobs that its recipe lists, and reports what it is told.
class Scripted {
 public:
  static constexpr auto name = "scripted";
  static constexpr auto summary = "Runs a list of jobs";
  static constexpr std::uint32_t traits = TABUSA_TRAIT_FINISHES;
  static constexpr auto job_keys =
      sdk::fields(sdk::count("steps", "A limit").defaults_to("0"), sdk::share("share", "A limit"),
                  sdk::integer("copy", "Its number"), sdk::boolean("resume", "Whether it goes on"),
                  sdk::boolean("alone", "Whether it has no child"),
                  sdk::boolean("with-next", "Whether the next job is of the same batch"));
  static constexpr std::array parameters{
      sdk::child("run", "The child of every job").defaults_to("{use: ts}"),
      sdk::group("jobs", "The jobs", job_keys).list().required()};

  explicit Scripted(const sdk::Setup& setup)
      : run_(setup.handle("run")), jobs_(sdk::Argument(setup, "jobs").items()) {}

  void begin(const sdk::StageState& /*state*/, std::uint64_t /*seed*/) {
    steps_.clear();
    costs_.clear();
  }

  void ask(const sdk::StageState& state, sdk::Batch& batch) const {
    for (const sdk::Argument& job : std::span(jobs_).subspan(state.jobs)) {
      batch.add({.stage = job["alone"].is_set() ? 0 : run_,
                 .steps = static_cast<std::uint64_t>(job["steps"].integer()),
                 .share = job["share"].real(),
                 .copy = static_cast<std::int32_t>(job["copy"].integer()),
                 .resume = job["resume"].is_set()});
      if (!job["with-next"].is_set()) return;
    }
    batch.finish();
  }

  void tell(const sdk::StageState& /*state*/, std::span<const sdk::JobResult> results) {
    for (const sdk::JobResult& result : results) {
      steps_.push_back(static_cast<double>(result.steps));
      costs_.push_back(result.current.score.cost);
    }
  }

  void report(sdk::Report& report) const {
    report.add("steps", steps_);
    report.add("costs", costs_);
  }

 private:
  sdk::Handle run_;
  std::vector<sdk::Argument> jobs_;
  std::vector<double> steps_, costs_;
};

// The bundled stage, which also counts how often each rung has had each permutation of four.
class WatchedTempering : public tabusa::methods::Tempering {
 public:
  static constexpr auto name = "watched-tempering";
  using Tempering::Tempering;

  void tell(const sdk::StageState& state, std::span<const sdk::JobResult> replicas) {
    visits_.resize(256 * replicas.size());
    for (std::size_t rung = 0; rung < replicas.size(); ++rung) {
      std::size_t code = rung;
      for (const std::int32_t value : replicas[rung].current.solution) code = 4 * code + value;
      ++visits_.at(code);
    }
    Tempering::tell(state, replicas);
  }

  void report(sdk::Report& report) const {
    Tempering::report(report);
    report.add("visits", visits_);
  }

 private:
  std::vector<double> visits_;
};

class Idle {
 public:
  static constexpr auto name = "idle";
  static constexpr auto summary = "Changes nothing";

  void perturb(sdk::MutableSolution /*solution*/, sdk::Turn& /*turn*/) const {}
};

// Fails at the end of its count, with how many of the moves belonged to the first neighbourhood.
class CountsParts {
 public:
  static constexpr auto name = "counts-parts";
  static constexpr auto summary = "Counts 32,000 moves";

  void begin(const sdk::SearchState& /*search*/, std::uint64_t /*seed*/) {}
  bool forbids(const sdk::Candidate& /*candidate*/) const { return false; }
  void record(const sdk::SearchState& /*search*/, const sdk::Candidate* made) {
    if (made == nullptr) return;
    first_ += made->part == 0 ? 1 : 0;
    if (++all_ == 32'000) throw std::runtime_error("counted " + std::to_string(first_));
  }

 private:
  int first_ = 0, all_ = 0;
};

// Makes each attribute worth a fixed amount, so that a descent's end is known.
class PricesAttributes {
 public:
  static constexpr auto name = "prices-attributes";
  static constexpr auto summary = "Charges a fortune for a value that is not at its own position";
  static constexpr std::uint32_t traits = TABUSA_TRAIT_PENALISES;

  explicit PricesAttributes(const sdk::Setup& setup) : size_(setup.size()) {}

  void begin(const sdk::SearchState& /*search*/, std::uint64_t /*seed*/) {}
  bool forbids(const sdk::Candidate& /*candidate*/) const { return false; }
  sdk::Cost penalty(const sdk::Candidate& candidate) const {
    const auto price = [&](std::uint32_t attribute) {
      return attribute / size_ == attribute % size_ ? 0 : 1e9;
    };
    sdk::Cost change = 0;
    for (const std::uint32_t attribute : sdk::made(candidate)) change += price(attribute);
    for (const std::uint32_t attribute : sdk::broken(candidate)) change -= price(attribute);
    return change;
  }
  void record(const sdk::SearchState& /*search*/, const sdk::Candidate* /*made*/) {}

 private:
  std::uint32_t size_;
};

// Each position and the one two further on pay a fixed random price for their pair of values. The
// file holds the size. With three values, at most a third of the positions may have the value 0.
template <int Values>
class Ring {
 public:
  static constexpr auto name = Values == 2 ? "bit-ring" : "integer-ring";
  static constexpr auto summary = "Prices pairs of values";
  static constexpr auto encodings = Values == 2 ? TABUSA_BINARY : TABUSA_INTEGER;

  explicit Ring(sdk::Files files) : size_(sdk::Words(files[0]).integer("the size", 0, 100)) {}

  std::int32_t size() const { return size_; }

  sdk::Cost evaluate(sdk::Solution values) const {
    sdk::Cost cost = 0;
    for (std::int32_t i = 0; i < size_; ++i) {
      const std::uint64_t pair = Values * values[i] + values[(i + 2) % size_];
      cost += static_cast<double>(tabusa_random_at(i, pair) % 100) + (values[i] > 0 ? 30 : 0);
    }
    return cost;
  }

 private:
  std::int32_t size_;
};

class IntegerRing : public Ring<3> {
 public:
  using Ring::Ring;

  std::int32_t value_count_at(std::int32_t /*position*/) const { return 3; }
  void violations(sdk::Solution values, sdk::ViolationSum& sum) const {
    const auto excess = std::ranges::count(values, 0) - size() / 3;
    sum.add(std::max(static_cast<double>(excess), 0.0));
  }
};

}  // namespace

TABUSA_PLUGIN("directors", sdk::stage<Misbehaves>, sdk::stage<Scripted>,
              sdk::stage<WatchedTempering>, sdk::perturbation<Idle>, sdk::tabu<CountsParts>,
              sdk::tabu<PricesAttributes>, sdk::problem<Ring<2>>, sdk::problem<IntegerRing>)
