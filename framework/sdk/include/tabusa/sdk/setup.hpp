#pragma once

#include <cmath>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tabusa/sdk/types.hpp>

namespace tabusa::sdk {

// An input file. `text` is UTF-8 with "\n" line ends, and a NUL follows it.
struct File {
  std::string_view name;
  std::string_view text;
  std::span<const unsigned char> bytes = {};
  // For reader.hpp. Like the text, it is valid until the function that got it returns.
  const tabusa_file* origin = nullptr;

  static File from(const tabusa_file& file) {
    return {file.name, {file.text, file.text_length}, {file.bytes, file.byte_count}, &file};
  }
};

// Turns the status of a call into another component back into an exception.
class Relayed : public std::exception {
 public:
  explicit Relayed(tabusa_status status) : status_(status) {}
  tabusa_status status() const { return status_; }

  static void unless_ok(tabusa_status status) {
    if (status != TABUSA_OK) throw Relayed(status);
  }

 private:
  tabusa_status status_;
};

// A component's arguments, its problem and the host's services. Cheap to copy and safe to keep.
class Setup {
 public:
  explicit Setup(const tabusa_host* host) : host_(host) {}

  // False only for a parameter without a default that the recipe leaves out.
  bool has(const char* name) const { return argument(name).is_set != 0; }
  bool boolean(const char* name) const { return argument(name).number != 0; }
  double real(const char* name) const { return argument(name).number; }
  // An integer or a count, or the place of a choice in its list. In `review`, use `real` for
  // counts: it is NaN for one that depends on the size.
  std::int64_t integer(const char* name) const { return std::llround(argument(name).number); }
  // A text or a choice.
  std::string_view text(const char* name) const {
    const char* value = argument(name).text;
    return value != nullptr ? value : "";
  }
  File file(const char* name) const {
    return has(name) ? File::from(*argument(name).file) : File{};
  }
  // How a stage's jobs name a child or an operator.
  std::int32_t handle(const char* name) const { return argument(name).handle; }

  const tabusa_argument& argument(const char* name) const {
    const tabusa_argument* found = host_->argument(host_, name);
    if (found == nullptr) {
      throw std::logic_error("its parameter table has no \"" + std::string(name) + '"');
    }
    return *found;
  }

  // The instance being solved. There is none in `review`, or while a problem loads.
  const tabusa_problem_view& problem() const {
    if (host_->problem == nullptr) throw std::logic_error("there is no instance yet");
    return *host_->problem;
  }
  std::int32_t size() const { return problem().size; }
  std::string_view encoding() const { return problem().encoding; }
  // How many values each position can take, for bits and integers. Empty for other encodings.
  std::span<const std::int32_t> value_counts() const {
    const std::int32_t* counts = problem().value_counts;
    return {counts, counts != nullptr ? static_cast<std::size_t>(size()) : 0};
  }
  Cost evaluate(Solution solution) const {
    Cost cost = 0;
    Relayed::unless_ok(problem().evaluate(problem().instance, solution.data(), &cost));
    return cost;
  }
  // The cost and the violation; `tabusa_is_better` compares two.
  tabusa_score score(Solution solution) const {
    tabusa_score result{};
    Relayed::unless_ok(problem().score(&problem(), solution.data(), &result));
    return result;
  }
  // From 0, for solutions that mean the same, to the size.
  std::int32_t distance(Solution one, Solution other) const {
    std::int32_t result = 0;
    Relayed::unless_ok(problem().distance(&problem(), one.data(), other.data(), &result));
    return result;
  }
  // Null if the problem lacks it.
  template <class Table>
  const Table* extension(const char* name, std::uint32_t revision) const {
    return static_cast<const Table*>(problem().extension(problem().instance, name, revision));
  }

  // For the extensions that ask who is calling.
  const tabusa_host* host() const { return host_; }

  // Empty if the user has not capped the vector instructions.
  std::string_view simd_cap() const { return host_->simd_cap != nullptr ? host_->simd_cap : ""; }

  void debug(const std::string& text) const { host_->log(host_, TABUSA_LOG_DEBUG, text.c_str()); }
  void inform(const std::string& text) const { host_->log(host_, TABUSA_LOG_INFO, text.c_str()); }
  void warn(const std::string& text) const { host_->log(host_, TABUSA_LOG_WARNING, text.c_str()); }

  bool should_stop() const { return host_->should_stop(host_) != 0; }
  void stop_if_asked() const {
    if (should_stop()) throw Stopped();
  }

 private:
  const tabusa_host* host_;
};

}  // namespace tabusa::sdk
