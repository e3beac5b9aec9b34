#include "host/problem.hpp"

#include <fmt/format.h>

#include <cmath>
#include <set>

#include "formats/document.hpp"
#include "formats/number_stream.hpp"
#include "host/error.hpp"
#include "host/solution_table.hpp"

namespace tabusa {
namespace {

std::vector<const tabusa_file*> views_of(std::span<const File> files) {
  std::vector<const tabusa_file*> views;
  for (const File& file : files) views.push_back(&file.view());
  return views;
}

// A damaged archive is still passed to the plugin, which may read the bytes in its own way. If the
// plugin fails, this reports the damage, since that is the real cause.
void require_intact(std::span<const File> files) {
  for (const File& file : files) file.document().require_intact();
}

tabusa_writer writer_into(std::string& text) {
  return {sizeof(tabusa_writer), &text,
          [](const tabusa_writer* writer, const char* part, std::size_t length) {
            static_cast<std::string*>(writer->host_data)->append(part, length);
          }};
}

const void* no_extension(const void* /*instance*/, const char* /*name*/,
                         std::uint32_t /*revision*/) {
  return nullptr;
}

// Runs work(problem, size) for a call that a plugin has made through its tabusa_problem_view.
template <class Work>
tabusa_status answer(const tabusa_problem_view* view, Work work) noexcept {
  const Problem& problem = *static_cast<const Problem*>(view->host_data);
  const tabusa_host* host = problem.binding().host();
  try {
    work(problem, static_cast<std::size_t>(view->size));
    return TABUSA_OK;
  } catch (const Stopped&) {
    return TABUSA_STOPPED;
  } catch (const std::exception& error) {
    return host->fail(host, TABUSA_FAILED, error.what());
  }
}

tabusa_status score_for_plugin(const tabusa_problem_view* view, const std::int32_t* solution,
                               tabusa_score* score) {
  return answer(view, [&](const Problem& problem, std::size_t size) {
    *score = problem.score({solution, size}).for_abi();
  });
}

tabusa_status distance_for_plugin(const tabusa_problem_view* view, const std::int32_t* one,
                                  const std::int32_t* other, std::int32_t* distance) {
  return answer(view, [&](const Problem& problem, std::size_t size) {
    *distance = problem.distance({one, size}, {other, size});
  });
}

}  // namespace

Problem::Problem(const Setting& setting, std::span<const File> files,
                 const std::atomic<bool>* interrupt)
    : stop_{interrupt},
      binding_(setting, {nullptr, &stop_}),
      table_(read_versioned<tabusa_problem>(component().descriptor.functions)),
      instance_(nullptr, table_.destroy) {
  if (files.empty()) throw InputError("an instance needs at least one file");
  info_.struct_size = sizeof(info_);
  void* instance = nullptr;
  const tabusa_status status =
      table_.load(binding_.host(), views_of(files).data(), files.size(), &info_, &instance);
  if (status == TABUSA_BAD_INPUT) require_intact(files);
  binding_.check(status);
  instance_.reset(instance);
  if (info_.size < 0) binding_.blame(fmt::format("gave the size {}", info_.size));
  if (!(info_.tolerance >= 0))
    binding_.blame(fmt::format("gave the tolerance {}", info_.tolerance));
  if (info_.has_bound != 0 && !std::isfinite(info_.bound))
    binding_.blame(fmt::format("gave the bound {}", info_.bound));
  encoding_ = Encoding(component().encodings.at(0), info_.size, stated_value_counts());
  view_ = {sizeof(view_),
           component().name.c_str(),
           component().encodings.at(0).c_str(),
           info_.size,
           instance,
           table_.evaluate,
           table_.extension != nullptr ? table_.extension : no_extension,
           encoding_.value_counts().empty() ? nullptr : encoding_.value_counts().data(),
           this,
           score_for_plugin,
           distance_for_plugin};
  constraints_ = Constraints(binding_, view_);
  capping_ = Capping(binding_, view_);
  distance_ = extension<tabusa_distance>(TABUSA_EXT_DISTANCE, TABUSA_EXT_DISTANCE_REVISION);
}

std::optional<std::vector<std::int32_t>> Problem::stated_value_counts() const {
  if (table_.value_counts == nullptr) return std::nullopt;
  std::vector<std::int32_t> counts(info_.size);
  binding_.check(table_.value_counts(instance_.get(), counts.data()));
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (counts[i] < 1)
      binding_.blame(
          fmt::format("gave position {} {} values; each needs at least 1", i, counts[i]));
  }
  return counts;
}

Cost Problem::evaluate(SolutionView solution) const {
  Cost cost = 0;
  binding_.check(table_.evaluate(instance_.get(), solution.data(), &cost));
  if (!std::isfinite(cost))
    binding_.blame(fmt::format("gave the cost {}; costs must be finite", cost));
  return cost;
}

void Problem::require_agreement(const Score& running, const Score& evaluated) const {
  const std::string advice =
      (tolerance() > 0 ? fmt::format(", which is beyond its tolerance of {}", tolerance()) : "") +
      "; run again with --check to see the first wrong one";
  if (std::abs(running.cost - evaluated.cost) > tolerance()) {
    binding_.blame(fmt::format("gave deltas that add up to {}, but the solution costs {}{}",
                               for_user(running.cost), for_user(evaluated.cost), advice));
  }
  if (std::abs(running.violation - evaluated.violation) >
      tolerance() * static_cast<double>(constraints_.group_count())) {
    binding_.blame(
        fmt::format("gave deltas that add up to the violation {}, but the solution's is {}{}",
                    running.violation, evaluated.violation, advice));
  }
}

bool Problem::is_valid(const Solution& solution) const {
  if (!encoding_.is_valid(solution)) return false;
  std::int32_t valid = 1;
  if (encoding_.type() == Encoding::Type::own && table_.is_valid != nullptr)
    binding_.check(table_.is_valid(instance_.get(), solution.data(), &valid));
  return valid != 0;
}

bool Problem::repair(Solution& solution) const {
  if (!constraints_.repair(solution)) return false;
  if (!is_valid(solution)) binding_.blame("made a solution invalid by repairing it");
  return true;
}

std::int32_t Problem::distance(SolutionView one, SolutionView other) const {
  if (distance_) {
    std::int32_t result = 0;
    binding_.check(distance_->distance(instance_.get(), one.data(), other.data(), &result));
    return result;
  }
  return has_interchangeable_values() ? partition_distance(one, other)
                                      : hamming_distance(one, other);
}

Solution Problem::with_lowest_values(Solution solution) const {
  if (!has_interchangeable_values()) return solution;
  const std::set<std::int32_t> distinct(solution.begin(), solution.end());
  const Solution used(distinct.begin(), distinct.end());
  for (std::int32_t& value : solution)
    value = static_cast<std::int32_t>(std::ranges::lower_bound(used, value) - used.begin());
  return solution;
}

Solution Problem::read_plain_solution(const File& file) const {
  // In a list of whole numbers, every comma separates.
  const formats::NumberStream numbers =
      formats::read_numbers({file.name(), file.text(), nullptr, {','}}, SIZE_MAX);
  Solution solution;
  for (const double number : numbers.values) {
    if (number != std::floor(number) || number > INT32_MAX || number - base() < INT32_MIN) break;
    solution.push_back(static_cast<std::int32_t>(number - base()));
  }
  if (solution.size() < numbers.values.size() || !numbers.word.empty() || !numbers.title.empty()) {
    throw InputError(fmt::format("{}: entry {} of the solution is not a whole number", file.name(),
                                 numbers.title.empty() ? solution.size() + 1 : 1));
  }
  if (std::ssize(solution) != size()) {
    throw InputError(fmt::format("{}: the solution has {} numbers, but the instance needs {}",
                                 file.name(), solution.size(), size()));
  }
  return solution;
}

StoredSolution Problem::read_solution(const File& file) const {
  std::optional<Solution> solution = read_solution_table(*this, file, base());
  if (!solution && table_.read_solution == nullptr) solution = read_plain_solution(file);
  if (solution && !can_validate()) {
    const std::string doubt = fmt::format(
        "{}: its numbers are taken on trust, as {} cannot tell what is valid in its encoding",
        file.name(), binding_.title());
    binding_.host()->log(binding_.host(), TABUSA_LOG_WARNING, doubt.c_str());
  }
  if (solution) {
    if (is_valid(*solution)) return {std::move(*solution), std::nullopt, ""};
    throw InputError(fmt::format("{}: {}", file.name(), encoding_.explain_invalid(*solution)));
  }
  StoredSolution stored{Solution(size()), std::nullopt, ""};
  Cost stated = std::nan("");
  const tabusa_writer remark = writer_into(stored.remark);
  const tabusa_status status =
      table_.read_solution(instance_.get(), &file.view(), stored.solution.data(), &stated, &remark);
  if (status == TABUSA_BAD_INPUT) require_intact({&file, 1});
  binding_.check(status);
  if (!is_valid(stored.solution)) binding_.blame("read an invalid solution from " + file.name());
  if (!std::isnan(stated)) stored.stated_cost = stated;
  return stored;
}

std::string Problem::write_solution(const Solution& solution, Cost cost,
                                    const std::string& file_name) const {
  if (auto table = write_solution_table(*this, solution, file_name)) return std::move(*table);
  std::string text;
  if (table_.write_solution == nullptr) {
    for (const std::int32_t value : solution)
      text += fmt::format("{}{}", text.empty() ? "" : " ", value + base());
    return text + '\n';
  }
  const tabusa_writer out = writer_into(text);
  binding_.check(
      table_.write_solution(instance_.get(), solution.data(), cost, file_name.c_str(), &out));
  return text;
}

std::vector<ShownEntry> Problem::plain_entries(const Solution& solution) const {
  std::vector<ShownEntry> entries;
  for (const std::int32_t value : solution) entries.push_back({value + base(), "", ""});
  add_names(*this, solution, entries);
  return entries;
}

std::vector<ShownEntry> Problem::present(const Solution& solution) const {
  if (table_.present == nullptr) return plain_entries(solution);
  std::vector<ShownEntry> entries;
  const tabusa_presenter presenter{
      sizeof(tabusa_presenter), &entries,
      [](const tabusa_presenter* self, std::int64_t number, const char* item, const char* place) {
        static_cast<std::vector<ShownEntry>*>(self->host_data)
            ->push_back({number, item != nullptr ? item : "", place != nullptr ? place : ""});
      }};
  binding_.check(table_.present(instance_.get(), solution.data(), &presenter));
  return entries;
}

const Component& recognise_problem(std::span<const Component* const> problems,
                                   std::span<const File> files) {
  if (files.empty()) throw InputError("an instance needs at least one file");
  const std::vector<const tabusa_file*> views = views_of(files);
  // The first release recognised nothing that is packed.
  const bool is_packed =
      std::ranges::any_of(files, [](auto& f) { return f.document().is_packed(); });
  std::pair highest(false, 1);
  std::vector<const Component*> claimants;
  for (const Component* problem : problems) {
    const auto table = read_versioned<tabusa_problem>(problem->descriptor.functions);
    const std::int32_t answer =
        table.recognise != nullptr ? table.recognise(views.data(), files.size()) : 0;
    const bool yields = problem->bundled && (is_packed || answer <= TABUSA_MINE_UNLESS_CLAIMED);
    const std::pair claim(answer > 0 && !yields, answer);
    if (claim > highest) claimants.clear();
    if (claim >= highest) claimants.push_back(problem);
    highest = std::max(highest, claim);
  }
  if (claimants.size() == 1) return *claimants.front();

  require_intact(files);
  if (files.front().document().array() == nullptr &&
      files.front().text().find_first_not_of(" \t\n") == std::string::npos) {
    throw InputError(files.front().name() + ": the file is empty");
  }
  std::vector<std::string> names;
  for (const Component* problem : claimants.empty() ? problems : claimants)
    names.push_back(std::ranges::count(problems, problem->name, &Component::name) > 1
                        ? problem->full_name()
                        : problem->name);
  throw InputError(
      fmt::format("{}: {}; name one with --problem: {}{}", files.front().name(),
                  claimants.empty() ? "no problem recognises this file"
                                    : "several problems recognise this file",
                  fmt::join(names, ", "),
                  claimants.empty() && files.size() == 1
                      ? "; or give all of an instance's files, as in flow.csv distance.csv"
                      : ""));
}

}  // namespace tabusa
