#include <numeric>
#include <tabusa/sdk.hpp>

using namespace tabusa::sdk;

// Goes through the positions, and gives each the cheapest of a few values that are still free.
class SampledGreedy {
 public:
  static constexpr auto name = "old-constructor";
  static constexpr auto summary = "Fills each position with the best of a few random values";
  static constexpr auto encodings = TABUSA_PERMUTATION;
  static constexpr std::array parameters{
      count("tries", "How many values to try at each position").defaults_to("3")};

  explicit SampledGreedy(const Setup& setup) : setup_(setup), tries_(setup.integer("tries")) {}

  void construct(MutableSolution solution, Turn& turn) const {
    std::iota(solution.begin(), solution.end(), 0);
    turn.random.shuffle(solution);
    Cost best = setup_.evaluate(solution);
    for (std::size_t position = 0; position + 1 < solution.size(); ++position) {
      for (std::int64_t tried = 0; tried < tries_; ++tried) {
        if (setup_.should_stop()) return;
        const std::size_t other = position + 1 + turn.random.below(solution.size() - position - 1);
        std::swap(solution[position], solution[other]);
        const Cost cost = setup_.evaluate(solution);
        if (cost < best) {
          best = cost;
        } else {
          std::swap(solution[position], solution[other]);
        }
      }
    }
  }

 private:
  Setup setup_;
  std::int64_t tries_;
};

TABUSA_PLUGIN("old-constructor", constructor<SampledGreedy>)
