#pragma once

#include <tabusa/sdk/problem.hpp>
#include <tabusa/sdk/reader.hpp>

#include "qap/site.hpp"

namespace tabusa::qap {

// What both forms of the QAP share: the sign, the pins, and solutions as users see and store them.
class LayoutProblem {
 public:
  static constexpr auto encodings = TABUSA_PERMUTATION;
  static constexpr auto solution_suffix = ".sln";

  virtual ~LayoutProblem() = default;
  virtual sdk::Cost evaluate(sdk::Solution solution) const = 0;
  virtual sdk::Cost tolerance() const = 0;

  std::int32_t size() const { return site_.free_count(); }
  bool maximises() const { return maximises_; }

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

  explicit LayoutProblem(const sdk::Setup& setup)
      : setup_(setup), maximises_(setup.boolean("maximise")) {}

  // Reads the pins, once the instance has told what there is to pin.
  const Site& lay_out(Names facilities, Names locations);

 private:
  // Turns a cost into the user's value, and back.
  sdk::Cost signed_for_user(sdk::Cost cost) const { return maximises_ ? 0 - cost : cost; }
  std::string explain_mismatch(const Layout& layout, sdk::Cost stated) const;

  sdk::Setup setup_;
  bool maximises_;
  Site site_;
};

}  // namespace tabusa::qap
