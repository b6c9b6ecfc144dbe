// Runs kLanes copies of a circuit, switch by switch. Every stage takes one unit of time, so what
// happens in a lane depends neither on the other lanes nor on how the nodes are numbered.
#pragma once

#include <memory>

#include "fuzz/netlist/lanes.hpp"
#include "fuzz/netlist/program.hpp"

namespace eggog::netlist {

// A copy goes on from the same state.
class Simulator {
 public:
  // Powered up, with no input driven.
  Simulator(const Circuit& circuit, std::span<const Node> inputs);

  // Takes effect at the next settle(). In lanes that are not `driven` the input floats.
  void drive(Node input, const Lanes& level, const Lanes& driven = Lanes::all());

  // Runs until no node changes. Returns the lanes where that never comes: they oscillate.
  Lanes settle();

  [[nodiscard]] const Lanes& level(Node node) const { return slots_[program_->nodes.at(node)]; }

 private:
  struct Change {
    Lanes level;
    Slot slot;
  };

  void set(Slot slot, const Lanes& level);
  void evaluate(const Stage& stage);
  Lanes apply_changes();

  std::shared_ptr<const Program> program_;
  std::vector<Lanes> slots_;
  std::vector<std::uint64_t> due_;  // a bit for each stage of which a gate has changed
  std::vector<Change> changes_;
};

}  // namespace eggog::netlist
