// Known bits and bounds of an operation, from those of its operands.
#pragma once

#include "proofs/smt/circuit.hpp"

namespace eggog::smt {

[[nodiscard]] Facts exactly(Bits value, int width);
[[nodiscard]] Facts anything(int width);
[[nodiscard]] Facts infer_facts(const Circuit& circuit, const Operation& operation);

}  // namespace eggog::smt
