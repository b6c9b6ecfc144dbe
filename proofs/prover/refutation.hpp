// A counterexample as a person wants to read it.
#pragma once

#include "proofs/prover/decide.hpp"

namespace eggog::prover {

// For a judgement that fails.
[[nodiscard]] Refutation describe(const Instance& instance, const Inputs& inputs,
                                  const Judgement& judgement);

}  // namespace eggog::prover
