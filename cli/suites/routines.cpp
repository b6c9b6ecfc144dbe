#include "cli/suite.hpp"
#include "proofs/routine/examples.hpp"
#include "properties/routines/agreement.hpp"

namespace eggog::cli {

std::vector<report::Task> routines_suite(const VerifySettings& settings) {
  std::vector<report::Task> tasks = routine::example_tasks(settings.seed);
  tasks.push_back(properties::engines_agree_task({settings.seed, settings.level}));
  return tasks;
}

}  // namespace eggog::cli
