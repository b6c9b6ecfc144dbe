// What a harness is made from. The folder fuzz/NAME defines NAME_harness.
#pragma once

#include <eggog/mos6502/cpu.hpp>
#include <memory>

#include "fuzz/diagnosis/comparison.hpp"
#include "fuzz/engine/harness.hpp"
#include "fuzz/targets/target.hpp"

namespace eggog::fuzz {

struct Setup {
  mos6502::Chip chip;
  Comparison comparison;
  std::optional<std::string> rom;  // the folder of the MK-61's microcode
  // What is judged. Without one, the built-in model is.
  std::shared_ptr<Mos6502Target> mos6502_target;
  std::shared_ptr<Mk61Target> mk61_target;
  // Gives the right answer wherever it gives one.
  std::shared_ptr<Mos6502Target> mos6502_oracle;
};

[[nodiscard]] std::unique_ptr<Harness> arith_harness(const Setup& setup);
[[nodiscard]] std::unique_ptr<Harness> mos6502_harness(const Setup& setup);
[[nodiscard]] std::unique_ptr<Harness> mk61_harness(const Setup& setup);

// Case number `index` of a generated file: the corners first, then cases drawn from the seed.
[[nodiscard]] cases::Mk61Request generated_mk61_request(std::uint64_t seed, std::uint64_t index);

}  // namespace eggog::fuzz
