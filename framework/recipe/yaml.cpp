#include "recipe/yaml.hpp"

#include <fmt/core.h>
#include <yaml-cpp/emitter.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <sstream>
#include <utility>

#include "host/wording.hpp"

namespace tabusa {
namespace {

// Builds the tree from the parser's events, so that size limits are enforced before anything large
// is allocated. At this point a map's children alternate between keys and values; see `pair_up`.
class TreeBuilder final : public YAML::EventHandler {
 public:
  // `origin` has a line if the text is a whole file.
  TreeBuilder(std::string_view text, Position origin) : text_(text), origin_(std::move(origin)) {}

  Node take() { return std::move(documents_.children.at(0)); }
  bool has_document() const { return !documents_.children.empty(); }

  Position position_of(std::size_t offset, int line, int column) const {
    if (origin_.line == 0) return origin_;
    // The parser counts bytes, and people count characters.
    const auto bytes = static_cast<std::size_t>(column);
    if (bytes < 1000 && bytes <= offset && offset <= text_.size()) {
      for (const char byte : text_.substr(offset - bytes, bytes)) column -= (byte & 0xC0) == 0x80;
    }
    return {origin_.source, line + 1, column + 1};
  }
  Position position_of(const YAML::Mark& mark) const {
    return mark.is_null() ? origin_ : position_of(mark.pos, mark.line, mark.column);
  }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    add({Node::Shape::empty, position_of(mark)}, "", anchor);
  }

  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    Node node = Node::scalar(value, position_of(mark));
    node.quoted = tag == "!";
    if (node.quoted && has_open_quote(text_.substr(mark.pos))) {
      node.position.refuse("this quote is never closed");
    }
    add(std::move(node), tag, anchor);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const Node* original = &documents_;
    for (const std::size_t place : anchors_.at(anchor)) original = &original->children[place];
    if (std::ranges::find(open_, original) != open_.end()) {
      position_of(mark).refuse("this alias stands inside what it refers to");
    }
    limit_.add(*original, open_.size() - 1, position_of(mark));
    Node copy = *original;
    copy.position = position_of(mark);
    open_.back()->children.push_back(std::move(copy));
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open_.push_back(&add(Node::list(position_of(mark)), tag, anchor));
  }
  void OnSequenceEnd() override { open_.pop_back(); }

  void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open_.push_back(&add(Node::map(position_of(mark)), tag, anchor));
  }
  void OnMapEnd() override { open_.pop_back(); }

 private:
  // Detects a quote that is never closed, which the parser would extend to the end of the file.
  static bool has_open_quote(std::string_view text) {
    if (text.starts_with('&')) {
      const std::size_t start = text.find_first_not_of(" \t\n", text.find_first_of(" \t\n"));
      text.remove_prefix(std::min(start, text.size()));
    }
    if (!text.starts_with('"') && !text.starts_with('\'')) return false;
    const char quote = text.front();
    for (std::size_t i = 1; i < text.size(); ++i) {
      if (text.substr(i).starts_with(quote == '"' ? "\\" : "''")) {
        ++i;
      } else if (text[i] == quote) {
        return false;
      }
    }
    return true;
  }

  Node& add(Node node, const std::string& tag, YAML::anchor_t anchor) {
    if (tag.size() > 1) node.position.refuse("YAML tags have no meaning here; remove this one");
    // A last `---` with nothing after it does no harm.
    if (open_.size() == 1 && has_document() &&
        (!node.is_empty() || documents_.children.size() > 1)) {
      node.position.refuse("there is more here after the end of the first YAML document");
    }
    limit_.add(node, open_.size() - 1, node.position);
    Node& added = open_.back()->children.emplace_back(std::move(node));
    if (anchor != YAML::NullAnchor) {
      std::vector<std::size_t>& path = anchors_[anchor];
      path.clear();
      for (const Node* parent : open_) path.push_back(parent->children.size() - 1);
    }
    return added;
  }

  std::string_view text_;
  Position origin_;
  SizeLimit limit_;
  Node documents_;
  // Only the innermost open node gains children, so these pointers stay valid.
  std::vector<Node*> open_{&documents_};
  // The places that lead from `documents_` to each anchored node.
  std::map<YAML::anchor_t, std::vector<std::size_t>> anchors_;
};

using KeysSeen = std::map<std::string, Position>;

void merge_into(Node& map, Node& merged, KeysSeen& seen) {
  if (!merged.is_map()) merged.position.refuse("`<<` takes a map, or a list of maps");
  for (Node& entry : merged.children) {
    if (seen.emplace(entry.key, entry.key_position).second)
      map.children.push_back(std::move(entry));
  }
}

// Gives each value of a map its key, and carries out `<<`.
void pair_up(Node& node) {
  for (Node& child : node.children) pair_up(child);
  if (!node.is_map()) return;
  std::vector<Node> parts = std::exchange(node.children, {});
  KeysSeen seen;
  Node* merged = nullptr;
  for (std::size_t i = 0; i + 1 < parts.size(); i += 2) {
    const Node& key = parts[i];
    Node& value = parts[i + 1];
    if (!key.is_scalar()) key.position.refuse("a key must be a word, but this is " + key.shown());
    if (const auto [first, is_new] = seen.emplace(key.text, key.position); !is_new) {
      const int line = first->second.line;
      key.position.refuse(fmt::format("the key {} is repeated{}; keep one", key.shown(),
                                      line > 0 ? fmt::format(" from line {}", line) : ""));
    }
    // The parser places a missing value at whatever comes next.
    if (value.is_empty()) value.position = key.position;
    value.key = key.text;
    value.key_position = key.position;
    if (key.text == "<<" && !key.quoted) {
      merged = &value;
    } else {
      node.children.push_back(std::move(value));
    }
  }
  if (merged == nullptr) return;
  if (!merged->is_list()) return merge_into(node, *merged, seen);
  for (Node& each : merged->children) merge_into(node, each, seen);
}

// Refuses what the parser would misread or explain badly, and turns the tabs at the start of a line
// without content, on which it would fail, into spaces. The text ends with a line end.
void screen_characters(std::string& text, const TreeBuilder& builder) {
  int line = 0, column = 0;
  // The parser reads all open brackets before it reports one. The margin is for those in texts.
  std::int64_t brackets_to_spare = 10'000;
  bool in_margin = true, in_first_word = false;
  for (std::size_t i = 0; i < text.size(); ++i, ++column) {
    const auto byte = static_cast<unsigned char>(text[i]);
    const auto refuse = [&](std::string_view message) {
      builder.position_of(i, line, column).refuse(message);
    };
    if (byte < ' ' && byte != '\n' && byte != '\t') {
      refuse(fmt::format("this is not text: it has the control character {}", unsigned{byte}));
    }
    brackets_to_spare += byte == '[' || byte == '{' ? -1 : byte == ']' || byte == '}' ? 1 : 0;
    if (brackets_to_spare < 0)
      refuse(fmt::format("it is nested more than {} levels deep", SizeLimit::most_levels));
    const std::string_view rest = std::string_view(text).substr(i);
    if (column == 0 && rest.starts_with("```")) refuse("this is a Markdown fence; remove the line");
    if ((in_margin || (in_first_word && text[i - 1] == ':')) && rest.starts_with("\xC2\xA0")) {
      refuse("this is a no-break space, as from a web page; use a plain one");
    }
    if (in_margin && byte == '\t') {
      const std::size_t next = text.find_first_not_of(" \t", i);
      const bool is_blank = text[next] == '\n' || text[next] == '#';
      // JSON is YAML too, and is often indented with tabs.
      if (!is_blank && !text.starts_with('{')) {
        refuse("this line is indented with a tab; use spaces");
      }
      std::fill_n(&text[i], next - i, ' ');
    }
    in_first_word = (in_margin || in_first_word) && byte > ' ' && byte != '#';
    in_margin = byte == '\n' || (in_margin && byte == ' ');
    if (byte == '\n') {
      ++line;
      column = -1;
    }
  }
}

std::string explain(const std::string& message) {
  namespace said = YAML::ErrorMsg;
  if (message == said::END_OF_MAP_FLOW) return "a `}` or a comma is missing here or earlier";
  if (message == said::END_OF_SEQ_FLOW) return "a `]` or a comma is missing here or earlier";
  if (message == said::END_OF_MAP || message == said::END_OF_SEQ) {
    return "this does not line up with the lines above; check the indentation";
  }
  if (message == said::MAP_VALUE) {
    return "a key cannot stand here; check the indentation and the colon of the line above, or "
           "put text that holds a colon in quotes";
  }
  if (message == said::EOF_IN_SCALAR) return "a quote is never closed";
  return message;
}

bool fits_a_line(const Node& node, int levels, std::ptrdiff_t& room) {
  room -= std::ssize(node.key) + std::ssize(node.text) + 4;
  if (node.children.empty()) return room >= 0;
  return levels > 0 && std::ranges::all_of(node.children, [&](const Node& child) {
           return fits_a_line(child, levels - 1, room);
         });
}

void emit(YAML::Emitter& out, const Node& node, bool is_root) {
  if (node.is_empty()) {
    out << YAML::Null;
  } else if (node.is_scalar()) {
    out << (node.quoted ? YAML::DoubleQuoted : YAML::Auto) << node.text;
  } else {
    std::ptrdiff_t room = 72;
    if (!is_root && fits_a_line(node, 2, room)) out << YAML::Flow;
    out << (node.is_map() ? YAML::BeginMap : YAML::BeginSeq);
    for (const Node& child : node.children) {
      if (node.is_map()) out << YAML::Key << child.key << YAML::Value;
      emit(out, child, false);
    }
    out << (node.is_map() ? YAML::EndMap : YAML::EndSeq);
  }
}

}  // namespace

Node read_yaml(const std::filesystem::path& path) {
  return parse_yaml(File::read(path, SizeLimit::file_megabytes));
}

Node parse_yaml(const File& file) {
  const auto source = std::make_shared<const Source>(
      Source{file.name(), std::filesystem::path(file.name()).parent_path()});
  if (file.bytes().size() > SizeLimit::file_megabytes << 20) {
    Position{source}.refuse(
        fmt::format("the file is larger than the limit of {} MB", SizeLimit::file_megabytes));
  }
  return parse_yaml(file.text(), {source, 1, 1});
}

Node parse_yaml(const std::string& text, const Position& origin) {
  // If the text ends with a line end, the parser passes an unclosed quote on to the builder, which
  // can report where it starts.
  std::string ended = text.ends_with('\n') ? text : text + '\n';
  TreeBuilder builder(ended, origin);
  screen_characters(ended, builder);
  try {
    std::istringstream stream(ended);
    YAML::Parser parser(stream);
    while (parser.HandleNextDocument(builder)) {
    }
  } catch (const YAML::Exception& error) {
    builder.position_of(error.mark).refuse("this is not valid YAML: " + explain(error.msg));
  }
  if (!builder.has_document()) return {Node::Shape::empty, origin};
  Node root = builder.take();
  pair_up(root);
  return root;
}

std::string to_yaml(const Node& document) {
  YAML::Emitter out;
  emit(out, document, true);
  return std::string(out.c_str()) + '\n';
}

}  // namespace tabusa
