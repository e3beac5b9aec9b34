#pragma once

#include <array>

#include "stages/search/memories.hpp"

namespace tabusa {

// An endless sequence of moves from a search's neighbourhoods, in order or at random. Moves are
// generated a block at a time and kept until used, so the sequence does not depend on how many the
// caller looks at at once.
class Proposals {
 public:
  static constexpr std::size_t block = 256;

  struct Batch {
    std::uint32_t part;
    std::span<const Move> moves;
  };

  // `weights` is unset, or has one for each neighbourhood of the recipe.
  Proposals(const Walk& walk, bool random, const Memories::Memory* drawer, const Setting& weights)
      : walk_(walk), random_(random), drawer_(drawer) {
    for (std::uint32_t part = 0; weights.is_set && part < walk.part_count(); ++part)
      shares_.push_back({weights.items[walk.part(part).place].number});
  }

  // Whether any `move_count` consecutive proposals include every move.
  bool covers_all() const { return !random_ && shares_.empty(); }

  void begin(std::uint64_t seed) {
    stream_ = seed;
    next_number_ = 0;
    part_ = 0;
    used_ = made_ = run_end_ = drawn_ = 0;
    for (Share& share : shares_) share.proposed = 0;
  }

  // Between one and `most` of the next moves, all from one neighbourhood. `use` consumes them.
  Batch peek(std::size_t most) {
    if (used_ == run_end_) start_run();
    const Neighbourhood& neighbourhood = walk_.part(part_).neighbourhood;
    const std::size_t end = std::min(used_ + most, run_end_);
    if (made_ < end)
      make_moves(neighbourhood, neighbourhood.is(TABUSA_MOVES_FOLLOW_SOLUTION) ? end : run_end_);
    return {part_, std::span(moves_).subspan(used_, end - used_)};
  }

  void use(std::size_t count) { used_ += count; }

  void solution_changed() {
    if (walk_.part(part_).neighbourhood.is(TABUSA_MOVES_FOLLOW_SOLUTION)) made_ = used_;
  }

  void transfer(Archive& archive) {
    archive(shares_, stream_, next_number_, part_, first_number_, used_, made_, run_end_, drawn_,
            numbers_, moves_);
  }

 private:
  // The neighbourhoods take turns to propose this many moves in a row, so that they can be batched.
  static constexpr std::size_t union_run = 32;

  struct Share {
    double weight;
    std::uint64_t proposed = 0;

    double due() const { return static_cast<double>(proposed) / weight; }
  };

  void start_run() {
    if (drawer_ != nullptr) return start_drawn_run();
    used_ = made_ = 0;
    if (!shares_.empty()) return start_weighted_run();
    if (random_) {
      part_ = static_cast<std::uint32_t>(next_number_++ % walk_.part_count());
      draw_numbers(walk_.part_count() == 1 ? block : union_run);
    } else {
      if (next_number_ == walk_.space().move_count) next_number_ = 0;
      part_ = walk_.part_with(next_number_);
      first_number_ = next_number_ - walk_.part(part_).first_move;
      run_end_ = std::min<std::uint64_t>(block, walk_.part(part_).move_count() - first_number_);
      next_number_ += run_end_;
    }
  }

  void draw_numbers(std::size_t length) {
    run_end_ = length;
    const std::uint64_t count = walk_.part(part_).move_count();
    for (std::size_t i = 0; i < length; ++i)
      numbers_[i] = tabusa_random_below(tabusa_random_next(&stream_), count);
  }

  // The neighbourhood with the fewest proposals for its weight goes next. In a sweep, each
  // continues from where it stopped.
  void start_weighted_run() {
    const auto next = std::ranges::min_element(shares_, {}, &Share::due);
    part_ = static_cast<std::uint32_t>(next - shares_.begin());
    if (random_) {
      draw_numbers(union_run);
    } else {
      const std::uint64_t count = walk_.part(part_).move_count();
      first_number_ = next->proposed % count;
      run_end_ = std::min<std::uint64_t>(union_run, count - first_number_);
    }
    next->proposed += run_end_;
  }

  void start_drawn_run() {
    if (used_ == drawn_) {
      drawer_->call(&tabusa_tabu::draw, block, numbers_.data());
      // A number that is too high sets the top bit of itself or of its distance from the highest.
      std::uint64_t bits = 0;
      for (const std::uint64_t highest = walk_.space().move_count - 1;
           const std::uint64_t number : numbers_)
        bits |= number | (highest - number);
      if (bits >> 63 != 0) drawer_->binding().blame("drew a move that does not exist");
      drawn_ = block;
      used_ = 0;
    }
    part_ = walk_.part_with(numbers_[used_]);
    const Walk::Part& part = walk_.part(part_);
    made_ = used_;
    run_end_ = walk_.part_count() == 1 ? drawn_ : used_;
    while (run_end_ < drawn_ && numbers_[run_end_] - part.first_move < part.move_count())
      numbers_[run_end_++] -= part.first_move;
  }

  void make_moves(const Neighbourhood& neighbourhood, std::size_t end) {
    if (random_) {
      neighbourhood.call(&tabusa_neighbourhood::moves_at, walk_.solution().data(), &numbers_[made_],
                         end - made_, &moves_[made_]);
    } else {
      neighbourhood.moves_from(walk_.solution(), first_number_ + made_,
                               std::span(moves_).subspan(made_, end - made_));
    }
    made_ = end;
  }

  const Walk& walk_;
  bool random_;
  const Memories::Memory* drawer_;
  // One for each part; none without weights.
  std::vector<Share> shares_;

  std::uint64_t stream_ = 0;
  // In a sweep, the number of the next run's first move. With random moves, the count of runs so
  // far.
  std::uint64_t next_number_ = 0;
  // A run is a stretch of the block that belongs to one part. used_ <= made_ <= run_end_.
  std::uint32_t part_ = 0;
  std::uint64_t first_number_ = 0;
  std::size_t used_ = 0, made_ = 0, run_end_ = 0, drawn_ = 0;
  std::array<std::uint64_t, block> numbers_{};
  std::array<Move, block> moves_{};
};

}  // namespace tabusa
