// Mistakes in the 6502's addressing, cycles, stack and interrupts.
#include <algorithm>
#include <stdexcept>

#include "properties/faults/tamper.hpp"

namespace eggog::faults {
namespace {

using namespace mos6502;
using enum Operation;
using enum Mode;

Fault altering(const std::string& name, std::string description, void (*alter)(const Ran&)) {
  return {"6502/" + name, std::move(description),
          [=](Subject& subject) { tamper(subject, alter); }};
}

std::uint8_t byte_after_opcode(const Ran& ran, int offset = 1) {
  return ran.before.peek(static_cast<std::uint16_t>(ran.before.pc + offset));
}

// Runs the instruction again as if the byte at `right` were the one at `wrong`.
void read_from(const Ran& ran, int right, int wrong) {
  cases::Mos6502State state = ran.before;
  const auto address = static_cast<std::uint16_t>(right);
  state.ram.push_back({address, ran.before.peek(static_cast<std::uint16_t>(wrong))});
  cases::answer_with_model({ran.cpu}, state, ran.answer);
  ran.answer.final.ram = ran.before.ram;
  for (cases::BusCycle& cycle : ran.answer.bus) {
    if (cycle.is_write) {
      ran.answer.final.ram.push_back({cycle.address, cycle.value});
    } else if (cycle.address == address) {
      cycle.address = static_cast<std::uint16_t>(wrong);
    }
  }
}

void pointer_does_not_wrap(const Ran& ran) {
  if (ran.instruction.mode == kIndirectY && byte_after_opcode(ran) == 0xFF) {
    read_from(ran, 0x0000, 0x0100);
  }
}

void index_leaves_zero_page(const Ran& ran) {
  const int address = byte_after_opcode(ran) + ran.before.x;
  if (ran.instruction.mode == kZeroPageX && address > 0xFF) {
    read_from(ran, address - 0x100, address);
  }
}

void jump_pointer_crosses_page(const Ran& ran) {
  if (ran.instruction.mode == kIndirect && byte_after_opcode(ran) == 0xFF) {
    const int page = 256 * byte_after_opcode(ran, 2);
    read_from(ran, page, page + 0x100);
  }
}

int absolute_x_address(const Ran& ran) {
  return byte_after_opcode(ran) + 256 * byte_after_opcode(ran, 2) + ran.before.x;
}

void index_past_the_end(const Ran& ran) {
  if (ran.instruction.mode == kAbsoluteX && absolute_x_address(ran) > 0xFFFF) {
    throw std::out_of_range("crashed on an address past $FFFF");
  }
}

bool reads_across_page(const Ran& ran) {
  return ran.instruction.mode == kAbsoluteX && access(ran.instruction.operation) == Access::kRead &&
         absolute_x_address(ran) / 256 != byte_after_opcode(ran, 2);
}

void drop_last_cycle_but_one(const Ran& ran) {
  ran.answer.bus.erase(ran.answer.bus.end() - 2);
  --*ran.answer.cycle_count;
}

void page_cross_is_free(const Ran& ran) {
  if (reads_across_page(ran)) {
    drop_last_cycle_but_one(ran);
  }
}

void dummy_read_missing(const Ran& ran) {
  if (reads_across_page(ran)) {
    ran.answer.bus.end()[-2] = ran.answer.bus.back();
  }
}

void dummy_write_missing(const Ran& ran) {
  if (access(ran.instruction.operation) == Access::kModify &&
      ran.instruction.mode != kAccumulator) {
    ran.answer.bus.end()[-2].is_write = false;
  }
}

void far_branch_costs_three(const Ran& ran) {
  if (ran.instruction.mode == kRelative && ran.answer.cycle_count == 4U) {
    ran.answer.bus.push_back(ran.answer.bus.back());
    ++*ran.answer.cycle_count;
  }
}

void bit_flags_from_and(const Ran& ran) {
  if (ran.instruction.operation == kBit && ran.instruction.mode != kImmediate) {
    const int masked = ran.before.a & ran.answer.bus.back().value;
    ran.set_flag(kNegativeBit, (masked & 0x80) != 0);
    ran.set_flag(kOverflowBit, (masked & 0x40) != 0);
  }
}

// P is the last byte that PHP and BRK write.
template <Operation kOperation, int kLost>
void pushes_without(const Ran& ran) {
  if (ran.instruction.operation == kOperation) {
    auto& cycle = *std::find_if(ran.answer.bus.rbegin(), ran.answer.bus.rend(),
                                [](const cases::BusCycle& one) { return one.is_write; });
    cycle.value &= static_cast<std::uint8_t>(~kLost);
    ran.answer.final.ram.push_back({cycle.address, cycle.value});
  }
}

void txs_sets_flags(const Ran& ran) {
  if (ran.instruction.operation == kTxs) {
    ran.set_flag(kZeroBit, ran.before.x == 0);
    ran.set_flag(kNegativeBit, ran.before.x >= 0x80);
  }
}

Fault in_core(const std::string& name, std::string description, int (*step)(Core&, FlatMemory&)) {
  return {.name = "6502/" + name,
          .description = std::move(description),
          .plant = [=](Subject& subject) { subject.step = step; },
          .needs_interrupts = true};
}

int nmi_is_masked(Core& core, FlatMemory& memory) {
  core.nmi_pending = core.nmi_pending && !core.registers.interrupt_disable;
  return properties::step_core(core, memory);
}

int cli_acts_at_once(Core& core, FlatMemory& memory) {
  core.mask_change_pending = false;
  return properties::step_core(core, memory);
}

}  // namespace

Faults instruction_faults() {
  return {
      altering("pointer_does_not_wrap", "($FF),Y takes its high byte from $0100",
               pointer_does_not_wrap),
      altering("index_leaves_zero_page", "zp,X reads on into page 1", index_leaves_zero_page),
      altering("jump_pointer_crosses_page", "JMP ($xxFF) reads the next page",
               jump_pointer_crosses_page),
      altering("index_past_the_end", "abs,X past $FFFF crashes", index_past_the_end),
      altering("page_cross_is_free", "abs,X across a page takes no extra cycle",
               page_cross_is_free),
      altering("dummy_read_missing", "abs,X across a page never reads the wrong page",
               dummy_read_missing),
      altering("dummy_write_missing", "read-modify-write writes only once", dummy_write_missing),
      altering("far_branch_costs_three", "a branch across a page adds 3 cycles",
               far_branch_costs_three),
      altering("bit_flags_from_and", "BIT takes N and V from A AND M", bit_flags_from_and),
      altering("php_without_bits_4_and_5", "PHP pushes them clear", pushes_without<kPhp, 0x30>),
      altering("brk_without_bits_4_and_5", "BRK pushes them clear", pushes_without<kBrk, 0x30>),
      altering("brk_clears_d_first", "BRK clears D before it pushes P", pushes_without<kBrk, 0x08>),
      altering("txs_sets_flags", "TXS sets N and Z like the other transfers", txs_sets_flags),
      in_core("nmi_is_masked", "I masks NMI as well as IRQ", nmi_is_masked),
      in_core("cli_acts_at_once", "CLI, SEI and PLP act before the next poll", cli_acts_at_once)};
}

}  // namespace eggog::faults
