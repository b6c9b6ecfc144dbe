#include "fuzz/campaign/merge.hpp"

#include "fuzz/campaign/folder.hpp"

namespace eggog::fuzz {
namespace {

namespace fs = io::fs;

constexpr const char* kMergedPart = ".merged";

// Whether any of the folders ran the ledger's harness.
bool load_all(std::span<const fs::path> folders, const fs::path& out, Ledger& ledger) {
  std::set<fs::path> loaded;
  for (const fs::path& folder : folders) {
    for (const fs::path& file : state_files(folder, ledger.harness)) {
      // An earlier merge into the same folder holds the same counts again.
      std::error_code is_missing;
      const bool is_earlier_merge =
          file.stem().extension() == kMergedPart && fs::equivalent(folder, out, is_missing);
      if (!is_earlier_merge && loaded.insert(fs::canonical(file)).second) {
        // The curves of campaigns that ran side by side do not add up, so the last one stands.
        ledger.coverage.clear();
        load_records(file, ledger);
      }
    }
    load_findings(folder, ledger);
    load_corpus(folder, ledger);
  }
  return !loaded.empty();
}

void save(const fs::path& out, Ledger& ledger) {
  const CampaignFolder folder(out, kMergedPart);
  for (auto& [signature, discovery] : ledger.discoveries) {
    discovery.evidence.finding.replay.clear();
  }
  folder.save_findings(ledger);
  folder.save_corpus(ledger);
  folder.save_state(ledger);
}

}  // namespace

std::vector<report::Check> merge_campaigns(std::span<const fs::path> folders, const fs::path& out) {
  std::vector<report::Check> checks;
  for (const std::string_view harness : kHarnessNames) {
    Ledger ledger{std::string(harness)};
    if (load_all(folders, out, ledger)) {
      ledger.corpus.minimise();
      if (!out.empty()) {
        save(out, ledger);
      }
      checks.push_back(to_check(ledger));
    }
  }
  return checks;
}

}  // namespace eggog::fuzz
