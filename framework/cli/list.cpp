#include <spdlog/spdlog.h>

#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/prose.hpp"
#include "recipe/expansion.hpp"
#include "recipe/grammar.hpp"
#include "recipe/reference.hpp"

namespace tabusa::cli {
namespace {

std::string description_of(const Catalogue& catalogue, const std::string& recipe) {
  const Node document = read_document(File::read(locate_recipe(catalogue, recipe, {})));
  const Node* description = document.find("description");
  return description != nullptr ? description->text : "";
}

std::vector<StageType> stages_of(const Catalogue& catalogue) {
  std::vector<StageType> stages(catalogue.stages.begin(), catalogue.stages.end());
  for (const Component* stage : catalogue.registry.components(Kind::stage))
    stages.push_back({stage->name, stage->summary, {}, nullptr});
  stages.push_back(use_stage());
  return stages;
}

std::string as_json(const Catalogue& catalogue) {
  using Json = nlohmann::ordered_json;
  Json all;
  for (const char* key : {"components", "stages", "recipes", "libraries", "broken_libraries"}) {
    all[key] = Json::array();
  }
  for (const Kind kind : all_kinds) {
    for (const Component* component : catalogue.registry.components(kind)) {
      all["components"].push_back(
          {{"kind", keyword(kind)},
           {"name", component->name},
           {"library", component->library},
           {"summary", component->summary},
           {"encodings", component->encodings.empty() ? Json() : Json(component->encodings)},
           {"problem", component->problem.empty() ? Json() : Json(component->problem)}});
    }
  }
  for (const StageType& stage : stages_of(catalogue)) {
    all["stages"].push_back({{"name", stage.name}, {"summary", stage.summary}});
  }
  for (const std::string& name : bundled_recipes(catalogue)) {
    all["recipes"].push_back({{"name", name}, {"description", description_of(catalogue, name)}});
  }
  for (const Library& library : catalogue.registry.libraries()) {
    all["libraries"].push_back(
        {{"name", library.name}, {"path", library.path.string()}, {"bundled", library.bundled}});
  }
  for (const BrokenLibrary& library : catalogue.registry.broken()) {
    all["broken_libraries"].push_back(
        {{"path", library.path.string()}, {"reason", library.reason}});
  }
  return all.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string line_of(const StageType& stage) {
  return paragraph(fmt::format("  {:17} {:15} ", stage.name, "(built in)"), stage.summary);
}

std::string as_text(const Catalogue& catalogue) {
  std::string text;
  for (const Kind kind : all_kinds) {
    text += emphasised(noun(kind)) + '\n';
    for (const Component* component : catalogue.registry.components(kind)) {
      const std::string works_on = topic_of(*component).works_on;
      text += paragraph(fmt::format("  {:17} {:15} ", component->name, component->library),
                        component->summary + (works_on.empty() ? "" : "; for " + works_on));
    }
    if (kind == Kind::stage) {
      for (const StageType& stage : catalogue.stages) text += line_of(stage);
      text += line_of(use_stage());
    }
    text += '\n';
  }
  text += emphasised("recipe") + '\n';
  for (const std::string& name : bundled_recipes(catalogue)) {
    text += paragraph(fmt::format("  {:17} ", name), description_of(catalogue, name));
  }
  return text + "\nFor more on any of them: tabusa describe NAME\n";
}

}  // namespace

Command list_command() {
  const auto json = std::make_shared<bool>();
  return {"list",
          "List the components with their libraries, the stages and the bundled recipes",
          {{"--json", json.get(), "Print one JSON object"}},
          [json](Session& session) {
            print(*json ? as_json(session.catalogue()) : as_text(session.catalogue()));
            for (const BrokenLibrary& library : session.registry().broken()) {
              spdlog::warn("not loaded: {}", library.reason);
            }
            return exit_done;
          }};
}

}  // namespace tabusa::cli
