// Negation, change of width and order in two's complement.
#pragma once

#include <eggog/arith/add.hpp>

namespace eggog::arith {

template <DomainWord W>
struct Checked {
  W value;            // wrapped
  BitOf<W> overflow;  // the true result does not fit
};

// Invert, then add one. Only the least value overflows.
template <DomainWord W>
[[nodiscard]] constexpr Checked<W> negate(const W& word) {
  const Sum<W> sum = add(~word, word.like(0), constant_bit(word, true));
  return {sum.value, sum.overflow};
}

template <DomainWord W>
[[nodiscard]] constexpr W negate_if(const BitOf<W>& condition, const W& word) {
  return select(condition, negate(word).value, word);
}

// The absolute value, to be read as unsigned: so read, that of the least value fits too.
template <DomainWord W>
[[nodiscard]] constexpr W magnitude(const W& word) {
  return negate_if(top_bit(word), word);
}

template <DomainWord W>
[[nodiscard]] constexpr W sign_bit_like(const W& word) {
  return word.like(Bits{1} << (word.width() - 1));
}

// To the width of `wider`, whose value is ignored.
template <DomainWord W, DomainWord Wider>
[[nodiscard]] constexpr Wider zero_extend(const W& word, const Wider& wider) {
  return word.resized_like(wider);
}

template <DomainWord W, DomainWord Wider>
[[nodiscard]] constexpr Wider sign_extend(const W& word, const Wider& wider) {
  return zero_extend(word, wider) | (when(top_bit(word), wider, ~Bits{0}) << word.width());
}

// To the width of `narrower`, whose value is ignored. A value fits if extending it again restores
// it.
template <DomainWord W, DomainWord Narrower>
[[nodiscard]] constexpr Checked<Narrower> narrow(const W& word, const Narrower& narrower,
                                                 Signedness signedness) {
  const Narrower value = word.resized_like(narrower);
  const W restored =
      signedness == Signedness::kSigned ? sign_extend(value, word) : zero_extend(value, word);
  return {value, !(restored == word)};
}

// Read off the subtraction, as processors do: the borrow, or N differing from V.
template <DomainWord W>
[[nodiscard]] constexpr BitOf<W> less(const W& a, const W& b, Signedness signedness) {
  const Difference<W> difference = subtract(a, b, constant_bit(a, false));
  return signedness == Signedness::kSigned ? top_bit(difference.value) != difference.overflow
                                           : difference.borrow;
}

}  // namespace eggog::arith
