// Which 6502 cases are run, and which parts of their answers count.
#pragma once

#include <bitset>

namespace eggog::fuzz {

struct Comparison {
  std::bitset<256> opcodes = std::bitset<256>().set();
  bool decimal = true;  // arithmetic with D set
  bool cycles = true;   // the number of cycles
  bool bus = true;      // the address, value and direction of each
};

}  // namespace eggog::fuzz
