// The order in which the symbolic run takes the sites of a flow, so that paths meet again as soon
// as they can: a weak topological order (Bourdoncle, 1993). All paths finish one lap of a loop
// before any starts the next, and all leave the loop before any goes on.
#pragma once

#include <vector>

#include "proofs/routine/flow.hpp"

namespace eggog::routine {

class Schedule {
 public:
  // The laps so far of the loops that are being run, outermost first.
  struct Lap {
    std::size_t head;
    std::uint64_t count;
  };
  using Laps = std::vector<Lap>;

  explicit Schedule(const Flow& flow);

  // When a path goes on from a site: in the order of `first`, and then of `second`. The exit is
  // last.
  using Turn = std::pair<std::size_t, std::size_t>;
  [[nodiscard]] Turn turn(std::size_t site) const { return {slots_[site].turn, 0}; }
  // The same after an edge, which may go back and have to wait for the next lap.
  [[nodiscard]] Turn turn(std::size_t from, std::size_t to) const;
  [[nodiscard]] static bool starts_lap(Turn turn) { return turn.second != 0; }

  // Counts a further lap of the loop that goes back to `site`. Says whether a witness ran as many.
  [[nodiscard]] bool allows_lap(Laps& laps, std::size_t site) const;

 private:
  struct Slot {
    std::size_t turn = 0;
    std::size_t next_lap = 0;    // after all of the loop that starts here
    std::size_t outer = 0;       // the head of the loop around this site; the exit if there is none
    std::size_t counted_by = 0;  // the head whose lap it is to come back here
    std::uint64_t most_laps = 0;
  };
  using Sources = std::vector<std::vector<std::size_t>>;

  void arrange(const std::vector<std::size_t>& sites, std::size_t outer, const Sources& sources);
  void count_witnessed_laps(const Flow& flow);
  [[nodiscard]] bool flatten(const Flow& flow, const std::vector<std::size_t>& order);
  std::uint64_t count_lap(Laps& laps, std::size_t head) const;

  std::vector<Slot> slots_;
  std::size_t turns_ = 0;
};

}  // namespace eggog::routine
