// Builds a parameter table:
//
//   static constexpr std::array parameters{
//       real("deviation", "How far above the best, as a share of
//       it").at_least(0).defaults_to("0.01")};
#pragma once

#include <tabusa/abi/parameter.h>

#include <array>
#include <cstdint>

namespace tabusa::sdk {

class Parameter {
 public:
  constexpr Parameter(std::int32_t type, const char* name, const char* help,
                      const char* choices = nullptr, tabusa_kind component_kind = 0) {
    entry_.struct_size = sizeof(tabusa_parameter);
    entry_.type = type;
    entry_.name = name;
    entry_.help = help;
    entry_.choices = choices;
    entry_.component_kind = component_kind;
  }

  // As a recipe would write it: "0.01", "2n", "true".
  constexpr Parameter defaults_to(const char* value) const {
    Parameter result = *this;
    result.entry_.default_value = value;
    return result;
  }

  constexpr Parameter at_least(double bound) const {
    return with(TABUSA_AT_LEAST_MINIMUM, &tabusa_parameter::minimum, bound);
  }
  constexpr Parameter above(double bound) const {
    return with(TABUSA_ABOVE_MINIMUM, &tabusa_parameter::minimum, bound);
  }
  constexpr Parameter at_most(double bound) const {
    return with(TABUSA_AT_MOST_MAXIMUM, &tabusa_parameter::maximum, bound);
  }
  constexpr Parameter below(double bound) const {
    return with(TABUSA_BELOW_MAXIMUM, &tabusa_parameter::maximum, bound);
  }

  // The range that the tuner tries. A choice or a boolean needs none.
  constexpr Parameter tuned(double low = 0, double high = 0) const {
    return with(TABUSA_TUNE, &tabusa_parameter::tune_low, low)
        .with(0, &tabusa_parameter::tune_high, high);
  }
  // These two qualify the tuning range.
  constexpr Parameter logarithmically() const { return with(TABUSA_TUNE_LOGARITHMIC); }
  constexpr Parameter per_size() const { return with(TABUSA_TUNE_PER_SIZE); }

  // These three are for stages alone; see stage_arguments.hpp.
  constexpr Parameter required() const { return with(TABUSA_REQUIRED); }
  constexpr Parameter list() const { return with(TABUSA_LIST); }
  constexpr Parameter with_fields(const tabusa_parameter* fields, std::size_t count) const {
    Parameter result = *this;
    result.entry_.fields = fields;
    result.entry_.field_count = count;
    return result;
  }

  constexpr const tabusa_parameter& entry() const { return entry_; }

 private:
  constexpr Parameter with(std::uint32_t flag) const {
    Parameter result = *this;
    result.entry_.flags |= flag;
    return result;
  }
  constexpr Parameter with(std::uint32_t flag, double tabusa_parameter::*field,
                           double value) const {
    Parameter result = with(flag);
    result.entry_.*field = value;
    return result;
  }

  tabusa_parameter entry_{};
};

constexpr Parameter boolean(const char* name, const char* help) {
  return {TABUSA_TYPE_BOOLEAN, name, help};
}
constexpr Parameter integer(const char* name, const char* help) {
  return {TABUSA_TYPE_INTEGER, name, help};
}
// A whole number that recipes may write relative to the instance's size.
constexpr Parameter count(const char* name, const char* help) {
  return {TABUSA_TYPE_COUNT, name, help};
}
constexpr Parameter real(const char* name, const char* help) {
  return {TABUSA_TYPE_REAL, name, help};
}
// The choices are separated by spaces.
constexpr Parameter choice(const char* name, const char* help, const char* choices) {
  return {TABUSA_TYPE_CHOICE, name, help, choices};
}
constexpr Parameter text(const char* name, const char* help) {
  return {TABUSA_TYPE_TEXT, name, help};
}
constexpr Parameter file(const char* name, const char* help) {
  return {TABUSA_TYPE_FILE, name, help};
}
constexpr Parameter component(const char* name, const char* help, tabusa_kind kind) {
  return {TABUSA_TYPE_COMPONENT, name, help, nullptr, kind};
}

}  // namespace tabusa::sdk
