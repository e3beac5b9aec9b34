#include "recipe/schema.hpp"

#include "cli/commands.hpp"

namespace tabusa::cli {

Command schema_command() {
  return {"schema",
          "Print a JSON Schema of recipes, for completion in editors",
          {},
          [](Session& session) {
            print(recipe_schema(session.catalogue()));
            return exit_done;
          }};
}

}  // namespace tabusa::cli
