// Answers MK-61 cases by working the simulated board as a person would: by its keys and display.
#pragma once

#include <functional>

#include "fuzz/microcode/board.hpp"
#include "lib/cases/mk61_case.hpp"

namespace eggog::microcode {

using Tracer = std::function<void(const Board&)>;

// A program that runs for longer, some thousand instructions, is given up.
inline constexpr std::uint64_t kDefaultTurnLimit = 200'000;

class Oracle {
 public:
  explicit Oracle(const Rom& rom);

  // Safe to call from several threads. The tracer sees the board before each turn.
  [[nodiscard]] cases::Mk61Answer answer(const cases::Mk61Request& request,
                                         std::uint64_t turn_limit = kDefaultTurnLimit,
                                         const Tracer& tracer = {}) const;

 private:
  Controls controls_;
  Board switched_on_;
};

}  // namespace eggog::microcode
