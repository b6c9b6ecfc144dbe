// The keyboard's commands: number entry, the stack and the operations.
#include <eggog/mk61/functions.hpp>
#include <eggog/mk61/k_functions.hpp>
#include <eggog/mk61/keys.hpp>
#include <eggog/mk61/machine.hpp>
#include <utility>

#include "row.hpp"

namespace eggog::mk61 {
namespace {

// A sign of 0 or 9, and a decimal exponent from −200 to 199.
bool is_modelled(Word word) {
  const unsigned hundreds = exponent_of(word).top();
  return (word.sign == 0 || word.sign == kMinus) && arith::is_bcd(exponent_of(word).digits) &&
         (hundreds <= 1 || hundreds >= 8);
}

constexpr std::uint16_t kSpoiled = 0xF00;
constexpr const char* kBlankFirst = "a number whose first digit is F";
constexpr const char* kStrangeNumber =
    "a number with an exponent beyond ±199, or a sign or exponent that is not decimal";

// Of the commands that can be typed, those that write to the display even in a program.
bool shows_x(std::uint8_t opcode) {
  const int row = opcode & 0xF0;
  return row == 0 || row == key::kRecall || row == key::kIndirectRecall || row == 0xF0;
}

Result result_of(std::uint8_t opcode, Word y, Word x, AngleUnit unit, const Explainer& explain) {
  using namespace key;
  switch (opcode) {
    case kAdd: return add(y, x, explain);
    case kSubtract: return subtract(y, x, explain);
    case kMultiply: return multiply(y, x, explain);
    case kDivide: return divide(y, x, explain);
    case kExp10: return exp10(x, explain);
    case kExp: return exp(x, explain);
    case kLg: return lg(x, explain);
    case kLn: return ln(x, explain);
    case kAsin: return asin(x, unit, explain);
    case kAcos: return acos(x, unit, explain);
    case kAtan: return atan(x, unit, explain);
    case kSin: return sin(x, unit, explain);
    case kCos: return cos(x, unit, explain);
    case kTan: return tan(x, unit, explain);
    case kSquareRoot: return square_root(x, explain);
    case kSquare: return square(x, explain);
    case kReciprocal: return reciprocal(x, explain);
    case kPower: return power(y, x, explain);
    case kFromMinutes: return from_minutes(x);
    case kFromSeconds:
    case 0x3D: return from_seconds(x);
    case kToSeconds: return {to_seconds(x)};
    case kModulus: return {modulus(x)};
    case kSign: return {sign(x)};
    case kToMinutes: return {to_minutes(x)};
    case kIntegerPart: return {integer_part(x)};
    case kFractionalPart: return {fractional_part(x)};
    case kMax: return {max(y, x)};
    case kAnd: return {logical_and(y, x)};
    case kOr: return {logical_or(y, x)};
    case kXor: return {logical_xor(y, x)};
    case kNot: return {logical_not(x)};
    case 0x3E: return {y};
    case 0x1F:
    case 0x2F:
    case 0x3F:
    case kExchange:
    case kPushPi:
    case kRotate: return {x};
    default: return {x, Outcome::kError};
  }
}

}  // namespace

Status Machine::press(std::uint8_t opcode, const Explainer& explain) {
  if (!can_be_typed(opcode)) {
    return give_up("a jump, call, loop or stop outside a program");
  }
  Status status = execute(opcode, explain);
  // On the keyboard every command ends by showing X.
  if (status == Status::kRunning && !shows_x(opcode)) {
    status = show();
  }
  return status == Status::kRunning ? Status::kStopped : status;
}

Status Machine::put(Word word) {
  if (std::exchange(lifts_, true) || entry_ != Entry::kNone) {
    push(x);
  }
  entry_ = Entry::kNone;
  x = word;
  const Status status = mantissa_of(x)[7] == Display::kBlank ? give_up(kBlankFirst) : show();
  return status == Status::kRunning ? Status::kStopped : status;
}

Status Machine::execute(std::uint8_t opcode, const Explainer& explain) {
  const Status status = dispatch(opcode, explain);
  // The chips take such a word for the mark that tells them where their memory starts.
  return mantissa_of(x)[7] == Display::kBlank ? give_up(kBlankFirst) : status;
}

Status Machine::dispatch(std::uint8_t opcode, const Explainer& explain) {
  if (still_dividing_) {
    return give_up("a command while a late division is still going");
  }
  if (opcode <= key::kExponent) {
    return enter(opcode);
  }
  entry_ = Entry::kNone;
  lifts_ = opcode == key::kClear ? lifts_ : opcode != key::kEnter;
  left_digit_ = static_cast<std::uint8_t>(mantissa_of(x)[7]);
  switch (opcode >> 4U) {
    case 0x0:
      if (opcode == key::kClear) {
        x = {};
      } else {
        push(opcode == key::kEnter ? x : x1);
      }
      return show();
    case 0x1:
    case 0x2:
    case 0x3: return compute(opcode, explain);
    case 0x4: store(opcode & 15U); return Status::kRunning;
    case 0x5: return control(opcode);
    case 0x6: push(registers[(opcode & 15U) % kRegisterCount]); return show();
    case 0xF: return show();
    default: return access_indirectly(opcode);
  }
}

Status Machine::enter(std::uint8_t opcode) {
  if (opcode == key::kExponent) {
    if (exponent_of(display.value).top() == 1) {
      return give_up("ВП after an overflow");
    }
    const bool was_zero = display.value.mantissa == 0;
    display.start_exponent(left_digit_);
    left_digit_ =
        static_cast<std::uint8_t>(mantissa_of(display.glyphs)[7] + (was_zero ? left_digit_ : 0));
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
      (mantissa_of(display.value)[7] >= 0xD || (is_for_exponent && display.first_was_replaced))) {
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
  left_digit_ = static_cast<std::uint8_t>(mantissa_of(display.glyphs)[7]);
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
  left_digit_ = static_cast<std::uint8_t>(mantissa_of(display.glyphs)[7]);
  if (exponent_of(display.value).top() == 1) {
    display.drop_exponent();
    return fail();
  }
  return take_from_display();
}

Status Machine::compute(std::uint8_t opcode, const Explainer& explain) {
  if (opcode == key::kRandom) {
    return give_up("the random key");
  }
  const bool reads_y = opcode <= key::kDivide || opcode == key::kPower || opcode == key::kMax;
  if (!is_modelled(x) || (reads_y && !is_modelled(y))) {
    return give_up(kStrangeNumber);
  }
  const bool is_k_function = opcode >= key::kFromMinutes && opcode <= key::kMax;
  if (is_k_function && (power_of(x) < -100 || (reads_y && power_of(y) < -100))) {
    return give_up("a K-function of a number below 1e-100");
  }
  x1 = x;
  if (stuck && opcode <= key::kRotate) {
    return fail();
  }
  const Result result = result_of(opcode, y, x, angle_unit, explain);
  if (result.outcome == Outcome::kNotModelled) {
    return give_up(
        "a division whose outcome depends on timing, or a function led astray by digits A to F or "
        "an exponent past 99");
  }
  // A late quotient still reaches the stack, behind the error.
  if (result.outcome != Outcome::kDone && result.outcome != Outcome::kLate) {
    still_dividing_ = result.outcome == Outcome::kUnfinished;
    stuck = stuck || result.outcome == Outcome::kStuck;
    return fail();
  }
  x = result.value;
  if (opcode <= key::kDivide) {
    y = std::exchange(z, t);
  } else if (opcode == key::kExchange) {
    std::swap(x, y);
  } else if (opcode == key::kRotate) {
    x = std::exchange(y, std::exchange(z, std::exchange(t, x)));
  } else if (opcode == key::kPushPi) {
    push(kPi);
  }
  return result.outcome == Outcome::kLate ? fail() : Status::kRunning;
}

// The only place where overflow is noticed.
Status Machine::show() {
  // An exponent such as 0B, which 10ˣ gives, can be shown though not computed with.
  if (!is_modelled(
          {x.mantissa, exponent_of(x).top() == 0 ? std::uint16_t{0} : x.exponent, x.sign})) {
    return give_up(kStrangeNumber);
  }
  if (exponent_of(x).top() == 1) {
    display.value = x;
    display.takes_exponent = false;
    return fail();
  }
  display = Display::of(power_of(x) < -99 ? Word() : x);
  left_digit_ = static_cast<std::uint8_t>(mantissa_of(display.glyphs)[7]);
  x = normalised(display.value);
  return Status::kRunning;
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

Status Machine::fail() {
  display.show_error();
  left_digit_ = static_cast<std::uint8_t>(mantissa_of(display.glyphs)[7]);
  entry_ = Entry::kNone;
  return Status::kError;
}

Status Machine::give_up(const char* what) {
  not_modelled = what;
  return Status::kNotModelled;
}

void Machine::push(Word word) { t = std::exchange(z, std::exchange(y, std::exchange(x, word))); }

// Register F is register 0.
void Machine::store(unsigned index) {
  registers[index % kRegisterCount] = x;
  left_digit_ = x.sign;
}

}  // namespace eggog::mk61
