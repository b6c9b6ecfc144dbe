// Runs a whole program in flat memory, as fast as the one semantics allows.
//
//   RunResult result = run(Chip{}, registers, memory, {.until = 0x3469});
#pragma once

#include <cstdint>
#include <optional>

#include <eggog/mos6502/bus.hpp>
#include <eggog/mos6502/cpu.hpp>

namespace eggog::mos6502 {

struct RunLimits {
  std::optional<std::uint16_t> until;
  std::uint64_t max_cycles = UINT64_MAX;
};

enum class Stop : std::uint8_t {
  kArrived,      // pc reached `until`
  kTrapped,      // a jump or branch to itself, which is counted once
  kHalted,       // JAM, STP or WAI, which is not counted; pc is left on it
  kOutOfCycles,  // the last instruction went past `max_cycles`
};

struct RunResult {
  Stop stop = Stop::kArrived;
  std::uint64_t instructions = 0;
  std::uint64_t cycles = 0;
};

RunResult run(Chip chip, Registers& registers, FlatMemory& memory, RunLimits limits);

}  // namespace eggog::mos6502
