#include "fuzz/microcode/board.hpp"

#include <fmt/core.h>

namespace eggog::microcode {

std::string trace_line(const Board& board) {
  std::string line = fmt::format("{:X}", board.position);
  for (const Processor& chip : board.chips) {
    line += fmt::format(" | {:02X}", chip.address());
    for (int track = 0; track < 3; ++track) {
      for (int digit = kTicks / 3 - 1; digit >= 0; --digit) {
        const bool starts_field = digit == 13 || digit == 11 || digit == 8 || digit == 7;
        line += fmt::format("{}{:X}",
                            !starts_field ? ""
                            : digit == 13 ? " "
                                          : ":",
                            chip.r[3 * digit + track]);
      }
    }
    line += fmt::format(" {:X}{:X}{}", chip.s, chip.q, chip.carry);
  }
  return line;
}

}  // namespace eggog::microcode
