// A problem with hard constraints has:
//
//   void violations(Solution, ViolationSum&) const;
//
// and, if it wants them (abi/ext/constraints.h has the contracts):
//
//   std::int32_t constraint_groups() const;  // else 1
//   std::span<const double> first_weights() const;
//   void repair(MutableSolution) const;
//   bool penalty_in_cost() const;
#pragma once

#include <charconv>
#include <span>
#include <string>
#include <string_view>
#include <tabusa/sdk/component.hpp>
#include <type_traits>

namespace tabusa::sdk {

// Adds up the violations of a solution, or their changes under a move.
class ViolationSum {
 public:
  // Adds to an entry for each group. `words` may be null.
  explicit ViolationSum(std::span<double> amounts, const tabusa_writer* words = nullptr)
      : group_count_(amounts.size()), amounts_(amounts.data()), words_(words) {}

  // Keeps only the weighted total.
  static ViolationSum weighted_by(std::span<const double> weights) { return {weights, 0}; }
  double weighted_total() const { return weighted_total_; }

  // The words are texts and numbers that together say which constraint is broken. They cost nothing
  // during a search.
  template <class... Words>
  void add(double amount, const Words&... words) {
    add_to_group(0, amount, words...);
  }

  template <class... Words>
  void add_to_group(std::size_t group, double amount, const Words&... words) {
    if (group >= group_count_) throw std::out_of_range("there is no such group of constraints");
    if (weights_ != nullptr) {
      weighted_total_ += weights_[group] * amount;
      return;
    }
    amounts_[group] += amount;
    if constexpr (sizeof...(words) > 0) {
      if (words_ == nullptr || amount <= 0) return;
      std::string sentence;
      (append(sentence, words), ...);
      words_->write(words_, sentence.data(), sentence.size());
    }
  }

 private:
  ViolationSum(std::span<const double> weights, double total)
      : group_count_(weights.size()), weights_(weights.data()), weighted_total_(total) {}

  template <class Word>
  static void append(std::string& sentence, const Word& word) {
    if constexpr (std::is_floating_point_v<Word>) {
      std::array<char, 32> digits{};
      sentence.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(),
                                                   word, std::chars_format::general, 12)
                                         .ptr);
    } else if constexpr (std::is_integral_v<Word> && !std::is_same_v<Word, char>) {
      sentence += std::to_string(word);
    } else {
      sentence += word;
    }
  }

  std::size_t group_count_;
  double* amounts_ = nullptr;
  const double* weights_ = nullptr;
  const tabusa_writer* words_ = nullptr;
  double weighted_total_ = 0;
};

namespace detail {

template <class T>
concept HasConstraints = requires(const T& problem, Solution solution, ViolationSum& sum) {
  problem.violations(solution, sum);
};

template <class T>
std::size_t group_count([[maybe_unused]] const T& problem) {
  if constexpr (requires { &T::constraint_groups; }) {
    return static_cast<std::size_t>(problem.constraint_groups());
  } else {
    return 1;
  }
}

// `Instance::call` finds the problem behind the host's pointer.
template <class T, class Instance>
inline constexpr tabusa_constraints constraints_table = [] {
  tabusa_constraints table{};
  table.struct_size = sizeof(table);
  table.describe = [](const void* instance, tabusa_constraints_info* info) {
    return Instance::call(instance, [=](const T& problem, auto) {
      info->group_count = static_cast<std::int32_t>(group_count(problem));
      if constexpr (requires { &T::first_weights; }) {
        const auto& weights = problem.first_weights();
        static_assert(std::ranges::borrowed_range<decltype(problem.first_weights())>,
                      "first_weights must return a span of, or a reference to, a member");
        if (std::size(weights) == group_count(problem)) info->weights = std::data(weights);
      }
      if constexpr (requires { &T::penalty_in_cost; })
        info->penalty_in_cost = problem.penalty_in_cost() ? 1 : 0;
    });
  };
  table.add_violations = [](const void* instance, const std::int32_t* solution, double* violations,
                            const tabusa_writer* words) {
    return Instance::call(instance, [=](const T& problem, std::size_t size) {
      ViolationSum sum({violations, group_count(problem)}, words);
      problem.violations(Solution(solution, size), sum);
    });
  };
  if constexpr (requires { &T::repair; }) {
    table.repair = [](const void* instance, std::int32_t* solution) {
      return Instance::call(instance, [=](const T& problem, std::size_t size) {
        problem.repair({solution, size});
      });
    };
  }
  return table;
}();

}  // namespace detail
}  // namespace tabusa::sdk
