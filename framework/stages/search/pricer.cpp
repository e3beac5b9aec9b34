#include "stages/search/pricer.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <numeric>

#include "host/error.hpp"
#include "host/saved_state.hpp"
#include "stages/search/batch_pricer.hpp"
#include "stages/search/move_order.hpp"

namespace tabusa {
namespace {

// Makes each move on a copy, and evaluates that.
class EvaluatingPricer final : public Pricer {
 public:
  explicit EvaluatingPricer(const Pricing& pricing)
      : Pricer(pricing.current), pricing_(pricing), after_(pricing.current.appraisal) {}

  void foresee(const Move& move, Cost /*delta*/, Appraisal& appraisal) override {
    copy_ = current().solution;
    pricing_.neighbourhood.call(&tabusa_neighbourhood::apply, copy_.data(), &move);
    if (pricing_.check && !pricing_.problem.is_valid(copy_)) {
      pricing_.neighbourhood.binding().blame(
          fmt::format("made the solution invalid with the move {}", to_string(move)));
    }
    appraisal.measure(pricing_.problem, copy_);
  }

  void deltas(std::span<const Move> moves, Cost* deltas) override {
    for (const Move& move : moves) *deltas++ = delta(move);
  }

  Cost delta(const Move& move) {
    if (pricing_.stop.due()) throw Stopped();
    foresee(move, 0, after_);
    return after_.penalised(current().weights) - current().penalised;
  }

 private:
  Pricing pricing_;
  Solution copy_;
  Appraisal after_;
};

// A search that scans only a few selected moves of a kind does not need a table of all their
// deltas.
bool scans_all(const Pricing& pricing) {
  return pricing.scans && pricing.neighbourhood.is(TABUSA_ALL_MOVES);
}

// Gets deltas from the problem's tracker (abi/ext/deltas.h).
class TrackingPricer final : public Pricer {
 public:
  TrackingPricer(const Pricing& pricing, const tabusa_deltas& table)
      : Pricer(pricing.current),
        binding_(pricing.problem.binding().setting(), {&pricing.problem.view(), &pricing.stop}),
        table_(table),
        tracker_(nullptr, table.destroy),
        can_shortlist_(scans_all(pricing) && table.shortlist != nullptr),
        follows_from_solution_(pricing.problem.tolerance() == 0 && table.focus == nullptr) {
    if (table.create == nullptr || table.destroy == nullptr || table.reset == nullptr ||
        table.moved == nullptr || table.deltas == nullptr) {
      binding_.blame("offers fast deltas without all of create, destroy, reset, moved and deltas");
    }
    void* created = nullptr;
    binding_.check(table.create(pricing.problem.view().instance, binding_.host(),
                                scans_all(pricing) ? TABUSA_USE_SCAN : TABUSA_USE_SAMPLE,
                                &created));
    tracker_.reset(created);
  }

  void reset(bool afresh) override {
    call(table_.reset, afresh ? 1 : 0);
    reweigh();
  }

  void reweigh() override {
    const std::vector<double>& weights = current().weights;
    if (!weights.empty())
      binding_.check(table_.weigh(tracker_.get(), weights.data(), weights.size()));
  }

  void foresee(const Move& move, Cost delta, Appraisal& appraisal) override {
    if (appraisal.violations.empty()) {
      appraisal.cost += delta;
    } else {
      call(table_.add_changes, &move, &appraisal.cost, appraisal.violations.data());
    }
  }

  void moved(const Move& move) override { call(table_.moved, &move); }

  void transfer(Archive& archive) override {
    if (!follows_from_solution_)
      transfer_state(archive, binding_, table_.checkpoint, tracker_.get());
  }

  bool has_focus() const override { return table_.focus != nullptr; }

  std::span<const std::int32_t> focus() override {
    const std::int32_t* positions = nullptr;
    std::size_t count = 0;
    call(table_.focus, &positions, &count);
    if (count > current().solution.size())
      binding_.blame("has more positions in focus than there are");
    return {positions, count};
  }

  void deltas(std::span<const Move> moves, Cost* deltas) override {
    call(table_.deltas, moves.data(), moves.size(), deltas);
  }

  Accepted first_acceptable(std::span<const Move> moves, const Cost* highest) override {
    if (table_.first_acceptable == nullptr) return Pricer::first_acceptable(moves, highest);
    Accepted accepted{moves.size(), 0};
    call(table_.first_acceptable, moves.data(), highest, moves.size(), current().penalised,
         &accepted.index, &accepted.delta);
    if (accepted.index > moves.size()) binding_.blame("accepted a proposal that it was not given");
    return accepted;
  }

  bool can_shortlist() const override { return can_shortlist_; }

  void shortlist(tabusa_shortlist& request) override {
    call(table_.shortlist, &request);
    if (request.count > request.capacity || (request.count == 0 && request.truncated != 0)) {
      binding_.blame(fmt::format("gave a shortlist of {} moves, with room for {}", request.count,
                                 request.capacity));
    }
  }

 private:
  template <class Function, class... Arguments>
  void call(Function function, Arguments... arguments) {
    binding_.check(function(tracker_.get(), current().solution.data(), arguments...));
  }

  Binding binding_;
  tabusa_deltas table_;
  OwnedObject tracker_;
  bool can_shortlist_, follows_from_solution_;
};

// Compares every answer of a tracker with full evaluations.
class CheckingPricer final : public Pricer {
 public:
  CheckingPricer(const Pricing& pricing, const tabusa_deltas& table)
      : Pricer(pricing.current), pricing_(pricing), fast_(pricing, table), plain_(pricing) {}

  void reset(bool afresh) override { fast_.reset(afresh); }

  void reweigh() override { fast_.reweigh(); }
  void moved(const Move& move) override { fast_.moved(move); }
  void transfer(Archive& archive) override { fast_.transfer(archive); }
  bool has_focus() const override { return fast_.has_focus(); }
  std::span<const std::int32_t> focus() override { return fast_.focus(); }

  void foresee(const Move& move, Cost delta, Appraisal& appraisal) override {
    Appraisal claimed = appraisal;
    fast_.foresee(move, delta, claimed);
    plain_.foresee(move, delta, appraisal);
    const auto compare = [&](const std::string& what, double one, double other) {
      if (std::abs(one - other) <= pricing_.problem.tolerance()) return;
      blame(fmt::format("gave changes that bring {} to {}, where a full evaluation gives {}", what,
                        one, other),
            move);
    };
    compare("the cost", claimed.cost, appraisal.cost);
    for (std::size_t group = 0; group < claimed.violations.size(); ++group) {
      compare(fmt::format("the violation of group {}", group), claimed.violations[group],
              appraisal.violations[group]);
    }
  }

  void deltas(std::span<const Move> moves, Cost* deltas) override {
    fast_.deltas(moves, deltas);
    for (const Move& move : moves) confirm(move, *deltas++);
  }

  Accepted first_acceptable(std::span<const Move> moves, const Cost* highest) override {
    const Accepted claimed = fast_.first_acceptable(moves, highest);
    const bool passed = claimed.index < moves.size();
    if (passed) confirm(moves[claimed.index], claimed.delta);
    for (std::size_t i = 0; i < claimed.index + (passed ? 1 : 0); ++i) {
      Cost delta = 0;
      deltas(moves.subspan(i, 1), &delta);
      const Cost excess = delta == infinity ? infinity : current().penalised + delta - highest[i];
      if (i == claimed.index ? excess > tolerance() : excess <= -tolerance()) {
        blame(i == claimed.index ? "accepted too high a cost" : "passed over an acceptable cost",
              moves[i]);
      }
    }
    return claimed;
  }

  bool can_shortlist() const override { return fast_.can_shortlist(); }

  void shortlist(tabusa_shortlist& request) override {
    // Without bans, the list can be compared with the deltas alone.
    request.bans = {};
    fast_.shortlist(request);
    const std::span listed(request.candidates, request.count);
    for (const Candidate& candidate : listed) confirm(candidate.move, candidate.delta);
    const Cost complete_below = request.truncated != 0
                                    ? std::ranges::max(listed, {}, &Candidate::delta).delta
                                    : request.limit;
    for (std::uint64_t number = 0; number < pricing_.neighbourhood.info().move_count; ++number) {
      Move move{};
      Cost delta = 0;
      pricing_.neighbourhood.moves_from(current().solution, number, {&move, 1});
      if (pricing_.neighbourhood.skips(move)) continue;
      deltas({&move, 1}, &delta);
      if (delta > request.after_delta + tolerance() && delta < complete_below - tolerance() &&
          std::ranges::none_of(
              listed, [&](const Candidate& other) { return key(other.move) == key(move); })) {
        blame("left a move off its shortlist", move);
      }
    }
  }

 private:
  Cost tolerance() const { return current().tolerance(pricing_.problem); }

  void confirm(const Move& move, Cost claimed) {
    if (claimed == infinity && has_focus()) return;
    const Cost actual = plain_.delta(move);
    if (std::abs((claimed == infinity ? 0 : claimed) - actual) <= tolerance()) return;
    blame(fmt::format("gave the delta {} where a full evaluation gives {}", claimed, actual), move);
  }

  [[noreturn]] void blame(std::string_view fault, const Move& move) const {
    pricing_.problem.binding().blame(fmt::format("{}, for the move {} of {}", fault,
                                                 to_string(move),
                                                 pricing_.neighbourhood.binding().title()));
  }

  Pricing pricing_;
  TrackingPricer fast_;
  EvaluatingPricer plain_;
};

// Wraps a pricer, and filters out the move numbers that stand for no move (TABUSA_SKIPS_MOVES).
class SkippingPricer final : public Pricer {
 public:
  SkippingPricer(const Pricing& pricing, std::unique_ptr<Pricer> inner)
      : Pricer(pricing.current), inner_(std::move(inner)) {}

  void reset(bool afresh) override { inner_->reset(afresh); }
  void reweigh() override { inner_->reweigh(); }
  void foresee(const Move& move, Cost delta, Appraisal& appraisal) override {
    inner_->foresee(move, delta, appraisal);
  }
  void moved(const Move& move) override { inner_->moved(move); }
  void transfer(Archive& archive) override { inner_->transfer(archive); }
  bool has_focus() const override { return inner_->has_focus(); }
  std::span<const std::int32_t> focus() override { return inner_->focus(); }
  bool can_shortlist() const override { return inner_->can_shortlist(); }
  void shortlist(tabusa_shortlist& request) override { inner_->shortlist(request); }

  void deltas(std::span<const Move> moves, Cost* deltas) override {
    std::fill_n(deltas, moves.size(), infinity);
    while (!moves.empty()) {
      const std::size_t used = gather(moves);
      if (count_ > 0) inner_->deltas({moves_.data(), count_}, costs_.data());
      for (std::size_t i = 0; i < count_; ++i) deltas[places_[i]] = costs_[i];
      moves = moves.subspan(used);
      deltas += used;
    }
  }

  Accepted first_acceptable(std::span<const Move> moves, const Cost* highest) override {
    for (std::size_t done = 0; done < moves.size();) {
      const std::size_t used = gather(moves.subspan(done));
      for (std::size_t i = 0; i < count_; ++i) costs_[i] = highest[done + places_[i]];
      if (count_ > 0) {
        const Accepted found = inner_->first_acceptable({moves_.data(), count_}, costs_.data());
        if (found.index < count_) return {done + places_[found.index], found.delta};
      }
      done += used;
    }
    return {moves.size(), 0};
  }

 private:
  static constexpr std::size_t batch = 64;

  // Copies the real moves among the first ones, and returns how many it looked at.
  std::size_t gather(std::span<const Move> moves) {
    const std::size_t used = std::min(moves.size(), batch);
    count_ = 0;
    for (std::size_t i = 0; i < used; ++i) {
      moves_[count_] = moves[i];
      places_[count_] = i;
      count_ += moves[i].a != TABUSA_NO_MOVE ? 1 : 0;
    }
    return used;
  }

  std::unique_ptr<Pricer> inner_;
  std::size_t count_ = 0;
  std::array<Move, batch> moves_{};
  std::array<std::size_t, batch> places_{};
  std::array<Cost, batch> costs_{};
};

std::unique_ptr<Pricer> make_plain_pricer(const Pricing& pricing) {
  const auto table = deltas_for(pricing.problem, pricing.neighbourhood);
  const auto batch =
      pricing.problem.extension<tabusa_batch_pricing>(TABUSA_EXT_BATCH, TABUSA_EXT_BATCH_REVISION);
  if (!table && batch && !pricing.check) return std::make_unique<BatchPricer>(pricing, *batch);
  if (!table) return std::make_unique<EvaluatingPricer>(pricing);
  if (pricing.check) return std::make_unique<CheckingPricer>(pricing, *table);
  return std::make_unique<TrackingPricer>(pricing, *table);
}

}  // namespace

std::string to_string(const Move& move) {
  return fmt::format("({}, {}, {}, {})", move.a, move.b, move.c, move.d);
}

Neighbourhood::Neighbourhood(const Setting& setting, Surroundings surroundings)
    : Object(setting, surroundings) {
  info_.struct_size = sizeof(info_);
  call(&tabusa_neighbourhood::describe, &info_);
  if (info_.move_kind == nullptr || info_.attribute_space == nullptr) {
    binding().blame("names no kind of move or no attribute space");
  }
  if (info_.move_count > std::uint64_t{1} << 53) binding().blame("has more than 2^53 moves");
  if (is(TABUSA_SKIPS_MOVES) && !is(TABUSA_MOVES_FOLLOW_SOLUTION))
    binding().blame("has TABUSA_SKIPS_MOVES without TABUSA_MOVES_FOLLOW_SOLUTION");
}

void Neighbourhood::moves_from(const Solution& solution, std::uint64_t first,
                               std::span<Move> moves) const {
  if (has(&tabusa_neighbourhood::moves_from)) {
    return call(&tabusa_neighbourhood::moves_from, solution.data(), first, moves.size(),
                moves.data());
  }
  std::array<std::uint64_t, 64> numbers{};
  for (std::size_t done = 0; done < moves.size(); done += numbers.size()) {
    std::iota(numbers.begin(), numbers.end(), first + done);
    call(&tabusa_neighbourhood::moves_at, solution.data(), numbers.data(),
         std::min(numbers.size(), moves.size() - done), &moves[done]);
  }
}

Accepted Pricer::first_acceptable(std::span<const Move> moves, const Cost* highest) {
  for (std::size_t i = 0; i < moves.size(); ++i) {
    Cost delta = 0;
    deltas(moves.subspan(i, 1), &delta);
    if (delta != infinity && current_.penalised + delta <= highest[i]) return {i, delta};
  }
  return {moves.size(), 0};
}

std::optional<tabusa_deltas> deltas_for(const Problem& problem,
                                        const Neighbourhood& neighbourhood) {
  const auto table = problem.extension<tabusa_deltas>(
      TABUSA_EXT_DELTAS + std::string(neighbourhood.info().move_kind), TABUSA_EXT_DELTAS_REVISION);
  const bool can_penalise = table && table->weigh != nullptr && table->add_changes != nullptr;
  return problem.constraints().weight_count() == 0 || can_penalise ? table : std::nullopt;
}

std::unique_ptr<Pricer> make_pricer(const Pricing& pricing) {
  std::unique_ptr<Pricer> pricer = make_plain_pricer(pricing);
  if (!pricing.neighbourhood.is(TABUSA_SKIPS_MOVES)) return pricer;
  return std::make_unique<SkippingPricer>(pricing, std::move(pricer));
}

}  // namespace tabusa
