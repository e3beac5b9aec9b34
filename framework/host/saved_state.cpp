#include "host/saved_state.hpp"

#include <exception>

namespace tabusa {
namespace {

void pass_through(const Binding& binding, tabusa_checkpoint function, void* object,
                  Archive& archive, std::size_t byte_count) {
  struct Passage {
    Archive& archive;
    // An exception must not unwind through the plugin, so it is thrown afterwards.
    std::exception_ptr fault = nullptr;
  } passage{archive};
  const auto pass = [](const tabusa_archive* given, void* bytes, std::size_t count) {
    Passage& own = *static_cast<Passage*>(given->host_data);
    try {
      own.archive.pass_bytes(bytes, count);
    } catch (...) {
      own.fault = std::current_exception();
    }
  };
  const tabusa_archive view{sizeof(view), &passage, archive.restores() ? 1 : 0, byte_count, pass};
  const tabusa_status status = function(object, &view);
  if (passage.fault) std::rethrow_exception(passage.fault);
  binding.check(status);
}

}  // namespace

void transfer_state(Archive& archive, const Binding& binding, tabusa_checkpoint function,
                    void* object) {
  if (function == nullptr) {
    if (archive.restores()) archive.context().started_afresh.insert(binding.title());
  } else if (archive.restores()) {
    const std::string bytes = archive.exchange(std::string());
    Archive own(bytes);
    try {
      pass_through(binding, function, object, own, bytes.size());
    } catch (const ArchiveMismatch&) {
      throw ArchiveMismatch(binding.title() + " restores more than it saved");
    }
    if (!own.at_end()) throw ArchiveMismatch(binding.title() + " restores less than it saved");
  } else {
    Archive own;
    pass_through(binding, function, object, own, 0);
    archive.exchange(own.bytes());
  }
}

}  // namespace tabusa
