#include "recipe/yaml.hpp"

#include <gtest/gtest.h>

#include "recipe/quantity.hpp"
#include "support/refusal.hpp"

namespace tabusa {
namespace {

Node parsed(const std::string& text) { return parse_yaml(File("f", text)); }

std::string fault_of(const std::string& text) {
  return testing::refusal_of([&] { parsed(text); });
}

// The tree on one line, written without the emitter.
std::string outline(const Node& node) {
  if (node.is_empty()) return "~";
  if (node.is_scalar()) return "<" + node.text + ">";
  std::string text;
  for (const Node& child : node.children) {
    text += (node.is_map() ? child.key + "=" : "") + outline(child);
  }
  return node.is_map() ? "{" + text + "}" : "[" + text + "]";
}

TEST(Yaml, KnowsWhereEachPartIsInCharacters) {
  const Node root = parsed("# note\nlist:\n  - {é€: x}\nlater:\nlast: 1\n");
  const Node& entry = root.find("list")->children.at(0).children.at(0);
  EXPECT_EQ(entry.key_position.text(), "f:3:6");
  EXPECT_EQ(entry.position.text(), "f:3:10");
  EXPECT_EQ(root.find("later")->position.text(), "f:4:1");
}

TEST(Yaml, ExpandsAliasesAndMerges) {
  const Node root = parsed(
      "a: &a {x: 1, y: &two 2}\n"
      "b: &b {<<: *a, x: 3}\n"
      "c: {z: *two, <<: [*b, {x: 4, w: 5}]}\n"
      "d: {\"<<\": 6}\n");
  EXPECT_EQ(outline(root), "{a={x=<1>y=<2>}b={x=<3>y=<2>}c={z=<2>x=<3>y=<2>w=<5>}d={<<=<6>}}");
}

TEST(Yaml, TakesHarmlessOddities) {
  for (const char* text : {"---\na: it's\n---\n", "a: 'it''s'\n...\n", "a: it's\n\t\n\t# note\n",
                           "{\n\t\"a\": \"it's\"\n}", "a: &x \"it's\"", "a: >-\n  it's\n"}) {
    EXPECT_EQ(outline(parsed(text)), "{a=<it's>}") << text;
  }
}

TEST(Yaml, RefusesWhatTheParserWouldLetThrough) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"a: 1\nb: 2\na: 3\n", "f:3:1: the key \"a\" is repeated from line 1"},
      {"a: 1\n---\nb: 2\n", "f:3:1: there is more here after the end of the first YAML document"},
      {"{a: 1}\n, b", "f:2:1: there is more here"},
      {"a: \"open\nb: 2\n", "f:1:4: this quote is never closed"},
      {"a: &x 'it''s\nb: 2", "f:1:4: this quote is never closed"},
      {"a: \"ends in \\\"\n", "f:1:4: this quote is never closed"},
      {"a: &a [*a]", "f:1:8: this alias stands inside what it refers to"},
      {"a: *lost", "f:1:4: this is not valid YAML: the referenced anchor is not defined"},
      {"a: {<<: 5}", "f:1:9: `<<` takes a map"},
      {"a: !!int 5", "f:1:4: YAML tags have no meaning here"},
      {"[a]: 5", "f:1:1: a key must be a word, but this is a list"},
      {"a:\n\tb: 1\n", "f:2:1: this line is indented with a tab"},
      {"a:\n\u00A0\u00A0b: 1\n", "f:2:1: this is a no-break space"},
      {"a: 1\nb:\u00A02\n", "f:2:3: this is a no-break space"},
      {"```yaml\na: 1\n```\n", "f:1:1: this is a Markdown fence"},
      {"a: 1\nb: \x04\nc: 3", "f:2:4: this is not text"},
      {"a:\n    b: 1\n  c: 2\n", "f:3:3: this is not valid YAML: this does not line up"},
      {"a: {b: 1\nc: 2\n", "f:2:2: this is not valid YAML: a `}` or a comma is missing"}};
  for (const auto& [text, message] : faults) {
    EXPECT_EQ(fault_of(text).substr(0, message.size()), message) << text;
  }
}

std::string nested(int levels, const std::string& core = "") {
  return std::string(levels, '[') + core + std::string(levels, ']');
}

std::string list_of(int count, const std::string& entry) {
  std::string text = "[" + entry;
  for (int i = 1; i < count; ++i) text += "," + entry;
  return text + "]";
}

TEST(Yaml, HoldsItsLimitsAfterAliases) {
  const auto says = [](const std::string& text, std::string_view words) {
    return fault_of(text).find(words) != std::string::npos;
  };
  EXPECT_TRUE(says(nested(64), "accepted"));
  EXPECT_EQ(fault_of(nested(65)), "f:1:65: it is nested more than 64 levels deep");
  EXPECT_TRUE(says(nested(5000), "more than 64 levels"));
  EXPECT_EQ(fault_of(std::string(1'000'000, '[')),
            "f:1:10001: it is nested more than 64 levels deep");
  EXPECT_TRUE(says("[&a " + nested(40) + ", " + nested(40, "*a") + "]", "more than 64 levels"));

  std::string laughs = "a0: &a0 x\n";
  for (int i = 1; i < 20; ++i) {
    const std::string name = "a" + std::to_string(i);
    laughs.append(name).append(": &").append(name).append(" ");
    laughs += list_of(9, "*a" + std::to_string(i - 1)) + "\n";
  }
  EXPECT_TRUE(says(laughs, "more than 100,000 nodes"));
  EXPECT_TRUE(says("[&a " + list_of(999, "x") + "," + list_of(98, "*a") + "]", "accepted"));
  EXPECT_TRUE(says("[&a " + list_of(999, "x") + "," + list_of(99, "*a") + "]", "100,000 nodes"));
  EXPECT_TRUE(says("[&a " + std::string(20'000, 'x') + "," + list_of(1000, "*a") + "]", "16 MB"));
  EXPECT_EQ(fault_of(std::string((1 << 20) + 1, '#')),
            "f: the file is larger than the limit of 1 MB");
}

TEST(Yaml, WritesWhatItReadsBack) {
  Node root = parsed("a: [1, {b: [{c: {d: [2, 3]}}, {}], e: []}]\nf: ~\n");
  Node& words = root.put("words", Node::list());
  for (const char* word : {"", "null", "~", "a: b", "a, b]", " x ", "#x", "x #y", "*x", "-", "- x",
                           "two\nlines\n", "\"", "it's", "Zoë 😀", "30%", "tab\there", "x:", "?"}) {
    words.children.push_back(Node::scalar(word));
    words.children.push_back(Node::map());
    words.children.back().put("key", Node::scalar(word));
  }
  EXPECT_EQ(outline(parsed(to_yaml(root))), outline(root)) << to_yaml(root);
}

TEST(Quantities, NumbersAreDecimalAndWholeTexts) {
  EXPECT_EQ(parse_number("010"), 10);
  EXPECT_EQ(parse_number("1_000_000"), 1e6);
  EXPECT_EQ(parse_number("+1E6"), 1e6);
  EXPECT_EQ(parse_number("-.5"), -0.5);
  for (const char* text : {"", "+", "+-1", " 1", "1 ", "1,5", "1_", "_1", "1__0", "0x10", "1e",
                           "nan", ".nan", "inf", "-infinity", "1e999", "1.2.3"}) {
    EXPECT_EQ(parse_number(text), std::nullopt) << text;
  }
}

TEST(Quantities, CountsMayDependOnTheSize) {
  const auto read = [](const char* text) {
    const Count count = parse_count(text).value_or(Count{-1, -1});
    return std::pair(count.factor, count.size_power);
  };
  EXPECT_EQ(read("1e6"), std::pair(1e6, 0));
  EXPECT_EQ(read("n"), std::pair(1.0, 1));
  EXPECT_EQ(read("0.5n"), std::pair(0.5, 1));
  EXPECT_EQ(read("2n^2"), std::pair(2.0, 2));
  for (const char* text :
       {"", "1.5", "1.000,0", "-1", "-n", "nn", "2n^", "2^2", "n^-1", "1e30", "nan"}) {
    EXPECT_FALSE(parse_count(text)) << text;
  }
}

TEST(Quantities, TimesAndSharesNeedTheirUnits) {
  EXPECT_EQ(parse_duration("500ms"), 0.5);
  EXPECT_EQ(parse_duration("1.5 s"), 1.5);
  EXPECT_EQ(parse_duration("2m"), 120);
  EXPECT_EQ(parse_duration("1h"), 3600);
  for (const char* text : {"10", "s", "-1s", "1m30s", "infs", "1e308h"}) {
    EXPECT_EQ(parse_duration(text), std::nullopt) << text;
  }
  EXPECT_EQ(parse_share("25%"), 0.25);
  EXPECT_EQ(parse_share("0.25"), std::nullopt);
}

}  // namespace
}  // namespace tabusa
