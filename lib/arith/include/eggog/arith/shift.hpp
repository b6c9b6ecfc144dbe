// Shifts and rotates.
#pragma once

#include <eggog/arith/domain.hpp>

namespace eggog::arith {

template <DomainWord W>
struct Shifted {
  W value;
  BitOf<W> carry;  // the bit that left the word
};

template <DomainWord W>
[[nodiscard]] constexpr Shifted<W> rotate_left_through(const W& word, const BitOf<W>& carry) {
  return {(word << 1) | when(carry, word), top_bit(word)};
}

template <DomainWord W>
[[nodiscard]] constexpr Shifted<W> rotate_right_through(const W& word, const BitOf<W>& carry) {
  return {(word >> 1) | when(carry, word, Bits{1} << (word.width() - 1)), word.bit(0)};
}

}  // namespace eggog::arith
