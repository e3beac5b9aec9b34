#include "stages/search/walk.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <map>
#include <numeric>

#include "host/error.hpp"
#include "stages/search/outliers.hpp"

namespace tabusa {

Walk::Walk(const Setting& neighbourhoods, const Job& job, const StopSignal& stop, bool scans)
    : problem_(job.problem), stop_(stop), current_(problem_), next_(current_.appraisal) {
  std::map<std::pair<std::string, std::uint32_t>, std::uint32_t> first_attributes;
  for (const Setting& setting : neighbourhoods.items) {
    Neighbourhood neighbourhood(setting, {&problem_.view(), &stop});
    const tabusa_neighbourhood_info info = neighbourhood.info();
    if (info.move_count == 0) continue;
    const auto [space, is_new] = first_attributes.try_emplace(
        {info.attribute_space, info.attribute_count}, space_.attribute_count);
    if (is_new) {
      has_too_many_attributes_ |= __builtin_add_overflow(
          space_.attribute_count, info.attribute_count, &space_.attribute_count);
    }
    Part& part = *parts_.emplace_back(
        std::make_unique<Part>(Part{std::move(neighbourhood), space_.move_count, space->second}));
    part.pricer = make_pricer({problem_, part.neighbourhood, current_, stop, scans, job.check});
    part.place = &setting - neighbourhoods.items.data();
    space_.move_count += info.move_count;
  }
  has_focus_ = !parts_.empty() && std::ranges::all_of(parts_, [](const auto& part) {
    return part->pricer->has_focus();
  });
}

std::uint32_t Walk::part_with(std::uint64_t move_number) const {
  std::uint32_t index = part_count() - 1;
  while (parts_[index]->first_move > move_number) --index;
  return index;
}

void Walk::catch_up(Part& part) {
  part.pricer->reset(part.must_forget);
  part.stale = part.must_forget = false;
}

void Walk::transfer(Archive& archive) {
  archive(current_, moves_, evaluation_due_);
  for (const auto& part : parts_) {
    if (archive.restores() && part->neighbourhood.has(&tabusa_neighbourhood::follow))
      part->neighbourhood.call(&tabusa_neighbourhood::follow, solution().data(), nullptr);
    part->neighbourhood.transfer(archive);
    transfer_pricer(archive, *part);
  }
}

// A pricer whose state would not outlast its next reset stays stale, and is rebuilt when needed.
void Walk::transfer_pricer(Archive& archive, Part& part) {
  const bool was_stale = archive.exchange(part.stale);
  if (archive.exchange(was_stale && (part.must_forget || problem_.tolerance() == 0))) return;
  if (archive.restores()) catch_up(part);
  archive(*part.pricer);
  part.stale = was_stale;
}

void Walk::jump_to(const Priced& next) {
  std::ranges::copy(next.solution, current_.solution.begin());
  // With real costs, evaluate afresh, so that rounding errors neither add up from stage to stage
  // nor depend on what this object did before.
  const bool rounds = problem_.tolerance() > 0;
  const bool repaired =
      !next.score.is_feasible() && !is_constrained() && problem_.repair(current_.solution);
  if (rounds || repaired || is_constrained()) {
    current_.appraisal.measure(problem_, solution());
  } else {
    current_.appraisal.cost = next.score.cost;
  }
  current_.reprice();
  moves_ = 0;
  evaluation_due_ = TABUSA_RESYNC_MOVES;
  for (const auto& part : parts_) {
    part->stale = true;
    part->must_forget |= rounds;
    if (part->neighbourhood.has(&tabusa_neighbourhood::follow)) {
      part->neighbourhood.call(&tabusa_neighbourhood::follow, solution().data(), nullptr);
    }
  }
}

Score Walk::foresee(const Candidate& candidate) {
  next_.cost = current_.appraisal.cost;
  if (is_constrained()) next_.violations = current_.appraisal.violations;
  parts_[candidate.part]->pricer->foresee(candidate.move, candidate.delta, next_);
  if (is_constrained() && problem_.tolerance() > 0) settle_violations(candidate);
  return next_.score();
}

// Rounding must not decide whether a solution is feasible, so a violation that has come close to 0
// is worked out in full.
void Walk::settle_violations(const Candidate& candidate) {
  const bool is_clear = std::ranges::equal(
      next_.violations, current_.appraisal.violations,
      [&](double after, double before) { return after == before || after > problem_.tolerance(); });
  if (is_clear) return;
  copy_ = solution();
  parts_[candidate.part]->neighbourhood.call(&tabusa_neighbourhood::apply, copy_.data(),
                                             &candidate.move);
  problem_.constraints().measure(copy_, next_.violations);
}

void Walk::make(const Candidate& candidate) {
  Part& mover = *parts_[candidate.part];
  mover.neighbourhood.call(&tabusa_neighbourhood::apply, current_.solution.data(), &candidate.move);
  current_.appraisal.cost = next_.cost;
  current_.appraisal.violations.swap(next_.violations);
  current_.reprice();
  try {
    mover.pricer->moved(candidate.move);
  } catch (const Stopped&) {
    // The move has been made all the same, and the search ends when it next checks the clock.
    mover.stale = mover.must_forget = true;
  }
  for (const auto& part : parts_) {
    const bool own = part.get() == &mover;
    part->stale |= !own;
    if (part->neighbourhood.has(&tabusa_neighbourhood::follow)) {
      part->neighbourhood.call(&tabusa_neighbourhood::follow, solution().data(),
                               own ? &candidate.move : nullptr);
    }
  }
  if (++moves_ == evaluation_due_) resynchronise();
}

// Checks the running cost against a full evaluation. Real costs need that at fixed intervals, to
// remove rounding errors. For exact costs it only catches wrong deltas, so the intervals grow.
void Walk::resynchronise() {
  const Score running = score();
  current_.appraisal.measure(problem_, solution());
  current_.reprice();
  if (problem_.tolerance() > 0) {
    evaluation_due_ += TABUSA_RESYNC_MOVES;
    for (const auto& part : parts_) part->stale = part->must_forget = true;
  } else {
    evaluation_due_ *= 2;
  }
  problem_.require_agreement(running, score());
}

void Walk::set_weights(std::span<const double> weights) {
  std::ranges::copy(weights, current_.weights.begin());
  current_.reprice();
  for (const auto& part : parts_) {
    if (!part->stale) part->pricer->reweigh();
  }
}

std::int32_t Walk::focus_size() {
  std::size_t most = 0;
  for (std::uint32_t index = 0; index < part_count(); ++index)
    most = std::max(most, pricer(index).focus().size());
  return static_cast<std::int32_t>(most);
}

std::optional<Candidate> Walk::price(std::uint32_t index, const Move& move) {
  Candidate candidate{};
  candidate.move = move;
  candidate.part = index;
  pricer(index).deltas({&move, 1}, &candidate.delta);
  return candidate.delta != infinity ? std::optional(candidate) : std::nullopt;
}

std::optional<Candidate> Walk::move_numbered(std::uint64_t number) {
  const std::uint32_t index = part_with(number);
  const std::uint64_t own_number = number - part(index).first_move;
  Move move{};
  part(index).neighbourhood.call(&tabusa_neighbourhood::moves_at, solution().data(), &own_number,
                                 std::size_t{1}, &move);
  return price(index, move);
}

std::optional<Candidate> Walk::move_making(std::uint32_t attribute) {
  for (std::uint32_t index = 0; index < part_count(); ++index) {
    const Neighbourhood& neighbourhood = part(index).neighbourhood;
    const std::uint32_t own_attribute = attribute - part(index).first_attribute;
    if (own_attribute >= neighbourhood.info().attribute_count ||
        !neighbourhood.has(&tabusa_neighbourhood::move_making))
      continue;
    Move move{};
    std::int32_t found = 0;
    neighbourhood.call(&tabusa_neighbourhood::move_making, solution().data(), own_attribute, &move,
                       &found);
    if (found != 0) return price(index, move);
  }
  return std::nullopt;
}

std::span<const Cost> Walk::sample_sizes(std::uint64_t seed) {
  constexpr std::size_t samples = 512;
  std::array<std::uint64_t, samples> numbers{};
  std::array<Move, samples> moves{};
  std::array<Cost, samples> deltas{};
  sizes_.clear();
  sizes_.reserve(samples + part_count());
  for (std::uint32_t index = 0; index < part_count(); ++index) {
    const std::size_t count = (samples + part_count() - 1) / part_count();
    for (std::uint64_t& number : std::span(numbers).first(count)) {
      number = tabusa_random_below(tabusa_random_next(&seed), part(index).move_count());
    }
    part(index).neighbourhood.call(&tabusa_neighbourhood::moves_at, solution().data(),
                                   numbers.data(), count, moves.data());
    pricer(index).deltas(std::span(moves).first(count), deltas.data());
    for (const Cost delta : std::span(deltas).first(count)) {
      if (delta != infinity && problem_.capping().is_ordinary(delta))
        sizes_.push_back(std::abs(delta));
    }
  }
  return without_outliers(sizes_, problem_.tolerance());
}

double Walk::sample_scale(std::uint64_t seed) {
  const std::span<const Cost> sizes = sample_sizes(seed);
  const double sum = std::accumulate(sizes.begin(), sizes.end(), 0.0);
  return sum > 0 ? sum / static_cast<double>(sizes.size()) : 1;
}

double Walk::sample_weight(std::uint64_t seed) {
  constexpr std::size_t samples = 64;
  const Appraisal& now = current_.appraisal;
  double cost_changes = 0, violation_changes = 0;
  int violating_moves = 0, moves = 0;
  for (std::size_t sample = 0; sample < samples && part_count() > 0; ++sample) {
    const Part& drawn = part(static_cast<std::uint32_t>(sample % part_count()));
    const auto move = move_numbered(
        drawn.first_move + tabusa_random_below(tabusa_random_next(&seed), drawn.move_count()));
    if (!move) continue;
    foresee(*move);
    const double change = std::transform_reduce(
        now.violations.begin(), now.violations.end(), next_.violations.begin(), 0.0, std::plus(),
        [](double before, double after) { return std::abs(after - before); });
    cost_changes += std::abs(next_.cost - now.cost);
    violation_changes += change;
    ++moves;
    violating_moves += change > 0 ? 1 : 0;
  }
  return (cost_changes > 0 ? cost_changes / moves : 1) /
         (violating_moves > 0 ? violation_changes / violating_moves : 1);
}

}  // namespace tabusa
