#include "experiment/records.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "engine/result_json.hpp"
#include "experiment/curves.hpp"
#include "host/error.hpp"
#include "host/wording.hpp"

namespace tabusa::experiment {
namespace {

// Lists each record's JSON keys once, for both writing and reading.
template <class Record, class Visit>
void visit_fields(Record& record, const Visit& visit) {
  using Plain = std::remove_const_t<Record>;
  if constexpr (std::is_same_v<Plain, Manifest>) {
    visit("name", record.name);
    visit("description", record.description);
    visit("machines", record.machines);
    visit("recipes", record.recipes);
    visit("instances", record.instances);
    visit("published", record.published);
  } else if constexpr (std::is_same_v<Plain, Machine>) {
    visit("version", record.version);
    visit("host", record.host);
    visit("processor", record.processor);
    visit("system", record.system);
    visit("cores", record.cores);
  } else if constexpr (std::is_same_v<Plain, RecipeEntry>) {
    visit("name", record.name);
    visit("group", record.group);
    visit("label", record.label);
    visit("limit", record.limit);
    visit("timed", record.timed);
    visit("checksum", record.checksum);
    visit("text", record.text);
    visit("bundled", record.bundled);
  } else if constexpr (std::is_same_v<Plain, InstanceEntry>) {
    visit("name", record.name);
    visit("files", record.files);
    visit("checksums", record.checksums);
    visit("problem", record.problem);
    visit("parameters", record.parameters);
    visit("size", record.size);
    visit("maximises", record.maximises);
    visit("tolerance", record.tolerance);
    visit("best_known", record.best_known);
    visit("optimal", record.optimal);
  } else if constexpr (std::is_same_v<Plain, Published>) {
    visit("name", record.name);
    visit("source", record.source);
    visit("gaps", record.gaps);
    visit("mean", record.mean);
  } else {
    static_assert(std::is_same_v<Plain, Milestone>);
    visit("seconds", record.seconds);
    visit("steps", record.steps);
    visit("cost", record.cost);
  }
}

template <class T>
concept Record = std::is_aggregate_v<T>;

template <class T>
Json encode(const T& value) {
  return value;
}
// Whole costs are written without a point, as `solve --json` has them.
Json encode(double value) {
  const bool whole = std::abs(value) < 0x1p53 && value == std::floor(value);
  return whole ? Json(static_cast<std::int64_t>(value)) : Json(value);
}
template <class T>
Json encode(const std::optional<T>& value) {
  return value ? encode(*value) : Json();
}
template <Record T>
Json encode(const std::vector<T>& records) {
  Json list = Json::array();
  for (const T& record : records) {
    Json& object = list.emplace_back();
    visit_fields(record, [&](const char* key, const auto& field) { object[key] = encode(field); });
  }
  return list;
}

template <class T>
void decode(const Json& json, T& value) {
  json.get_to(value);
}
template <class T>
void decode(const Json& json, std::optional<T>& value) {
  if (!json.is_null()) value = json.get<T>();
}
template <Record T>
void decode(const Json& list, std::vector<T>& records) {
  for (const Json& object : list) {
    visit_fields(records.emplace_back(), [&](const char* key, auto& field) {
      // What may be null may also be absent, as in the folders of an earlier release.
      constexpr bool is_optional = requires { field.has_value(); };
      if (!is_optional || object.contains(key)) decode(object.at(key), field);
    });
  }
}

template <class Read>
auto parse(std::string_view text, const Read& read) {
  try {
    return read(Json::parse(text));
  } catch (const Json::parse_error&) {
    throw InputError("this is not valid JSON");
  } catch (const Json::exception& error) {
    // The library's message starts with its own code in brackets.
    const std::string message = error.what();
    throw InputError(message.substr(message.find("] ") + 2));
  }
}

template <class Entry>
std::size_t place_of(const std::vector<Entry>& entries, const Json& run, const std::string& key) {
  const auto name = run.at(key).get<std::string>();
  const auto entry = std::ranges::find(entries, name, &Entry::name);
  if (entry == entries.end())
    throw InputError("experiment.json has no " + key + " called " + in_quotes(name));
  return entry - entries.begin();
}

}  // namespace

std::string write_manifest(const Manifest& manifest) {
  Json json;
  json["format"] = folder_format;
  visit_fields(manifest, [&](const char* key, const auto& field) { json[key] = encode(field); });
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

Manifest read_manifest(std::string_view text) {
  return parse(text, [](const Json& json) {
    if (const int format = json.at("format").get<int>(); format != folder_format) {
      throw InputError("the folder has format " + std::to_string(format) +
                       ", and this release of Tabusa reads format " +
                       std::to_string(folder_format));
    }
    Manifest manifest;
    visit_fields(manifest, [&](const char* key, auto& field) { decode(json.at(key), field); });
    return manifest;
  });
}

std::string write_run(const Job& job, const Result& result, const InstanceEntry& instance) {
  std::optional<BestKnown> best_known;
  if (instance.best_known)
    best_known = {job.problem.for_user(*instance.best_known), instance.optimal};
  std::vector<Milestone> improvements = thinned(result.improvements);
  for (Milestone& milestone : improvements) milestone.cost = job.problem.for_user(milestone.cost);
  Json json;
  json["instance"] = instance.name;
  json.update(result_json(job, result, best_known));
  json["improvements"] = encode(improvements);
  return json_line(json);
}

Run read_run(std::string_view line, const Manifest& manifest) {
  return parse(line, [&](const Json& json) {
    Run run;
    run.instance = place_of(manifest.instances, json, "instance");
    run.recipe = place_of(manifest.recipes, json, "recipe");
    decode(json.at("seed"), run.seed);
    decode(json.at("cost"), run.cost);
    // The first release had no constraints.
    run.violation = json.value("violation", 0.0);
    decode(json.at("steps"), run.steps);
    decode(json.at("seconds"), run.seconds);
    decode(json.at("seconds_to_best"), run.seconds_to_best);
    decode(json.at("improvements"), run.improvements);
    if (run.improvements.empty()) run.improvements.push_back({run.seconds_to_best, run.steps, 0});
    run.improvements.back().cost = run.cost;
    return run;
  });
}

bool is_json(std::string_view line) { return Json::accept(line); }

}  // namespace tabusa::experiment
