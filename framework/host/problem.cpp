#include "host/problem.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <sstream>

#include "host/error.hpp"

namespace tabusa {
namespace {

class FileViews {
 public:
  explicit FileViews(std::span<const File> files) {
    views_.reserve(files.size());
    for (const File& file : files) pointers_.push_back(&views_.emplace_back(view_of(file)));
  }
  const tabusa_file* const* data() const { return pointers_.data(); }

 private:
  std::vector<tabusa_file> views_;
  std::vector<const tabusa_file*> pointers_;
};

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

// Runs work(problem, size) for a plugin that has called its view of the problem.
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
  binding_.check(
      table_.load(binding_.host(), FileViews(files).data(), files.size(), &info_, &instance));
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
  return info_.values_are_interchangeable != 0 && !encoding_.value_counts().empty()
             ? partition_distance(one, other)
             : hamming_distance(one, other);
}

Solution Problem::read_plain_solution(const File& file) const {
  Solution solution;
  std::string text = file.text();
  std::ranges::replace(text, ',', ' ');
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    std::int32_t value = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (error != std::errc() || *end != '\0' ||
        value < std::numeric_limits<std::int32_t>::min() + base()) {
      throw InputError(fmt::format("{}: entry {} of the solution is not a whole number",
                                   file.name(), solution.size() + 1));
    }
    solution.push_back(value - base());
  }
  if (std::ssize(solution) != size()) {
    throw InputError(fmt::format("{}: the solution has {} numbers, but the instance needs {}",
                                 file.name(), solution.size(), size()));
  }
  if (!is_valid(solution))
    throw InputError(fmt::format("{}: {}", file.name(), encoding_.explain_invalid(solution)));
  return solution;
}

StoredSolution Problem::read_solution(const File& file) const {
  if (table_.read_solution == nullptr) return {read_plain_solution(file), std::nullopt, ""};
  StoredSolution stored{Solution(size()), std::nullopt, ""};
  Cost stated = std::nan("");
  const tabusa_file view = view_of(file);
  const tabusa_writer remark = writer_into(stored.remark);
  binding_.check(
      table_.read_solution(instance_.get(), &view, stored.solution.data(), &stated, &remark));
  if (!is_valid(stored.solution)) binding_.blame("read an invalid solution from " + file.name());
  if (!std::isnan(stated)) stored.stated_cost = stated;
  return stored;
}

std::string Problem::write_solution(const Solution& solution, Cost cost,
                                    const std::string& file_name) const {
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

std::vector<ShownEntry> Problem::present(const Solution& solution) const {
  std::vector<ShownEntry> entries;
  if (table_.present == nullptr) {
    for (const std::int32_t value : solution) entries.push_back({value + base(), "", ""});
    return entries;
  }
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
  const FileViews views(files);
  std::int32_t highest = 1;
  std::vector<const Component*> claimants;
  for (const Component* problem : problems) {
    const auto table = read_versioned<tabusa_problem>(problem->descriptor.functions);
    const std::int32_t claim =
        table.recognise != nullptr ? table.recognise(views.data(), files.size()) : 0;
    if (claim > highest) claimants.clear();
    if (claim >= highest) claimants.push_back(problem);
    highest = std::max(highest, claim);
  }
  if (claimants.size() == 1) return *claimants.front();

  std::vector<std::string> names;
  for (const Component* problem : claimants.empty() ? problems : claimants)
    names.push_back(std::ranges::count(problems, problem->name, &Component::name) > 1
                        ? problem->full_name()
                        : problem->name);
  throw InputError(fmt::format("{}: {}; name one with --problem: {}", files.front().name(),
                               claimants.empty() ? "no problem recognises this file"
                                                 : "several problems recognise this file",
                               fmt::join(names, ", ")));
}

}  // namespace tabusa
