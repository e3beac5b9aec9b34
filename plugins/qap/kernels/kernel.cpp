#include "qap/kernels/kernel.hpp"

#include "qap/kernels/growth.hpp"
#include "qap/kernels/trackers.hpp"

namespace tabusa::qap {
namespace {

template <class N>
class KernelAtWidth final : public Kernel {
 public:
  KernelAtWidth(NormalForm form, std::string_view simd_cap)
      : tables_(std::move(form)), growth_(tables_), trackers_(choose_trackers(simd_cap)) {}

  sdk::Cost evaluate(sdk::Solution p) const override {
    Total total = 0;
    for (std::size_t i = 0; i < tables_.size; ++i) total += load(p, i, i);
    return scaled(total) + tables_.constant;
  }

  sdk::Cost difference(sdk::Solution before, sdk::Solution after,
                       std::span<const std::int32_t> positions) const override {
    Total total = 0;
    for (std::size_t k = 0; k < positions.size(); ++k) {
      const std::size_t i = positions[k];
      total += load(after, i, tables_.size) - load(before, i, tables_.size);
      // Pairs among the positions have been counted twice.
      for (const std::size_t j : positions.first(k))
        total -= pair(after, i, j) - pair(before, i, j);
    }
    return scaled(total);
  }

  std::int32_t distance(sdk::Solution one, sdk::Solution other) const override {
    const std::vector<std::int32_t>& group = tables_.twins.group;
    std::int32_t count = 0;
    if (group.empty()) {
      for (std::size_t i = 0; i < one.size(); ++i) count += one[i] != other[i] ? 1 : 0;
    } else if (tables_.twins.are_locations) {
      for (std::size_t i = 0; i < one.size(); ++i)
        count += group[one[i]] != group[other[i]] ? 1 : 0;
    } else {
      thread_local std::vector<std::int32_t> group_at;
      group_at.resize(one.size());
      for (std::size_t i = 0; i < one.size(); ++i) group_at[one[i]] = group[i];
      for (std::size_t i = 0; i < one.size(); ++i) count += group_at[other[i]] != group[i] ? 1 : 0;
    }
    return count;
  }

  void complete(sdk::MutableSolution solution, sdk::Random& random,
                const sdk::Setup& caller) const override {
    growth_.complete(solution, random, caller);
  }
  void region(sdk::Solution solution, std::int32_t centre,
              std::span<std::int32_t> positions) const override {
    growth_.region(solution, centre, positions);
  }

  // Summed over all ordered pairs, the products of a symmetric and an antisymmetric part cancel.
  Objective objective() const override {
    const auto size = static_cast<std::int32_t>(tables_.size);
    Objective result{Matrix(size), Matrix(size), Matrix(tables_.linear.empty() ? 0 : size)};
    for (std::int32_t i = 0; i < size; ++i) {
      for (std::int32_t j = 0; j < size; ++j) {
        for (std::size_t term = 0; term < tables_.flows.size(); ++term) {
          result.flow(i, j) += scaled(tables_.flows[term][i][j]) / 2;
          result.distance(i, j) += static_cast<double>(tables_.distances[term][i][j]);
        }
        if (!result.linear.empty()) result.linear(i, j) = scaled(tables_.linear[i][j]);
      }
    }
    return result;
  }

  sdk::Cost tolerance() const override { return tables_.tolerance; }
  const char* simd() const override { return trackers_.simd; }
  std::unique_ptr<SwapTracker> track_swaps(const sdk::Tracking& tracking) const override {
    return trackers_.make(&tables_, tracking);
  }

 private:
  using Sum = typename N::Sum;
  using Total = std::conditional_t<std::is_integral_v<Sum>, std::int64_t, double>;

  sdk::Cost scaled(Total total) const { return tables_.scale * static_cast<double>(total); }

  Total pair(sdk::Solution p, std::size_t i, std::size_t j) const {
    Total sum = 0;
    for (std::size_t term = 0; term < tables_.flows.size(); ++term) {
      sum += static_cast<Total>(tables_.flows[term][i][j]) * tables_.distances[term][p[i]][p[j]];
    }
    return sum;
  }

  // What facility i pays by itself and with the facilities below `end`.
  Total load(sdk::Solution p, std::size_t i, std::size_t end) const {
    Sum sum = tables_.linear.empty() ? 0 : tables_.linear[i][p[i]];
    for (std::size_t term = 0; term < tables_.flows.size(); ++term) {
      const Side<N>& flows = tables_.flows[term];
      const auto* distance = tables_.distances[term][p[i]];
      if (flows.is_sparse()) {
        for (const auto& link : flows.links(i)) {
          if (link.column < end) sum += link.value * distance[p[link.column]];
        }
      } else {
        const auto* flow = flows[i];
        for (std::size_t j = 0; j < end; ++j) sum += flow[j] * distance[p[j]];
      }
    }
    return sum;
  }

  Tables<N> tables_;
  Growth<N> growth_;
  Trackers trackers_;
};

}  // namespace

std::unique_ptr<Kernel> make_kernel(NormalForm form, std::string_view simd_cap) {
  switch (form.width) {
    case Width::narrow:
      return std::make_unique<KernelAtWidth<Narrow>>(std::move(form), simd_cap);
    case Width::medium:
      return std::make_unique<KernelAtWidth<Medium>>(std::move(form), simd_cap);
    case Width::real:
      return std::make_unique<KernelAtWidth<Real>>(std::move(form), simd_cap);
    case Width::wide:
      break;
  }
  return std::make_unique<KernelAtWidth<Wide>>(std::move(form), simd_cap);
}

std::unique_ptr<Kernel> make_kernel(Objective objective, std::string_view simd_cap) {
  return make_kernel(normalise(std::move(objective)), simd_cap);
}

}  // namespace tabusa::qap
