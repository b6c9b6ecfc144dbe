// Tells a person how a routine fails.
#pragma once

#include "proofs/routine/outcome.hpp"
#include "proofs/routine/specification.hpp"

namespace eggog::routine {

// Makes the inputs small, runs them again, and names the open state that matters. The check has no
// name or method yet.
[[nodiscard]] report::Check explain(const Routine& routine, const Specification& specification,
                                    const Refutation& refutation);

}  // namespace eggog::routine
