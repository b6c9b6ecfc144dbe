// The 6502's registers, in any value domain.
#pragma once

#include <eggog/arith/word.hpp>

namespace eggog::mos6502 {

// Bits of the status byte. Bits 4 and 5 exist only in the copy that is pushed.
enum StatusBit : int {
  kCarryBit,
  kZeroBit,
  kInterruptBit,
  kDecimalBit,
  kBreakBit,
  kUnusedBit,
  kOverflowBit,
  kNegativeBit
};

template <arith::DomainWord ByteType, arith::DomainWord AddressType>
struct BasicRegisters {
  using Byte = ByteType;
  using Address = AddressType;
  using Bit = arith::BitOf<Byte>;

  Address pc;
  Byte a, x, y, s;
  Bit carry, zero, interrupt_disable, decimal, overflow, negative;

  // P, with bit 5 set and bit 4 clear.
  [[nodiscard, gnu::always_inline]] constexpr Byte status() const {
    using arith::when;
    return when(carry, a, 1U << kCarryBit) | when(zero, a, 1U << kZeroBit) |
           when(interrupt_disable, a, 1U << kInterruptBit) | when(decimal, a, 1U << kDecimalBit) |
           a.like(1U << kUnusedBit) | when(overflow, a, 1U << kOverflowBit) |
           when(negative, a, 1U << kNegativeBit);
  }

  constexpr void set_status(const Byte& p) {
    carry = p.bit(kCarryBit);
    zero = p.bit(kZeroBit);
    interrupt_disable = p.bit(kInterruptBit);
    decimal = p.bit(kDecimalBit);
    overflow = p.bit(kOverflowBit);
    negative = p.bit(kNegativeBit);
  }

  // Sets N and Z from a result and hands it on.
  constexpr Byte flagged(const Byte& value) {
    zero = arith::is_zero(value);
    negative = arith::top_bit(value);
    return value;
  }
};

using Byte = arith::Word<8>;
using Address = arith::Word<16>;
using Registers = BasicRegisters<Byte, Address>;

}  // namespace eggog::mos6502
