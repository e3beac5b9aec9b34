#pragma once

#include <limits>
#include <string>
#include <tabusa/sdk/text.hpp>

#include "flowshop/times.hpp"

namespace tabusa::flowshop {

// Reads the two usual layouts:
// - Taillard's: a caption; the numbers of jobs and machines, a seed and two bounds; a caption; then
// a
//   row of times for each machine. A file may chain several such instances.
// - OR-Library's: the numbers of jobs and machines; then for each job a row of pairs of machine,
// from
//   0, and time.
class InstanceFile {
 public:
  // Bare numbers could be another problem's, so a file is claimed only as far as it fits.
  static std::int32_t recognise(const sdk::File& file) {
    if (InstanceFile(file).at_caption()) return TABUSA_MINE;
    InstanceFile reader(file);
    std::int32_t claim = TABUSA_NOT_MINE;
    try {
      reader.read_size();
      if (!reader.line_has_ended()) return claim;
      reader.read_job_row();
      if (reader.machines_ > 1 && reader.line_has_ended()) {
        claim = (TABUSA_PERHAPS_MINE + TABUSA_LIKELY_MINE) / 2;
      }
      InstanceFile(file).read();
      return TABUSA_MINE;
    } catch (const sdk::BadInput&) {
      return claim;
    }
  }

  explicit InstanceFile(const sdk::File& file) : words_(file) {}

  // All the instances in the file.
  std::vector<Times> read() {
    std::vector<Times> instances;
    if (!at_caption()) {
      instances.push_back(read_job_rows());
    } else {
      while (at_caption()) instances.push_back(read_machine_rows());
    }
    if (!words_.at_end()) {
      words_.fail(sdk::quote(words_.word()) + " follows the last time of " + shape());
    }
    return instances;
  }

 private:
  static constexpr std::int32_t most_of_either = 1'000'000;

  // "number of jobs, number of machines, ..."
  bool at_caption() const {
    sdk::Words ahead = words_;
    const std::string_view first = ahead.word();
    if (first.find("number") == std::string_view::npos && !first.starts_with("Number"))
      return false;
    return ahead.rest_of_line().find("machines") != std::string_view::npos;
  }

  bool line_has_ended() const {
    return sdk::Words({"", sdk::Words(words_).rest_of_line()}).at_end();
  }

  void skip_line() {
    words_.word();
    words_.rest_of_line();
  }

  std::string shape() const {
    return std::to_string(jobs_) + " jobs on " + std::to_string(machines_) + " machines";
  }

  void read_size() {
    jobs_ = words_.integer("the number of jobs", 1, most_of_either);
    machines_ = words_.integer("the number of machines", 1, most_of_either);
    listed_.clear();
  }

  void expect_time() {
    if (words_.at_end() || at_caption()) {
      words_.fail("the times end after " + std::to_string(listed_.size()) + " of the " +
                  std::to_string(jobs_ * machines_) + " of " + shape());
    }
  }

  void read_time() {
    expect_time();
    listed_.push_back(
        words_.integer("a processing time", 0, std::numeric_limits<std::int32_t>::max()));
  }

  Times read_machine_rows() {
    skip_line();
    read_size();
    // The seed and the bounds.
    words_.rest_of_line();
    if (!sdk::parse_number(words_.peek())) skip_line();
    for (std::size_t machine = 0; machine < machines_; ++machine) {
      for (std::size_t job = 0; job < jobs_; ++job) read_time();
      // A row per job would have as many numbers in all, and be misread.
      if (!line_has_ended()) {
        words_.fail("each machine's row must end after " + std::to_string(jobs_) +
                    " times, one for each job");
      }
    }
    std::vector<Time> by_job(listed_.size());
    for (std::size_t i = 0; i < by_job.size(); ++i) {
      by_job[i % jobs_ * machines_ + i / jobs_] = listed_[i];
    }
    return {machines_, std::move(by_job)};
  }

  Times read_job_rows() {
    read_size();
    for (std::size_t job = 0; job < jobs_; ++job) read_job_row();
    return {machines_, listed_};
  }

  void read_job_row() {
    for (std::size_t machine = 0; machine < machines_; ++machine) {
      expect_time();
      const std::string_view word = words_.word();
      if (sdk::parse_number(word) != static_cast<double>(machine)) {
        words_.fail(sdk::quote(word) + " stands where machine " + std::to_string(machine) +
                    " should; a job's row is pairs of machine and time, with the machines in order "
                    "from 0");
      }
      read_time();
    }
  }

  sdk::Words words_;
  std::size_t jobs_ = 0, machines_ = 0;
  // In the file's order.
  std::vector<Time> listed_;
};

}  // namespace tabusa::flowshop
