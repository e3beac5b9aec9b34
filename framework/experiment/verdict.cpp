#include "experiment/verdict.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "experiment/text.hpp"
#include "host/wording.hpp"

namespace tabusa::experiment {
namespace {

std::string listed(std::vector<std::string> names, std::string_view joint = "and") {
  constexpr std::size_t most = 6;
  if (names.size() > most) {
    const std::size_t others = names.size() - (most - 1);
    names.resize(most - 1);
    names.push_back(counted(others, "other"));
  }
  return in_words(names, joint);
}

bool beats(const Comparison& comparison, std::size_t one, std::size_t other) {
  return std::ranges::any_of(comparison.duels, [&](const Duel& duel) {
    return duel.ahead == one && duel.behind == other && duel.is_decided();
  });
}

// The contender that beats most others; the best ranked of those that beat equally many.
std::size_t leader_of(const Comparison& comparison) {
  return std::ranges::max(comparison.standings(), {}, [&](std::size_t place) {
    return std::ranges::count_if(comparison.duels, [&](const Duel& duel) {
      return duel.ahead == place && duel.is_decided();
    });
  });
}

std::string headline_of(const Comparison& comparison, std::size_t leader) {
  std::vector<std::string> beaten, level, better;
  for (const std::size_t other : comparison.standings()) {
    if (other == leader) continue;
    auto& names = beats(comparison, leader, other)   ? beaten
                  : beats(comparison, other, leader) ? better
                                                     : level;
    names.push_back(comparison.contenders[other].name);
  }
  const std::string& name = comparison.contenders[leader].name;
  if (beaten.empty()) {
    return level.size() == 1
               ? fmt::format("The data can't tell whether {} or {} is better.", name, level[0])
               : fmt::format("The data can't tell which of the {} recipes is better.",
                             comparison.contenders.size());
  }
  if (level.empty() && better.empty() && beaten.size() > 2)
    return fmt::format("{} is better than each of the other {} recipes.", name, beaten.size());
  std::string headline = fmt::format("{} is better than {}", name, listed(beaten));
  if (!better.empty()) headline += ", but worse than " + listed(better);
  if (!level.empty()) headline += "; the data can't tell it from " + listed(level, "or");
  return headline + ".";
}

// Sets the leader against the best ranked of the others.
std::string evidence_of(const Scores& scores, const Comparison& comparison, std::size_t leader) {
  const std::vector<std::size_t> standings = comparison.standings();
  const std::size_t rival = standings[standings[0] == leader ? 1 : 0];
  const Duel& duel = *std::ranges::find_if(comparison.duels, [&](const Duel& pair) {
    return std::minmax(pair.ahead, pair.behind) == std::minmax(leader, rival);
  });
  const Contender& first = comparison.contenders[leader];
  const Contender& second = comparison.contenders[rival];
  std::string text;
  if (first.gap && second.gap) {
    text = fmt::format("The mean gap is {0}{1} for {2} and {3}{1} for {4}. ",
                       gap_text(first.gap->mean), scores.gaps_are_relative() ? "%" : "", first.name,
                       gap_text(second.gap->mean), second.name);
  }
  const bool ahead = duel.ahead == leader;
  return text + fmt::format("Of {}, {} wins {}, ties {} and loses {} against {} (p = {}{}).",
                            counted(comparison.observations,
                                    comparison.by_instance ? "instance" : "paired run"),
                            first.name, ahead ? duel.wins : duel.losses, duel.ties,
                            ahead ? duel.losses : duel.wins, second.name, p_text(duel.adjusted_p),
                            comparison.duels.size() > 1 ? " after Holm's correction" : "");
}

std::string basis_of(const Comparison& comparison) {
  const std::string test = "Wilcoxon signed-rank test at the 5% level. ";
  if (comparison.by_instance) {
    return test + "Each instance counts once, with its mean over the seeds, so the verdict is " +
           "about instances like these.";
  }
  const bool single = comparison.blocks.size() == 1;
  return test + fmt::format(
                    "With fewer than {} instances, runs are paired by {}seed, so the verdict is "
                    "about {} alone.",
                    enough_instances, single ? "" : "instance and ",
                    single ? "this instance" : "these instances");
}

void add_cautions(const Scores& scores, const Comparison& comparison, Verdict& verdict) {
  // The lowest p that n pairs can give is 2 / 2^n.
  const auto pairs = static_cast<double>(comparison.duels.size());
  const auto needed = static_cast<std::size_t>(std::log2(2 * pairs / significance)) + 1;
  if (comparison.observations < needed) {
    verdict.cautions.push_back(
        fmt::format("Too few runs: no test could decide with under {} {}. Add some.", needed,
                    comparison.by_instance ? "instances" : "seeds or instances"));
  } else if (std::ranges::all_of(comparison.duels,
                                 [](const Duel& duel) { return duel.test.pairs == 0; })) {
    verdict.cautions.emplace_back(
        "The results are the same throughout. Try a tighter limit or harder instances, or compare "
        "the times to target.");
  }

  std::vector<std::string> infeasible;
  for (const Contender& contender : comparison.contenders) {
    if (contender.feasible == contender.runs) continue;
    infeasible.push_back(fmt::format(
        "{} of {}", counted(contender.runs - contender.feasible, "run"), contender.name));
  }
  if (!infeasible.empty()) {
    verdict.cautions.push_back(
        fmt::format("No feasible solution was found in {}. Such runs rank behind every feasible "
                    "one, by their violation, and gaps leave them out.",
                    listed(infeasible)));
  }

  std::set<std::string> limits;
  std::size_t unpaired = 0;
  for (const Contender& contender : comparison.contenders) {
    limits.insert(scores.manifest().recipes[contender.recipe].limit);
    for (std::size_t instance = 0; instance < scores.manifest().instances.size(); ++instance)
      unpaired += scores.runs(instance, contender.recipe).size();
    unpaired -= contender.runs;
  }
  if (limits.size() > 1) {
    verdict.cautions.push_back(
        fmt::format("The limits differ: {}.", listed({limits.begin(), limits.end()})));
  }
  if (unpaired > 0) {
    verdict.cautions.push_back(
        fmt::format("The comparison leaves out {} whose instance and seed not every recipe has.",
                    counted(unpaired, "run")));
  }
}

// The best run on each instance where it beats the best known value, proven or not.
std::vector<std::string> beaten_values(const Scores& scores, bool proven) {
  std::vector<std::string> findings;
  const Manifest& manifest = scores.manifest();
  for (std::size_t i = 0; i < manifest.instances.size(); ++i) {
    const Run* run = scores.best_run(i);
    const InstanceEntry& instance = manifest.instances[i];
    if (run == nullptr || instance.optimal != proven || scores.excess(i, run->cost) >= 0) continue;
    findings.push_back(
        fmt::format("{}: {} with seed {} found {}, which beats the {} {}. {}", instance.name,
                    manifest.recipes[run->recipe].name, run->seed, run->cost,
                    proven ? "proven optimum" : "best known value", scores.reference(i),
                    proven ? "The instance, that value or the problem's plugin is wrong."
                           : "The solution is in runs.jsonl."));
  }
  return findings;
}

}  // namespace

Verdict verdict_of(const Scores& scores, const Comparison& comparison) {
  if (comparison.contenders.size() == 1) {
    return {.headline = fmt::format("Only {} has runs, so there is nothing to compare.",
                                    comparison.contenders[0].name)};
  }
  if (comparison.blocks.empty()) {
    return {.headline = "The data can't tell: no instance and seed has a run of every recipe."};
  }
  const std::size_t leader = leader_of(comparison);
  Verdict verdict{std::ranges::any_of(comparison.duels, &Duel::is_decided),
                  headline_of(comparison, leader), evidence_of(scores, comparison, leader),
                  basis_of(comparison)};
  add_cautions(scores, comparison, verdict);
  return verdict;
}

std::vector<std::string> errors_in(const Scores& scores) { return beaten_values(scores, true); }

std::vector<std::string> notes_on(const Scores& scores) {
  std::vector<std::string> notes = beaten_values(scores, false);
  const Manifest& manifest = scores.manifest();
  std::vector<std::string> unknown, zero;
  for (std::size_t i = 0; i < manifest.instances.size(); ++i) {
    if (scores.best_run(i) == nullptr) continue;
    if (!manifest.instances[i].best_known) unknown.push_back(manifest.instances[i].name);
    if (scores.reference(i) == 0) zero.push_back(manifest.instances[i].name);
  }
  if (!unknown.empty()) {
    notes.push_back(
        fmt::format("No best value is known for {}, so gaps and hits there refer to the best run "
                    "in this folder.",
                    listed(unknown)));
  }
  if (!zero.empty()) {
    notes.push_back(
        fmt::format("The best value of {} is 0, so {}.", listed(zero),
                    scores.gaps_are_relative()
                        ? "there is no gap in per cent; hits, ranks and tests still count its runs"
                        : "gaps are differences in cost, not percentages"));
  }

  std::set<std::string> versions, processors;
  for (const Machine& machine : manifest.machines) {
    versions.insert(machine.version);
    processors.insert(machine.processor);
  }
  if (versions.size() > 1) {
    notes.push_back(fmt::format("Several releases of Tabusa have written to this folder: {}.",
                                listed({versions.begin(), versions.end()})));
  }
  if (processors.size() > 1) {
    notes.emplace_back(
        "Machines with different processors have written to this folder, so times, and results "
        "under a time limit, may not be comparable.");
  }
  return notes;
}

}  // namespace tabusa::experiment
