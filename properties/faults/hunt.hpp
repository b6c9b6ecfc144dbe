// Plants each fault in turn, and sets the properties, the proofs and the fuzzer on it.
#pragma once

#include <cstdint>
#include <vector>

#include "lib/report/task.hpp"

namespace eggog::faults {

struct Fault;

// What each checker gets for each fault.
inline constexpr double kSecondsToCatch = 10;

// Holds if any checker caught the fault in time, and says which did and how soon.
[[nodiscard]] report::Check hunt(const Fault& fault, std::uint64_t seed,
                                 double seconds = kSecondsToCatch);

// Named fault/AREA/NAME.
[[nodiscard]] std::vector<report::Task> fault_tasks(std::uint64_t seed);

}  // namespace eggog::faults
