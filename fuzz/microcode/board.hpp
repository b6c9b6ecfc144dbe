// The calculator's board: three processors and two К145ИР2 delay lines, joined in one loop
// through which 15 words circulate.
#pragma once

#include <string>

#include "fuzz/microcode/processor.hpp"

namespace eggog::microcode {

using Controls = std::array<Control, 3>;

struct Board {
  static constexpr int kWords = 15;

  std::array<Processor, 3> chips;
  // The words stay in place, and the chips move along them: that is all that the delay lines do.
  std::array<Ring, kWords> memory{};
  int position = 0;  // of the word in the first chip; each later chip is one word behind
  Contact key, angle_switch;

  void turn(const Controls& controls) {
    const std::array contacts{key, angle_switch, Contact()};
    for (int chip = 0; chip < 3; ++chip) {
      controls[chip].turn(chips[chip], memory[(position + kWords - chip) % kWords], contacts[chip]);
    }
    position = (position + 1) % kWords;
  }
};

// One line: each chip's next command, the three tracks of its R from the top digit, S, Q and carry.
[[nodiscard]] std::string trace_line(const Board& board);

}  // namespace eggog::microcode
