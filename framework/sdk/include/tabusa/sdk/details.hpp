// A problem that shows figures with its answer (abi/ext/details.h) has:
//
//   void solution_details(Solution solution, const DetailWriter& details) const {
//     details.add("loads", bins_.view("bin"), {"load", "capacity"}, values);
//   }
#pragma once

#include <tabusa/abi/ext/details.h>

#include <initializer_list>
#include <tabusa/sdk/types.hpp>

namespace tabusa::sdk {

class DetailWriter {
 public:
  explicit DetailWriter(const tabusa_detail_writer* writer) : writer_(writer) {}

  // The values come row by row. Rows without names are `{"bin", count, nullptr}`.
  void add(const char* name, const tabusa_names& rows, std::initializer_list<const char*> columns,
           std::span<const double> values) const {
    if (values.size() != static_cast<std::size_t>(rows.count) * columns.size())
      throw std::logic_error("a table of details needs one value for each row and column");
    const tabusa_detail_table table{sizeof(table),   name,           rows,
                                    columns.begin(), columns.size(), values.data()};
    writer_->add(writer_, &table);
  }

 private:
  const tabusa_detail_writer* writer_;
};

namespace detail {

template <class T>
concept HasDetails = requires(const T& problem, Solution solution, DetailWriter writer) {
  problem.solution_details(solution, writer);
};

// `Instance::call` finds the problem behind the host's pointer.
template <class T, class Instance>
inline constexpr tabusa_details details_table{
    sizeof(tabusa_details),
    [](const void* instance, const std::int32_t* solution, const tabusa_detail_writer* writer) {
      return Instance::call(instance, [=](const T& problem, std::size_t size) {
        problem.solution_details(Solution(solution, size), DetailWriter(writer));
      });
    }};

}  // namespace detail
}  // namespace tabusa::sdk
