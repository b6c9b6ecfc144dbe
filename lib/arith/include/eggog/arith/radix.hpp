// Numbers in any base and of any length: a word for each digit, least significant first.
// Every digit is less than the base, and the base is at least 2 and fits the word.
//
//   std::array digits{Word<8>(1), Word<8>(8), Word<8>(0), Word<8>(0)};   // 0081
//   radix_complement<Word<8>>(digits, Word<8>(10));                      // 9919
#pragma once

#include <eggog/arith/add.hpp>
#include <span>
#include <stdexcept>

namespace eggog::arith {

template <DomainWord W>
struct DigitSum {
  W value;
  BitOf<W> carry;  // or borrow
};

template <DomainWord W>
[[nodiscard]] constexpr DigitSum<W> add_digit(const W& a, const W& b, const BitOf<W>& carry_in,
                                              const W& base) {
  const Sum<W> sum = add(a, b, carry_in);
  const BitOf<W> carry = sum.carry || !(sum.value < base);
  return {select(carry, sum.value - base, sum.value), carry};
}

// In base ten, the nines' complement of a digit.
template <DomainWord W>
[[nodiscard]] constexpr W complement_digit(const W& digit, const W& base) {
  return base - base.like(1) - digit;
}

// `carry` is the borrow. Subtraction is addition of the complement.
template <DomainWord W>
[[nodiscard]] constexpr DigitSum<W> subtract_digit(const W& a, const W& b,
                                                   const BitOf<W>& borrow_in, const W& base) {
  const DigitSum<W> sum = add_digit(a, complement_digit(b, base), !borrow_in, base);
  return {sum.value, !sum.carry};
}

namespace detail {

template <DomainWord W, class Step>
constexpr BitOf<W> by_digits(std::span<W> total, std::span<const W> operand, BitOf<W> carry,
                             const W& base, Step step) {
  if (total.size() != operand.size()) {
    throw std::invalid_argument("the two numbers differ in length");
  }
  for (std::size_t index = 0; index < total.size(); ++index) {
    const DigitSum<W> sum = step(total[index], operand[index], carry, base);
    total[index] = sum.value;
    carry = sum.carry;
  }
  return carry;
}

}  // namespace detail

// Adds in place, and returns the carry out of the top digit.
template <DomainWord W>
constexpr BitOf<W> add_digits(std::span<W> total, std::span<const W> addend,
                              const BitOf<W>& carry_in, const W& base) {
  return detail::by_digits(total, addend, carry_in, base, add_digit<W>);
}

// Subtracts in place, and returns the borrow out of the top digit.
template <DomainWord W>
constexpr BitOf<W> subtract_digits(std::span<W> total, std::span<const W> subtrahend,
                                   const BitOf<W>& borrow_in, const W& base) {
  return detail::by_digits(total, subtrahend, borrow_in, base, subtract_digit<W>);
}

// The nines' complement in base ten, and the ones' complement in base two.
template <DomainWord W>
constexpr void diminished_complement(std::span<W> digits, const W& base) {
  for (W& digit : digits) {
    digit = complement_digit(digit, base);
  }
}

// The ten's complement in base ten. No digit depends on those above it, so this is also p-adic
// negation, cut off at the length given.
template <DomainWord W>
constexpr void radix_complement(std::span<W> digits, const W& base) {
  diminished_complement(digits, base);
  BitOf<W> carry = constant_bit(base, true);
  for (W& digit : digits) {
    const DigitSum<W> sum = add_digit(digit, base.like(0), carry, base);
    digit = sum.value;
    carry = sum.carry;
  }
}

}  // namespace eggog::arith
