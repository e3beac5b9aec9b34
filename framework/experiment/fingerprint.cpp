#include "experiment/fingerprint.hpp"

#include <fmt/core.h>

#include <boost/crc.hpp>

#include "experiment/first_release.hpp"
#include "host/wording.hpp"

namespace tabusa::experiment {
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

}  // namespace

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
  if (setting.file) return checksum_of(setting.file->bytes());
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

std::string checksum_of(const Registry& registry, const Recipe& recipe) {
  return checksum_of(meaning_of(registry, recipe.start) + "\n" + meaning_of(registry, recipe.stop) +
                     "\n" + meaning_of(registry, recipe.pipeline));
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

}  // namespace tabusa::experiment
