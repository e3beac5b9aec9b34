#pragma once

#include <algorithm>
#include <optional>
#include <tabusa/sdk/tabu.hpp>
#include <vector>

#include "tabu/frequency_lottery.hpp"
#include "tabu/shuffled_rounds.hpp"

namespace tabusa::memories {

// Under `select: random` it draws the proposals, by the rule in frequency_lottery.hpp. Otherwise
// only its short-term list is at work, which forbids the last few moves.
class Frequency {
 public:
  static constexpr auto name = "frequency";
  static constexpr auto summary =
      "Proposes the moves tried least, but none of the last few (Kaviani, Abbasi, Rahpeyma and "
      "Yusefi 2014)";
  static constexpr std::array parameters{
      sdk::count("recent", "The length of the short-term list; one move is always left free")
          .at_most(100'000)
          .defaults_to("5")
          .tuned(1, 50)
          .logarithmically()};

  Frequency(const sdk::Setup& setup, const sdk::SearchSpace& space)
      : recent_(std::min<std::uint64_t>(setup.integer("recent"),
                                        std::max<std::uint64_t>(space.move_count, 1) - 1)),
        rounds_(space.move_count) {
    if (space.move_count <= most_counted) {
      lottery_.emplace(static_cast<std::uint32_t>(space.move_count),
                       static_cast<std::uint32_t>(recent_), setup.simd_cap());
    }
  }

  void begin(const sdk::SearchState& /*search*/, std::uint64_t seed) {
    if (lottery_) lottery_->begin(seed);
    rounds_.begin(seed);
    list_.reserve(recent_);
    list_.clear();
    oldest_ = 0;
  }

  void draw(std::span<std::uint64_t> moves) {
    if (lottery_) return lottery_->draw(moves);
    for (std::uint64_t& move : moves) move = rounds_.draw();
  }

  bool forbids(const sdk::Candidate& candidate) const {
    return std::ranges::any_of(list_, [&](const std::optional<Listed>& listed) {
      return listed && sdk::same_move(listed->move, candidate.move) &&
             listed->part == candidate.part;
    });
  }

  void record(const sdk::SearchState& /*search*/, const sdk::Candidate* made) {
    if (recent_ == 0) return;
    if (list_.size() < recent_) list_.emplace_back();
    list_[oldest_] = made != nullptr ? std::optional(Listed{made->move, made->part}) : std::nullopt;
    oldest_ = (oldest_ + 1) % recent_;
  }

  void checkpoint(sdk::StateArchive& state) { state(lottery_, rounds_, list_, oldest_); }

 private:
  struct Listed {
    sdk::Move move;
    std::uint32_t part;
  };

  // With more moves than this no counts are kept. The rule then comes down to trying each move once
  // in random order, round after round: it departs from that in about k draws of the k-th round.
  static constexpr std::uint64_t most_counted = 1 << 20;

  std::size_t recent_;
  std::optional<FrequencyLottery> lottery_;
  ShuffledRounds rounds_;
  // A ring, with a gap for each turn without a move.
  std::vector<std::optional<Listed>> list_;
  std::size_t oldest_ = 0;
};

}  // namespace tabusa::memories
