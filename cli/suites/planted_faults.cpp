#include "cli/suite.hpp"
#include "properties/faults/hunt.hpp"

namespace eggog::cli {

std::vector<report::Task> planted_faults_suite(const VerifySettings& settings) {
  return settings.level < 2 ? std::vector<report::Task>() : faults::fault_tasks(settings.seed);
}

}  // namespace eggog::cli
