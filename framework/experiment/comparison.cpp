#include "experiment/comparison.hpp"

#include <algorithm>
#include <numeric>

namespace tabusa::experiment {
namespace {

// Each contender's excess over the reference cost on one instance: in one run, or averaged over
// all.
struct Observation {
  std::size_t instance;
  std::vector<double> excess;
};

bool has_runs(const Scores& scores, std::size_t recipe) {
  for (std::size_t instance = 0; instance < scores.manifest().instances.size(); ++instance) {
    if (!scores.runs(instance, recipe).empty()) return true;
  }
  return false;
}

std::vector<Comparison> groups_of(const Scores& scores) {
  std::vector<Comparison> groups;
  Comparison everyone;
  for (std::size_t recipe = 0; recipe < scores.manifest().recipes.size(); ++recipe) {
    if (!has_runs(scores, recipe)) continue;
    const RecipeEntry& entry = scores.manifest().recipes[recipe];
    auto group = std::ranges::find(groups, entry.group, &Comparison::group);
    if (group == groups.end()) group = groups.emplace(group);
    group->group = entry.group;
    group->contenders.push_back({recipe, entry.label});
    everyone.contenders.push_back({recipe, entry.name});
  }
  if (groups.size() > 1 && groups.size() == everyone.contenders.size()) return {everyone};
  return groups;
}

Block block_of(const Scores& scores, std::size_t instance, const std::vector<Contender>& all) {
  Block block{instance, {}};
  for (const Contender& contender : all) {
    Runs runs = scores.runs(instance, contender.recipe);
    for (const Contender& other : all) {
      std::erase_if(runs, [&](const Run* run) {
        return !std::ranges::binary_search(scores.runs(instance, other.recipe), run->seed, {},
                                           &Run::seed);
      });
    }
    block.runs.push_back(std::move(runs));
  }
  return block;
}

void add_figures(const Scores& scores, const std::vector<Block>& blocks, std::size_t place,
                 Contender& contender) {
  std::vector<double> best, average, worst, deviation, seconds;
  for (const Block& block : blocks) {
    const Summary summary = scores.summarise(block.runs[place]);
    contender.runs += summary.runs;
    contender.feasible += summary.feasible;
    contender.hits += summary.hits;
    seconds.push_back(summary.mean_seconds_to_best);
    if (!summary.gap) continue;
    best.push_back(summary.gap->best);
    average.push_back(summary.gap->mean);
    worst.push_back(summary.gap->worst);
    deviation.push_back(summary.gap->deviation);
  }
  contender.mean_seconds_to_best = mean(seconds);
  if (!best.empty()) contender.gap = {mean(best), mean(average), mean(worst), mean(deviation)};
}

std::vector<Observation> observe(const Scores& scores, const Comparison& comparison) {
  std::vector<Observation> observations;
  for (const Block& block : comparison.blocks) {
    const std::size_t seeds = block.runs.front().size();
    const std::size_t together = comparison.by_instance ? seeds : 1;
    for (std::size_t first = 0; first < seeds; first += together) {
      Observation& observation = observations.emplace_back();
      observation.instance = block.instance;
      for (const Runs& runs : block.runs)
        observation.excess.push_back(
            scores.mean_ranked_excess(std::span(runs).subspan(first, together)));
    }
  }
  return observations;
}

Duel duel_of(const Scores& scores, const std::vector<Observation>& observations, std::size_t one,
             std::size_t other) {
  Duel duel{one, other};
  std::vector<double> leads;
  for (const Observation& observation : observations) {
    double lead = observation.excess[other] - observation.excess[one];
    if (std::abs(lead) <= scores.margin(observation.instance, observation.excess[one])) lead = 0;
    ++(lead > 0 ? duel.wins : lead < 0 ? duel.losses : duel.ties);
    leads.push_back(scores.scaled(observation.instance, lead));
  }
  duel.test = signed_rank_test(leads);
  if (duel.test.positive_ranks < duel.test.negative_ranks) {
    std::swap(duel.ahead, duel.behind);
    std::swap(duel.wins, duel.losses);
    std::swap(duel.test.positive_ranks, duel.test.negative_ranks);
  }
  return duel;
}

void run_tests(const Scores& scores, Comparison& comparison) {
  comparison.by_instance = comparison.blocks.size() >= enough_instances;
  const std::vector<Observation> observations = observe(scores, comparison);
  comparison.observations = observations.size();

  std::vector<std::vector<double>> rows;
  rows.reserve(observations.size());
  for (const Observation& observation : observations) rows.push_back(observation.excess);
  const FriedmanTest friedman = friedman_test(rows);
  const std::size_t count = comparison.contenders.size();
  if (count >= 3) comparison.friedman = friedman;

  std::vector<double> p_values;
  for (std::size_t one = 0; one < count; ++one) {
    comparison.contenders[one].mean_rank = friedman.mean_ranks[one];
    for (std::size_t other = one + 1; other < count; ++other) {
      comparison.duels.push_back(duel_of(scores, observations, one, other));
      p_values.push_back(comparison.duels.back().test.p);
    }
  }
  const std::vector<double> adjusted = holm(p_values);
  for (std::size_t i = 0; i < adjusted.size(); ++i) comparison.duels[i].adjusted_p = adjusted[i];
  std::ranges::stable_sort(comparison.duels, {}, [](const Duel& duel) { return duel.test.p; });
}

}  // namespace

std::vector<std::size_t> Comparison::standings() const {
  std::vector<std::size_t> places(contenders.size());
  std::iota(places.begin(), places.end(), 0);
  std::ranges::stable_sort(places, {}, [&](std::size_t i) { return contenders[i].mean_rank; });
  return places;
}

std::vector<Comparison> compare(const Scores& scores) {
  std::vector<Comparison> comparisons = groups_of(scores);
  for (Comparison& comparison : comparisons) {
    for (std::size_t instance = 0; instance < scores.manifest().instances.size(); ++instance) {
      Block block = block_of(scores, instance, comparison.contenders);
      if (!block.runs.front().empty()) comparison.blocks.push_back(std::move(block));
    }
    if (comparison.blocks.empty()) continue;
    for (std::size_t place = 0; place < comparison.contenders.size(); ++place)
      add_figures(scores, comparison.blocks, place, comparison.contenders[place]);
    run_tests(scores, comparison);
  }
  return comparisons;
}

}  // namespace tabusa::experiment
