#pragma once

#include "operators/encoding.hpp"

namespace tabusa::operators {

class Identity {
 public:
  static constexpr auto name = "identity";
  static constexpr auto summary =
      "The values in their own order, or the first value at every position";
  static constexpr auto encodings = Encoding::all;

  explicit Identity(const sdk::Setup& setup) : encoding_(setup) {}

  void construct(sdk::MutableSolution solution, sdk::Turn& /*turn*/) const {
    encoding_.make_identity(solution);
  }

 private:
  Encoding encoding_;
};

}  // namespace tabusa::operators
