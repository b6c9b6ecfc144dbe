// A RapidCheck generator of numbers in any base, as eggog/arith/radix.hpp takes them.
//
//   Numerals in = *generators::numerals();
//   add_digits<SizedWord>(in.a, in.b, in.carry, in.base);
#pragma once

#include <eggog/generators/words.hpp>

namespace eggog::generators {

// Two numbers of one length, least significant digit first.
struct Numerals {
  arith::SizedWord base;
  std::vector<arith::SizedWord> a, b;
  bool carry = false;
};

inline void showValue(const Numerals& in, std::ostream& out) {
  showValue(in.base, out << "base = ");
  for (std::size_t place = 0; place < in.a.size(); ++place) {
    showValue(in.a[place], out << ", a[" << place << "] = ");
    showValue(in.b[place], out << ", b[" << place << "] = ");
  }
  out << ", carry = " << in.carry;
}

namespace detail {

inline Numerals draw_numerals(Dice& dice) {
  const arith::SizedWord zero(0, std::max(2, draw_width(dice)));
  const arith::SizedWord base =
      dice.one_in(3) ? zero.like(dice.pick({3, 5, 10, 16})) : draw_word(dice, zero);
  Numerals in{std::max(base, zero.like(2)), {}, {}, dice.one_in(2)};
  const arith::SizedWord top = in.base - zero.like(1);
  const auto any = [&] { return zero.like(dice.bits() % in.base.bits()); };
  for (int left = dice.length(24); left > 0; --left) {
    const arith::SizedWord a = in.a.emplace_back(dice.pick({zero, top, any(), any()}));
    in.b.push_back(dice.pick({zero, top, a, top - a, any()}));
  }
  return in;
}

inline std::vector<Numerals> simpler_numerals(const Numerals& in) {
  std::vector<Numerals> cases;
  const auto shorter_a = shorter(in.a);
  const auto shorter_b = shorter(in.b);
  for (std::size_t index = 0; index < shorter_a.size() && in.a.size() > 1; ++index) {
    cases.push_back({in.base, shorter_a[index], shorter_b[index], in.carry});
  }
  const auto add_in_base = [&](const arith::SizedWord& base) {
    Numerals& other = cases.emplace_back(Numerals{base, {}, {}, in.carry});
    for (std::size_t place = 0; place < in.a.size(); ++place) {
      other.a.push_back(base.like(std::min(in.a[place].bits(), base.bits() - 1)));
      other.b.push_back(base.like(std::min(in.b[place].bits(), base.bits() - 1)));
    }
  };
  for (int width = 2; width < in.base.width(); ++width) {
    add_in_base(std::min(in.base, ~in.base.like(0) >> (in.base.width() - width))
                    .resized_like(arith::SizedWord(0, width)));
  }
  for (const arith::SizedWord& base : smaller_words(in.base)) {
    if (base.bits() >= 2) {
      add_in_base(base);
    }
  }
  for (const auto number : {&Numerals::a, &Numerals::b}) {
    for (std::size_t place = 0; place < in.a.size(); ++place) {
      for (const arith::SizedWord& digit : smaller_words((in.*number)[place])) {
        (cases.emplace_back(in).*number)[place] = digit;
      }
    }
  }
  if (in.carry) {
    cases.emplace_back(in).carry = false;
  }
  return cases;
}

}  // namespace detail

// 1 to 24 digits, in bases up to the largest that the digits' words hold.
[[nodiscard]] inline rc::Gen<Numerals> numerals() {
  return generator(detail::draw_numerals, detail::simpler_numerals);
}

}  // namespace eggog::generators
