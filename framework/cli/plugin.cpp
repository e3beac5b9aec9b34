// tabusa plugin new, tabusa plugin check
#include <fmt/core.h>
#include <spdlog/spdlog.h>

#include "authoring/check.hpp"
#include "authoring/scaffold.hpp"
#include "authoring/trial_load.hpp"
#include "cli/commands.hpp"
#include "host/error.hpp"
#include "host/wording.hpp"
#include "recipe/quantity.hpp"

namespace tabusa::cli {
namespace {

struct NewArguments {
  std::string name, kind;
  std::optional<std::string> language, folder;
};

std::vector<std::string> kind_words() {
  std::vector<std::string> words;
  words.reserve(all_kinds.size());
  for (const Kind kind : all_kinds) words.emplace_back(keyword(kind));
  return words;
}

std::size_t place_among(const std::vector<std::string>& words, const char* option,
                        const std::string& word) {
  const auto found = std::ranges::find(words, word);
  if (found != words.end()) return found - words.begin();
  throw InputError(fmt::format("{} must be {}, not {}{}", option, in_words(words), in_quotes(word),
                               did_you_mean(word, words)));
}

int create_project(const Session& session, const NewArguments& given) {
  const NewPlugin plugin{
      given.name, all_kinds.at(place_among(kind_words(), "--kind", given.kind)),
      static_cast<Language>(place_among({"c", "cpp"}, "--lang", given.language.value_or("cpp"))),
      given.folder.value_or(given.name)};
  const Registry bundled(session.bundled_plugin_folder(), {}, load_on_trial);
  if (std::ranges::count(bundled.libraries(), plugin.name, &Library::name) > 0) {
    throw InputError(
        fmt::format("a bundled library is called \"{}\"; choose another name", plugin.name));
  }
  const Scaffold scaffold = write_project(plugin, session.prefix(), session.data_folder());
  std::string text =
      fmt::format("Wrote {}. To try it:\n\n  cd {}\n", in_words(scaffold.files, "and"),
                  printable(shell_word(plugin.folder)));
  for (const std::string& command : scaffold.commands)
    text += fmt::format("  {}\n", printable(command));
  print(text);
  return exit_done;
}

struct CheckArguments {
  std::string library;
  std::vector<std::string> instance, parameters;
  std::optional<std::string> problem, timeout;
};

double seconds_from(const std::string& timeout) {
  const std::optional<double> seconds = parse_duration(with_time_unit(timeout));
  if (!seconds || *seconds <= 0) {
    throw InputError(fmt::format("--timeout must be a time such as 500ms, 10s or 2m, not {}",
                                 in_quotes(timeout)));
  }
  return *seconds;
}

class Report {
 public:
  void add(const Finding& finding) {
    if (finding.subject != subject_) print(emphasised(printable(finding.subject)) + "\n");
    subject_ = finding.subject;
    const auto& [verdict, text] = finding.outcome;
    const bool passed = verdict == CheckStatus::passed, skipped = verdict == CheckStatus::skipped;
    ++(passed ? passed_ : skipped ? skipped_ : failed_);
    const char* label = passed ? "ok" : skipped ? "skipped" : "FAILED";
    const char* joint = text.empty() ? "" : passed ? " " : ": ";
    print(fmt::format("  {:<8}{}{}{}\n", label, finding.check, joint, printable(text)));
  }

  int finish() const {
    print(fmt::format("\nChecks: {} ok, {} failed, {} skipped.\n", passed_, failed_, skipped_));
    return failed_ == 0 ? exit_done : exit_failed;
  }

 private:
  std::string subject_;
  int passed_ = 0, failed_ = 0, skipped_ = 0;
};

int check_plugin(const Session& session, const CheckArguments& given) {
  CheckRequest request{.library = given.library,
                       .bundled_plugins = session.bundled_plugin_folder(),
                       .other_plugins = session.plugin_path(),
                       .examples = session.data_folder() / "examples",
                       .recipes = session.data_folder() / "recipes",
                       .instance = {},
                       .problem = given.problem,
                       .arguments = given.parameters,
                       .seconds = seconds_from(given.timeout.value_or("10s"))};
  for (const std::string& name : given.instance) request.instance.push_back(File::read(name));
  // Every check loads the instance again, and would repeat what the plugin says about it.
  if (!spdlog::should_log(spdlog::level::debug)) spdlog::set_level(spdlog::level::err);
  Report report;
  check_library(request, [&](const Finding& finding) { report.add(finding); });
  return report.finish();
}

Command new_command() {
  const auto given = std::make_shared<NewArguments>();
  return {"new",
          "Write a small working plugin project",
          {{"NAME", &given->name, "The name of the library and of its component"},
           {"--kind KIND", &given->kind, in_words(kind_words())},
           {"--lang LANGUAGE", &given->language, "cpp (the default) or c"},
           {"--out DIR", &given->folder, "The project's folder (default: NAME)"}},
          [given](Session& session) { return create_project(session, *given); }};
}

Command check_command() {
  const auto given = std::make_shared<CheckArguments>();
  return {
      "check",
      "Test every component of a library against its contract",
      {{"LIBRARY", &given->library, "The path of the built library"},
       {"--instance FILE", &given->instance, "An instance to check on; once for each of its files"},
       {"--problem NAME", &given->problem, "Its problem (default: the one that recognises it)"},
       {"--param KEY=VALUE", &given->parameters, "An argument for each component that takes it"},
       {"--timeout TIME", &given->timeout, "For one check on one instance (default: 10s)"}},
      [given](Session& session) { return check_plugin(session, *given); }};
}

}  // namespace

Command plugin_command() {
  return {.name = "plugin",
          .summary = "Start a plugin of your own, or check one",
          .subcommands = {new_command(), check_command()}};
}

}  // namespace tabusa::cli
