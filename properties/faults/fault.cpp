#include "properties/faults/fault.hpp"

namespace eggog::faults {

Faults joined(std::initializer_list<Faults> groups) {
  Faults faults;
  for (const Faults& group : groups) {
    faults.insert(faults.end(), group.begin(), group.end());
  }
  return faults;
}

Faults all_faults() {
  return joined({arith_faults(), alu_faults(), instruction_faults(), mk61_faults()});
}

Subject subject_with(const Fault& fault) {
  Subject subject;
  fault.plant(subject);
  return subject;
}

}  // namespace eggog::faults
