// The commands as eggog(1).
#pragma once

#include <span>
#include <string_view>

#include "cli/command.hpp"

namespace eggog::cli {

[[nodiscard]] std::string man_page(std::span<const Command> commands, std::string_view version);

}  // namespace eggog::cli
