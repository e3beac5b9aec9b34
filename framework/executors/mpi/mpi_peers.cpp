#include "executors/mpi/mpi_peers.hpp"

#include <mpi.h>

#include <algorithm>
#include <numeric>
#include <thread>

#include "host/stop_signal.hpp"

// MPI's own handler ends the whole job if a call fails, so none is checked here.

namespace tabusa {
namespace {

// MPI counts bytes in an int.
constexpr std::uint64_t most_bytes_a_call = 1U << 30U;

// MPI_Wait would spin on a core that another rank may need. This sleeps instead, for a small share
// of the time that it has waited.
void wait_for(MPI_Request& request) {
  using std::chrono::microseconds;
  const TimePoint started = Clock::now();
  while (true) {
    int done = 0;
    MPI_Test(&request, &done, MPI_STATUS_IGNORE);
    if (done != 0) return;
    const Clock::duration waited = Clock::now() - started;
    if (waited < microseconds(200)) {
      std::this_thread::yield();
    } else {
      std::this_thread::sleep_for(std::min<Clock::duration>(waited / 32, microseconds(2000)));
    }
  }
}

}  // namespace

MpiPeers::MpiPeers(int& argc, char**& argv) {
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &count_);
}

MpiPeers::~MpiPeers() { MPI_Finalize(); }

std::vector<std::string> MpiPeers::exchange(const std::string& message) {
  const std::uint64_t size = message.size();
  std::vector<std::uint64_t> sizes(count_);
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Iallgather(&size, 1, MPI_UINT64_T, sizes.data(), 1, MPI_UINT64_T, MPI_COMM_WORLD, &request);
  wait_for(request);

  // Every rank has reached this point, so the blocking calls below do not wait long.
  std::vector<std::string> messages(count_);
  std::vector<int> lengths(count_);
  std::vector<int> offsets(count_);
  const std::uint64_t piece = most_bytes_a_call / count_;
  for (std::uint64_t sent = 0; sent < std::ranges::max(sizes); sent += piece) {
    for (int from = 0; from < count_; ++from)
      lengths[from] = static_cast<int>(std::clamp(sizes[from], sent, sent + piece) - sent);
    std::exclusive_scan(lengths.begin(), lengths.end(), offsets.begin(), 0);
    std::string pieces(offsets.back() + lengths.back(), '\0');
    MPI_Allgatherv(message.data() + std::min(sent, size), lengths[rank_], MPI_BYTE, pieces.data(),
                   lengths.data(), offsets.data(), MPI_BYTE, MPI_COMM_WORLD);
    for (int from = 0; from < count_; ++from)
      messages[from].append(pieces, offsets[from], lengths[from]);
  }
  return messages;
}

}  // namespace tabusa
