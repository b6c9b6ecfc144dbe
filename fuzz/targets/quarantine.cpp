#include "fuzz/targets/quarantine.hpp"

#include <algorithm>

namespace eggog::fuzz {
namespace {

constexpr double kSomeRisk = 0.1;
constexpr double kHighRisk = 0.6;
constexpr double kSecondsGranted = 1;
constexpr double kShareGranted = 0.1;

}  // namespace

// The constant keeps a trait that was seen only once or twice from looking certain.
double Quarantine::Record::risk() const {
  return static_cast<double>(mishaps) / static_cast<double>(answers + mishaps + 3);
}

void Quarantine::note_answer(Traits traits) {
  for (const std::uint32_t trait : traits) {
    ++records_[trait % kSlots].answers;
  }
}

void Quarantine::note_mishap(Traits traits, double seconds_lost) {
  seconds_lost_ += seconds_lost;
  bool is_explained = false;
  for (const std::uint32_t trait : traits) {
    ++records_[trait % kSlots].mishaps;
    is_explained = is_explained || records_[trait % kSlots].risk() >= kHighRisk;
  }
  Record& opcode = records_[traits.front() % kSlots];
  opcode.blamed = opcode.mishaps > 1 && !is_explained;
}

bool Quarantine::is_in_force() const {
  return seconds_lost_ > kSecondsGranted + kShareGranted * clock_.seconds();
}

bool Quarantine::holds_back(Traits traits) const {
  return std::ranges::any_of(traits, [&](std::uint32_t trait) {
    const Record& record = records_[trait % kSlots];
    return record.risk() >= (record.blamed ? kSomeRisk : kHighRisk);
  });
}

bool Quarantine::suspects(Traits traits) const {
  return std::ranges::any_of(
      traits, [&](std::uint32_t trait) { return records_[trait % kSlots].risk() >= kSomeRisk; });
}

}  // namespace eggog::fuzz
