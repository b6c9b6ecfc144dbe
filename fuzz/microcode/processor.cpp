#include "fuzz/microcode/processor.hpp"

#include <utility>

namespace eggog::microcode {
namespace {

constexpr int kExponentTick = 27;
constexpr int kAddressTick = 36;
constexpr unsigned kLastJumpSequence = 0x1F;
constexpr unsigned kLiteralJumpSequence = 0x5F;
constexpr unsigned kFirstConditional = 60;
constexpr std::uint32_t kRChoice = kROrSum;
constexpr std::uint32_t kWritesR = kRChoice | kSumOneBack | kSumTwoBack;

// The mantissa's sequence stretches its middle third over seven digits.
int place_in_sequence(int time) {
  if (time >= kExponentTick) {
    return time % 9;
  }
  return time < 3 ? time : (time < 24 ? 3 : 6) + time % 3;
}

int wrapped(int time) { return time >= kTicks ? time - kTicks : time < 0 ? time + kTicks : time; }

unsigned through(std::uint32_t wires, Wire wire, unsigned value) {
  return (wires & wire) != 0 ? value : 0;
}

unsigned next_r(std::uint32_t choice, const Ring& r, int time, unsigned s, unsigned sum) {
  switch (choice) {
    case kRFromAbove: return r[wrapped(time + 3)];
    case kRFromSum: return sum;
    case kRFromS: return s;
    case kROrSAndSum: return r[time] | s | sum;
    case kRFromSAndSum: return s | sum;
    case kROrS: return r[time] | s;
    default: return r[time] | sum;
  }
}

void write_rings(std::uint32_t wires, int time, std::uint8_t s, std::uint8_t sum, Processor& chip,
                 Ring& memory) {
  if ((wires & kRChoice) != 0) {
    chip.r[time] = static_cast<std::uint8_t>(next_r(wires & kRChoice, chip.r, time, s, sum));
  }
  if ((wires & kSumOneBack) != 0) {
    chip.r[wrapped(time - 1)] = sum;
  }
  if ((wires & kSumTwoBack) != 0) {
    chip.r[wrapped(time - 2)] = sum;
  }
  if ((wires & kMFromS) != 0) {
    memory[time] = s;
  }
  std::uint8_t& top = chip.stack[time];
  if ((wires & kPushSum) != 0) {
    chip.stack[wrapped(time + 2)] =
        std::exchange(chip.stack[wrapped(time + 1)], std::exchange(top, sum));
  }
  if ((wires & kRotateStack) != 0) {
    top = std::exchange(chip.stack[wrapped(time + 1)],
                        std::exchange(chip.stack[wrapped(time + 2)], top));
  }
}

}  // namespace

Control::Control(const ChipRom& rom) {
  for (std::size_t address = 0; address < commands_.size(); ++address) {
    const std::uint32_t word = rom.commands[address];
    std::array sequences{word & 0x7FU, (word >> 8U) & 0x7FU, (word >> 16U) & 0xFFU};
    Command& command = commands_[address];
    command.scans = sequences[2] < 4;
    if (sequences[2] > kLastJumpSequence) {
      command.literal = static_cast<int>(std::exchange(sequences[2], kLiteralJumpSequence));
    }
    for (int time = 0; time < kTicks; ++time) {
      const unsigned sequence = sequences[time < kExponentTick ? 0 : time < kAddressTick ? 1 : 2];
      const unsigned number = rom.sequences[sequence * 9 + place_in_sequence(time)] & 0x3FU;
      // The last four numbers each stand for a pair, of which the carry picks one.
      const unsigned pair = 2 * number - kFirstConditional;
      const bool is_pair = number >= kFirstConditional;
      const std::uint32_t allowed = (word >> 24U) != 0 && time < kAddressTick ? ~kWritesR : ~0U;
      const Tick tick{{rom.micro_instructions[is_pair ? pair + 1 : number] & allowed,
                       rom.micro_instructions[is_pair ? pair : number] & allowed},
                      time};
      if (command.scans || time == kAddressTick || (tick.wires[0] | tick.wires[1]) != 0) {
        command.ticks.push_back(tick);
      }
    }
  }
}

template <bool Scans>
void Control::run(const Command& command, Processor& chip, Ring& memory, Contact contact) {
  std::uint8_t s = chip.s;
  std::uint8_t q = chip.q;
  unsigned carry = chip.carry;
  bool key_seen = !Scans && chip.key_seen && contact.lines != 0;
  for (const Tick& tick : command.ticks) {
    const int time = tick.time;
    const std::uint32_t wires = carry != 0 ? tick.wires[1] : tick.wires[0];
    if (time == kAddressTick && command.literal >= 0) {
      chip.r[time + 1] = command.literal & 15;
      chip.r[time + 4] = static_cast<std::uint8_t>(command.literal >> 4);
    }
    if ((wires & kQFromKeys) != 0 && contact.lines != 0 && time / 3 != contact.digit) {
      q = contact.lines;
    }
    const unsigned alpha = through(wires, kAlphaR, chip.r[time]) |
                           through(wires, kAlphaM, memory[time]) |
                           through(wires, kAlphaStack, chip.stack[time]) |
                           through(wires, kAlphaNotR, chip.r[time] ^ 15U) |
                           through(wires, kAlphaTenUnlessCarry, 10 - 10 * carry) |
                           through(wires, kAlphaS, s) | through(wires, kAlphaFour, 4);
    const unsigned beta = through(wires, kBetaS, s) | through(wires, kBetaNotS, s ^ 15U) |
                          through(wires, kBetaQ, q) | through(wires, kBetaSix, 6) |
                          through(wires, kBetaOne, 1);
    if constexpr (Scans) {
      if (time / 3 == contact.digit) {
        q = contact.lines;
        key_seen = true;
      }
      chip.points =
          static_cast<std::uint16_t>((chip.points & ~(1U << (time / 3))) | carry << (time / 3));
    }
    const unsigned total =
        alpha + beta +
        (through(wires, kGammaCarry, carry) | through(wires, kGammaNoCarry, carry ^ 1U) |
         through(wires, kGammaNoKey, key_seen ? 0 : 1));
    const auto sum = static_cast<std::uint8_t>(total & 15U);
    carry = (wires & kCarryFromSum) != 0 ? total >> 4U : carry;
    if ((wires & (kWritesR | kMFromS | kPushSum | kRotateStack)) != 0) {
      write_rings(wires, time, s, sum, chip, memory);
    }
    if ((wires & (kSFromQ | kSFromSum)) != 0) {
      s = static_cast<std::uint8_t>(through(wires, kSFromQ, q) | through(wires, kSFromSum, sum));
    }
    q = (wires & kQFromSum) != 0 ? sum : q;
  }
  chip.s = s;
  chip.q = q;
  chip.carry = static_cast<std::uint8_t>(carry);
  chip.key_seen = key_seen;
}

void Control::turn(Processor& chip, Ring& memory, Contact contact) const {
  const Command& command = commands_[chip.address()];
  if (command.scans) {
    run<true>(command, chip, memory, contact);
  } else {
    run<false>(command, chip, memory, contact);
  }
}

}  // namespace eggog::microcode
