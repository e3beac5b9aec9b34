#include "recipe/assignment.hpp"

#include <fmt/core.h>

#include "host/wording.hpp"
#include "recipe/grammar.hpp"

namespace tabusa {
namespace {

// A name in a recipe may have its library in front.
bool is_called(const std::string& name, std::string_view word) {
  return name == word || std::string_view(name).substr(name.find('/') + 1) == word;
}

// Follows one path down the tree.
class Assignment {
 public:
  Assignment(const Checker& checker, std::string_view option, const std::string& text)
      : checker_(checker), option_(option) {
    const std::string shown = in_quotes(text);
    origin_ = Position::named(fmt::format("{} {}", option, shown.substr(1, shown.size() - 2)));
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos || equals == 0 || equals + 1 == text.size()) {
      origin_.refuse("write it as KEY=VALUE");
    }
    value_ = text.substr(equals + 1);
    for (const char letter : text.substr(0, equals)) {
      if (letter != ']') path_ += letter == '[' ? '.' : letter;
    }
  }

  void into_table(Node& map, std::span<const Parameter> table, const std::string& owner) {
    if (!map.is_map()) check_keys(map, table, owner);
    const std::string key = next_word();
    const Parameter* parameter = parameter_called(table, key);
    if (parameter == nullptr) origin_.refuse(explain_unknown_key(table, key, owner));
    advance_past(key);
    if (is_at_end()) {
      if (value_ == "null") return map.erase(key);
      map.put(key, value_from_text(*parameter, value_, origin_));
      return;
    }
    Node* value = map.find(key);
    if (value == nullptr) value = &map.put(key, implied(*parameter));
    parameter->list ? into_list(*value, *parameter) : into_value(*value, *parameter);
  }

 private:
  bool is_at_end() const { return followed_ > path_.size(); }
  std::string next_word() const {
    return path_.substr(followed_, path_.find('.', followed_) - followed_);
  }
  // The name may have dots in it.
  bool comes_next(const std::string& name) const {
    return (path_.substr(followed_) + '.').starts_with(name + '.');
  }
  void advance_past(const std::string& word) { followed_ += word.size() + 1; }
  std::string so_far() const { return path_.substr(0, followed_ - 1); }

  // What an absent key stands for.
  Node implied(const Parameter& parameter) const {
    if (parameter.default_value)
      return value_from_text(parameter, *parameter.default_value, origin_);
    if (parameter.type == Type::group) return Node::map(origin_);
    // This component is unset only because it is chosen later, so the path may name it directly.
    if (parameter.type == Type::component && !may_be_none(parameter)) {
      return Node::scalar(next_word(), origin_);
    }
    if (parameter.type != Type::component && parameter.type != Type::stage) return {};
    origin_.refuse(fmt::format("there is nothing at {0}. To add something, first give {1} {0}={2}",
                               so_far(), option_, next_word()));
  }

  void into_list(Node& value, const Parameter& parameter) {
    if (!value.is_list()) {
      // A single value is a list of one, whose index may be left out.
      if (parameter.type != Type::group && next_word() != "0") return into_value(value, parameter);
      Node list = Node::list(value.position);
      list.children.emplace_back().become(value);
      value.become(std::move(list));
    }
    const std::size_t index = take_entry(value.children);
    Node& entry = value.children[index];
    if (!is_at_end()) return into_value(entry, parameter);
    if (value_ != "null") return entry.become(value_from_text(parameter, value_, origin_));
    value.children.erase(value.children.begin() + static_cast<std::ptrdiff_t>(index));
  }

  std::size_t take_entry(const std::vector<Node>& entries) {
    const std::string word = next_word();
    std::vector<std::string> names;
    std::vector<std::size_t> matches;
    for (std::size_t index = 0; index < entries.size(); ++index) {
      const Node* label = entries[index].find("name");
      const std::string* name = label != nullptr ? &label->text : name_in(entries[index]);
      if (word == std::to_string(index) || (label != nullptr && comes_next(*name))) {
        advance_past(word == std::to_string(index) ? word : *name);
        return index;
      }
      if (name != nullptr) names.push_back(*name);
      // The name of a stage or a component is also the next step of the path.
      if (name != nullptr && is_called(*name, word)) matches.push_back(index);
    }
    if (matches.size() == 1) return matches.front();
    if (entries.empty()) origin_.refuse(so_far() + " is an empty list");
    const std::string indices = fmt::format("an index from 0 to {}", entries.size() - 1);
    if (!matches.empty()) {
      origin_.refuse(fmt::format("{} has several entries called {}; put {} before it", so_far(),
                                 in_quotes(word), indices));
    }
    const std::string guess = did_you_mean(word, names);
    names.push_back(indices);
    origin_.refuse(fmt::format("{} has no entry {}{} Give {}.", so_far(), in_quotes(word),
                               guess.empty() ? "." : guess, in_words(names)));
  }

  void into_value(Node& value, const Parameter& parameter) {
    if (parameter.type == Type::group) return into_table(value, parameter.fields, so_far());
    if (parameter.type != Type::stage && parameter.type != Type::component) {
      origin_.refuse(
          fmt::format("the path must end at {}, which is {}", so_far(), allowed_values(parameter)));
    }
    const std::string* name = name_in(value);
    if (name == nullptr) value.position.refuse(so_far() + " must be a name, or a map with one key");
    const std::vector<Parameter> table = table_inside(value, parameter, *name);
    Node& arguments = arguments_in(value);
    if (!is_at_end()) return into_table(arguments, table, so_far());
    arguments.become(value_from_text(parameter, value_, origin_));
  }

  // Follows the name of the stage or component that stands here.
  std::vector<Parameter> table_inside(const Node& value, const Parameter& parameter,
                                      const std::string& name) {
    const std::string word = next_word();
    if (!is_called(name, word)) {
      origin_.refuse(fmt::format(
          "{0} is {1}, not {2}. The path goes on as {0}.{3}; to replace it, give {4} {0}=NAME",
          so_far(), in_quotes(name), in_quotes(word), name, option_));
    }
    advance_past(word);
    return parameter.type == Type::stage
               ? checker_.stage_table(name, value.position)
               : checker_.find(parameter.component_kind, name, value.position).parameters;
  }

  const Checker& checker_;
  std::string_view option_;
  Position origin_;
  std::string path_, value_;
  // Where the next word of the path starts.
  std::size_t followed_ = 0;
};

}  // namespace

void assign(Node& map, std::span<const Parameter> table, const std::string& owner,
            const Checker& checker, std::string_view option, const std::string& assignment) {
  Assignment(checker, option, assignment).into_table(map, table, owner);
}

}  // namespace tabusa
