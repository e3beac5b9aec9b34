#include "host/registry.hpp"

#include <fmt/core.h>

#include <mutex>

#include "host/error.hpp"
#include "host/log.hpp"
#include "host/wording.hpp"

namespace tabusa {
namespace {

namespace fs = std::filesystem;

// When several libraries have a component of one name, the library of the lowest rank is chosen.
enum class Rank { preferred, third_party, bundled };

struct Match {
  const Library* library;
  const Component* component;
  Rank rank;
};

Rank rank_of(const Library& library, std::span<const std::string> preferred) {
  if (std::ranges::find(preferred, library.name) != preferred.end()) return Rank::preferred;
  return library.bundled ? Rank::bundled : Rank::third_party;
}

bool is_called(const Component& component, std::string_view name) {
  return component.name == name || component.full_name() == name;
}

// Decides what "integer" means for each component. In a library whose problem has its own encoding
// of that name, it means that encoding. In other bundled libraries it means the standard one.
void settle_integer_sense(Library& library) {
  using Sense = Component::IntegerSense;
  const bool has_own =
      std::ranges::count(library.components, Sense::own, &Component::integer_sense) > 0;
  for (Component& component : library.components) {
    if (component.integer_sense == Sense::either && (has_own || library.bundled))
      component.integer_sense = has_own ? Sense::own : Sense::standard;
  }
}

std::string explain_ambiguity(std::string_view name, const Match& one, const Match& other) {
  const std::string fix =
      one.library->name == other.library->name
          ? fmt::format("Both libraries are called \"{}\": remove or rename one", one.library->name)
          : fmt::format(R"(Write "{}" or "{}", or list just one of the libraries under `plugins`)",
                        one.component->full_name(), other.component->full_name());
  return fmt::format("the {} {} is ambiguous: it is in both {} and {}. {}",
                     noun(one.component->kind), in_quotes(name), one.library->origin(),
                     other.library->origin(), fix);
}

}  // namespace

Registry::Registry(const fs::path& bundled_folder, std::span<const fs::path> other_folders,
                   LibraryScreen screen)
    : screen_(std::move(screen)) {
  load_folder(bundled_folder, true);
  for (const fs::path& folder : other_folders) load_folder(folder, false);
}

Registry::Registry(std::vector<Library> libraries) : libraries_(std::move(libraries)) {
  std::ranges::for_each(libraries_, settle_integer_sense);
}

void Registry::add(Library library) {
  for (Component& component : library.components) component.bundled = library.bundled;
  settle_integer_sense(library);
  libraries_.push_back(std::move(library));
}

void Registry::load_folder(const fs::path& folder, bool bundled) {
  // An empty entry of a search path must not come to mean the working directory.
  if (folder.empty()) return;
  std::error_code error;
  if (fs::is_regular_file(folder, error)) return load_file(folder, bundled);
  std::vector<fs::path> files;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    if (entry->path().extension() == ".so") files.push_back(entry->path());
  }
  if (error) {
    broken_.push_back({folder, fmt::format("{}: the plugin folder cannot be read ({})",
                                           folder.string(), error.message())});
  }
  std::ranges::sort(files);
  for (const fs::path& file : files) load_file(file, bundled);
}

void Registry::load_file(const fs::path& path, bool bundled) {
  const auto is_same_file = [&](const auto& known) {
    std::error_code ignored;
    return known.path == path || fs::equivalent(known.path, path, ignored);
  };
  if (std::ranges::any_of(libraries_, is_same_file) || std::ranges::any_of(broken_, is_same_file)) {
    return;
  }
  try {
    if (screen_) screen_(path, bundled);
    Library library = load_library(path);
    library.bundled = bundled;
    add(std::move(library));
  } catch (const InputError& error) {
    broken_.push_back({path, error.what()});
  }
}

std::vector<const Component*> Registry::components(Kind kind) const {
  std::vector<const Component*> found;
  for (const Library& library : libraries_) {
    for (const Component& component : library.components) {
      if (component.kind == kind) found.push_back(&component);
    }
  }
  return found;
}

const Component& Registry::find(Kind kind, std::string_view name,
                                std::span<const std::string> preferred_libraries,
                                const Component* problem) const {
  std::vector<Match> matches;
  for (const Library& library : libraries_) {
    for (const Component& component : library.components) {
      if (component.kind == kind && is_called(component, name)) {
        matches.push_back({&library, &component, rank_of(library, preferred_libraries)});
      }
    }
  }
  if (matches.empty()) throw InputError(explain_missing(kind, name));
  const auto fits = [&](const Match& match) {
    return problem == nullptr || kind == Kind::problem || works_on(*match.component, *problem);
  };
  if (std::ranges::any_of(matches, fits)) std::erase_if(matches, std::not_fn(fits));
  std::ranges::stable_sort(matches, {}, &Match::rank);
  const Match& chosen = matches.front();
  if (matches.size() > 1 && matches[1].rank == chosen.rank) {
    throw InputError(explain_ambiguity(name, chosen, matches[1]));
  }
  for (const Match& other : matches) {
    if (other.library->bundled && !chosen.library->bundled &&
        (kind == Kind::problem || share_an_encoding(*chosen.component, *other.component))) {
      warn_once(*chosen.component, *other.component);
    }
  }
  return *chosen.component;
}

bool Registry::has_namesakes() const {
  std::set<std::pair<Kind, std::string_view>> seen;
  for (const Library& library : libraries_) {
    for (const Component& component : library.components) {
      if (!seen.emplace(component.kind, component.name).second) return true;
    }
  }
  return false;
}

void Registry::require_library(std::string_view name) const {
  std::vector<std::string> names;
  for (const Library& library : libraries_) {
    if (library.name == name) return;
    names.push_back(library.name);
  }
  std::string advice = did_you_mean(name, names);
  if (advice.empty()) advice = ". Give its folder with --plugin-path or TABUSA_PLUGIN_PATH.";
  throw InputError(
      fmt::format("no plugin library is called {}{}{}", in_quotes(name), advice, mention_broken()));
}

std::string Registry::explain_missing(Kind kind, std::string_view name) const {
  const bool qualified = name.find('/') != std::string_view::npos;
  if (qualified) require_library(name.substr(0, name.find('/')));
  std::vector<std::string> names;
  for (const Component* component : components(kind)) {
    const std::string choice = qualified ? component->full_name() : component->name;
    if (std::ranges::find(names, choice) == names.end()) names.push_back(choice);
  }
  std::string advice;
  for (const Kind other : all_kinds) {
    for (const Component* component : components(other)) {
      if (advice.empty() && is_called(*component, name)) {
        advice = fmt::format("; that is {}.", with_article(noun(other)));
      }
    }
  }
  if (advice.empty()) advice = did_you_mean(name, names);
  if (advice.empty()) advice = ".";
  if (!names.empty()) advice += fmt::format(" The choices are {}.", in_words(names, "and"));
  return fmt::format("no {} is called {}{}{}", noun(kind), in_quotes(name), advice,
                     mention_broken());
}

std::string Registry::mention_broken() const {
  std::string text;
  for (const BrokenLibrary& library : broken_) text += "\n  not loaded: " + library.reason;
  return text;
}

void Registry::warn_once(const Component& chosen, const Component& hidden) const {
  static std::mutex mutex;
  const std::scoped_lock lock(mutex);
  if (!warned_of_.insert(&chosen).second) return;
  logging::warn("the {} \"{}\" hides the bundled \"{}\"; write a full name to choose between them",
                noun(chosen.kind), chosen.full_name(), hidden.full_name());
}

}  // namespace tabusa
