// RapidCheck generators of 6502 states: operands on boundaries and related to A, indexes that
// cross pages, and pointers, stack and code that wrap around and overlap.
//
//   const Scene scene = *generators::scene({{Cpu::kNmos, 0x69}});
//   for (const auto& [address, value] : memory_of(scene)) { my_memory[address] = value; }
#pragma once

#include <array>
#include <eggog/generators/words.hpp>
#include <eggog/mos6502/core.hpp>
#include <eggog/mos6502/disassemble.hpp>
#include <map>
#include <sstream>
#include <stdexcept>

namespace eggog::generators::detail {

template <int N>
std::string hex(arith::Word<N> word) {
  std::ostringstream text;
  showValue(word, text);
  return text.str().substr(0, 1 + N / 4);
}

}  // namespace eggog::generators::detail

namespace eggog::mos6502 {

// RapidCheck finds this by its name.
inline void showValue(const Registers& registers, std::ostream& out) {
  using generators::detail::hex;
  out << "PC=" << hex(registers.pc) << " A=" << hex(registers.a) << " X=" << hex(registers.x)
      << " Y=" << hex(registers.y) << " S=" << hex(registers.s)
      << " P=" << describe_status(registers.status().bits());
}

}  // namespace eggog::mos6502

namespace eggog::generators {

struct Opcode {
  mos6502::Cpu cpu = mos6502::Cpu::kNmos;
  std::uint8_t code = 0;
};

// One instruction about to run. Memory is given by use, not by address, so that an operand keeps
// its value while the pointer that leads to it shrinks.
struct Scene {
  Opcode opcode;
  mos6502::Registers registers;
  std::array<mos6502::Byte, 6> bytes;  // for the addresses that it reads, in the order of reading
};

// The opcode, and every other byte that the instruction reads.
[[nodiscard]] inline std::map<std::uint16_t, std::uint8_t> memory_of(const Scene& scene) {
  struct Dealer {
    const Scene& scene;
    std::map<std::uint16_t, std::uint8_t> cells;

    std::uint8_t read(std::uint16_t address) {
      const mos6502::Byte next = scene.bytes[(cells.size() - 1) % scene.bytes.size()];
      return cells.try_emplace(address, next.bits()).first->second;
    }
    void write(std::uint16_t /*address*/, std::uint8_t /*value*/) {}
  };
  Dealer dealer{scene, {{scene.registers.pc.bits(), scene.opcode.code}}};
  mos6502::Core{.chip = {scene.opcode.cpu}, .registers = scene.registers}.step(dealer);
  return std::move(dealer.cells);
}

inline mos6502::Byte draw_byte(Dice& dice) {
  if (dice.one_in(4)) {
    const int tens = dice.pick({0, 9, dice.between(0, 9)});
    return mos6502::Byte(tens * 16 + dice.pick({0, 9, dice.between(0, 9)}));
  }
  return draw_word(dice, mos6502::Byte());
}

inline mos6502::Registers draw_registers(Dice& dice) {
  mos6502::Registers registers{};
  const mos6502::Byte page = draw_byte(dice);
  registers.pc = concat(page, draw_byte(dice));
  for (mos6502::Byte* byte : {&registers.a, &registers.x, &registers.y, &registers.s}) {
    *byte = draw_byte(dice);
  }
  registers.set_status(mos6502::Byte(dice.bits()));
  return registers;
}

// Toward cleared registers and flags, and code at $0200, where it overlaps nothing.
[[nodiscard]] inline std::vector<mos6502::Registers> simpler_registers(
    const mos6502::Registers& registers) {
  using mos6502::Registers;
  std::vector<Registers> cases;
  const mos6502::Address home(0x0200);
  for (const mos6502::Address distance : smaller_words(registers.pc ^ home)) {
    cases.emplace_back(registers).pc = distance ^ home;
  }
  for (const auto field : {&Registers::s, &Registers::x, &Registers::y, &Registers::a}) {
    for (const mos6502::Byte value : smaller_words(registers.*field)) {
      cases.emplace_back(registers).*field = value;
    }
  }
  for (const auto flag : {&Registers::negative, &Registers::overflow, &Registers::decimal,
                          &Registers::interrupt_disable, &Registers::zero, &Registers::carry}) {
    if (registers.*flag) {
      cases.emplace_back(registers).*flag = false;
    }
  }
  return cases;
}

[[nodiscard]] inline rc::Gen<mos6502::Registers> registers() {
  return generator(draw_registers, simpler_registers);
}

// The opcodes of all three processors for which `wanted(cpu, instruction)` holds.
template <class Wanted>
[[nodiscard]] std::vector<Opcode> opcodes_where(Wanted wanted) {
  std::vector<Opcode> opcodes;
  for (const auto cpu : {mos6502::Cpu::kNmos, mos6502::Cpu::k2a03, mos6502::Cpu::k65c02}) {
    for (int code = 0; code < 256; ++code) {
      const Opcode opcode{cpu, static_cast<std::uint8_t>(code)};
      if (wanted(cpu, decode(cpu, opcode.code))) {
        opcodes.push_back(opcode);
      }
    }
  }
  return opcodes;
}

[[nodiscard]] inline rc::Gen<Scene> scene(std::vector<Opcode> opcodes) {
  if (opcodes.empty()) {
    throw std::invalid_argument("a scene needs an opcode to choose");
  }
  return generator(
      [opcodes = std::move(opcodes)](Dice& dice) {
        Scene one{dice.pick(opcodes), draw_registers(dice), {}};
        for (mos6502::Byte& byte : one.bytes) {
          byte = dice.one_in(3) ? draw_partner(dice, one.registers.a) : draw_byte(dice);
        }
        return one;
      },
      [](const Scene& one) {
        std::vector<Scene> cases;
        for (const mos6502::Registers& simpler : simpler_registers(one.registers)) {
          cases.emplace_back(one).registers = simpler;
        }
        for (std::size_t index = 0; index < one.bytes.size(); ++index) {
          for (const mos6502::Byte value : smaller_words(one.bytes[index])) {
            cases.emplace_back(one).bytes[index] = value;
          }
        }
        return cases;
      });
}

inline void showValue(const Scene& scene, std::ostream& out) {
  using detail::hex;
  const mos6502::Registers& registers = scene.registers;
  const auto cells = memory_of(scene);
  mos6502::InstructionBytes code{};
  for (std::size_t index = 0; index < code.size(); ++index) {
    const auto cell = cells.find((registers.pc + mos6502::Address(index)).bits());
    code[index] = cell == cells.end() ? 0 : cell->second;
  }
  out << name(scene.opcode.cpu) << "  "
      << listing_line(scene.opcode.cpu, registers.pc.bits(), code);
  showValue(registers, out << "  ");
  for (const auto& [address, value] : cells) {
    out << "  " << hex(mos6502::Address(address)) << '=' << hex(mos6502::Byte(value));
  }
}

}  // namespace eggog::generators
