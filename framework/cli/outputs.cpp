#include "cli/outputs.hpp"

#include <spdlog/spdlog.h>

#include <utility>

#include "cli/summary.hpp"
#include "cli/terminal.hpp"
#include "formats/text/unicode.hpp"
#include "formats/writing.hpp"
#include "host/best_known.hpp"
#include "host/error.hpp"
#include "host/rounding.hpp"
#include "host/wording.hpp"
#include "host/writing.hpp"
#include "pages/drawing.hpp"

namespace tabusa::cli {
namespace {

namespace fs = std::filesystem;

void refuse_overlap(std::string_view option, const fs::path& output, const fs::path& other,
                    std::string_view role) {
  if (is_stream(output) || !is_same_file(output, other)) return;
  throw InputError(fmt::format("{} {} would overwrite {} {}; give another name", option,
                               output.string(), role, other.string()));
}

void check_output(std::string_view option, const fs::path& output,
                  std::span<const fs::path> inputs) {
  if (output.empty()) throw InputError(fmt::format("{} needs a file's name", option));
  for (const fs::path& input : inputs)
    refuse_overlap(option, output, without_sheet(input), "the input");
  check_writable(output);
}

std::string trace_text(const Problem& problem, const Result& result) {
  const bool constrained = problem.constraints().exist();
  std::string text = fmt::format("seconds,steps,member,cost{}\n", constrained ? ",violation" : "");
  for (const Improvement& improvement : result.improvements) {
    text += fmt::format("{:.6f},{},{},{}{}\n", improvement.seconds, improvement.steps,
                        formats::csv_text(printable(improvement.member)),
                        cost_text(problem, improvement.score.cost),
                        constrained ? fmt::format(",{:.14g}", improvement.score.violation) : "");
  }
  return text;
}

bool is_clearly_better(const Score& one, const Score& other, const Problem& problem) {
  return one < other && (one.violation != other.violation ||
                         !is_same_cost(one.cost, other.cost, problem.tolerance()));
}

// A solution that may belong to another objective counts as better than any of this run.
constexpr Score incomparable{-infinity, 0};

Score score_of_published(const Problem& problem, const fs::path& published) try {
  if (!has_default_parameters(problem)) return incomparable;
  return {published_cost(problem, File::read(published)), 0};
} catch (const std::runtime_error&) {
  return incomparable;
}

template <class Write>
bool succeeds(Write write) {
  try {
    write();
    return true;
  } catch (const std::runtime_error& error) {
    spdlog::error("{}", error.what());
    return false;
  }
}

}  // namespace

void OutputPaths::check(std::span<const fs::path> inputs, const std::optional<std::string>& start,
                        const std::optional<std::string>& checkpoint) const {
  std::vector<std::pair<std::string, std::string>> earlier;
  for (const auto& [option, path] : {std::pair("--output", &solution),
                                     {"--trace", &trace},
                                     {"--report", &report},
                                     {"--picture", &picture},
                                     {"--checkpoint", &checkpoint}}) {
    if (!*path) continue;
    check_output(option, **path, inputs);
    if (start && path != &solution)
      refuse_overlap(option, **path, without_sheet(*start), "the input");
    for (const auto& [other, file] : earlier)
      refuse_overlap(option, **path, file, "the " + other + " file");
    earlier.emplace_back(option, **path);
  }
  const std::string extension = picture ? fs::path(*picture).extension().string() : "";
  if (formats::is_one_of(extension, ".png|.jpg|.jpeg|.gif|.pdf"))
    throw InputError(
        fmt::format("--picture writes SVG, so end its name in .svg and not {}", extension));
}

void OutputPaths::require_drawing(const Problem& problem) const {
  if (!picture || pages::can_draw(problem)) return;
  throw InputError(fmt::format("--picture: {} draws no pictures; --report gives a page without one",
                               problem.binding().title()));
}

bool OutputPaths::show(const pages::Answer& answer) const {
  const bool reported = succeeds([&] {
    if (report) write_atomically(*report, pages::answer_page(answer));
  });
  const bool drawn = succeeds([&] {
    if (picture) write_atomically(*picture, pages::answer_picture(answer));
  });
  return reported && drawn;
}

Outputs::Outputs(OutputPaths paths, const Problem& problem, const fs::path& instance)
    : paths_(std::move(paths)),
      problem_(problem),
      // What has gone down a pipe cannot be replaced.
      next_save_(paths_.solution && !is_stream(*paths_.solution) ? Clock::now() : never) {
  const std::optional<fs::path> published = published_solution(problem, instance);
  std::error_code ignored;
  if (!paths_.solution || !published || !is_same_file(*paths_.solution, *published) ||
      !fs::is_regular_file(*published, ignored) || fs::is_empty(*published, ignored))
    return;
  published_ = score_of_published(problem, *published);
}

void Outputs::offer(const Solution& solution, const Score& score) {
  if (score >= offered_ || Clock::now() < next_save_ || !problem_.is_valid(solution)) return;
  // The search may yet match the published solution, which then needs no copy.
  if (score > published_ && published_ != incomparable) return;
  try {
    save(solution);
    offered_ = score;
  } catch (const std::runtime_error& error) {
    if (!std::exchange(warned_, true)) spdlog::warn("{}; the search goes on", error.what());
  }
  next_save_ = later_by(Clock::now(), 1);
}

bool Outputs::finish(const Result& result) {
  const bool saved = succeeds([&] {
    if (paths_.solution && result.cost != infinity) save(result.solution);
  });
  const bool traced = succeeds([&] {
    if (paths_.trace) write_atomically(*paths_.trace, trace_text(problem_, result));
  });
  return saved && traced;
}

void Outputs::keep_published() const {
  const std::string& path = paths_.solution.value();
  spdlog::warn("{} held {}, which is now kept as {}", path,
               published_ == incomparable
                   ? "a solution that cannot be compared with this run's"
                   : "a better solution, of cost " + cost_text(problem_, published_.cost),
               keep_copy(path).string());
}

void Outputs::save(const Solution& solution) {
  // A plugin with wrong deltas may offer a worse solution as a better one.
  const Score score = problem_.true_score(solution);
  if (is_clearly_better(saved_, score, problem_)) return;
  const std::string& path = paths_.solution.value();
  const std::string content = problem_.write_solution(solution, score.cost, path);
  if (is_clearly_better(published_, score, problem_)) keep_published();
  published_ = {};
  write_atomically(path, content);
  saved_ = score;
}

}  // namespace tabusa::cli
