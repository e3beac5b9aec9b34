#include "experiment/generated_files.hpp"

#include <fmt/core.h>

#include <map>
#include <set>
#include <sstream>

#include "host/error.hpp"
#include "host/writing.hpp"
#include "run/fingerprint.hpp"

namespace tabusa::experiment {
namespace {

namespace fs = std::filesystem;

constexpr auto ledger_name = ".tabusa-files";
constexpr auto any_content = "any";

// The checksums that each file may have. Each line of the ledger's file is a checksum and a name.
using Ledger = std::map<std::string, std::set<std::string>>;

std::string content_of(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored) ? stored_bytes(path) : "";
}

Ledger read_ledger(const fs::path& folder) {
  Ledger ledger;
  std::istringstream lines(content_of(folder / ledger_name));
  for (std::string checksum, name; lines >> checksum >> name;) ledger[name].insert(checksum);
  return ledger;
}

void write_ledger(const fs::path& folder, const Ledger& ledger) {
  std::string text;
  for (const auto& [name, checksums] : ledger) {
    for (const std::string& checksum : checksums) text += fmt::format("{} {}\n", checksum, name);
  }
  write_atomically(folder / ledger_name, text);
}

// Release 1.0 kept no ledger, and a copy of a folder may have lost it. Then a file is known by text
// that only Tabusa writes, and the plain files of a tuning by the script beside them.
bool looks_generated(const fs::path& folder, const Ledger& ledger, const std::string& name) {
  const auto holds = [&](const std::string& file, std::string_view text) {
    return content_of(folder / file).find(text) != std::string::npos;
  };
  if (name == "summary.csv") return holds(name, ",sd_gap_percent,hits,mean_seconds_to_best,");
  if (name == "report.html") return holds(name, " · Tabusa</title>");
  if (name.ends_with(".svg")) return holds(name, R"(fill="#46505c" font-size="12")");
  if (name == "tuned.yaml") return holds(name, "-tuned") && holds("untuned.yaml", "pipeline");
  return !ledger.contains("target-runner") &&
         holds("target-runner", "# irace calls this with: configuration");
}

void check_replaceable(const fs::path& folder, const Ledger& ledger, const std::string& name) {
  const fs::path path = folder / name;
  std::error_code ignored;
  if (!fs::exists(path, ignored)) return;
  const auto entry = ledger.find(name);
  const bool listed = entry != ledger.end();
  if (fs::is_regular_file(path, ignored) &&
      (listed ? entry->second.contains(any_content) ||
                    entry->second.contains(checksum_of(stored_bytes(path)))
              : looks_generated(folder, ledger, name)))
    return;
  throw InputError(fmt::format(
      "{} would be overwritten, and {}. Move it, or give another --out", path.string(),
      listed ? "it has been changed since Tabusa wrote it" : "Tabusa did not write it"));
}

}  // namespace

void check_replaceable(const fs::path& folder, std::span<const std::string> names) {
  const Ledger ledger = read_ledger(folder);
  for (const std::string& name : names) check_replaceable(folder, ledger, name);
}

void write_generated(const FolderLock& folder, std::span<const GeneratedFile> files) {
  const fs::path& path = folder.folder();
  Ledger ledger = read_ledger(path);
  for (const GeneratedFile& file : files) check_replaceable(path, ledger, file.name);
  // The ledger is written first and allows the old content too, in case this process is killed.
  for (const GeneratedFile& file : files) {
    ledger[file.name] = {any_content};
    if (!file.is_log)
      ledger[file.name] = {checksum_of(content_of(path / file.name)), checksum_of(file.content)};
  }
  write_ledger(path, ledger);
  for (const GeneratedFile& file : files) {
    std::error_code reported_on_writing;
    fs::create_directories((path / file.name).parent_path(), reported_on_writing);
    write_atomically(path / file.name, file.content);
  }
}

}  // namespace tabusa::experiment
