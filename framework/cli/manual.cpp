#include <fmt/core.h>

#include "cli/commands.hpp"

namespace tabusa::cli {
namespace {

// As a line of plain text in troff.
std::string troff_text(std::string_view text) {
  std::string result = "\\&";
  for (const char letter : text)
    result += letter == '-'    ? "\\-"
              : letter == '\\' ? "\\e"
              : letter == '`'  ? "\\(ga"
                               : std::string(1, letter);
  return result;
}

std::string troff_entry(std::string_view term, std::string_view meaning) {
  return fmt::format(".TP\n\\fB{}\\fR\n{}\n", troff_text(term), troff_text(meaning));
}

std::string troff_options(const std::vector<Option>& options) {
  std::string text;
  for (const Option& option : options) text += troff_entry(option.usage, option.help);
  return text;
}

std::string troff_commands(const Command& command, std::string line) {
  std::string text;
  for (const Command& inner : command.subcommands)
    text += troff_commands(inner, line + " " + inner.name);
  if (!command.run) return text;
  for (const Option& option : command.options) {
    const bool repeats = std::holds_alternative<std::vector<std::string>*>(option.target);
    if (option.is_positional()) line += " " + option.usage + (repeats ? "..." : "");
  }
  return fmt::format(".SS {}\n{}.\n{}", troff_text(line), troff_text(command.summary),
                     troff_options(command.options));
}

std::string manual_of(const Command& program) {
  return fmt::format(
             ".TH TABUSA 1 \"\" \"{0} {1}\"\n.SH NAME\n{0} \\- {2}\n.SH SYNOPSIS\n"
             ".B {0}\n.I COMMAND\n.RI [ OPTION ...]\n.SH COMMANDS\n",
             program.name, version(), program.summary) +
         troff_commands(program, program.name) + ".SH OPTIONS OF EVERY COMMAND\n" +
         troff_options(SharedArguments().options()) + ".SH EXIT STATUS\n" +
         troff_entry("0", "Done") +
         troff_entry("1", "A check or a plugin failed, or a result could not be written") +
         troff_entry("2", "Bad usage or input") + troff_entry("3", "The solution is not feasible") +
         ".SH SEE ALSO\nThe full manual is installed in share/doc/tabusa, and starts with "
         "README.md.\n";
}

}  // namespace

Command manual_command(const Command& program) {
  return {"manual", "Print the man page, for `man -l -`", {}, [&program](Session& /*session*/) {
            print(manual_of(program));
            return exit_done;
          }};
}

}  // namespace tabusa::cli
