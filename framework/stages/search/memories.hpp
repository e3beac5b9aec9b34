#pragma once

#include <fmt/format.h>

#include <cmath>

#include "host/error.hpp"
#include "stages/search/walk.hpp"

namespace tabusa {

// Combines a search's tabu memories: a move is tabu if any of them says so.
class Memories {
 public:
  using Memory = Object<tabusa_tabu>;

  Memories(const Setting& settings, Surroundings surroundings, Walk& walk,
           tabusa_search_state& state, bool wants_draws)
      : walk_(walk), state_(state), values_(walk.problem().encoding().value_limit()) {
    if (walk.part_count() == 0) return;
    if (settings.is_set && walk.has_too_many_attributes()) {
      throw InputError(settings.where +
                       ": the neighbourhoods have more than 2^32 attributes together, which is too "
                       "many for a memory; use fewer of them");
    }
    for (const Setting& setting : settings.items) {
      Memory memory(setting, surroundings, &walk.space());
      if (wants_draws && !drawer_ && memory.has(&tabusa_tabu::draw)) {
        drawer_.emplace(std::move(memory));
        continue;
      }
      hashes_ |= memory.has_trait(TABUSA_TRAIT_HASHES);
      if (memory.has_trait(TABUSA_TRAIT_PENALISES)) {
        if (!memory.has(&tabusa_tabu::penalise))
          memory.binding().blame("has TABUSA_TRAIT_PENALISES, but no `penalise`");
        penalises_ = true;
        surveys_ |= memory.has(&tabusa_tabu::survey);
      }
      judges_.push_back(std::move(memory));
    }
    const Neighbourhood& first = walk.part(0).neighbourhood;
    has_ban_table_ = judges_.size() == 1 && judges_[0].has(&tabusa_tabu::bans) &&
                     walk.part_count() == 1 && first.is(TABUSA_ALL_CHANGES_LISTED) &&
                     first.info().attribute_count == values_ * walk.solution().size();
  }

  bool empty() const { return judges_.empty() && !drawer_; }
  bool can_forbid() const { return !judges_.empty(); }
  bool penalises() const { return penalises_; }
  bool surveys() const { return surveys_; }
  // The memory that draws random proposals, or null.
  const Memory* drawer() const { return drawer_ ? &*drawer_ : nullptr; }

  void begin(std::uint64_t seed) {
    if (hashes_) state_.hash = hash_of(walk_.solution());
    if (drawer_) drawer_->call(&tabusa_tabu::begin, &state_, tabusa_random_next(&seed));
    for (const Memory& memory : judges_)
      memory.call(&tabusa_tabu::begin, &state_, tabusa_random_next(&seed));
  }

  // Fills in the attributes, and the hash if a memory needs it, of candidates that have their move
  // and delta. `index` is their neighbourhood's place in the walk.
  void describe(std::uint32_t index, std::span<Candidate> candidates) {
    const Walk::Part& part = walk_.part(index);
    part.neighbourhood.call(&tabusa_neighbourhood::attributes, walk_.solution().data(),
                            candidates.data(), candidates.size());
    for (Candidate& candidate : candidates) candidate.part = index;
    if (hashes_) {
      for (Candidate& candidate : candidates)
        candidate.hash = hash_after(part.neighbourhood, candidate);
    }
    if (part.first_attribute == 0) return;
    for (Candidate& candidate : candidates) {
      for (std::uint32_t& attribute : candidate.made) attribute += part.first_attribute;
      for (std::uint32_t& attribute : candidate.broken) attribute += part.first_attribute;
    }
  }

  // Sets `tabu` to 1 for each candidate that is, and leaves the other entries. If any memory can
  // forbid moves, it calls `describe` first.
  void judge(std::uint32_t index, std::span<Candidate> candidates, std::uint8_t* tabu) {
    if (judges_.empty()) return;
    describe(index, candidates);
    for (const Memory& memory : judges_)
      memory.call(&tabusa_tabu::judge, &state_, candidates.data(), candidates.size(), tabu);
  }

  // A table of banned assignments that stands for all the memories, or one without entries.
  tabusa_bans bans() const {
    tabusa_bans table{};
    if (has_ban_table_) judges_[0].call(&tabusa_tabu::bans, &table);
    return table;
  }

  bool forbid(Candidate& candidate) {
    std::uint8_t tabu = 0;
    judge(candidate.part, {&candidate, 1}, &tabu);
    return tabu != 0;
  }

  // Sums the memories' penalties for candidates that have been through `describe`.
  void penalise(std::span<const Candidate> candidates, Cost* penalties) {
    std::fill_n(penalties, candidates.size(), 0);
    for (const Memory& memory : judges_) {
      if (!memory.has_trait(TABUSA_TRAIT_PENALISES)) continue;
      memory.call(&tabusa_tabu::penalise, &state_, candidates.data(), candidates.size(), penalties);
      if (!std::all_of(penalties, penalties + candidates.size(),
                       [](Cost penalty) { return std::isfinite(penalty); }))
        memory.binding().blame("gave a penalty that is not a finite number");
    }
  }

  void survey(std::uint32_t index, std::span<Candidate> candidates) {
    describe(index, candidates);
    for (const Memory& memory : judges_) {
      if (memory.has_trait(TABUSA_TRAIT_PENALISES) && memory.has(&tabusa_tabu::survey))
        memory.call(&tabusa_tabu::survey, &state_, candidates.data(), candidates.size());
    }
  }

  // Tells the memories which move was made; null if none was.
  void record(const Candidate* made) {
    if (made != nullptr) state_.hash = made->hash;
    for (const Memory& memory : judges_) memory.call(&tabusa_tabu::record, &state_, made);
  }

  // The move that a memory forces the search to make next, if any. It has been through `describe`.
  std::optional<Candidate> demanded() {
    for (const Memory& memory : judges_) {
      if (!memory.has(&tabusa_tabu::demand)) continue;
      tabusa_demand demand{TABUSA_DEMAND_NOTHING, 0};
      memory.call(&tabusa_tabu::demand, &state_, &demand);
      if (demand.what == TABUSA_DEMAND_NOTHING) continue;
      const bool by_number = demand.what == TABUSA_DEMAND_MOVE;
      if (demand.number >= (by_number ? walk_.space().move_count : walk_.space().attribute_count)) {
        memory.binding().blame(
            fmt::format("demanded number {}, which does not exist", demand.number));
      }
      auto candidate = by_number ? walk_.move_numbered(demand.number)
                                 : walk_.move_making(static_cast<std::uint32_t>(demand.number));
      if (!candidate) continue;
      describe(candidate->part, {&*candidate, 1});
      return candidate;
    }
    return std::nullopt;
  }

  // To be restored, they must have begun.
  void transfer(Archive& archive) const {
    if (drawer_) drawer_->transfer(archive);
    for (const Memory& memory : judges_) memory.transfer(archive);
  }

 private:
  // A solution's hash is the sum of those of its assignments (Zobrist 1970).
  static std::uint64_t hash_of(std::uint64_t assignment) { return tabusa_random_at(0, assignment); }

  std::uint64_t hash_of(const Solution& solution) const {
    std::uint64_t hash = 0;
    for (std::size_t i = 0; i < solution.size(); ++i) hash += hash_of(i * values_ + solution[i]);
    return hash;
  }

  std::uint64_t hash_after(const Neighbourhood& neighbourhood, const Candidate& candidate) {
    if (!neighbourhood.is(TABUSA_ALL_CHANGES_LISTED)) {
      copy_ = walk_.solution();
      neighbourhood.call(&tabusa_neighbourhood::apply, copy_.data(), &candidate.move);
      return hash_of(copy_);
    }
    std::uint64_t hash = state_.hash;
    for (const std::uint32_t made : std::span(candidate.made, candidate.made_count))
      hash += hash_of(made);
    for (const std::uint32_t broken : std::span(candidate.broken, candidate.broken_count))
      hash -= hash_of(broken);
    return hash;
  }

  Walk& walk_;
  tabusa_search_state& state_;
  std::uint64_t values_;
  std::vector<Memory> judges_;
  std::optional<Memory> drawer_;
  bool hashes_ = false, penalises_ = false, surveys_ = false, has_ban_table_ = false;
  Solution copy_;
};

}  // namespace tabusa
