// The concrete bus: any memory with `read` and `write`, and a count of cycles.
#pragma once

#include <array>
#include <concepts>
#include <cstdint>

#include <eggog/mos6502/registers.hpp>

namespace eggog::mos6502 {

// Gets one call for every clock cycle, dummy accesses included.
template <class M>
concept Memory = requires(M& memory, std::uint16_t address, std::uint8_t value) {
  { memory.read(address) } -> std::convertible_to<std::uint8_t>;
  memory.write(address, value);
};

struct FlatMemory {
  std::array<std::uint8_t, 0x10000> bytes{};

  [[nodiscard]] constexpr std::uint8_t read(std::uint16_t address) const { return bytes[address]; }
  constexpr void write(std::uint16_t address, std::uint8_t value) { bytes[address] = value; }
};

template <Memory M>
struct CountingBus {
  M& memory;
  std::uint64_t cycles = 0;

  constexpr Byte read(Address address) {
    ++cycles;
    return Byte(memory.read(address.bits()));
  }
  constexpr void write(Address address, Byte value) {
    ++cycles;
    memory.write(address.bits(), value.bits());
  }
  constexpr Byte fetch(Address address) { return read(address); }
  constexpr void idle(Address address) { read(address); }
  constexpr void idle_if(bool condition, Address address) {
    if (condition) {
      read(address);
    }
  }
  constexpr void rewrite(Address address, Byte value) { write(address, value); }
};

}  // namespace eggog::mos6502
