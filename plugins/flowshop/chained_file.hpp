// The files that may hold several instances:
// - Taillard's. Each has a caption; the numbers of jobs and machines, a seed and two bounds; a
//   caption; and a row of times for each machine.
// - OR-Library's. Each has a line "instance NAME", a rule of plus signs, a description, and then
//   the layout of job_rows.hpp.
#pragma once

#include <tabusa/sdk/reader.hpp>

#include "flowshop/job_rows.hpp"

namespace tabusa::flowshop {

class ChainedFile {
 public:
  explicit ChainedFile(const sdk::File& file) : file_(file), words_(file) {}

  // "number of jobs, number of machines, ..."
  bool at_caption() const {
    sdk::Words ahead = words_;
    const std::string_view first = ahead.word();
    if (first.find("number") == std::string_view::npos && !first.starts_with("Number"))
      return false;
    return ahead.rest_of_line().find("machines") != std::string_view::npos;
  }

  bool is_or_library() const {
    return file_.text.find("+++") != std::string_view::npos &&
           ChainedFile(*this).find_named_instance().has_value();
  }

  std::vector<Times> read() {
    std::vector<Times> instances;
    if (!at_caption()) {
      while (const auto name = find_named_instance()) instances.push_back(read_job_rows(*name));
      return instances;
    }
    while (at_caption()) instances.push_back(read_machine_rows());
    if (!words_.at_end()) {
      words_.fail(sdk::quote(words_.word()) + " follows the last time of " +
                  shape_text(instances.back().jobs(), instances.back().machines()));
    }
    return instances;
  }

 private:
  bool line_has_ended() const {
    return sdk::Words({"", sdk::Words(words_).rest_of_line()}).at_end();
  }

  void skip_line() {
    words_.word();
    words_.rest_of_line();
  }

  std::optional<std::string_view> find_named_instance() {
    while (!words_.at_end()) {
      const bool is_heading = words_.word() == "instance";
      sdk::Words rest({"", words_.rest_of_line()});
      const std::string_view name = rest.word();
      if (is_heading && !name.empty() && rest.at_end() && words_.peek().starts_with("+++")) {
        return name;
      }
    }
    return std::nullopt;
  }

  // A description may start with a number too.
  bool at_size() const {
    sdk::Words ahead = words_;
    ahead.at_end();
    sdk::Words line({"", ahead.rest_of_line()});
    return sdk::parse_number(line.word()) && sdk::parse_number(line.word()) && line.at_end();
  }

  Times read_job_rows(std::string_view name) {
    skip_line();
    while (!words_.at_end() && !at_size() && !words_.peek().starts_with("+++")) skip_line();
    std::vector<double> numbers;
    while (!words_.at_end() && !words_.peek().starts_with("+++")) {
      numbers.push_back(words_.number("a machine or a time"));
    }
    const auto describe = [&](std::size_t /*index*/, const std::string& fault) {
      return sdk::about(file_, 0, "in the instance " + sdk::quote(name) + ", " + fault);
    };
    return JobRows(numbers, describe).read();
  }

  Times read_machine_rows() {
    skip_line();
    const std::size_t jobs = words_.integer("the number of jobs", 1, most_of_either);
    const std::size_t machines = words_.integer("the number of machines", 1, most_of_either);
    // The seed and the bounds.
    words_.rest_of_line();
    if (!sdk::parse_number(words_.peek())) skip_line();
    std::vector<Time> listed;
    while (listed.size() < jobs * machines) {
      if (words_.at_end() || at_caption()) {
        words_.fail("the times end after " + std::to_string(listed.size()) + " of the " +
                    std::to_string(jobs * machines) + " of " + shape_text(jobs, machines));
      }
      listed.push_back(words_.integer("a processing time", 0, longest_time));
      // A row per job would have as many numbers in all, and be misread.
      if (listed.size() % jobs == 0 && !line_has_ended()) {
        words_.fail("each machine's row must end after " + std::to_string(jobs) +
                    " times, one for each job");
      }
    }
    return Times::by_machine(machines, listed);
  }

  sdk::File file_;
  sdk::Words words_;
};

}  // namespace tabusa::flowshop
