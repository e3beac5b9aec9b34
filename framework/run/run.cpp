#include "run/run.hpp"

#include <cmath>

#include "engine/transfer.hpp"
#include "formats/array.hpp"
#include "formats/document.hpp"
#include "host/error.hpp"
#include "host/log.hpp"
#include "host/wording.hpp"
#include "recipe/quantity.hpp"
#include "run/checkpoint_file.hpp"
#include "run/fingerprint.hpp"
#include "run/options.hpp"
#include "stages/builtin.hpp"

namespace tabusa {
namespace {

namespace fs = std::filesystem;

// Whether the problem chooses the recipe. With --set it does not, because existing scripts rely on
// --set without --recipe applying to `auto`.
bool leaves_recipe_to_problem(const RunRequest& request) {
  return !request.recipe && request.options.overrides.sets.empty();
}

// The paths of all input files except that of the starting solution.
std::vector<fs::path> paths_of(const Run::Inputs& inputs, const Registry& registry) {
  std::vector<fs::path> paths = paths_of(inputs.instance, registry);
  paths.insert(paths.end(), inputs.recipe->sources.begin(), inputs.recipe->sources.end());
  add_files_of(inputs.recipe->start, paths);
  add_files_of(inputs.recipe->pipeline, paths);
  return paths;
}

// Makes a run's recipes. Those that depend on no file of the user's come from the cache.
struct RecipeMaker {
  const Catalogue& catalogue;
  const RunRequest& request;
  RecipeCache* cache;

  SharedRecipe requested() const {
    return kept(bundled_name(), nullptr, [&] {
      const Input input = request.recipe.value_or("auto");
      const auto* name = std::get_if<std::string>(&input);
      return name != nullptr ? load_recipe(catalogue, *name, overrides())
                             : parse_recipe(catalogue, std::get<File>(input), overrides());
    });
  }

  SharedRecipe fitted(const Recipe& recipe, const Component& problem) const {
    return kept(bundled_name(), &problem,
                [&] { return fit_to_problem(catalogue, recipe, problem); });
  }

  SharedRecipe usual(const Problem& problem) const {
    return kept(problem.usual_recipe() != nullptr ? problem.usual_recipe() : "auto",
                &problem.component(),
                [&] { return usual_recipe(catalogue, problem, overrides()); });
  }

  const Overrides& overrides() const { return request.options.overrides; }

  // Empty if the recipe is the user's own.
  std::string bundled_name() const {
    if (!request.recipe) return "auto";
    const auto* name = std::get_if<std::string>(&*request.recipe);
    std::error_code ignored;
    const bool is_bundled = name != nullptr && is_plain_name(*name) &&
                            fs::exists(catalogue.recipes / (*name + ".yaml"), ignored);
    return is_bundled ? *name : "";
  }

  template <class Make>
  SharedRecipe kept(const std::string& source, const Component* problem, Make make) const {
    const auto share = [&] { return std::make_shared<const Recipe>(make()); };
    const bool may_keep = cache != nullptr && !source.empty() && overrides().sets.empty();
    return may_keep ? cache->get(source, overrides(), problem, share) : share();
  }
};

Run::Inputs read_inputs(const Catalogue& catalogue, const RunRequest& request,
                        const RunSetting& setting) {
  const RecipeMaker maker{catalogue, request, setting.cache};
  Run::Inputs inputs;
  inputs.recipe = maker.requested();
  inputs.instance = read_instance(catalogue, request.instance, inputs.recipe.get());
  if (!leaves_recipe_to_problem(request))
    inputs.recipe = maker.fitted(*inputs.recipe, *inputs.instance.problem.component);
  if (request.start) inputs.start.push_back(file_of(*request.start));
  if (setting.on_files_read) setting.on_files_read(paths_of(inputs, catalogue.registry));
  if (request.options.checkpoint)
    inputs.checkpoint = CheckpointFile::stored_at(*request.options.checkpoint);
  return inputs;
}

// Only the leading process reads files; the others get what it has read.
Run::Inputs obtain_inputs(const Catalogue& catalogue, const RunRequest& request,
                          const RunSetting& setting) {
  Peers* peers = setting.peers;
  if (peers == nullptr) return read_inputs(catalogue, request, setting);
  if (peers->rank() == 0) {
    Run::Inputs inputs = read_inputs(catalogue, request, setting);
    MessageWriter write;
    pack(write, inputs.instance.problem);
    pack(write, *inputs.recipe);
    pack(write, inputs.instance.files);
    pack(write, inputs.start);
    write(inputs.checkpoint);
    peers->exchange(write.bytes());
    return inputs;
  }
  const std::vector<std::string> messages = peers->exchange("");
  MessageReader read(messages.front());
  Run::Inputs inputs;
  inputs.instance.problem = unpack_setting(read, catalogue.registry);
  inputs.recipe = std::make_shared<const Recipe>(unpack_recipe(read, catalogue.registry));
  inputs.instance.files = unpack_files(read);
  inputs.start = unpack_files(read);
  read(inputs.checkpoint);
  return inputs;
}

// What a file would say: rows of position and value if the problem reads those, else a list.
File as_solution_file(const Problem& problem, const std::string& name, const Solution& shown) {
  if (problem.extension<tabusa_solution_names>(TABUSA_EXT_NAMES, TABUSA_EXT_NAMES_REVISION)) {
    formats::Matrix rows{formats::Names::numbered(static_cast<std::int32_t>(shown.size())),
                         formats::Names::numbered(2)};
    for (std::size_t position = 0; position < shown.size(); ++position) {
      rows.values.push_back(static_cast<double>(position));
      rows.values.push_back(shown[position]);
    }
    return File(formats::Document(name, std::move(rows)));
  }
  std::string text;
  for (const std::int32_t value : shown)
    text += fmt::format("{} ", value + problem.encoding().base());
  return {name + (problem.encoding().base() != 0 ? " (with 1 added, as in a file)" : ""), text};
}

StoredSolution start_from_array(const Problem& problem, const File& file) {
  const formats::Source source = file.document().source(nullptr);
  Solution given;
  for (const double value : formats::numbers_from_array(source, SIZE_MAX, false).values) {
    if (value != std::floor(value) || std::abs(value) >= INT32_MAX)
      source.fail(0, "entry {} of the solution is not a whole number", given.size());
    given.push_back(static_cast<std::int32_t>(value));
  }
  const auto is_as_given = [&](const Solution& own) {
    return shown_from_zero(problem, own) == given;
  };
  if (std::ssize(given) == problem.size() && problem.is_valid(given) && is_as_given(given))
    return {given, std::nullopt, ""};

  // Users may see other numbers than the search does, as when facilities are pinned. Only the
  // problem can turn those back, by reading them.
  if (read_versioned<tabusa_problem>(problem.component().descriptor.functions).present != nullptr) {
    StoredSolution stored = problem.read_solution(as_solution_file(problem, file.name(), given));
    if (is_as_given(stored.solution)) return stored;
  } else if (std::ssize(given) != problem.size()) {
    source.fail(0, "the solution has {} numbers, but the instance needs {}", given.size(),
                problem.size());
  }
  source.fail(0, "this is no valid solution in the encoding \"{}\", counted from 0",
              problem.view().encoding);
}

std::optional<Solution> start_from(const Run::Inputs& inputs, const Problem& problem) {
  if (inputs.start.empty()) return std::nullopt;
  const File& file = inputs.start.front();
  StoredSolution stored = file.document().array() != nullptr ? start_from_array(problem, file)
                                                             : problem.read_solution(file);
  if (const auto fault = misstatement(problem, file, stored)) logging::warn("{}", *fault);
  if (problem.repair(stored.solution)) {
    logging::warn("{}: the solution is not feasible, so the search starts from a repaired one",
                  file.name());
  }
  return stored.solution;
}

Keep keep_from(const RunOptions& given, const Problem& problem) {
  Keep keep;
  if (given.keep) keep.count = whole_number("--keep", *given.keep, 1, 10'000);
  if (!given.keep_distance) return keep;
  if (!given.keep) throw InputError("--keep-distance needs --keep N, the number of solutions");
  const std::optional<Count> count = parse_count(*given.keep_distance);
  if (!count || count->factor == 0) {
    throw InputError(
        fmt::format("--keep-distance must be a count from 1, such as 5 or 0.2n, not {}",
                    in_quotes(*given.keep_distance)));
  }
  const double distance = count->factor * std::pow(problem.size(), count->size_power);
  keep.distance = static_cast<std::int32_t>(std::clamp(std::round(distance), 1.0, 2e9));
  return keep;
}

}  // namespace

Run::Run(const Catalogue& catalogue, const RunRequest& request, const RunSetting& setting)
    : seed_(whole_number("--seed", request.options.seed.value_or("1"), 0, UINT64_MAX)),
      executor_(std::min(thread_count(request.options.threads), setting.most_threads)),
      is_on_disk_(!request.instance.files.empty() &&
                  std::holds_alternative<std::string>(request.instance.files.front())),
      inputs_(obtain_inputs(catalogue, request, setting)),
      problem_(inputs_.instance.problem, inputs_.instance.files, setting.interrupt),
      recipe_(leaves_recipe_to_problem(request)
                  ? RecipeMaker{catalogue, request, setting.cache}.usual(problem_)
                  : inputs_.recipe),
      job_{*recipe_, problem_, executor_, seed_, {}, request.options.check, setting.started} {
  logging::debug("read the instance ({}, size {}) after {:.3f} s", problem_.component().full_name(),
                 problem_.size(), seconds_between(setting.started, Clock::now()));
  logging::debug("the recipe in full:\n{}", recipe_->text);

  job_.start = start_from(inputs_, problem_);
  job_.keep = keep_from(request.options, problem_);
  const Overrides& limits = request.options.overrides;
  job_.may_end_early =
      leaves_recipe_to_problem(request) && !limits.time && !limits.steps && !limits.target;
  if (setting.peers != nullptr) share_out(catalogue.registry, *setting.peers);
  prepare_checkpoints(catalogue.registry, request);
  if (job_.checkpointing != nullptr || job_.bystanders != nullptr) job_.halt = &halt_;
}

void Run::share_out(const Registry& registry, Peers& peers) {
  std::vector<const Setting*> settings = settings_of(*recipe_);
  settings.push_back(&inputs_.instance.problem);
  require_same_builds(peers, registry, settings);
  if (spreads_over_ranks(*recipe_)) {
    job_.peers = &peers;
  } else if (peers.count() > 1) {
    job_.bystanders = &peers;
    logging::warn(
        "only islands or a portfolio spread over ranks, so rank 0 runs \"{0}\" alone; for islands, "
        "give --recipe {0} --set islands.width={1}",
        recipe_->name, peers.count());
  }
}

void Run::prepare_checkpoints(const Registry& registry, const RunRequest& request) {
  const RunOptions& options = request.options;
  if (!options.checkpoint) {
    if (options.checkpoint_every) throw InputError("--checkpoint-every needs --checkpoint FILE");
    return;
  }
  if (options.checkpoint_every)
    checkpointing_.seconds_between = seconds_in("--checkpoint-every", *options.checkpoint_every);
  const CheckpointFile file(*options.checkpoint, registry, inputs_.instance, job_,
                            leaves_recipe_to_problem(request));
  if (inputs_.checkpoint) checkpointing_.earlier = file.read(*inputs_.checkpoint);
  inputs_.checkpoint.reset();
  checkpointing_.save = [file](const Snapshot& snapshot) { file.write(snapshot); };
  job_.checkpointing = &checkpointing_;
}

std::optional<BestKnown> Run::best_known() const {
  return is_on_disk_ ? find_best_known(problem_, files().front().name()) : std::nullopt;
}

Result Run::solve(const std::atomic<bool>* interrupt,
                  std::function<void(const Progress&)> on_progress) {
  if (job_.bystanders != nullptr && job_.bystanders->rank() != 0) {
    stand_by(*job_.bystanders, interrupt);
    return {};
  }
  if (job_.halt != nullptr) problem_.stop_on(job_.halt);
  Job job = job_;
  job.interrupt = interrupt;
  job.on_progress = std::move(on_progress);
  Result result = tabusa::solve(job);
  if (result.score().exists() && result.solutions.size() < job.keep.count) {
    logging::warn("--keep {}: the search met only {} that far apart", job.keep.count,
                  counted(result.solutions.size(), "solution"));
  }
  if (job.start && result.stop == StopReason::steps &&
      !problem_.is_better(result.score(), problem_.true_score(*job.start))) {
    logging::warn(
        "the search gained nothing on the start, and going on with the same seed and steps would "
        "only replay it; give another --seed than {}, or more --steps",
        seed_);
  }
  return result;
}

Solution shown_from_zero(const Problem& problem, const Solution& solution) {
  Solution shown;
  for (const ShownEntry& entry : problem.present(solution))
    shown.push_back(static_cast<std::int32_t>(entry.number - problem.encoding().base()));
  return shown;
}

}  // namespace tabusa
