// Addition and subtraction with a carry in, and everything that they report.
//
//   auto sum = add(Word<8>(0x40), Word<8>(0x40), false);   // value $80, overflow, no carry
#pragma once

#include <eggog/arith/domain.hpp>

namespace eggog::arith {

template <DomainWord W>
struct Sum {
  W value;
  W carries;          // bit i is the carry out of column i
  BitOf<W> carry;     // read as unsigned, the sum does not fit
  BitOf<W> overflow;  // read as signed, the sum does not fit: the V flag
  BitOf<W> above;     // ... because it is too large: overflow in the narrow sense
  BitOf<W> below;     // ... because it is too small: underflow
};

template <DomainWord W>
struct Difference {
  W value;
  W borrows;        // bit i is the borrow out of column i
  BitOf<W> borrow;  // read as unsigned, the difference is negative
  BitOf<W> overflow;
  BitOf<W> above;
  BitOf<W> below;
};

template <DomainWord W>
[[nodiscard, gnu::always_inline]] constexpr Sum<W> add(const W& a, const W& b,
                                                       const BitOf<W>& carry_in) {
  const W value = a + b + when(carry_in, a);
  // Two ones always carry; a single one carries exactly when the column's result is zero.
  const W carries = (a & b) | ((a | b) & ~value);
  const BitOf<W> overflow = top_bit((a ^ value) & (b ^ value));
  // A result that wrapped has the wrong sign, so a negative one was too large.
  return {value,
          carries,
          top_bit(carries),
          overflow,
          overflow && top_bit(value),
          overflow && !top_bit(value)};
}

// a - b - borrow is a + ~b + (1 - borrow), and each column borrows when it does not carry.
template <DomainWord W>
[[nodiscard, gnu::always_inline]] constexpr Difference<W> subtract(const W& a, const W& b,
                                                                   const BitOf<W>& borrow_in) {
  const Sum<W> sum = add(a, ~b, !borrow_in);
  return {sum.value, ~sum.carries, !sum.carry, sum.overflow, sum.above, sum.below};
}

}  // namespace eggog::arith
