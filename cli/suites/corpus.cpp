#include "cli/suite.hpp"
#include "fuzz/replay/case_files.hpp"
#include "fuzz/replay/replay.hpp"

namespace eggog::cli {

std::vector<report::Task> corpus_suite(const VerifySettings& /*settings*/) {
  const io::fs::path corpus = io::data_path("corpus");
  std::vector<report::Task> tasks = fuzz::replay_tasks(fuzz::case_files({corpus}), {});
  for (report::Task& task : tasks) {
    task.name = "corpus" + task.name.substr(corpus.string().size());
  }
  return tasks;
}

}  // namespace eggog::cli
