#include "host/registry.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "host/wording.hpp"
#include "logged.hpp"
#include "support/files.hpp"
#include "support/refusal.hpp"

namespace tabusa {
namespace {

namespace fs = std::filesystem;
using ::testing::HasSubstr;
using testing::refusal_of;
using testing::Scratch;
using Names = std::vector<std::string>;

fs::path sample(const std::string& name) {
  return testing::build_dir() / "tests/sample_plugins" / (name + ".so");
}

std::string fault_of(const fs::path& path) {
  return refusal_of([&] { load_library(path); });
}

TEST(Library, IsReadWhateverTheSizeOfItsStructs) {
  for (const std::string name : {"sound", "grown", "older"}) {
    const Library library = load_library(sample(name));
    ASSERT_EQ(library.components.size(), 1U);
    const Component& component = library.components[0];
    EXPECT_EQ(component.full_name(), "sample/idle");
    EXPECT_EQ(component.encodings, (Names{"permutation", "binary"}));
    EXPECT_EQ(component.descriptor.review == nullptr, name == "older");
    ASSERT_EQ(component.parameters.size(), 2U);
    EXPECT_EQ(component.parameters[0].choices, (Names{"calm", "wild"}));
    const Parameter& rate = component.parameters[1];
    EXPECT_EQ(rate.default_value, "0.5");
    EXPECT_TRUE(rate.minimum && rate.minimum->value == 0.25 && !rate.minimum->inclusive);
    EXPECT_FALSE(rate.maximum);
    // The library is still loaded.
    EXPECT_STREQ(component.descriptor.summary, "Does nothing");
  }
}

TEST(Library, ThatIsFaultyIsExplained) {
  EXPECT_THAT(fault_of(sample("no_entry")), HasSubstr("no_entry.so: it is not a Tabusa plugin"));
  EXPECT_THAT(fault_of(sample("missing_symbol")),
              HasSubstr("it cannot be loaded: undefined symbol: defined_nowhere; a source file"));
  EXPECT_THAT(fault_of(sample("newer_abi")), HasSubstr("built for version 2 of the plugin ABI"));
  EXPECT_THAT(fault_of(sample("null_library")), HasSubstr("gave null"));
  EXPECT_THAT(fault_of(sample("bad_name")), HasSubstr("\"My Plugin\" must be lower-case"));
  EXPECT_THAT(fault_of(sample("twins")), HasSubstr("more than one constructor called \"idle\""));
}

TEST(Library, ThatIsNoWholeLibraryIsExplained) {
  const Scratch scratch;
  const std::string whole = testing::read_text(sample("sound"));
  EXPECT_THAT(fault_of(scratch.write("cut.so", whole.substr(0, 1500))), HasSubstr("cut short"));
  EXPECT_THAT(fault_of(scratch.write("text.so", "hello")), HasSubstr("not a shared library"));
  EXPECT_THAT(fault_of(scratch / "lost.so"), HasSubstr("no such file"));
  EXPECT_THAT(fault_of(scratch.path()), HasSubstr("not a regular file"));
}

TEST(Descriptor, ThatBreaksTheAbiIsExplained) {
  struct Parts {
    tabusa_component component;
    tabusa_constructor functions;
    tabusa_parameter first, second;
  };
  const std::vector<std::pair<void (*)(Parts&), std::string>> faults{
      {[](Parts&) {}, "(it was accepted)"},
      {[](Parts& p) { p.component.struct_size = 0; }, "`struct_size` is not set"},
      {[](Parts& p) { p.component.name = nullptr; }, "its name must be"},
      {[](Parts& p) { p.component.kind = 99; }, "its kind 99 is unknown"},
      {[](Parts& p) { p.component.functions = nullptr; }, "no function table"},
      {[](Parts& p) { p.component.parameters = nullptr; }, "no table of them"},
      {[](Parts& p) { p.functions.construct = nullptr; }, "lacks `construct`"},
      {[](Parts& p) { p.functions.struct_size = sizeof(std::size_t); }, "lacks `create`"},
      {[](Parts& p) { p.first.choices = " "; }, "parameter \"mood\": a choice needs words"},
      {[](Parts& p) { p.second.name = "mood"; }, "two parameters are called \"mood\""},
      {[](Parts& p) { p.second.name = "a.b"; }, "its name must be"},
      {[](Parts& p) { p.second.type = 0; }, "its type 0 is unknown"},
      {[](Parts& p) { p.second.type = TABUSA_TYPE_COMPONENT; }, "component of that kind"},
      {[](Parts& p) { p.second.flags |= TABUSA_AT_MOST_MAXIMUM; }, "above its maximum"},
      {[](Parts& p) { p.second.flags |= TABUSA_TUNE; }, "tuning range is empty"}};
  const tabusa_component sound = load_library(sample("sound")).components.at(0).descriptor;
  for (const auto& [spoil, message] : faults) {
    Parts parts{sound, read_versioned<tabusa_constructor>(sound.functions), sound.parameters[0],
                sound.parameters[1]};
    parts.component.functions = &parts.functions;
    parts.component.parameters = &parts.first;
    spoil(parts);
    EXPECT_THAT(refusal_of([&] { component_from(&parts.component, "x"); }), HasSubstr(message));
  }
}

TEST(Registry, ABrokenLibraryStopsNothingButIsMentionedWhenANameIsMissing) {
  const Scratch scratch;
  fs::copy(sample("sound"), scratch.path());
  fs::copy(sample("newer_abi"), scratch.path());
  scratch.write("notes.txt", "not a library, and not taken for one");
  const Registry registry(scratch.path(), {});
  EXPECT_EQ(registry.broken().size(), 1U);
  EXPECT_EQ(registry.find(Kind::constructor, "idle").library, "sample");
  EXPECT_THAT(refusal_of([&] { registry.find(Kind::constructor, "greedy"); }),
              HasSubstr("newer_abi.so: it was built for version 2"));
}

TEST(Registry, AFileThatIsFoundTwiceIsOneLibrary) {
  const Scratch bundled, other;
  fs::copy(sample("sound"), bundled.path());
  fs::create_symlink(bundled / "sound.so", other / "again.so");
  const std::vector<fs::path> folders{other.path(), bundled.path(), ""};
  const Registry registry(bundled.path(), folders);
  ASSERT_EQ(registry.libraries().size(), 1U);
  EXPECT_TRUE(registry.libraries()[0].bundled);
  EXPECT_TRUE(registry.broken().empty());
}

Library library_with(const std::string& library, bool bundled, const Names& criteria) {
  Library result{library, "/plugins/" + library + ".so", bundled, {}};
  for (const std::string& name : criteria) {
    result.components.push_back({Kind::acceptance, name, library, "", {}, "", {}, {}});
  }
  return result;
}

Registry three_libraries() {
  return Registry({library_with("ours", true, {"metropolis", "late", "shared"}),
                   library_with("ada", false, {"late", "shared"}),
                   library_with("bob", false, {"shared"})});
}

TEST(Names, MeanAListedLibraryThenAThirdPartyThenOurs) {
  const Registry registry = three_libraries();
  const auto library_of = [&](const std::string& name, const Names& listed) {
    return registry.find(Kind::acceptance, name, listed).library;
  };
  EXPECT_EQ(library_of("metropolis", {"ada"}), "ours");
  EXPECT_EQ(library_of("late", {}), "ada");
  EXPECT_EQ(library_of("late", {"ours"}), "ours");
  EXPECT_EQ(library_of("shared", {"bob"}), "bob");
  EXPECT_EQ(library_of("ours/shared", {"bob"}), "ours");
  for (const Names& listed : {Names{}, Names{"ada", "bob"}}) {
    EXPECT_THAT(refusal_of([&] { library_of("shared", listed); }),
                HasSubstr("is ambiguous: it is in both /plugins/ada.so and /plugins/bob.so. Write "
                          "\"ada/shared\" or \"bob/shared\""));
  }
}

TEST(Names, HidingOneOfOursDrawsOneWarning) {
  const Registry registry = three_libraries();
  const std::string log = testing::logged_by([&] {
    for (const char* name : {"ada/late", "metropolis", "late", "late"})
      registry.find(Kind::acceptance, name);
  });
  EXPECT_THAT(log, HasSubstr("\"ada/late\" hides the bundled \"ours/late\""));
  EXPECT_EQ(std::ranges::count(log, '\n'), 1);
}

TEST(Names, ThatAreMissingGetAdvice) {
  const Registry registry = three_libraries();
  const auto advice = [&](Kind kind, const char* name) {
    return refusal_of([&] { registry.find(kind, name); });
  };
  EXPECT_EQ(advice(Kind::acceptance, "metroplis"),
            "no acceptance criterion is called \"metroplis\". Did you mean \"metropolis\"? The "
            "choices are metropolis, late and shared.");
  EXPECT_THAT(advice(Kind::tabu, "late"), HasSubstr("that is an acceptance criterion"));
  EXPECT_THAT(advice(Kind::acceptance, "ada/lat"), HasSubstr("Did you mean \"ada/late\"?"));
  EXPECT_THAT(advice(Kind::acceptance, "eve/late"),
              HasSubstr("no plugin library is called \"eve\""));
}

TEST(Wording, GuessesSlipsAndAbbreviationsButNotStrangers) {
  const Names known{"neighbourhood", "not-worse", "time", "steps", "stall"};
  EXPECT_EQ(closest_word("neighborhoods", known), "neighbourhood");
  EXPECT_EQ(closest_word("NOT_WORSE", known), "not-worse");
  EXPECT_EQ(closest_word("tiem", known), "time");
  EXPECT_EQ(closest_word("timeout", known), "time");
  EXPECT_EQ(closest_word("neigh", known), "neighbourhood");
  EXPECT_EQ(closest_word("banana", known), std::nullopt);
  EXPECT_EQ(closest_word("", known), std::nullopt);
}

TEST(Wording, QuotesKeepAMessageToOneShortLine) {
  EXPECT_EQ(in_quotes("a\nb"), "\"a b\"");
  EXPECT_EQ(in_quotes(std::string(500, 'x')), '"' + std::string(80, 'x') + "...\"");
}

}  // namespace
}  // namespace tabusa
