#include "cli/suite.hpp"
#include "proofs/routine/examples.hpp"

namespace eggog::cli {

std::vector<report::Task> routines_suite(const VerifySettings& settings) {
  return routine::example_tasks(settings.seed);
}

}  // namespace eggog::cli
