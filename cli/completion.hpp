// The commands as a completion script for bash.
#pragma once

#include <span>

#include "cli/command.hpp"

namespace eggog::cli {

// An option's value is completed by its name: FILE, DIR, or choices between bars.
[[nodiscard]] std::string bash_completion(std::span<const Command> commands);

}  // namespace eggog::cli
