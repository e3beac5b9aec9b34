#pragma once

#include <algorithm>
#include <tabusa/sdk/types.hpp>

namespace tabusa::sdk {

// Answers a request for a shortlist: offer it every move whose delta is at most `ceiling()`, in any
// order. It minds the limit, the cursor and the capacity.
class Shortlist {
 public:
  explicit Shortlist(tabusa_shortlist& request) : request_(request), ceiling_(request.limit) {}

  // No move with a higher delta is wanted. It falls when the list fills up.
  Cost ceiling() const { return ceiling_; }

  // Whether it has filled up and dropped moves.
  bool is_truncated() const { return request_.truncated != 0; }

  // Whether a delta equal to the ceiling is still wanted from this move or from any after it.
  bool wants_ties_from(const Move& move) const {
    return is_truncated() && precedes(move, first_dropped_);
  }

  void offer(const Move& move, Cost delta) {
    if (!wants(move, delta)) return;
    if (request_.count == request_.capacity) [[unlikely]] {
      drop_worse_half();
      if (!wants(move, delta)) return;
    }
    Candidate& candidate = request_.candidates[request_.count++];
    candidate.move = move;
    candidate.delta = delta;
  }

  // For a problem that can find its best move faster than it can list many. If this is true, it may
  // call `offer_only` for that move, and pass over those that `bans` and `aspiration` rule out.
  bool wants_only_best() const {
    return request_.struct_size >= sizeof(request_) && request_.wants_only_best != 0 &&
           request_.after_delta == -infinity;
  }
  tabusa_bans bans() const { return request_.bans; }
  Cost aspiration() const { return request_.aspiration; }
  void offer_only(const Move& move, Cost delta) {
    offer(move, delta);
    request_.truncated = request_.count > 0 ? 1 : 0;
  }

 private:
  bool wants(const Move& move, Cost delta) const {
    const bool low_enough = delta < ceiling_ || (delta == ceiling_ && wants_ties_from(move));
    return low_enough && (delta > request_.after_delta ||
                          (delta == request_.after_delta && precedes(request_.after_move, move)));
  }

  void drop_worse_half() {
    const std::span list(request_.candidates, request_.count);
    request_.count /= 2;
    const auto middle = list.begin() + static_cast<std::ptrdiff_t>(request_.count);
    std::nth_element(list.begin(), middle, list.end(),
                     [](const Candidate& one, const Candidate& other) {
                       return one.delta != other.delta ? one.delta < other.delta
                                                       : precedes(one.move, other.move);
                     });
    ceiling_ = middle->delta;
    first_dropped_ = middle->move;
    request_.truncated = 1;
  }

  tabusa_shortlist& request_;
  Cost ceiling_;
  Move first_dropped_{};
};

}  // namespace tabusa::sdk
