// A YAML document as a plain tree that knows where each part was written.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace tabusa {

// A file, or an option on the command line.
struct Source {
  std::string name;
  // What the paths in it are relative to.
  std::filesystem::path folder = {};
};

struct Position {
  std::shared_ptr<const Source> source;
  // From 1; 0 where there are no lines.
  int line = 0, column = 0;

  // A source without lines, whose paths are relative to the working directory.
  static Position named(std::string name);

  // "hybrid.yaml:9:13"
  std::string text() const;
  std::filesystem::path resolve(const std::filesystem::path& path) const;
  // Throws an InputError that starts with this position.
  [[noreturn]] void refuse(std::string_view message) const;
};

struct Node {
  enum class Shape { empty, scalar, list, map };

  Shape shape = Shape::empty;
  Position position = {};
  // Of a scalar.
  std::string text = {};
  bool quoted = false;
  // The entries of a list or a map, in order.
  std::vector<Node> children = {};
  // Of an entry of a map.
  std::string key = {};
  Position key_position = {};

  static Node scalar(std::string text, Position position = {});
  static Node list(Position position = {}) { return {Shape::list, std::move(position)}; }
  static Node map(Position position = {}) { return {Shape::map, std::move(position)}; }

  bool is_empty() const { return shape == Shape::empty; }
  bool is_scalar() const { return shape == Shape::scalar; }
  bool is_list() const { return shape == Shape::list; }
  bool is_map() const { return shape == Shape::map; }

  // Null if this is no map or lacks the key.
  const Node* find(std::string_view name) const;
  Node* find(std::string_view name);
  // Adds an entry to a map, or replaces it.
  Node& put(const std::string& name, Node value);
  void erase(std::string_view name);
  // Replaces this node's value, and keeps its key.
  void become(Node value);

  // For messages: the scalar in quotes, "a list", "a map" or "empty".
  std::string shown() const;
};

// Limits the size and depth of a document, including all that aliases and used recipes add to it.
class SizeLimit {
 public:
  static constexpr std::size_t file_megabytes = 1;
  static constexpr std::size_t most_levels = 64;

  // Counts a tree that stands inside `levels` lists and maps. Throws InputError at `blamed`.
  void add(const Node& tree, std::size_t levels, const Position& blamed);

 private:
  std::size_t nodes_ = 0, bytes_ = 0;
};

}  // namespace tabusa
