// The options that name an emulator and say what to compare.
#pragma once

#include "cli/command.hpp"
#include "fuzz/campaign/subject.hpp"

namespace eggog::cli {

[[nodiscard]] std::vector<Option> target_options();
[[nodiscard]] std::vector<Option> selection_options();
[[nodiscard]] std::vector<Option> comparison_options();

// Also reads the chip's options, --rom and --netlist.
[[nodiscard]] fuzz::Subject read_subject(const Arguments& arguments);

}  // namespace eggog::cli
