#include <fmt/format.h>

#include <set>

#include "cli/commands.hpp"
#include "host/error.hpp"
#include "host/wording.hpp"

namespace tabusa::cli {
namespace {

// The script finds the command that is being typed, and offers what follows it or its last option.
// Where it offers nothing, the shell offers files.
constexpr auto completion_script = R"bash(# Completion for {0}, written by `{0} completion`.
_{0}() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} last=${{COMP_WORDS[COMP_CWORD - 1]}}
  local command='' words='' options='' typed
  for typed in "${{COMP_WORDS[@]:1:COMP_CWORD - 1}}"; do
    case "$command $typed" in {1}) command="$command $typed" ;; esac
  done
  case $command in
{2}  esac
  case $last in
{3}  esac
  if [[ $word == -* ]]; then words=$options; fi
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}}
complete -o default -F _{0} {0}
)bash";

class Completion {
 public:
  explicit Completion(const Session& session) : data_(session.data_folder()) {}

  std::string script(const Command& program, const Catalogue& catalogue) {
    add(program, "");
    std::set<std::string> problems;
    for (const Library& library : catalogue.registry.libraries()) {
      for (const Component& component : library.components) {
        if (library.bundled && component.kind == Kind::problem) problems.insert(component.name);
      }
    }
    const std::string values = fmt::format(
        "    --recipe) words='{}' ;;\n    --problem) words='{}' ;;\n    {}) words='' ;;\n",
        stems_in("recipes"), fmt::join(problems, " "), fmt::join(with_values_, " | "));
    return fmt::format(completion_script, program.name, fmt::join(commands_, " | "), cases_,
                       values);
  }

 private:
  std::string stems_in(const char* folder) const {
    std::set<std::string> stems;
    for (const auto& entry : std::filesystem::directory_iterator(data_ / folder)) {
      if (is_plain_name(entry.path().stem().string())) stems.insert(entry.path().stem());
    }
    return fmt::to_string(fmt::join(stems, " "));
  }

  void add(const Command& command, const std::string& path) {
    std::vector<Option> options = command.options;
    std::ranges::copy(shared_.options(), std::back_inserter(options));
    std::vector<std::string> names{"--help"}, words;
    for (const Option& option : options) {
      if (option.is_positional()) continue;
      names.push_back(option.name());
      if (option.name() != option.usage) with_values_.insert(option.name());
    }
    if (command.name == "example") words = {stems_in("examples")};
    for (const Command& inner : command.subcommands) {
      words.push_back(inner.name);
      commands_.push_back("'" + path + " " + inner.name + "'");
      add(inner, path + " " + inner.name);
    }
    cases_ += fmt::format("    '{}') words='{}' options='{}' ;;\n", path, fmt::join(words, " "),
                          fmt::join(names, " "));
  }

  std::filesystem::path data_;
  SharedArguments shared_;
  std::vector<std::string> commands_;
  std::set<std::string> with_values_;
  std::string cases_;
};

}  // namespace

Command completion_command(const Command& program) {
  const auto shell = std::make_shared<std::string>();
  return {"completion",
          "Print a script with which the shell completes commands and options",
          {{"SHELL", shell.get(), "bash or zsh"}},
          [shell, &program](Session& session) {
            if (*shell != "bash" && *shell != "zsh")
              throw InputError("the shell must be bash or zsh, not " + in_quotes(*shell));
            print((*shell == "zsh" ? "autoload -U +X bashcompinit && bashcompinit\n" : "") +
                  Completion(session).script(program, session.catalogue()));
            return exit_done;
          }};
}

}  // namespace tabusa::cli
