// --report and --picture.

#include <unistd.h>

#include <regex>

#include "workspace.hpp"

namespace tabusa::testing {
namespace {

// Runs in the page, and leaves what is wrong in its title.
constexpr auto page_inspection = R"(<script>
const faults = [];
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
if (all('img, iframe').length || all('script').length != 1) faults.push('a name became markup');
if (document.documentElement.scrollWidth > innerWidth) faults.push('too wide');
if (!all('svg text').some((text) => text.textContent == '</svg><img src=x>&')) faults.push('name changed');
for (const svg of all('figure > svg')) {
  const frame = svg.getBoundingClientRect();
  const texts = all('text', svg).filter((text) => text.textContent);
  const boxes = texts.map((text) => text.getBoundingClientRect());
  boxes.forEach((one, i) => {
    if (one.left < frame.left || one.right > frame.right || one.bottom > frame.bottom)
      faults.push('cut off: ' + texts[i].textContent);
    if (boxes.slice(0, i).some((other) => one.left < other.right && other.left < one.right &&
                                          one.top + 2 < other.bottom && other.top + 2 < one.bottom))
      faults.push('collides: ' + texts[i].textContent);
  });
}
const light = (colour) => colour.match(/\d+/)[0] > 128;
const paper = light(getComputedStyle(all('svg > rect')[0]).fill);
if (paper == light(getComputedStyle(all('svg > text')[0]).fill)) faults.push('no contrast');
document.title = (paper ? 'light' : 'dark') + ', faults: [' + faults + ']';
</script>)";

class Pictures : public Workspace {
 protected:
  Pictures() {
    write("flow.csv", "from,to,trips\nSaw,Paint,10\nPaint,Dock,3\nDock,Saw,1\nPaint,Saw,2\n");
    write("floor.csv", "name,x,y\nWest,0,0\nMiddle,4,0\nEast,10,0\nLoft,10,30\n");
    write("now.csv", "facility,location\nSaw,West\nPaint,East\nDock,Middle\n");
  }

  std::string written(const std::string& line, const std::string& file, int status = 0) const {
    const Finished finished = run(line);
    EXPECT_EQ(finished.status, status) << line << "\n" << finished.err;
    return read(file);
  }

  // Where each shape of this label stands, and how wide it is.
  struct Place {
    double x, y, width;
  };
  static std::vector<Place> places_of(const std::string& svg, const std::string& label) {
    const std::regex shape(R"x(<rect x="([\d.]+)" y="([\d.]+)" width="([\d.]+)"[^>]*><title>)x" +
                           label + "\n");
    std::vector<Place> places;
    for (std::sregex_iterator found(svg.begin(), svg.end(), shape), end; found != end; ++found)
      places.push_back({std::stod((*found)[1]), std::stod((*found)[2]), std::stod((*found)[3])});
    return places;
  }
  static double apart(const std::string& svg, const std::string& one, const std::string& other) {
    const Place a = places_of(svg, one).at(0), b = places_of(svg, other).at(0);
    return std::hypot(a.x - b.x, a.y - b.y);
  }
  static std::string row(const std::string& label, const std::string& value) {
    return "<td class=\"name\">" + label + "</td><td>" + value + "</td>";
  }
};

TEST_F(Pictures, ShowALayoutOnItsFloorWithThePairsThatCostMost) {
  const std::string page =
      written("tabusa eval flow.csv floor.csv --solution now.csv --report a.html --picture a.svg",
              "a.html");
  EXPECT_THAT(page, HasSubstr("Cost 142"));
  EXPECT_LT(page.find(row("Saw and Paint", "120")), page.find(row("Paint and Dock", "18")));
  EXPECT_THAT(page, HasSubstr(row("Saw and Dock", "4")));
  const std::string svg = read("a.svg");
  EXPECT_NEAR(apart(svg, "Saw", "Dock") / apart(svg, "Saw", "Paint"), 0.4, 0.01);
  EXPECT_THAT(svg, HasSubstr(">Loft<"));
}

TEST_F(Pictures, FitPositionsToDistances) {
  write("sides.csv", ",West,Middle,East\nWest,0,3,5\nMiddle,3,0,4\nEast,5,4,0\n");
  const std::string svg =
      written("tabusa eval flow.csv sides.csv --solution now.csv --picture a.svg", "a.svg");
  EXPECT_NEAR(apart(svg, "Saw", "Dock") / apart(svg, "Saw", "Paint"), 0.6, 0.01);
  EXPECT_NEAR(apart(svg, "Paint", "Dock") / apart(svg, "Saw", "Paint"), 0.8, 0.01);
}

TEST_F(Pictures, TakeTheFirstMatrixForTheDistancesIfOnlyItLooksLikeThem) {
  write("turned.dat", "3  0 3 5 3 0 4 5 4 0  0 7 0 0 0 0 0 0 0");
  write("a.sln", "3 1 2\n");
  const std::string page =
      written("tabusa eval turned.dat --solution a.sln --report a.html", "a.html");
  EXPECT_NEAR(apart(page, "1", "2") / apart(page, "1", "3"), 0.6, 0.01);
  EXPECT_THAT(page, HasSubstr(row("2 and 3", "28")));
}

TEST_F(Pictures, TellWhatMovedAndWhatThatSaves) {
  const std::string line =
      "tabusa solve flow.csv floor.csv --start now.csv --steps 200 --keep 2 --report a.html";
  const std::string page = written(line, "a.html");
  EXPECT_THAT(page, HasSubstr("66 (46.5%) lower than the start&#39;s 142"));
  EXPECT_THAT(page, HasSubstr(R"(>Paint</td><td class="name">East</td><td class="name">Middle<)"));
  EXPECT_THAT(page.substr(0, page.find("<h2>Before")),
              Not(HasSubstr(R"(>Saw</td><td class="name">West</td><td class="name">)")));
  for (const char* part : {"The start: cost 142", "Number 2: cost 84", "over time", "each stage"})
    EXPECT_THAT(page, HasSubstr(part));
  EXPECT_THAT(run(line).out, HasSubstr("Saving      66 (46.5%)"));
}

TEST_F(Pictures, ShowAFlowShopAsAGanttChart) {
  write("jobs.csv", "job,Cut,Sew\nHat,2,5\nCoat,4,1\nVest,1,1\n");
  write("order.txt", "1 2 3\n");
  const std::string svg = written(
      "tabusa eval jobs.csv --problem flowshop --solution order.txt --picture a.svg", "a.svg");
  const std::vector<Place> hat = places_of(svg, "Hat"), coat = places_of(svg, "Coat");
  const double unit = hat.at(0).width / 2;
  EXPECT_NEAR(coat.at(1).x - hat.at(0).x, 7 * unit, 0.5);
  EXPECT_NEAR(coat.at(0).width, 4 * unit, 0.5);
  EXPECT_THAT(svg, HasSubstr(">Sew<"));
}

TEST_F(Pictures, ExistForEveryExampleAndAreWellFormed) {
  std::filesystem::create_directory_symlink(source_dir() / "configs/examples", folder / "e");
  for (const std::string instance :
       {"e/grid20.dat", "e/towns24.tsp", "e/jobs12.txt", "e/exams.csv --problem colouring",
        "e/tasks15.txt --problem allocation", "flow.csv flow.csv --problem matching",
        "flow.csv --param grid=2x2x2"}) {
    SCOPED_TRACE(instance);
    const std::string svg = written(
        "tabusa solve " + instance + " --steps 300 --report a.html --picture a.svg", "a.svg");
    EXPECT_THAT(svg, HasSubstr("</title></rect>"));
    EXPECT_THAT(svg, Not(::testing::ContainsRegex("nan|inf")));
    EXPECT_EQ(run("python3 -c 'import xml.dom.minidom as xml; xml.parse(\"a.svg\")'").status, 0);
  }
}

TEST_F(Pictures, NeverReplaceAnInputOrEachOther) {
  expect_refusal("tabusa solve flow.csv floor.csv --report floor.csv", "would overwrite the input");
  expect_refusal("tabusa eval flow.csv floor.csv --solution now.csv --picture now.csv",
                 "would overwrite");
  expect_refusal("tabusa solve three.dat --report a --picture ./a", "the --report file");
  expect_refusal("tabusa solve three.dat --picture a.png", "writes SVG");
}

TEST_F(Pictures, AreLeftOutForAProblemThatDrawsNone) {
  const std::string line =
      "tabusa solve --steps 9 --quiet " + (source_dir() / "configs/examples/general6.csv").string();
  expect_refusal(line + " --picture a.svg", "draws no pictures");
  EXPECT_THAT(written(line + " --report a.html", "a.html"), HasSubstr("The solution"));
}

TEST_F(Pictures, OfAHundredThousandFacilitiesStaySmall) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "it is too slow under the sanitizers";
#endif
  std::string flows = "from,to\n", layout;
  for (int i = 0; i < 100'000; ++i) {
    for (const int step : {1, 317, 40'001})
      flows += std::to_string(i + 1) + "," + std::to_string((i + step) % 100'000 + 1) + "\n";
    layout += std::to_string(i * 7919L % 100'000 + 1) + " ";
  }
  write("flow.csv", flows);
  write("start.sln", layout);
  const std::string page = written(
      "tabusa solve flow.csv --param grid=400x250 --start start.sln --recipe sa --steps 1000 "
      "--keep 5 --report a.html",
      "a.html");
  EXPECT_THAT(page, HasSubstr("Of 300,000 lines"));
  EXPECT_LT(page.size(), 5'000'000);
}

TEST_F(Pictures, AreSoundInChromiumLightOrDarkWideOrNarrow) {
  if (run("command -v chromium").status != 0) GTEST_SKIP() << "there is no Chromium";
  write("flow.csv",
        "from,to\n</svg><img src=x>&,A very long name for such a small place\nb,c\nb,</svg><img "
        "src=x>&\n");
  std::string page =
      written("tabusa solve flow.csv floor.csv --steps 200 --keep 2 --report a.html", "a.html");
  EXPECT_THAT(page, Not(::testing::ContainsRegex("url\\(|href=|<script")));
  // The page forbids scripts, ours included.
  const std::size_t policy = page.find("<meta http-equiv");
  write("a.html", page.erase(policy, page.find('\n', policy) - policy) + page_inspection);
  for (const auto& [options, scheme] :
       {std::pair("--window-size=1200,900", "light"),
        {"--window-size=500,900 --blink-settings=preferredColorScheme=0", "dark"}}) {
    const Finished browser =
        run(std::string(
                "chromium --headless --disable-gpu --disable-quic --no-first-run "
                "--disable-background-networking "
                "--disable-component-update --disable-sync --user-data-dir=profile --dump-dom ") +
            (geteuid() == 0 ? "--no-sandbox " : "") + options + " file://$PWD/a.html");
    EXPECT_THAT(browser.out.substr(0, browser.out.find("<style>")),
                HasSubstr("<title>" + std::string(scheme) + ", faults: []</title>"))
        << browser.err;
  }
}

}  // namespace
}  // namespace tabusa::testing
