// A program's commands: jumps, calls, loops and indirect addressing.
#include <eggog/mk61/keys.hpp>
#include <eggog/mk61/machine.hpp>

#include "row.hpp"

namespace eggog::mk61 {
namespace {

// The tens may be A to F, so addresses count to 159 before they wrap.
constexpr unsigned kAddresses = 160;

unsigned number_of(std::uint8_t address) { return (address >> 4U) * 10 + (address & 15U); }

std::uint8_t after(std::uint8_t address) {
  const unsigned next = (number_of(address) + 1) % kAddresses;
  return static_cast<std::uint8_t>(next / 10 << 4U | next % 10);
}

// The row of the opcode table (or the column, in row 5) names the test. It jumps if this fails.
bool holds(unsigned test, Word x) {
  switch (test) {
    case 0x7: return x.mantissa != 0;
    case 0x9: return x.sign == 0;
    case 0xC: return x.sign != 0;
    case 0xE: return x.mantissa == 0;
    default: return false;
  }
}

// A pointer's digits move right until its exponent ends in 7, and the sign's digit fills the gap.
// Then `change` is applied to all nine digits.
Word counted(Word pointer, int change) {
  Digits digits = signed_digits_of(pointer);
  for (; exponent_of(pointer)[0] < 7; ++pointer.exponent) {
    digits = digits.shifted_right(digits.top());
  }
  digits = change < 0 ? digits.previous() : change > 0 ? digits.next() : digits;
  return make_word(digits.top(), digits, exponent_of(pointer));
}

// Any tens digit counts as one ten.
unsigned register_named_by(std::uint8_t address) {
  return (((address & 15U) + (address > 15 ? 10 : 0)) & 15U) % kRegisterCount;
}

}  // namespace

int Machine::cell_at(std::uint8_t address) {
  // Memory is 15 pages of 7 steps, but the page counter has 16 values: the last is page 0 again.
  const unsigned number = number_of(address);
  return static_cast<int>(number / 7 % 16 % 15 * 7 + number % 7);
}

void Machine::start() {
  entry_ = Entry::kNone;
  lifts_ = true;
}

std::uint8_t Machine::fetch() {
  const std::uint8_t opcode = program[cell_at(pc)];
  pc = after(pc);
  return opcode;
}

Status Machine::step(const Explainer& explain) {
  at_ = pc;
  const std::uint8_t opcode = fetch();
  const Status status = execute(opcode, explain);
  // An operation that fails stops one step further on.
  if (status == Status::kError && opcode >= key::kAdd && opcode < key::kStore) {
    pc = after(pc);
  }
  return status;
}

Status Machine::run(std::uint64_t step_limit) {
  const Explainer silent;
  Status status = Status::kRunning;
  for (start(); status == Status::kRunning && step_limit > 0; --step_limit) {
    status = step(silent);
  }
  return status;
}

// What is saved is the address of the call's last cell, and a return goes to the one after it.
void Machine::call(std::uint8_t from) { returns_ = (returns_ << 8U | from) & 0xFF'FFFF'FFFFU; }

std::uint8_t Machine::point_through(unsigned index) {
  Word& pointer = registers[index];
  pointer = counted(pointer, index < 4 ? -1 : index < 7 ? 1 : 0);
  return static_cast<std::uint8_t>(pointer.mantissa);
}

Status Machine::control(std::uint8_t opcode) {
  using namespace key;
  if (opcode == kStop) {
    const Status status = show();
    return status == Status::kRunning ? Status::kStopped : status;
  }
  if (opcode == kReturn) {
    pc = after(static_cast<std::uint8_t>(returns_));
    // The oldest digit is repeated into the places that fall empty.
    returns_ = returns_ >> 8U | ((returns_ >> 32U) & 15U) * 0x11 << 32U;
    return show();
  }
  if (!takes_address(opcode)) {
    return opcode == 0x5F ? give_up("opcode 5F, which hangs the machine") : Status::kRunning;
  }
  if (opcode == kCall) {
    call(pc);
  }
  const std::uint8_t target = fetch();
  bool falls_through = holds(opcode & 15U, x);
  if (const int index = loop_register(opcode); index >= 0) {
    const Word next = counted(registers[index], -1);
    falls_through = signed_digits_of(next).is_zero();
    registers[index] = falls_through ? registers[index] : next;
    left_digit_ = static_cast<std::uint8_t>(exponent_of(next)[0]);
  }
  if (falls_through) {
    return show();
  }
  pc = target;
  return Status::kRunning;
}

Status Machine::access_indirectly(std::uint8_t opcode) {
  const unsigned row = opcode >> 4U;
  if (holds(row, x)) {
    return Status::kRunning;
  }
  const std::uint8_t address = point_through((opcode & 15U) % kRegisterCount);
  if (row == key::kIndirectStore >> 4U) {
    store(register_named_by(address));
    return Status::kRunning;
  }
  if (row == key::kIndirectRecall >> 4U) {
    push(registers[register_named_by(address)]);
    return show();
  }
  if (row == key::kIndirectCall >> 4U) {
    call(at_);
  }
  pc = address;
  left_digit_ =
      static_cast<std::uint8_t>(exponent_of(registers[(opcode & 15U) % kRegisterCount])[0]);
  return Status::kRunning;
}

}  // namespace eggog::mk61
