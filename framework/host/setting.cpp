#include "host/setting.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace tabusa {

const Setting& Setting::operator[](std::string_view field) const {
  const auto found = std::ranges::find(fields, field, &Setting::key);
  if (found == fields.end()) throw std::logic_error("no setting is called " + std::string(field));
  return *found;
}

std::int64_t Setting::count(std::int32_t size) const {
  constexpr double largest = 0x1p62;
  const std::int64_t rounded = std::llround(std::min(number * std::pow(size, size_power), largest));
  return size_power > 0 && number > 0 ? std::max<std::int64_t>(rounded, 1) : rounded;
}

}  // namespace tabusa
