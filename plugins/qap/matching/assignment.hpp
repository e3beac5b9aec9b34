#pragma once

#include <cstdint>
#include <functional>
#include <vector>

namespace tabusa::qap {

// The column for each row of a square matrix of gains that makes their sum highest. Rows start
// `stride` apart. Once told to stop, it gives each remaining row its best free column.
std::vector<std::int32_t> best_assignment(const float* gains, std::int32_t size, std::size_t stride,
                                          const std::function<bool()>& should_stop);

}  // namespace tabusa::qap
