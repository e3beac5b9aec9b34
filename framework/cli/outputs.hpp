// The files that solve and eval write.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>

#include "cli/command.hpp"
#include "pages/answer.hpp"

namespace tabusa::cli {

struct OutputPaths {
  std::optional<std::string> solution, trace, report, picture;

  Option report_option() {
    return {"--report FILE", &report, "Write a web page that shows and explains the answer"};
  }
  Option picture_option() { return {"--picture FILE", &picture, "Draw the answer as an SVG file"}; }

  // Throws InputError if one cannot be written or would replace an input. Only the solution may
  // replace the start, which goes on from it in place.
  void check(std::span<const std::filesystem::path> inputs, const std::optional<std::string>& start,
             const std::optional<std::string>& checkpoint = {}) const;
  // Throws InputError if a picture is wanted, and the problem draws none.
  void require_drawing(const Problem& problem) const;
  // Returns false, after logging an error, if the report or the picture could not be made.
  bool show(const pages::Answer& answer) const;
};

class Outputs {
 public:
  // If the solution's file is the published one beside `instance`, that is copied before anything
  // worse replaces it.
  Outputs(OutputPaths paths, const Problem& problem, const std::filesystem::path& instance);

  // Saves an improvement, but not within a second of the last. A failure only draws one warning.
  void offer(const Solution& solution, const Score& score);
  // Returns false, after logging an error, if a file could not be written.
  bool finish(const Result& result);

 private:
  void keep_published() const;
  void save(const Solution& solution);

  OutputPaths paths_;
  const Problem& problem_;
  Score offered_, saved_;
  // Of the published solution, while it is still in the file.
  Score published_;
  TimePoint next_save_;
  bool warned_ = false;
};

}  // namespace tabusa::cli
