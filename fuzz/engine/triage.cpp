#include "fuzz/engine/triage.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace eggog::fuzz {
namespace {

constexpr std::size_t kMostGroups = 20'000;
constexpr std::size_t kMostDoubts = 10'000;
constexpr double kShareOfNews = 0.6;
constexpr double kShareOfDoubts = 0.15;

}  // namespace

// The narrowest that fits: of two subsets of the same bits, one that holds the other is greater.
const Triage::Explanation* Triage::explanation(const Key& key) const {
  const Explanation* found = nullptr;
  for (auto known = explained_.lower_bound({key.first, 0});
       known != explained_.end() && known->first <= key; ++known) {
    if ((known->first.second & ~key.second) == 0) {
      found = &*known;
    }
  }
  return found;
}

void Triage::note(const Input& input, const Symptom& symptom) {
  Key key{symptom.kind, symptom.conditions};
  // Once there are too many groups, a failure joins the one that explains it.
  if (groups_.size() >= kMostGroups && !groups_.contains(key)) {
    if (const auto* known = explanation(key)) {
      key = known->first;
      groups_[key].signature = known->second;
    } else if (groups_.size() >= 2 * kMostGroups) {
      return;
    }
  }
  const std::uint64_t count = ++groups_[std::move(key)].count;
  if (count == 1) {
    news_.push_back({input, symptom});
  } else if (std::has_single_bit(count) && doubts_.size() < kMostDoubts) {
    doubts_.push_back({input, symptom});
  }
}

// The last, because rare faults come late and must not queue behind a common one.
Evidence Triage::examine_last(std::vector<Failure>& failures) {
  const Failure failure = std::move(failures.back());
  failures.pop_back();
  const io::Stopwatch clock;
  Evidence evidence = harness_.examine(failure.input, failure.symptom);
  seconds_examining_ += clock.seconds();
  const std::string& kind = failure.symptom.kind;
  groups_[{kind, failure.symptom.conditions}].signature = evidence.finding.signature;
  if (evidence.is_repeatable) {
    explained_[{kind, evidence.conditions}] = evidence.finding.signature;
  }
  return evidence;
}

std::optional<Evidence> Triage::examine_next(bool winding_up) {
  for (; !news_.empty(); news_.pop_back()) {
    const Key key{news_.back().symptom.kind, news_.back().symptom.conditions};
    const Explanation* known = explanation(key);
    if (known == nullptr) {
      break;
    }
    groups_[key].signature = known->second;
    if (doubts_.size() < kMostDoubts) {
      doubts_.push_back(std::move(news_.back()));
    }
  }
  if (!news_.empty() && (winding_up || seconds_examining_ <= kShareOfNews * clock_.seconds())) {
    return examine_last(news_);
  }
  if (!doubts_.empty() && !winding_up && seconds_examining_ <= kShareOfDoubts * clock_.seconds()) {
    return examine_last(doubts_);
  }
  return std::nullopt;
}

std::map<std::string, Sightings> Triage::take_sightings() {
  std::map<std::string, Sightings> sightings;
  for (auto& [key, group] : groups_) {
    if (!group.signature.empty() && group.reported < group.count) {
      sightings[group.signature].count += group.count - std::exchange(group.reported, group.count);
      sightings[group.signature].kinds.insert(key.first);
    }
  }
  return sightings;
}

std::size_t Triage::unexamined() const {
  return std::ranges::count_if(news_, [&](const Failure& failure) {
    return explanation({failure.symptom.kind, failure.symptom.conditions}) == nullptr;
  });
}

}  // namespace eggog::fuzz
