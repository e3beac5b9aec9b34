#include "engine/accounts.hpp"

#include <algorithm>
#include <map>

#include "engine/message.hpp"

namespace tabusa {
namespace {

// Adds up the accounts of all the Stage objects that were built for the same stage of the recipe.
class Totals {
 public:
  // A stage's figures are taken only from the objects that ran last, because which thread ran the
  // earlier entries varies from run to run.
  void add_tree(Stage& stage, bool is_latest = true) {
    stage.for_each_child([&](Stage& child, bool latest) { add_tree(child, is_latest && latest); });
    if (const StageResult own = stage.account(is_latest); own.runs > 0) add(stage.number(), own, 1);
  }

  // Afterwards every process has the totals of all processes. The outermost stage runs on all of
  // them together, so it is counted once.
  void merge_with(Peers& peers, int root) {
    MessageWriter write;
    for (auto& [number, total] : totals_) {
      StageResult& sum = total.sum;
      if (number == root && peers.rank() != 0) sum.runs = sum.steps = 0;
      write(number, total.objects, sum.runs, sum.steps, sum.seconds, sum.improvements,
            sum.figures.size());
      for (const Figure& figure : sum.figures) write(figure.name, figure.values);
    }
    totals_.clear();
    for (const std::string& bytes : peers.exchange(write.bytes())) {
      for (MessageReader read(bytes); !read.at_end();) {
        int number = 0;
        double objects = 0;
        std::size_t figures = 0;
        StageResult sum;
        read(number, objects, sum.runs, sum.steps, sum.seconds, sum.improvements, figures);
        sum.figures.resize(figures);
        for (Figure& figure : sum.figures) read(figure.name, figure.values);
        add(number, sum, objects);
      }
    }
  }

  // Appends the stages in this setting, and adds their time and improvements to `outer`.
  void list(const Setting& setting, const std::string& path, const std::string& label, int depth,
            StageResult& outer, std::vector<StageResult>& found) const {
    if (setting.stage_number == 0) return list_inside(setting, path, label, depth, outer, found);
    const auto total = totals_.find(setting.stage_number);
    if (total == totals_.end()) return;
    StageResult own = total->second.sum;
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

 private:
  struct Total {
    StageResult sum;
    // The number of Stage objects over which the figures are averaged.
    double objects = 0;
  };

  void add(int number, const StageResult& more, double objects) {
    Total& total = totals_[number];
    StageResult& sum = total.sum;
    sum.runs += more.runs;
    sum.steps += more.steps;
    sum.seconds += more.seconds;
    sum.improvements += more.improvements;
    if (more.figures.empty()) return;
    total.objects += objects;
    for (const Figure& figure : more.figures) {
      const auto mean = std::ranges::find(sum.figures, figure.name, &Figure::name);
      if (mean == sum.figures.end()) {
        sum.figures.push_back(figure);
        continue;
      }
      for (std::size_t i = 0; i < std::min(mean->values.size(), figure.values.size()); ++i)
        mean->values[i] += (figure.values[i] - mean->values[i]) * objects / total.objects;
    }
  }

  // The label of a stage is the name of its entry in a list, or else its key.
  void list_inside(const Setting& setting, const std::string& path, const std::string& label,
                   int depth, StageResult& outer, std::vector<StageResult>& found) const {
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

  std::map<int, Total> totals_;
};

}  // namespace

std::vector<StageResult> account_for(Stage& root, const Job& job) {
  Totals totals;
  totals.add_tree(root);
  if (job.peers != nullptr) totals.merge_with(*job.peers, root.number());
  StageResult whole;
  std::vector<StageResult> found;
  totals.list(job.recipe.pipeline, "pipeline", "pipeline", 0, whole, found);
  return found;
}

}  // namespace tabusa
