// Every kernel, at every width and on every instruction set, against the definition of the QAP.

#include "qap/kernels/kernel.hpp"

#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <numeric>
#include <set>
#include <tuple>

namespace tabusa::qap {
namespace {

using sdk::Cost;
using sdk::Move;
using sdk::Random;
using Permutation = std::vector<std::int32_t>;

// Long doubles hold these whole numbers exactly.
Cost plain_cost(const Objective& q, const Permutation& p) {
  long double sum = q.constant;
  for (int i = 0; i < q.flow.size(); ++i) {
    if (!q.linear.empty()) sum += q.linear(i, p[i]);
    for (int j = 0; j < q.flow.size(); ++j)
      sum += static_cast<long double>(q.flow(i, j)) * q.distance(p[i], p[j]);
  }
  return static_cast<Cost>(sum);
}

// The terms in which a or b takes part, after the swap less before it.
Cost plain_delta(const Objective& q, Permutation p, const Move& move) {
  long double sum = 0;
  for (const int sign : {-1, 1}) {
    for (const int i : {move.a, move.b}) {
      if (!q.linear.empty()) sum += sign * q.linear(i, p[i]);
      for (int j = 0; j < q.flow.size(); ++j) {
        sum += static_cast<long double>(sign * q.flow(i, j)) * q.distance(p[i], p[j]);
        if (j != move.a && j != move.b)
          sum += static_cast<long double>(sign * q.flow(j, i)) * q.distance(p[j], p[i]);
      }
    }
    std::swap(p[move.a], p[move.b]);
  }
  return static_cast<Cost>(sum);
}

Matrix random_matrix(int size, double largest, bool whole, Random& random) {
  const bool negative = random.below(2) == 0;
  const bool symmetric = random.below(2) == 0;
  const bool diagonal = random.below(3) == 0;
  const bool extreme = random.below(3) == 0;
  const double density = std::array{1.0, 1.0, 0.5, 0.1, 0.02}[random.below(5)];
  // Rows and columns of one kind are equal, which makes twins.
  const int kinds = random.below(4) == 0 ? 1 + size / 3 : size;
  Matrix matrix(size);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j) {
      double entry = extreme ? largest - random.below(2) : largest * random.unit();
      if (negative && random.below(2) == 0) entry = -entry;
      if (random.unit() >= density || (i == j && !diagonal)) entry = 0;
      matrix(i, j) = whole ? std::round(entry) : entry;
      if (symmetric && j < i) matrix(i, j) = matrix(j, i);
      if (i >= kinds || j >= kinds) matrix(i, j) = matrix(i % kinds, j % kinds);
    }
  }
  return matrix;
}

// The sizes of the entries take turns to sit at the edge of each width.
Objective random_objective(int size, int variant, Random& random) {
  const double n = size;
  const std::array<std::pair<double, double>, 7> sizes{{{3, 2},
                                                        {99, 99},
                                                        {16383, std::floor(12000 / n)},
                                                        {100000, 20},
                                                        {1e6, 1e5},
                                                        {std::floor(3e7 / n), std::floor(1e8 / n)},
                                                        {10, 1000}}};
  const bool whole = variant % 7 != 6;
  const auto [flow, distance] = sizes[variant % 7];
  Objective q{random_matrix(size, flow, whole, random),
              random_matrix(size, distance, whole, random),
              {},
              0};
  if (random.below(2) == 0) std::swap(q.flow, q.distance);
  if (random.below(3) == 0) q.linear = random_matrix(size, flow * distance, whole, random);
  q.constant = random.below(100);
  return q;
}

Permutation shuffled(int size, Random& random) {
  Permutation p(size);
  std::iota(p.begin(), p.end(), 0);
  random.shuffle(p);
  return p;
}

std::vector<Move> all_swaps(int size) {
  std::vector<Move> moves;
  for (int a = 0; a < size; ++a) {
    for (int b = a + 1; b < size; ++b) moves.push_back(sdk::make_move(a, b));
  }
  return moves;
}

sdk::Tracking tracking(bool scans) {
  static const tabusa_host host = [] {
    tabusa_host result{};
    result.should_stop = [](const tabusa_host*) { return 0; };
    return result;
  }();
  return {sdk::Setup(&host), scans};
}

std::vector<std::unique_ptr<Kernel>> all_kernels(const Objective& q) {
  const NormalForm form = normalise(q);
  std::vector<std::unique_ptr<Kernel>> kernels;
  for (const Width width : {Width::narrow, Width::medium, Width::real, Width::wide}) {
    if (width < form.width || (form.tolerance > 0 && width != Width::real)) continue;
    std::set<std::string> seen;
    for (const char* cap : {"scalar", "sse4", "avx2", "avx512"}) {
      NormalForm widened = form;
      widened.width = width;
      auto kernel = make_kernel(std::move(widened), cap);
      if (seen.insert(kernel->simd()).second) kernels.push_back(std::move(kernel));
    }
  }
  return kernels;
}

using Ranked = std::tuple<Cost, int, int>;

// Pages through the shortlist with its cursor.
std::vector<Ranked> listed_below(SwapTracker& tracker, const Permutation& p, Cost limit,
                                 std::size_t capacity) {
  std::vector<Ranked> all;
  std::vector<sdk::Candidate> page(capacity);
  tabusa_shortlist request{
      sizeof(request), limit, -sdk::infinity, {}, page.data(), capacity, 0, 1, 0, {}, 0};
  while (request.truncated != 0 && all.size() < 100) {
    request.count = request.truncated = 0;
    sdk::Shortlist list(request);
    tracker.shortlist(p, list);
    const auto start = std::ssize(all);
    for (const auto& candidate : std::span(page).first(request.count))
      all.emplace_back(candidate.delta, candidate.move.a, candidate.move.b);
    std::sort(all.begin() + start, all.end());
    if (!all.empty())
      std::tie(request.after_delta, request.after_move.a, request.after_move.b) = all.back();
  }
  all.resize(std::min<std::size_t>(all.size(), 100));
  return all;
}

// One walk, and what the definition says at its end.
struct Walk {
  Walk(const Objective& q, Random& random)
      : moves(all_swaps(q.flow.size())), start(shuffled(q.flow.size(), random)), end(start) {
    for (int k = 0; k < 30 && !moves.empty(); ++k) {
      const Move& move = steps.emplace_back(moves[random.below(moves.size())]);
      std::swap(end[move.a], end[move.b]);
    }
    for (const Move& move : moves) deltas.push_back(plain_delta(q, end, move));
  }

  // Between moves it asks for `asked` deltas, which decides how a sampling tracker works. The last
  // three moves are left for a reset to find.
  void follow(SwapTracker& tracker, std::size_t asked) const {
    Permutation p = start;
    tracker.reset(p, true);
    std::vector<Cost> ignored(moves.size());
    for (std::size_t k = 0; k + 3 < steps.size(); ++k) {
      std::swap(p[steps[k].a], p[steps[k].b]);
      tracker.moved(p, steps[k]);
      tracker.deltas(p, std::span(moves).first(std::min(asked, moves.size())), ignored);
    }
    tracker.reset(end, false);
  }

  std::vector<Move> moves, steps;
  Permutation start, end;
  std::vector<Cost> deltas;
};

void expect_shortlists(SwapTracker& tracker, const Walk& walk, const std::vector<Cost>& deltas,
                       Random& random) {
  std::vector<Ranked> ranked;
  for (std::size_t k = 0; k < deltas.size(); ++k) {
    if (deltas[k] != sdk::infinity)
      ranked.emplace_back(deltas[k], walk.moves[k].a, walk.moves[k].b);
  }
  std::ranges::sort(ranked);
  const Cost some =
      ranked.empty() ? 0
                     : std::get<0>(ranked[random.below(std::min<std::size_t>(ranked.size(), 60))]);
  for (const Cost limit : {-sdk::infinity, some, some + 0.25, sdk::infinity}) {
    std::vector<Ranked> expected;
    for (const Ranked& entry : ranked) {
      if (std::get<0>(entry) < limit && expected.size() < 100) expected.push_back(entry);
    }
    ASSERT_EQ(listed_below(tracker, walk.end, limit, 16 + random.below(48)), expected)
        << "limit " << limit;
  }
}

void expect_like_definition(const Kernel& kernel, const Objective& q, const Walk& walk,
                            Random& random) {
  ASSERT_NEAR(kernel.evaluate(walk.end), plain_cost(q, walk.end), kernel.tolerance());
  std::vector<std::int32_t> changed;
  for (int i = 0; i < q.flow.size(); ++i) {
    if (walk.start[i] != walk.end[i]) changed.push_back(i);
  }
  ASSERT_NEAR(kernel.difference(walk.start, walk.end, changed),
              plain_cost(q, walk.end) - plain_cost(q, walk.start), kernel.tolerance());

  for (const auto& [scans, asked] : {std::pair{true, 0}, {false, 0}, {false, 400}}) {
    const auto tracker = kernel.track_swaps(tracking(scans));
    walk.follow(*tracker, asked);
    std::vector<Cost> deltas(walk.moves.size());
    tracker->deltas(walk.end, walk.moves, deltas);
    for (std::size_t k = 0; k < deltas.size(); ++k) {
      ASSERT_NEAR(deltas[k] == sdk::infinity ? 0 : deltas[k], walk.deltas[k], kernel.tolerance())
          << "scans " << scans << ", asked " << asked << ", swap " << walk.moves[k].a << " "
          << walk.moves[k].b;
    }
    if (scans) expect_shortlists(*tracker, walk, deltas, random);
  }
}

class KernelTest : public ::testing::TestWithParam<int> {};

TEST_P(KernelTest, EqualsTheDefinitionAfterRandomMoves) {
  for (int size = 1; size <= 70; ++size) {
    Random random(1000 * GetParam() + size);
    const Objective q = random_objective(size, GetParam(), random);
    const Walk walk(q, random);
    int index = 0;
    for (const auto& kernel : all_kernels(q)) {
      SCOPED_TRACE(::testing::Message()
                   << "size " << size << ", kernel " << index++ << " on " << kernel->simd());
      ASSERT_NO_FATAL_FAILURE(expect_like_definition(*kernel, q, walk, random));
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Magnitudes, KernelTest, ::testing::Range(0, 7));

TEST(Kernel, TheMagnitudesReachEveryWidth) {
  std::set<Width> widths;
  for (int variant = 0; variant < 6; ++variant) {
    for (int size = 1; size <= 70; ++size) {
      Random random(1000 * variant + size);
      widths.insert(normalise(random_objective(size, variant, random)).width);
    }
  }
  EXPECT_EQ(widths.size(), 4U);
}

// An annealing-like walk: the accepted proposals' places and deltas.
std::vector<std::pair<std::size_t, Cost>> accepted_in_batches(const Kernel& kernel, int size,
                                                              std::size_t batch) {
  Random random(5);
  Permutation p = shuffled(size, random);
  const std::vector<Move> swaps = all_swaps(size);
  std::vector<Move> moves(60'000);
  std::vector<Cost> highest(moves.size());
  for (std::size_t k = 0; k < moves.size(); ++k) {
    moves[k] = swaps[random.below(swaps.size())];
    // Hot and cold by turns, so that the tracker changes its way several times.
    highest[k] = k / 10'000 % 2 == 0 ? 1e9 * random.below(2) : 0;
  }
  const auto tracker = kernel.track_swaps(tracking(false));
  tracker->reset(p, true);
  std::vector<std::pair<std::size_t, Cost>> accepted;
  for (std::size_t k = 0; k < moves.size();) {
    const auto part = std::span(moves).subspan(k, std::min(batch, moves.size() - k));
    const sdk::Accepted found = tracker->first_acceptable(p, {part, &highest[k], 0});
    k += found.index;
    if (found.index == part.size()) continue;
    std::swap(p[moves[k].a], p[moves[k].b]);
    tracker->moved(p, moves[k]);
    accepted.emplace_back(k++, found.delta);
  }
  return accepted;
}

TEST(Kernel, RealDataRoundsTheSameInAnyBatches) {
  Random random(3);
  Objective q{Matrix(40), Matrix(40), {}, 0};
  for (double& entry : q.flow.entries()) entry = random.unit();
  for (double& entry : q.distance.entries()) entry = random.unit();
  const auto kernel = make_kernel(q, "");
  const auto one_by_one = accepted_in_batches(*kernel, 40, 1);
  EXPECT_GT(one_by_one.size(), 10'000U);
  EXPECT_EQ(accepted_in_batches(*kernel, 40, 7), one_by_one);
  EXPECT_EQ(accepted_in_batches(*kernel, 40, 256), one_by_one);
}

TEST(Kernel, RealDataDriftsLessThanItsTolerance) {
  for (int size : {3, 12, 40}) {
    Random random(size);
    const Objective q = random_objective(size, 6, random);
    const auto kernel = make_kernel(q, "");
    const auto tracker = kernel->track_swaps(tracking(true));
    const std::vector<Move> swaps = all_swaps(size);
    Permutation p = shuffled(size, random);
    tracker->reset(p, true);
    Cost running = kernel->evaluate(p);
    for (int k = 0; k < TABUSA_RESYNC_MOVES; ++k) {
      const Move move = swaps[random.below(swaps.size())];
      Cost delta = 0;
      tracker->deltas(p, {&move, 1}, {&delta, 1});
      if (delta == sdk::infinity) continue;
      running += delta;
      std::swap(p[move.a], p[move.b]);
      tracker->moved(p, move);
    }
    EXPECT_NEAR(running, plain_cost(q, p), kernel->tolerance() / 2) << size;
  }
}

TEST(Kernel, LeavesOutSwapsOfIdenticalFacilitiesAndIgnoresThemInDistances) {
  Objective q{Matrix(4), Matrix(4), {}, 0};
  // Facilities 2 and 3 have no flow.
  q.flow(0, 1) = 5;
  q.linear = Matrix(4);
  q.linear(0, 0) = 1;
  for (int i = 0; i < 4; ++i) {
    for (int j = 0; j < 4; ++j) q.distance(i, j) = std::abs(i * i - j * j);
  }
  const auto kernel = make_kernel(q, "");
  const Permutation p{0, 1, 2, 3};
  for (const bool scans : {false, true}) {
    const auto tracker = kernel->track_swaps(tracking(scans));
    tracker->reset(p, true);
    std::vector<Cost> deltas(6);
    tracker->deltas(p, all_swaps(4), deltas);
    EXPECT_EQ(deltas, (std::vector<Cost>{-1, 9, 34, 15, 40, sdk::infinity}));
  }
  EXPECT_EQ(kernel->distance(p, Permutation{0, 1, 3, 2}), 0);
  EXPECT_EQ(kernel->distance(p, Permutation{2, 1, 0, 3}), 2);
}

}  // namespace
}  // namespace tabusa::qap
