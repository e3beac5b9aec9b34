#pragma once

#include "engine/executor.hpp"

namespace tabusa {

// The ranks of this MPI job. A process makes one, on its main thread; MPI lives as long as it does.
class MpiPeers final : public Peers {
 public:
  MpiPeers(int& argc, char**& argv);
  ~MpiPeers() override;
  MpiPeers(const MpiPeers&) = delete;
  MpiPeers& operator=(const MpiPeers&) = delete;

  int rank() const override { return rank_; }
  int count() const override { return count_; }
  std::vector<std::string> exchange(const std::string& message) override;

 private:
  int rank_ = 0, count_ = 1;
};

}  // namespace tabusa
