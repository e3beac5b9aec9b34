#pragma once

#include <limits>
#include <optional>
#include <set>
#include <tabusa/sdk/reader.hpp>

#include "tsp/instance.hpp"
#include "tsp/keywords.hpp"

namespace tabusa::tsp {

// Which cells of a matrix are listed, row by row. A triangle by columns is the other one by rows.
struct MatrixFormat {
  std::string_view name;
  bool below, diagonal, above;

  bool lists(std::int32_t row, std::int32_t column) const {
    return column < row ? below : column == row ? diagonal : above;
  }
  std::size_t count(std::size_t size) const {
    const std::size_t triangle = size * (size - 1) / 2;
    return (below ? triangle : 0) + (diagonal ? size : 0) + (above ? triangle : 0);
  }
};

// The values of EDGE_WEIGHT_FORMAT.
inline constexpr std::array matrix_formats{MatrixFormat{"FULL_MATRIX", true, true, true},
                                           MatrixFormat{"UPPER_ROW", false, false, true},
                                           MatrixFormat{"LOWER_ROW", true, false, false},
                                           MatrixFormat{"UPPER_DIAG_ROW", false, true, true},
                                           MatrixFormat{"LOWER_DIAG_ROW", true, true, false},
                                           MatrixFormat{"UPPER_COL", true, false, false},
                                           MatrixFormat{"LOWER_COL", false, false, true},
                                           MatrixFormat{"UPPER_DIAG_COL", true, true, false},
                                           MatrixFormat{"LOWER_DIAG_COL", false, true, true},
                                           MatrixFormat{"FUNCTION", false, false, false}};

// Reads a TSPLIB instance.
class InstanceFile {
 public:
  static bool looks_like_one(const sdk::File& file) {
    sdk::Words words(file);
    const std::string key = read_entry(words).key;
    const std::string_view start = file.text.substr(0, 4096);
    const bool has_colon = start.substr(0, start.find('\n')).find(':') != std::string_view::npos;
    return (has_colon && (is_remark(key) || key == "TYPE" || key == "DIMENSION")) ||
           start.find("EDGE_WEIGHT_") != std::string_view::npos ||
           start.find("NODE_COORD_SECTION") != std::string_view::npos;
  }

  InstanceFile(const sdk::File& file, const sdk::Setup& setup)
      : file_(file), setup_(setup), words_(file) {}

  Instance read() {
    for (Entry entry = read_entry(words_); entry.key != "EOF"; entry = read_entry(words_)) {
      if (!is_remark(entry.key)) take(entry);
    }
    if (!words_.at_end())
      words_.fail(sdk::quote(words_.word()) + " follows EOF; a file holds one instance");
    if (!distances_) {
      const bool listed = metric_ != nullptr && metric_->between == nullptr;
      words_.fail(std::string("the file ends without its ") +
                  (listed ? "EDGE_WEIGHT_SECTION" : "NODE_COORD_SECTION"));
    }
    if (first_number_ == 1) return {std::move(*distances_), sdk::Names::numbered(size_)};
    std::vector<std::string> names(size_);
    for (std::int32_t city = 0; city < size_; ++city) names[city] = std::to_string(city);
    return {std::move(*distances_), sdk::Names(std::move(names)), 0};
  }

 private:
  static bool is_remark(std::string_view key) {
    return key == "NAME" || key == "COMMENT" || key == "DISPLAY_DATA_TYPE" ||
           key == "NODE_COORD_TYPE";
  }

  void take(const Entry& entry) {
    if (!keys_.insert(entry.key).second) words_.fail(entry.key + " comes twice");
    if (entry.key == "TYPE") {
      check_type(entry);
    } else if (entry.key == "DIMENSION") {
      size_ = dimension_in(entry, words_);
    } else if (entry.key == "EDGE_WEIGHT_TYPE") {
      metric_ = &choose(metrics, entry);
    } else if (entry.key == "EDGE_WEIGHT_FORMAT") {
      format_ = &choose(matrix_formats, entry);
    } else if (entry.key.ends_with("_SECTION")) {
      read_section(entry.key);
    } else if (sdk::parse_number(entry.key)) {
      words_.fail("the number " + sdk::quote(entry.key) +
                  " stands where a keyword should; is DIMENSION too low?");
    } else {
      words_.fail(sdk::quote(entry.key) +
                  " is not a keyword of a TSPLIB instance, such as DIMENSION or EDGE_WEIGHT_TYPE");
    }
  }

  void check_type(const Entry& entry) const {
    const std::string type = upper_case(entry.value);
    if (type == "TOUR") words_.fail("this is a tour; give the instance's .tsp file");
    if (type != "TSP") {
      words_.fail("TYPE must be TSP, the symmetric problem, not " + sdk::quote(entry.value));
    }
  }

  template <class Choice, std::size_t Count>
  const Choice& choose(const std::array<Choice, Count>& choices, const Entry& entry) const {
    std::string names;
    for (const Choice& choice : choices) {
      if (choice.name == upper_case(entry.value)) return choice;
      names.append(names.empty() ? "" : ", ").append(choice.name);
    }
    words_.fail(entry.key + " must be one of " + names + ", not " + sdk::quote(entry.value));
  }

  void read_section(const std::string& key) {
    if (size_ == 0) words_.fail("DIMENSION must come before " + key);
    if (metric_ == nullptr) words_.fail("EDGE_WEIGHT_TYPE must come before " + key);
    const bool listed = metric_->between == nullptr;
    if (key == "NODE_COORD_SECTION" && !listed) {
      distances_.emplace(read_points(), *metric_);
    } else if (key == "NODE_COORD_SECTION" || key == "DISPLAY_DATA_SECTION") {
      // These are for drawing only.
      while (sdk::parse_number(words_.peek())) words_.word();
    } else if (key == "EDGE_WEIGHT_SECTION") {
      if (!listed) words_.fail("an EDGE_WEIGHT_SECTION needs EDGE_WEIGHT_TYPE: EXPLICIT");
      distances_.emplace(size_, read_matrix());
    } else {
      words_.fail(sdk::quote(key) + " is not supported; only coordinates and weights are");
    }
  }

  std::vector<Point> read_points() {
    std::vector<Point> points(size_ + 1);
    CityNumbers numbers(size_, true);
    for (std::int32_t done = 0; done < size_; ++done) {
      if (done % 4096 == 4095) setup_.stop_if_asked();
      expect_more(words_, done, size_, "cities");
      Point& point = points[numbers.read(words_)];
      point.x = read_coordinate();
      point.y = read_coordinate();
      if (metric_->dimensions == 3) point.z = read_coordinate();
      if (!line_has_ended()) fail_on_city_line();
    }
    first_number_ = numbers.first();
    points.erase(first_number_ == 0 ? points.end() - 1 : points.begin());
    metric_->name == "GEO" ? check_minutes(points) : check_rounding(points);
    return points;
  }

  void check_minutes(std::span<const Point> points) const {
    const auto is_past_59 = [](double angle) {
      return std::abs(angle - std::trunc(angle)) > 0.5999999;
    };
    const auto count = std::ranges::count_if(
        points, [&](const Point& point) { return is_past_59(point.x) || is_past_59(point.y); });
    if (count == 0) return;
    setup_.warn(sdk::about(file_, 0,
                           "GEO takes 48.75 for 48 degrees and 75 minutes, and " +
                               std::to_string(count) +
                               " of the cities have 60 minutes or more; for decimal degrees, give "
                               "a sheet of name,latitude,longitude with --problem tsp"));
  }

  // On a sample of the pairs of cities that lie apart. Some metrics round up, to 1.
  void check_rounding(std::span<const Point> points) const {
    const std::size_t stride = points.size() / 64 + 1;
    std::size_t apart = 0, lost = 0;
    for (std::size_t i = 0; i < points.size(); i += stride) {
      for (std::size_t j = 0; j < i; j += stride) {
        const double squared = squared_distance(points[i], points[j]);
        apart += squared > 0 ? 1 : 0;
        lost += squared > 0 && squared < 1 && metric_->between(points[i], points[j]) <= 1 ? 1 : 0;
      }
    }
    if (2 * lost <= apart) return;
    setup_.warn(sdk::about(file_, 0,
                           std::string(metric_->name) +
                               " rounds distances to whole numbers, which makes most of these 0 or "
                               "1; multiply the coordinates, or give a sheet of name,x,y with "
                               "--problem tsp"));
  }

  double read_coordinate() {
    if (line_has_ended()) fail_on_city_line();
    const double value = words_.number("a coordinate");
    if (std::abs(value) > largest_coordinate) {
      words_.fail("a coordinate must be from -3e8 to 3e8; use a larger unit");
    }
    return value;
  }

  bool line_has_ended() const {
    return sdk::Words({"", sdk::Words(words_).rest_of_line()}).at_end();
  }

  [[noreturn]] void fail_on_city_line() const {
    words_.fail("with " + std::string(metric_->name) + " a line holds a city's number and " +
                std::to_string(metric_->dimensions) + " coordinates");
  }

  std::vector<std::int32_t> read_matrix() {
    if (format_ == nullptr || format_->name == "FUNCTION") {
      words_.fail("an EDGE_WEIGHT_FORMAT such as FULL_MATRIX must come before the weights");
    }
    // The weights are read first, so that a wrong DIMENSION allocates nothing.
    const std::vector<std::int32_t> weights = read_weights(format_->count(size_));
    const auto size = static_cast<std::size_t>(size_);
    std::vector<std::int32_t> table(size * size);
    auto weight = weights.begin();
    for (std::int32_t i = 0; i < size_; ++i) {
      for (std::int32_t j = 0; j < size_; ++j) {
        if (!format_->lists(i, j)) continue;
        if (j < i && format_->above && table[i * size + j] != *weight) {
          words_.fail("the weight from city " + std::to_string(i + 1) + " to city " +
                      std::to_string(j + 1) + " differs from the way back; they must be equal");
        }
        table[i * size + j] = table[j * size + i] = *weight++;
      }
    }
    return table;
  }

  std::vector<std::int32_t> read_weights(std::size_t count) {
    constexpr std::int32_t most = std::numeric_limits<std::int32_t>::max();
    std::vector<std::int32_t> weights;
    while (weights.size() < count) {
      if (weights.size() % 65536 == 65535) setup_.stop_if_asked();
      expect_more(words_, weights.size(), count, "weights");
      weights.push_back(words_.integer("a weight", -most, most));
    }
    return weights;
  }

  sdk::File file_;
  sdk::Setup setup_;
  sdk::Words words_;
  std::set<std::string> keys_;
  std::int32_t size_ = 0, first_number_ = 1;
  const Metric* metric_ = nullptr;
  const MatrixFormat* format_ = nullptr;
  std::optional<Distances> distances_;
};

}  // namespace tabusa::tsp
