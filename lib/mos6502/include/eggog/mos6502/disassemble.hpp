// Instructions as text.
//
//   disassemble(Cpu::kNmos, 0x0200, {0xE9, 0x81, 0}) == "SBC #$81"
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include <eggog/mos6502/opcodes.hpp>

namespace eggog::mos6502 {

// The opcode and the two bytes after it; those that the instruction does not use are ignored.
using InstructionBytes = std::array<std::uint8_t, 3>;

[[nodiscard]] std::string_view mnemonic(Operation operation);

// "SBC #$81"
[[nodiscard]] std::string disassemble(Cpu cpu, std::uint16_t address, InstructionBytes bytes);

// "$0200: E9 81     SBC #$81"
[[nodiscard]] std::string listing_line(Cpu cpu, std::uint16_t address, InstructionBytes bytes);

// "SBC #imm"
[[nodiscard]] std::string describe_opcode(Cpu cpu, std::uint8_t opcode);

// "nv-bDizC": set flags in capitals.
[[nodiscard]] std::string describe_status(std::uint8_t status);

}  // namespace eggog::mos6502
