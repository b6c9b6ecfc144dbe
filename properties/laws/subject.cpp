#include "properties/laws/subject.hpp"

namespace eggog::properties {

int step_core(mos6502::Core& core, mos6502::FlatMemory& memory) { return core.step(memory); }

}  // namespace eggog::properties
