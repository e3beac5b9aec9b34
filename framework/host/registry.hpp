#pragma once

#include <filesystem>
#include <functional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "host/component.hpp"

namespace tabusa {

struct Library {
  std::string name;
  // Empty for the components of a program that uses the library.
  std::filesystem::path path;
  // Whether it came with Tabusa.
  bool bundled = false;
  std::vector<Component> components;

  std::string origin() const { return path.empty() ? "the program" : path.string(); }

  // Throws InputError if it has one of this kind and name already.
  void add(Component component);
};

// Throws InputError, which explains why the file is no usable plugin.
Library load_library(const std::filesystem::path& path);

// A file in a plugin folder that could not be loaded.
struct BrokenLibrary {
  std::filesystem::path path;
  // A whole message, which starts with the path.
  std::string reason;
};

// Sees each file before it is loaded, and throws InputError to keep it out.
using LibraryScreen = std::function<void(const std::filesystem::path& path, bool bundled)>;

// The libraries that have been found. Pointers to its components are valid as long as it lives.
class Registry {
 public:
  // Loads every *.so in the folders. What cannot be loaded is listed in `broken`.
  Registry(const std::filesystem::path& bundled_folder,
           std::span<const std::filesystem::path> other_folders, LibraryScreen screen = {});
  explicit Registry(std::vector<Library> libraries);

  // Both may invalidate pointers to the registry's components. `folder` may also be one library's
  // file.
  void load_folder(const std::filesystem::path& folder, bool bundled);
  void add(Library library);

  const std::vector<Library>& libraries() const { return libraries_; }
  const std::vector<BrokenLibrary>& broken() const { return broken_; }
  std::vector<const Component*> components(Kind kind) const;

  // `library/name` is exact. A bare name means, of those that work on the problem, the one in a
  // preferred library, else a third party's, else ours. Throws InputError, without a position, if
  // there is none or more than one.
  const Component& find(Kind kind, std::string_view name,
                        std::span<const std::string> preferred_libraries = {},
                        const Component* problem = nullptr) const;
  // Whether two components of one kind share a name, so that it matters which problem is solved.
  bool has_namesakes() const;

  // Throws InputError, without a position, if no library has this name.
  void require_library(std::string_view name) const;
  // A line for each broken library, to end a message about something missing.
  std::string mention_broken() const;

 private:
  void load_file(const std::filesystem::path& path, bool bundled);
  std::string explain_missing(Kind kind, std::string_view name) const;
  void warn_once(const Component& chosen, const Component& hidden) const;

  LibraryScreen screen_;
  std::vector<Library> libraries_;
  std::vector<BrokenLibrary> broken_;
  mutable std::set<const Component*> warned_of_;
};

}  // namespace tabusa
