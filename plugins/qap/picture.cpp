#include "qap/picture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace tabusa::qap {
namespace {

// Two facilities, with their flow and its cost in both directions together.
struct Pair {
  std::int32_t one, other;
  double flow, cost;
};

// The layers of a site with three axes lie side by side.
std::vector<sdk::Canvas::Point> floor_plan(const Points& points) {
  std::map<double, double> shifts;
  for (const Point& point : points.all) shifts[point[2]] = 0;
  const Point extent = points.extent();
  const double stride = 1.25 * std::max({extent[0], extent[1] / 4, 1e-9});
  const double across = std::ceil(std::sqrt(2.0 * static_cast<double>(shifts.size())));
  double layer = 0;
  for (auto& entry : shifts) entry.second = layer++;
  std::vector<sdk::Canvas::Point> places;
  places.reserve(points.all.size());
  for (const Point& point : points.all) {
    const double number = shifts[point[2]];
    places.push_back({point[0] + stride * std::fmod(number, across),
                      point[1] - (extent[1] + stride / 5) * std::floor(number / across)});
  }
  return places;
}

// So that ten million pairs need not be kept, this drops all but the first `count` in an order.
template <class Key>
void keep_highest(std::vector<Pair>& pairs, std::size_t count, Key key) {
  if (pairs.size() <= count) return;
  std::ranges::nth_element(pairs, pairs.begin() + static_cast<std::ptrdiff_t>(count),
                           std::greater(), key);
  pairs.resize(count);
}

bool looks_like_distances(const Matrix& matrix) {
  for (std::int32_t one = 0; one < matrix.size(); ++one) {
    for (std::int32_t other = 0; other < one; ++other) {
      if (matrix(one, other) <= 0 || matrix(one, other) != matrix(other, one)) return false;
    }
  }
  return !matrix.empty();
}

// Many of QAPLIB's files have the distances first. This lets the two matrices change roles, in a
// way that keeps the cost of each pair in this layout.
void exchange_roles(Instance& instance, const Layout& layout) {
  for (std::int32_t one = 0; one < instance.flow.size(); ++one) {
    for (std::int32_t other = 0; other < instance.flow.size(); ++other)
      std::swap(instance.flow(one, other), instance.distance(layout[one], layout[other]));
  }
}

class LayoutPicture {
 public:
  LayoutPicture(Instance instance, const Site& site, const Layout& layout,
                const sdk::Canvas& canvas)
      : site_(site),
        layout_(layout),
        canvas_(canvas),
        distances_(instance.compact_distance ? std::move(*instance.compact_distance)
                                             : Distances(std::move(instance.distance))) {
    if (instance.flow.empty()) {
      const Graph flows(site.locations().size(), instance.flow_arcs);
      for (std::int32_t one = 0; one < site.facilities().size(); ++one) {
        for (const std::int32_t other : flows.neighbours(one)) {
          if (one < other) add_pair(one, other, flows(one, other), flows(other, one));
        }
      }
    }
    for (std::int32_t one = 0; one < std::min(instance.flow.size(), site.facilities().size());
         ++one) {
      for (std::int32_t other = one + 1; other < site.facilities().size(); ++other)
        add_pair(one, other, instance.flow(one, other), instance.flow(other, one));
    }
  }

  void draw(bool maximises, const std::string& remark) {
    std::string caption = place_locations() + remark;
    draw_dots();
    // Where nearly all pairs have a flow, all their lines would be a blot.
    const std::size_t count = layout_.size();
    keep_highest(heaviest_,
                 pair_count_ > 10 * count ? std::max<std::size_t>(3 * count, 60) : pair_count_,
                 weight_of);
    for (const Pair& pair : heaviest_) {
      canvas_.line(places_[layout_[pair.one]], places_[layout_[pair.other]],
                   {fmt::format("{}: flow {:g}, cost {:g}", name_of(pair), pair.flow, pair.cost),
                    pair.flow});
    }
    if (heaviest_.size() < pair_count_)
      caption += fmt::format(" Only the heaviest {} of {} flows are shown.", heaviest_.size(),
                             pair_count_);
    canvas_.explain(caption + " The thicker a line, the greater its flow.");

    keep_highest(dearest_, listed, &Pair::cost);
    std::ranges::sort(dearest_, std::greater(), [](const Pair& pair) {
      return std::tuple(pair.cost, -pair.one, -pair.other);
    });
    for (const Pair& pair : dearest_)
      canvas_.list(maximises ? "The pairs that add most" : "The pairs that cost most",
                   name_of(pair), pair.cost);
  }

 private:
  static constexpr std::size_t listed = 10;

  static double weight_of(const Pair& pair) { return std::abs(pair.flow); }
  std::string name_of(const Pair& pair) const {
    return site_.facilities()[pair.one] + " and " + site_.facilities()[pair.other];
  }
  double distance(std::int32_t from, std::int32_t to) const {
    return std::visit([=](const auto& distances) { return distances(from, to); }, distances_);
  }

  void add_pair(std::int32_t one, std::int32_t other, double out, double back) {
    if (out == 0 && back == 0) return;
    const std::int32_t here = layout_[one], there = layout_[other];
    const Pair pair{one, other, out + back,
                    out * distance(here, there) + back * distance(there, here)};
    ++pair_count_;
    heaviest_.push_back(pair);
    dearest_.push_back(pair);
    if (heaviest_.size() > 20 * layout_.size())
      keep_highest(heaviest_, 10 * layout_.size(), weight_of);
    if (dearest_.size() > 100 * listed) keep_highest(dearest_, listed, &Pair::cost);
  }

  // Returns a sentence on where the places come from.
  std::string place_locations() {
    const auto* table = std::get_if<Matrix>(&distances_);
    const auto* given = std::get_if<Points>(&distances_);
    const std::optional<Points> points = table != nullptr   ? grid_behind(*table)
                                         : given != nullptr ? std::optional(*given)
                                                            : std::nullopt;
    if (!points) {
      places_ = canvas_.fit(site_.locations().size(),
                            [&](int from, int to) { return distance(from, to); });
      return "Each facility at its location, on positions that are fitted to the distances.";
    }
    places_ = floor_plan(*points);
    return points->extent()[2] > 0 ? "Each facility at its location, with the layers side by side."
                                   : "Each facility at its location.";
  }

  void draw_dots() const {
    std::vector<bool> is_used(places_.size());
    for (std::int32_t facility = 0; facility < std::ssize(layout_); ++facility) {
      const std::int32_t location = layout_[facility];
      is_used[location] = true;
      canvas_.dot(
          places_[location],
          {.label = site_.facilities()[facility] + "\nat " + site_.locations()[location],
           .entry = facility,
           .style = site_.pins()[facility] != nowhere ? TABUSA_SHAPE_PINNED : TABUSA_SHAPE_PLAIN});
    }
    for (std::int32_t location = 0; location < std::ssize(places_); ++location) {
      // A bare number would pass for a facility's.
      const std::string label =
          (site_.locations().named() ? "" : "\nlocation ") + site_.locations()[location];
      if (!is_used[location])
        canvas_.dot(places_[location], {.label = label, .style = TABUSA_SHAPE_UNUSED});
    }
  }

  const Site& site_;
  const Layout& layout_;
  const sdk::Canvas& canvas_;
  Distances distances_;
  std::vector<sdk::Canvas::Point> places_;
  // Of all the pairs with a flow, these hold at least those that are shown.
  std::size_t pair_count_ = 0;
  std::vector<Pair> heaviest_, dearest_;
};

}  // namespace

void draw_layout(Instance instance, const Site& site, const Layout& layout, bool maximises,
                 const sdk::Canvas& canvas) {
  const bool is_turned = canvas.files().size() == 1 && !site.facilities().named() &&
                         std::ssize(layout) == instance.distance.size() &&
                         looks_like_distances(instance.flow) &&
                         !looks_like_distances(instance.distance);
  if (is_turned) exchange_roles(instance, layout);
  LayoutPicture(std::move(instance), site, layout, canvas)
      .draw(maximises,
            is_turned ? " The first matrix is drawn as the distances, since it looks like them."
                      : "");
}

}  // namespace tabusa::qap
