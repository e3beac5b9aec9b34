#include "engine/accounts.hpp"

#include <algorithm>

namespace tabusa {

Accounts::Accounts(Stage& root, Peers* peers) {
  add_tree(root, true);
  if (peers != nullptr) merge_with(*peers, root.number());
}

// A stage's figures are taken only from the objects that ran last, because which thread ran the
// earlier entries varies from run to run.
void Accounts::add_tree(Stage& stage, bool is_latest) {
  stage.for_each_child([&](Stage& child, bool latest) { add_tree(child, is_latest && latest); });
  if (const auto own = stage.account(is_latest)) add(stage.number(), {*own, true, 1});
}

// The outermost stage runs on all the processes together, so it is counted once.
void Accounts::merge_with(Peers& peers, int root) {
  if (peers.rank() != 0 && root < std::ssize(totals_))
    totals_[root].sum.runs = totals_[root].sum.steps = 0;
  MessageWriter own;
  own(totals_);
  totals_.clear();
  std::vector<Total> theirs;
  for (const std::string& bytes : peers.exchange(own.bytes())) {
    MessageReader{bytes}(theirs);
    for (std::size_t number = 0; number < theirs.size(); ++number) add(number, theirs[number]);
  }
}

void Accounts::add_earlier(const Accounts& earlier) {
  for (std::size_t number = 0; number < earlier.totals_.size(); ++number) {
    Total more = earlier.totals_[number];
    if (number < totals_.size() && !totals_[number].sum.figures.empty()) more.sum.figures.clear();
    add(number, more);
  }
}

void Accounts::add(std::size_t number, const Total& more) {
  if (number >= totals_.size()) totals_.resize(number + 1);
  Total& total = totals_[number];
  StageResult& sum = total.sum;
  total.has_run |= more.has_run;
  sum.runs += more.sum.runs;
  sum.steps += more.sum.steps;
  sum.seconds += more.sum.seconds;
  sum.improvements += more.sum.improvements;
  if (more.sum.figures.empty()) return;
  total.objects += more.objects;
  for (const Figure& figure : more.sum.figures) {
    const auto mean = std::ranges::find(sum.figures, figure.name, &Figure::name);
    if (mean == sum.figures.end()) {
      sum.figures.push_back(figure);
      continue;
    }
    for (std::size_t i = 0; i < std::min(mean->values.size(), figure.values.size()); ++i)
      mean->values[i] += (figure.values[i] - mean->values[i]) * more.objects / total.objects;
  }
}

std::vector<StageResult> Accounts::list(const Setting& pipeline) const {
  StageResult whole;
  std::vector<StageResult> found;
  list(pipeline, "pipeline", "pipeline", 0, whole, found);
  return found;
}

// Appends the stages in this setting, and adds their time and improvements to `outer`.
void Accounts::list(const Setting& setting, const std::string& path, const std::string& label,
                    int depth, StageResult& outer, std::vector<StageResult>& found) const {
  const int number = setting.stage_number;
  if (number == 0) return list_inside(setting, path, label, depth, outer, found);
  if (number >= std::ssize(totals_) || !totals_[number].has_run) return;
  StageResult own = totals_[number].sum;
  own.path = path + "." + setting.text;
  own.label = label;
  own.stage = setting.text;
  own.depth = depth;
  const std::size_t place = found.size();
  found.emplace_back();
  list_inside(setting, own.path, "", depth + 1, own, found);
  outer.seconds += own.seconds;
  outer.improvements += own.improvements;
  found[place] = std::move(own);
}

// The label of a stage is the name of its entry in a list, or else its key.
void Accounts::list_inside(const Setting& setting, const std::string& path,
                           const std::string& label, int depth, StageResult& outer,
                           std::vector<StageResult>& found) const {
  for (const Setting& field : setting.fields)
    list(field, path + "." + field.key, label.empty() ? field.key : label, depth, outer, found);
  for (std::size_t index = 0; index < setting.items.size(); ++index) {
    const Setting& item = setting.items[index];
    const auto name = std::ranges::find(item.fields, "name", &Setting::key);
    const bool is_named = item.stage_number == 0 && name != item.fields.end() && name->is_set;
    const std::string word = is_named ? name->text : std::to_string(index);
    const std::string suffix = "." + word;
    list(item, path + suffix, is_named ? word : label + suffix, depth, outer, found);
  }
}

}  // namespace tabusa
