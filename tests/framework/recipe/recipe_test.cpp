#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "workbench.hpp"

namespace tabusa::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;
using Names = std::vector<std::string>;

// All that a setting means, without where it was written.
std::string meaning(const Setting& setting) {
  if (!setting.is_set) return "";
  std::string text = setting.key + "=" + setting.text + "," + std::to_string(setting.number) + "," +
                     std::to_string(setting.size_power) +
                     (setting.file ? "," + setting.file->text() : "") + "(";
  for (const Setting& field : setting.fields) text += meaning(field);
  for (const Setting& item : setting.items) text += meaning(item);
  return text + ")";
}

std::string meaning(const Recipe& recipe) {
  return meaning(recipe.problem) + meaning(recipe.start) + meaning(recipe.stop) +
         meaning(recipe.pipeline);
}

std::string fault_of(const std::string& yaml, const Overrides& overrides = {}) {
  return refusal_of([&] { recipe_from(yaml, overrides); });
}

const Component& problem(const char* name) {
  return catalogue().registry.find(Kind::problem, name);
}

TEST(Recipe, FillsInDefaults) {
  const Recipe recipe = recipe_from(with_pipeline("search"));
  EXPECT_EQ(recipe.name, "r");
  EXPECT_EQ(recipe.start.text, "random");
  EXPECT_FALSE(recipe.problem.is_set);
  EXPECT_EQ(recipe.pipeline["accept"].component->full_name(), "acceptance/always");
  EXPECT_FALSE(recipe.pipeline["stop"]["steps"].is_set);

  const Setting start = recipe_from(starting_with("{fancy: {flag: true, whole: 010}}")).start;
  EXPECT_EQ(start["flag"].number, 1);
  EXPECT_EQ(start["whole"].number, 10);
  EXPECT_EQ(start["whole"].where, "r.yaml:1:36");
  EXPECT_EQ(start["many"].count(7), 14);
  EXPECT_EQ(start["mood"].number, 1);
  EXPECT_EQ(start["note"].text, "a: b");
  EXPECT_FALSE(start["part"].is_set);
}

TEST(Recipe, HasSeveralSpellingsOfOneThing) {
  const std::vector<Names> families{
      {"search", "{search: }", "{search: {tabu: none}}",
       "{search: {tabu: [], accept: acceptance/always}}"},
      {"{search: {tabu: fifo}}", "{search: {tabu: [fifo]}}", "{search: {tabu: {fifo: }}}"},
      {"{use: ts}", "{use: {recipe: ts}}"}};
  for (const Names& spellings : families) {
    for (const std::string& spelling : spellings) {
      EXPECT_EQ(meaning(recipe_from(with_pipeline(spelling))),
                meaning(recipe_from(with_pipeline(spellings[0]))));
    }
  }
  EXPECT_EQ(meaning(recipe_from("x-walk: &walk {select: sweep, accept: late}\n" +
                                with_pipeline("{search: {<<: *walk, select: first}}"))),
            meaning(recipe_from(with_pipeline("{search: {select: first, accept: late}}"))));
}

TEST(Recipe, SavedOnWindowsReadsTheSame) {
  const std::string plain = read_text(catalogue().recipes / "cooperative.yaml");
  std::string utf8 = "\xEF\xBB\xBF", utf16 = "\xFF\xFE";
  for (const char letter : plain) {
    for (const char unit : letter == '\n' ? "\r\n" : std::string(1, letter)) {
      utf8 += unit;
      utf16 += {unit, '\0'};
    }
  }
  EXPECT_EQ(recipe_from(utf8).text, recipe_from(plain).text);
  EXPECT_EQ(recipe_from(utf16).text, recipe_from(plain).text);
}

TEST(Recipe, ItsTextMeansTheSameWithoutTheOthers) {
  const Catalogue bare{catalogue().registry, catalogue().stages, "no-such-folder"};
  ASSERT_GE(bundled_recipes(catalogue()).size(), 5U);
  for (const std::string& name : bundled_recipes(catalogue())) {
    const Recipe recipe = load_recipe(catalogue(), name, {.steps = "20n"});
    const Recipe again = parse_recipe(bare, File("elsewhere/x.yaml", recipe.text));
    EXPECT_EQ(again.name, recipe.name);
    EXPECT_EQ(meaning(again), meaning(recipe)) << name;
  }
}

TEST(Recipe, ReadsFilesBesideItAndNamesThemInFull) {
  const Scratch scratch;
  scratch.write("a/t.txt", "content");
  const std::string path = scratch.write("a/r.yaml", starting_with("{fancy: {table: t.txt}}"));
  const Recipe recipe = load_recipe(catalogue(), std::filesystem::relative(path));
  EXPECT_EQ(recipe.start["table"].file->text(), "content");
  EXPECT_EQ(meaning(parse_recipe(catalogue(), File("else/where.yaml", recipe.text))),
            meaning(recipe));
}

TEST(Mistakes, AreRefusedWithTheirPlaceAndAFix) {
  std::vector<Mistake> mistakes = mistaken_values();
  mistakes.insert(
      mistakes.end(),
      {{with_pipeline("{search: {stop: {target: .nan}}}"),
        R"(r.yaml:1:36: "target" must be a number)"},
       {with_pipeline("{search: {stop: {budget: 101%}}}"),
        R"(r.yaml:1:36: "budget" must be a share)"},
       {with_pipeline("{search: {stop: {time:1s}}}"),
        R"(r.yaml:1:28: "stop" has no key "time:1s"; a colon needs a space)"},
       {with_pipeline("{use: tabsua}"),
        R"(r.yaml:1:17: no recipe is called "tabsua". Did you mean "tabusa"?)"},
       {with_pipeline("{use: lost.yaml}"), "r.yaml:1:17: lost.yaml: cannot be read"},
       {with_pipeline("{portfolio: {members: [{name: a, run: search}, {name: a, run: search}]}}"),
        R"(r.yaml:1:65: two of the members are called "a" (the first at r.yaml:1:41))"},
       {with_pipeline(
            "{iterate: {run: search, perturb: {random-moves: {count: 5, max-count: 2}}}}"),
        "r.yaml:1:45: random-moves: count is 5"},
       {with_pipeline("{search: {neighbourhood: [insert, flip]}}"),
        R"(r.yaml:1:45: the neighbourhood "flip" works on binary solutions, but the neighbourhood "insert" works on permutation solutions (r.yaml:1:37))"},
       {with_pipeline("{search: {stop: {steps: 1,000}}}"),
        R"(r.yaml:1:37: "stop" has no key "000"; a comma parts entries)"},
       {with_pipeline("\n  search:\n    tabu: fifo, robust"), "r.yaml:3:11: a list needs brackets"},
       {with_pipeline("{portfolio: {members: {copies: 300, run: {portfolio: {members: {copies: "
                      "300, run: search}}}}}}"),
        "r.yaml:1:33: this comes to 90000 members in all"},
       {starting_with("{fancy: {table: lost.txt}}"), "r.yaml:1:24: lost.txt: cannot be read"},
       {starting_with("nested"),
        R"(r.yaml:1:8 (the default "inner" of "nested"): the defaults of these components contain each other)"},
       {"plugins: [strangr]\n" + with_pipeline("search"),
        R"(r.yaml:1:11: no plugin library is called "strangr". Did you mean "stranger"?)"},
       {"plugins: [./x.so]\n" + with_pipeline("search"),
        R"(r.yaml:1:11: "plugins" takes the names of libraries)"}});
  for (const Mistake& mistake : mistakes) {
    EXPECT_THAT(fault_of(mistake.yaml), StartsWith(mistake.message));
  }
}

TEST(Limits, EveryStageMustBeAbleToStop) {
  const std::vector<Mistake> verdicts{
      {"search", R"(r.yaml:1:11: this "search" would never stop)"},
      {"{use: ts}", R"(this "search" would never stop)"},
      {"{search: {accept: better}}", "accepted"},
      {"{search: {stop: {target: 0}}}", "accepted"},
      {"{iterate: {run: {search: {stop: {steps: 5}}}}}", R"(this "iterate" would never stop)"},
      {"{iterate: {run: search, stop: {stall: 5}}}", "accepted"},
      {"{sequence: {stages: [{search: {stop: {steps: 5}}}, search]}}", "r.yaml:1:62: this"},
      {"{portfolio: {members: {run: search}}}", "r.yaml:1:39: this"},
      {"{search: {accept: metropolis, stop: {stall: 9}}}",
       R"(r.yaml:1:29: "metropolis" spreads its schedule)"},
      {"{search: {accept: {metropolis: {rate: 0.9}}, stop: {stall: 9}}}", "accepted"},
      {"{sequence: {stages: {use: sa}, stop: {steps: 9}}}", "accepted"},
      {"{search: {stop: {budget: 5%, steps: 9}}}", R"(r.yaml:1:36: "budget" is a share)"},
      {"{sequence: {stages: {use: {recipe: sa, stop: {budget: 5%}}}, stop: {time: 1s}}}",
       "accepted"}};
  for (const Mistake& verdict : verdicts) {
    EXPECT_THAT(fault_of("pipeline: " + verdict.yaml), HasSubstr(verdict.message)) << verdict.yaml;
  }
}

TEST(Limits, TimeOrStepsReplaceBothOutermostOnes) {
  const std::string yaml = "pipeline: search\nstop: {time: 1s, steps: 5, stall: 3}";
  EXPECT_EQ(meaning(recipe_from(yaml, {.steps = "2n", .target = "-4"})),
            meaning(recipe_from("pipeline: search\nstop: {steps: 2n, stall: 3, target: -4}")));
  EXPECT_FALSE(recipe_from(yaml, {.time = "2m"}).stop["steps"].is_set);
  EXPECT_EQ(recipe_from(yaml, {.target = "0"}).stop["time"].number, 1);
  EXPECT_EQ(recipe_from("pipeline: search", {.time = "2m"}).stop["time"].number, 120);
  EXPECT_THAT(fault_of(yaml, {.steps = "lots"}), StartsWith(R"(--steps: "steps" must be a count)"));
}

TEST(Use, FollowsRelativePathsGathersPluginsAndNestsLimits) {
  const Scratch scratch;
  scratch.write("parts/inner.yaml", "plugins: stranger\npipeline: {search: {stop: {steps: 7}}}");
  scratch.write("parts/middle.yaml", "stop: {steps: 99}\npipeline: {use: inner.yaml}");
  const Recipe recipe = load_recipe(
      catalogue(),
      scratch.write(
          "outer.yaml",
          "plugins: [tabu]\npipeline: {use: {recipe: parts/middle.yaml, stop: {time: 2s}}}"));
  EXPECT_EQ(recipe.plugins, (Names{"tabu", "stranger"}));
  EXPECT_EQ(meaning(recipe),
            meaning(recipe_from(
                "pipeline: {sequence: {stages: {search: {stop: {steps: 7}}}, stop: {time: 2s}}}")));
}

TEST(Use, RefusesCyclesAndExplosions) {
  const Scratch scratch;
  const auto fault_in = [&](const std::string& name) {
    return refusal_of([&] { load_recipe(catalogue(), scratch / name); });
  };
  scratch.write("a.yaml", with_pipeline("{use: b.yaml}"));
  scratch.write("b.yaml", with_pipeline("{iterate: {run: {use: ./a.yaml}}}"));
  EXPECT_THAT(fault_in("a.yaml"), StartsWith(scratch / "b.yaml:1:33: a recipe cannot use itself"));

  for (int i = 0; i < 40; ++i) {
    const std::string next = std::to_string(i + 1) + ".yaml";
    scratch.write("deep" + std::to_string(i) + ".yaml",
                  with_pipeline("{iterate: {run: {use: deep" + next + "}}}"));
    scratch.write("wide" + std::to_string(i) + ".yaml",
                  with_pipeline(i == 9 ? "search"
                                       : "{sequence: {stages: [&u {use: wide" + next +
                                             "}, *u, *u, *u, *u]}}"));
  }
  EXPECT_THAT(fault_in("deep0.yaml"), HasSubstr("more than 64 levels"));
  EXPECT_THAT(fault_in("wide0.yaml"), HasSubstr("more than 100,000 nodes"));
}

TEST(Members, AreNamedAfterWhatTheyRun) {
  const Recipe recipe = recipe_from(with_pipeline(
      "{portfolio: {members: [{run: {use: sa}}, {run: {use: sa}}, {run: search}, {run: {use: ts}},"
      " {name: ts, run: search}]}}"));
  Names names;
  for (const Setting& member : recipe.pipeline["members"].items)
    names.push_back(member["name"].text);
  EXPECT_EQ(names, (Names{"sa", "sa-2", "search", "ts-2", "ts"}));
}

TEST(Set, EqualsWritingTheChangeInTheRecipe) {
  struct Change {
    std::string before, assignment, after;
  };
  const std::string team = "{portfolio: {members: [{name: v1.5, run: search}, {run: {use: ts}}]}}";
  const std::vector<Change> changes{
      {"search", "search.select=first", "{search: {select: first}}"},
      {"search", "search.stop.steps=2n", "{search: {stop: {steps: 2n}}}"},
      {"search", "search.tabu=[fifo, robust]", "{search: {tabu: [fifo, robust]}}"},
      {"{search: {select: first}}", "search.select=null", "search"},
      {"{use: paper-ts}", "search.tabu.frequency.recent=7",
       "{search: {select: random, tabu: {frequency: {recent: 7}}, accept: not-worse}}"},
      {"{search: {tabu: [fifo, tabu/frequency]}}", "search.tabu.frequency.recent=7",
       "{search: {tabu: [fifo, {frequency: {recent: 7}}]}}"},
      {"{search: {tabu: frequency}}", "search.tabu.0.frequency={recent: 7}",
       "{search: {tabu: {frequency: {recent: 7}}}}"},
      {"{search: {tabu: [fifo, robust]}}", "search.tabu[0]=null", "{search: {tabu: robust}}"},
      {"{iterate: {run: search}}", "iterate.perturb.random-moves.count=3",
       "{iterate: {run: search, perturb: {random-moves: {count: 3}}}}"},
      {"{iterate: {run: search}}", "iterate.run={use: sa}", "{iterate: {run: {use: sa}}}"},
      {"{sequence: {stages: [&s search, *s]}}", "sequence.stages.1.search.select=sweep",
       "{sequence: {stages: [search, {search: {select: sweep}}]}}"},
      {team, "portfolio.members.v1.5.copies=3",
       "{portfolio: {members: [{name: v1.5, copies: 3, run: search}, {run: {use: ts}}]}}"},
      {team, "portfolio.members.ts.run=search",
       "{portfolio: {members: [{name: v1.5, run: search}, {name: ts, run: search}]}}"}};
  for (const Change& change : changes) {
    EXPECT_EQ(
        meaning(recipe_from(with_pipeline(change.before), {{"pipeline." + change.assignment}})),
        meaning(recipe_from(with_pipeline(change.after))))
        << change.assignment;
  }
}

TEST(Set, RefusesAPathThatLeadsNowhere) {
  const std::string yaml = with_pipeline(
      "{portfolio: {members: [{name: one, run: {use: sa}}, {run: {sequence: {stages: [search, "
      "search]}}}]}}");
  const std::string one = "pipeline.portfolio.members.one.run.search.";
  const std::vector<Mistake> mistakes{
      {"stop.time", "--set stop.time: write it as KEY=VALUE"},
      {"stop.time=", "write it as KEY=VALUE"},
      {"stop..time=1s", R"(stop has no key "")"},
      {"stop.tiem=1s", R"(--set stop.tiem=1s: stop has no key "tiem". Did you mean "time"?)"},
      {"stop.time=soon", R"(--set stop.time=soon: "time" must be a time)"},
      {"stop.time.more=1", "the path must end at stop.time, which is a time"},
      {"pipeline.search.select=best", R"(pipeline is "portfolio", not "search")"},
      {"pipeline.portfolio.members.onr.copies=2", R"(has no entry "onr". Did you mean "one"?)"},
      {"pipeline.portfolio.members.2.copies=2", "Give one, sequence or an index from 0 to 1."},
      {"pipeline.portfolio.members.1.run.sequence.stages.search.select=best", "several entries"},
      {one + "tabu.fifo.tenure=3", "there is nothing at " + one + "tabu"},
      {one + "accept.late.length=3", R"(accept is "metropolis", not "late")"}};
  for (const Mistake& mistake : mistakes) {
    EXPECT_THAT(fault_of(yaml, {{mistake.yaml}}), HasSubstr(mistake.message));
  }
}

TEST(Problem, FillsEveryUnsetNeighbourhood) {
  const Recipe recipe =
      recipe_from(with_pipeline("{portfolio: {members: {run: {iterate: {run: search}}}}}"));
  for (const auto& [name, usual] : {std::pair{"seats", "swap"}, {"bits", "flip"}}) {
    const Recipe fitted = fit_to_problem(catalogue(), recipe, problem(name));
    const Setting& iterate = fitted.pipeline["members"].items.at(0)["run"];
    EXPECT_EQ(iterate["run"]["neighbourhood"].items.at(0).text, usual);
    EXPECT_EQ(iterate["perturb"]["neighbourhood"].text, usual);
  }
  EXPECT_EQ(parse_component(catalogue().registry, Kind::perturbation, "random-moves",
                            &problem("bits"))["neighbourhood"]
                .text,
            "flip");
}

TEST(Problem, RefusesComponentsThatDoNotFit) {
  const auto misfit = [](const std::string& stage, const char* name) {
    return refusal_of(
        [&] { fit_to_problem(catalogue(), recipe_from(with_pipeline(stage)), problem(name)); });
  };
  EXPECT_THAT(
      misfit("{search: {neighbourhood: flip}}", "seats"),
      StartsWith(
          R"(r.yaml:1:36: the neighbourhood "flip" works on binary solutions, but the problem "seats" has permutation solutions)"));
  const std::string reseating = "{iterate: {run: search, perturb: reseat}}";
  EXPECT_THAT(misfit(reseating, "bits"),
              HasSubstr(R"(is for the problem "seats", but the problem is "bits")"));
  EXPECT_EQ(misfit(reseating, "seats"), "(it was accepted)");
}

TEST(Problem, TakesTheRecipesArgumentsAndThenTheOptions) {
  const Recipe recipe =
      recipe_from("problem: {seats: {whole: 7, mood: calm}}\n" + with_pipeline("search"));
  const auto chosen = [&](const std::optional<std::string>& name, const Names& parameters) {
    return choose_problem(catalogue(), &recipe, name, parameters, {});
  };
  const Setting seats = chosen(std::nullopt, {"whole=9", "note=x: #1"});
  EXPECT_EQ(seats["whole"].number, 9);
  EXPECT_EQ(seats["mood"].text, "calm");
  EXPECT_EQ(seats["note"].text, "x: #1");
  EXPECT_EQ(chosen("seats", {})["whole"].number, 7);
  EXPECT_EQ(chosen("bits", {}).component, &problem("bits"));
  EXPECT_THAT(refusal_of([&] { chosen("seat", {}); }),
              StartsWith(R"(--problem: no problem is called "seat". Did you mean)"));
  EXPECT_THAT(
      refusal_of([&] { chosen(std::nullopt, {"whoel=1"}); }),
      StartsWith(
          R"(--param whoel=1: the problem "seats" has no key "whoel". Did you mean "whole"?)"));
}

}  // namespace
}  // namespace tabusa::testing
