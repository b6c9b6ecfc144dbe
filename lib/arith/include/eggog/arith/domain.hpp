// The seam between the rules and what they compute on. Every rule in this library is a template
// over a word type, so the same code runs on machine integers, solver terms and SIMD lanes.
//
// A word is a row of bits with no sign of its own. A domain supplies the operations of
// `DomainWord`; rules never branch on data, they choose with `select`.
#pragma once

#include <concepts>
#include <type_traits>

namespace eggog::arith {

// Holds the bits of the widest word.
__extension__ using Bits = unsigned __int128;
__extension__ using SignedBits = __int128;
inline constexpr int kMaxWidth = 128;

enum class Signedness : bool { kUnsigned, kSigned };

// The concrete domain's choice. Other domains overload it for their own bit type.
template <std::same_as<bool> Bit, class Value>
[[nodiscard]] constexpr Value select(Bit condition, Value if_true, Value if_false) {
  return condition ? if_true : if_false;
}

// False only where the bit is known to be false, so that a rule can skip work that `select` would
// throw away. A domain that folds constants may overload it.
template <class Bit>
[[nodiscard]] constexpr bool may_hold(const Bit& bit) {
  if constexpr (std::is_same_v<Bit, bool>) {
    return bit;
  } else {
    return true;
  }
}

template <class W>
using BitOf = typename W::Bit;

template <class W>
concept DomainWord = requires(const W& word, const BitOf<W>& bit, int count, Bits value) {
  { word.width() } -> std::same_as<int>;
  // A constant of the same width: the low bits of `value`.
  { word.like(value) } -> std::same_as<W>;
  { word.bit(count) } -> std::same_as<BitOf<W>>;
  // Sums wrap. Shifts bring in zeros, and a count past the width leaves zero.
  { (word + word) - word } -> std::same_as<W>;
  { ((word & word) | word) ^ ~word } -> std::same_as<W>;
  { (word << count) >> count } -> std::same_as<W>;
  // Order is unsigned.
  { word == word } -> std::same_as<BitOf<W>>;
  { word < word } -> std::same_as<BitOf<W>>;
  { ((!bit && bit) || (bit != bit)) } -> std::same_as<BitOf<W>>;
  { select(bit, word, word) } -> std::same_as<W>;
  { select(bit, bit, bit) } -> std::same_as<BitOf<W>>;
};

template <DomainWord W>
[[nodiscard]] constexpr BitOf<W> top_bit(const W& word) {
  return word.bit(word.width() - 1);
}

template <DomainWord W>
[[nodiscard]] constexpr BitOf<W> is_zero(const W& word) {
  return word == word.like(0);
}

// `value` where the bit is set and zero elsewhere, at the width of `like`.
template <DomainWord W>
[[nodiscard]] constexpr W when(const BitOf<W>& bit, const W& like, Bits value = 1) {
  return select(bit, like.like(value), like.like(0));
}

// All ones if the top bit is set, else zero.
template <DomainWord W>
[[nodiscard]] constexpr W sign_fill(const W& word) {
  return when(top_bit(word), word, ~Bits{0});
}

// A constant bit in the domain of `like`.
template <DomainWord W>
[[nodiscard]] constexpr BitOf<W> constant_bit(const W& like, bool value) {
  return like.like(value ? 1 : 0).bit(0);
}

}  // namespace eggog::arith
