#pragma once

#include <tabusa/sdk/problem.hpp>
#include <tabusa/sdk/reader.hpp>

#include "qap/bans.hpp"
#include "qap/site.hpp"
#include "qap/text/source.hpp"

namespace tabusa::qap {

// What both forms of the QAP share: the sign, the pins, the bans, and solutions as users see and
// store them.
class LayoutProblem {
 public:
  static constexpr auto encodings = TABUSA_PERMUTATION;
  static constexpr auto solution_suffix = ".sln";

  virtual ~LayoutProblem() = default;
  virtual sdk::Cost evaluate(sdk::Solution solution) const = 0;
  virtual sdk::Cost tolerance() const = 0;

  virtual sdk::CostCapping cost_capping() const = 0;
  // Only if something is capped.
  virtual sdk::Cost true_cost(sdk::Solution solution) const = 0;

  std::int32_t size() const { return site_.free_count(); }
  bool maximises() const { return maximises_; }

  // The bans are constraints, for which `evaluate` already charges a penalty.
  std::int32_t constraint_groups() const { return bans_.empty() ? 0 : 1; }
  static bool penalty_in_cost() { return true; }
  void violations(sdk::Solution solution, sdk::ViolationSum& sum) const;
  void repair(sdk::MutableSolution solution) const { bans_.repair(site_, solution); }

  sdk::Stated read_solution(const sdk::File& file, sdk::MutableSolution solution) const;
  std::string write_solution(sdk::Solution solution, sdk::Cost cost,
                             std::string_view file_name) const;
  void present(sdk::Solution solution, const sdk::Presenter& presenter) const;
  sdk::SolutionNames solution_names() const {
    return {"facility", site_.facilities(), "location", site_.locations()};
  }

 protected:
  static constexpr auto maximise_parameter =
      sdk::boolean("maximise", "Look for the highest total instead of the lowest")
          .defaults_to("false");
  static constexpr auto fixed_parameter = sdk::file(
      "fixed", "Rows of facility, location: the facilities that must stay where they are");
  static constexpr auto forbidden_parameter = sdk::file(
      "forbidden", "Rows of facility, location: the places from which facilities are barred");

  explicit LayoutProblem(const sdk::Setup& setup)
      : setup_(setup), maximises_(setup.boolean("maximise")) {}

  // Reads the pins and further bans, once the instance has told what there is to place. `origin`
  // is the file that gave these bans. Fails if no layout is allowed.
  void lay_out(Names facilities, Names locations, Bans bans, const Source& origin);
  const Site& site() const { return site_; }
  const Bans& bans() const { return bans_; }

 private:
  // Turns a cost into the user's value, and back.
  sdk::Cost signed_for_user(sdk::Cost cost) const { return maximises_ ? 0 - cost : cost; }
  sdk::Cost cost_for_files(sdk::Solution solution) const {
    return cost_capping().ordinary_below > 0 ? true_cost(solution) : evaluate(solution);
  }
  std::string explain_mismatch(const Layout& layout, sdk::Cost stated) const;

  sdk::Setup setup_;
  bool maximises_;
  Site site_;
  Bans bans_;
};

}  // namespace tabusa::qap
