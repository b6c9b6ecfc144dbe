#include <cstdio>

#include "cli/catalogue.hpp"
#include "cli/man_page.hpp"

namespace eggog::cli {

Command man_command() {
  return {"man", "Print the man page", "eggog man | man -l -", {}, [](const Arguments&) {
            std::fputs(man_page(all_commands(), version()).c_str(), stdout);
            return report::kExitHeld;
          }};
}

}  // namespace eggog::cli
