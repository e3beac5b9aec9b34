// Reads and writes YAML. Reading expands aliases and `<<`, and refuses repeated keys, tags, a
// second document, an unclosed quote and whatever passes SizeLimit. It throws InputError.
#pragma once

#include "host/file.hpp"
#include "recipe/node.hpp"

namespace tabusa {

Node read_yaml(const std::filesystem::path& path);
Node parse_yaml(const File& file);
// For text that is not from a file: all its parts get this position.
Node parse_yaml(const std::string& text, const Position& origin);

std::string to_yaml(const Node& document);

}  // namespace tabusa
