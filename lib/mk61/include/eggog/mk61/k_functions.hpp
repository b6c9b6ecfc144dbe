// The functions behind the MK-61's K key, which a chip of their own computes.
#pragma once

#include <eggog/mk61/arithmetic.hpp>

namespace eggog::mk61 {

[[nodiscard]] Word modulus(Word x);
[[nodiscard]] Word sign(Word x);
[[nodiscard]] Word integer_part(Word x);
[[nodiscard]] Word fractional_part(Word x);
// Zero counts as the greatest number of all.
[[nodiscard]] Word max(Word y, Word x);

// These work on the seven digits after the point, and give 8.ddddddd.
[[nodiscard]] Word logical_and(Word y, Word x);
[[nodiscard]] Word logical_or(Word y, Word x);
[[nodiscard]] Word logical_xor(Word y, Word x);
[[nodiscard]] Word logical_not(Word x);

// Between degrees with a decimal fraction and DD.MM or DD.MMSS. Sixty or more is an error.
[[nodiscard]] Word to_minutes(Word x);
[[nodiscard]] Word to_seconds(Word x);
[[nodiscard]] Result from_minutes(Word x);
[[nodiscard]] Result from_seconds(Word x);

}  // namespace eggog::mk61
