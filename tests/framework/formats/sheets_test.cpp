#include "formats/table.hpp"
#include "reading.hpp"
#include "support/refusal.hpp"

namespace tabusa::testing {
namespace {

const std::string abc = "a b c: 0 5 6 / 7 0 8 / 9 4 0";

TEST(Matrices, LoseWhatPlannersAdd) {
  expect_readings(
      flows, {{",a,b,c,Remarks\na,0,5,6,\"by van, daily\"\nb,7,0,8,\nc,9,4,0,2019", abc, "Remarks"},
              {"Plan\nName;Owner;a;b;c\na;Ann;0;5;6\nb;Bo;7;0;8\nc;Cy;9;4;0", abc, "Owner"},
              {",a,b,c,\na,0,5,6,\nb,7,0,8,check\nc,9,4,0,", abc, "remarks"},
              {",a,b,c,Notes\na,0,5,6,\nb,7,0,8,\nc,9,4,0,", abc, "Notes"},
              {",a,b,c\n,kg,kg,kg\na,0,5,6\nb,7,0,8\nc,9,4,0", abc, "units"},
              {"a,b,c\n[t],[t],[t]\n0,5,6\n7,0,8\n9,4,0", abc, "units"},
              {",c,a,b\na,6,x,5\nb,8,7,X\nc,\u00D7,9,4", abc, "diagonal"},
              {"a b c\na \\ 5 6\nb 7 \\ 8\nc 9 4 \\", abc, "diagonal"},
              {"Notes,c,b,a,\nnew,6,5,0,a\n,8,0,7,b\n,0,4,9,c", abc,
               "column 5 is read as the rows' names"},
              {",a,b,c\n,-,-,-\na,0,5,6\nb,7,0,8\nc,9,4,0", abc, "units"},
              {"X,5,6\n7,X,8\n9,4,X", "0 5 6 / 7 0 8 / 9 4 0", "diagonal"},
              {",a,b,c,Total,Notes\nUnit,t,t,t,t,\na,X,5,6,11,new\nb,7,X,8,15,\nc,9,4,X,13,", abc,
               "Total"},
              {";a;b;c\na;0 \u20AC;5,00 \u20AC;6 \u20AC\nb;7 \u20AC;0;8\nc;9;4;0", abc},
              {",a,b\na,$ -,\"$1,200.50\"\nb,($3),-$4", "a b: 0 1200.5 / -3 -4"},
              {",a,b\na,0,$1\nb,\u00A32,0", "a b: 0 1 / 2 0", "!one currency"}});
  expect_refusals(flows, {{",a,b,c\na,0,x,6\nb,7,0,8\nc,9,4,0", "column 3 is \"x\""},
                          {",a,b,c\na,O,5,6\nb,7,0,8\nc,9,4,0", "is \"O\""},
                          {",a,b,c\na,0,5,ask\nb,7,0,ask\nc,9,4,", "is \"ask\""},
                          {",a,b,c\na,,x,x\nb,x,,\nc,x,,", "holds no numbers"},
                          {",a,b\na,0,inf\nb,1,0", "finite"}});
}

TEST(Matrices, CountClosenessRatings) {
  const std::string chart = ",A,B,E\nA,X,a,X\nB,,X,E\nE,,,X";
  expect_readings(flows, {{chart, "A B E: 0 4 -1 / 0 0 3 / 0 0 0", "A=4 E=3"},
                          {"-,A,I\nA,-,U\nI,U,-", "A I: 0 0 / 0 0", "A=4"},
                          {"from,to,rating\nSaw,Lab,I\nLab,Saw,X", "Saw Lab: 0 2 / -1 0", "X=-1"},
                          {"Saw,Lab,I\nLab,Saw,O", "Saw Lab: 0 2 / 1 0", "O=1"}});
  for (const char* ratings : {"A=16, X=-0.125", "16 3 2 1 0 -0.125"}) {
    expect_readings(flows, {{chart, "A B E: 0 16 -0.125 / 0 0 3 / 0 0 0", "A=16"}},
                    {{"ratings", ratings}});
  }
  EXPECT_THAT(read_as(flows, chart, {{"ratings", "1,2"}}).result, HasSubstr("six numbers"));
}

TEST(Matrices, TellNumberedHeadingsFromValues) {
  const std::string numbered = "1 2 3: 0 5 6 / 7 0 8 / 9 4 0";
  const std::string rows = "\n1,0,5,6\n2,7,0,8\n3,9,4,0";
  expect_readings(flows, {{"-,1,2,3" + rows, numbered, "headings"},
                          {"3,1,2,3" + rows, numbered, "!headings"},
                          {",0,1,2" + rows, numbered, "in order"},
                          {"id,0,1,2" + rows, numbered, "in order"},
                          {",1.0,2.0,3.0" + rows, numbered},
                          {"\"\",\"V1\",\"V2\",\"V3\"" + rows, numbered, "in order"},
                          {",a,b,c" + rows, abc, "in order"},
                          {",V1,V2,V3\na,0,5,6\nb,7,0,8\nc,9,4,0", abc, "in order"},
                          {",Goods.in,X2nd\n2nd,3,0\nGoods in,0,1", "2nd Goods in: 0 3 / 1 0"},
                          {"0,1,2\n1,0,3\n2,3,0", "0 1 2 / 1 0 3 / 2 3 0", "!if they are headings"},
                          {"3\n0,1,2\n1,0,3\n2,3,0", "0 1 2 / 1 0 3 / 2 3 0"},
                          {"0,1,2\n1,0,1\n2,1,0", "0 1 2 / 1 0 1 / 2 1 0"}});
}

TEST(Matrices, ComeFromNestedLists) {
  const std::string result = "0 1.5 / 2 0";
  expect_readings(flows, {{"[[0, 1.5], [2, 0]]", result},
                          {"[\n  [\n    null,\n    1.500\n  ],\n  [2, 0]\n]\n", result},
                          {"[[0.  1.5]\n [2.  0. ]]", result},
                          {"array([[0. , 1.5],\n       [2. , 0. ]], dtype=float32)", result},
                          {"flow = ((0, np.float64(1.5)), (2, 0))", result},
                          {R"([["Caf\u00e9", 'b', 3], ["b", "Café", 1]])", "Café b: 0 3 / 1 0"}});
  expect_refusals(flows, {{"[[0 1 ... 2]\n [1 0 ... 3]]", "not printed"},
                          {"[[0, 1], [2,", "before its lists are closed"},
                          {"[[[0]], [[1]]]", "three deep"},
                          {"[[0]]\n[[1]]", "a file of its own (line 2)"}});
}

TEST(Matrices, MayBeRectanglesOfAnySize) {
  expect_readings(values,
                  {{"1 5 3\n4 5 6", "1 5 3 / 4 5 6"},
                   {"Times\nJob,Cut,Drill\n7,1,2\n9,3,4", "7 9: 1 2 / 3 4"},
                   {"Job,Cut,Drill,Note\n,s,s,\np,1,2,rush\nq,3,4,", "p q: 1 2 / 3 4", "Note"},
                   {",1,2\np,1,2\nq,3,4\nTotal,4,6", "p q: 1 2 / 3 4", "Total"},
                   {"Cut,Drill\n5,2\n3,4", "5 2 / 3 4"}});
}

TEST(Matrices, FollowTheNamesOfOtherFiles) {
  formats::Names rows, columns = formats::Names::numbered(2);
  for (const char* name : {"a", "B"}) rows.add(name);
  const formats::Request request{TABUSA_READ_VALUES, TABUSA_READ_INFINITY, 9, &rows, &columns};
  expect_readings(request, {{",p,q\nb,1,inf\na,3,4", "a B: 3 4 / 1 inf", "only by case"},
                            {"from,to,value\nB,2,7", "a B: 0 0 / 0 7"}});
  expect_refusals(request, {{",p,q\nc,1,2\na,3,4", "no row is called \"c\""},
                            {",p,q\nB,1,-inf\na,3,4", "finite"}});
}

TEST(Lists, NeedNeitherValuesNorAHeading) {
  const std::string path = "0 1 0 / 1 0 1 / 0 1 0";
  expect_readings(graph, {{"a b\nb c", "a b c: " + path},
                          {"source target\na b\nb c", "a b c: " + path},
                          {"exam,exam\na,b\nc,b\nb,a\na,b", "a b c: " + path, "count once"},
                          {"Exam 1,Exam 2\na,b\nb,c", "a b c: " + path, "headings"},
                          {"# edges\n2\t1\n1\t0", "0 1 2: " + path},
                          {"% sym unweighted\n1 2\n2 3", "1 2 3: " + path},
                          {"1.0e+00 2.0e+00\n2.0e+00 3.0e+00", "1 2 3: " + path},
                          {"3 1\n1 2 5", "0 5 0 / 5 0 0 / 0 0 0", "numbers of vertices"},
                          {"0 1\n1 0", "0 1 / 1 0"},
                          {"from,to\na,b\nc,", "a b c: 0 1 0 / 1 0 0 / 0 0 0", "!stands alone"},
                          {"a,b,1\nb,a,2", "a b: 0 1 / 2 0", "!directed=true"}});
  expect_readings(graph, {{"a b\nb c", "a b c: 0 1 0 / 0 0 1 / 0 0 0"}}, {{"directed", "true"}});
  expect_readings(distances, {{"a,b,3", "a b: 0 3 / 0 0", "!no distance"}}, {{"directed", "true"}});
}

TEST(Lists, SayWhatTheyLeaveOut) {
  const std::string two = "from,to,trips,tariff\n,,1/day,$\na,b,2,9\nTotal,,2,9";
  expect_readings(flows, {{two, "a b: 0 2 / 0 0", "!--param column=\"tariff\""}});
  expect_readings(flows, {{two, "a b: 0 9 / 0 0", "Total"}}, {{"column", "Tariff"}});
  expect_readings(points,
                  {{"name,x,y,floor\np,1,2,0\nq,3,4,1", "p q: 1 2 / 3 4", "!\"floor\""},
                   {"x,y,floor\n1,2,0\n3,4,0", "1 2 / 3 4", "!\"floor\""},
                   {"name,x,y\np,1,2\nq,3,4\nSum:,4,6", "p q: 1 2 / 3 4", "left out"},
                   {"name,x,y\np,1,2\nTotal,5,5", "p Total: 1 2 / 5 5", "!does not hold the sums"},
                   {"name,x,y\np,1,\nq,3,4", "p q: 1 0 / 3 4", "!read as 0"},
                   {"town,lon,lat\np,1,2", "p: 2 1"}});
  expect_readings(distances, {{"0,1\n0,0", "0 1 / 0 0", "!triangle"}});
}

TEST(Names, DifferByCaseOnlyWhereMergingWouldClash) {
  expect_readings(flows, {{"a,A,1\nA,b,2", "a A b: 0 1 0 / 0 0 2 / 0 0 0", "kept apart"},
                          {"a,lab,1\nA,lab,2\nLab,a,3", "a lab A: 0 1 0 / 3 0 0 / 0 2 0",
                           "\"Lab\" is read as \"lab\""},
                          {"Saw,Lab,1\nlab,saw,2", "Saw Lab: 0 1 / 2 0", "only by case"},
                          {"Caf\u00E9,b,1\nb,Cafe\u0301,2", "Caf\u00E9 b: 0 1 / 2 0"},
                          {",a,A\nA,1,0\na,0,2", "A a: 0 1 / 2 0", "kept apart"},
                          {",a,b\nA,0,1\nb,2,0", "A b: 0 1 / 2 0", "only by case"}});
  expect_refusals(flows, {{",a,a\na,0,1\nb,2,0", "names two columns"}});
}

TEST(Tables, HaveTheirColumnsByHeadingOrInOrder) {
  formats::Names items;
  for (const char* name : {"a", "b"}) items.add(name);
  const std::array columns{
      formats::Column{"item", TABUSA_COLUMN_NAMES | TABUSA_COLUMN_UNIQUE | TABUSA_COLUMN_COMPLETE,
                      &items},
      formats::Column{"size"}};
  const auto cells = [&](const char* text) { return read_table({"f", text}, columns).cells; };
  for (const char* text : {"a,5\nb,7", "5\n7", "Sizes in 2020\nsize;note;item\n5;big;a\n7;;b",
                           "Thing,Weight\na,5\nb,7\nTotal,12", "item,m2\n,[m2]\na,5\nb,7"}) {
    EXPECT_THAT(cells(text), ::testing::ElementsAre(0, 5, 1, 7)) << text;
  }
  EXPECT_EQ(refusal_of([&] { cells("a,5"); }), "f: item \"b\" has no size");
  EXPECT_EQ(refusal_of([&] { cells("a,5\na,6"); }),
            "f: item \"a\" is listed here and on line 1 (line 2)");
  EXPECT_THAT(refusal_of([&] { cells("a,5\nc,6"); }), HasSubstr("no item is called \"c\""));
}

}  // namespace
}  // namespace tabusa::testing
