#pragma once

#include <tabusa/sdk/drawing.hpp>
#include <tabusa/sdk/problem.hpp>

#include "flowshop/insert_deltas.hpp"
#include "flowshop/instance_file.hpp"

namespace tabusa::flowshop {

// A solution lists the jobs in the order in which every machine takes them.
class FlowShop {
 public:
  static constexpr auto name = "flowshop";
  static constexpr auto summary =
      "The permutation flow shop: the job order with the least makespan (Johnson 1954; Taillard "
      "1993)";
  static constexpr auto encodings = TABUSA_PERMUTATION;
  static constexpr auto usual_neighbourhood = "insert";
  static constexpr std::array parameters{
      sdk::integer("instance", "Which one to take, from 1; needed only if the file holds several")
          .at_least(1)
          .at_most(1e9),
      sdk::choice("rows", "What each row of a plain matrix of times stands for",
                  "auto jobs machines")
          .defaults_to("auto"),
      sdk::decimal_parameter};
  using Deltas = std::tuple<InsertDeltas>;

  static std::int32_t recognise(sdk::Files files) { return claim_as_flow_shop(files.front()); }

  FlowShop(sdk::Files files, const sdk::Setup& setup) : FlowShop(load(files, setup)) {}

  std::int32_t size() const { return static_cast<std::int32_t>(times_.jobs()); }
  const char* usual_recipe() const { return "flowshop"; }
  const Times& times() const { return times_; }

  sdk::Cost evaluate(sdk::Solution jobs) const {
    // Searches evaluate often, so the usual sizes allocate nothing.
    std::array<Time, 64> few{};
    std::vector<Time> many(times_.machines() > few.size() ? times_.machines() : 0);
    Time* const free_at = many.empty() ? few.data() : many.data();
    for (const std::int32_t job : jobs) times_.append(job, free_at, free_at);
    return static_cast<sdk::Cost>(free_at[times_.machines() - 1]);
  }

  const void* extension(std::string_view wanted, std::uint32_t revision) const {
    return wanted == Times::extension && revision == Times::revision ? &times_ : nullptr;
  }

  // Without names, an order is written as its numbers whatever the file is called.
  sdk::SolutionNames solution_names() const {
    return {"position", positions_, "job", jobs_, !jobs_.named()};
  }

  // A Gantt chart.
  void draw_solution(sdk::Solution jobs, const sdk::Canvas& canvas) const {
    // For each position, when its job has left the machine before.
    std::vector<Time> ready(jobs.size());
    for (std::int32_t machine = 0; machine < machines_.size(); ++machine) {
      const std::string title = (machines_.named() ? "" : "Machine ") + machines_[machine];
      canvas.row(title);
      Time free_at = 0, waited = 0;
      for (std::int32_t position = 0; position < size(); ++position) {
        const Time start = std::max(free_at, ready[position]);
        waited += start - free_at;
        ready[position] = free_at = start + times_.of_job(jobs[position])[machine];
        canvas.bar(static_cast<double>(start), static_cast<double>(free_at),
                   {.label = jobs_[jobs[position]] + "\n" + std::to_string(start) + " to " +
                             std::to_string(free_at),
                    .group = position});
      }
      canvas.list("Idle time until the last job", title, static_cast<double>(waited));
    }
    canvas.explain("When each machine works on each job. A job has one colour on all machines.",
                   "time");
  }

 private:
  explicit FlowShop(Instance instance)
      : times_(std::move(instance.times)),
        jobs_(std::move(instance.jobs)),
        machines_(std::move(instance.machines)),
        positions_(sdk::Names::numbered(jobs_.size())) {}

  static Instance load(sdk::Files files, const sdk::Setup& setup) {
    const std::string file_name(files.front().name);
    if (files.size() > 1) {
      throw sdk::BadInput(std::string(files[1].name) + ": a flow shop instance is one file, and " +
                          file_name + " came first");
    }
    std::vector<Instance> instances = read_instances(files.front(), setup);
    const std::string count = std::to_string(instances.size());
    if (!setup.has("instance")) {
      if (instances.size() == 1) return std::move(instances.front());
      throw sdk::BadInput(file_name + ": it holds " + count +
                          " instances; choose one, as with --param instance=1");
    }
    const auto number = static_cast<std::size_t>(setup.integer("instance"));
    if (number > instances.size()) {
      throw sdk::BadInput(file_name + ": it has no instance " + std::to_string(number) +
                          "; the last is " + count);
    }
    return std::move(instances[number - 1]);
  }

  Times times_;
  sdk::Names jobs_, machines_, positions_;
};

}  // namespace tabusa::flowshop
