#include <tabusa/sdk.hpp>
#include <vector>

using namespace tabusa::sdk;

// Forbids a move that brings back anything that a recent move took away.
class RandomTenure {
 public:
  static constexpr auto name = "@NAME@";
  static constexpr auto summary = "Forbids undoing any part of a move for a random time";
  static constexpr std::array parameters{
      count("tenure", "The most moves for which an attribute stays forbidden")
          .at_least(1)
          .defaults_to("1n")};

  RandomTenure(const Setup& setup, const SearchSpace& space)
      : tenure_(setup.integer("tenure")), free_from_(space.attribute_count) {}

  // Moving the clock past every ban is cheaper than clearing the table.
  void begin(const SearchState& /*search*/, std::uint64_t seed) {
    now_ += tenure_;
    random_ = Random(seed);
  }

  bool forbids(const Candidate& candidate) const {
    return std::ranges::any_of(
        made(candidate), [&](std::uint32_t attribute) { return free_from_[attribute] > now_; });
  }

  void record(const SearchState& /*search*/, const Candidate* move) {
    ++now_;
    if (move == nullptr) return;
    for (const std::uint32_t attribute : broken(*move)) {
      free_from_[attribute] = now_ + 1 + random_.below(tenure_);
    }
  }

  // Names the members that change, so that a run can go on from a checkpoint.
  void checkpoint(StateArchive& state) { state(now_, free_from_, random_); }

 private:
  std::uint64_t tenure_;
  std::uint64_t now_ = 0;
  std::vector<std::uint64_t> free_from_;
  Random random_;
};

TABUSA_PLUGIN("@NAME@", tabu<RandomTenure>)
