#include "qap/matching/percolation.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <queue>
#include <tuple>
#include <utility>

namespace tabusa::qap {
namespace {

constexpr std::int32_t alone = -1;

std::uint64_t bits_of(double value) {
  return std::bit_cast<std::uint32_t>(static_cast<float>(value) + 0.0F);
}

double skew_of(const Graph& graph, std::int32_t vertex, std::int32_t k) {
  return graph.is_symmetric() ? 0 : graph.skews(vertex)[k];
}

}  // namespace

Percolation::Side::Side(const Graph& own, std::int32_t free_count)
    : graph(own), colours(own.size()) {
  double heaviest = 0;
  for (std::int32_t vertex = 0; vertex < graph.size(); ++vertex) {
    colours[vertex] = tabusa_random_at(0, vertex >= free_count      ? vertex + 2
                                          : graph.loop(vertex) != 0 ? 1
                                                                    : 0);
    for (const double weight : graph.weights(vertex)) {
      if (std::abs(weight) > std::abs(heaviest)) heaviest = weight;
    }
  }
  if (heaviest != 0) scale = 1 / heaviest;
}

void Percolation::Side::refine() {
  std::vector<std::uint64_t> next(colours.size());
  for (std::int32_t vertex = 0; vertex < graph.size(); ++vertex) {
    std::uint64_t sum = 0;
    for (std::int32_t k = 0; k < graph.degree(vertex); ++k) {
      const std::uint64_t edge = bits_of(scale * graph.weights(vertex)[k]) << 1 |
                                 bits_of(scale * skew_of(graph, vertex, k)) << 33 | 1;
      const std::uint64_t product = colours[graph.neighbours(vertex)[k]] * edge;
      sum += product ^ product >> 32;
    }
    next[vertex] = tabusa_random_at(colours[vertex], sum);
  }
  colours = std::move(next);
}

Percolation::Percolation(const Graph& a, std::shared_ptr<const Graph> b, std::int32_t free_count)
    : free_count_(free_count),
      second_(std::move(b)),
      a_(a, free_count),
      b_(*second_, free_count),
      seeds_(a.size(), alone) {
  std::iota(seeds_.begin() + free_count, seeds_.end(), free_count);
  std::size_t classes = 0;
  int depth = 0;
  // Refining is far cheaper than looking for seeds, and a mesh needs many rounds of it.
  for (const int next : {1, 2, 3, 4, 8, 16, 48, 128}) {
    for (; depth < next; ++depth) {
      a_.refine();
      b_.refine();
    }
    const std::size_t before = std::exchange(classes, seed_unique_colours());
    if (classes == before || classes == 0) break;
  }
}

// Returns the number of colours that both graphs have. The later seeds have seen further, and
// replace earlier ones.
std::size_t Percolation::seed_unique_colours() {
  const std::int32_t size = a_.graph.size();
  std::vector<std::pair<std::uint64_t, std::int32_t>> sorted;
  for (std::int32_t vertex = 0; vertex < free_count_; ++vertex) {
    sorted.emplace_back(a_.colours[vertex], vertex);
    sorted.emplace_back(b_.colours[vertex], size + vertex);
  }
  std::ranges::sort(sorted);
  std::vector<std::int32_t> seeded_by(size, alone);
  for (std::int32_t vertex = 0; vertex < free_count_; ++vertex) {
    if (seeds_[vertex] != alone) seeded_by[seeds_[vertex]] = vertex;
  }
  std::size_t classes = 0;
  for (std::size_t first = 0, end = 0; first < sorted.size(); first = end) {
    while (end < sorted.size() && sorted[end].first == sorted[first].first) ++end;
    const std::int32_t vertex = sorted[first].second, partner = sorted[end - 1].second - size;
    if (vertex >= size || partner < 0) continue;
    ++classes;
    if (end - first != 2) continue;
    if (seeded_by[partner] != alone) seeds_[seeded_by[partner]] = alone;
    if (seeds_[vertex] != alone) seeded_by[seeds_[vertex]] = alone;
    seeds_[vertex] = partner;
    seeded_by[partner] = vertex;
  }
  return classes;
}

void Percolation::prune(std::vector<std::int32_t>& partners) const {
  const Graph &a = a_.graph, &b = b_.graph;
  std::vector<std::int32_t> marked_by(b.size(), alone);
  std::vector<std::pair<double, std::int32_t>> ranked;
  for (std::int32_t vertex = 0; vertex < free_count_; ++vertex) {
    for (const std::int32_t neighbour : b.neighbours(partners[vertex]))
      marked_by[neighbour] = vertex;
    const auto conserved = std::ranges::count_if(a.neighbours(vertex), [&](std::int32_t neighbour) {
      return marked_by[partners[neighbour]] == vertex;
    });
    // One conserved edge is no evidence, since growing makes one for every vertex.
    ranked.emplace_back(
        static_cast<double>(conserved - 1) / (a.degree(vertex) + b.degree(partners[vertex]) + 4),
        vertex);
  }
  std::ranges::sort(ranked);
  for (const auto& [share, vertex] : ranked) {
    if (share < ranked.back().first / 2) partners[vertex] = alone;
  }
}

// Vertices wait in the order of how clearly one candidate leads the vote of their paired
// neighbours.
class Percolation::Growth {
 public:
  Growth(const Percolation& graphs, std::vector<std::int32_t>& partners, std::uint64_t seed)
      : a_(graphs.a_),
        b_(graphs.b_),
        partners_(partners),
        seed_(seed),
        taken_(partners.size()),
        votes_(partners.size()),
        voters_(partners.size()),
        voters_due_(partners.size()),
        leads_(partners.size()) {
    for (const std::int32_t partner : partners) {
      if (partner != alone) taken_[partner] = true;
    }
    for (std::int32_t vertex = 0; vertex < std::ssize(partners); ++vertex) {
      if (!taken_[vertex]) spare_.emplace_back(b_.colours[vertex], vertex);
      if (partners[vertex] != alone) continue;
      voters_[vertex] = static_cast<std::int32_t>(
          std::ranges::count_if(a_.graph.neighbours(vertex),
                                [&](std::int32_t other) { return partners[other] != alone; }));
      unpaired_.push_back(vertex);
    }
    for (const auto& [colour, vertex] : spare_) by_degree_.push_back(vertex);
    std::ranges::stable_sort(by_degree_, std::greater(),
                             [&](std::int32_t vertex) { return b_.graph.degree(vertex); });
    std::ranges::sort(spare_);
    std::ranges::stable_sort(unpaired_, std::greater(),
                             [&](std::int32_t vertex) { return a_.graph.degree(vertex); });
  }

  void run(const std::function<bool()>& should_stop) {
    const auto goes_on = [&] {
      if (work_ > 100'000) std::tie(stopped_, work_) = std::pair(should_stop(), 0);
      return !stopped_;
    };
    stopped_ = should_stop();
    for (const std::int32_t vertex : unpaired_) {
      if (voters_[vertex] > 0 && goes_on()) enqueue(vertex);
    }
    for (const std::int32_t root : unpaired_) {
      while (!queue_.empty() && goes_on()) pair_next();
      if (partners_[root] == alone) pair(root, spare_like(root));
    }
  }

 private:
  struct Vote {
    std::int32_t winner = alone;
    float lead = 0;
  };

  Vote vote_on(std::int32_t vertex) {
    const Graph &a = a_.graph, &b = b_.graph;
    for (std::int32_t i = 0; i < a.degree(vertex); ++i) {
      const std::int32_t voter = partners_[a.neighbours(vertex)[i]];
      if (voter == alone) continue;
      const double weight = a_.scale * a.weights(vertex)[i];
      const double skew = a_.scale * skew_of(a, vertex, i);
      for (std::int32_t k = 0; k < b.degree(voter); ++k) {
        const std::int32_t candidate = b.neighbours(voter)[k];
        if (taken_[candidate]) continue;
        // An edge counts for less the more its weights differ. It is seen from its other end here.
        const double other = b_.scale * b.weights(voter)[k];
        const double misfit =
            std::abs(weight - other) + std::abs(skew + b_.scale * skew_of(b, voter, k));
        const double size = std::abs(weight) + std::abs(other) + 1e-9;
        if (votes_[candidate] == 0) candidates_.push_back(candidate);
        votes_[candidate] += static_cast<float>(size / (size + misfit));
      }
      work_ += b.degree(voter);
    }
    Vote vote;
    float best = 0, second = 0;
    for (const std::int32_t candidate : candidates_) {
      const float score = std::exchange(votes_[candidate], 0) + resemblance(vertex, candidate);
      if (score > best) vote.winner = candidate;
      second = std::max(second, std::min(best, score));
      best = std::max(best, score);
    }
    candidates_.clear();
    vote.lead = best - std::max(second, 1.0F);
    return vote;
  }

  // From 0 to a little over 1. Chance settles ties.
  float resemblance(std::int32_t vertex, std::int32_t candidate) const {
    const auto one = static_cast<float>(a_.graph.degree(vertex));
    const auto other = static_cast<float>(b_.graph.degree(candidate));
    const auto chance = static_cast<float>(tabusa_random_at(seed_ + vertex, candidate) >> 54);
    return (a_.colours[vertex] == b_.colours[candidate] ? 0.5F : 0) +
           0.7F * std::min(one, other) / std::max(one, other) + 1e-5F * chance;
  }

  void enqueue(std::int32_t vertex) {
    voters_due_[vertex] = voters_[vertex] + 1 + voters_[vertex] / 4;
    leads_[vertex] = vote_on(vertex).lead;
    queue_.emplace(leads_[vertex], vertex);
  }

  void pair_next() {
    const auto [lead, vertex] = queue_.top();
    queue_.pop();
    if (partners_[vertex] != alone || lead != leads_[vertex]) return;
    const Vote vote = vote_on(vertex);
    if (vote.winner == alone) return;
    if (vote.lead >= lead - 0.25F) return pair(vertex, vote.winner);
    queue_.emplace(leads_[vertex] = vote.lead, vertex);
  }

  void pair(std::int32_t vertex, std::int32_t partner) {
    partners_[vertex] = partner;
    taken_[partner] = true;
    if (stopped_) return;
    for (const std::int32_t neighbour : a_.graph.neighbours(vertex)) {
      if (partners_[neighbour] == alone && ++voters_[neighbour] >= voters_due_[neighbour])
        enqueue(neighbour);
    }
  }

  // A free vertex of the same colour, or else the one with the most neighbours.
  std::int32_t spare_like(std::int32_t vertex) {
    const std::uint64_t colour = a_.colours[vertex];
    const auto first = std::ranges::lower_bound(spare_, std::pair(colour, 0)) - spare_.begin();
    passed_.resize(spare_.size() + 1);
    for (std::size_t k = first + passed_[first]; k < spare_.size() && spare_[k].first == colour;
         ++k) {
      if (!taken_[spare_[k].second]) return spare_[k].second;
      ++passed_[first];
    }
    while (taken_[by_degree_[first_free_]]) ++first_free_;
    return by_degree_[first_free_];
  }

  const Side &a_, &b_;
  std::vector<std::int32_t>& partners_;
  std::uint64_t seed_;
  std::vector<bool> taken_;
  std::vector<float> votes_;
  // For each vertex: its paired neighbours, the number of them at which it is voted on again, and
  // the lead with which it is in the queue.
  std::vector<std::int32_t> voters_, voters_due_;
  std::vector<float> leads_;
  std::priority_queue<std::pair<float, std::int32_t>> queue_;
  std::vector<std::int32_t> unpaired_, candidates_;
  // The vertices of `b` that were free at first, by colour. At the first of each colour, `passed_`
  // counts those known to be taken.
  std::vector<std::pair<std::uint64_t, std::int32_t>> spare_;
  std::vector<std::size_t> passed_;
  // The same by falling degree, and how many of the first are known to be taken.
  std::vector<std::int32_t> by_degree_;
  std::size_t first_free_ = 0;
  std::size_t work_ = 0;
  bool stopped_ = false;
};

void Percolation::grow(std::vector<std::int32_t>& partners, sdk::Random& random,
                       const std::function<bool()>& should_stop) const {
  // In a dense graph each vote is dear, and from few pairs it is mostly noise.
  const auto size = static_cast<double>(partners.size());
  const double degree = static_cast<double>(a_.graph.link_count()) / size;
  const bool is_hopeless = degree > std::max(50.0, size / 16) &&
                           static_cast<double>(std::ranges::count(partners, alone)) > 0.9 * size;
  Growth(*this, partners, random.bits()).run([&] { return is_hopeless || should_stop(); });
}

}  // namespace tabusa::qap
