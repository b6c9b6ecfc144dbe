#include <eggog/mos6502/disassemble.hpp>

#include <eggog/mos6502/registers.hpp>

namespace eggog::mos6502 {
namespace {

// In the order of Operation.
constexpr std::string_view kMnemonics =
    "ADC ALR ANC AND ANE ARR BIT CMP CPX CPY EOR LAS LAX LDA LDX LDY LXA NOP ORA SBC SBX "
    "SAX SHA SHX SHY STA STX STY STZ TAS "
    "ASL DCP DEC INC ISC LSR RLA RMB ROL ROR RRA SLO SMB SRE TRB TSB "
    "CLC CLD CLI CLV DEX DEY INX INY PHA PHP PHX PHY PLA PLP PLX PLY "
    "SEC SED SEI TAX TAY TSX TXA TXS TYA "
    "BBR BBS BCC BCS BEQ BMI BNE BPL BRA BVC BVS BRK JMP JSR RTI RTS JAM STP WAI ";
static_assert(kMnemonics.size() == 4 * (static_cast<std::size_t>(Operation::kWai) + 1));

std::string hex(unsigned value, int digits) {
  std::string text;
  for (int digit = digits - 1; digit >= 0; --digit) {
    text += "0123456789ABCDEF"[(value >> (4 * digit)) & 15U];
  }
  return text;
}

struct OperandText {
  std::string immediate, zero_page, absolute, target;
};

std::string in_mode(Mode mode, const OperandText& text) {
  using enum Mode;
  switch (mode) {
    case kAccumulator: return " A";
    case kImmediate: return " #" + text.immediate;
    case kZeroPage: return " " + text.zero_page;
    case kZeroPageX: return " " + text.zero_page + ",X";
    case kZeroPageY: return " " + text.zero_page + ",Y";
    case kAbsolute:
    case kSlowAbsolute: return " " + text.absolute;
    case kAbsoluteX: return " " + text.absolute + ",X";
    case kAbsoluteY: return " " + text.absolute + ",Y";
    case kIndirectX: return " (" + text.zero_page + ",X)";
    case kIndirectY: return " (" + text.zero_page + "),Y";
    case kIndirect: return " (" + text.absolute + ")";
    case kRelative: return " " + text.target;
    case kZeroPageIndirect: return " (" + text.zero_page + ")";
    case kAbsoluteIndirectX: return " (" + text.absolute + ",X)";
    case kZeroPageRelative: return " " + text.zero_page + "," + text.target;
    default: return "";
  }
}

std::string spell(Cpu cpu, std::uint8_t opcode, const OperandText& operand) {
  const auto [operation, mode] = decode(cpu, opcode);
  std::string text(mnemonic(operation));
  if (mode == Mode::kZeroPageRelative || operation == Operation::kRmb ||
      operation == Operation::kSmb) {
    text += std::to_string(bit_number(opcode));
  }
  return text + in_mode(mode, operand);
}

}  // namespace

std::string_view mnemonic(Operation operation) {
  return kMnemonics.substr(4 * static_cast<std::size_t>(operation), 3);
}

std::string disassemble(Cpu cpu, std::uint16_t address, InstructionBytes bytes) {
  const int size = length(decode(cpu, bytes[0]).mode);
  const int target = address + size + static_cast<std::int8_t>(bytes[size - 1]);
  const std::string first = "$" + hex(bytes[1], 2);
  return spell(cpu, bytes[0],
               {first, first, "$" + hex(bytes[2] * 256U + bytes[1], 4), "$" + hex(target, 4)});
}

std::string listing_line(Cpu cpu, std::uint16_t address, InstructionBytes bytes) {
  std::string line = "$" + hex(address, 4) + ":";
  const int size = length(decode(cpu, bytes[0]).mode);
  for (int index = 0; index < 3; ++index) {
    line += index < size ? " " + hex(bytes[index], 2) : "   ";
  }
  return line + "  " + disassemble(cpu, address, bytes);
}

std::string describe_opcode(Cpu cpu, std::uint8_t opcode) {
  return spell(cpu, opcode, {"imm", "zp", "abs", "rel"});
}

std::string describe_status(std::uint8_t status) {
  std::string text;
  for (int bit = kNegativeBit; bit >= kCarryBit; --bit) {
    text += (Byte(status).bit(bit) ? "CZIDB-VN" : "czidb-vn")[bit];
  }
  return text;
}

}  // namespace eggog::mos6502
