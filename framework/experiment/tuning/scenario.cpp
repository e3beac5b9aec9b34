#include "experiment/tuning/scenario.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cmath>

#include "host/error.hpp"
#include "host/wording.hpp"
#include "recipe/quantity.hpp"

namespace tabusa::experiment {
namespace {

namespace fs = std::filesystem;

std::string shell_word(std::string_view text) {
  std::string word = "'";
  for (const char letter : text)
    word += letter == '\'' ? std::string("'\\''") : std::string{letter};
  return word + "'";
}

// irace rounds reals to four decimals, so it sees them times this power of ten, which leaves at
// least three digits of the range's width and of its low end.
int exponent_of(const Dimension& dimension) {
  const Tuning& range = *dimension.parameter.tuning;
  if (dimension.is_whole()) return 0;
  const double finest = std::min(range.high - range.low, range.low > 0 ? range.low : infinity);
  return finest > 0 ? std::clamp(-static_cast<int>(std::floor(std::log10(finest))) - 2, 0, 300) : 0;
}

// Rounded up or down to a number that irace can hold.
std::string to_irace(const Dimension& dimension, double number, bool up) {
  const auto round = [&](double value) { return up ? std::ceil(value) : std::floor(value); };
  if (dimension.is_whole()) return fmt::format("{:.0f}", round(number));
  const double units = number * std::pow(10, exponent_of(dimension) + 4);
  const double nearest = std::round(units);
  return fmt::format("{:.4f}", (std::abs(units - nearest) < 1e-6 ? nearest : round(units)) / 1e4);
}

// What turns irace's number into the recipe's.
std::string suffix_of(const Dimension& dimension) {
  if (!dimension.words().empty()) return "";
  const bool share = dimension.parameter.type == Type::share;
  const int exponent = (share ? 2 : 0) - exponent_of(dimension);
  return (exponent != 0 ? fmt::format("e{}", exponent) : "") +
         (share                                  ? "%"
          : dimension.parameter.tuning->per_size ? "n"
                                                 : "");
}

// Letters, digits and underscores alone, and unique.
std::string name_of(const Dimension& dimension, std::size_t place) {
  std::string name = fmt::format("p{}_{}", place + 1, dimension.parameter.name);
  std::ranges::replace_if(
      name, [](unsigned char letter) { return std::isalnum(letter) == 0; }, '_');
  return name;
}

std::string parameters_file(const Scenario& scenario) {
  std::string text;
  for (std::size_t i = 0; i < scenario.dimensions.size(); ++i) {
    const Dimension& dimension = scenario.dimensions[i];
    const Tuning& range = *dimension.parameter.tuning;
    std::string domain;
    for (const std::string& word : dimension.words())
      domain += fmt::format("{}\"{}\"", domain.empty() ? "c (" : ", ", word);
    if (domain.empty()) {
      domain =
          fmt::format("{}{} ({}, {}", dimension.is_whole() ? "i" : "r",
                      range.logarithmic && range.low > 0 ? ",log" : "",
                      to_irace(dimension, range.low, true), to_irace(dimension, range.high, false));
    }
    text += fmt::format("# {}=VALUE{}\n{} \"\" {})\n", dimension.path, suffix_of(dimension),
                        name_of(dimension, i), domain);
  }
  return text;
}

// The recipe's own values, as far as the ranges hold them, so that they take part in the first
// race.
std::string configurations_file(const Scenario& scenario) {
  std::string names, values;
  for (std::size_t i = 0; i < scenario.dimensions.size(); ++i) {
    const Dimension& dimension = scenario.dimensions[i];
    const Tuning& range = *dimension.parameter.tuning;
    names += name_of(dimension, i) + " ";
    if (const auto words = dimension.words(); !words.empty()) {
      values += fmt::format("\"{}\" ", words[static_cast<std::size_t>(dimension.value.number)]);
      continue;
    }
    const int powers = dimension.value.size_power - (range.per_size ? 1 : 0);
    const double middle =
        range.logarithmic ? std::sqrt(range.low * range.high) : (range.low + range.high) / 2;
    const double own = dimension.value.is_set && dimension.value.text.empty()
                           ? dimension.value.number * std::pow(scenario.instances[0].size, powers)
                           : middle;
    values += to_irace(dimension, std::clamp(own, range.low, range.high), own < middle) + " ";
  }
  return names + "\n" + values + "\n";
}

std::string runner_script(const Scenario& scenario) {
  std::string instances, command;
  for (std::size_t i = 0; i < scenario.instances.size(); ++i) {
    instances +=
        fmt::format("  {}) sign={}; set --", i + 1, scenario.instances[i].maximises ? "-" : "");
    for (const std::string& file : scenario.instances[i].files)
      instances += " " + shell_word(fs::absolute(file).string());
    instances += " \"$@\" ;;\n";
  }
  for (const std::string& word : scenario.command) command += shell_word(word) + " ";
  std::string sets;
  for (std::size_t i = 0; i < scenario.dimensions.size(); ++i) {
    const Dimension& dimension = scenario.dimensions[i];
    sets += fmt::format(" \\\n  --set {}=\"${{{}}}{}\"", shell_word(dimension.path), i + 5,
                        suffix_of(dimension));
  }
  return fmt::format(R"sh(#!/bin/sh
# irace calls this with: configuration, place in the race, seed, instance, values. It prints a cost.
configuration=$1 instance=$4 seed=$3
set -- --recipe "$PWD/untuned.yaml" --seed "$seed" --threads 1 --json --quiet{}
case $instance in
{}esac
# Paths in the options are relative to the folder in which the tuning was started.
result=$(cd {} && {}"$@" 2>&1)
case $? in
  0) cost=${{result#*\"cost\":}}; cost=$sign${{cost%%,*}}; cost=${{cost#--}} ;;
  # No feasible solution: worse than any cost, and the worse the greater the violation.
  3) violation=${{result#*\"violation\":}}
     cost=$(LC_ALL=C awk -v violation="${{violation%%,*}}" 'BEGIN {{ printf "%.15g", 1e100 * (1 + violation) }}') ;;
  # Values that do not go together: irace drops the configuration.
  2) cost=Inf; printf '%s\n' "$result" >> refused.txt ;;
  *) printf '%s\n' "$result"; exit 1 ;;
esac
echo "$configuration $instance $seed $cost" >> {}
echo "$cost"
)sh",
                     sets, instances, shell_word(fs::current_path().string()), command,
                     tuning_runs_file);
}

// irace's own number of races, or fewer if it would refuse the budget.
std::uint64_t races_for(const Scenario& scenario) {
  auto races =
      static_cast<std::uint64_t>(2 + std::log2(static_cast<double>(scenario.dimensions.size())));
  while (races > 1 && (races + 1) * races * (races + 6) > scenario.runs) --races;
  return races;
}

}  // namespace

std::vector<GeneratedFile> scenario_files(const Scenario& scenario) {
  std::string instances;
  for (std::size_t i = 1; i <= scenario.instances.size(); ++i)
    instances += std::to_string(i) + "\n";
  const std::string settings =
      fmt::format(R"(parameterFile = "./parameters.txt"
configurationsFile = "./configurations.txt"
targetRunner = "./target-runner"
trainInstancesDir = ""
trainInstancesFile = "./instances.txt"
maxExperiments = {0}
nbIterations = {1}
minNbSurvival = {1}
seed = {2}
parallel = {3}
)",
                  scenario.runs, races_for(scenario), scenario.seed, scenario.parallel);
  return {{"instances.txt", instances},
          {"untuned.yaml", scenario.recipe.text},
          {"parameters.txt", parameters_file(scenario)},
          {"configurations.txt", configurations_file(scenario)},
          {runner_file, runner_script(scenario)},
          {.name = tuning_runs_file, .is_log = true},
          {.name = "refused.txt", .is_log = true},
          {"scenario.txt", settings}};
}

std::string from_irace(const Dimension& dimension, const std::string& value) {
  if (const auto words = dimension.words(); std::ranges::count(words, value) > 0) return value;
  const std::optional<double> number = parse_number(value);
  if (!number)
    throw std::runtime_error(fmt::format("irace gave {} for {}", in_quotes(value), dimension.path));
  return dimension.written(*number / std::pow(10, exponent_of(dimension)));
}

}  // namespace tabusa::experiment
