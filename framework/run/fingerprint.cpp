#include "run/fingerprint.hpp"

#include <fmt/core.h>

#include <boost/crc.hpp>

#include "formats/document.hpp"
#include "host/archive.hpp"
#include "host/error.hpp"
#include "host/wording.hpp"
#include "host/writing.hpp"
#include "run/first_release.hpp"
#include "run/installation.hpp"
#include "stages/portfolio/plan.hpp"

namespace tabusa {
namespace {

// Null if it is bundled, or was not loaded from a file.
const Library* third_party_of(const Registry& registry, const Component* component) {
  for (const Library& library : registry.libraries()) {
    for (const Component& other : library.components) {
      if (&other == component) return library.bundled || library.path.empty() ? nullptr : &library;
    }
  }
  return nullptr;
}

std::string identity_of(const Registry& registry, const Component& component) {
  if (const Library* library = third_party_of(registry, &component))
    return component.full_name() + "@" + checksum_of(File::read(library->path).bytes());
  // Stages are named without their library, as in the first release, so that old checksums stay
  // valid.
  return component.kind == Kind::stage ? component.name : component.full_name();
}

void add_libraries_of(const Setting& setting, std::set<std::string>& names) {
  if (setting.component != nullptr) names.insert(setting.component->library);
  for (const Setting& field : setting.fields) add_libraries_of(field, names);
  for (const Setting& item : setting.items) add_libraries_of(item, names);
}

// An array in memory has no bytes.
std::string content_of(const formats::Matrix& array) {
  MessageWriter content;
  content(array.rows.size(), array.columns.size(), array.values, array.entries, array.rows.texts(),
          array.columns.texts());
  return content.bytes();
}

}  // namespace

std::string checksum_of(const File& file) {
  const formats::Matrix* array = file.document().array();
  return array != nullptr ? checksum_of(content_of(*array)) : checksum_of(file.bytes());
}

std::string checksum_of(std::string_view bytes) {
  constexpr std::uint64_t ones = ~std::uint64_t{0};
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693, ones, ones, true, true> crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return fmt::format("crc64:{:016x}", crc.checksum());
}

bool has_meaning(const Registry& registry, const Setting& owner, const Setting& field) {
  if (!field.is_default || third_party_of(registry, owner.component) != nullptr)
    return field.is_set;
  const auto released = first_release::defaults.find(owner.text.empty() ? owner.key : owner.text);
  return field.is_set && (released == first_release::defaults.end() ||
                          std::ranges::count(split_words(released->second), field.key) > 0);
}

std::string meaning_of(const Registry& registry, const Setting& setting) {
  if (!setting.is_set) return "";
  if (setting.file) return checksum_of(*setting.file);
  std::string inside;
  for (const Setting& item : setting.items)
    inside += (inside.empty() ? "" : ", ") + meaning_of(registry, item);
  for (const Setting& field : setting.fields) {
    if (has_meaning(registry, setting, field))
      inside += (inside.empty() ? "" : ", ") + field.key + "=" + meaning_of(registry, field);
  }
  std::string name =
      setting.component != nullptr ? identity_of(registry, *setting.component) : setting.text;
  if (!inside.empty()) return name + "(" + inside + ")";
  if (!name.empty()) return name;
  return setting.size_power == 0 ? fmt::format("{}", setting.number)
                                 : fmt::format("{}n^{}", setting.number, setting.size_power);
}

std::string meaning_of(const Setting& setting) {
  return meaning_of(Registry(std::vector<Library>()), setting);
}

// A single island is the pipeline itself. Experiments run on one thread, so that is what a time
// limit gives them.
std::string checksum_of(const Registry& registry, const Recipe& recipe) {
  const bool is_wide = island_width(recipe) > 1;
  return checksum_of(meaning_of(registry, recipe.start) + "\n" + meaning_of(registry, recipe.stop) +
                     "\n" + meaning_of(registry, recipe.pipeline) +
                     (is_wide ? "\n" + meaning_of(registry, recipe.islands) : ""));
}

std::vector<const Setting*> settings_of(const Recipe& recipe) {
  return {&recipe.start, &recipe.pipeline, &recipe.islands, &recipe.usual_penalty};
}

Builds builds_of(const Registry& registry, const std::vector<const Setting*>& settings,
                 bool with_bundled) {
  std::set<std::string> names;
  for (const Setting* setting : settings) add_libraries_of(*setting, names);
  Builds builds;
  for (const Library& library : registry.libraries()) {
    if (names.contains(library.name) && !library.path.empty() && (with_bundled || !library.bundled))
      builds[library.name] = checksum_of(stored_bytes(library.path));
  }
  return builds;
}

void require_same_builds(Peers& peers, const Registry& registry,
                         const std::vector<const Setting*>& settings) {
  std::vector<std::string> titles{"Tabusa"}, own{version()};
  for (const auto& [name, checksum] : builds_of(registry, settings, true)) {
    titles.push_back("the plugin " + in_quotes(name));
    own.push_back(checksum);
  }
  MessageWriter message;
  message(own);
  const std::vector<std::string> messages = peers.exchange(message.bytes());
  const auto first = MessageReader(messages.front()).exchange(own);
  for (std::size_t rank = 1; rank < messages.size(); ++rank) {
    const auto theirs = MessageReader(messages[rank]).exchange(own);
    if (theirs == first) continue;
    const std::size_t place = std::ranges::mismatch(first, theirs).in1 - first.begin();
    throw InputError(fmt::format(
        "rank {} has another build of {} than rank 0; install the same files on every machine",
        rank, titles[std::min(place, titles.size() - 1)]));
  }
}

std::map<std::string, std::string> bundled_sources(const Catalogue& catalogue,
                                                   const Recipe& recipe) {
  std::map<std::string, std::string> checksums;
  for (const std::filesystem::path& source : recipe.sources) {
    if (source == catalogue.recipes / source.filename())
      checksums[source.stem()] = checksum_of(File::read(source).bytes());
  }
  return checksums;
}

}  // namespace tabusa
