// The schema and the reference, and the commands that show them.
#include <gtest/gtest.h>

#include "recipe/schema.hpp"
#include "support/process.hpp"
#include "workbench.hpp"

namespace tabusa::testing {
namespace {

using Names = std::vector<std::string>;

::testing::AssertionResult has(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << "there is no " << part << " in:\n" << text;
}

// Whether an independent validator passes each recipe.
void expect_verdicts(const Names& recipes, bool valid) {
  const Scratch scratch;
  Names command{"/usr/bin/python3", source_dir() / "tests/framework/recipe/check_schema.py",
                scratch.write("schema.json", recipe_schema(catalogue()))};
  for (const std::string& yaml : recipes) {
    command.push_back(scratch.write(std::to_string(command.size()), yaml));
  }
  const Finished checked = run_command(command);
  ASSERT_EQ(checked.out.size(), recipes.size()) << checked.err;
  for (std::size_t i = 0; i < recipes.size(); ++i)
    EXPECT_EQ(checked.out[i] == '1', valid) << recipes[i];
}

TEST(Schema, PassesWhatTabusaTakes) {
  Names recipes{
      starting_with("{stranger/fancy: {flag: true, whole: -5, many: 2n^2, part: 1e-3, note: 5}}"),
      starting_with("{fancy: {many: n, mood: calm}}"),
      "x-own: &own {tabu: none}\nproblem: seats\nplugins: stranger\n" +
          with_pipeline("{search: *own}"),
      with_pipeline(
          "{search: {tabu: [fifo, {robust: }], stop: {steps: 1e6, target: -1e3, budget: 5%}}}"),
      with_pipeline("{portfolio: {members: {copies: per-thread, run: {use: {recipe: sa}}}}}")};
  for (const std::string& name : bundled_recipes(catalogue())) {
    recipes.push_back(read_text(catalogue().recipes / (name + ".yaml")));
  }
  for (const std::string& yaml : recipes) EXPECT_NO_THROW(recipe_from(yaml)) << yaml;
  expect_verdicts(recipes, true);
}

TEST(Schema, FailsMistakes) {
  Names recipes;
  for (const Mistake& mistake : mistaken_values()) recipes.push_back(mistake.yaml);
  expect_verdicts(recipes, false);
}

TEST(Reference, IsUpToDate) {
  const Finished made =
      run_command({"env", "-u", "TABUSA_PLUGIN_PATH", tabusa_program(), "describe", "--markdown"});
  EXPECT_TRUE(made.out == read_text(source_dir() / "docs/components.md"))
      << "docs/components.md is stale. Run:\n  build/bin/tabusa describe --markdown > "
         "docs/components.md\n"
      << made.err;
}

TEST(Commands, ShowAThirdPartysComponentsAndExplainBrokenLibraries) {
  const Scratch folder;
  for (const char* name : {"sound.so", "newer_abi.so"}) {
    std::filesystem::copy(build_dir() / "tests/sample_plugins" / name, folder.path());
  }
  const auto run = [&](Names words) {
    words.insert(words.end(), {"--plugin-path", folder.path()});
    Finished finished = run_tabusa(words);
    EXPECT_EQ(finished.status, 0) << finished.err;
    return finished;
  };
  const Finished listed = run({"list"});
  EXPECT_TRUE(has(listed.out, "idle              sample          Does nothing"));
  EXPECT_TRUE(has(listed.out, "paper-ts"));
  EXPECT_TRUE(has(listed.err, "newer_abi.so: it was built for version 2"));
  EXPECT_TRUE(has(run({"describe", "sample/idle"}).out, "a number above 0.25; default 0.5"));
  EXPECT_TRUE(has(run({"schema"}).out, "sample/idle"));
  EXPECT_EQ(run({"validate", "sa", "--set", "start=idle"}).err, "");

  const Finished read_back = run_command(
      {"/usr/bin/python3", "-c",
       "import json, sys; all = json.load(open(sys.argv[1]));"
       "print([(c['kind'], c['library']) for c in all['components'] if c['name'] == 'idle'],"
       "len(all['broken_libraries']), 'sa' in [r['name'] for r in all['recipes']])",
       folder.write("list.json", run({"list", "--json"}).out)});
  EXPECT_EQ(read_back.out, "[('constructor', 'sample')] 1 True\n") << read_back.err;
}

TEST(Commands, DescribeShowsEverythingOfAName) {
  const std::string text = run_tabusa({"describe", "portfolio"}).out;
  EXPECT_TRUE(has(text, "share.topology"));
  EXPECT_TRUE(has(text, read_text(catalogue().recipes / "portfolio.yaml")));
  for (const char* recipe : {"sa", "portfolio", "tempering"})
    EXPECT_NO_THROW(recipe_from(run_tabusa({"describe", recipe}).out)) << recipe;

  const Finished unknown = run_tabusa({"describe", "metroplis"});
  EXPECT_EQ(unknown.status, 2);
  EXPECT_TRUE(has(unknown.err, "Did you mean \"metropolis\"?"));
}

TEST(Commands, ValidateFitsTheRecipeToAProblemThatIsNamed) {
  const Scratch scratch;
  const std::string flipping = with_pipeline("{search: {neighbourhood: flip}}");
  const std::string open = scratch.write("open.yaml", flipping);
  const std::string named = scratch.write("named.yaml", flipping + "problem: qap\n");
  EXPECT_EQ(run_tabusa({"validate", open}).out, open + " is a valid recipe\n");
  for (const Names& words :
       {Names{"validate", named}, Names{"validate", open, "--problem", "qap"}}) {
    const Finished refused = run_tabusa(words);
    EXPECT_EQ(refused.status, 2);
    EXPECT_EQ(refused.out, "");
    EXPECT_TRUE(has(refused.err,
                    "error: " + words[1] + ":1:36: the neighbourhood \"flip\" works on binary"));
  }
  EXPECT_EQ(run_tabusa({"validate", "portfolio", "--expand", "--steps", "9"}).out,
            load_recipe(catalogue(), "portfolio", {.steps = "9"}).text);
}

}  // namespace
}  // namespace tabusa::testing
