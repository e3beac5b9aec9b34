#include <minizip/zip.h>

#include "formats/table.hpp"
#include "formats/writing.hpp"
#include "reading.hpp"
#include "support/files.hpp"
#include "support/refusal.hpp"

namespace tabusa::testing {
namespace {

struct Tab {
  // The attributes of its entry in the workbook, and the XML of its cells.
  std::string attributes, content;
};

// The sheets' files are numbered backwards, since their names say nothing of their order.
std::string workbook(const std::vector<Tab>& tabs, const std::string& strings = "") {
  std::map<std::string, std::string> parts{{"xl/texts.xml", "<sst>" + strings + "</sst>"}};
  std::string sheets, links = R"(<Relationship Id="s" Type="a/sharedStrings" Target="texts.xml"/>)";
  for (std::size_t number = tabs.size(); const Tab& tab : tabs) {
    sheets += fmt::format(R"(<x:sheet {} r:id="r{}"/>)", tab.attributes, number);
    links +=
        fmt::format(R"(<Relationship Id="r{0}" Type="a/worksheet" Target="/xl/{0}.xml"/>)", number);
    parts[fmt::format("xl/{}.xml", number--)] = "<worksheet>" + tab.content + "</worksheet>";
  }
  parts["xl/workbook.xml"] = "<x:workbook>" + sheets + "</x:workbook>";
  parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + links + "</Relationships>";

  const Scratch scratch;
  zipFile zip = zipOpen((scratch / "book").c_str(), APPEND_STATUS_CREATE);
  for (const auto& [name, xml] : parts) {
    zipOpenNewFileInZip(zip, name.c_str(), nullptr, nullptr, 0, nullptr, 0, nullptr, Z_DEFLATED, 1);
    zipWriteInFileInZip(zip, xml.data(), static_cast<unsigned>(xml.size()));
    zipCloseFileInZip(zip);
  }
  zipClose(zip, nullptr);
  return read_text(scratch / "book");
}

Tab diagonal(const std::string& attributes, int value) {
  return {attributes, fmt::format("<row><c><v>{0}</v></c><c><v>0</v></c></row>"
                                  "<row><c><v>0</v></c><c><v>{0}</v></c></row>",
                                  value)};
}

TEST(Workbooks, GiveTheStoredValuesOfAllKindsOfCell) {
  const std::string cells = R"(
    <row r="1"><c r="B1" t="inlineStr"><is><t>Trips, 2020</t></is></c><c r="C1"><v>9</v></c></row>
    <row r="3"><c r="C3" t="s"><v>0</v></c><c t="str"><f>"b"</f><v>b</v></c></row>
    <row><c r="B4" t="s"><v>0</v></c><c r="D4"><f>1+0.234</f><v>1.2340000000000000</v></c></row>
    <row><c r="B5" t="inlineStr"><is><t>_x0062_</t></is></c><c r="C5"><v>2E3</v></c><c r="Z5"/></row>
    <mergeCells><mergeCell ref="B1:D1"/></mergeCells>)";
  const std::string strings = "<si><r><t>Saw</t></r><r><t>mill</t></r><rPh><t>so</t></rPh></si>";
  expect_readings(flows,
                  {{workbook({{"name='s'", cells}}, strings), "Sawmill b: 0 1.234 / 2000 0"}},
                  {{"decimal", "comma"}});
}

TEST(Workbooks, GiveTheFirstVisibleSheetOrTheOneThatIsNamed) {
  const std::string book = workbook({diagonal("name='Old' state='hidden'", 1),
                                     {"name='Empty'", ""},
                                     diagonal("name='No. #1'", 2),
                                     diagonal("name='Last'", 3)});
  expect_readings(flows, {{book, "2 0 / 0 2", "!choose another as in f#Last"}});
  EXPECT_EQ(read_as(flows, book, {}, "a#b.xlsx#old").result, "1 0 / 0 1");
  EXPECT_EQ(read_as(flows, book, {}, "f#No. #1").warnings, "");
}

TEST(Workbooks, AreRefusedWithTheCause) {
  const auto with = [](const std::string& cells) { return workbook({{"name='s'", cells}}); };
  expect_refusals(flows, {{with("<c r='AB7'><f>A1</f></c>"), "cell AB7 has never been calculated"},
                          {with("<row><c><v>0</v></c><c t='e'><v>#DIV/0!</v></c></row>"
                                "<row><c><v>1</v></c><c><v>0</v></c></row>"),
                           "finite number (row 1)"},
                          {with("<c r='A1' t='s'><v>0</v></c>"), "text is missing"},
                          {with("<c r='XFD1048576'><v>1</v></c>"), "limit of 512 MB"},
                          {with("<row>"), "damaged"},
                          {with(""), "no visible sheet"}});
  const formats::Document large("f", with(std::string(2 << 20, ' ')), 1);
  EXPECT_THAT(refusal_of([&] { large.require_intact(); }), HasSubstr("limit of 1 MB"));
}

TEST(Tables, ComeBackAsTheyWereWritten) {
  const std::vector<std::string> texts{"=1+1", "'-a", "a,\"b\";", "#1",
                                       "007",  "12",  "_x0041_",  "é<&"};
  formats::Names names;
  std::vector<std::vector<std::string>> rows{{"item", "bin"}};
  for (const std::string& text : texts) rows.push_back({text, std::to_string(names.add(text))});
  const std::array columns{formats::Column{"item", TABUSA_COLUMN_NAMES, &names},
                           formats::Column{"bin"}};
  for (const char* name : {"a.csv", "a.tsv", "a.XLSX"}) {
    const formats::Document file(name, write_table(rows, formats::table_format_of(name).value()));
    const formats::Table table = read_table(file.source(nullptr), columns);
    ASSERT_EQ(table.lines.size(), texts.size()) << name;
    for (std::size_t row = 0; row < texts.size(); ++row) {
      EXPECT_EQ(table.cells[2 * row], row) << name;
      EXPECT_EQ(table.cells[2 * row + 1], row) << name;
    }
  }
}

}  // namespace
}  // namespace tabusa::testing
