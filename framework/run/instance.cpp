#include "run/instance.hpp"

#include <fmt/core.h>

#include <cmath>

#include "formats/document.hpp"
#include "host/best_known.hpp"
#include "host/rounding.hpp"

namespace tabusa {
namespace {

// Converts arrays in memory to text for a third party's problem, which may parse the text itself.
// The bundled problems use the host's reader, which takes arrays directly.
void spell_out_arrays(Instance& instance) {
  const auto spell_out = [](File& file) {
    if (file.document().array() != nullptr) file = File(file.document().spelled_out());
  };
  if (instance.problem.component->bundled) return;
  std::ranges::for_each(instance.files, spell_out);
  for (Setting& field : instance.problem.fields) {
    if (field.file) spell_out(*field.file);
  }
}

}  // namespace

File file_of(const Input& input) {
  const auto* path = std::get_if<std::string>(&input);
  return path != nullptr ? File::read(*path) : std::get<File>(input);
}

Instance read_instance(const Catalogue& catalogue, const InstanceRequest& request,
                       const Recipe* recipe) {
  Instance instance;
  for (const Input& input : request.files) instance.files.push_back(file_of(input));
  // A program's own problem may need no data, but every problem is promised a file.
  if (instance.files.empty() && request.problem) instance.files.emplace_back(*request.problem, "");
  instance.problem = choose_problem(catalogue, recipe, request.problem, request.parameters,
                                    instance.files, request.file_arguments);
  spell_out_arrays(instance);
  return instance;
}

void add_files_of(const Setting& setting, std::vector<std::filesystem::path>& paths) {
  if (setting.file) paths.emplace_back(setting.file->name());
  for (const Setting& field : setting.fields) add_files_of(field, paths);
  for (const Setting& item : setting.items) add_files_of(item, paths);
}

std::vector<std::filesystem::path> paths_of(const Instance& instance, const Registry& registry) {
  std::vector<std::filesystem::path> paths;
  for (const File& file : instance.files) paths.emplace_back(file.name());
  paths.push_back(std::filesystem::path(paths.front()).replace_filename(best_known_table));
  add_files_of(instance.problem, paths);
  for (const Library& library : registry.libraries()) paths.push_back(library.path);
  return paths;
}

std::string cost_text(const Problem& problem, Cost cost) {
  if (!std::isfinite(cost)) return "none";
  // Adding 0 turns -0 into 0.
  const double value = problem.for_user(cost) + 0.0;
  if (value == std::trunc(value) && std::abs(value) <= 0x1p53) return fmt::format("{:.0f}", value);
  return fmt::format("{:.14g}", value);
}

std::optional<std::string> misstatement(const Problem& problem, const File& file,
                                        const StoredSolution& stored) {
  const Cost cost = problem.true_score(stored.solution).cost;
  if (!stored.stated_cost || is_same_cost(*stored.stated_cost, cost, problem.tolerance()))
    return std::nullopt;
  return fmt::format("{}: it states the cost {}, but its solution costs {}{}{}", file.name(),
                     cost_text(problem, *stored.stated_cost), cost_text(problem, cost),
                     stored.remark.empty() ? "" : ". ", stored.remark);
}

}  // namespace tabusa
