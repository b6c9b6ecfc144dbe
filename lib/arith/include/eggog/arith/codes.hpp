// The three codes for signed numbers, and conversion between them.
//
//   convert(Word<8>(0b10000101), Code::kSignMagnitude, Code::kTwos).value == Word<8>(-5)
#pragma once

#include <cstdint>
#include <eggog/arith/sign.hpp>
#include <eggog/arith/word.hpp>

namespace eggog::arith {

enum class Code : std::uint8_t { kSignMagnitude, kOnes, kTwos };

template <DomainWord W>
struct Converted {
  W value;                 // means nothing unless it fits
  BitOf<W> negative_zero;  // the source was -0, which two's complement writes as 0
  BitOf<W> fits;           // only two's complement holds the least value
};

template <DomainWord W>
[[nodiscard]] constexpr Converted<W> convert(const W& word, Code from, Code to) {
  const BitOf<W> negative = top_bit(word);
  const W sign = word & sign_bit_like(word);
  const W size = from == Code::kSignMagnitude ? word ^ sign
                 : from == Code::kOnes        ? word ^ sign_fill(word)
                                              : magnitude(word);
  const W value = to == Code::kSignMagnitude ? size | sign
                  : to == Code::kOnes        ? size ^ sign_fill(word)
                                             : negate_if(negative, size);
  return {value, negative && is_zero(size),
          to == Code::kTwos ? constant_bit(word, true) : !top_bit(size)};
}

// The code of a number, at the width of `like`.
template <class Width>
[[nodiscard]] constexpr Converted<BasicWord<Width>> encode(SignedBits number, BasicWord<Width> like,
                                                           Code code) {
  const auto twos = narrow(Word<kMaxWidth>(number), like, Signedness::kSigned);
  const auto converted = convert(twos.value, Code::kTwos, code);
  return {converted.value, false, converted.fits && !twos.overflow};
}

// The number that a code stands for. -0 gives 0.
template <class Width>
[[nodiscard]] constexpr SignedBits decode(BasicWord<Width> word, Code code) {
  return convert(word, code, Code::kTwos).value.signed_value();
}

}  // namespace eggog::arith
