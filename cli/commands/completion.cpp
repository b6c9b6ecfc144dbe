#include "cli/completion.hpp"

#include <cstdio>

#include "cli/catalogue.hpp"

namespace eggog::cli {

Command completion_command() {
  return {"completion",
          "Print a completion script for bash",
          "source <(eggog completion)",
          {},
          [](const Arguments&) {
            std::fputs(bash_completion(all_commands()).c_str(), stdout);
            return report::kExitHeld;
          }};
}

}  // namespace eggog::cli
