#include "authoring/exercise.hpp"

#include <atomic>
#include <future>
#include <thread>

namespace tabusa::checking {
namespace {

constexpr int step_count = 120;

class UnnamedState : public NotOffered {};

std::uint64_t answers_of(Exercise& exercise, std::uint64_t seed, int steps = step_count) {
  Digest answers;
  exercise.begin(seed);
  for (int step = 0; step < steps; ++step) exercise.step(answers);
  return answers.value();
}

using Pair = std::array<std::unique_ptr<Exercise>, 2>;
using Answers = std::array<std::uint64_t, 2>;

// Finds shared state for certain. Halfway both move to a new thread, which finds thread-local
// state.
Answers in_turns(const Pair& pair) {
  std::array<Digest, 2> answers;
  const auto take_turns = [&] {
    for (int step = 0; step < step_count; ++step) pair[step % 2]->step(answers[step % 2]);
  };
  pair[0]->begin(0);
  pair[1]->begin(1);
  take_turns();
  std::async(std::launch::async, take_turns).get();
  return {answers[0].value(), answers[1].value()};
}

// Finds shared scratch space, if the threads happen to meet in it.
bool agree_at_once(const Pair& pair, const Answers& expected) {
  std::atomic<int> ready = 0;
  const auto repeat = [&](int which) {
    for (++ready; ready < 2;) std::this_thread::yield();
    const TimePoint until = later_by(Clock::now(), 0.005);
    do {
      if (answers_of(*pair[which], which) != expected[which]) return false;
    } while (Clock::now() < until);
    return true;
  };
  std::future<bool> other = std::async(std::launch::async, repeat, 1);
  const bool agrees = repeat(0);
  return other.get() && agrees;
}

}  // namespace

Check creation_check(MakeExercise make) {
  return {"is created and destroyed", [make](const Trial& trial) { make(trial, Manner::plain); }};
}

Check plain_check(const char* name, MakeExercise make) {
  return {name, [make](const Trial& trial) { answers_of(*make(trial, Manner::plain), 0); }};
}

Check manner_check(const char* name, MakeExercise make, Manner manner, const char* fault) {
  return {name, [=](const Trial& trial) {
            const std::uint64_t plain = answers_of(*make(trial, Manner::plain), 0);
            require(answers_of(*make(trial, manner), 0) == plain, "{}", fault);
          }};
}

Check repeatability_check(MakeExercise make) {
  return {"same seed, same behaviour", [make](const Trial& trial) {
            const std::uint64_t first = answers_of(*make(trial, Manner::plain), 0);
            require(answers_of(*make(trial, Manner::plain), 0) == first,
                    "two objects with the same seed gave different answers");
            const std::unique_ptr<Exercise> used = make(trial, Manner::plain);
            answers_of(*used, 1, step_count / 3);
            require(answers_of(*used, 0) == first,
                    "an object that starts over answers differently from a new one");
          }};
}

void through_checkpoint(const std::function<void(Archive&)>& transfer,
                        const std::function<void()>& renew) try {
  ArchiveContext context{Clock::now()};
  Archive saved(&context);
  transfer(saved);
  renew();
  Archive restored(saved.bytes(), &context);
  transfer(restored);
  if (!context.started_afresh.empty()) throw UnnamedState();
} catch (const ArchiveMismatch& mismatch) {
  throw PluginError(mismatch.what());
}

Check checkpoint_check(MakeExercise make) {
  return {"goes on exactly from a checkpoint", [make](const Trial& trial) {
            const std::unique_ptr<Exercise> exercise = make(trial, Manner::plain);
            Digest answers;
            exercise->begin(0);
            for (int step = 0; step < step_count; ++step) {
              if (step % 23 == 7) exercise->resume();
              exercise->step(answers);
            }
            require(answers.value() == answers_of(*make(trial, Manner::plain), 0),
                    "a restored object answers differently; its `checkpoint` must name every "
                    "member that changes");
          }};
}

Check unnamed_state_check(MakeExercise make) {
  return {"has no `checkpoint` to name its state, and so resumes afresh, with a warning",
          [make](const Trial& trial) {
            const std::unique_ptr<Exercise> exercise = make(trial, Manner::plain);
            answers_of(*exercise, 0, 7);
            try {
              exercise->resume();
            } catch (const UnnamedState&) {
              return;
            }
            throw NotOffered();
          }};
}

Check thread_check(MakeExercise make) {
  return {"two objects on two threads", [make](const Trial& trial) {
            Answers alone{};
            for (const int seed : {0, 1})
              alone[seed] = answers_of(*make(trial, Manner::plain), seed);
            const Pair pair{make(trial, Manner::plain), make(trial, Manner::plain)};
            require(in_turns(pair) == alone,
                    "two objects that take turns interfere, as with static or thread-local state");
            require(agree_at_once(pair, alone),
                    "two objects that run at once interfere, as with shared scratch space");
          }};
}

}  // namespace tabusa::checking
