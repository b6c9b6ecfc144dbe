// One run of the MK-61 from power-on as a case: what is asked, and the answer.
#pragma once

#include <array>
#include <eggog/mk61/word.hpp>
#include <optional>
#include <string>
#include <vector>

namespace eggog::cases {

using Mk61Registers = std::array<mk61::Word, mk61::kRegisterCount>;

struct Mk61Request {
  mk61::AngleUnit angle = mk61::AngleUnit::kRadians;
  bool is_program = true;  // else the opcodes are typed as keys
  std::vector<std::uint8_t> opcodes;
  Mk61Registers registers{};
  friend bool operator==(const Mk61Request&, const Mk61Request&) = default;
};

// In the order of Mk61Answer::stack.
inline constexpr std::array<const char*, 5> kMk61StackNames{"x", "y", "z", "t", "x1"};

// A target may leave out any field.
struct Mk61Answer {
  std::optional<std::string> unsupported;  // why there is no answer; then the rest means nothing
  std::array<std::optional<mk61::Word>, kMk61StackNames.size()> stack;
  std::optional<std::uint8_t> pc;          // two digits, as the machine shows them
  std::optional<Mk61Registers> registers;  // all of them; a file lists those that changed
  std::optional<std::string> display;
  std::optional<bool> error, stuck;
  friend bool operator==(const Mk61Answer&, const Mk61Answer&) = default;
};

struct Mk61Case {
  std::string name;
  Mk61Request request;
  Mk61Answer answer;
};

}  // namespace eggog::cases
