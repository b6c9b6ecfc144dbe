#include <algorithm>
#include <eggog/mk61/display.hpp>
#include <eggog/mk61/k_functions.hpp>

#include "row.hpp"

namespace eggog::mk61 {
namespace {

constexpr int kMinutes = 0;
constexpr int kSeconds = 2;

// The chip does not look at the hundreds of a positive exponent.
int whole_digits_of(Word x, int skipped) {
  return (power_of(x) + skipped < 0 ? power_of(x) + skipped : (power_of(x) + skipped) % 100) + 1;
}

// The digits that lie more than `skipped` places after the point, where they stand.
Digits fraction_of(Word x, int skipped = 0) {
  const int whole_digits = std::clamp(whole_digits_of(x, skipped), 0, 8);
  return Digits(x.mantissa & (0xFFFFFFFFULL >> (4 * whole_digits)));
}

Word logical(std::uint32_t digits) { return {0x80000000U | (digits & 0x0FFFFFFFU)}; }

// Moves x away from zero or toward it, at x's own exponent. Leading zeros stay.
Word adjusted(Word x, Digits change, bool toward_zero) {
  const Digits own = mantissa_of(x).negated_if(x.sign != 0);
  const Digits other = change.negated_if(toward_zero != (x.sign != 0));
  const Digits sum = toward_zero ? own + other : other + own;
  const Digits size = sum.negated_if(sum.is_negative());
  const unsigned sign = sum.is_negative() ? kMinus : 0;
  // A complement that starts with 9 is taken to fit, so exactly −10 comes out as zero.
  if (size.top() == 0 || sum.top() == 9 || toward_zero) {
    const bool is_zero = make_word(0, size, {}).mantissa == 0;
    return make_word(is_zero && sum.top() == 9 ? 0 : sign, size,
                     is_zero ? Exponent() : exponent_of(x));
  }
  return make_word(sign, size[0] >= 5 ? size.shifted_right().next() : size.shifted_right(),
                   exponent_of(x).next());
}

// A hundredth becomes a sixtieth by losing four tenths of itself, rounded.
Word to_sixtieths(Word x, int field) {
  const Digits fraction = fraction_of(x, field);
  const Digits twice = fraction + fraction;
  const Digits fourfold = twice + twice;
  const Digits loss = fourfold.shifted_right();
  return adjusted(x, fourfold[0] >= 5 ? loss.next() : loss, true);
}

Digits third_of(Digits rest) {
  Digits quotient;
  for (Digits three(0x30000000); !three.is_zero(); three = three.shifted_right()) {
    quotient = quotient.shifted_left();
    for (rest = -three + rest; !rest.is_negative(); rest = -three + rest) {
      quotient = quotient.next();
    }
    rest = rest + three;
  }
  return quotient;
}

// The way back gains two thirds, cut.
Result from_sixtieths(Word x, int field) {
  if (whole_digits_of(x, 0) >= 8) {
    return {x};
  }
  const int whole_digits = whole_digits_of(x, field);
  if (whole_digits >= 0 && whole_digits < 7 && mantissa_of(x)[7 - whole_digits] >= 6) {
    return {{}, Outcome::kError};
  }
  const Digits third = third_of(fraction_of(x, field));
  return {adjusted(x, third + third, false)};
}

}  // namespace

Word modulus(Word x) { return x.mantissa == 0 ? Word() : with_sign(x, false); }

Word sign(Word x) { return x.mantissa == 0 ? Word() : Word{kOne.mantissa, 0, x.sign}; }

Word integer_part(Word x) {
  if (whole_digits_of(x, 0) >= 8) {
    return x;
  }
  return power_of(x) < 0 ? Word() : normalised(adjusted(x, fraction_of(x), true));
}

// A whole number of up to seven digits leaves its sign on the zero.
Word fractional_part(Word x) {
  if (whole_digits_of(x, 0) >= 8) {
    return {};
  }
  const Exponent exponent(power_of(x) < 0 ? x.exponent : x.exponent & 0xFFU);
  return with_sign(normalised(make_word(0, fraction_of(x), exponent)), x.sign != 0);
}

Word max(Word y, Word x) {
  if (y.mantissa == 0 || x.mantissa == 0) {
    return {};
  }
  if (y.sign != x.sign) {
    return y.sign == 0 ? y : x;
  }
  // An exponent exactly 100 below X's passes for equal.
  if (y.exponent != x.exponent && power_of(y) != power_of(x) - 100) {
    return (power_of(y) > power_of(x)) == (y.sign == 0) ? y : x;
  }
  const Digits difference =
      mantissa_of(y).negated_if(y.sign != 0) + mantissa_of(x).negated_if(x.sign == 0);
  return difference.is_negative() || (difference.is_zero() && y.exponent != x.exponent) ? x : y;
}

Word logical_and(Word y, Word x) { return logical(y.mantissa & x.mantissa); }
Word logical_or(Word y, Word x) { return logical(y.mantissa | x.mantissa); }
Word logical_xor(Word y, Word x) { return logical(y.mantissa ^ x.mantissa); }
Word logical_not(Word x) { return logical(~x.mantissa); }

Word to_minutes(Word x) { return to_sixtieths(x, kMinutes); }
Word to_seconds(Word x) { return to_sixtieths(to_minutes(x), kSeconds); }
Result from_minutes(Word x) { return from_sixtieths(x, kMinutes); }

Result from_seconds(Word x) {
  const Result minutes = from_sixtieths(x, kSeconds);
  return minutes.outcome == Outcome::kDone ? from_minutes(minutes.value) : minutes;
}

}  // namespace eggog::mk61
