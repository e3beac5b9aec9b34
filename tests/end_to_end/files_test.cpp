// Files as people save them, from the command line to the answer.

#include <sstream>

#include "workspace.hpp"

namespace tabusa::testing {
namespace {

const std::filesystem::path samples = source_dir() / "tests/end_to_end/files";

std::vector<Json> cases() {
  std::vector<Json> list;
  std::istringstream lines(read_text(samples / "cases.jsonl"));
  for (std::string line; std::getline(lines, line);) list.push_back(Json::parse(line));
  return list;
}

class Sample : public Workspace, public ::testing::WithParamInterface<Json> {};

// The README beside the samples explains the keys.
TEST_P(Sample, GivesTheRightAnswer) {
  const Json& due = GetParam();
  std::filesystem::copy(samples / due["folder"].get<std::string>(), folder.path());
  std::string line = "tabusa solve --json --steps 20000 --threads 1";
  for (const Json& argument : due["arguments"]) line += " " + argument.get<std::string>();
  const Finished finished = run(line);
  if (due.contains("or_says") &&
      finished.err.find(due["or_says"].get<std::string>()) != std::string::npos) {
    EXPECT_THAT(finished.status, ::testing::AnyOf(0, 2));
    return;
  }
  for (const char* key : {"says", "refused"}) {
    if (due.contains(key)) {
      EXPECT_THAT(finished.err, HasSubstr(due[key].get<std::string>()));
    }
  }
  ASSERT_EQ(finished.status, due.contains("refused") ? 2 : 0) << finished.err;
  if (due.contains("refused")) return;
  const Json result = Json::parse(finished.out);
  if (due.contains("cost")) {
    EXPECT_NEAR(result["cost"].get<double>(), due["cost"].get<double>(), 1e-6);
  }
  if (due.contains("stop_is_not")) {
    EXPECT_NE(result["stop"], due["stop_is_not"]);
  }
  for (const char* key : {"size", "problem"}) {
    if (due.contains(key)) {
      EXPECT_EQ(result[key], due[key]);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Files, Sample, ::testing::ValuesIn(cases()), [](const auto& sample) {
  std::string name = sample.param["folder"];
  std::ranges::replace(name, '-', '_');
  return name;
});

class Files : public Workspace {
 protected:
  void take(const std::string& sample) { std::filesystem::copy(samples / sample, folder.path()); }
  Json solved(const std::string& arguments) const {
    return result_of("tabusa solve --steps 20000 --threads 1 " + arguments);
  }
};

TEST_F(Files, EverySolutionFileIsReadBackByItsContent) {
  for (const char* sample :
       {"workbook", "towns-sheet", "flow-shop-sheet", "towns-from-zero", "machines-from-one"}) {
    take(sample);
  }
  for (const std::string instance : {"plant.xlsx", "three.dat", "towns.csv --problem tsp",
                                     "towns.tsp", "jobs.csv --problem flowshop", "jobs.txt"}) {
    for (const std::string name : {"out.xlsx", "out.csv", "out.tsv", "out.txt"}) {
      const std::string setting =
          std::string("out=").append(name).append("; set -- ").append(instance);
      SCOPED_TRACE(setting);
      const Json found = result_of(setting + "; tabusa solve --steps 200 $@ --output $out");
      EXPECT_EQ(read(name).starts_with("PK"), name == "out.xlsx");
      const Json stored = result_of(setting + "; gzip <$out | tabusa eval --solution - $@");
      EXPECT_EQ(stored["solution"], found["solution"]);
      EXPECT_EQ(stored["cost"], found["cost"]);
    }
  }
}

TEST_F(Files, TextUnderAWorkbooksNameIsStillRead) {
  write("old.xlsx", "3 13\n2 3 1\n");
  EXPECT_EQ(result_of("tabusa eval three.dat --solution old.xlsx")["cost"], 13);
}

TEST_F(Files, ToursAndOrdersWithoutNamesKeepTheirFormatsUnderTheNameOfATable) {
  take("machines-from-one");
  take("unit-square-towns");
  solved("jobs.txt --output order.csv");
  EXPECT_THAT(read("order.csv"), ::testing::MatchesRegex("[1-5 ]{9}\n"));
  solved("towns.tsp --output tour.csv");
  EXPECT_THAT(read("tour.csv"), HasSubstr("TOUR_SECTION"));
}

TEST_F(Files, ASheetIsPickedByItsName) {
  take("workbook");
  EXPECT_EQ(solved("plant.xlsx#flows plant.xlsx#Distances")["cost"], 1600);
  expect_refusal("tabusa solve plant.xlsx#Rents", R"(the workbook has "Flows" and "Distances")");
  expect_refusal("tabusa solve plant.xlsx#Flows plant.xlsx#Distances --output plant.xlsx",
                 "would overwrite");
}

TEST_F(Files, StandardInputIsReadOnce) {
  EXPECT_EQ(result_of("tabusa solve - --steps 100 <three.dat")["cost"], 13);
  expect_refusal("tabusa solve - - <three.dat", "only once");
}

TEST_F(Files, DamagedAndEndlessArchivesAreRefused) {
  take("workbook");
  expect_refusal("gzip <plant.dat | head -c 99 >cut.gz; tabusa solve cut.gz", "cut short");
  expect_refusal("head -c 999 plant.xlsx >cut.xlsx; tabusa solve cut.xlsx", "damaged");
  expect_refusal(
      "head -c 8M /dev/zero | gzip >part; for i in {1..65}; do cat part; done >all.gz; "
      "tabusa solve all.gz",
      "limit of 512 MB");
}

TEST_F(Files, WhatFitsNoProblemIsNotTakenForAQap) {
  write("knapsack", "3 50\n10 60\n20 100\n30 120\n");
  expect_refusal("tabusa solve knapsack", "no problem recognises");
  // Two jobs on four machines are as many numbers as two matrices of size 2.
  write("shop", "2 4\n1 2 3 4\n5 6 7 8\n");
  EXPECT_EQ(solved("shop")["problem"], "flowshop");
  write("known", "2 4\n0 1\n1 0\n0 2\n2 0\n");
  EXPECT_EQ(solved("known")["problem"], "qap");
}

TEST_F(Files, DoubtsAboutPinsAndSolutionsAreStated) {
  write("flow.csv", "from,to,value\nSaw,Drill,1\nDrill,Lathe,5\n");
  write("rooms.csv", "name,x,y\n3,0,0\n1,1,0\n2,5,0\n");
  write("pins.csv", "Saw,3\nDrill,\n");
  write("list", "1 2 3\n");
  EXPECT_THAT(run("tabusa solve flow.csv rooms.csv --steps 9 --param fixed=pins.csv").err,
              HasSubstr("\"Drill\" has no location"));
  EXPECT_THAT(run("tabusa eval flow.csv rooms.csv --solution list").err,
              HasSubstr("names or their positions"));
}

TEST_F(Files, TheTourRecipeTakesTheMostCitiesThatItPromises) {
  std::string text = "DIMENSION: 65535\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n";
  for (int city = 1; city <= 65535; ++city) {
    text +=
        std::to_string(city) + " " + std::to_string(city % 3) + " " + std::to_string(city) + "\n";
  }
  write("strip.tsp", text);
  EXPECT_EQ(result_of("tabusa solve strip.tsp --recipe tsp --steps 100")["size"], 65535);
}

}  // namespace
}  // namespace tabusa::testing
