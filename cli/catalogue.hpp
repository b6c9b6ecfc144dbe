// Everything in commands/ and suites/.
#pragma once

#include <string_view>

#include "cli/command.hpp"
#include "cli/suite.hpp"

namespace eggog::cli {

[[nodiscard]] std::string_view version();
[[nodiscard]] std::vector<Command> all_commands();
[[nodiscard]] std::vector<report::Task> all_tasks(const VerifySettings& settings);

}  // namespace eggog::cli
