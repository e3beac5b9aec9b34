#pragma once

#include <deque>
#include <list>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "host/setting.hpp"
#include "host/stop_signal.hpp"

namespace tabusa {

class Archive;

// The problem that a component works on, and its stop signal. Both must outlive it; either may be
// null.
struct Surroundings {
  const tabusa_problem_view* problem = nullptr;
  const StopSignal* stop = nullptr;
};

// Owns an object that a plugin made.
using OwnedObject = std::unique_ptr<void, void (*)(void*)>;

// What a handle names: a child stage or a component among a stage's arguments.
struct Handled {
  Kind kind;
  const Setting* setting;
};

// The host as one object of a component sees it: its arguments, and the services of abi/host.h.
class Binding {
 public:
  Binding(const Setting& setting, Surroundings surroundings);
  Binding(const Binding&) = delete;
  Binding& operator=(const Binding&) = delete;
  ~Binding();

  const tabusa_host* host() const { return &host_; }
  const Setting& setting() const { return setting_; }
  const Component& component() const { return *setting_.component; }
  std::uint32_t traits() const { return setting_.traits; }
  // In the order of their handles, which count from 1.
  const std::vector<Handled>& handled() const { return handled_; }
  // For messages: the acceptance criterion "acceptance/late".
  std::string title() const;

  // Saves or restores the state of the object that has this binding, and of those among its
  // arguments. To be restored, it must have been prepared as abi/checkpoint.h says.
  void transfer(Archive& archive, void* object) const;

  // Turns a status into Stopped, InputError or PluginError.
  void check(tabusa_status status) const {
    if (status != TABUSA_OK) [[unlikely]]
      raise(status);
  }
  // Throws a PluginError whose message is the title followed by `fault`.
  [[noreturn]] void blame(std::string_view fault) const;

 private:
  struct Child;

  [[noreturn]] void raise(tabusa_status status) const;
  tabusa_argument argument_from(const Parameter& parameter, const Setting& value, bool is_list);
  void add_items(tabusa_argument& argument, const Parameter& parameter, const Setting& value,
                 bool is_list);

  Setting setting_;
  Surroundings surroundings_;
  tabusa_host host_{};
  std::vector<tabusa_argument> arguments_;
  std::list<tabusa_argument> items_;
  std::list<std::vector<const tabusa_argument*>> item_lists_;
  std::vector<Handled> handled_;
  std::deque<tabusa_file> files_;
  std::vector<std::unique_ptr<Child>> children_;
};

// The ABI's view of a file, valid as long as the file.
tabusa_file view_of(const File& file);

// Lets the component review its arguments, and returns its traits. Throws InputError, with the
// setting's position, if it refuses them.
std::uint32_t review(const Setting& setting);

// What TABUSA_SIMD allows, or null. Throws InputError if it holds an unknown word.
const char* simd_cap();

}  // namespace tabusa
