#include "proofs/routine/schedule.hpp"

#include <algorithm>
#include <unordered_map>

namespace eggog::routine {
namespace {

// Without the exit.
std::vector<std::size_t> reverse_postorder(const std::vector<Site>& sites) {
  std::vector<std::size_t> order;
  std::vector<bool> seen(sites.size());
  seen[Flow::kExit] = seen[Flow::kEntry] = true;
  std::vector path{std::pair{Flow::kEntry, sites[Flow::kEntry].edges.begin()}};
  while (!path.empty()) {
    auto& [site, edge] = path.back();
    if (edge == sites[site].edges.end()) {
      order.push_back(site);
      path.pop_back();
    } else if (const std::size_t target = (edge++)->target; !seen[target]) {
      seen[target] = true;
      path.emplace_back(target, sites[target].edges.begin());
    }
  }
  std::ranges::reverse(order);
  return order;
}

}  // namespace

Schedule::Schedule(const Flow& flow) : slots_(flow.sites().size()) {
  std::vector<std::vector<std::size_t>> sources(slots_.size());
  for (std::size_t site = 0; site < slots_.size(); ++site) {
    for (const Site::Edge& edge : flow.sites()[site].edges) {
      sources[edge.target].push_back(site);
    }
  }
  arrange(reverse_postorder(flow.sites()), sources);
  slots_[Flow::kExit].turn = turns_;

  Laps laps;
  flow.replay([&] { laps.clear(); },
              [&](std::size_t from, std::size_t to) {
                if (goes_back(from, to)) {
                  slots_[to].most_laps = std::max(slots_[to].most_laps, count_lap(laps, to));
                }
              });
}

// Kosaraju's second pass: in reverse postorder, the sites left that lead to one are its loop. With
// that head taken out, the rest of the loop is arranged in the same way.
void Schedule::arrange(const std::vector<std::size_t>& sites,
                       const std::vector<std::vector<std::size_t>>& sources) {
  std::unordered_map<std::size_t, std::size_t> waiting;  // site -> its index in `sites`
  for (std::size_t index = 0; index < sites.size(); ++index) {
    waiting[sites[index]] = index;
  }
  for (const std::size_t head : sites) {
    if (waiting.erase(head) == 0) {
      continue;
    }
    std::vector<std::size_t> body;
    for (std::vector<std::size_t> work{head}; !work.empty();) {
      const std::size_t site = work.back();
      work.pop_back();
      for (const std::size_t source : sources[site]) {
        if (const auto found = waiting.extract(source)) {
          body.push_back(found.mapped());
          work.push_back(source);
        }
      }
    }
    std::ranges::sort(body);
    std::ranges::transform(body, body.begin(), [&](std::size_t index) { return sites[index]; });
    slots_[head].turn = turns_++;
    arrange(body, sources);
    slots_[head].next_lap = turns_++;
  }
}

std::uint64_t Schedule::count_lap(Laps& laps, std::size_t head) const {
  const auto encloses = [&](const Slot& outer) {
    return outer.turn <= slots_[head].turn && slots_[head].next_lap <= outer.next_lap;
  };
  while (!laps.empty() && !encloses(slots_[laps.back().head])) {
    laps.pop_back();
  }
  if (laps.empty() || laps.back().head != head) {
    laps.push_back({head, 0});
  }
  return ++laps.back().count;
}

}  // namespace eggog::routine
