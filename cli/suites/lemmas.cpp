#include "cli/suite.hpp"
#include "proofs/prover/prove.hpp"

namespace eggog::cli {

std::vector<report::Task> lemmas_suite(const VerifySettings& /*settings*/) {
  return prover::library_tasks();
}

}  // namespace eggog::cli
