#include "run/checkpoint_file.hpp"

#include <charconv>

#include "formats/document.hpp"
#include "host/error.hpp"
#include "host/log.hpp"
#include "host/rounding.hpp"
#include "host/wording.hpp"
#include "host/writing.hpp"
#include "run/fingerprint.hpp"
#include "run/installation.hpp"

namespace tabusa {
namespace {

constexpr std::string_view signature = "tabusa checkpoint ";
constexpr int format_version = 1;
// Raise it with any change to what a stage or a bundled component saves. An older checkpoint then
// goes on from its solutions, as one of another release does.
constexpr int state_layout = 1;

constexpr std::string_view start_anew = "give another file, or remove this one to start anew";

// The fields of format 1 after the identity. Never change them: later releases must read them.
void transfer_fields(Archive& archive, Snapshot& snapshot, Score& best) {
  Limits& limits = snapshot.limits;
  archive(limits.steps, limits.stall, limits.seconds, limits.share, limits.target,
          snapshot.keep.count, snapshot.keep.distance, snapshot.seconds, snapshot.steps,
          snapshot.effort, snapshot.stop, best.cost, best.violation, snapshot.solutions,
          snapshot.history, snapshot.stages, snapshot.result);
}

}  // namespace

CheckpointFile::CheckpointFile(std::string path, const Registry& registry, const Instance& instance,
                               const Job& job, bool is_usual)
    : path_(std::move(path)), problem_(job.problem) {
  std::string data = meaning_of(instance.problem), method;
  for (const File& file : instance.files)
    data += checksum_of(file) + std::string(file.document().sheet_name());
  std::vector<const Setting*> settings = settings_of(job.recipe);
  for (const Setting* setting : settings) method += meaning_of(*setting) + "\n";
  settings.push_back(&instance.problem);
  std::string builds = fmt::format("layout {}", state_layout);
  for (const auto& [name, checksum] : builds_of(registry, settings, false))
    builds += fmt::format(", {}@{}", name, checksum);
  identity_ = {version(), checksum_of(data), job.recipe.name, checksum_of(method),
               builds,    is_usual,          job.seed};
}

std::optional<std::string> CheckpointFile::stored_at(const std::string& path) {
  if (path.empty()) throw InputError("--checkpoint needs a file's name");
  if (path == "-" || is_stream(path))
    throw InputError(fmt::format("--checkpoint {} cannot be read back; name a regular file", path));
  check_writable(path);
  std::error_code ignored;
  // An empty file, as from mktemp, holds nothing to lose.
  if (!std::filesystem::exists(path, ignored) || std::filesystem::is_empty(path, ignored))
    return std::nullopt;
  return stored_bytes(path);
}

void CheckpointFile::write(Snapshot snapshot) const {
  std::erase_if(snapshot.solutions, [&](const Solution& one) { return !problem_.is_valid(one); });
  Score best = snapshot.solutions.empty() ? Score() : problem_.true_score(snapshot.solutions[0]);
  MessageWriter body;
  body(identity_);
  transfer_fields(body, snapshot, best);
  write_atomically(path_, fmt::format("{}{}\n{}\n{}", signature, format_version,
                                      checksum_of(body.bytes()), body.bytes()));
}

Snapshot CheckpointFile::read(std::string_view bytes) const {
  MessageReader body(verified_body(bytes));
  Identity stored;
  Snapshot snapshot;
  Score best;
  try {
    body(stored);
    transfer_fields(body, snapshot, best);
  } catch (const ArchiveMismatch&) {
    refuse("is damaged: its fields are incomplete", start_anew);
  }
  require_same_run(stored);
  require_solutions_fit(snapshot, best);
  if (stored.release != identity_.release || stored.builds != identity_.builds ||
      stored.recipe != identity_.recipe) {
    if (!snapshot.stop) {
      logging::warn(
          "{}: the checkpoint is from another {}, so the search starts over from its best "
          "solution, with the budget that is left",
          path_,
          stored.release != identity_.release ? "release, " + stored.release
                                              : std::string("build of the plugins"));
    }
    snapshot.history = snapshot.stages = snapshot.result = "";
  }
  if (!snapshot.stop) {
    logging::inform("going on from {}, after {} steps and {:.1f} s", path_,
                    with_commas(snapshot.effort), snapshot.seconds);
  }
  return snapshot;
}

std::string_view CheckpointFile::verified_body(std::string_view bytes) const {
  if (!bytes.starts_with(signature) && !signature.starts_with(bytes))
    refuse("is damaged, or this file is none: its first line is wrong", "give another file");
  const auto take_line = [&] {
    const std::size_t end = bytes.find('\n');
    if (end == std::string_view::npos) refuse("is damaged: it is cut short", start_anew);
    return std::exchange(bytes, bytes.substr(end + 1)).substr(0, end);
  };
  const std::string_view number = take_line().substr(signature.size());
  int format = 0;
  const auto [end, error] = std::from_chars(number.begin(), number.end(), format);
  if (error != std::errc() || end != number.end() || format < 1)
    refuse("is damaged: it has no format version", start_anew);
  if (format > format_version) {
    refuse(fmt::format("has the format version {}, and this release reads up to {}", format,
                       format_version),
           "use a newer release of Tabusa");
  }
  if (const std::string_view stated = take_line(); stated != checksum_of(bytes))
    refuse("is damaged: its checksum does not match", start_anew);
  return bytes;
}

void CheckpointFile::require_same_run(const Identity& stored) const {
  if (stored.instance != identity_.instance)
    refuse("is of another instance, or of other parameters for it", start_anew);
  // A bundled recipe, or a component's defaults, may have changed with the release.
  const bool may_have_changed =
      stored.release != identity_.release &&
      (stored.recipe_name == identity_.recipe_name || (stored.is_usual && identity_.is_usual));
  if (stored.recipe != identity_.recipe && !may_have_changed) {
    refuse(
        stored.recipe_name == identity_.recipe_name
            ? fmt::format("is of the recipe {} with other settings", in_quotes(stored.recipe_name))
            : fmt::format("is of the recipe {}, not {}", in_quotes(stored.recipe_name),
                          in_quotes(identity_.recipe_name)),
        start_anew);
  }
  if (stored.seed != identity_.seed)
    refuse(fmt::format("is of the seed {}, not {}", stored.seed, identity_.seed), start_anew);
}

// A program's own problem has no files to tell it by.
void CheckpointFile::require_solutions_fit(const Snapshot& snapshot, const Score& stated) const {
  const auto is_valid = [&](const Solution& solution) {
    return std::ssize(solution) == problem_.size() && problem_.is_valid(solution);
  };
  if (!std::ranges::all_of(snapshot.solutions, is_valid))
    refuse("is of another instance: its solutions do not fit this one", start_anew);
  if (snapshot.solutions.empty()) return;
  const Score score = problem_.true_score(snapshot.solutions[0]);
  if (!is_same_cost(stated.cost, score.cost, problem_.tolerance()) ||
      stated.is_feasible() != score.is_feasible())
    refuse("is of another instance: its best solution has another cost in this one", start_anew);
}

void CheckpointFile::refuse(std::string_view cause, std::string_view remedy) const {
  throw InputError(fmt::format("{}: the checkpoint {}; {}", path_, cause, remedy));
}

}  // namespace tabusa
