#pragma once

#include "tsp/deltas.hpp"
#include "tsp/instance_file.hpp"
#include "tsp/tour_file.hpp"

namespace tabusa::tsp {

// A solution lists the cities in the order of their visits.
class Tsp {
 public:
  static constexpr auto name = "tsp";
  static constexpr auto summary =
      "The symmetric travelling salesman problem, from TSPLIB files (Reinelt 1991)";
  static constexpr auto encodings = TABUSA_PERMUTATION;
  static constexpr auto usual_neighbourhood = "reverse";
  static constexpr auto solution_suffix = ".opt.tour";
  using Deltas = std::tuple<ReverseDeltas, SwapDeltas, InsertDeltas>;

  static std::int32_t recognise(sdk::Files files) {
    return InstanceFile::looks_like_one(files.front()) ? TABUSA_MINE : TABUSA_NOT_MINE;
  }

  explicit Tsp(sdk::Files files) : distances_(InstanceFile(only_file(files)).read()) {}

  std::int32_t size() const { return distances_.size(); }
  const Distances& distances() const { return distances_; }

  sdk::Cost evaluate(sdk::Solution tour) const {
    if (tour.size() < 2) return 0;
    std::int64_t length = distances_(tour.back(), tour.front());
    for (std::size_t i = 1; i < tour.size(); ++i) length += distances_(tour[i - 1], tour[i]);
    return static_cast<sdk::Cost>(length);
  }

  void nearest(std::int32_t city, std::span<std::int32_t> found) const {
    distances_.nearest(city, found);
  }

  // The edges of one tour that the other lacks.
  std::int32_t distance(sdk::Solution one, sdk::Solution other) const {
    std::vector<std::int32_t> position(other.size());
    for (std::int32_t i = 0; i < size(); ++i) position[other[i]] = i;
    std::int32_t lacking = 0;
    std::int32_t previous = one.back();
    for (const std::int32_t city : one) {
      const std::int32_t apart = std::abs(position[city] - position[previous]);
      if (apart != 1 && apart != size() - 1) ++lacking;
      previous = city;
    }
    return lacking;
  }

  sdk::Stated read_solution(const sdk::File& file, sdk::MutableSolution tour) const {
    return read_tour(file, tour);
  }

  std::string write_solution(sdk::Solution tour, sdk::Cost length,
                             std::string_view /*file_name*/) const {
    return tour_text(tour, length);
  }

 private:
  static const sdk::File& only_file(sdk::Files files) {
    if (files.size() > 1) {
      throw sdk::BadInput(std::string(files[1].name) + ": a TSP instance is one file, and " +
                          std::string(files[0].name) + " came first");
    }
    return files.front();
  }

  Distances distances_;
};

}  // namespace tabusa::tsp
