// Words for MK-61 cases, heavy on the digits at which the algorithms turn.
#pragma once

#include <optional>

#include "fuzz/engine/random.hpp"
#include "lib/cases/mk61_case.hpp"

namespace eggog::fuzz::mk61_cases {

// Between −100 and 199, and back.
[[nodiscard]] std::uint16_t exponent_digits(int power);
[[nodiscard]] int power_of(mk61::Word word);

[[nodiscard]] mk61::Word with_digit(mk61::Word word, unsigned place, unsigned digit);

[[nodiscard]] mk61::Word decimal_word(Random& random);
// With some digits A to F, but never F first.
[[nodiscard]] mk61::Word hex_word(Random& random);
// So close to `other` that a subtraction cancels.
[[nodiscard]] mk61::Word neighbour(Random& random, mk61::Word other);

// The program that recalls Y and X, applies one key and stops; and that key, from such a program.
[[nodiscard]] cases::Mk61Request operation(std::uint8_t opcode, mk61::Word y, mk61::Word x,
                                           mk61::AngleUnit unit = mk61::AngleUnit::kRadians);
[[nodiscard]] std::optional<std::uint8_t> operation_of(const cases::Mk61Request& request);

}  // namespace eggog::fuzz::mk61_cases
