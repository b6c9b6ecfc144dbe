// Three ways to multiply by adding. Each gives the whole product, in two words.
//
//   auto product = multiply_booth(Word<8>(-3), Word<8>(5));   // high $FF, low $F1: -15
#pragma once

#include <eggog/arith/shift.hpp>
#include <eggog/arith/sign.hpp>

namespace eggog::arith {

template <DomainWord W>
struct Product {
  W low;
  W high;
};

namespace detail {

// An unsigned method on the magnitudes, and then the sign.
template <DomainWord W, class Method>
constexpr Product<W> by_magnitudes(const W& a, const W& b, Signedness signedness, Method method) {
  if (signedness == Signedness::kUnsigned) {
    return method(a, b);
  }
  const Product<W> size = method(magnitude(a), magnitude(b));
  const BitOf<W> negative = top_bit(a ^ b);
  const Sum<W> low = add(~size.low, a.like(0), negative);
  return {select(negative, low.value, size.low),
          select(negative, add(~size.high, a.like(0), low.carry).value, size.high)};
}

}  // namespace detail

// Adds `a`, |b| times: the time grows with b's value. In a domain that cannot tell when the count
// is spent it takes 2^width steps.
template <DomainWord W>
[[nodiscard]] constexpr Product<W> multiply_by_addition(const W& a, const W& b,
                                                        Signedness signedness) {
  return detail::by_magnitudes(a, b, signedness, [](const W& addend, const W& times) {
    Product<W> product{addend.like(0), addend.like(0)};
    for (Bits done = 0;
         done < (~Bits{0} >> (kMaxWidth - times.width())) && may_hold(times.like(done) < times);
         ++done) {
      const Sum<W> sum = add(product.low, select(times.like(done) < times, addend, addend.like(0)),
                             constant_bit(addend, false));
      product = {sum.value, product.high + when(sum.carry, addend)};
    }
    return product;
  });
}

// The multiplier leaves the low word as the product enters it.
template <DomainWord W>
[[nodiscard]] constexpr Product<W> multiply_by_shifting(const W& a, const W& b,
                                                        Signedness signedness) {
  return detail::by_magnitudes(a, b, signedness, [](const W& addend, const W& multiplier) {
    Product<W> product{multiplier, addend.like(0)};
    for (int step = 0; step < addend.width(); ++step) {
      const Sum<W> sum = add(product.high, select(product.low.bit(0), addend, addend.like(0)),
                             constant_bit(addend, false));
      const Shifted<W> high = rotate_right_through(sum.value, sum.carry);
      product = {rotate_right_through(product.low, high.carry).value, high.value};
    }
    return product;
  });
}

// Booth's method: subtract where a run of ones in `b` starts, and add where it ends.
template <DomainWord W>
[[nodiscard]] constexpr Product<W> multiply_booth(const W& a, const W& b,
                                                  Signedness signedness = Signedness::kSigned) {
  Product<W> product{b, a.like(0)};
  BitOf<W> previous = constant_bit(a, false);
  for (int step = 0; step < a.width(); ++step) {
    const BitOf<W> starts = product.low.bit(0) && !previous;
    const BitOf<W> ends = previous && !product.low.bit(0);
    const Sum<W> sum = add(product.high, select(starts, ~a, select(ends, a, a.like(0))), starts);
    // The sum can need one more bit, when `a` is the least value: its true sign is N xor V.
    const Shifted<W> high = rotate_right_through(sum.value, top_bit(sum.value) != sum.overflow);
    const Shifted<W> low = rotate_right_through(product.low, high.carry);
    product = {low.value, high.value};
    previous = low.carry;
  }
  if (signedness == Signedness::kUnsigned) {
    // An operand with its top bit set was read as 2^n too small.
    product.high = product.high + (a & sign_fill(b)) + (b & sign_fill(a));
  }
  return product;
}

}  // namespace eggog::arith
