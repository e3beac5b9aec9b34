#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "host/binding.hpp"
#include "host/capping.hpp"
#include "host/constraints.hpp"
#include "host/encoding.hpp"

namespace tabusa {

struct StoredSolution {
  Solution solution;
  // The cost that the file states, and the problem's explanation if the solution's cost differs.
  std::optional<Cost> stated_cost;
  std::string remark;
};

// One entry of a solution as users see it. The names are empty unless the input had names.
struct ShownEntry {
  std::int64_t number;
  std::string item, place;

  // The item has no place, as when a vertex has no partner.
  bool is_none() const { return number == 0 && !item.empty() && place.empty(); }
};

// A loaded instance. Safe to use from many threads.
class Problem {
 public:
  // `interrupt` may cut loading short with Stopped. Throws InputError for bad files.
  Problem(const Setting& setting, std::span<const File> files,
          const std::atomic<bool>* interrupt = nullptr);

  const Binding& binding() const { return binding_; }
  const Component& component() const { return binding_.component(); }
  const tabusa_problem_view& view() const { return view_; }
  std::int32_t size() const { return view_.size; }
  bool maximises() const { return info_.maximises != 0; }
  Cost tolerance() const { return info_.tolerance; }
  // Null if the problem does not say.
  const char* simd() const { return info_.simd; }
  const Encoding& encoding() const { return encoding_; }
  const Constraints& constraints() const { return constraints_; }
  const Capping& capping() const { return capping_; }
  // No feasible solution costs less. Minus infinity if the problem does not say.
  Cost bound() const { return info_.has_bound != 0 ? info_.bound : -infinity; }
  // A recipe's name or its YAML. Null if the problem does not say.
  const char* usual_recipe() const { return info_.usual_recipe; }
  // Turns a cost into the value that users see, and back.
  Cost for_user(Cost cost) const { return maximises() ? 0 - cost : cost; }

  // Replaces the flag that was given for loading. No other thread may be using the problem.
  void stop_on(const std::atomic<bool>* interrupt) { stop_.interrupt = interrupt; }

  Cost evaluate(SolutionView solution) const;
  Cost evaluate(const Solution& solution) const { return evaluate(SolutionView(solution)); }
  Score score(SolutionView solution) const {
    return {evaluate(solution), constraints_.violation(solution)};
  }
  // The score that is reported to users. It differs from the search's only if huge costs are
  // capped.
  Score true_score(SolutionView solution) const {
    if (!capping_.is_active()) return score(solution);
    return {capping_.true_cost(solution), constraints_.violation(solution)};
  }
  // As `one < other`, but costs within the tolerance of each other count as equal.
  bool is_better(const Score& one, const Score& other) const {
    return tabusa_is_better(one.for_abi(), other.for_abi(), tolerance()) != 0;
  }
  // Throws PluginError if the score that deltas have added up to is not that of a full evaluation.
  void require_agreement(const Score& running, const Score& evaluated) const;
  // False if the encoding is the problem's own and it has no way to say what is valid. Any solution
  // of the right size then counts as valid.
  bool can_validate() const {
    return encoding_.type() != Encoding::Type::own || table_.is_valid != nullptr;
  }
  bool is_valid(const Solution& solution) const;
  // Lets the problem mend a valid but infeasible solution, if it can. False if it was left alone.
  bool repair(Solution& solution) const;
  std::int32_t distance(SolutionView one, SolutionView other) const;
  // If values are interchangeable, renames them so that none below the highest is unused.
  Solution with_lowest_values(Solution solution) const;

  StoredSolution read_solution(const File& file) const;
  std::string write_solution(const Solution& solution, Cost cost,
                             const std::string& file_name) const;
  std::vector<ShownEntry> present(const Solution& solution) const;
  // The same, if the problem had no `present` of its own.
  std::vector<ShownEntry> plain_entries(const Solution& solution) const;

  template <class Table>
  std::optional<Table> extension(const std::string& name, std::uint32_t revision) const {
    const void* table = view_.extension(view_.instance, name.c_str(), revision);
    return table != nullptr ? std::optional(read_versioned<Table>(table)) : std::nullopt;
  }

 private:
  std::int32_t base() const { return encoding_.base(); }
  bool has_interchangeable_values() const {
    return info_.values_are_interchangeable != 0 && !encoding_.value_counts().empty();
  }
  std::optional<std::vector<std::int32_t>> stated_value_counts() const;
  Solution read_plain_solution(const File& file) const;

  StopSignal stop_;
  Binding binding_;
  tabusa_problem table_;
  tabusa_instance_info info_{};
  OwnedObject instance_;
  Encoding encoding_;
  tabusa_problem_view view_{};
  Constraints constraints_;
  Capping capping_;
  std::optional<tabusa_distance> distance_;
};

// The one among these problems that recognises the files best. Throws InputError if none does, or
// if two do equally.
const Component& recognise_problem(std::span<const Component* const> problems,
                                   std::span<const File> files);

}  // namespace tabusa
