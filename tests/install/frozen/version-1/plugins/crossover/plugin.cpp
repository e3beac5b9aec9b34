#include <tabusa/sdk.hpp>

using namespace tabusa::sdk;

// Starts from the mother, and swaps some of the father's values into the places that he gives them.
class SwapTowardsFather {
 public:
  static constexpr auto name = "old-crossover";
  static constexpr auto summary = "Swaps values of the mother to where the father has them";
  static constexpr auto encodings = TABUSA_PERMUTATION;
  static constexpr std::array parameters{
      real("share", "The chance that a position follows the father")
          .at_least(0)
          .at_most(1)
          .defaults_to("0.4")};

  explicit SwapTowardsFather(const Setup& setup) : share_(setup.real("share")) {}

  void cross(Solution mother, Solution father, MutableSolution child, Turn& turn) const {
    std::ranges::copy(mother, child.begin());
    for (std::size_t position = 0; position < child.size(); ++position) {
      if (turn.random.unit() >= share_) continue;
      std::swap(child[position], *std::ranges::find(child, father[position]));
    }
  }

 private:
  double share_;
};

TABUSA_PLUGIN("old-crossover", crossover<SwapTowardsFather>)
