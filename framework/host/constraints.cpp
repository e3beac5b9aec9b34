#include "host/constraints.hpp"

#include <fmt/core.h>

#include <cmath>

namespace tabusa {

Constraints::Constraints(const Binding& binding, const tabusa_problem_view& view)
    : binding_(&binding), instance_(view.instance) {
  const void* table =
      view.extension(instance_, TABUSA_EXT_CONSTRAINTS, TABUSA_EXT_CONSTRAINTS_REVISION);
  if (table == nullptr) return;
  table_ = read_versioned<tabusa_constraints>(table);
  if (table_.describe == nullptr || table_.add_violations == nullptr)
    binding.blame("offers constraints without both `describe` and `add_violations`");
  info_.struct_size = sizeof(info_);
  binding.check(table_.describe(instance_, &info_));
  if (info_.group_count < 0)
    binding.blame(fmt::format("has {} groups of constraints", info_.group_count));
  if (info_.penalty_in_cost != 0 && table_.repair == nullptr)
    binding.blame("says that its cost holds the penalty, and so needs a `repair`");
  for (const double weight : first_weights()) {
    if (!(weight > 0 && std::isfinite(weight)))
      binding.blame(fmt::format("gave the weight {}; weights must be finite and above 0", weight));
  }
}

double Constraints::measure(SolutionView solution, std::span<double> violations,
                            const tabusa_writer* words) const {
  if (!exist()) return 0;
  std::ranges::fill(violations, 0);
  binding_->check(table_.add_violations(instance_, solution.data(), violations.data(), words));
  double sum = 0;
  for (const double violation : violations) {
    if (!(violation >= 0 && std::isfinite(violation))) {
      binding_->blame(fmt::format(
          "gave the violation {}; violations must be finite and not negative", violation));
    }
    sum += violation;
  }
  return sum;
}

double Constraints::violation(SolutionView solution) const {
  if (!exist()) return 0;
  thread_local std::vector<double> violations;
  violations.resize(group_count());
  return measure(solution, violations);
}

std::vector<std::string> Constraints::broken_by(SolutionView solution) const {
  std::vector<std::string> sentences;
  const tabusa_writer words{
      sizeof(words), &sentences,
      [](const tabusa_writer* self, const char* text, std::size_t length) {
        static_cast<std::vector<std::string>*>(self->host_data)->emplace_back(text, length);
      }};
  std::vector<double> violations(group_count());
  measure(solution, violations, &words);
  if (!sentences.empty()) return sentences;
  for (std::size_t group = 0; group < violations.size(); ++group) {
    if (violations[group] == 0) continue;
    sentences.push_back(fmt::format("the constraints{} are violated by {:.12g}",
                                    group_count() > 1 ? fmt::format(" of group {}", group + 1) : "",
                                    violations[group]));
  }
  return sentences;
}

bool Constraints::repair(Solution& solution) const {
  if (table_.repair == nullptr || violation(solution) == 0) return false;
  binding_->check(table_.repair(instance_, solution.data()));
  return true;
}

}  // namespace tabusa
