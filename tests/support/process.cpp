#include "support/process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <stdexcept>

namespace tabusa::testing {

Process::Process(std::vector<std::string> command) {
  std::vector<char*> words;
  words.reserve(command.size() + 1);
  for (std::string& word : command) words.push_back(word.data());
  words.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, 0, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, 1, (streams_ / "out").c_str(), O_WRONLY | O_CREAT,
                                   0600);
  posix_spawn_file_actions_addopen(&actions, 2, (streams_ / "err").c_str(), O_WRONLY | O_CREAT,
                                   0600);
  const int error = posix_spawnp(&id_, words[0], &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw std::runtime_error("cannot start " + command[0]);
}

Process::~Process() {
  if (id_ == 0) return;
  kill(id_, SIGKILL);
  waitpid(id_, nullptr, 0);
}

void Process::signal(int number) const {
  if (id_ != 0) kill(id_, number);
}

Finished Process::wait() {
  int state = 0;
  waitpid(id_, &state, 0);
  id_ = 0;
  return {WIFEXITED(state) ? WEXITSTATUS(state) : -WTERMSIG(state), read_text(streams_ / "out"),
          read_text(streams_ / "err")};
}

Finished run_command(std::vector<std::string> command) {
  return Process(std::move(command)).wait();
}

std::string tabusa_program() { return build_dir() / "bin/tabusa"; }

Finished run_tabusa(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), tabusa_program());
  return run_command(std::move(arguments));
}

}  // namespace tabusa::testing
