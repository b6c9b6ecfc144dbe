// One stretch of work by a crew of worker processes, each a libFuzzer program under ASan and UBSan.
#pragma once

#include <cmath>

#include "fuzz/campaign/ledger.hpp"
#include "fuzz/campaign/subject.hpp"
#include "lib/io/shard.hpp"

namespace eggog::fuzz {

struct Shift {
  Subject subject;
  std::uint64_t seed = 0;
  unsigned jobs = 1;
  io::Shard shard;
  double seconds = INFINITY;
  std::uint64_t most_cases = UINT64_MAX;
  std::vector<Input> suspects;  // see Assignment
};

// Adds to the ledger, and calls `tick` some times a second and after each finding. A worker that
// dies is replaced. Ends early once interrupted. Throws InputError if a worker cannot do its work.
void run_shift(const Shift& shift, Ledger& ledger, const std::function<void()>& tick = {});

}  // namespace eggog::fuzz
