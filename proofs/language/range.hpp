// The least and greatest value of a term, from which comes a width at which it cannot wrap.
#pragma once

#include <gmpxx.h>

#include <span>

#include "proofs/language/syntax.hpp"
#include "proofs/language/type.hpp"

namespace eggog::language {

using Integer = mpz_class;

struct Range {
  Integer least, most;

  [[nodiscard]] bool contains(const Range& other) const {
    return least <= other.least && other.most <= most;
  }
  // The narrowest type that holds it, unsigned unless it must be signed.
  [[nodiscard]] Type type() const;
};

[[nodiscard]] Range range_of(Type type);
// Whether every value has a code of the type's width, signed or unsigned.
[[nodiscard]] bool fits_either_way(const Range& range, Type type);
[[nodiscard]] Range hull(const Range& a, const Range& b);
[[nodiscard]] Range magnitudes(const Range& range);
// For the operators, over the operands for which they are defined. A left shift's count is taken
// to be at most `longest_shift`.
[[nodiscard]] Range infer_range(Kind kind, std::span<const Range> operands, int longest_shift);

[[nodiscard]] Integer wrap(const Integer& value, Type type);
[[nodiscard]] Integer to_integer(Bits bits, Type type);
// The lowest 128 bits, in two's complement.
[[nodiscard]] Bits to_bits(const Integer& value);
[[nodiscard]] int clamped(const Integer& value, int least, int most);

}  // namespace eggog::language
