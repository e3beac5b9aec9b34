#include "stages/portfolio/plan.hpp"

#include <cmath>

#include "host/error.hpp"
#include "stages/definitions.hpp"
#include "stages/portfolio/portfolio.hpp"

namespace tabusa {
namespace {

int threads_of_all(const Assembly& assembly) {
  int sum = 0;
  for (const std::string& threads :
       exchange_with(assembly.peers, std::to_string(assembly.job.executor.threads())))
    sum += std::stoi(threads);
  return sum;
}

std::uint32_t review_portfolio(const Setting& portfolio) {
  if (portfolio["race"].is_set && portfolio["share"].is_set) {
    throw InputError(portfolio["race"].where +
                     ": a portfolio either shares or races; leave out \"share\" or \"race\"");
  }
  return TABUSA_TRAIT_FINISHES;
}

std::unique_ptr<Stage> build_portfolio(const Setting& setting, const Assembly& assembly) {
  const Setting &race = setting["race"], &rounds = race.is_set ? race : setting["share"];
  PortfolioPlan plan{{},
                     static_cast<Topology>(setting["share"]["topology"].number),
                     rounds.is_set ? std::llround(rounds["rounds"].number) : 1};
  if (race.is_set) plan.keep = race["keep"].number;
  const int threads = threads_of_all(assembly);
  for (const Setting& member : setting["members"].items) {
    const Setting& copies = member["copies"];
    plan.entrants.push_back({member["name"].text, &member["run"],
                             copies.text == "per-thread" ? threads : std::llround(copies.number)});
  }
  return std::make_unique<Portfolio>(std::move(plan),
                                     Limits::from(setting["stop"], assembly.job.problem),
                                     setting.stage_number, assembly);
}

}  // namespace

bool has_island_per_thread(const Recipe& recipe) {
  return recipe.islands.is_set && recipe.stop["time"].is_set && !recipe.stop["steps"].is_set;
}

std::int64_t island_width(const Recipe& recipe) {
  return recipe.islands.is_set ? std::llround(recipe.islands["width"].number) : 1;
}

std::int64_t island_count(const Assembly& assembly) {
  const Recipe& recipe = assembly.job.recipe;
  return has_island_per_thread(recipe) ? threads_of_all(assembly) : island_width(recipe);
}

std::unique_ptr<Stage> build_islands(std::int64_t count, const Assembly& assembly) {
  const Recipe& recipe = assembly.job.recipe;
  PortfolioPlan plan{.entrants = {{recipe.name, &recipe.pipeline, count}},
                     .topology = Topology::ring,
                     .rounds = std::llround(recipe.islands["rounds"].number),
                     .are_islands = true};
  return std::make_unique<Portfolio>(std::move(plan), Limits(), 0, assembly);
}

StageDefinition portfolio_stage() {
  const std::vector<Parameter> member{
      {.name = "name", .type = Type::text, .help = "What results and --set call it"},
      {.name = "copies",
       .type = Type::integer,
       .help = "How many of it run, each with its own random streams; per-thread ties the result "
               "to the thread count",
       .default_value = "1",
       .minimum = Bound{1},
       .maximum = Bound{4096},
       .choices = {"per-thread"}},
      {.name = "run", .type = Type::stage, .help = "The member's stage", .required = true}};
  const std::vector<Parameter> sharing{
      {.name = "topology",
       .type = Type::choice,
       .help = "Whose best a member is offered: the leader's, or that of the member before it",
       .default_value = "all",
       .choices = {"all", "ring"}},
      {.name = "rounds",
       .type = Type::integer,
       .help = "The equal parts of the stage's steps or time between which members share",
       .default_value = "10",
       .minimum = Bound{1},
       .maximum = Bound{1e6}}};
  const std::vector<Parameter> racing{
      {.name = "rounds",
       .type = Type::integer,
       .help = "The equal parts of the stage's steps or time between which members are dropped",
       .default_value = "4",
       .minimum = Bound{1},
       .maximum = Bound{1e6}},
      {.name = "keep",
       .type = Type::share,
       .help = "The share of the members that count as leaders, rounded up",
       .default_value = "50%",
       .minimum = Bound{0, false},
       .maximum = Bound{1}}};
  return {{"portfolio",
           "Runs stages side by side, each with the whole budget, alone, sharing their best "
           "solutions, or racing",
           {{.name = "members",
             .type = Type::group,
             .help = "What runs",
             .required = true,
             .list = true,
             .fields = member},
            {.name = "share",
             .type = Type::group,
             .help = "Lets a member that has fallen behind go on from a better solution",
             .fields = sharing},
            {.name = "race",
             .type = Type::group,
             .help = "Drops the members that are behind after each round, and runs copies of the "
                     "leaders in their place",
             .fields = racing}},
           review_portfolio},
          build_portfolio};
}

}  // namespace tabusa
