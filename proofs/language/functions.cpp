#include "proofs/language/functions.hpp"

#include <eggog/mk61/digit_adder.hpp>

#include "proofs/language/adapters.hpp"

namespace eggog::language {
namespace {

using namespace adapters;
using arith::Code;
using enum Function::Parameter;
using Parameters = std::vector<Function::Parameter>;
using Fields = std::vector<Function::Field>;
using Result = Function::Result;

// A first field, and then flags.
Fields with_flags(std::initializer_list<const char*> flags,
                  Fields fields = {{"value", Result::kWord}}) {
  for (const char* name : flags) {
    fields.push_back({name, Result::kFlag});
  }
  return fields;
}

// The arguments are w for the words, f for the flags, n for the counts and s for the signedness.
#define EGGOG_BODY(...)                                         \
  []<class W>([[maybe_unused]] const cases::Operations<W>& lib, \
              const Call<W>& call) -> std::vector<W> {          \
    [[maybe_unused]] const auto& [w, f, n, s] = call;           \
    __VA_ARGS__;                                                \
  }
#define EGGOG_CALL(...) EGGOG_BODY(return unpack(lib.__VA_ARGS__))

class Table {
 public:
  template <class Body>
  void add(const char* name, const Parameters& parameters, const Fields& fields, Body body,
           bool reads_sign = false) {
    entries.push_back({name, parameters, fields, reads_sign, body, body});
  }
  template <class Body>
  void add_signed(const char* name, const Parameters& parameters, const Fields& fields, Body body) {
    add(name, parameters, fields, body, true);
  }
  void alias(const char* name) {
    entries.push_back(entries.back());
    entries.back().name = name;
  }

  std::vector<Function> entries;
  const Parameters one{kWord}, two{kWord, kWord}, carrying{kWord, kWord, kOptionalFlag},
      counted{kWord, kCount};
  const Fields value = with_flags({}), checked = with_flags({"overflow"}),
               carried = with_flags({"carry"}), borrowed = with_flags({"borrow"}),
               truth{{"value", Result::kFlag}};
};

void add_sums(Table& t) {
  t.add("add", t.carrying,
        with_flags({"carry", "overflow", "above", "below", "underflow"},
                   {{"value", Result::kWord}, {"carries", Result::kUnsigned}}),
        EGGOG_CALL(add(w[0], w[1], f[0])));
  t.add("subtract", t.carrying,
        with_flags({"borrow", "overflow", "above", "below", "underflow", "carry"},
                   {{"value", Result::kWord}, {"borrows", Result::kUnsigned}}),
        EGGOG_CALL(subtract(w[0], w[1], f[0])));
  t.alias("sub");
  t.add("negate", t.one, t.checked, EGGOG_CALL(negate(w[0])));
  t.add("magnitude", t.one, {{"value", Result::kUnsigned}}, EGGOG_CALL(magnitude(w[0])));
  t.add_signed("less", t.two, t.truth, EGGOG_BODY(return flag(lib.less(w[0], w[1], s), call)));
  const Parameters chain{kWord, kWord, kFlag, kCount};
  t.add("add_chain", chain, with_flags({"carry", "overflow"}),
        EGGOG_BODY(auto total = split(w[0], n[0]);
                   const auto flags = lib.add_chain(total, split(w[1], n[0]), f[0]);
                   return results(join(total, w[0]), flags.carry, flags.overflow)));
  t.add("subtract_chain", chain, with_flags({"borrow", "overflow"}),
        EGGOG_BODY(auto total = split(w[0], n[0]);
                   const auto flags = lib.subtract_chain(total, split(w[1], n[0]), f[0]);
                   return results(join(total, w[0]), flags.carry, flags.overflow)));
}

void add_forms(Table& t) {
  t.add("wrapping_add", t.two, t.value, EGGOG_CALL(wrapping_add(w[0], w[1])));
  t.add("wrapping_subtract", t.two, t.value, EGGOG_CALL(wrapping_subtract(w[0], w[1])));
  t.add("wrapping_multiply", t.two, t.value, EGGOG_CALL(wrapping_multiply(w[0], w[1])));
  t.add_signed("checked_add", t.two, t.checked, EGGOG_CALL(checked_add(w[0], w[1], s)));
  t.add_signed("checked_subtract", t.two, t.checked, EGGOG_CALL(checked_subtract(w[0], w[1], s)));
  t.add_signed("checked_multiply", t.two, t.checked, EGGOG_CALL(checked_multiply(w[0], w[1], s)));
  t.add_signed("saturating_add", t.two, t.value, EGGOG_CALL(saturating_add(w[0], w[1], s)));
  t.add_signed("saturating_subtract", t.two, t.value,
               EGGOG_CALL(saturating_subtract(w[0], w[1], s)));
  t.add_signed("saturating_multiply", t.two, t.value,
               EGGOG_CALL(saturating_multiply(w[0], w[1], s)));
}

template <Code From, Code To>
void add_conversion(Table& t, const char* name) {
  t.add(name, t.one,
        with_flags({"negative_zero", "fits"},
                   {{"value", To == Code::kTwos ? Result::kSigned : Result::kUnsigned}}),
        EGGOG_CALL(convert(w[0], From, To)));
}

void add_conversions(Table& t) {
  add_conversion<Code::kSignMagnitude, Code::kOnes>(t, "sign_magnitude_to_ones");
  add_conversion<Code::kSignMagnitude, Code::kTwos>(t, "sign_magnitude_to_twos");
  add_conversion<Code::kOnes, Code::kSignMagnitude>(t, "ones_to_sign_magnitude");
  add_conversion<Code::kOnes, Code::kTwos>(t, "ones_to_twos");
  add_conversion<Code::kTwos, Code::kSignMagnitude>(t, "twos_to_sign_magnitude");
  add_conversion<Code::kTwos, Code::kOnes>(t, "twos_to_ones");
  t.add("zero_extend", t.counted, {{"value", Result::kUnsigned}},
        EGGOG_CALL(zero_extend(w[0], wider(call))));
  t.add("sign_extend", t.counted, {{"value", Result::kSigned}},
        EGGOG_CALL(sign_extend(w[0], wider(call))));
  t.add_signed("narrow", t.counted, t.checked,
               EGGOG_BODY(require(n[0] <= w[0].width(), "the new width is more than the old");
                          return unpack(lib.narrow(w[0], blank(w[0], n[0]), s))));
}

void add_shifts(Table& t) {
  t.add("shift_left", t.counted, t.carried, EGGOG_CALL(shift_left(w[0], n[0])));
  t.add("shift_right", t.counted, t.carried, EGGOG_CALL(shift_right(w[0], n[0])));
  t.add("shift_right_arithmetic", t.counted, t.carried,
        EGGOG_CALL(shift_right_arithmetic(w[0], n[0])));
  t.add("rotate_left", t.counted, t.value, EGGOG_CALL(rotate_left(w[0], n[0])));
  t.add("rotate_right", t.counted, t.value, EGGOG_CALL(rotate_right(w[0], n[0])));
  t.add("rotate_left_through", {kWord, kFlag}, t.carried,
        EGGOG_CALL(rotate_left_through(w[0], f[0])));
  t.add("rotate_right_through", {kWord, kFlag}, t.carried,
        EGGOG_CALL(rotate_right_through(w[0], f[0])));
}

void add_products(Table& t) {
  const Fields product{{"low", Result::kUnsigned}, {"high", Result::kWord}};
  t.add_signed("multiply_by_addition", t.two, product,
               EGGOG_CALL(multiply_by_addition(narrow_enough(w[0]), w[1], s)));
  t.add_signed("multiply_by_shifting", t.two, product,
               EGGOG_CALL(multiply_by_shifting(w[0], w[1], s)));
  t.add_signed("multiply_booth", t.two, product, EGGOG_CALL(multiply_booth(w[0], w[1], s)));
  const Fields quotient = with_flags({"by_zero", "overflow"},
                                     {{"quotient", Result::kWord}, {"remainder", Result::kWord}});
  t.add_signed("divide_by_subtraction", t.two, quotient,
               EGGOG_CALL(divide_by_subtraction(narrow_enough(w[0]), w[1], s)));
  t.add_signed("divide_restoring", t.two, quotient, EGGOG_CALL(divide_restoring(w[0], w[1], s)));
}

// Numbers of several digits come packed in a word, with the base and the width of a digit.
void add_radix(Table& t) {
  const Parameters digit{kWord, kWord, kFlag, kWord};
  t.add("add_digit", digit, t.carried, EGGOG_CALL(add_digit(w[0], w[1], f[0], w[2])));
  t.add("subtract_digit", digit, t.borrowed, EGGOG_CALL(subtract_digit(w[0], w[1], f[0], w[2])));
  t.add("complement_digit", t.two, t.value, EGGOG_CALL(complement_digit(w[0], w[1])));
  const Parameters digits{kWord, kWord, kFlag, kCount, kCount};
  t.add("add_digits", digits, t.carried,
        EGGOG_BODY(auto total = split(w[0], n[1]);
                   const auto carry =
                       lib.add_digits(total, split(w[1], n[1]), f[0], base_like(total[0], n[0]));
                   return results(join(total, w[0]), carry)));
  t.add("subtract_digits", digits, t.borrowed,
        EGGOG_BODY(auto total = split(w[0], n[1]);
                   const auto borrow = lib.subtract_digits(total, split(w[1], n[1]), f[0],
                                                           base_like(total[0], n[0]));
                   return results(join(total, w[0]), borrow)));
  t.add("diminished_complement", {kWord, kCount, kCount}, t.value,
        EGGOG_BODY(auto parts = split(w[0], n[1]);
                   lib.diminished_complement(parts, base_like(parts[0], n[0]));
                   return {join(parts, w[0])}));
  t.add("radix_complement", {kWord, kCount, kCount}, t.value,
        EGGOG_BODY(auto parts = split(w[0], n[1]);
                   lib.radix_complement(parts, base_like(parts[0], n[0]));
                   return {join(parts, w[0])}));
}

void add_bcd(Table& t) {
  t.add("is_bcd", t.one, t.truth, EGGOG_BODY(return flag(lib.is_bcd(w[0]), call)));
  t.add("nines_complement", t.one, t.value, EGGOG_CALL(nines_complement(w[0])));
  t.add("tens_complement", t.one, t.value, EGGOG_CALL(tens_complement(w[0])));
  t.add("bcd_add", t.carrying, t.carried, EGGOG_CALL(bcd_add(w[0], w[1], f[0])));
  t.add("bcd_subtract", t.carrying, t.borrowed, EGGOG_CALL(bcd_subtract(w[0], w[1], f[0])));
  t.add("to_bcd", t.one, t.checked, EGGOG_CALL(to_bcd(w[0])));
  t.add("from_bcd", t.one, t.value, EGGOG_CALL(from_bcd(w[0])));
}

void add_machines(Table& t) {
  using mos6502::Cpu;
  const Parameters alu{kWord, kWord, kFlag, kOptionalFlag};
  const Fields flags = with_flags({"carry", "zero", "overflow", "negative"});
  t.add("adc", alu, flags, EGGOG_CALL(adc(w[0], w[1], f[0], f[1], Cpu::kNmos)));
  t.add("sbc", alu, flags, EGGOG_CALL(sbc(w[0], w[1], f[0], f[1], Cpu::kNmos)));
  t.add("arr", alu, flags, EGGOG_CALL(arr(w[0], w[1], f[0], f[1], Cpu::kNmos)));
  t.add("cmp", t.two, flags, EGGOG_CALL(cmp(w[0], w[1])));
  t.add("adc_65c02", alu, flags, EGGOG_CALL(adc(w[0], w[1], f[0], f[1], Cpu::k65c02)));
  t.add("sbc_65c02", alu, flags, EGGOG_CALL(sbc(w[0], w[1], f[0], f[1], Cpu::k65c02)));
  t.add("adc_2a03", alu, flags, EGGOG_CALL(adc(w[0], w[1], f[0], f[1], Cpu::k2a03)));
  t.add("sbc_2a03", alu, flags, EGGOG_CALL(sbc(w[0], w[1], f[0], f[1], Cpu::k2a03)));
  t.add("mk61_add", t.carrying, t.carried,
        EGGOG_BODY(return unpack(mk61::digit_add(w[0], w[1], f[0]))));
  t.add("mk61_subtract", t.carrying, t.borrowed,
        EGGOG_BODY(return unpack(mk61::digit_subtract(w[0], w[1], f[0]))));
  t.add("mk61_negate", t.one, t.value, EGGOG_BODY(return unpack(mk61::digit_negate(w[0]))));
}

}  // namespace

Library shipped_library() {
  static const cases::Operations<smt::Term> symbolic;
  return {&symbolic, &cases::shipped_library()};
}

const std::vector<Function>& functions() {
  static const std::vector<Function> all = [] {
    Table table;
    for (const auto add : {add_sums, add_forms, add_conversions, add_shifts, add_products,
                           add_radix, add_bcd, add_machines}) {
      add(table);
    }
    return table.entries;
  }();
  return all;
}

}  // namespace eggog::language
