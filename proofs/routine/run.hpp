// One concrete run of a routine. Every refutation comes from one.
#pragma once

#include <eggog/mos6502/disassemble.hpp>
#include <eggog/mos6502/registers.hpp>
#include <functional>

#include "proofs/routine/routine.hpp"

namespace eggog::routine {

// An instruction that has run.
struct Step {
  std::uint16_t address = 0;
  mos6502::InstructionBytes bytes{};
  std::vector<std::uint16_t> accesses;  // its reads and writes of data, in order
  mos6502::Registers after;
  std::uint64_t cycles = 0;  // since entry
  bool returns = false;      // to the caller
};

enum class Ending : std::uint8_t {
  kReturned,
  kOutOfCycles,
  kEndless,   // it came back to a state that it had been in
  kHalted,    // JAM, STP or WAI
  kUnloaded,  // the next opcode is open memory
};

struct Run {
  Ending ending = Ending::kReturned;
  Step last;
  Values written;    // the registers, and every byte stored to, as they were left
  Values open_seen;  // the open registers, and the open bytes that were read
};

using Observer = std::function<void(const Step&)>;

[[nodiscard]] Run run(const Routine& routine, const Start& start, const Observer& observe = {});

}  // namespace eggog::routine
