#include "authoring/scaffold.hpp"

#include <fmt/format.h>

#include <map>

#include "host/component.hpp"
#include "host/error.hpp"
#include "host/file.hpp"
#include "host/wording.hpp"
#include "host/writing.hpp"

namespace tabusa {
namespace {

namespace fs = std::filesystem;

using Texts = std::map<std::string, std::string>;

void check_name(const std::string& name) {
  if (!is_plain_name(name) || name.front() < 'a') {
    throw InputError(fmt::format(
        "the name {} must be lower-case letters, digits and hyphens, and start with a letter",
        in_quotes(name)));
  }
  for (const char* reserved : {"all", "clean", "false", "help", "install", "null", "true"}) {
    if (name == reserved) {
      throw InputError(
          fmt::format("the name \"{}\" means something to CMake or YAML; choose another", name));
    }
  }
}

std::string filled_in(std::string text, const Texts& values) {
  for (const auto& [mark, value] : values) {
    for (std::size_t at = text.find(mark); at != std::string::npos;
         at = text.find(mark, at + value.size())) {
      text.replace(at, mark.size(), value);
    }
  }
  return text;
}

std::vector<std::string> commands_for(const NewPlugin& plugin, const fs::path& prefix,
                                      const fs::path& data) {
  // A penalty rule has work to do only under constraints.
  const char* example =
      plugin.kind == Kind::penalty ? "examples/tasks15.txt" : "examples/grid20.dat";
  const std::string instance =
      plugin.kind == Kind::problem ? "example.txt" : shell_word(data / example);
  return {"cmake -B build -DCMAKE_PREFIX_PATH=" + shell_word(prefix), "cmake --build build",
          fmt::format("tabusa plugin check build/{}.so", plugin.name),
          fmt::format("tabusa solve {} --recipe recipe.yaml --plugin-path build", instance)};
}

}  // namespace

std::string shell_word(const fs::path& path) {
  const std::string word = path.string();
  const bool plain = std::ranges::all_of(word, [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("/._-+").find(static_cast<char>(c)) != std::string_view::npos;
  });
  return plain ? word : "'" + filled_in(word, {{"'", R"('\'')"}}) + "'";
}

Scaffold write_project(const NewPlugin& plugin, const fs::path& prefix, const fs::path& data) {
  check_name(plugin.name);
  const bool in_c = plugin.language == Language::c;
  const std::string source = in_c ? "plugin.c" : "plugin.cpp";
  Scaffold scaffold{{}, commands_for(plugin, prefix, data)};
  const Texts values{{"@NAME@", plugin.name},
                     {"@NOUN@", std::string(noun(plugin.kind))},
                     {"@SOURCE@", source},
                     {"@CMAKE_LANGUAGE@", in_c ? "C" : "CXX"},
                     {"@COMMANDS@", fmt::to_string(fmt::join(scaffold.commands, "\n"))}};

  const fs::path common = data / "templates/common";
  const fs::path own = data / "templates" / keyword(plugin.kind);
  std::vector<fs::path> templates{own / source, own / "recipe.yaml", common / "CMakeLists.txt",
                                  common / "README.md"};
  if (plugin.kind == Kind::problem) templates.push_back(own / "example.txt");

  Texts contents;
  std::error_code error;
  for (const fs::path& path : templates) {
    const fs::path target = plugin.folder / path.filename();
    if (fs::exists(fs::symlink_status(target, error))) {
      throw InputError(fmt::format(
          "{}: the file exists, so nothing was written; choose another folder with --out",
          target.string()));
    }
    contents[target] = filled_in(File::read(path).text(), values);
    scaffold.files.push_back(path.filename());
  }
  fs::create_directories(plugin.folder, error);
  if (error) {
    throw InputError(
        fmt::format("{}: the folder cannot be made ({})", plugin.folder.string(), error.message()));
  }
  for (const auto& [path, content] : contents) write_atomically(path, content);
  return scaffold;
}

}  // namespace tabusa
