#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "host/component.hpp"

namespace tabusa {

struct Library {
  std::string name;
  std::filesystem::path path;
  // Whether it came with Tabusa.
  bool bundled = false;
  std::vector<Component> components;
};

// Throws InputError, which explains why the file is no usable plugin.
Library load_library(const std::filesystem::path& path);

// A file in a plugin folder that could not be loaded.
struct BrokenLibrary {
  std::filesystem::path path;
  std::string reason;
};

// The libraries that have been found. Pointers to its components are valid as long as it lives.
class Registry {
 public:
  Registry(const std::filesystem::path& bundled_folder,
           std::span<const std::filesystem::path> other_folders);
  explicit Registry(std::vector<Library> libraries);

  const std::vector<Library>& libraries() const { return libraries_; }
  const std::vector<BrokenLibrary>& broken() const { return broken_; }
  std::vector<const Component*> components(Kind kind) const;

  // `library/name` is exact. A bare name means the one in a preferred library, else a third
  // party's, else ours. Throws InputError, without a position, if there is none or more than one.
  const Component& find(Kind kind, std::string_view name,
                        std::span<const std::string> preferred_libraries = {}) const;

 private:
  std::vector<Library> libraries_;
  std::vector<BrokenLibrary> broken_;
};

}  // namespace tabusa
