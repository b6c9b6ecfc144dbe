#include "fuzz/netlist/oracle.hpp"

#include <algorithm>

namespace eggog::netlist {

Oracle::Oracle(const io::fs::path& folder) : switched_on_(read_published_netlist(folder)) {}

std::vector<cases::Mos6502Answer> Oracle::answer(std::span<const cases::Mos6502State> initials,
                                                 Stimulus stimulus) const {
  std::vector<cases::Mos6502Answer> answers(initials.size());
  for (std::size_t first = 0; first < initials.size(); first += kLanes) {
    const std::size_t count = std::min(kLanes, initials.size() - first);
    Die die = switched_on_;
    probe(die, initials.subspan(first, count), stimulus, std::span(answers).subspan(first, count));
  }
  return answers;
}

}  // namespace eggog::netlist
