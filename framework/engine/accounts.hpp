#pragma once

#include <vector>

#include "engine/stage.hpp"

namespace tabusa {

// What each stage of the recipe has done, summed over all the Stage objects that were built for it.
class Accounts {
 public:
  Accounts() = default;
  // Those of a tree of stages. With peers, every process calls this, and gets the sums over all.
  Accounts(Stage& root, Peers* peers);

  // Adds the accounts from before a checkpoint. Their figures count only where there are no newer.
  void add_earlier(const Accounts& earlier);
  std::vector<StageResult> list(const Setting& pipeline) const;

  void transfer(Archive& archive) { archive(totals_); }

 private:
  struct Total {
    StageResult sum;
    bool has_run = false;
    // The number of Stage objects over which the figures are averaged.
    double objects = 0;

    void transfer(Archive& archive) { archive(sum, has_run, objects); }
  };

  void add_tree(Stage& stage, bool is_latest);
  void merge_with(Peers& peers, int root);
  void add(std::size_t number, const Total& more);
  void list(const Setting& setting, const std::string& path, const std::string& label, int depth,
            StageResult& outer, std::vector<StageResult>& found) const;
  void list_inside(const Setting& setting, const std::string& path, const std::string& label,
                   int depth, StageResult& outer, std::vector<StageResult>& found) const;

  // By the stage's number.
  std::vector<Total> totals_;
};

}  // namespace tabusa
