#include "experiment/store.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>

#include "experiment/records.hpp"
#include "host/error.hpp"
#include "host/file.hpp"
#include "host/wording.hpp"
#include "host/writing.hpp"

namespace tabusa::experiment {
namespace {

namespace fs = std::filesystem;

constexpr auto manifest_name = "experiment.json";
constexpr auto runs_name = "runs.jsonl";

bool is_there(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(path, ignored);
}

Manifest manifest_of(const fs::path& folder) {
  const File file = File::read(folder / manifest_name);
  try {
    return read_manifest(file.text());
  } catch (const InputError& error) {
    throw InputError(file.name() + ": " + error.what());
  }
}

struct Contents {
  Results results;
  // The length of runs.jsonl without any half-written last line, and whether that part lacks a line
  // end.
  std::size_t sound_bytes = 0;
  bool unended = false;
};

Contents contents_of(const fs::path& folder) {
  // Read the runs before the manifest, so that it covers them all even if another process is
  // writing.
  const fs::path path = folder / runs_name;
  const File file = is_there(path) ? File::read(path) : File(path, "");
  Contents contents{{manifest_of(folder), {}}};
  std::set<std::tuple<std::size_t, std::size_t, std::uint64_t>> seen;
  const std::string_view bytes = file.bytes();
  constexpr auto blanks = " \t\r\n";
  for (std::size_t start = 0, number = 1; start < bytes.size(); ++number) {
    const std::size_t end = std::min(bytes.find('\n', start), bytes.size() - 1) + 1;
    const std::string_view line = bytes.substr(start, end - start);
    start = end;
    if (line.find_first_not_of(blanks) == std::string_view::npos) continue;
    try {
      Run run = read_run(line, contents.results.manifest);
      if (seen.emplace(run.instance, run.recipe, run.seed).second)
        contents.results.runs.push_back(std::move(run));
    } catch (const InputError& error) {
      if (bytes.find_first_not_of(blanks, end) == std::string_view::npos && !is_json(line)) break;
      throw InputError(fmt::format("{}:{}: {}. Delete this line, and `bench` makes its run again",
                                   file.name(), number, error.what()));
    }
    contents.sound_bytes = end;
    contents.unended = !line.ends_with('\n');
  }
  return contents;
}

// What has changed in a way that matters to a run; empty if nothing has.
std::string change_from(const RecipeEntry& old, const RecipeEntry& wanted) {
  const std::string recipe = "the recipe " + in_quotes(old.name);
  if (old.limit != wanted.limit)
    return fmt::format("{} with the limit {}, not {}", recipe, old.limit, wanted.limit);
  return old.checksum == wanted.checksum ? "" : recipe + " from before it, or its plugin, changed";
}

std::string change_from(const InstanceEntry& old, const InstanceEntry& wanted) {
  const std::string instance = "the instance " + in_quotes(old.name);
  if (old.checksums != wanted.checksums) return instance + " from before its content changed";
  if (old.problem != wanted.problem) return instance + " as the problem " + in_quotes(old.problem);
  return old.parameters == wanted.parameters ? "" : instance + " with other problem parameters";
}

template <class Entry>
void merge(std::vector<Entry>& entries, const std::vector<Entry>& wanted,
           const std::vector<Run>& runs, std::size_t Run::*place, const fs::path& folder) {
  for (const Entry& entry : wanted) {
    const auto old = std::ranges::find(entries, entry.name, &Entry::name);
    if (old == entries.end()) {
      entries.push_back(entry);
      continue;
    }
    const std::string change = change_from(*old, entry);
    const auto index = static_cast<std::size_t>(old - entries.begin());
    if (!change.empty() && std::ranges::find(runs, index, place) != runs.end()) {
      throw InputError(fmt::format(
          "{}: this folder holds runs of {}. Give another --out, or a new name to what has changed",
          folder.string(), change));
    }
    *old = entry;
  }
}

void merge(Results& results, const Manifest& wanted, const fs::path& folder) {
  Manifest& manifest = results.manifest;
  merge(manifest.recipes, wanted.recipes, results.runs, &Run::recipe, folder);
  merge(manifest.instances, wanted.instances, results.runs, &Run::instance, folder);
  if (!wanted.name.empty()) {
    manifest.name = wanted.name;
    manifest.description = wanted.description;
    manifest.published = wanted.published;
  }
  for (const Machine& machine : wanted.machines) {
    if (std::ranges::find(manifest.machines, machine) == manifest.machines.end())
      manifest.machines.push_back(machine);
  }
}

}  // namespace

void require_results(const fs::path& folder) {
  if (is_there(folder / manifest_name)) return;
  throw InputError(fmt::format("{}: there is no {} here. Give a folder that `tabusa bench` wrote",
                               folder.string(), manifest_name));
}

Results read_results(const fs::path& folder) {
  require_results(folder);
  return contents_of(folder).results;
}

std::vector<RecipeEntry> recipes_with_runs(const fs::path& folder) {
  if (!is_there(folder / manifest_name)) return {};
  const Results results = contents_of(folder).results;
  std::vector<RecipeEntry> entries;
  for (std::size_t place = 0; place < results.manifest.recipes.size(); ++place) {
    if (std::ranges::find(results.runs, place, &Run::recipe) != results.runs.end())
      entries.push_back(results.manifest.recipes[place]);
  }
  return entries;
}

Store::Store(const fs::path& folder, const Manifest& wanted) : lock_(folder) {
  const fs::path runs = folder / runs_name;
  Contents contents;
  if (is_there(folder / manifest_name)) {
    contents = contents_of(folder);
  } else if (is_there(runs)) {
    throw InputError(fmt::format("{}: no {} says what these runs are of. Give another --out",
                                 runs.string(), manifest_name));
  }
  merge(contents.results, wanted, folder);
  const Manifest& manifest = contents.results.manifest;
  write_atomically(folder / manifest_name, write_manifest(manifest));
  for (const Run& run : contents.results.runs)
    done_.emplace(manifest.instances[run.instance].name, manifest.recipes[run.recipe].name,
                  run.seed);

  runs_.open(runs, std::ios::app | std::ios::binary);
  std::error_code error(runs_ ? 0 : errno, std::generic_category());
  if (!error) fs::resize_file(runs, contents.sound_bytes, error);
  if (error) throw InputError(runs.string() + ": cannot write to it: " + error.message());
  if (contents.unended) append("");
}

void Store::append(const std::string& line) {
  if (runs_ << line + "\n" << std::flush) return;
  throw InputError(fmt::format("{}: cannot write to it: {}. The runs so far are safe",
                               (lock_.folder() / runs_name).string(),
                               std::generic_category().message(errno)));
}

}  // namespace tabusa::experiment
