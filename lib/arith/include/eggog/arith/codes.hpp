// The three codes for signed numbers, and conversion between them.
//
//   convert(Word<8>(0b10000101), Code::kSignMagnitude, Code::kTwos).value == Word<8>(-5)
#pragma once

#include <cstdint>
#include <eggog/arith/sign.hpp>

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

}  // namespace eggog::arith
