#include "cli/program.hpp"

#include <spdlog/spdlog.h>

#include <csignal>

#include "cli/parser.hpp"
#include "cli/process_group.hpp"
#include "cli/session.hpp"
#include "cli/terminal.hpp"
#include "host/error.hpp"

namespace tabusa::cli {
namespace {

int run_command(const Command& program, int argc, const char* const* argv, Peers* peers) {
  SharedArguments given;
  const auto& [plugin_path, quiet, verbose] = given;
  const std::vector<Option> shared = given.options();
  const Parsed parsed = parse_command_line(program, shared, argc, argv);
  if (quiet && verbose) throw InputError("give --quiet or --verbose, not both");

  const bool leads = peers == nullptr || peers->rank() == 0;
  if (parsed.command == nullptr) {
    if (leads) print(parsed.answer);
    return exit_done;
  }
  start_log(quiet || !leads ? Verbosity::quiet : verbose ? Verbosity::verbose : Verbosity::normal);
  Session session(plugin_path, peers);
  return parsed.command->run(session);
}

Ending ending_of(const Command& program, int argc, const char* const* argv, Peers* peers) {
  try {
    return {run_command(program, argc, argv, peers)};
  } catch (const InputError& error) {
    return {exit_bad_input, error.what()};
  } catch (const std::bad_alloc&) {
    return {exit_failed, "out of memory"};
  } catch (const std::exception& error) {
    return {exit_failed, error.what()};
  }
}

}  // namespace

int run_program(const Command& program, int argc, const char* const* argv, Peers* peers) {
  // A limit on file sizes then fails the write, like a full disk, instead of killing us.
  std::signal(SIGXFSZ, SIG_IGN);
  start_log(Verbosity::normal);
  std::optional<ProcessGroup> group;
  if (peers != nullptr) group.emplace(*peers);

  Ending ending = ending_of(program, argc, argv, group ? &*group : nullptr);
  if (group) ending = group->leave(ending);
  if (!ending.error.empty() && (!group || group->rank() == 0)) spdlog::error("{}", ending.error);
  return ending.status;
}

}  // namespace tabusa::cli
