// What the laws are checked on: the shipped code, unless a part is swapped for a faulty one.
#pragma once

#include <eggog/mos6502/core.hpp>
#include <functional>

#include "lib/cases/mos6502_model.hpp"
#include "lib/cases/operations.hpp"

namespace eggog::properties {

// Core::step, compiled once.
int step_core(mos6502::Core& core, mos6502::FlatMemory& memory);

struct Subject {
  cases::Library library = cases::shipped_library();
  std::function<void(mos6502::Chip, const cases::Mos6502State&, cases::Mos6502Answer&)>
      instruction = cases::answer_with_model;
  std::function<int(mos6502::Core&, mos6502::FlatMemory&)> step = step_core;
};

}  // namespace eggog::properties
