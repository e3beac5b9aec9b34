#pragma once

#include <optional>
#include <string>

#include "engine/executor.hpp"

namespace tabusa::cli {

struct Ending {
  int status = 0;
  // Empty if there is none.
  std::string error = {};
};

// Peers that end together. A process that leaves does so with one last exchange, which meets
// whichever exchange the others make next and throws there, so that none is left waiting.
class ProcessGroup final : public Peers {
 public:
  explicit ProcessGroup(Peers& peers) : peers_(peers) {}

  int rank() const override { return peers_.rank(); }
  int count() const override { return peers_.count(); }
  std::vector<std::string> exchange(const std::string& message) override;

  // Returns the ending of all: that of the lowest rank among the first to leave that has an error,
  // else one whose status is not 0.
  Ending leave(const Ending& own);

 private:
  // Sets `ending_` if any process is leaving.
  std::vector<std::string> meet(bool leaving, int status, const std::string& text);

  Peers& peers_;
  std::optional<Ending> ending_;
};

}  // namespace tabusa::cli
