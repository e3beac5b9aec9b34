// Tabu memories and acceptance criteria, each in a small search of the checker's own.
#include <cmath>

#include "authoring/exercise.hpp"
#include "authoring/walker.hpp"

namespace tabusa::checking {
namespace {

tabusa_search_state state_at(const Solution& solution, Cost cost) {
  tabusa_search_state state{};
  state.struct_size = sizeof(state);
  state.current = state.best = state.first = cost;
  state.scale = 1;
  state.focus_size = static_cast<std::int32_t>(solution.size());
  state.solution = solution.data();
  return state;
}

void finish_step(tabusa_search_state& state, Cost cost) {
  ++state.step;
  state.current = cost;
  if (cost < state.best) {
    state.best = cost;
    state.best_step = state.step;
  }
}

// The proposals' costs are random numbers; the solution never changes.
class CriterionExercise final : public Exercise {
 public:
  CriterionExercise(const Trial& trial, Manner manner)
      : trial_(trial), manner_(manner), criterion_(trial.setting, trial.surroundings()) {}

  void begin(std::uint64_t seed) override {
    seed_ = seed;
    Random random(seed);
    solution_ = trial_.random_solution(random);
    state_ = state_at(solution_, 1000 + static_cast<double>(random.below(1000)));
    last_rejection_ = infinity;
    set_pace();
    criterion_.call(&tabusa_acceptance::begin, &state_, seed);
  }

  // One stair of `progress`.
  void step(Digest& answers) override {
    set_pace();
    const std::uint64_t end = state_.step + stair;
    while (state_.step < end) propose(manner_ == Manner::batched ? end - state_.step : 1, answers);
  }

  void resume() override {
    through_checkpoint([&](Archive& archive) { archive(criterion_); },
                       [&] {
                         criterion_ = {trial_.setting, trial_.surroundings()};
                         criterion_.call(&tabusa_acceptance::begin, &state_, seed_);
                       });
  }

 private:
  static constexpr std::size_t stair = 16;
  static constexpr double scale = 20;

  void set_pace() {
    const bool scrambled = manner_ == Manner::unclaimed_scrambled;
    const double progress = std::min(1.0, static_cast<double>(state_.step) / (100 * stair));
    state_.progress = scrambled && !trial_.has_trait(TABUSA_TRAIT_PACED) ? 1 - progress : progress;
    state_.scale = scrambled && !trial_.has_trait(TABUSA_TRAIT_SCALED) ? 7 * scale : scale;
  }

  // Mostly uphill, as near a local optimum, and more so as the search goes on.
  Cost next_proposal() const {
    const double lowest = state_.step < 50 * stair ? -0.3 : -0.03;
    return state_.current +
           std::round(2 * scale * (lowest + Random(tabusa_random_at(~seed_, state_.step)).unit()));
  }

  void propose(std::size_t count, Digest& answers) {
    std::array<Cost, stair> highest{};
    highest.fill(std::nan(""));
    if (manner_ == Manner::batched)
      criterion_.call(&tabusa_acceptance::highest_acceptable, &state_, stair, highest.data());
    criterion_.call(&tabusa_acceptance::highest_acceptable, &state_, count, highest.data());
    const Cost before = state_.current;
    std::uint64_t rejected = 0;
    bool accepted = false;
    for (; rejected < count; ++rejected) {
      judge(highest[rejected]);
      answers.add_cost(highest[rejected]);
      const Cost proposal = next_proposal();
      accepted = proposal <= highest[rejected];
      finish_step(state_, accepted ? proposal : before);
      last_rejection_ = accepted ? infinity : highest[rejected];
      if (accepted) break;
    }
    if (!criterion_.has(&tabusa_acceptance::record)) return;
    criterion_.call(&tabusa_acceptance::record, &state_, before, rejected, accepted ? 1 : 0);
  }

  void judge(Cost highest) const {
    require(!std::isnan(highest), "the highest acceptable cost of step {} is not a number",
            state_.step);
    require(!trial_.has_trait(TABUSA_TRAIT_IMPROVING) || highest < state_.current,
            "it claims TABUSA_TRAIT_IMPROVING, but accepts {} at the cost {}", highest,
            state_.current);
    require(!trial_.has_trait(TABUSA_TRAIT_STEADY) || highest <= last_rejection_,
            "it claims TABUSA_TRAIT_STEADY, but went from {} to {} without accepting anything",
            last_rejection_, highest);
  }

  const Trial& trial_;
  Manner manner_;
  Object<tabusa_acceptance> criterion_;
  std::uint64_t seed_ = 0;
  Solution solution_;
  tabusa_search_state state_{};
  // The highest acceptable cost of the step before, if that accepted nothing.
  Cost last_rejection_ = infinity;
};

// Makes the best allowed of a few random moves of the problem's usual neighbourhood.
class MemoryExercise final : public Exercise {
 public:
  MemoryExercise(const Trial& trial, Manner manner)
      : trial_(trial),
        manner_(manner),
        walker_(trial, trial.usual_neighbourhood()),
        space_{sizeof(space_), walker_.move_count(),
               walker_.neighbourhood().info().attribute_count},
        memory_(trial.setting, trial.surroundings(), &space_) {
    if (memory_.has(&tabusa_tabu::draw))
      drawer_.emplace(trial.setting, trial.surroundings(), &space_);
  }

  void begin(std::uint64_t seed) override {
    seed_ = seed;
    walker_.begin(seed);
    state_ = state_at(walker_.solution(), trial_.problem.evaluate(walker_.solution()));
    state_.hash = hash_of(walker_.solution());
    memory_.call(&tabusa_tabu::begin, &state_, seed);
    if (drawer_) drawer_->call(&tabusa_tabu::begin, &state_, seed);
  }

  void step(Digest& answers) override {
    if (space_.move_count == 0) return;
    if (drawer_) draw(answers);
    if (memory_.has(&tabusa_tabu::demand)) ask_demand(answers);
    const std::vector<Candidate> candidates = priced_candidates();
    if (candidates.empty()) return;
    const std::vector<std::uint8_t> tabu = judge(candidates);
    const Candidate* best = nullptr;
    for (std::size_t i = 0; i < candidates.size(); ++i) {
      answers.add_bits(tabu[i]);
      if (tabu[i] == 0 && (best == nullptr || candidates[i].delta < best->delta))
        best = &candidates[i];
    }
    if (trial_.has_trait(TABUSA_TRAIT_PENALISES)) {
      penalise(candidates, answers);
      // As at a local optimum.
      if (state_.step % 3 == 0) best = nullptr;
      if (best == nullptr && memory_.has(&tabusa_tabu::survey))
        memory_.call(&tabusa_tabu::survey, &state_, candidates.data(), candidates.size());
    }
    if (best != nullptr) walker_.make(best->move);
    finish_step(state_, state_.current + (best != nullptr ? best->delta : 0));
    state_.solution = walker_.solution().data();
    state_.hash = hash_of(walker_.solution());
    memory_.call(&tabusa_tabu::record, &state_, best);
  }

  void resume() override {
    resume_with_new(memory_);
    if (drawer_) resume_with_new(*drawer_);
  }

 private:
  void resume_with_new(Object<tabusa_tabu>& memory) {
    through_checkpoint([&](Archive& archive) { archive(memory); },
                       [&] {
                         memory = {trial_.setting, trial_.surroundings(), &space_};
                         memory.call(&tabusa_tabu::begin, &state_, seed_);
                       });
  }

  std::uint64_t hash_of(const Solution& solution) const {
    if (manner_ == Manner::unclaimed_scrambled && !trial_.has_trait(TABUSA_TRAIT_HASHES)) return 0;
    Digest hash;
    hash.add_all(solution);
    return hash.value();
  }

  std::vector<Candidate> priced_candidates() {
    std::vector<Candidate> candidates = walker_.with_attributes(walker_.random_moves(6));
    for (Candidate& candidate : candidates) {
      const Solution after = walker_.after(candidate.move);
      candidate.delta = trial_.problem.evaluate(after) - state_.current;
      candidate.hash = hash_of(after);
    }
    return candidates;
  }

  std::vector<std::uint8_t> judge(const std::vector<Candidate>& candidates) const {
    std::vector<std::uint8_t> tabu(candidates.size(), 0);
    if (manner_ == Manner::batched) {
      std::uint8_t unused = 0;
      memory_.call(&tabusa_tabu::judge, &state_, &candidates.back(), std::size_t{1}, &unused);
      memory_.call(&tabusa_tabu::judge, &state_, candidates.data(), candidates.size(), tabu.data());
    } else {
      for (std::size_t i = 0; i < candidates.size(); ++i) {
        std::uint8_t forbidden_by_another = 1;
        memory_.call(&tabusa_tabu::judge, &state_, &candidates[i], std::size_t{1},
                     &forbidden_by_another);
        require(forbidden_by_another == 1, "`judge` clears an entry that another memory has set");
        memory_.call(&tabusa_tabu::judge, &state_, &candidates[i], std::size_t{1}, &tabu[i]);
      }
    }
    require(std::ranges::max(tabu) <= 1, "`judge` gives an entry other than 1");
    if (memory_.has(&tabusa_tabu::bans)) compare_with_bans(candidates, tabu);
    return tabu;
  }

  void compare_with_bans(std::span<const Candidate> candidates,
                         std::span<const std::uint8_t> tabu) const {
    tabusa_bans bans{};
    memory_.call(&tabusa_tabu::bans, &bans);
    const auto is_banned = [&](std::uint32_t attribute) { return bans.ends[attribute] > bans.now; };
    for (std::size_t i = 0; bans.ends != nullptr && i < candidates.size(); ++i) {
      const std::span made(candidates[i].made, candidates[i].made_count);
      require(tabu[i] != 0 || made.empty() || !std::ranges::all_of(made, is_banned),
              "its table of bans rules out a move that `judge` allows");
    }
  }

  void penalise(const std::vector<Candidate>& candidates, Digest& answers) const {
    require(memory_.has(&tabusa_tabu::penalise),
            "it has TABUSA_TRAIT_PENALISES, but no `penalise`");
    std::vector<Cost> penalties(candidates.size());
    const std::size_t batch = manner_ == Manner::batched ? candidates.size() : 1;
    for (std::size_t i = 0; i < candidates.size(); i += batch)
      memory_.call(&tabusa_tabu::penalise, &state_, &candidates[i], batch, &penalties[i]);
    for (const Cost penalty : penalties) {
      require(std::isfinite(penalty), "it gives the penalty {}", penalty);
      answers.add_cost(penalty);
    }
    Cost from_another = infinity;
    memory_.call(&tabusa_tabu::penalise, &state_, candidates.data(), std::size_t{1}, &from_another);
    require(from_another == infinity, "`penalise` replaces an entry instead of adding to it");
  }

  void ask_demand(Digest& answers) const {
    tabusa_demand demand{TABUSA_DEMAND_NOTHING, 0};
    memory_.call(&tabusa_tabu::demand, &state_, &demand);
    if (demand.what == TABUSA_DEMAND_NOTHING) return;
    const bool is_move = demand.what == TABUSA_DEMAND_MOVE;
    require(is_move || demand.what == TABUSA_DEMAND_ATTRIBUTE,
            "it makes a demand of the unknown kind {}", demand.what);
    require(demand.number < (is_move ? space_.move_count : space_.attribute_count),
            "it demands the {} {}, which does not exist", is_move ? "move" : "attribute",
            demand.number);
    answers.add_bits(demand.number);
  }

  void draw(Digest& answers) const {
    std::array<std::uint64_t, 6> numbers{};
    const std::size_t batch = manner_ == Manner::batched ? numbers.size() : 1;
    for (std::size_t i = 0; i < numbers.size(); i += batch)
      drawer_->call(&tabusa_tabu::draw, batch, &numbers[i]);
    for (const std::uint64_t number : numbers) {
      require(number < space_.move_count, "it draws the move {}, which does not exist", number);
      answers.add_bits(number);
    }
  }

  const Trial& trial_;
  Manner manner_;
  std::uint64_t seed_ = 0;
  Walker walker_;
  tabusa_search_space space_;
  Object<tabusa_tabu> memory_;
  // A memory that draws is asked nothing else, so this is a second object.
  std::optional<Object<tabusa_tabu>> drawer_;
  tabusa_search_state state_{};
};

}  // namespace

std::vector<Check> acceptance_checks() {
  const MakeExercise make = make_exercise<CriterionExercise>;
  return {
      creation_check(make),
      plain_check("answers keep to its traits", make),
      manner_check(
          "batches make no difference", make, Manner::batched,
          "its answer for a step depends on how many steps are asked for or reported at once"),
      manner_check(
          "reads only what its traits ask for", make, Manner::unclaimed_scrambled,
          "it reads `progress` without TABUSA_TRAIT_PACED, or `scale` without TABUSA_TRAIT_SCALED"),
      repeatability_check(make),
      checkpoint_check(make),
      unnamed_state_check(make),
      thread_check(make)};
}

std::vector<Check> tabu_checks() {
  const MakeExercise make = make_exercise<MemoryExercise>;
  return {creation_check(make),
          plain_check("verdicts and proposals are in range", make),
          manner_check("batches make no difference", make, Manner::batched,
                       "its answers depend on which candidates it was shown, or on how many moves "
                       "it draws at once"),
          manner_check("reads only what its traits ask for", make, Manner::unclaimed_scrambled,
                       "it reads hashes without TABUSA_TRAIT_HASHES"),
          repeatability_check(make),
          checkpoint_check(make),
          unnamed_state_check(make),
          thread_check(make)};
}

}  // namespace tabusa::checking
