// Checks that compare two runs of a component, whatever its kind.
#pragma once

#include <bit>

#include "authoring/trial.hpp"
#include "host/archive.hpp"

namespace tabusa::checking {

// Sums up all that a component answered.
class Digest {
 public:
  void add_bits(std::uint64_t bits) { value_ = tabusa_random_at(value_, bits); }
  void add_cost(Cost cost) { add_bits(std::bit_cast<std::uint64_t>(cost + 0.0)); }
  void add_all(std::span<const std::int32_t> values) {
    for (const std::int32_t value : values) add_bits(value);
  }
  std::uint64_t value() const { return value_; }

 private:
  std::uint64_t value_ = 0;
};

// Ways of calling a component that must all get the same answers.
enum class Manner {
  plain,
  // Asks in other batches, and asks things whose answers it does not use.
  batched,
  // Gives nonsense in the fields that the component's traits do not ask for.
  unclaimed_scrambled
};

// One object of a component, used as a search would use it. It may throw PluginError.
class Exercise {
 public:
  virtual ~Exercise() = default;
  virtual void begin(std::uint64_t seed) = 0;
  virtual void step(Digest& answers) = 0;
  // Goes on with a new object, as after a checkpoint.
  virtual void resume() { throw NotOffered(); }
};

// For `resume`: saves with `transfer`, calls `renew` to make and prepare a new object, and restores
// that. Throws NotOffered if the component names no state.
void through_checkpoint(const std::function<void(Archive&)>& transfer,
                        const std::function<void()>& renew);

using MakeExercise = std::unique_ptr<Exercise> (*)(const Trial&, Manner);

template <class Concrete>
std::unique_ptr<Exercise> make_exercise(const Trial& trial, Manner manner) {
  return std::make_unique<Concrete>(trial, manner);
}

Check creation_check(MakeExercise make);
// Only what the exercise itself requires.
Check plain_check(const char* name, MakeExercise make);
Check manner_check(const char* name, MakeExercise make, Manner manner, const char* fault);
Check repeatability_check(MakeExercise make);
Check checkpoint_check(MakeExercise make);
// It passes, to tell the author, for just those that `checkpoint_check` cannot test.
Check unnamed_state_check(MakeExercise make);
Check thread_check(MakeExercise make);

}  // namespace tabusa::checking
