#include <numeric>

#include "authoring/exercise.hpp"
#include "authoring/standard_moves.hpp"
#include "authoring/walker.hpp"

namespace tabusa::checking {
namespace {

constexpr int walk_length = 20;

std::span<const std::uint32_t> made(const Candidate& candidate) {
  return {candidate.made, candidate.made_count};
}
std::span<const std::uint32_t> broken(const Candidate& candidate) {
  return {candidate.broken, candidate.broken_count};
}

// Calls `look` at each solution of a short walk.
void walk(const Trial& trial, const std::function<void(Walker&)>& look) {
  Walker walker(trial, trial.setting);
  walker.begin(0);
  for (int step = 0; step < walk_length; ++step) {
    look(walker);
    for (const Move& move : walker.random_moves(1)) walker.make(move);
  }
}

// Some consecutive moves, or all if they are few.
std::vector<std::uint64_t> stretch_of_numbers(Walker& walker) {
  std::vector<std::uint64_t> numbers(std::min<std::uint64_t>(walker.move_count(), 200));
  const std::uint64_t last_start = walker.move_count() - numbers.size();
  const std::array starts{std::uint64_t{0}, last_start, walker.random().below(last_start + 1)};
  std::iota(numbers.begin(), numbers.end(), starts[walker.random().below(starts.size())]);
  return numbers;
}

void check_numbering(const Trial& trial, Walker& walker) {
  const Neighbourhood& neighbourhood = walker.neighbourhood();
  const StandardMove* standard = standard_move(neighbourhood.info().move_kind, trial.problem);
  if (standard != nullptr && neighbourhood.is(TABUSA_ALL_MOVES)) {
    const std::uint64_t all = standard->count(trial.problem);
    require(walker.move_count() == all, "it claims TABUSA_ALL_MOVES with {} of the {} moves",
            walker.move_count(), all);
  }
  const std::vector<std::uint64_t> numbers = stretch_of_numbers(walker);
  const std::vector<Move> moves = walker.moves_at(numbers);
  if (moves.empty()) return;
  const Move* previous = nullptr;
  for (std::size_t i = 0; i < moves.size(); ++i) {
    require(same_moves(walker.moves_at({&numbers[i], 1}), {&moves[i], 1}),
            "move {} differs when it is asked for alone", numbers[i]);
    if (neighbourhood.skips(moves[i])) continue;
    if (standard != nullptr && !standard->is_move(moves[i], trial.problem, walker.solution())) {
      require(false, "move {} is {}, which abi/move.h does not allow for \"{}\"", numbers[i],
              to_string(moves[i]), standard->kind);
    }
    require(previous == nullptr || !neighbourhood.is(TABUSA_ALL_MOVES) ||
                key(*previous) < key(moves[i]),
            "it claims TABUSA_ALL_MOVES, but move {} is out of order", numbers[i]);
    previous = &moves[i];
  }
  const std::size_t skipped = walker.random().below(moves.size());
  std::vector<Move> in_a_row(moves.size() - skipped);
  neighbourhood.moves_from(walker.solution(), numbers[skipped], in_a_row);
  require(same_moves(in_a_row, std::span(moves).subspan(skipped)),
          "`moves_from` and `moves_at` disagree after move {}", numbers[skipped]);

  Walker other(trial, trial.setting);
  if (neighbourhood.is(TABUSA_MOVES_FOLLOW_SOLUTION)) {
    other.jump_to(walker.solution());
    require(same_moves(other.moves_at(numbers), moves),
            "`follow` with a move and `follow` without one lead to different moves");
  } else {
    other.begin(walker.random().bits());
    require(same_moves(other.moves_at(numbers), moves),
            "its moves depend on the solution, but it lacks TABUSA_MOVES_FOLLOW_SOLUTION");
  }
}

void check_apply(const Trial& trial, Walker& walker) {
  const StandardMove* standard =
      standard_move(walker.neighbourhood().info().move_kind, trial.problem);
  for (const Move& move : walker.moves_at(stretch_of_numbers(walker))) {
    const Solution after = walker.after(move);
    require(!walker.neighbourhood().skips(move) || after == walker.solution(),
            "`apply` does not ignore TABUSA_NO_MOVE");
    if (standard == nullptr || !standard->is_move(move, trial.problem, walker.solution())) continue;
    Solution expected = walker.solution();
    standard->make(expected, move);
    require(after == expected, "its move {} is not what abi/move.h calls \"{}\"", to_string(move),
            standard->kind);
  }
}

void check_attributes_of(const Trial& trial, const Walker& walker, const Candidate& candidate) {
  const tabusa_neighbourhood_info& info = walker.neighbourhood().info();
  const std::string move = to_string(candidate.move);
  require(std::max(candidate.made_count, candidate.broken_count) <= TABUSA_MAX_ATTRIBUTES,
          "the move {} has too many attributes", move);
  for (const auto& list : {made(candidate), broken(candidate)}) {
    for (const std::uint32_t attribute : list) {
      require(attribute < info.attribute_count,
              "the move {} has the attribute {}, but there are only {}", move, attribute,
              info.attribute_count);
    }
  }
  const Encoding& encoding = trial.problem.encoding();
  const auto before = standard_attributes(info.attribute_space, encoding, walker.solution());
  const auto after =
      standard_attributes(info.attribute_space, encoding, walker.after(candidate.move));
  if (!before || !after) return;
  const auto compare = [&](const char* verb, std::span<const std::uint32_t> listed,
                           const std::set<std::uint64_t>& with,
                           const std::set<std::uint64_t>& without) {
    for (const std::uint32_t attribute : listed) {
      require(with.contains(attribute), "the move {} does not {} the attribute {}, as it claims",
              move, verb, attribute);
    }
    if (!walker.neighbourhood().is(TABUSA_ALL_CHANGES_LISTED)) return;
    for (const std::uint64_t attribute : with) {
      require(without.contains(attribute) || std::ranges::count(listed, attribute) > 0,
              "it claims TABUSA_ALL_CHANGES_LISTED, but the move {} does also {} the attribute {}",
              move, verb, attribute);
    }
  };
  compare("make", made(candidate), *after, *before);
  compare("break", broken(candidate), *before, *after);
}

void check_attributes(const Trial& trial, Walker& walker) {
  const Neighbourhood& neighbourhood = walker.neighbourhood();
  require(!neighbourhood.is(TABUSA_ALL_CHANGES_LISTED) ||
              std::string_view(neighbourhood.info().attribute_space) == TABUSA_ASSIGNMENTS,
          "it claims TABUSA_ALL_CHANGES_LISTED, but its attributes are not TABUSA_ASSIGNMENTS");
  for (const Candidate& candidate : walker.with_attributes(walker.random_moves(20))) {
    check_attributes_of(trial, walker, candidate);
  }
}

void check_move_making(const Trial& trial, Walker& walker) {
  const Neighbourhood& neighbourhood = walker.neighbourhood();
  if (!neighbourhood.has(&tabusa_neighbourhood::move_making)) throw NotOffered();
  const tabusa_neighbourhood_info& info = neighbourhood.info();
  const StandardMove* standard = standard_move(info.move_kind, trial.problem);
  for (int tried = 0; tried < 20 && info.attribute_count > 0 && info.move_count > 0; ++tried) {
    const auto attribute = static_cast<std::uint32_t>(walker.random().below(info.attribute_count));
    Move move{};
    std::int32_t found = 0;
    neighbourhood.call(&tabusa_neighbourhood::move_making, walker.solution().data(), attribute,
                       &move, &found);
    if (found == 0) continue;
    require(standard == nullptr || standard->is_move(move, trial.problem, walker.solution()),
            "for the attribute {} it gives {}, which is no move of its kind", attribute,
            to_string(move));
    const auto after =
        standard_attributes(info.attribute_space, trial.problem.encoding(), walker.after(move));
    require(after ? after->contains(attribute)
                  : std::ranges::count(made(walker.with_attributes({&move, 1})[0]), attribute) > 0,
            "the move {} does not make the attribute {}", to_string(move), attribute);
  }
}

class NeighbourhoodExercise final : public Exercise {
 public:
  NeighbourhoodExercise(const Trial& trial, Manner /*manner*/) : walker_(trial, trial.setting) {}

  void begin(std::uint64_t seed) override { walker_.begin(seed); }

  void step(Digest& answers) override {
    const std::vector<Move> moves = walker_.random_moves(4);
    for (const Candidate& candidate : walker_.with_attributes(moves)) {
      for (const auto& list : {made(candidate), broken(candidate)}) {
        for (const std::uint32_t attribute : list) answers.add_bits(attribute);
      }
    }
    if (!moves.empty()) walker_.make(moves[0]);
    answers.add_all(walker_.solution());
  }

  void resume() override { walker_.resume(); }

 private:
  Walker walker_;
};

Check along_a_walk(const char* name, void (*look)(const Trial&, Walker&)) {
  return {name, [look](const Trial& trial) {
            walk(trial, [&](Walker& walker) { look(trial, walker); });
          }};
}

}  // namespace

std::vector<Check> neighbourhood_checks() {
  const MakeExercise make = make_exercise<NeighbourhoodExercise>;
  return {creation_check(make),
          along_a_walk("numbers its moves", check_numbering),
          along_a_walk("moves keep solutions valid", check_apply),
          along_a_walk("attributes match moves", check_attributes),
          along_a_walk("finds moves by attribute", check_move_making),
          repeatability_check(make),
          checkpoint_check(make),
          unnamed_state_check(make),
          thread_check(make)};
}

}  // namespace tabusa::checking
