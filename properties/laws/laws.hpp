// Every law, ready to run.
#pragma once

#include <cstdint>
#include <vector>

#include "lib/report/task.hpp"

namespace eggog::properties {

struct Subject;

struct Settings {
  std::uint64_t seed = 0;
  int level = 1;  // 2 tries ten times as many cases
};

// Named property/AREA/NAME. They check the shipped code, or else a copy of `subject`.
[[nodiscard]] std::vector<report::Task> law_tasks(const Settings& settings);
[[nodiscard]] std::vector<report::Task> law_tasks(const Settings& settings, const Subject& subject);

}  // namespace eggog::properties
