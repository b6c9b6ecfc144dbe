// Packed BCD: a decimal digit in every four bits of a word whose width is a multiple of four.
// Any other width throws std::invalid_argument.
// The operands must be valid; what a 6502 makes of others is in eggog/mos6502/alu.hpp.
//
//   bcd_add(Word<16>(0x0999), Word<16>(0x0001), false).value == Word<16>(0x1000)
#pragma once

#include <eggog/arith/radix.hpp>
#include <eggog/arith/sign.hpp>

namespace eggog::arith {

namespace detail {

template <DomainWord W>
constexpr int digit_count(const W& word) {
  if (word.width() % 4 != 0) {
    throw std::invalid_argument("packed BCD needs a width that is a multiple of 4");
  }
  return word.width() / 4;
}

}  // namespace detail

// The same digit in every place.
template <DomainWord W>
[[nodiscard]] constexpr W each_digit(const W& like, unsigned digit) {
  return like.like((~Bits{0} >> (kMaxWidth - 4 * detail::digit_count(like))) / 15 * digit);
}

// A digit is above 9 when it has bit 3 and one of bits 2 and 1.
template <DomainWord W>
[[nodiscard]] constexpr BitOf<W> is_bcd(const W& word) {
  return is_zero(word & ((word << 1) | (word << 2)) & each_digit(word, 8));
}

template <DomainWord W>
[[nodiscard]] constexpr W nines_complement(const W& word) {
  return each_digit(word, 9) - word;
}

// With 6 added to each digit, a digit carries in binary just when it should in decimal. Those that
// did not carry give the 6 back.
template <DomainWord W>
[[nodiscard]] constexpr DigitSum<W> bcd_add(const W& a, const W& b, const BitOf<W>& carry_in) {
  const Sum<W> sum = add(a + each_digit(a, 6), b, carry_in);
  const W no_carry = ~sum.carries & each_digit(a, 8);
  return {sum.value - ((no_carry >> 1) | (no_carry >> 2)), sum.carry};
}

// `carry` is the borrow.
template <DomainWord W>
[[nodiscard]] constexpr DigitSum<W> bcd_subtract(const W& a, const W& b,
                                                 const BitOf<W>& borrow_in) {
  const DigitSum<W> sum = bcd_add(a, nines_complement(b), !borrow_in);
  return {sum.value, !sum.carry};
}

template <DomainWord W>
[[nodiscard]] constexpr W tens_complement(const W& word) {
  return bcd_subtract(word.like(0), word, constant_bit(word, false)).value;
}

// Doubles in decimal and brings in the bits from the top. Overflow: there are too many digits.
template <DomainWord W>
[[nodiscard]] constexpr Checked<W> to_bcd(const W& binary) {
  Checked<W> result{binary.like(0), constant_bit(binary, false)};
  for (int index = binary.width() - 1; index >= 0; --index) {
    const DigitSum<W> doubled = bcd_add(result.value, result.value, binary.bit(index));
    result = {doubled.value, result.overflow || doubled.carry};
  }
  return result;
}

template <DomainWord W>
[[nodiscard]] constexpr W from_bcd(const W& word) {
  W binary = word.like(0);
  for (int place = detail::digit_count(word) - 1; place >= 0; --place) {
    binary = (binary << 3) + (binary << 1) + ((word >> (4 * place)) & word.like(15));
  }
  return binary;
}

}  // namespace eggog::arith
