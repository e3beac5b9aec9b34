// The file of --checkpoint. docs/checkpoints.md describes its format.
#pragma once

#include "engine/job.hpp"
#include "run/instance.hpp"

namespace tabusa {

class CheckpointFile {
 public:
  // `is_usual` says that the problem chose the recipe. The job's problem must outlive the object.
  CheckpointFile(std::string path, const Registry& registry, const Instance& instance,
                 const Job& job, bool is_usual);

  // What the file holds, if it exists. Throws InputError if it cannot be read or replaced.
  static std::optional<std::string> stored_at(const std::string& path);

  // Throws InputError unless these bytes are a whole checkpoint of this run.
  Snapshot read(std::string_view bytes) const;
  // Replaces the file in one step. Throws InputError.
  void write(Snapshot snapshot) const;

 private:
  // Which run a checkpoint is of, and which build wrote it.
  struct Identity {
    std::string release, instance, recipe_name, recipe, builds;
    bool is_usual = false;
    std::uint64_t seed = 0;

    void transfer(Archive& archive) {
      archive(release, instance, recipe_name, recipe, builds, is_usual, seed);
    }
  };

  std::string_view verified_body(std::string_view bytes) const;
  void require_same_run(const Identity& stored) const;
  void require_solutions_fit(const Snapshot& snapshot, const Score& stated) const;
  [[noreturn]] void refuse(std::string_view cause, std::string_view remedy) const;

  std::string path_;
  const Problem& problem_;
  Identity identity_;
};

}  // namespace tabusa
