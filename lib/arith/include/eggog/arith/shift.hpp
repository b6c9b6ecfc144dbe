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

// The shifts take any count; one that is negative or past the width moves every bit out.
template <DomainWord W>
[[nodiscard]] constexpr Shifted<W> shift_left(const W& word, int count) {
  return {word << count, top_bit(count > 0 ? word << (count - 1) : word.like(0))};
}

template <DomainWord W>
[[nodiscard]] constexpr Shifted<W> shift_right(const W& word, int count) {
  return {word >> count, (count > 0 ? word >> (count - 1) : word.like(0)).bit(0)};
}

// Inverting a negative word turns its endless ones into zeros for the length of the shift.
template <DomainWord W>
[[nodiscard]] constexpr Shifted<W> shift_right_arithmetic(const W& word, int count) {
  const Shifted<W> shifted = shift_right(word ^ sign_fill(word), count);
  return {shifted.value ^ sign_fill(word),
          count > 0 ? shifted.carry != top_bit(word) : shifted.carry};
}

// A negative count turns the other way.
template <DomainWord W>
[[nodiscard]] constexpr W rotate_left(const W& word, int count) {
  const int turn = (count % word.width() + word.width()) % word.width();
  return (word << turn) | (word >> (word.width() - turn));
}

template <DomainWord W>
[[nodiscard]] constexpr W rotate_right(const W& word, int count) {
  return rotate_left(word, -(count % word.width()));
}

}  // namespace eggog::arith
