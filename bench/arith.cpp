// The library's checked forms beside the compiler's overflow built-ins, and its longer methods.
#include <benchmark/benchmark.h>

#include <array>
#include <eggog/arith/bcd.hpp>
#include <eggog/arith/divide.hpp>
#include <eggog/arith/forms.hpp>
#include <eggog/arith/multiply.hpp>
#include <eggog/arith/word.hpp>
#include <string>

#include "fuzz/engine/random.hpp"

namespace eggog::arith {
namespace {

// Applies `step` to pairs of operands of every size, and uses both its value and its flag.
template <class T, class Step>
void measure(benchmark::State& state, Step step) {
  fuzz::Random random(1);
  std::array<T, 1024> operands{};
  for (T& operand : operands) {
    operand = static_cast<T>(random.next() >> random.below(64));
  }
  for ([[maybe_unused]] auto iteration : state) {
    for (std::size_t index = 0; index < operands.size(); index += 2) {
      auto [value, flag] = step(operands[index], operands[index + 1]);
      benchmark::DoNotOptimize(value);
      benchmark::DoNotOptimize(flag);
    }
  }
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(operands.size() / 2));
}

enum Sign : std::uint8_t { kAdd, kSubtract, kMultiply };

template <class T, Sign kSign>
void builtin(benchmark::State& state) {
  measure<T>(state, [](T a, T b) {
    T value{};
    const bool overflow = kSign == kAdd        ? __builtin_add_overflow(a, b, &value)
                          : kSign == kSubtract ? __builtin_sub_overflow(a, b, &value)
                                               : __builtin_mul_overflow(a, b, &value);
    return std::pair(value, overflow);
  });
}

template <class T, Sign kSign>
void checked(benchmark::State& state) {
  measure<T>(state, [](T x, T y) {
    constexpr auto kReading = std::is_signed_v<T> ? Signedness::kSigned : Signedness::kUnsigned;
    const Word<8 * sizeof(T)> a(x);
    const Word<8 * sizeof(T)> b(y);
    const auto result = kSign == kAdd        ? checked_add(a, b, kReading)
                        : kSign == kSubtract ? checked_subtract(a, b, kReading)
                                             : checked_multiply(a, b, kReading);
    return std::pair(static_cast<T>(result.value.bits()), result.overflow);
  });
}

template <class T, Sign kSign>
void register_pair(const std::string& operation) {
  const std::string name =
      operation + (std::is_signed_v<T> ? "/s" : "/u") + std::to_string(8 * sizeof(T));
  benchmark::RegisterBenchmark((name + "/builtin").c_str(), builtin<T, kSign>);
  benchmark::RegisterBenchmark((name + "/eggog").c_str(), checked<T, kSign>);
}

template <class... T>
bool register_checked() {
  (register_pair<T, kAdd>("checked_add"), ...);
  (register_pair<T, kSubtract>("checked_subtract"), ...);
  (register_pair<T, kMultiply>("checked_multiply"), ...);
  return true;
}

const bool kRegistered =
    register_checked<std::uint8_t, std::int8_t, std::uint16_t, std::int16_t, std::uint32_t,
                     std::int32_t, std::uint64_t, std::int64_t>();

template <class Method>
void on_words(benchmark::State& state, Method method) {
  measure<std::uint32_t>(
      state, [&](std::uint32_t a, std::uint32_t b) { return method(Word<32>(a), Word<32>(b)); });
}

BENCHMARK_CAPTURE(on_words, multiply_by_shifting,
                  [](auto a, auto b) { return multiply_by_shifting(a, b, Signedness::kSigned); });
BENCHMARK_CAPTURE(on_words, multiply_booth, [](auto a, auto b) { return multiply_booth(a, b); });
BENCHMARK_CAPTURE(on_words, divide_restoring, [](auto a, auto b) {
  const auto result = divide_restoring(a, b, Signedness::kSigned);
  return std::pair(result.quotient, result.remainder);
});
BENCHMARK_CAPTURE(on_words, bcd_add, [](auto a, auto b) {
  return bcd_add(a & each_digit(a, 7), b & each_digit(b, 7), false);
});

}  // namespace
}  // namespace eggog::arith
