#include "experiment/fingerprint.hpp"

#include <fmt/core.h>

#include <boost/crc.hpp>

namespace tabusa::experiment {
namespace {

std::string identity_of(const Registry& registry, const Component& component) {
  for (const Library& library : registry.libraries()) {
    if (library.name == component.library && !library.bundled && !library.path.empty())
      return component.full_name() + "@" + checksum_of(File::read(library.path).bytes());
  }
  return component.full_name();
}

}  // namespace

std::string checksum_of(std::string_view bytes) {
  constexpr std::uint64_t ones = ~std::uint64_t{0};
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693, ones, ones, true, true> crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return fmt::format("crc64:{:016x}", crc.checksum());
}

std::string meaning_of(const Registry& registry, const Setting& setting) {
  if (!setting.is_set) return "";
  if (setting.file) return checksum_of(setting.file->bytes());
  std::string inside;
  for (const Setting& item : setting.items)
    inside += (inside.empty() ? "" : ", ") + meaning_of(registry, item);
  for (const Setting& field : setting.fields) {
    if (field.is_set)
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

}  // namespace tabusa::experiment
