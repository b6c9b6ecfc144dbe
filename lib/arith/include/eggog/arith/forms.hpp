// Wrapping, checked and saturating arithmetic.
//
//   saturating_add(Word<8>(100), Word<8>(100), Signedness::kSigned) == Word<8>(127)
#pragma once

#include <eggog/arith/machine.hpp>
#include <eggog/arith/sign.hpp>

namespace eggog::arith {

// A wrapped result has the same bits whether it is read as signed or as unsigned.
template <DomainWord W>
[[nodiscard]] constexpr W wrapping_add(const W& a, const W& b) {
  return a + b;
}

template <DomainWord W>
[[nodiscard]] constexpr W wrapping_subtract(const W& a, const W& b) {
  return a - b;
}

template <DomainWord W>
[[nodiscard]] constexpr W wrapping_multiply(const W& a, const W& b) {
  return a * b;
}

template <DomainWord W>
[[nodiscard]] constexpr Checked<W> checked_add(const W& a, const W& b, Signedness signedness) {
  const Sum<W> sum = add(a, b, constant_bit(a, false));
  return {sum.value, signedness == Signedness::kSigned ? sum.overflow : sum.carry};
}

template <DomainWord W>
[[nodiscard]] constexpr Checked<W> checked_subtract(const W& a, const W& b, Signedness signedness) {
  const Difference<W> difference = subtract(a, b, constant_bit(a, false));
  return {difference.value,
          signedness == Signedness::kSigned ? difference.overflow : difference.borrow};
}

// Needs `*` and `product_high` of the domain. A product fits if its upper half only extends it.
template <DomainWord W>
[[nodiscard]] constexpr Checked<W> checked_multiply(const W& a, const W& b, Signedness signedness) {
  const W low = a * b;
  const W extension = signedness == Signedness::kSigned ? sign_fill(low) : a.like(0);
  return {low, !(product_high(a, b, signedness) == extension)};
}

// The same three on machine integers, where overflow is one of the processor's flags.
template <DomainWord W>
  requires detail::MachineWord<W>
[[nodiscard]] constexpr Checked<W> checked_add(const W& a, const W& b, Signedness signedness) {
  return detail::on_machine(a, b, signedness, [](auto x, auto y, auto* value) {
    return __builtin_add_overflow(x, y, value);
  });
}

template <DomainWord W>
  requires detail::MachineWord<W>
[[nodiscard]] constexpr Checked<W> checked_subtract(const W& a, const W& b, Signedness signedness) {
  return detail::on_machine(a, b, signedness, [](auto x, auto y, auto* value) {
    return __builtin_sub_overflow(x, y, value);
  });
}

template <DomainWord W>
  requires detail::MachineWord<W>
[[nodiscard]] constexpr Checked<W> checked_multiply(const W& a, const W& b, Signedness signedness) {
  return detail::on_machine(a, b, signedness, [](auto x, auto y, auto* value) {
    return __builtin_mul_overflow(x, y, value);
  });
}

namespace detail {

// The end of the range that a result went past, given its true sign.
template <DomainWord W>
constexpr W saturate(const Checked<W>& result, const BitOf<W>& negative, Signedness signedness) {
  const W least =
      signedness == Signedness::kSigned ? sign_bit_like(result.value) : result.value.like(0);
  return select(result.overflow, select(negative, least, ~least), result.value);
}

}  // namespace detail

template <DomainWord W>
[[nodiscard]] constexpr W saturating_add(const W& a, const W& b, Signedness signedness) {
  const bool is_signed = signedness == Signedness::kSigned;
  return detail::saturate(checked_add(a, b, signedness),
                          is_signed ? top_bit(a) : constant_bit(a, false), signedness);
}

template <DomainWord W>
[[nodiscard]] constexpr W saturating_subtract(const W& a, const W& b, Signedness signedness) {
  const bool is_signed = signedness == Signedness::kSigned;
  return detail::saturate(checked_subtract(a, b, signedness),
                          is_signed ? top_bit(a) : constant_bit(a, true), signedness);
}

template <DomainWord W>
[[nodiscard]] constexpr W saturating_multiply(const W& a, const W& b, Signedness signedness) {
  const bool is_signed = signedness == Signedness::kSigned;
  return detail::saturate(checked_multiply(a, b, signedness),
                          is_signed ? top_bit(a ^ b) : constant_bit(a, false), signedness);
}

}  // namespace eggog::arith
