#include "colouring/graph.hpp"

#include <algorithm>
#include <numeric>

namespace tabusa::colouring {

// From each vertex in turn, it keeps adding the candidate that is joined to most other candidates.
std::int32_t clique_size(const Neighbours& neighbours) {
  constexpr std::size_t most_work = 20'000'000;
  std::vector<Vertex> starts(neighbours.size());
  std::iota(starts.begin(), starts.end(), 0);
  std::ranges::stable_sort(starts, std::greater(),
                           [&](Vertex vertex) { return neighbours[vertex].size(); });

  std::size_t largest = 0, work = 0;
  std::vector<std::uint8_t> is_candidate(neighbours.size());
  std::vector<Vertex> candidates, kept;
  const auto links_of = [&](Vertex vertex) {
    // Once the work is used up, the clique that is under way takes candidates as they come.
    if (work > most_work) return 0;
    work += neighbours[vertex].size();
    int links = 0;
    for (const Vertex other : neighbours[vertex]) links += is_candidate[other];
    return links;
  };
  for (const Vertex start : starts) {
    if (work > most_work || neighbours[start].size() < largest) break;
    std::size_t size = 1;
    for (candidates = neighbours[start]; !candidates.empty() && size + candidates.size() > largest;
         ++size) {
      for (const Vertex vertex : candidates) is_candidate[vertex] = 1;
      std::pair best(-1, Vertex{0});
      for (const Vertex vertex : candidates) best = std::max(best, {links_of(vertex), vertex});
      for (const Vertex vertex : candidates) is_candidate[vertex] = 0;
      kept.clear();
      std::ranges::set_intersection(candidates, neighbours[best.second], std::back_inserter(kept));
      candidates.swap(kept);
    }
    largest = std::max(largest, size);
  }
  return static_cast<std::int32_t>(largest);
}

}  // namespace tabusa::colouring
