#pragma once

#include <tabusa/sdk/drawing.hpp>
#include <tabusa/sdk/problem.hpp>
#include <tabusa/sdk/reader.hpp>

#include "qap/kernel_problem.hpp"
#include "qap/text/source.hpp"

namespace tabusa::qap {

// A QAP whose flows are one graph, and whose distances are minus the other. The smaller graph is
// padded with lone vertices, and to be paired with one of those is to have no partner.
class Matching final : public KernelProblem {
 public:
  static constexpr auto name = "matching";
  static constexpr auto summary =
      "Graph matching: pairs the vertices of two graphs so that as many edges as possible agree";
  static constexpr auto encodings = TABUSA_PERMUTATION;
  static constexpr std::array parameters{
      sdk::file("fixed", "Rows of vertex, partner: the pairs that are known"),
      sdk::directed_parameter, sdk::decimal_parameter, sdk::column_parameter};

  Matching(sdk::Files files, const sdk::Setup& setup);

  std::int32_t size() const { return site_.free_count(); }
  static bool maximises() { return true; }
  sdk::Cost evaluate(sdk::Solution solution) const { return kernel().evaluate(solution); }
  sdk::Cost tolerance() const { return kernel().tolerance(); }

  sdk::Stated read_solution(const sdk::File& file, sdk::MutableSolution solution) const;
  std::string write_solution(sdk::Solution solution, sdk::Cost cost,
                             std::string_view file_name) const;
  void present(sdk::Solution solution, const sdk::Presenter& presenter) const;
  sdk::SolutionNames solution_names() const { return {"vertex", vertices_, "partner", partners_}; }
  void solution_details(sdk::Solution solution, const sdk::DetailWriter& details) const;
  void draw_solution(sdk::Solution solution, const sdk::Canvas& canvas) const;

 private:
  // Each vertex's partner in rows of a table, or `nowhere`.
  Layout read_pairs(const Source& source, std::uint32_t vertex_flags) const;

  sdk::Setup setup_;
  Names vertices_, partners_;
  Site site_;
  bool is_directed_ = false;
};

}  // namespace tabusa::qap
