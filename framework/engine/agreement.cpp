#include "engine/agreement.hpp"

#include "host/archive.hpp"
#include "host/error.hpp"

namespace tabusa {

Observations Observations::of_any(Peers* peers) const {
  MessageWriter own;
  own(*this);
  Observations any;
  for (const std::string& bytes : exchange_with(peers, own.bytes())) {
    const Observations theirs = MessageReader(bytes).exchange(Observations());
    any.interrupted |= theirs.interrupted;
    any.halted |= theirs.halted;
    any.checkpoint_is_due |= theirs.checkpoint_is_due;
    any.job_is_over |= theirs.job_is_over;
  }
  return any;
}

void fail_together(Peers* peers, const std::function<void()>& work) {
  if (peers == nullptr) return work();
  MessageWriter own;
  try {
    work();
  } catch (const std::exception& error) {
    own(dynamic_cast<const InputError*>(&error) != nullptr,
        dynamic_cast<const ArchiveMismatch*>(&error) != nullptr, std::string(error.what()));
  }
  for (const std::string& bytes : peers->exchange(own.bytes())) {
    if (bytes.empty()) continue;
    bool is_input_error = false, is_mismatch = false;
    std::string message;
    MessageReader{bytes}(is_input_error, is_mismatch, message);
    if (is_input_error) throw InputError(message);
    if (is_mismatch) throw ArchiveMismatch(message);
    throw PluginError(message);
  }
}

}  // namespace tabusa
