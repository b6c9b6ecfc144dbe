// RapidCheck generators of words. Most values lie on a boundary, and all shrink toward narrow
// words with few bits set.
//
//   rc::check([](Word<8> a, Word<8> b) { RC_ASSERT(a + b == b + a); });
//   const Operands in = *generators::operands();
#pragma once

#include <rapidcheck/gen/Arbitrary.h>

#include <eggog/arith/word.hpp>
#include <eggog/generators/dice.hpp>
#include <ostream>

namespace eggog::arith {

// "$FB (8 bits)". RapidCheck finds this by its name.
template <class Width>
void showValue(const BasicWord<Width>& word, std::ostream& out) {
  out << '$';
  for (int shift = (word.width() - 1) / 4 * 4; shift >= 0; shift -= 4) {
    out << "0123456789ABCDEF"[(word >> shift).bits() & 15U];
  }
  out << " (" << word.width() << (word.width() == 1 ? " bit)" : " bits)");
}

}  // namespace eggog::arith

namespace eggog::generators {

// Narrow widths and those next to a machine integer's come up most.
inline int draw_width(Dice& dice) {
  switch (dice.between(0, 2)) {
    case 0: return dice.between(1, 8);
    case 1: return std::min(dice.pick({8, 16, 32, 64, 128}) + dice.between(-1, 1), 128);
    default: return dice.between(1, arith::kMaxWidth);
  }
}

// A word of the width of `like`.
template <class W>
W draw_word(Dice& dice, const W& like) {
  const auto power = [&] { return like.like(1) << dice.between(0, like.width() - 1); };
  const auto nudged = [&](W word) { return word + like.like(dice.between(-2, 2)); };
  switch (dice.between(0, 7)) {
    case 0: return nudged(like.like(0));
    case 1: return nudged(like.like(1) << (like.width() - 1));
    case 2: return nudged(power());
    case 3: return nudged(like.like(0) - power());
    case 4: {
      const W run_end = power();
      return run_end - power();
    }
    case 5: return like.like(dice.bits() & (power().bits() - 1));
    default: return like.like(dice.bits());
  }
}

// Half the time, a word whose sum, difference or product with `other` lies on a boundary.
template <class W>
W draw_partner(Dice& dice, const W& other) {
  const W ones = ~other.like(0);
  const W edge = dice.pick({other.like(0), ones, ones >> 1, ~(ones >> 1)});
  const W nudge = other.like(dice.between(-1, 1));
  switch (dice.between(0, 5)) {
    case 0: return edge - other + nudge;
    case 1: return other - edge + nudge;
    case 2: return other.like(edge.bits() / std::max<arith::Bits>(other.bits(), 1)) + nudge;
    default: return draw_word(dice, other);
  }
}

template <class W>
[[nodiscard]] std::vector<W> smaller_words(const W& word) {
  std::vector<W> words;
  for (const arith::Bits value : smaller(word.bits())) {
    words.push_back(word.like(value));
  }
  return words;
}

// Words of the width of `like`.
template <class W>
[[nodiscard]] rc::Gen<W> word(const W& like = W()) {
  return generator([=](Dice& dice) { return draw_word(dice, like); }, smaller_words<W>);
}

// What any one operation takes: two words of one width, a carry and a count of places.
struct Operands {
  arith::SizedWord a, b;
  bool carry = false;
  int count = 0;
};

inline void showValue(const Operands& in, std::ostream& out) {
  showValue(in.a, out << "a = ");
  showValue(in.b, out << ", b = ");
  out << ", carry = " << in.carry << ", count = " << in.count;
}

namespace detail {

// A fault may hang on the low bits, on the top bits, or on the sign and the low bits.
inline void add_narrower(const Operands& in, int width, std::vector<Operands>& cases) {
  using arith::SizedWord;
  const int cut = in.a.width() - width;
  const auto add = [&](auto keep) {
    for (const int count : {in.count, in.count > cut ? in.count - cut : 0}) {
      cases.push_back(
          {SizedWord(keep(in.a), width), SizedWord(keep(in.b), width), in.carry, count});
    }
  };
  const arith::Bits sign = arith::Bits{1} << (width - 1);
  add([&](SizedWord word) { return word.bits(); });
  add([&](SizedWord word) { return (word >> cut).bits(); });
  add([&](SizedWord word) { return (word.bits() & (sign - 1)) | (top_bit(word) ? sign : 0); });
}

inline std::vector<Operands> simpler_operands(const Operands& in, int width_step) {
  std::vector<Operands> cases;
  for (int width = width_step; width < in.a.width(); width += width_step) {
    add_narrower(in, width, cases);
  }
  for (const arith::SizedWord& shared : smaller_words(in.a & in.b)) {
    const arith::SizedWord keep = shared | (in.a ^ in.b);
    cases.push_back({in.a & keep, in.b & keep, in.carry, in.count});
  }
  for (const arith::SizedWord& a : smaller_words(in.a)) {
    cases.push_back({a, in.b, in.carry, in.count});
  }
  for (const arith::SizedWord& b : smaller_words(in.b)) {
    cases.push_back({in.a, b, in.carry, in.count});
  }
  if (in.carry) {
    cases.push_back({in.a, in.b, false, in.count});
  }
  for (const arith::Bits count : smaller(std::abs(in.count))) {
    cases.push_back({in.a, in.b, in.carry, static_cast<int>(count) * (in.count < 0 ? -1 : 1)});
  }
  return cases;
}

inline bool is_decimal(const arith::SizedWord& word) {
  arith::Bits rest = word.bits();
  while (rest != 0 && rest % 16 < 10) {
    rest /= 16;
  }
  return rest == 0;
}

}  // namespace detail

// At every width from 1 to 128. The count lies around the width's range, on both sides.
[[nodiscard]] inline rc::Gen<Operands> operands() {
  return generator(
      [](Dice& dice) {
        const int width = draw_width(dice);
        const arith::SizedWord a = draw_word(dice, arith::SizedWord(0, width));
        return Operands{a, draw_partner(dice, a), dice.one_in(2),
                        dice.one_in(3) ? dice.between(-1, 2) * width + dice.between(-1, 1)
                                       : dice.between(0, width)};
      },
      [](const Operands& in) { return detail::simpler_operands(in, 1); });
}

// Valid packed BCD of 1 to 32 digits, with long runs of carries and borrows.
[[nodiscard]] inline rc::Gen<Operands> bcd_operands() {
  return generator(
      [](Dice& dice) {
        const arith::SizedWord zero(0, (draw_width(dice) + 3) / 4 * 4);
        Operands in{zero, zero, dice.one_in(2)};
        const int style = dice.between(0, 3);
        for (int shift = 0; shift < zero.width(); shift += 4) {
          const int a = dice.pick({0, 9, dice.between(0, 9), dice.between(0, 9)});
          const int any = dice.between(0, 9);
          const int b = dice.one_in(8) || style > 1 ? any : style == 0 ? 9 - a : a;
          in.a = in.a | (zero.like(a) << shift);
          in.b = in.b | (zero.like(b) << shift);
        }
        return in;
      },
      [](const Operands& in) {
        std::vector<Operands> cases = detail::simpler_operands(in, 4);
        std::erase_if(cases, [](const Operands& one) {
          return !detail::is_decimal(one.a) || !detail::is_decimal(one.b);
        });
        return cases;
      });
}

}  // namespace eggog::generators

template <int N>
struct rc::Arbitrary<eggog::arith::Word<N>> {
  static Gen<eggog::arith::Word<N>> arbitrary() {
    return eggog::generators::word<eggog::arith::Word<N>>();
  }
};
