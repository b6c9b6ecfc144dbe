// The `arith` harness: every operation of lib/arith against GMP, at every width.
#pragma once

#include <memory>

#include "fuzz/engine/harness.hpp"
#include "lib/cases/operations.hpp"

namespace eggog::fuzz {

// Judges a copy of this table in place of the shipped operations.
[[nodiscard]] std::unique_ptr<Harness> arith_harness_for(const cases::Library& library);

}  // namespace eggog::fuzz
