#include "authoring/test_problems.hpp"

#include <cstdlib>

namespace tabusa::checking {
namespace {

std::int32_t size_of(const void* instance) { return *static_cast<const std::int32_t*>(instance); }

tabusa_status load(const tabusa_host* /*host*/, const tabusa_file* const* files,
                   std::size_t /*count*/, tabusa_instance_info* info, void** instance) {
  info->size = std::atoi(files[0]->text);
  *instance = new std::int32_t(info->size);
  return TABUSA_OK;
}

void destroy(void* instance) { delete static_cast<std::int32_t*>(instance); }

// Each position adds a fixed random price for its value and the next one.
tabusa_status evaluate(const void* instance, const std::int32_t* solution, double* cost) {
  const std::int32_t size = size_of(instance);
  *cost = 0;
  for (std::int32_t i = 0; i < size; ++i) {
    *cost += static_cast<double>(
        tabusa_random_at(i, solution[i] * size + solution[(i + 1) % size]) % 100);
  }
  return TABUSA_OK;
}

// The values stand on a line.
tabusa_status nearest(const void* instance, std::int32_t value, std::size_t count,
                      std::int32_t* values) {
  std::size_t found = 0;
  for (std::int32_t gap = 1; found < count && gap < size_of(instance); ++gap) {
    for (const std::int32_t other : {value - gap, value + gap}) {
      if (found < count && other >= 0 && other < size_of(instance)) values[found++] = other;
    }
  }
  return TABUSA_OK;
}

const void* permutation_extension(const void* /*instance*/, const char* name,
                                  std::uint32_t revision) {
  static constexpr tabusa_nearest table{sizeof(table), nearest};
  return std::string_view(name) == TABUSA_EXT_NEAREST && revision == TABUSA_EXT_NEAREST_REVISION
             ? &table
             : nullptr;
}

// They differ, and some positions have no choice.
tabusa_status value_counts(const void* instance, std::int32_t* counts) {
  for (std::int32_t i = 0; i < size_of(instance); ++i) counts[i] = 1 + (i + 2) % 5;
  return TABUSA_OK;
}

constexpr tabusa_problem functions(const char* neighbourhood,
                                   decltype(tabusa_problem::extension) extension,
                                   decltype(tabusa_problem::value_counts) counts = nullptr) {
  tabusa_problem table{};
  table.struct_size = sizeof(table);
  table.usual_neighbourhood = neighbourhood;
  table.load = load;
  table.destroy = destroy;
  table.evaluate = evaluate;
  table.extension = extension;
  table.value_counts = counts;
  return table;
}

}  // namespace

Library test_problems() {
  static constexpr tabusa_problem permutation = functions(TABUSA_MOVE_SWAP, permutation_extension);
  static constexpr tabusa_problem binary = functions(TABUSA_MOVE_FLIP, nullptr);
  static constexpr tabusa_problem integer = functions(TABUSA_MOVE_CHANGE, nullptr, value_counts);
  Library library{"tabusa-test-problems", {}, true, {}};
  for (const auto& [encoding, table] :
       {std::pair(TABUSA_PERMUTATION, &permutation), std::pair(TABUSA_BINARY, &binary),
        std::pair(TABUSA_INTEGER, &integer)}) {
    tabusa_component descriptor{};
    descriptor.struct_size = sizeof(descriptor);
    descriptor.kind = TABUSA_KIND_PROBLEM;
    descriptor.name = descriptor.encodings = encoding;
    descriptor.functions = table;
    library.components.push_back(component_from(&descriptor, library.name));
  }
  return library;
}

}  // namespace tabusa::checking
