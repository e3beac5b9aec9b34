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
  view_ = {sizeof(view_),
           component().name.c_str(),
           component().encodings.at(0).c_str(),
           info_.size,
           instance,
           table_.evaluate,
           table_.extension != nullptr ? table_.extension : no_extension};
  distance_ = extension<tabusa_distance>(TABUSA_EXT_DISTANCE, TABUSA_EXT_DISTANCE_REVISION);
}

Cost Problem::evaluate(const Solution& solution) const {
  Cost cost = 0;
  binding_.check(table_.evaluate(instance_.get(), solution.data(), &cost));
  if (!std::isfinite(cost))
    binding_.blame(fmt::format("gave the cost {}; costs must be finite", cost));
  return cost;
}

bool Problem::is_valid(const Solution& solution) const {
  if (std::ssize(solution) != size()) return false;
  const std::string_view encoding = view_.encoding;
  if (encoding == TABUSA_BINARY) {
    return std::ranges::all_of(solution, [](std::int32_t bit) { return bit == 0 || bit == 1; });
  }
  if (encoding != TABUSA_PERMUTATION) return true;
  thread_local std::vector<char> seen;
  seen.assign(solution.size(), 0);
  return std::ranges::all_of(solution, [&](std::int32_t value) {
    return value >= 0 && value < size() && seen[value]++ == 0;
  });
}

std::int32_t Problem::distance(const Solution& one, const Solution& other) const {
  std::int32_t result = 0;
  if (distance_) {
    binding_.check(distance_->distance(instance_.get(), one.data(), other.data(), &result));
  } else {
    for (std::size_t i = 0; i < one.size(); ++i) result += one[i] != other[i] ? 1 : 0;
  }
  return result;
}

std::int32_t Problem::base() const {
  return std::string_view(view_.encoding) == TABUSA_PERMUTATION ? 1 : 0;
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
  if (!is_valid(solution)) {
    throw InputError(
        base() == 1
            ? fmt::format("{}: the solution must hold each of 1 to {} once", file.name(), size())
            : fmt::format("{}: each entry of the solution must be 0 or 1", file.name()));
  }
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
