#include "cli/parser.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "cli/session.hpp"
#include "host/error.hpp"
#include "host/wording.hpp"

namespace tabusa::cli {
namespace {

template <class Target>
Target* target_of(const Option& option) {
  const auto* target = std::get_if<Target*>(&option.target);
  return target != nullptr ? *target : nullptr;
}

bool is_required(const Option& option) {
  return target_of<std::string>(option) != nullptr ||
         (option.is_positional() && target_of<std::vector<std::string>>(option) != nullptr);
}

// CLI11 only collects the words: `fill` checks them, so that errors read like all our others.
void declare(CLI::App& app, const Option& option) {
  if (target_of<bool>(option) != nullptr) {
    app.add_flag(option.usage)->description(option.help)->disable_flag_override();
    return;
  }
  CLI::Option* declared = app.add_option(option.name())->description(option.help)->take_all();
  declared->required(is_required(option));
  if (!option.is_positional()) {
    declared->option_text(option.usage.substr(option.name().size() + 1));
  } else if (declared->option_text(" "); target_of<std::vector<std::string>>(option) != nullptr) {
    declared->expected(1, -1)->allow_extra_args();
  }
}

void declare(CLI::App& app, const Command& command, std::span<const Option> shared) {
  app.allow_extras();
  app.require_subcommand(0, 1);
  for (const Option& option : command.options) declare(app, option);
  for (const Option& option : shared) declare(app, option);
  for (const Command& inner : command.subcommands)
    declare(*app.add_subcommand(inner.name, inner.summary)->group("Commands"), inner, shared);
}

void fill(const CLI::App& app, const Option& option) {
  const std::vector<std::string>& words = app.get_option(option.name())->results();
  if (words.empty()) return;
  if (auto* flag = target_of<bool>(option)) {
    *flag = true;
  } else if (auto* list = target_of<std::vector<std::string>>(option)) {
    list->insert(list->end(), words.begin(), words.end());
  } else if (words.size() > 1) {
    throw InputError(option.name() + " is given more than once");
  } else if (auto* text = target_of<std::string>(option)) {
    *text = words.front();
  } else {
    *target_of<std::optional<std::string>>(option) = words.front();
  }
}

// The innermost command that the line names.
struct Reached {
  const CLI::App* app;
  const Command* command;
  std::string words;

  [[noreturn]] void refuse(const std::string& fault, const std::string& advice = "") const {
    throw InputError(fault + (advice.empty() ? "; see " + words + " --help" : advice));
  }

  std::vector<std::string> command_names() const {
    std::vector<std::string> names;
    for (const Command& inner : command->subcommands) names.push_back(inner.name);
    return names;
  }

  std::vector<std::string> option_names() const {
    std::vector<std::string> names;
    for (const CLI::Option* option : app->get_options()) names.push_back(option->get_name());
    return names;
  }
};

void refuse_leftovers(const Reached& reached) {
  for (const std::string& word : reached.app->remaining()) {
    if (word == "--") continue;
    if (word.starts_with('-')) {
      const std::string name = word.substr(0, word.find('='));
      reached.refuse("there is no option " + name, did_you_mean(name, reached.option_names()));
    }
    if (reached.command->run) reached.refuse(in_quotes(word) + " is one word too many");
    reached.refuse("no command is called " + in_quotes(word),
                   did_you_mean(word, reached.command_names()));
  }
}

Reached follow(const CLI::App& app, const Command& program, std::span<const Option> shared) {
  Reached reached{&app, &program, program.name};
  while (true) {
    refuse_leftovers(reached);
    for (const Option& option : reached.command->options) fill(*reached.app, option);
    for (const Option& option : shared) fill(*reached.app, option);
    if (reached.app->get_subcommands().empty()) return reached;
    const CLI::App* inner = reached.app->get_subcommands().front();
    const std::string& name = inner->get_name();
    reached = {inner, &*std::ranges::find(reached.command->subcommands, name, &Command::name),
               reached.words + " " + name};
  }
}

bool takes_value(const Command& command, std::span<const Option> shared, std::string_view name) {
  const auto matches = [&](const Option& option) {
    return option.name() == name && !option.is_positional() && target_of<bool>(option) == nullptr;
  };
  return std::ranges::any_of(shared, matches) || std::ranges::any_of(command.options, matches) ||
         std::ranges::any_of(command.subcommands,
                             [&](const Command& inner) { return takes_value(inner, {}, name); });
}

// CLI11 would give "--output=" the next word, which may well be an input.
void refuse_empty_values(const Command& program, std::span<const Option> shared,
                         std::span<const char* const> words) {
  for (const std::string word : words) {
    if (word == "--") return;
    const std::string name = word.substr(0, word.size() - 1);
    if (word.ends_with('=') && takes_value(program, shared, name))
      throw InputError(name + " needs a value; write it after the = with no space between");
  }
}

}  // namespace

Parsed parse_command_line(const Command& program, std::span<const Option> shared, int argc,
                          const char* const* argv) {
  refuse_empty_values(program, shared, std::span(argv, argc));
  CLI::App app(program.summary, program.name);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  app.set_version_flag("--version", program.name + " " + version());
  declare(app, program, shared);

  std::string fault;
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    std::ostringstream answer;
    app.exit(request, answer, answer);
    return {nullptr, answer.str()};
  } catch (const CLI::ParseError& error) {
    fault = error.what();
    // Only the last word can lack its value: any other takes the next.
    if (fault.ends_with(" missing")) fault = std::string(argv[argc - 1]) + " needs a value";
  }

  const Reached reached = follow(app, program, shared);
  if (!fault.empty()) reached.refuse(fault);
  if (!reached.command->run) reached.refuse("give a command: " + in_words(reached.command_names()));
  return {reached.command};
}

}  // namespace tabusa::cli
