// libtabusa.so, through its public headers alone.

#include <gmock/gmock.h>
#include <oneapi/tbb/global_control.h>
#include <spdlog/sinks/ostream_sink.h>
#include <spdlog/spdlog.h>

#include <csignal>
#include <fstream>
#include <future>
#include <nlohmann/json.hpp>
#include <numeric>
#include <sstream>
#include <tabusa/sdk.hpp>
#include <tabusa/sdk/reader.hpp>
#include <tabusa/tabusa.hpp>

#include "support/process.hpp"

namespace tabusa::testing {
namespace {

using nlohmann::json;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

std::string grid_path() { return source_dir() / "configs/examples/grid20.dat"; }

Instance grid() {
  std::ifstream file(grid_path());
  const std::vector<int> numbers(std::istream_iterator<int>(file), {});
  const auto matrices = std::span(numbers).last(800);
  return {"qap", {Data::square(matrices.first(400)), Data::square(matrices.last(400))}};
}

// Its best solution puts the highest weight first. It parses its file's text itself.
class Queue {
 public:
  static constexpr auto name = "queue";
  static constexpr auto summary = "Serves the heaviest first";
  static constexpr auto encodings = TABUSA_PERMUTATION;

  Queue(sdk::Files files, const sdk::Setup& setup) {
    std::istringstream text{std::string(files[0].text)};
    weights_.assign(std::istream_iterator<double>(text), {});
    if (weights_.empty()) weights_ = context_of<std::vector<double>>(setup);
  }

  std::int32_t size() const { return static_cast<std::int32_t>(weights_.size()); }
  sdk::Cost evaluate(sdk::Solution places) const {
    return std::inner_product(places.begin(), places.end(), weights_.begin(), 0.0);
  }

 private:
  std::vector<double> weights_;
};

// It says which run it belongs to, and fails after a while.
class Talkative {
 public:
  static constexpr auto name = "talkative";
  static constexpr auto summary = "Logs its context";

  explicit Talkative(const sdk::Setup& setup) : setup_(setup) {}

  sdk::Cost highest_acceptable(const sdk::SearchState& search) const {
    if (search.step == 5) setup_.warn(context_of<std::string>(setup_));
    if (search.step == 100) throw std::runtime_error("enough");
    return sdk::infinity;
  }

 private:
  sdk::Setup setup_;
};

TEST(Library, GivesTheCommandsAnswer) {
  for (const char* recipe : {"auto", "portfolio"}) {
    const json printed = json::parse(run_tabusa({"solve", grid_path(), "--recipe", recipe,
                                                 "--steps", "500", "--seed", "3", "--json"})
                                         .out);
    for (const Instance& instance : {grid(), Instance{.data = {grid_path()}}}) {
      Result result = solve(instance, {.recipe = recipe, .steps = 500, .seed = 3});
      for (std::int32_t& location : result.solution) ++location;
      EXPECT_EQ(json(result.solution), printed["solution"]);
      EXPECT_EQ(json::parse(result.json)["members"], printed["members"]);
      EXPECT_EQ(result.history.back().cost, printed["cost"]);
    }
  }
}

TEST(Library, TakesSparseArraysNamesAndPins) {
  const Data flow =
      Data::sparse({{2, 0, 1}, {0, 1, 2}, {0, 1, 3}}, 3, 3).with_names({"saw", "drill", "paint"});
  const Data points =
      Data::dense(std::array{0, 0, 1, 0, 4, 0}, 3, 2).with_names({"a", "b", "c"}, {"x", "y"});
  const Result free = solve({"qap", {flow, points}}, {.steps = 100});
  EXPECT_EQ(free.cost, 5 * 1 + 3);
  EXPECT_EQ(json::parse(free.json)["assignment"]["saw"], "b");
  for (const Data& pins :
       {Data::dense(std::array{0, 2}, 1, 2), Data::text("facility,location\nsaw,c")}) {
    const Result pinned = solve({"qap", {flow, points}, {}, {{"fixed", pins}}}, {.steps = 100});
    EXPECT_THAT(pinned.solution, ElementsAre(2, 1, 0));
  }
}

TEST(Library, RunsAProgramsOwnProblemOnItsContextOrOnAnArray) {
  const std::vector<double> weights{1, 5, 3};
  const Options options{
      .recipe = "ts", .steps = 20, .components = {{sdk::problem<Queue>, &weights}}};
  EXPECT_THAT(solve({"queue"}, options).solution, ElementsAre(2, 0, 1));
  EXPECT_THAT(solve({"queue", {Data::column(std::array{0.5, 2.0})}}, options).solution,
              ElementsAre(1, 0));
  EXPECT_THAT([] { solve({"queue"}); },
              ThrowsMessage<InputError>(HasSubstr("no problem is called")));
}

Options talkative_run(const std::string& word, int steps) {
  return {
      .recipe = Data::text(
          "pipeline: {portfolio: {members: [{copies: 4, run: {search: {accept: talkative}}}]}}"),
      .steps = steps,
      .threads = 2,
      .components = {{sdk::acceptance<Talkative>, &word}}};
}

TEST(Library, KeepsTheLogsOfRunsApart) {
  const auto warnings_of = [](const std::string& word) {
    std::vector<std::string> warnings;
    Options options = talkative_run(word, 50);
    options.on_log = [&](std::int32_t level, const std::string& message) {
      if (level == TABUSA_LOG_WARNING) warnings.push_back(message);
    };
    solve(grid(), options);
    return warnings;
  };
  std::vector<std::future<std::vector<std::string>>> runs(6);
  for (std::size_t i = 0; i < runs.size(); ++i)
    runs[i] = std::async(std::launch::async, warnings_of, std::to_string(i));
  for (std::size_t i = 0; i < runs.size(); ++i)
    EXPECT_EQ(runs[i].get(), std::vector(4, std::to_string(i)));
}

TEST(Library, AFailureKeepsWhatWasFound) {
  try {
    solve(grid(), talkative_run("word", 200));
    FAIL();
  } catch (const RunError& error) {
    EXPECT_THAT(error.what(), HasSubstr("\"program/talkative\" failed: enough"));
    EXPECT_EQ(error.result().solution.size(), 20);
  }
}

TEST(Library, IsCancelledFromAnotherThreadOrByAnException) {
  std::stop_source source;
  Options options{.time = std::chrono::minutes(5), .cancel = source.get_token()};
  double shown = 0;
  options.on_progress = [&](const Progress& progress) {
    shown = progress.cost;
    std::jthread([&] { source.request_stop(); }).join();
  };
  const Result result = solve(grid(), options);
  EXPECT_EQ(result.stop, "interrupted");
  EXPECT_LE(result.cost, shown);
  EXPECT_THROW(
      solve(grid(), {.time = 300, .on_progress = [](auto&) { throw std::range_error(""); }}),
      std::range_error);
}

TEST(Library, IsAGoodGuest) {
  std::ostringstream logged;
  const auto usual = spdlog::default_logger();
  spdlog::set_default_logger(std::make_shared<spdlog::logger>(
      "", std::make_shared<spdlog::sinks::ostream_sink_mt>(logged)));
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 1);
  ::testing::internal::CaptureStdout();
  ::testing::internal::CaptureStderr();
  const Result result = solve(grid(), talkative_run("word", 50));
  EXPECT_EQ(::testing::internal::GetCapturedStderr() + ::testing::internal::GetCapturedStdout() +
                logged.str(),
            "");
  EXPECT_EQ(json::parse(result.json)["threads"], 1);
  for (const int number : {SIGINT, SIGTERM}) EXPECT_EQ(std::signal(number, SIG_DFL), SIG_DFL);
  spdlog::set_default_logger(usual);
}

TEST(Library, ExportsOnlyItsOwnSymbols) {
  const auto library =
      std::filesystem::path(tabusa_program()).parent_path() / "../lib/libtabusa.so";
  std::istringstream names(run_command({"nm", "-D", "--defined-only", "-j", library}).out);
  const std::vector<std::string> symbols(std::istream_iterator<std::string>(names), {});
  EXPECT_THAT(symbols, ::testing::Contains("tabusa_run_solve"));
  EXPECT_THAT(symbols, ::testing::Each(::testing::StartsWith("tabusa_")));
}

TEST(Library, TheCInterfaceRefusesWhatIsMalformedAndGoesOn) {
  const std::unique_ptr<tabusa_run, void (*)(tabusa_run*)> owner(tabusa_run_create(),
                                                                 tabusa_run_destroy);
  tabusa_run* run = owner.get();
  const auto refusal = [&](tabusa_status status) {
    return status == TABUSA_BAD_INPUT ? tabusa_run_error(run) : "";
  };
  tabusa_data data{};
  EXPECT_THAT(refusal(tabusa_run_add_data(run, "instance", &data)), HasSubstr("struct_size"));
  data = {sizeof(data),     TABUSA_DATA_DENSE, "m",     nullptr, 0,
          {"", 2, nullptr}, {"", 2, nullptr},  nullptr, nullptr, 0};
  EXPECT_THAT(refusal(tabusa_run_add_data(run, "instance", &data)),
              HasSubstr("m: its `values` is null"));
  EXPECT_THAT(refusal(Data::sparse({{0, 2, 1}}, 2, 2).add_to(run, "instance")),
              HasSubstr("lies outside"));
  EXPECT_THAT(refusal(tabusa_run_add_data(run, "flow", &data)), HasSubstr("role"));
  EXPECT_THAT(refusal(tabusa_run_set(run, "sede", "1")), HasSubstr("no option is called"));
  EXPECT_THAT(refusal(tabusa_run_set(run, "seed", nullptr)), HasSubstr("null"));
  EXPECT_THAT(refusal(tabusa_run_add_component(run, nullptr, nullptr)), HasSubstr("null"));
  EXPECT_THAT(refusal(tabusa_run_solve(run)), HasSubstr("at least one file"));
  EXPECT_EQ(tabusa_run_result(run), nullptr);

  // A cancellation ends one solving, and no more.
  for (const Data& matrix : grid().data) ASSERT_EQ(matrix.add_to(run, "instance"), TABUSA_OK);
  ASSERT_EQ(tabusa_run_set(run, "steps", "50"), TABUSA_OK);
  tabusa_run_cancel(run);
  for (const char* stop : {"interrupted", "steps"}) {
    ASSERT_EQ(tabusa_run_solve(run), TABUSA_OK) << tabusa_run_error(run);
    EXPECT_STREQ(tabusa_run_result(run)->stop, stop);
  }
}

TEST(Library, GoesOnFromTheCheckpointOfACancelledRun) {
  const Scratch scratch;
  const Result whole = solve(grid(), {.steps = 1e6});
  std::stop_source stop;
  Options options{.steps = 1e6, .checkpoint = scratch / "saved", .checkpoint_every = "5ms"};
  options.cancel = stop.get_token();
  options.on_progress = [&](const Progress&) { stop.request_stop(); };
  ASSERT_EQ(solve(grid(), options).stop, "interrupted");
  const Result resumed = solve(grid(), {.steps = 1e6, .checkpoint = options.checkpoint});
  EXPECT_EQ(resumed.solution, whole.solution);
  EXPECT_EQ(resumed.steps, whole.steps);

  Instance swapped = grid();
  std::swap(swapped.data[0], swapped.data[1]);
  EXPECT_THAT([&] { solve(swapped, {.checkpoint = options.checkpoint}); },
              ThrowsMessage<InputError>(HasSubstr("another instance")));
}

}  // namespace
}  // namespace tabusa::testing
