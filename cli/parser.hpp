// From a command line to a command and its arguments.
#pragma once

#include <span>
#include <string_view>

#include "cli/command.hpp"

namespace eggog::cli {

// Runs the command that the words name, or prints help. Returns the exit status.
// Throws InputError for bad usage.
[[nodiscard]] int dispatch(std::span<const Command> commands, std::string_view version,
                           std::vector<std::string> words);

}  // namespace eggog::cli
