#include "cli/process_group.hpp"

#include <stdexcept>

#include "cli/command.hpp"
#include "host/archive.hpp"

namespace tabusa::cli {

std::vector<std::string> ProcessGroup::exchange(const std::string& message) {
  if (!ending_) {
    std::vector<std::string> messages = meet(false, exit_done, message);
    if (!ending_) return messages;
  }
  throw std::runtime_error("another process has ended");
}

Ending ProcessGroup::leave(const Ending& own) {
  if (!ending_) meet(true, own.status, own.error);
  return ending_.value_or(own);
}

std::vector<std::string> ProcessGroup::meet(bool leaving, int status, const std::string& text) {
  // The text goes first and as it is, since it may be a whole instance.
  MessageWriter trailer;
  trailer(leaving, status);
  std::vector<std::string> messages = peers_.exchange(text + trailer.bytes());
  for (std::size_t from = 0; from < messages.size(); ++from) {
    std::string& message = messages[from];
    const std::size_t length = message.size() - trailer.bytes().size();
    MessageReader{std::string_view(message).substr(length)}(leaving, status);
    message.resize(length);
    if (!leaving || (ending_ && !ending_->error.empty())) continue;
    if (!message.empty()) {
      ending_ = {status, (from == 0 ? "" : "rank " + std::to_string(from) + ": ") + message};
    } else if (!ending_ || ending_->status == exit_done) {
      ending_ = {status};
    }
  }
  return messages;
}

}  // namespace tabusa::cli
