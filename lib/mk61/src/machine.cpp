// The keyboard's commands: the stack and the operations.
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
    // The opcodes given as numbers have no keys, and only a program can hold them.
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
  const Status status = first_digit_of(x) == Display::kBlank ? give_up(kBlankFirst) : show();
  return status == Status::kRunning ? Status::kStopped : status;
}

Status Machine::execute(std::uint8_t opcode, const Explainer& explain) {
  const Status status = dispatch(opcode, explain);
  // The chips take such a word for the mark that tells them where their memory starts.
  return first_digit_of(x) == Display::kBlank ? give_up(kBlankFirst) : status;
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
  left_digit_ = first_digit_of(x);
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
  left_digit_ = first_digit_of(display.glyphs);
  x = normalised(display.value);
  return Status::kRunning;
}

Status Machine::fail() {
  display.show_error();
  left_digit_ = first_digit_of(display.glyphs);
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
