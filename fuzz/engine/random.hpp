// Random choices that are the same on every platform, and cheap enough to seed for each case.
#pragma once

#include <cstdint>
#include <iterator>

namespace eggog::fuzz {

// SplitMix64's mixing function: each bit of the result depends on every bit of `value`.
[[nodiscard]] constexpr std::uint64_t scramble(std::uint64_t value) {
  value = (value ^ (value >> 30U)) * 0xBF58476D1CE4E5B9U;
  value = (value ^ (value >> 27U)) * 0x94D049BB133111EBU;
  return value ^ (value >> 31U);
}

class Random {
 public:
  // Each stream of one seed is a sequence of its own.
  explicit constexpr Random(std::uint64_t seed, std::uint64_t stream = 0)
      : state_(scramble(scramble(seed) + stream)) {}

  constexpr std::uint64_t next() { return scramble(state_ += 0x9E3779B97F4A7C15U); }
  constexpr std::uint8_t byte() { return static_cast<std::uint8_t>(next()); }
  // 0 … bound - 1, for a bound of at most 2^32.
  constexpr std::uint32_t below(std::uint64_t bound) {
    return static_cast<std::uint32_t>(((next() >> 32U) * bound) >> 32U);
  }
  constexpr bool one_in(std::uint32_t times) { return below(times) == 0; }
  constexpr auto pick(const auto& items) { return items[below(std::size(items))]; }

 private:
  std::uint64_t state_;
};

}  // namespace eggog::fuzz
