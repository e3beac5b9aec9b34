#include "authoring/check.hpp"

#include <sstream>

#include "authoring/subject.hpp"
#include "host/wording.hpp"

namespace tabusa {
namespace {

using namespace checking;

std::vector<Check> checks_for(Kind kind) {
  switch (kind) {
    case Kind::problem:
      return problem_checks();
    case Kind::neighbourhood:
      return neighbourhood_checks();
    case Kind::tabu:
      return tabu_checks();
    case Kind::acceptance:
      return acceptance_checks();
    case Kind::penalty:
      return penalty_checks();
    case Kind::stage:
      return stage_checks();
    default:
      return operator_checks();
  }
}

// Runs in a child. If the user gave arguments, it is those that a refusal is taken to be about.
Outcome check_descriptor(const CheckRequest& request, std::size_t place) try {
  Subject(request, place).check_descriptor();
  return {CheckStatus::passed};
} catch (const InputError& error) {
  return {request.arguments.empty() ? CheckStatus::failed : CheckStatus::refused, error.what()};
}

// Runs in a child. A check passes if it ran on at least one trial and failed on none.
Outcome run_check(const CheckRequest& request, std::size_t place, const Check& check,
                  const Announce& announce) {
  const Subject subject(request, place);
  Outcome outcome{CheckStatus::absent};
  bool is_offered = true;
  try {
    subject.for_each_trial(announce, [&](const Trial& trial) {
      try {
        check.run(trial);
        outcome = {CheckStatus::passed,
                   trial.instance_name.empty() ? "" : "on " + trial.instance_name};
      } catch (const NotOffered&) {
        is_offered = false;
      } catch (const InputError& refusal) {
        if (outcome.verdict != CheckStatus::passed)
          outcome = {CheckStatus::skipped, refusal.what()};
      }
    });
  } catch (const Untestable& reason) {
    return {CheckStatus::skipped, reason.what()};
  } catch (const InputError& error) {
    return {CheckStatus::refused, error.what()};
  }
  return outcome.verdict == CheckStatus::skipped && !is_offered ? Outcome{CheckStatus::absent}
                                                                : outcome;
}

struct ListedComponent {
  Kind kind;
  std::string title;
};

// Runs in a child. Gives a line for each component: its kind as a number, and its title.
Outcome list_components(const CheckRequest& request) {
  const Library library = load_library(request.library);
  require(!library.components.empty(), "it has no components");
  std::string lines;
  for (const Component& component : library.components) {
    lines += fmt::format("{} {} \"{}\"\n", static_cast<int>(component.kind), noun(component.kind),
                         component.full_name());
  }
  try {
    check_arguments_are_known(request, library);
  } catch (const InputError& error) {
    return {CheckStatus::refused, error.what()};
  }
  return {CheckStatus::passed, lines};
}

std::vector<ListedComponent> entries_from(const std::string& lines) {
  std::vector<ListedComponent> entries;
  std::istringstream stream(lines);
  std::string title;
  for (int kind = 0; std::getline(stream >> kind >> std::ws, title);) {
    entries.push_back({static_cast<Kind>(kind), title});
  }
  return entries;
}

class Checker {
 public:
  Checker(const CheckRequest& request, const std::function<void(const Finding&)>& report)
      : request_(request), report_(report) {}

  void check_all() const {
    const Outcome listing = isolated([&](const Announce&) { return list_components(request_); });
    const bool loads = listing.verdict == CheckStatus::passed;
    report_({request_.library.string(), "loads", loads ? Outcome{CheckStatus::passed} : listing});
    if (!loads) return;
    const std::vector<ListedComponent> entries = entries_from(listing.text);
    for (std::size_t place = 0; place < entries.size(); ++place)
      check_component(entries[place], place);
  }

 private:
  Outcome isolated(const std::function<Outcome(const Announce&)>& work) const {
    Outcome outcome = isolate(request_.seconds, work);
    if (outcome.verdict == CheckStatus::refused) throw InputError(outcome.text);
    return outcome;
  }

  void check_component(const ListedComponent& entry, std::size_t place) const {
    const Outcome described =
        isolated([&](const Announce&) { return check_descriptor(request_, place); });
    report_({entry.title, "descriptor and defaults", described});
    if (described.verdict == CheckStatus::hung) return;

    const std::vector<Check> checks = checks_for(entry.kind);
    for (const Check& check : checks) {
      const bool is_first = &check == checks.data();
      Outcome outcome = isolated(
          [&](const Announce& announce) { return run_check(request_, place, check, announce); });
      const CheckStatus verdict = outcome.verdict;
      if (verdict == CheckStatus::absent) continue;
      if (verdict == CheckStatus::skipped && is_first)
        return report_({entry.title, "all other checks", outcome});
      if (verdict == CheckStatus::passed && !is_first) outcome.text.clear();
      report_({entry.title, check.name, outcome});
      // The rest would only meet the same fault again, and slowly if it is a hang.
      if (verdict == CheckStatus::hung || (is_first && verdict != CheckStatus::passed)) {
        if (&check != &checks.back())
          report_({entry.title, "all other checks", {CheckStatus::skipped, "mend that first"}});
        return;
      }
    }
  }

  const CheckRequest& request_;
  const std::function<void(const Finding&)>& report_;
};

}  // namespace

void check_library(const CheckRequest& request, const std::function<void(const Finding&)>& report) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(request.library, ignored)) {
    throw InputError(fmt::format(
        "{}: there is no such file; give the path of a built library, such as build/NAME.so",
        request.library.string()));
  }
  Checker(request, report).check_all();
}

}  // namespace tabusa
