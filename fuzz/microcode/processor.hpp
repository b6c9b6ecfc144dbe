// One К145ИК13: a four-bit serial processor whose registers are rings of 42 nibbles.
//
// A turn of the rings is 14 digits of three ticks each, so every register is three interleaved
// tracks. One command governs a turn, and picks a micro-instruction for each tick.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "fuzz/microcode/rom.hpp"

namespace eggog::microcode {

inline constexpr int kTicks = 42;
using Ring = std::array<std::uint8_t, kTicks>;

// The wires of a micro-instruction. The adder sums alpha, beta and gamma; each ORs its inputs.
enum Wire : std::uint32_t {
  kAlphaR = 1U << 0U,
  kAlphaM = 1U << 1U,
  kAlphaStack = 1U << 2U,
  kAlphaNotR = 1U << 3U,
  kAlphaTenUnlessCarry = 1U << 4U,
  kAlphaS = 1U << 5U,
  kAlphaFour = 1U << 6U,
  kBetaS = 1U << 7U,
  kBetaNotS = 1U << 8U,
  kBetaQ = 1U << 9U,
  kBetaSix = 1U << 10U,
  kBetaOne = 1U << 11U,
  kGammaCarry = 1U << 12U,
  kGammaNoCarry = 1U << 13U,
  kGammaNoKey = 1U << 14U,
  // Three bits choose what R takes.
  kRFromAbove = 1U << 15U,
  kRFromSum = 2U << 15U,
  kRFromS = 3U << 15U,
  kROrSAndSum = 4U << 15U,
  kRFromSAndSum = 5U << 15U,
  kROrS = 6U << 15U,
  kROrSum = 7U << 15U,
  kSumOneBack = 1U << 18U,
  kSumTwoBack = 1U << 19U,
  kMFromS = 1U << 20U,
  kCarryFromSum = 1U << 21U,
  kSFromQ = 1U << 22U,
  kSFromSum = 1U << 23U,
  kQFromSum = 1U << 24U,
  kQFromKeys = 1U << 25U,
  kPushSum = 1U << 26U,
  kRotateStack = 1U << 27U,
};

// A closed contact between the line that is strobed during a digit and some of the input lines.
struct Contact {
  int digit = -1;
  std::uint8_t lines = 0;
};

struct Processor {
  Ring r{}, stack{};
  std::uint8_t s = 0, q = 0, carry = 0;
  bool key_seen = false;
  std::uint16_t points = 0;  // the carry as each digit was last shown

  // Of the next command: the last two digits of R's first track.
  [[nodiscard]] int address() const { return r[36] | r[39] << 4; }
};

// A chip's ROM unrolled, so that a turn visits only the ticks in which something happens.
class Control {
 public:
  explicit Control(const ChipRom& rom);

  // Runs one command. `memory` is the word that is passing through the chip.
  void turn(Processor& chip, Ring& memory, Contact contact) const;

 private:
  struct Tick {
    std::array<std::uint32_t, 2> wires;  // by the carry
    int time;
  };
  struct Command {
    std::vector<Tick> ticks;
    int literal = -1;    // a jump's address, which enters R's second track before the last digits
    bool scans = false;  // drives the display and reads the keys
  };

  template <bool Scans>
  static void run(const Command& command, Processor& chip, Ring& memory, Contact contact);

  std::array<Command, 256> commands_;
};

}  // namespace eggog::microcode
