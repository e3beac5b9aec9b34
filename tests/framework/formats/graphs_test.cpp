#include "reading.hpp"
#include "support/files.hpp"

namespace tabusa::testing {
namespace {

// The third of its four vertices is isolated.
const std::string star = "0 1 0 1 / 1 0 0 0 / 0 0 0 0 / 1 0 0 0";
const std::string banner = "%%MatrixMarket matrix ";

TEST(Graphs, AreTheSameInEveryFormat) {
  for (const formats::Request& request : {graph, flows}) {
    expect_readings(request,
                    {{"c a star\np edge 4 2\ne 1 2\ne 4 1\n", star},
                     {"p col 4 4\ne 1 2\ne 2 1\ne 4 1\ne 1 4\n", star},
                     {"% a star\n4 2\n2 4\n1\n\n1\n", star},
                     {"4 2 011\n9 2 1 4 1\n9 1 1\n9\n9 1 1\n", star, "!weights"},
                     {banner + "coordinate pattern symmetric\n4 4 2\n2 1\n4 1\n", star},
                     {banner + "array real symmetric\n4 4\n0\n1\n0\n1\n0\n0\n0\n0\n0\n0", star}});
  }
}

TEST(Graphs, AreReadAsNetworkxWritesThem) {
  expect_readings(flows, {{"0 1 {}\n1 2 {'colour': 'red', 'weight': np.float64(1.500)}\n",
                           "0 1 2: 0 1 0 / 0 0 1.5 / 0 0 0"}});
  expect_refusals(graph, {{"a b {}\n\nNew York b {}\n", "without spaces"},
                          {"a b {}\n\nb c {'weight': 'x'}\n", "(line 3)"}});
}

TEST(Graphs, MayHaveRemarksBesideTheirEdges) {
  expect_readings(graph, {{"Exam 1,Exam 2,why\nArt,Law,Ann\nLaw,Latin,\n",
                           "Art Law Latin: 0 1 0 / 1 0 1 / 0 1 0", "from and to"}});
  expect_refusals(graph, {{",a,b\na,0 m,4 m\nb,4 m,0 m\n", "keep units out"}});
}

TEST(Graphs, KeepTheirDirections) {
  expect_readings(graph, {{"p sp 2 1\na 1 2 7", "0 7 / 0 0"},
                          {banner + "coordinate real general\n2 2 1\n2 1 1.500", "0 0 / 1.5 0"},
                          {banner + "array integer skew-symmetric\n2 2\n3", "0 -3 / 3 0"}});
  expect_readings(graph, {{"p edge 2 1\ne 1 2", "0 1 / 0 0"}}, {{"directed", "true"}});
  expect_readings(values,
                  {{banner + "array real general\n2 3\n1\n2\n3\n4\n5\n6", "1 3 5 / 2 4 6"}});
}

TEST(Graphs, WhenDamagedAreRefused) {
  expect_refusals(graph, {{"p edge 4 3\ne 1 2\n", "ends after 1 of the 3"},
                          {"p edge 4 1\ne 1 5\n", "from 1 to 4, not \"5\" (line 2)"},
                          {"p edge 4000000000 0\n", "the number of vertices"},
                          {"4 2\n2 4\n1\n\n2\n", "listed alike at both"},
                          {banner + "coordinate complex general\n", "\"complex\""},
                          {banner + "coordinate real general\n2 2 2\n1 2 3", "after 1 of its 2"},
                          {banner + "coordinate real general\n2 3 0", "must be square"}});
}

TEST(Graphs, StaySparse) {
  std::string text;
  for (int i = 1; i < 100'000; ++i) text += fmt::format("v{} v{}\n", i / 2, i);
  const formats::Matrix tree =
      formats::read_matrix({"f", text}, {TABUSA_READ_GRAPH, TABUSA_READ_SPARSE, 100'000});
  EXPECT_EQ(tree.rows.size(), 100'000);
  EXPECT_EQ(tree.entries.size(), 2 * 99'999);
  EXPECT_THAT(read_as(graph, text).result, HasSubstr("limit of 5000"));
}

TEST(Graphs, HaveTheirPublishedSizes) {
  for (const auto& [name, vertices, edges] : {std::tuple("mapping/3elt.graph", 4720, 13722),
                                              std::tuple("colouring/queen8_8.col", 64, 728),
                                              std::tuple("matching/syeast0.el", 1004, 8323)}) {
    if (!exists(data_dir() / name)) GTEST_SKIP() << "needs " << data_dir() / name;
    const formats::Document file("f", read_text(data_dir() / name));
    const formats::Matrix read =
        formats::read_matrix(file.source(nullptr), {TABUSA_READ_GRAPH, TABUSA_READ_SPARSE});
    EXPECT_EQ(read.rows.size(), vertices) << name;
    EXPECT_EQ(read.entries.size(), 2 * edges) << name;
  }
}

}  // namespace
}  // namespace tabusa::testing
