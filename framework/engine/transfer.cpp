#include "engine/transfer.hpp"

#include "host/error.hpp"

namespace tabusa {
namespace {

// The same functions write and read, given a MessageWriter or a MessageReader, so the two
// directions cannot disagree.
void transfer_values(auto& fields, auto& setting) {
  fields(setting.key, setting.where, setting.is_set, setting.is_default, setting.number,
         setting.size_power, setting.text, setting.traits, setting.stage_number);
}

void transfer_texts(auto& fields, auto& recipe) {
  fields(recipe.name, recipe.description, recipe.plugins, recipe.text);
}

std::size_t unpack_count(MessageReader& read) {
  std::size_t count = 0;
  read(count);
  return count;
}

const Component& unpack_component(MessageReader& read, const Registry& registry,
                                  const Setting& setting) {
  Kind kind{};
  std::string name;
  read(kind, name);
  const Component& component = registry.find(kind, name);
  // A stage's last field is its `stop`.
  const auto own = std::span(setting.fields).first(setting.fields.size() - (kind == Kind::stage));
  if (!std::ranges::equal(component.parameters, own, {}, &Parameter::name, &Setting::key)) {
    throw InputError("\"" + name + "\" has other parameters than on rank 0; install the same " +
                     "version of its library on every machine");
  }
  return component;
}

}  // namespace

void pack(MessageWriter& write, std::span<const File> files) {
  write(files.size());
  for (const File& file : files) write(file.name(), file.bytes());
}

void pack(MessageWriter& write, const Setting& setting) {
  transfer_values(write, setting);
  pack(write, setting.file ? std::span(&*setting.file, 1) : std::span<const File>());
  for (const auto* inner : {&setting.fields, &setting.items}) {
    write(inner->size());
    for (const Setting& part : *inner) pack(write, part);
  }
  write(setting.component != nullptr);
  if (setting.component != nullptr) write(setting.component->kind, setting.component->full_name());
}

void pack(MessageWriter& write, const Recipe& recipe) {
  transfer_texts(write, recipe);
  for (const Setting* part : {&recipe.problem, &recipe.start, &recipe.stop, &recipe.pipeline,
                              &recipe.islands, &recipe.usual_penalty})
    pack(write, *part);
}

std::vector<File> unpack_files(MessageReader& read) {
  std::vector<File> files;
  for (std::size_t left = unpack_count(read); left > 0; --left) {
    std::string name;
    std::string bytes;
    read(name, bytes);
    files.emplace_back(std::move(name), std::move(bytes));
  }
  return files;
}

Setting unpack_setting(MessageReader& read, const Registry& registry) {
  Setting setting;
  transfer_values(read, setting);
  for (const File& file : unpack_files(read)) setting.file = file;
  for (auto* inner : {&setting.fields, &setting.items}) {
    inner->resize(unpack_count(read));
    for (Setting& part : *inner) part = unpack_setting(read, registry);
  }
  bool is_component = false;
  read(is_component);
  if (is_component) setting.component = &unpack_component(read, registry, setting);
  return setting;
}

Recipe unpack_recipe(MessageReader& read, const Registry& registry) {
  Recipe recipe;
  transfer_texts(read, recipe);
  for (Setting* part : {&recipe.problem, &recipe.start, &recipe.stop, &recipe.pipeline,
                        &recipe.islands, &recipe.usual_penalty})
    *part = unpack_setting(read, registry);
  return recipe;
}

}  // namespace tabusa
