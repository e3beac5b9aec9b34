#pragma once

#include <tabusa/abi.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <string>
#include <string_view>
#include <vector>

#include "host/parameter.hpp"

namespace tabusa {

// Copies a plugin's struct into this host's version of it. Fields that an older plugin lacks are
// zero.
template <class Table>
Table read_versioned(const void* given) {
  std::size_t size = 0;
  std::memcpy(&size, given, sizeof(size));
  Table table{};
  std::memcpy(&table, given, std::min(size, sizeof(Table)));
  return table;
}

// A component whose descriptor has been checked: its table has every function that is not optional.
// Its library stays loaded until the process ends.
struct Component {
  Kind kind;
  std::string name, library, summary;
  // Empty if it works on all.
  std::vector<std::string> encodings;
  std::string problem;
  std::vector<Parameter> parameters;
  tabusa_component descriptor;
  // Whether its library came with Tabusa.
  bool bundled = false;
  // Which encoding it means by "integer". Some plugins used that name for an encoding of their own
  // before it became a standard one, and components of the two senses must not be combined.
  enum class IntegerSense { either, standard, own } integer_sense = IntegerSense::either;
  // An extra argument from the program that registered the component. Its name is null if there is
  // none.
  tabusa_argument context = {};

  std::string full_name() const { return library + "/" + name; }
};

inline constexpr std::array all_kinds{Kind::problem,    Kind::neighbourhood, Kind::tabu,
                                      Kind::acceptance, Kind::constructor,   Kind::perturbation,
                                      Kind::crossover,  Kind::penalty,       Kind::stage};

// "acceptance": as on the command line and in JSON.
std::string_view keyword(Kind kind);
// "acceptance criterion": as in a sentence.
std::string_view noun(Kind kind);

// Throws InputError, which says how the descriptor breaks the ABI.
Component component_from(const tabusa_component* descriptor, const std::string& library);

// Whether there is an encoding that both work on.
bool share_an_encoding(const Component& one, const Component& other);
// Whether the component is for this problem or for all, and for its encoding.
bool works_on(const Component& component, const Component& problem);

// Whether it is spelled as the names of libraries and components must be.
bool is_plain_name(std::string_view name);

}  // namespace tabusa
