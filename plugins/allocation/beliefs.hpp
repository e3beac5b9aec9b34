// Belief propagation with reinforcement (Braunstein and Zecchina 2006), for linear costs.
//
// Good solutions fill the priced bins almost exactly, and single moves rarely lead from one such
// filling to another. So items and bins exchange messages instead. An item tells each bin how
// likely it is to come, judging by its priced costs and by what the other bins say. The bin answers
// how much better it can be filled with the item than without it (knapsack.hpp). After each round
// the items lean further towards the bins that they believe in, until each has only one left.
//
// Preferences, messages and beliefs are base-2 logarithms of weights.
#pragma once

#include "allocation/greedy.hpp"
#include "allocation/knapsack.hpp"

namespace tabusa::allocation {

class Beliefs {
 public:
  struct Settings {
    // The regret that halves a choice's weight, as a share of the prices' scale.
    double temperature;
    // The size of the random part of the first preferences.
    double noise;
    // In round t, the share of its belief that is added to a preference is t times this.
    double reinforcement;
  };

  Beliefs(const Model& model, const Prices& prices) : model_(model), prices_(prices) {}

  // Fills the gaps. The result may overfill a few bins.
  void complete(sdk::MutableSolution solution, const Settings& settings, sdk::Random& random,
                const sdk::Setup& caller) {
    Greedy placed(model_, prices_, solution);
    temperature_ = settings.temperature * prices_.scale();
    list_choices(solution, placed, settings.noise, random);
    for (int round = 1; !open_.empty(); ++round) {
      bool stops = round > most_rounds;
      for (std::int32_t bin = 0; bin < model_.bin_count() && !stops; ++bin) {
        answer(bin, model_.capacities[bin] + model_.load_rounding - placed.loads()[bin]);
        stops = bin % 16 == 0 && caller.should_stop();
      }
      const auto share = static_cast<float>(std::min(settings.reinforcement * round, 1.0));
      std::erase_if(open_, [&](std::int32_t item) {
        const Choice& favourite = reinforce(item, share);
        const bool is_decided = stops || open_counts_[item] == 1;
        if (is_decided) {
          placed.put(item, favourite.bin);
          for (Choice& choice : choices_of(item)) choice.is_open = false;
        }
        return is_decided;
      });
    }
  }

 private:
  struct Choice {
    std::int32_t item, bin;
    float preference, message = 0;
    bool is_open = true;

    float belief() const { return preference + message; }
  };

  static constexpr int most_rounds = 2000;
  // An item starts with its best few bins, as far as their regret is below this many temperatures.
  static constexpr std::size_t most_choices = 10;
  static constexpr double widest_regret = 16;
  // These bound a round's work. More room than this is counted in larger units.
  static constexpr std::size_t most_choices_of_a_bin = 200;
  static constexpr double most_room = 1023;
  // What leaving room for one item can count. More would drown the weights in rounding.
  static constexpr double most_waste = 32;
  static constexpr float strongest_message = 28;
  // A choice is dropped once its preference, and its belief, are this far behind the favourite's.
  static constexpr float hopeless_preference = 30, hopeless_belief = 20;

  std::span<Choice> choices_of(std::int32_t item) {
    return std::span(choices_).subspan(starts_[item], counts_[item]);
  }

  void list_choices(sdk::Solution solution, Greedy& placed, double noise, sdk::Random& random) {
    choices_.clear();
    of_bins_.resize(model_.bin_count());
    for (std::vector<std::size_t>& list : of_bins_) list.clear();
    starts_.resize(solution.size());
    counts_.resize(solution.size());
    open_.clear();
    for (std::int32_t item = 0; item < model_.item_count(); ++item) {
      if (solution[item] == TABUSA_GAP) open_.push_back(item);
    }
    random.shuffle(open_);
    const std::vector<double> loads(placed.loads().begin(), placed.loads().end());
    std::erase_if(open_, [&](std::int32_t item) {
      rank_bins(item, loads, random);
      if (ranked_.size() == 1) {
        placed.put(item, ranked_[0].bin);
      } else if (ranked_.empty() || of_bins_[ranked_[0].bin].size() >= most_choices_of_a_bin) {
        placed.place(item, random);
      } else {
        add_choices(item, noise, random);
      }
      return solution[item] != TABUSA_GAP;
    });
    open_counts_ = counts_;
  }

  // Leaves the item's best bins with room in `ranked_`, the best first and equal ones at random.
  void rank_bins(std::int32_t item, std::span<const double> loads, sdk::Random& random) {
    ranked_.clear();
    for (std::int32_t bin = 0; bin < model_.bin_count(); ++bin) {
      if (model_.fits(item, bin, loads[bin]))
        ranked_.push_back({prices_.priced_cost(item, bin) / temperature_, 0, bin});
    }
    if (ranked_.empty()) return;
    const double least = std::ranges::min(ranked_).cost;
    std::erase_if(ranked_, [&](const Rank& rank) { return rank.cost - least > widest_regret; });
    for (Rank& rank : ranked_) rank.lot = random.bits();
    std::ranges::sort(ranked_);
    ranked_.resize(std::min(ranked_.size(), most_choices));
  }

  void add_choices(std::int32_t item, double noise, sdk::Random& random) {
    starts_[item] = choices_.size();
    counts_[item] = ranked_.size();
    for (const Rank& rank : ranked_) {
      of_bins_[rank.bin].push_back(choices_.size());
      const double preference = ranked_[0].cost - rank.cost + noise * random.unit();
      choices_.push_back({item, rank.bin, static_cast<float>(preference)});
    }
  }

  // How likely the item is to take this choice, without regard to what this bin itself has said.
  float chance_of(const Choice& choice) {
    float odds_against = 0;
    for (const Choice& other : choices_of(choice.item)) {
      if (other.is_open && &other != &choice)
        odds_against += rough_exp2(other.belief() - choice.preference);
    }
    return std::clamp(1 / (1 + odds_against), 1e-6F, 1 - 1e-6F);
  }

  // Renews the bin's messages. Each moves only half way, which keeps them from swinging.
  void answer(std::int32_t bin, double room) {
    std::vector<std::size_t>& list = of_bins_[bin];
    std::erase_if(list, [&](std::size_t index) { return !choices_[index].is_open; });
    if (list.empty()) return;
    double wanted = 0;
    for (const std::size_t index : list) wanted += model_.sizes[choices_[index].item][bin];
    // Room that nothing can fill makes no difference between fillings.
    const bool holds_all = wanted <= room;
    room = std::clamp(room, 0.0, wanted);
    const bool is_exact = model_.load_rounding == 0 && room <= most_room;
    const double unit = is_exact || room == 0 ? 1 : room / most_room;
    const double cells = std::floor(room / unit + 0.5);
    const double mean_size = wanted / static_cast<double>(list.size());
    const double waste =
        wanted > 0 ? std::min(prices_[bin] / temperature_, most_waste / mean_size) : 0;
    items_.clear();
    for (const std::size_t index : list) {
      const double size = model_.sizes[choices_[index].item][bin];
      const double units = size > room ? cells + 1 : std::floor(size / unit + 0.5);
      items_.push_back({static_cast<std::int32_t>(units), chance_of(choices_[index]),
                        static_cast<float>(waste * size)});
    }
    if (!holds_all) {
      knapsack_.weigh(items_, static_cast<std::int32_t>(cells), static_cast<float>(waste * unit));
    }
    for (std::size_t k = 0; k < list.size(); ++k) {
      float& message = choices_[list[k]].message;
      message +=
          (std::clamp(items_[k].log_ratio, -strongest_message, strongest_message) - message) / 2;
    }
  }

  // Returns the item's favourite.
  const Choice& reinforce(std::int32_t item, float share) {
    const Choice* favourite = nullptr;
    for (const Choice& choice : choices_of(item)) {
      if (choice.is_open && (favourite == nullptr || choice.belief() > favourite->belief()))
        favourite = &choice;
    }
    for (Choice& choice : choices_of(item)) {
      if (!choice.is_open || &choice == favourite) continue;
      choice.preference += share * (choice.belief() - favourite->belief());
      choice.is_open = choice.preference > favourite->preference - hopeless_preference ||
                       choice.belief() > favourite->belief() - hopeless_belief;
      if (!choice.is_open) --open_counts_[item];
    }
    return *favourite;
  }

  struct Rank {
    // In temperatures.
    double cost;
    std::uint64_t lot;
    std::int32_t bin;

    auto operator<=>(const Rank&) const = default;
  };

  const Model& model_;
  const Prices& prices_;
  double temperature_ = 1;
  std::vector<Choice> choices_;
  // For each item, where its choices start, how many they are, and how many are still open.
  std::vector<std::size_t> starts_, counts_, open_counts_;
  // For each bin, the indices of its open choices.
  std::vector<std::vector<std::size_t>> of_bins_;
  // The items that are not yet decided.
  std::vector<std::int32_t> open_;
  std::vector<Rank> ranked_;
  std::vector<Knapsack::Item> items_;
  Knapsack knapsack_;
};

}  // namespace tabusa::allocation
