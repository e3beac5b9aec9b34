#include <fmt/format.h>

#include <map>

#include "cli/commands.hpp"
#include "host/error.hpp"
#include "host/wording.hpp"
#include "host/writing.hpp"

namespace tabusa::cli {
namespace {

namespace fs = std::filesystem;

// An example is a file or a folder, and is called by its name without an extension.
std::map<std::string, fs::path> examples_in(const fs::path& folder) {
  std::map<std::string, fs::path> examples;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder))
    examples[entry.path().stem()] = entry.path();
  return examples;
}

// Relative to the folder that holds the example.
std::vector<fs::path> files_of(const fs::path& example) {
  if (!fs::is_directory(example)) return {example.filename()};
  std::vector<fs::path> files;
  for (const fs::directory_entry& entry : fs::directory_iterator(example))
    files.push_back(example.filename() / entry.path().filename());
  std::ranges::sort(files);
  return files;
}

int copy_example(const fs::path& folder, const std::optional<std::string>& name) {
  const auto examples = examples_in(folder);
  std::vector<std::string> names;
  names.reserve(examples.size());
  for (const auto& entry : examples) names.push_back(entry.first);
  if (!name) {
    print(fmt::format("{}\n", fmt::join(names, "\n")));
    return exit_done;
  }
  const auto found = examples.find(fs::path(*name).stem());
  if (found == examples.end()) {
    throw InputError(fmt::format("no example is called {}. The choices are {}.", in_quotes(*name),
                                 in_words(names, "and")));
  }

  const std::vector<fs::path> files = files_of(found->second);
  std::error_code error;
  for (const fs::path& file : files) {
    if (!fs::exists(fs::symlink_status(file, error))) continue;
    if (fs::is_regular_file(file, error) && stored_bytes(file) == stored_bytes(folder / file))
      continue;
    throw InputError(fmt::format(
        "{}: the file exists and differs, so nothing was copied; move it, or go to another folder",
        file.string()));
  }
  for (const fs::path& file : files) {
    if (file.has_parent_path()) fs::create_directory(file.parent_path(), error);
    if (!fs::exists(file, error)) write_atomically(file, stored_bytes(folder / file));
    print(file.string() + '\n');
  }
  return exit_done;
}

}  // namespace

Command example_command() {
  const auto name = std::make_shared<std::optional<std::string>>();
  return {
      "example",
      "Copy a worked example into the current folder",
      {{"NAME", name.get(), "Which one; without it, their names are listed"}},
      [name](Session& session) { return copy_example(session.data_folder() / "examples", *name); }};
}

}  // namespace tabusa::cli
