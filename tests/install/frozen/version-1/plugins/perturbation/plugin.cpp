#include <tabusa/sdk.hpp>

using namespace tabusa::sdk;

// Turns a random stretch of the solution round by one place. The longer nothing improves, the
// longer the stretch.
class GrowingShift {
 public:
  static constexpr auto name = "old-perturbation";
  static constexpr auto summary = "Shifts a random stretch, a longer one while nothing improves";
  static constexpr auto encodings = TABUSA_PERMUTATION;
  static constexpr std::array parameters{
      count("length", "The length of the shortest stretch").at_least(2).defaults_to("4")};

  explicit GrowingShift(const Setup& setup) : shortest_(setup.integer("length")) {}

  void perturb(MutableSolution solution, Turn& turn) const {
    const auto length =
        std::min<std::size_t>(shortest_ + turn.stalled % shortest_, solution.size());
    if (length < 2) return;
    const auto stretch = solution.subspan(turn.random.below(solution.size() - length + 1), length);
    std::rotate(stretch.begin(), stretch.begin() + 1, stretch.end());
  }

 private:
  std::uint64_t shortest_;
};

TABUSA_PLUGIN("old-perturbation", perturbation<GrowingShift>)
