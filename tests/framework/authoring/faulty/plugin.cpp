// A sound component of each kind, which breaks its contract in the one way that $FAULT names.
// The library holds only the component that $FAULTY_KIND names.
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <tabusa/sdk.hpp>
#include <tabusa/sdk/stage.hpp>
#include <thread>
#include <vector>

using namespace tabusa::sdk;

namespace {

bool is_set_to(const char* variable, std::string_view value) {
  const char* found = std::getenv(variable);
  return found != nullptr && found == value;
}

bool has_fault(std::string_view name) { return is_set_to("FAULT", name); }

struct Criterion {
  static constexpr auto name = "criterion";
  static constexpr auto summary = "Accepts a little worse, at random";
  static constexpr std::array parameters{
      choice("mode", "Makes no difference", "usual rare").defaults_to("usual"),
      real("slack", "How much worse").defaults_to("5")};

  static std::uint32_t review(const Setup& /*setup*/) {
    if (has_fault("claims-steady")) return TABUSA_TRAIT_STEADY;
    if (has_fault("claims-improving")) return TABUSA_TRAIT_IMPROVING;
    return has_fault("unknown-trait") ? 64 : 0;
  }

  explicit Criterion(const Setup& setup) : slack(setup.real("slack")) {
    if (slack > 100) throw BadInput("the slack is too wide");
    if (has_fault("crash-in-rare-mode") && setup.text("mode") == "rare") std::raise(SIGSEGV);
    if (has_fault("crash-when-tiny") && setup.size() == 1) std::abort();
    if (has_fault("chatter")) std::puts("chatter");
  }

  void begin(const SearchState& /*search*/, std::uint64_t new_seed) {
    static std::atomic<std::uint64_t> begun = 0;
    seed = has_fault("ignores-seed") ? ++begun : new_seed;
    shared_seed = thread_seed = new_seed;
  }

  void highest_acceptable(const SearchState& search, std::span<Cost> highest) const {
    if (has_fault("crash")) std::raise(SIGSEGV);
    if (has_fault("exit")) _exit(0);
    if (has_fault("throw")) throw std::runtime_error("out of ideas");
    while (has_fault("hang")) pause();
    const std::uint64_t stream = has_fault("static")         ? shared_seed.load()
                                 : has_fault("thread-local") ? thread_seed
                                                             : seed;
    const std::uint64_t stride = has_fault("batches") ? 2 : 1;
    const Cost base = has_fault("nan") ? std::nan("") : has_fault("unpaced") ? search.progress : 0;
    for (std::size_t k = 0; k < highest.size(); ++k) {
      highest[k] = search.current + base +
                   slack * tabusa_random_unit(tabusa_random_at(stream, search.step + k * stride));
    }
  }

  double slack;
  std::uint64_t seed = 0;
  static inline std::atomic<std::uint64_t> shared_seed = 0;
  static inline thread_local std::uint64_t thread_seed = 0;
};

struct Memory {
  static constexpr auto name = "memory";
  static constexpr auto summary = "Forbids what it has ever broken";

  Memory(const Setup& /*setup*/, const SearchSpace& given)
      : space(given), banned(given.attribute_count) {}

  void begin(const SearchState& /*search*/, std::uint64_t seed) {
    if (!has_fault("never-forgets")) banned.assign(banned.size(), 0);
    random = Random(seed);
  }
  bool forbids(const Candidate& candidate) const {
    if (has_fault("judging-changes")) return ++judged % 5 == 0;
    if (has_fault("unclaimed-hash")) return candidate.hash % 2 == 1;
    return banned[candidate.made[0]] != 0;
  }
  void record(const SearchState& /*search*/, const Candidate* move) {
    if (move != nullptr) banned[move->broken[0]] = 1;
  }
  Demand demand(const SearchState& /*search*/) const {
    return demand_attribute(space.attribute_count - (has_fault("demands-too-much") ? 0 : 1));
  }
  std::uint64_t draw() {
    return random.below(space.move_count + (has_fault("draws-too-high") ? 1 : 0));
  }
  tabusa_bans ban_table() const {
    return {has_fault("bans-too-much") ? always.data() : nullptr, 0};
  }
  void checkpoint(StateArchive& state) {
    state(random);
    if (!has_fault("saves-too-little") && !(has_fault("restores-less") && state.restores()))
      state(banned);
  }

  SearchSpace space;
  std::vector<char> banned;
  std::vector<std::uint32_t> always = std::vector<std::uint32_t>(banned.size(), 1);
  Random random;
  mutable int judged = 0;
};

struct Flips {
  static constexpr auto name = "flips";
  static constexpr auto summary = "Flips a bit";
  static constexpr auto encodings = TABUSA_BINARY;

  explicit Flips(const Setup& setup) : size(setup.size()) {}

  Shape shape() const {
    return {TABUSA_MOVE_FLIP, has_fault("too-few") ? size / 2 : size, TABUSA_ASSIGNMENTS, 2 * size,
            has_fault("follows-secretly") ? 0U : TABUSA_ALL_MOVES | TABUSA_ALL_CHANGES_LISTED};
  }
  Move move_at(Solution bits, std::uint64_t number) const {
    if (has_fault("out-of-order")) number = size - 1 - number;
    if (has_fault("follows-secretly")) number = (number + bits[0]) % size;
    return make_move(static_cast<std::int32_t>(number), has_fault("unused-number") ? 1 : 0);
  }
  void apply(MutableSolution bits, const Move& move) const {
    if (!has_fault("does-nothing")) bits[move.a] ^= has_fault("invalid") ? 2 : 1;
  }
  void attributes(Solution bits, const Move& move, Attributes& attributes) const {
    attributes.makes(2 * move.a + (has_fault("wrong-attribute") ? bits[move.a] : 1 - bits[move.a]));
    if (!has_fault("unlisted-change")) attributes.breaks(2 * move.a + bits[move.a]);
  }
  std::optional<Move> move_making(Solution bits, std::uint32_t attribute) const {
    const bool is_there = bits[attribute / 2] == static_cast<std::int32_t>(attribute % 2);
    if (is_there && !has_fault("wrong-move-making")) return std::nullopt;
    return make_move(static_cast<std::int32_t>(attribute / 2));
  }

  std::uint32_t size;
};

struct Kick {
  static constexpr auto name = "kick";
  static constexpr auto summary = "Shuffles";
  static constexpr auto encodings = TABUSA_PERMUTATION;

  explicit Kick(const Setup& given) : setup(given) {}

  void perturb(MutableSolution solution, Turn& turn) {
    if (has_fault("gives-up")) setup.stop_if_asked();
    if (has_fault("shared-scratch")) {
      static std::atomic<std::uint64_t> scratch = 0;
      scratch = turn.random.bits();
      std::this_thread::sleep_for(std::chrono::microseconds(20));
      turn.random = Random(scratch);
    }
    (has_fault("own-stream") ? own : turn.random).shuffle(solution);
    if (has_fault("invalid") && !solution.empty()) solution[0] = 0;
  }

  Setup setup;
  Random own;
};

struct FlipDeltas {
  static constexpr auto move_kind = TABUSA_MOVE_FLIP;

  void reset(Solution given, bool afresh) {
    if (afresh || !has_fault("lazy-reset")) bits.assign(given.begin(), given.end());
  }
  void moved(Solution /*given*/, const Move& move) {
    if (!has_fault("stale")) bits[move.a] ^= 1;
  }
  Cost delta(Solution /*given*/, const Move& move) const {
    if (has_fault("leaves-out") && move.a == 1) return infinity;
    const std::int32_t weight = move.a / 2 + 1;
    return (1 - 2 * bits[move.a]) * weight + (has_fault("wrong-delta") && move.a == 7 ? 1 : 0);
  }
  void deltas(Solution given, std::span<const Move> moves, std::span<Cost> out) const {
    for (std::size_t i = 0; i < moves.size(); ++i) {
      out[i] = delta(given, moves[i]) + (has_fault("rounds-by-batch") && i > 0 ? 1e-12 : 0);
    }
  }
  Accepted first_acceptable(Solution given, const Proposals& proposals) const {
    const Cost bias = has_fault("strict-acceptance") ? 1e-9 : 0;
    return proposals.first_acceptable([&](const Move& move) { return delta(given, move) + bias; });
  }
  void shortlist(Solution given, Shortlist& list) const {
    for (std::int32_t a = has_fault("short-shortlist") ? 1 : 0; a < std::ssize(given); ++a) {
      list.offer(make_move(a), delta(given, make_move(a)));
    }
  }

  std::vector<std::int32_t> bits;
};

// A file is "ones SIZE".
struct Ones {
  static constexpr auto name = "ones";
  static constexpr auto summary = "A weighted count of the bits that are set";
  static constexpr auto encodings = TABUSA_BINARY;
  using Deltas = std::tuple<FlipDeltas>;

  static std::int32_t recognise(Files files) {
    return files[0].text.starts_with("ones ") ? TABUSA_MINE : 0;
  }

  explicit Ones(Files files) {
    if (has_fault("throws-on-damage") && files[0].text.empty()) throw std::out_of_range("no text");
    Words words(files[0]);
    words.word();
    count = words.integer("the size", 1, 100);
  }

  std::int32_t size() const { return count; }
  Cost evaluate(Solution bits) const {
    static std::atomic<int> calls = 0;
    std::int32_t cost = has_fault("moody") ? ++calls : 0;
    for (std::int32_t i = 0; i < count; ++i) cost += bits[i] * (i / 2 + 1);
    return cost;
  }
  std::int32_t distance(Solution one, Solution other) const {
    return std::ranges::equal(one, other) && !has_fault("far-from-itself") ? 0 : 1;
  }
  std::string write_solution(Solution bits, Cost /*cost*/, std::string_view /*name*/) const {
    std::string text;
    for (const std::int32_t bit : bits)
      text += (bit != 0) != has_fault("writes-inverse") ? "1 " : "0 ";
    return text;
  }
  Stated read_solution(const File& file, MutableSolution bits) const {
    Words words(file);
    for (std::int32_t& bit : bits) bit = words.integer("a bit", 0, 1);
    return {};
  }

  std::int32_t count;
};

struct Restarts {
  static constexpr auto name = "restarts";
  static constexpr auto summary = "Runs its child from some new solutions";
  static constexpr std::uint32_t traits = TABUSA_TRAIT_FINISHES;
  static constexpr std::array parameters{child("run", "The child").defaults_to("{use: sa}")};

  explicit Restarts(const Setup& setup) : run(setup.handle("run")) {}

  void begin(const StageState& /*state*/, std::uint64_t /*seed*/) {
    if (!has_fault("never-forgets")) asked = 0;
  }

  void ask(const StageState& /*state*/, Batch& batch) {
    if (has_fault("idle")) return;
    batch.add({.stage = has_fault("wrong-child") ? 7 : run, .steps = 20});
    if (++asked >= 20 && !has_fault("endless")) batch.finish();
  }

  void adopt(const StageState& /*state*/) {
    if (has_fault("cannot-adopt")) throw std::runtime_error("not mine");
  }

  void checkpoint(StateArchive& state) {
    if (!has_fault("saves-too-little")) state(asked);
  }

  Handle run;
  int asked = 0;
};

}  // namespace

const tabusa_library* tabusa_plugin() {
  if (has_fault("crash-on-load")) std::abort();
  static const tabusa_component* const chosen =
      is_set_to("FAULTY_KIND", "problem")         ? problem<Ones>
      : is_set_to("FAULTY_KIND", "neighbourhood") ? neighbourhood<Flips>
      : is_set_to("FAULTY_KIND", "stage")         ? stage<Restarts>
      : is_set_to("FAULTY_KIND", "tabu")          ? tabu<Memory>
      : is_set_to("FAULTY_KIND", "perturbation")  ? perturbation<Kick>
                                                  : acceptance<Criterion>;
  static const tabusa_library library{has_fault("newer-abi") ? 99U : TABUSA_ABI_VERSION,
                                      sizeof(library), "faulty", &chosen, 1};
  return &library;
}
