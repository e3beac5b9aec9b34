#include <tabusa/sdk.hpp>

using namespace tabusa::sdk;

// Swaps positions that are close together. Being a standard kind of move, it gets the fast deltas
// of any problem that has them for swaps.
class NearbySwaps {
 public:
  static constexpr auto name = "old-neighbourhood";
  static constexpr auto summary = "Swaps the values at two positions that are close together";
  static constexpr auto encodings = TABUSA_PERMUTATION;
  static constexpr std::array parameters{
      count("reach", "How far apart the positions may be").at_least(1).defaults_to("5")};

  explicit NearbySwaps(const Setup& setup) : size_(setup.size()) {
    if (size_ > UINT16_MAX) throw BadInput("it numbers the assignments of at most 65535 values");
    const std::int64_t reach = setup.integer("reach");
    for (std::uint32_t gap = 1; gap <= reach && gap < size_; ++gap) move_count_ += size_ - gap;
  }

  Shape shape() const {
    return {TABUSA_MOVE_SWAP, move_count_, TABUSA_ASSIGNMENTS, size_ * size_,
            TABUSA_ALL_CHANGES_LISTED};
  }

  // First come the moves with a gap of 1, then those with a gap of 2, and so on.
  Move move_at(Solution /*solution*/, std::uint64_t number) const {
    std::uint32_t gap = 1;
    for (; number >= size_ - gap; ++gap) number -= size_ - gap;
    return make_move(static_cast<std::int32_t>(number), static_cast<std::int32_t>(number + gap));
  }

  void apply(MutableSolution solution, const Move& move) const {
    std::swap(solution[move.a], solution[move.b]);
  }

  // What tabu memories see of a move.
  void attributes(Solution solution, const Move& move, Attributes& attributes) const {
    attributes.makes(move.a * size_ + solution[move.b]);
    attributes.makes(move.b * size_ + solution[move.a]);
    attributes.breaks(move.a * size_ + solution[move.a]);
    attributes.breaks(move.b * size_ + solution[move.b]);
  }

 private:
  std::uint32_t size_;
  std::uint64_t move_count_ = 0;
};

TABUSA_PLUGIN("old-neighbourhood", neighbourhood<NearbySwaps>)
