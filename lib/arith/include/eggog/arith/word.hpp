// The concrete domain: words of 1 to 128 bits held in machine integers.
//
//   constexpr Word<8> sum = Word<8>(200) + Word<8>(100);   // sum.bits() == 44
//   SizedWord chosen_at_run_time(200, 11);
#pragma once

#include <cstdint>
#include <stdexcept>
#include <type_traits>

#include <eggog/arith/domain.hpp>

namespace eggog::arith {

template <int N>
  requires(N >= 1 && N <= kMaxWidth)
struct FixedWidth {
  template <int Limit, class Narrow, class Wide>
  using Fitting = std::conditional_t<(N <= Limit), Narrow, Wide>;
  using Storage = Fitting<
      8, std::uint8_t,
      Fitting<16, std::uint16_t, Fitting<32, std::uint32_t, Fitting<64, std::uint64_t, Bits>>>>;

  [[nodiscard]] static constexpr int count() { return N; }
};

class RuntimeWidth {
 public:
  using Storage = Bits;

  // Implicit, so that a SizedWord takes its width as a plain number.
  constexpr RuntimeWidth(int count = 1) : count_(count) {
    if (count < 1 || count > kMaxWidth) {
      throw std::out_of_range("a word has 1 to 128 bits");
    }
  }
  [[nodiscard]] constexpr int count() const { return count_; }

 private:
  int count_;
};

// An operator throws std::invalid_argument if its operands differ in width.
template <class Width>
class BasicWord {
 public:
  using Bit = bool;
  using Storage = typename Width::Storage;

  constexpr BasicWord() = default;
  // Keeps the low bits, so a negative number gives its two's complement code.
  template <class Integer>
    requires(std::is_convertible_v<Integer, Bits> && !std::is_floating_point_v<Integer>)
  constexpr explicit BasicWord(Integer value, Width width = {})
      : bits_(static_cast<Storage>(static_cast<Storage>(value) & mask(width))), width_(width) {}

  [[nodiscard]] constexpr int width() const { return width_.count(); }
  [[nodiscard]] constexpr Storage bits() const { return bits_; }
  // The number that the bits stand for in two's complement.
  [[nodiscard]] constexpr SignedBits signed_value() const {
    const int spare = kMaxWidth - width();
    return static_cast<SignedBits>(Bits{bits_} << spare) >> spare;
  }
  [[nodiscard]] constexpr BasicWord like(Bits value) const { return BasicWord(value, width_); }
  [[nodiscard]] constexpr bool bit(int index) const { return ((*this >> index).bits_ & 1U) != 0; }

  // Cut, or padded with zeros, to the width of `other`. Rules that change width need it of a
  // domain.
  template <class OtherWidth>
  [[nodiscard]] constexpr BasicWord<OtherWidth> resized_like(
      const BasicWord<OtherWidth>& other) const {
    return other.like(bits_);
  }

  friend constexpr BasicWord operator+(BasicWord a, BasicWord b) {
    return a.with(a.raw() + b.raw_beside(a));
  }
  friend constexpr BasicWord operator-(BasicWord a, BasicWord b) {
    return a.with(a.raw() - b.raw_beside(a));
  }
  friend constexpr BasicWord operator*(BasicWord a, BasicWord b) {
    return a.with(a.raw() * b.raw_beside(a));
  }
  friend constexpr BasicWord operator&(BasicWord a, BasicWord b) {
    return a.with(a.raw() & b.raw_beside(a));
  }
  friend constexpr BasicWord operator|(BasicWord a, BasicWord b) {
    return a.with(a.raw() | b.raw_beside(a));
  }
  friend constexpr BasicWord operator^(BasicWord a, BasicWord b) {
    return a.with(a.raw() ^ b.raw_beside(a));
  }
  friend constexpr BasicWord operator~(BasicWord a) { return a.with(~a.raw()); }
  friend constexpr BasicWord operator<<(BasicWord a, int count) {
    return a.with(a.has_column(count) ? a.raw() << count : 0);
  }
  friend constexpr BasicWord operator>>(BasicWord a, int count) {
    return a.with(a.has_column(count) ? a.raw() >> count : 0);
  }
  friend constexpr bool operator==(BasicWord a, BasicWord b) { return a.raw() == b.raw_beside(a); }
  friend constexpr bool operator<(BasicWord a, BasicWord b) { return a.raw() < b.raw_beside(a); }

  // The upper half of the double-width product, which machines get from one instruction.
  friend constexpr BasicWord product_high(BasicWord a, BasicWord b, Signedness signedness) {
    const int n = a.width();
    const Bits y = b.raw_beside(a);
    if (n <= 64) {
      return a.like(signedness == Signedness::kSigned
                        ? static_cast<Bits>(a.signed_value() * b.signed_value()) >> n
                        : (Bits{a.bits_} * y) >> n);
    }
    // Schoolbook, on 64-bit limbs. No line can exceed (2^64 - 1)^2 + 2 (2^64 - 1) = 2^128 - 1.
    const auto low = [](Bits value) -> Bits { return static_cast<std::uint64_t>(value); };
    const Bits x = a.bits_;
    const Bits first = (x >> 64U) * low(y) + ((low(x) * low(y)) >> 64U);
    const Bits second = low(x) * (y >> 64U) + low(first);
    const Bits top = (x >> 64U) * (y >> 64U) + (first >> 64U) + (second >> 64U);
    const BasicWord high = a.like((top << (kMaxWidth - n)) | (((x * y) >> 1U) >> (n - 1)));
    // A negative operand was read as 2^n too large.
    return signedness == Signedness::kSigned
               ? high - select(top_bit(a), b, a.like(0)) - select(top_bit(b), a, a.like(0))
               : high;
  }

 private:
  // Never narrower than unsigned, so that no operand is promoted to a signed type.
  using Raw = decltype(Storage{} + 0U);

  static constexpr Raw mask(Width width) {
    return ~Raw{0} >> (static_cast<int>(sizeof(Raw)) * 8 - width.count());
  }
  [[nodiscard]] constexpr Raw raw() const { return bits_; }
  [[nodiscard]] constexpr Raw raw_beside(BasicWord other) const {
    if (width() != other.width()) {
      throw std::invalid_argument("the two words differ in width");
    }
    return bits_;
  }
  [[nodiscard]] constexpr BasicWord with(Raw value) const { return BasicWord(value, width_); }
  [[nodiscard]] constexpr bool has_column(int index) const { return index >= 0 && index < width(); }

  Storage bits_ = 0;
  [[no_unique_address]] Width width_;
};

template <int N>
using Word = BasicWord<FixedWidth<N>>;
using SizedWord = BasicWord<RuntimeWidth>;

// Joining and splitting, which a domain supplies as well if it is to run the 6502.
template <int N>
[[nodiscard]] constexpr Word<2 * N> concat(Word<N> high, Word<N> low) {
  return (Word<2 * N>(high.bits()) << N) | Word<2 * N>(low.bits());
}

template <int N>
[[nodiscard]] constexpr Word<N / 2> low_half(Word<N> word) {
  return Word<N / 2>(word.bits());
}

template <int N>
[[nodiscard]] constexpr Word<N / 2> high_half(Word<N> word) {
  return low_half(word >> (N / 2));
}

}  // namespace eggog::arith
