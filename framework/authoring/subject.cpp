#include "authoring/subject.hpp"

#include <map>
#include <numeric>

#include "authoring/stage_checks.hpp"
#include "authoring/test_problems.hpp"
#include "authoring/trial_load.hpp"
#include "host/object.hpp"
#include "host/wording.hpp"
#include "recipe/recipe.hpp"

namespace tabusa::checking {
namespace {

namespace fs = std::filesystem;

// The library comes first, in place of any other of its name, and the test problems come last.
Registry registry_for(const CheckRequest& request) {
  std::vector<Library> libraries{load_library(request.library)};
  const Registry others(request.bundled_plugins, request.other_plugins, load_on_trial);
  for (const Library& other : others.libraries()) {
    if (other.name != libraries[0].name) libraries.push_back(other);
  }
  libraries.push_back(test_problems());
  return Registry(std::move(libraries));
}

std::string key_of(const std::string& argument) { return argument.substr(0, argument.find('=')); }

bool takes(const Component& component, const std::string& key) {
  return std::ranges::find(component.parameters, key, &Parameter::name) !=
         component.parameters.end();
}

bool is_within(const Parameter& parameter, double value) {
  const auto &low = parameter.minimum, &high = parameter.maximum;
  return (!low || value > low->value || (low->inclusive && value == low->value)) &&
         (!high || value < high->value || (high->inclusive && value == high->value));
}

std::uint32_t traits_of(Kind kind) {
  if (kind == Kind::tabu) return TABUSA_TRAIT_HASHES | TABUSA_TRAIT_PENALISES;
  if (kind == Kind::stage) return TABUSA_TRAIT_FINISHES;
  if (kind != Kind::acceptance) return 0;
  return TABUSA_TRAIT_PACED | TABUSA_TRAIT_SCALED | TABUSA_TRAIT_STEADY | TABUSA_TRAIT_IMPROVING |
         TABUSA_TRAIT_TEMPERATURE;
}

// The small files beside the library, in its project's folder above that, and among our examples.
std::vector<File> sample_files(const CheckRequest& request) {
  constexpr std::uintmax_t most_bytes = 1 << 20;
  const fs::path beside = request.library.parent_path() / ".";
  std::vector<File> files;
  for (const fs::path& folder : {beside, beside / "..", request.examples}) {
    std::vector<fs::path> paths;
    std::error_code error;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
      if (entry.is_regular_file(error) && entry.file_size(error) <= most_bytes &&
          !entry.path().filename().string().starts_with('.')) {
        paths.push_back(entry.path().lexically_normal());
      }
    }
    std::ranges::sort(paths);
    for (const fs::path& path : paths) {
      try {
        files.push_back(File::read(path));
      } catch (const InputError&) {
        continue;
      }
    }
  }
  return files;
}

}  // namespace

Solution Trial::random_solution(Random& random) const {
  Solution solution(problem.size());
  const std::string encoding = problem.view().encoding;
  if (encoding == TABUSA_PERMUTATION) {
    std::iota(solution.begin(), solution.end(), 0);
    for (std::size_t i = 1; i < solution.size(); ++i)
      std::swap(solution[i], solution[random.below(i + 1)]);
    return solution;
  }
  if (problem.encoding().type() != Encoding::Type::own) {
    for (std::size_t i = 0; i < solution.size(); ++i)
      solution[i] = static_cast<std::int32_t>(random.below(problem.encoding().value_counts()[i]));
    return solution;
  }
  for (const Component* maker : registry.components(Kind::constructor)) {
    if (maker->encodings.empty() || !works_on(*maker, problem.component())) continue;
    const tabusa_turn turn{sizeof(tabusa_turn), random.bits(), 0};
    Object<tabusa_constructor>(with_defaults(*maker), surroundings())
        .call(&tabusa_constructor::construct, &turn, solution.data());
    return solution;
  }
  throw Untestable(fmt::format(
      "no constructor names the encoding \"{}\"; add one, or give its folder with --plugin-path",
      encoding));
}

Setting Trial::with_defaults(const Component& component) const {
  return parse_component(registry, component.kind, component.full_name(), &problem.component());
}

Setting Trial::usual_neighbourhood() const {
  const auto table = read_versioned<tabusa_problem>(problem.component().descriptor.functions);
  return parse_component(registry, Kind::neighbourhood, table.usual_neighbourhood,
                         &problem.component());
}

Subject::Subject(const CheckRequest& request, std::size_t place)
    : request_(request),
      registry_(registry_for(request)),
      library_(registry_.libraries()[0]),
      component_(library_.components.at(place)) {}

void Subject::check_descriptor() const {
  require(!component_.summary.empty() && component_.summary.find('\n') == std::string::npos,
          "its summary must be one line");
  for (const Parameter& parameter : component_.parameters) {
    require(!parameter.help.empty(), "its parameter \"{}\" has no help", parameter.name);
    if (!parameter.tuning || parameter.tuning->per_size || !parameter.choices.empty() ||
        parameter.type == Type::boolean)
      continue;
    require(
        is_within(parameter, parameter.tuning->low) && is_within(parameter, parameter.tuning->high),
        "the tuning range of \"{}\" goes beyond its bounds", parameter.name);
  }
  const Setting setting = setting_of(component_, "", nullptr);
  const std::uint32_t unknown = setting.traits & ~traits_of(component_.kind);
  require(unknown == 0, "it has the traits {:#x}, which its kind does not define", unknown);
}

bool Subject::works_on(const Component& problem) const {
  if (component_.kind == Kind::problem) return &problem == &component_;
  return tabusa::works_on(component_, problem);
}

std::optional<Subject::Instance> Subject::given_instance() const {
  if (request_.instance.empty()) return std::nullopt;
  std::vector<const Component*> problems = registry_.components(Kind::problem);
  problems.resize(problems.size() - registry_.libraries().back().components.size());
  const auto own = std::ranges::count(library_.components, Kind::problem, &Component::kind);
  const Component& problem = request_.problem ? registry_.find(Kind::problem, *request_.problem)
                             : own == 1       ? *problems[0]
                                              : recognise_problem(problems, request_.instance);
  if (!works_on(problem)) return std::nullopt;
  return Instance{&problem, request_.instance, request_.instance[0].name()};
}

// Of the files that the problem recognises, the first that it loads.
std::optional<Subject::Instance> Subject::sample_for(const Component& problem,
                                                     const Announce& announce) const {
  const std::array candidates{&problem};
  for (const File& file : sample_files(request_)) {
    announce(", reading " + file.name());
    try {
      const Problem loaded(setting_of(recognise_problem(candidates, {&file, 1}), "", nullptr),
                           {&file, 1});
      return Instance{&problem, {file}, file.name()};
    } catch (const InputError&) {
      continue;
    }
  }
  return std::nullopt;
}

std::vector<Subject::Instance> Subject::instances(const Announce& announce) const {
  std::vector<Instance> found;
  for (const Component& problem : registry_.libraries().back().components) {
    if (!works_on(problem)) continue;
    for (const int size : {13, 5, 3, 2, 1, 0}) {
      found.push_back(
          {&problem,
           {File("test", std::to_string(size))},
           fmt::format("{} test problem of size {}", with_article(problem.encodings[0]), size),
           true});
    }
  }
  if (std::optional<Instance> given = given_instance()) found.push_back(std::move(*given));
  for (const Component* problem : registry_.components(Kind::problem)) {
    // A component may work on several problems of its own library, and on no others.
    const bool is_sibling = component_.kind != Kind::problem && problem->library == library_.name &&
                            std::ranges::count(found, problem, &Instance::problem) == 0;
    if ((!found.empty() && !is_sibling) || !works_on(*problem)) continue;
    if (std::optional<Instance> sample = sample_for(*problem, announce))
      found.push_back(std::move(*sample));
  }
  if (found.empty()) throw Untestable("they need an instance; give one with --instance FILE");
  return found;
}

// Each is KEY=VALUE, or empty for the defaults.
std::vector<std::string> Subject::variations() const {
  std::vector<std::string> found{""};
  const std::vector<std::string> booleans{"false", "true"};
  for (const Parameter& parameter : component_.parameters) {
    for (const std::string& word : parameter.type == Type::boolean ? booleans : parameter.choices) {
      if (word != parameter.default_value) found.push_back(parameter.name + "=" + word);
    }
  }
  return found;
}

Setting Subject::setting_of(const Component& component, const std::string& variation,
                            const Component* problem) const {
  std::map<std::string, std::string> values;
  const auto add = [&](const std::string& argument) {
    const std::string key = key_of(argument);
    if (takes(component, key)) values[key] = argument.substr(key.size() + 1);
  };
  add(variation);
  if (component.library == library_.name) std::ranges::for_each(request_.arguments, add);
  if (component.kind == Kind::stage)
    return stage_setting(registry_, request_.recipes, component, values, problem);
  std::string yaml = component.full_name() + (values.empty() ? "" : ":");
  for (const auto& [key, value] : values) yaml += fmt::format("\n  {}: {}", key, value);
  return parse_component(registry_, component.kind, yaml, problem);
}

void Subject::for_each_trial(const Announce& announce,
                             const std::function<void(const Trial&)>& visit) const {
  const bool is_problem = component_.kind == Kind::problem;
  for (const Instance& instance : instances(announce)) {
    for (const std::string& variation : variations()) {
      announce(fmt::format(", on {}{}{}", instance.description, variation.empty() ? "" : " with ",
                           variation));
      Setting setting;
      std::optional<Problem> problem;
      try {
        setting = setting_of(component_, variation, is_problem ? nullptr : instance.problem);
      } catch (const InputError& refusal) {
        if (variation.empty()) throw Untestable(refusal.what());
        continue;
      }
      try {
        problem.emplace(is_problem ? setting : setting_of(*instance.problem, "", nullptr),
                        instance.files);
      } catch (const InputError&) {
        if (variation.empty()) throw;
        continue;
      }
      visit({registry_, setting, *problem, instance.files,
             instance.built_in ? "" : instance.description});
    }
  }
}

void check_arguments_are_known(const CheckRequest& request, const Library& library) {
  std::vector<std::string> known;
  for (const Component& component : library.components) {
    for (const Parameter& parameter : component.parameters) known.push_back(parameter.name);
  }
  for (const std::string& argument : request.arguments) {
    const std::string key = key_of(argument);
    if (key == argument)
      throw InputError(fmt::format("--param {}: write KEY=VALUE", in_quotes(argument)));
    if (std::ranges::count(known, key) == 0) {
      throw InputError(fmt::format("--param: no component of the library has the parameter {}{}",
                                   in_quotes(key), did_you_mean(key, known)));
    }
  }
}

}  // namespace tabusa::checking
