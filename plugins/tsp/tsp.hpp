#pragma once

#include "tsp/deltas.hpp"
#include "tsp/instance_file.hpp"
#include "tsp/route_picture.hpp"
#include "tsp/sheet.hpp"
#include "tsp/tour_file.hpp"

namespace tabusa::tsp {

// A solution lists the cities in the order of their visits.
class Tsp {
 public:
  static constexpr auto name = "tsp";
  static constexpr auto summary =
      "The symmetric travelling salesman problem, from TSPLIB files (Reinelt 1991) or sheets";
  static constexpr auto encodings = TABUSA_PERMUTATION;
  static constexpr auto usual_neighbourhood = "reverse";
  static constexpr auto solution_suffix = ".opt.tour";
  static constexpr std::array parameters{sdk::decimal_parameter};
  using Deltas = std::tuple<ReverseDeltas, SwapDeltas, InsertDeltas>;

  static std::int32_t recognise(sdk::Files files) {
    return InstanceFile::looks_like_one(files.front()) ? TABUSA_MINE : TABUSA_NOT_MINE;
  }

  Tsp(sdk::Files files, const sdk::Setup& setup)
      : instance_(load(only_file(files), setup)), stops_(sdk::Names::numbered(size())) {}

  std::int32_t size() const { return distances().size(); }
  const Distances& distances() const { return instance_.distances; }
  const char* usual_recipe() const { return "tsp"; }
  sdk::Cost tolerance() const { return instance_.tolerance; }

  sdk::Cost evaluate(sdk::Solution tour) const {
    if (tour.size() < 2) return 0;
    sdk::Cost length = distances()(tour.back(), tour.front());
    for (std::size_t i = 1; i < tour.size(); ++i) length += distances()(tour[i - 1], tour[i]);
    return length;
  }

  void nearest(std::int32_t city, std::span<std::int32_t> found) const {
    distances().nearest(city, found);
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
    return read_tour(file, tour, instance_.first_number == 0);
  }

  std::string write_solution(sdk::Solution tour, sdk::Cost length,
                             std::string_view /*file_name*/) const {
    return tour_text(tour, length, instance_.first_number);
  }

  sdk::SolutionNames solution_names() const {
    return {"stop", stops_, "city", instance_.cities, instance_.is_tsplib};
  }

  void draw_solution(sdk::Solution tour, const sdk::Canvas& canvas) const {
    draw_route(instance_, tour, canvas);
  }

 private:
  static Instance load(const sdk::File& file, const sdk::Setup& setup) {
    const std::string_view format = sdk::format_of(file);
    const bool is_empty = format != "array" && format != "points" && sdk::Words(file).at_end();
    const bool is_tsplib = format != "workbook" && InstanceFile::looks_like_one(file);
    return is_empty || is_tsplib ? InstanceFile(file, setup).read() : read_sheet(file, setup);
  }

  static const sdk::File& only_file(sdk::Files files) {
    if (files.size() > 1) {
      throw sdk::BadInput(std::string(files[1].name) + ": a TSP instance is one file, and " +
                          std::string(files[0].name) + " came first");
    }
    return files.front();
  }

  Instance instance_;
  sdk::Names stops_;
};

}  // namespace tabusa::tsp
