// The component under test, and the arguments and instances that it is tried with.
#pragma once

#include "authoring/check.hpp"
#include "authoring/trial.hpp"

namespace tabusa::checking {

// The component cannot be run; the message says what it needs.
class Untestable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class Subject {
 public:
  // Loads the library, whose component at this place it is, and the other plugins.
  Subject(const CheckRequest& request, std::size_t place);

  void check_descriptor() const;
  // Its defaults and every other value of each choice, on every instance that fits it.
  void for_each_trial(const Announce& announce,
                      const std::function<void(const Trial&)>& visit) const;

 private:
  struct Instance {
    const Component* problem;
    std::vector<File> files;
    std::string description;
    bool built_in = false;
  };

  bool works_on(const Component& problem) const;
  std::optional<Instance> given_instance() const;
  std::optional<Instance> sample_for(const Component& problem, const Announce& announce) const;
  std::vector<Instance> instances(const Announce& announce) const;
  std::vector<std::string> variations() const;
  Setting setting_of(const Component& component, const std::string& variation,
                     const Component* problem) const;

  const CheckRequest& request_;
  Registry registry_;
  const Library& library_;
  const Component& component_;
};

// Throws InputError for an argument of the request that no component of the library takes.
void check_arguments_are_known(const CheckRequest& request, const Library& library);

}  // namespace tabusa::checking
