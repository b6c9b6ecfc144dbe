// One check for a lemma, from the outcome at each of its widths.
#pragma once

#include "proofs/prover/decide.hpp"

namespace eggog::prover {

[[nodiscard]] report::Check conclude(const Lemma& lemma, std::span<const Outcome> outcomes,
                                     const Options& options);

}  // namespace eggog::prover
