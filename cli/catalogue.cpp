#include "cli/catalogue.hpp"

#include <algorithm>
#include <iterator>

#include "catalogue.inc"

namespace eggog::cli {

#define EGGOG_DECLARE_COMMAND(name) Command name();
#define EGGOG_DECLARE_SUITE(name) std::vector<report::Task> name(const VerifySettings&);
#define EGGOG_LIST(name) name,
EGGOG_COMMANDS(EGGOG_DECLARE_COMMAND)
EGGOG_SUITES(EGGOG_DECLARE_SUITE)

std::string_view version() { return EGGOG_VERSION; }

std::vector<Command> all_commands() {
  std::vector<Command> commands;
  for (const auto make : {EGGOG_COMMANDS(EGGOG_LIST)}) {
    commands.push_back(make());
  }
  return commands;
}

std::vector<report::Task> all_tasks(const VerifySettings& settings) {
  using Suite = std::vector<report::Task> (*)(const VerifySettings&);
  std::vector<report::Task> tasks;
  for (const Suite suite : std::initializer_list<Suite>{EGGOG_SUITES(EGGOG_LIST)}) {
    std::ranges::move(suite(settings), std::back_inserter(tasks));
  }
  return tasks;
}

}  // namespace eggog::cli
