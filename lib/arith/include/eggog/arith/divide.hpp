// Two ways to divide by subtracting. The quotient is truncated, as in C, so the remainder has the
// sign of the dividend.
//
//   auto result = divide_restoring(Word<8>(-7), Word<8>(2), Signedness::kSigned);   // -3, -1
#pragma once

#include <eggog/arith/shift.hpp>
#include <eggog/arith/sign.hpp>
#include <utility>

namespace eggog::arith {

template <DomainWord W>
struct Quotient {
  W quotient;
  W remainder;
  BitOf<W> by_zero;   // then the quotient is 0 and the remainder is the dividend
  BitOf<W> overflow;  // least / -1: then the quotient wraps to the least value
};

namespace detail {

template <DomainWord W, class Method>
constexpr Quotient<W> divide_with(const W& a, const W& b, Signedness signedness, Method method) {
  const BitOf<W> is_signed = constant_bit(a, signedness == Signedness::kSigned);
  const BitOf<W> a_negative = is_signed && top_bit(a);
  const BitOf<W> b_negative = is_signed && top_bit(b);
  const auto [quotient, remainder] = method(negate_if(a_negative, a), negate_if(b_negative, b));
  return {select(is_zero(b), a.like(0), negate_if(a_negative != b_negative, quotient)),
          negate_if(a_negative, remainder), is_zero(b),
          a_negative && b_negative && top_bit(quotient)};
}

}  // namespace detail

// Subtracts `b` while it fits: the time grows with the quotient. In a domain that cannot tell when
// it no longer fits it takes 2^width steps.
template <DomainWord W>
[[nodiscard]] constexpr Quotient<W> divide_by_subtraction(const W& a, const W& b,
                                                          Signedness signedness) {
  return detail::divide_with(a, b, signedness, [](W rest, const W& divisor) {
    W quotient = rest.like(0);
    for (Bits left = ~Bits{0} >> (kMaxWidth - rest.width()); left > 0; --left) {
      const BitOf<W> fits = !(rest < divisor) && !is_zero(divisor);
      if (!may_hold(fits)) {
        break;
      }
      rest = select(fits, rest - divisor, rest);
      quotient = quotient + when(fits, rest);
    }
    return std::pair(quotient, rest);
  });
}

// Long division. The dividend leaves one word as the quotient enters it.
template <DomainWord W>
[[nodiscard]] constexpr Quotient<W> divide_restoring(const W& a, const W& b,
                                                     Signedness signedness) {
  return detail::divide_with(a, b, signedness, [](W bits, const W& divisor) {
    W rest = bits.like(0);
    for (int step = 0; step < bits.width(); ++step) {
      // `rest` is at most the bits brought down so far, so this shift loses none.
      rest = rotate_left_through(rest, top_bit(bits)).value;
      const Difference<W> trial = subtract(rest, divisor, constant_bit(rest, false));
      rest = select(trial.borrow, rest, trial.value);
      bits = rotate_left_through(bits, !trial.borrow).value;
    }
    return std::pair(bits, rest);
  });
}

}  // namespace eggog::arith
