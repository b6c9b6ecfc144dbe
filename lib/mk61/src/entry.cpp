// Number entry: the digits, the point, the sign and ВП, which edit the display register.
#include <eggog/mk61/keys.hpp>
#include <eggog/mk61/machine.hpp>
#include <utility>

#include "row.hpp"

namespace eggog::mk61 {
namespace {

constexpr std::uint16_t kSpoiled = 0xF00;

}  // namespace

Status Machine::enter(std::uint8_t opcode) {
  if (opcode == key::kExponent) {
    if (exponent_of(display.value).top() == 1) {
      return give_up("ВП after an overflow");
    }
    const bool was_zero = display.value.mantissa == 0;
    display.start_exponent(left_digit_);
    left_digit_ =
        static_cast<std::uint8_t>(first_digit_of(display.glyphs) + (was_zero ? left_digit_ : 0));
    entry_ = Entry::kExponent;
    lifts_ = false;
    return take_from_display();
  }
  // After an error the point is plain again, unless the number shown before was zero.
  const bool is_for_exponent = opcode < key::kPoint ? entry_ == Entry::kExponent
                               : opcode == key::kPoint && display.in_error
                                   ? display.value.mantissa == 0
                                   : display.takes_exponent;
  if (opcode == key::kPoint &&
      (first_digit_of(display.value) >= 0xD || (is_for_exponent && display.first_was_replaced))) {
    return give_up("a point after a first digit D or E, or one that ВП has replaced");
  }
  if (is_for_exponent) {
    return enter_in_exponent(opcode);
  }
  if (opcode == key::kNegate) {
    entry_ = Entry::kNone;
    x = power_of(x) > 99 ? x : negated(x);
    return show();
  }
  if (opcode == key::kPoint) {
    entry_ = entry_ == Entry::kNone ? entry_ : Entry::kFraction;
    return display.value.exponent >= kSpoiled ? fail() : take_from_display();
  }
  if (entry_ == Entry::kNone) {
    if (std::exchange(lifts_, false)) {
      push(x);
    }
    display.start_number(opcode);
    entry_ = Entry::kWhole;
  } else {
    display.append_digit(opcode, entry_ == Entry::kFraction);
  }
  left_digit_ = first_digit_of(display.glyphs);
  return take_from_display();
}

Status Machine::enter_in_exponent(std::uint8_t opcode) {
  if (opcode == key::kPoint) {
    // It spoils the exponent's hundreds, so that ВП finds an underflow there.
    display.value.exponent |= kSpoiled;
    display.takes_exponent = false;
    return fail();
  }
  opcode == key::kNegate ? display.negate_exponent() : display.append_exponent_digit(opcode);
  left_digit_ = first_digit_of(display.glyphs);
  if (exponent_of(display.value).top() == 1) {
    display.drop_exponent();
    return fail();
  }
  return take_from_display();
}

Status Machine::take_from_display() {
  display.in_error = false;
  const unsigned hundreds = exponent_of(display.value).top();
  if (hundreds >= 1 && hundreds < 8) {
    return fail();
  }
  if (hundreds >= 8 && (hundreds != 9 || power_of(display.value) < -99)) {
    display = {};
    entry_ = Entry::kNone;
    left_digit_ = 0;
  }
  x = normalised(display.value);
  return Status::kRunning;
}

}  // namespace eggog::mk61
