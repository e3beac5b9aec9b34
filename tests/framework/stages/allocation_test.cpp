// The sanitizers bring their own operator new, so this runs without them.
#ifndef __SANITIZE_ADDRESS__

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <new>

#include "framework/stages/rig.hpp"

namespace {
std::atomic<std::int64_t> allocations = 0;
}

// These replace the library's for the whole process, plugins included.
void* operator new(std::size_t size) {
  ++allocations;
  if (void* memory = std::malloc(std::max<std::size_t>(size, 1))) return memory;
  throw std::bad_alloc();
}
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }

namespace tabusa::testing {
namespace {

std::int64_t allocations_in(Steps steps, const std::string& pipeline) {
  const Rig rig("steps: " + std::to_string(steps), pipeline);
  const std::int64_t before = allocations;
  rig.run();
  return allocations - before;
}

TEST(Allocation, EnteringAStageAgainAllocatesNothing) {
  for (const std::string inner :
       {"{use: {recipe: ts, stop: {steps: 20}}}", "{use: {recipe: sa, stop: {steps: 20}}}",
        "{use: {recipe: tabusa, stop: {steps: 20}}}",
        "{population: {size: 2, start: greedy, crossover: cohesive, perturb: rebuild, run: {use: "
        "{recipe: ts, stop: {steps: 4}}}, stop: {steps: 20}}}",
        "{portfolio: {members: [{copies: 2, run: {use: ts}}], share: {rounds: 2}, stop: {steps: "
        "20}}}"}) {
    for (const std::string outer : {"iterate", "population"}) {
      const std::string pipeline = fmt::format("{{{}: {{run: {}}}}}", outer, inner);
      const std::int64_t few = allocations_in(2'000, pipeline);
      EXPECT_GT(few, 0);
      // 900 more entries; only the list of improvements may have grown.
      EXPECT_LT(allocations_in(20'000, pipeline) - few, 10) << pipeline;
    }
  }
}

}  // namespace
}  // namespace tabusa::testing

#endif
