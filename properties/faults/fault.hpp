// A fault that can be planted in a copy of the subject, to see which checkers notice.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "proofs/smt/term.hpp"
#include "properties/laws/subject.hpp"

namespace eggog::faults {

using properties::Subject;
using SymbolicLibrary = cases::Operations<smt::Term>;

struct Fault {
  std::string name;  // AREA/NAME, where the area is arith, 6502 or mk61
  std::string description;
  std::function<void(Subject&)> plant;
  mos6502::Cpu cpu = mos6502::Cpu::kNmos;  // the one that is fuzzed
  // Only for a fault in an operation that lemmas can call, under this name.
  std::string function;
  std::function<void(SymbolicLibrary&)> plant_in_terms;
  // The harness runs instructions, and has no interrupt lines.
  bool needs_interrupts = false;
};

using Faults = std::vector<Fault>;

[[nodiscard]] Faults joined(std::initializer_list<Faults> groups);

// `swap(library)` replaces an entry, in any value domain: the fault too is written once.
template <class Swap>
[[nodiscard]] Fault in_operation(const std::string& name, const char* description,
                                 const char* function, Swap swap) {
  return {.name = name,
          .description = description,
          .plant = [=](Subject& subject) { swap(subject.library); },
          .function = function,
          .plant_in_terms = swap};
}

[[nodiscard]] Faults arith_faults();
[[nodiscard]] Faults alu_faults();
[[nodiscard]] Faults instruction_faults();
[[nodiscard]] Faults mk61_faults();
[[nodiscard]] Faults all_faults();

[[nodiscard]] Subject subject_with(const Fault& fault);

}  // namespace eggog::faults
