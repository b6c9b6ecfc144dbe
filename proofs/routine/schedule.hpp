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

  [[nodiscard]] bool goes_back(std::size_t from, std::size_t to) const {
    return slots_[to].turn <= slots_[from].turn;
  }
  // When a path that has taken this edge goes on. The exit comes last.
  [[nodiscard]] std::size_t turn(std::size_t from, std::size_t to) const {
    return goes_back(from, to) ? slots_[to].next_lap : slots_[to].turn;
  }
  [[nodiscard]] std::size_t next_lap(std::size_t head) const { return slots_[head].next_lap; }
  // Counts a further lap of the loop at `head`, and says whether a witness has run as many.
  [[nodiscard]] bool allows_lap(Laps& laps, std::size_t head) const {
    return count_lap(laps, head) <= slots_[head].most_laps;
  }

 private:
  struct Slot {
    std::size_t turn = 0;
    std::size_t next_lap = 0;  // after all of the loop that starts here
    std::uint64_t most_laps = 0;
  };

  void arrange(const std::vector<std::size_t>& sites,
               const std::vector<std::vector<std::size_t>>& sources);
  std::uint64_t count_lap(Laps& laps, std::size_t head) const;

  std::vector<Slot> slots_;
  std::size_t turns_ = 0;
};

}  // namespace eggog::routine
