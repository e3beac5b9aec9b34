// The parameters of `search`, and which of them go together.

#include <fmt/core.h>

#include "host/error.hpp"
#include "host/wording.hpp"
#include "stages/definitions.hpp"

namespace tabusa {
namespace {

void check_weights(const Setting& search) {
  const Setting& weights = search["weights"];
  const auto refuse = [&](const std::string& fault) {
    throw InputError(weights.where + ": " + fault);
  };
  const std::size_t parts = search["neighbourhood"].items.size();
  if (weights.items.size() != parts) {
    refuse(fmt::format("\"weights\" has {}, but \"neighbourhood\" lists {}; give one for each",
                       counted(weights.items.size(), "number"), parts));
  }
  const std::string& select = search["select"].text;
  if (select != "random" && select != "sweep") {
    refuse(
        fmt::format("\"weights\" say how often each neighbourhood is proposed, and `select: {}` "
                    "scans them all; use `select: random` or `sweep`",
                    select));
  }
  for (const Setting& memory : search["tabu"].items) {
    const auto functions = read_versioned<tabusa_tabu>(memory.component->descriptor.functions);
    if (select == "random" && functions.draw != nullptr)
      refuse(fmt::format("the memory \"{}\" draws the moves itself; leave out it or \"weights\"",
                         memory.text));
  }
}

std::uint32_t review_search(const Setting& search) {
  if (search["weights"].is_set) check_weights(search);
  const std::uint32_t criterion = search["accept"].traits;
  const bool is_penalised = std::ranges::any_of(search["tabu"].items, [](const Setting& memory) {
    return (memory.traits & TABUSA_TRAIT_PENALISES) != 0;
  });
  const bool finishes = (criterion & TABUSA_TRAIT_IMPROVING) != 0 && !is_penalised;
  return (finishes ? TABUSA_TRAIT_FINISHES : 0) | (criterion & TABUSA_TRAIT_TEMPERATURE);
}

}  // namespace

StageDefinition search_stage() {
  return {
      {"search",
       "Walks from solution to solution: selects a move, asks the memories and the criterion, "
       "makes it",
       {{.name = "neighbourhood",
         .type = Type::component,
         .help = "The moves, of one neighbourhood or of several together; the problem's usual one "
                 "if unset",
         .list = true,
         .component_kind = Kind::neighbourhood},
        {.name = "weights",
         .type = Type::real,
         .help = "With `random` and `sweep`, how often each neighbourhood is proposed; if unset, "
                 "equally often at random, and by their sizes in a sweep",
         .list = true,
         .minimum = Bound{0, false}},
        {.name = "select",
         .type = Type::choice,
         .help = "Which move a step proposes: the best, the first that improves (else the best), a "
                 "random one, or the next in order",
         .default_value = "best",
         .choices = {"best", "first", "random", "sweep"}},
        {.name = "tabu",
         .type = Type::component,
         .help = "Memories that forbid or penalise moves",
         .list = true,
         .component_kind = Kind::tabu},
        {.name = "aspiration",
         .type = Type::choice,
         .help = "With best, `best` and `first` may take a tabu move that gives a new best cost",
         .default_value = "best",
         .choices = {"best", "none"}},
        {.name = "accept",
         .type = Type::component,
         .help = "Whether the proposed move is made",
         .default_value = "always",
         .component_kind = Kind::acceptance},
        {.name = "ties",
         .type = Type::choice,
         .help = "Which of several best moves is taken; the first if unset",
         .choices = {"first", "random"}},
        {.name = "penalty",
         .type = Type::component,
         .help = "How the weights of a problem's constraints adapt; `oscillating` if unset",
         .component_kind = Kind::penalty}},
       review_search},
      build_search};
}

}  // namespace tabusa
