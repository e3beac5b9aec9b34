#include "recipe/node.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "host/error.hpp"
#include "host/wording.hpp"

namespace tabusa {

Position Position::named(std::string name) {
  return {std::make_shared<const Source>(Source{std::move(name)})};
}

std::string Position::text() const {
  if (source == nullptr) return "";
  return line == 0 ? source->name : fmt::format("{}:{}:{}", source->name, line, column);
}

std::filesystem::path Position::resolve(const std::filesystem::path& path) const {
  return source != nullptr ? source->folder / path : path;
}

void Position::refuse(std::string_view message) const {
  const std::string where = text();
  throw InputError(fmt::format("{}{}{}", where, where.empty() ? "" : ": ", message));
}

Node Node::scalar(std::string text, Position position) {
  return {Shape::scalar, std::move(position), std::move(text)};
}

const Node* Node::find(std::string_view name) const {
  const auto found = std::ranges::find(children, name, &Node::key);
  return is_map() && found != children.end() ? &*found : nullptr;
}

Node* Node::find(std::string_view name) {
  return const_cast<Node*>(std::as_const(*this).find(name));
}

Node& Node::put(const std::string& name, Node value) {
  value.key = name;
  value.key_position = value.position;
  if (Node* old = find(name)) return *old = std::move(value);
  return children.emplace_back(std::move(value));
}

void Node::erase(std::string_view name) {
  std::erase_if(children, [&](const Node& entry) { return entry.key == name; });
}

void Node::become(Node value) {
  value.key = std::move(key);
  value.key_position = std::move(key_position);
  *this = std::move(value);
}

std::string Node::shown() const {
  return is_scalar() ? in_quotes(text) : is_list() ? "a list" : is_map() ? "a map" : "empty";
}

void SizeLimit::add(const Node& tree, std::size_t levels, const Position& blamed) {
  nodes_ += tree.key.empty() ? 1 : 2;
  bytes_ += tree.key.size() + tree.text.size();
  if (nodes_ > 100'000) blamed.refuse("it is too large: it expands to more than 100,000 nodes");
  if (bytes_ > 16 << 20) blamed.refuse("it is too large: it expands to more than 16 MB");
  if ((tree.is_list() || tree.is_map()) && levels >= most_levels) {
    blamed.refuse(fmt::format("it is nested more than {} levels deep", most_levels));
  }
  for (const Node& child : tree.children) add(child, levels + 1, blamed);
}

}  // namespace tabusa
