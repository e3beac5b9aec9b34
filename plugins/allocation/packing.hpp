// The constructor and the perturbation that use belief propagation.
#pragma once

#include <tabusa/sdk/operators.hpp>

#include "allocation/allocation.hpp"
#include "allocation/beliefs.hpp"

namespace tabusa::allocation {

// Fills gaps by belief propagation. That knows nothing of flows, so with flows it is greedy.
class Packer {
 public:
  static constexpr auto problem = "allocation";
  static constexpr auto encodings = TABUSA_INTEGER;

 protected:
  static constexpr auto temperature_parameter =
      sdk::real("temperature",
                "How readily items take a dearer bin, in typical differences between their best "
                "bins; each turn draws from half to twice this")
          .at_least(0.001)
          .at_most(1000)
          .defaults_to("0.7")
          .tuned(0.2, 3)
          .logarithmically();
  static constexpr auto noise_parameter =
      sdk::real("noise", "The random part of each item's liking for a bin, in temperatures")
          .at_least(0)
          .at_most(100)
          .defaults_to("1")
          .tuned(0.1, 4)
          .logarithmically();
  static constexpr auto reinforcement_parameter =
      sdk::real("reinforcement", "How fast items settle on a bin; less takes longer")
          .at_least(1e-5)
          .at_most(1)
          .defaults_to("0.001")
          .tuned(1e-4, 0.01)
          .logarithmically();

  explicit Packer(const sdk::Setup& setup)
      : setup_(setup),
        instance_(Allocation::behind(setup)),
        beliefs_(instance_.model(), instance_.prices()),
        settings_{setup.real("temperature"), setup.real("noise"), setup.real("reinforcement")} {}

  const Allocation& instance() const { return instance_; }

  void fill(sdk::MutableSolution solution, sdk::Random& random) {
    if (instance_.model().flows.exist()) return instance_.complete(solution, random, setup_);
    Beliefs::Settings drawn = settings_;
    drawn.temperature *= rough_exp2(static_cast<float>(2 * random.unit() - 1));
    beliefs_.complete(solution, drawn, random, setup_);
  }

 private:
  sdk::Setup setup_;
  const Allocation& instance_;
  Beliefs beliefs_;
  Beliefs::Settings settings_;
};

class Pack : public Packer {
 public:
  static constexpr auto name = "pack";
  static constexpr auto summary =
      "Fills all bins at once by belief propagation with reinforcement (Braunstein and Zecchina "
      "2006); with flows, as greedy does";
  static constexpr std::array parameters{temperature_parameter, noise_parameter,
                                         reinforcement_parameter};

  explicit Pack(const sdk::Setup& setup) : Packer(setup) {}

  void construct(sdk::MutableSolution solution, sdk::Turn& turn) {
    std::ranges::fill(solution, TABUSA_GAP);
    fill(solution, turn.random);
  }
};

class Repack : public Packer {
 public:
  static constexpr auto name = "repack";
  static constexpr auto summary = "Empties some related bins, and fills them again as pack does";
  static constexpr std::array parameters{
      sdk::real("share",
                "The least share of the bins that is emptied; each turn draws from this to all")
          .at_least(0)
          .at_most(1)
          .defaults_to("0.3")
          .tuned(0, 1),
      temperature_parameter, noise_parameter, reinforcement_parameter};

  explicit Repack(const sdk::Setup& setup) : Packer(setup), share_(setup.real("share")) {}

  void perturb(sdk::MutableSolution solution, sdk::Turn& turn) {
    const Model& model = instance().model();
    const std::int32_t centre = turn.random.below(model.item_count());
    const std::vector<std::int32_t> bins =
        bins_around(model, instance().prices(), centre, solution[centre]);
    const double share = share_ + (1 - share_) * turn.random.unit();
    const double count = std::max(2.0, std::ceil(share * model.bin_count()));
    std::vector<bool> is_emptied(bins.size());
    for (std::size_t rank = 0; rank < bins.size(); ++rank)
      is_emptied[bins[rank]] = static_cast<double>(rank) < count;
    for (std::int32_t& bin : solution) {
      if (is_emptied[bin]) bin = TABUSA_GAP;
    }
    fill(solution, turn.random);
  }

 private:
  double share_;
};

}  // namespace tabusa::allocation
