#include "cli/commands.hpp"
#include "cli/findings.hpp"
#include "experiment/store.hpp"

namespace tabusa::cli {

Command report_command() {
  struct Arguments {
    std::string folder;
    std::optional<std::string> out;
  };
  const auto given = std::make_shared<Arguments>();
  return {"report",
          "Rebuild the report and the summary of a folder of runs",
          {{"DIR", &given->folder, "A folder that bench wrote"},
           {"--out DIR", &given->out, "Write them here instead, as while bench is still running"}},
          [given](Session& /*session*/) {
            experiment::require_results(given->folder);
            return present_results(given->folder,
                                   experiment::FolderLock(given->out.value_or(given->folder)));
          }};
}

}  // namespace tabusa::cli
