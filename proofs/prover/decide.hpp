// Decides a lemma at one width.
#pragma once

#include "proofs/prover/options.hpp"
#include "proofs/prover/search.hpp"

namespace eggog::prover {

// What a counterexample shows, ready for a report.
struct Refutation {
  std::string summary, detail;
  std::vector<report::Binding> values;
  io::Location location;
};

struct Outcome {
  enum class Kind : std::uint8_t {
    kUnknown,
    kLeftOut,
    kProved,
    kRefuted,
    kVacuous,
    kTooLarge,   // a shift goes further than the prover follows
    kUnchecked,  // the second solver gave no answer
    kDisputed    // two ways of deciding disagree
  };

  Kind kind = Kind::kUnknown;
  report::Method method = report::Method::kZ3;
  Refutation refutation;  // of a dispute, only the summary

  [[nodiscard]] bool settles_lemma() const {
    return kind == Kind::kRefuted || kind == Kind::kDisputed;
  }
};

// How far a left shift by a variable count is followed.
inline constexpr int kLongestShift = 1024;

[[nodiscard]] Outcome decide(const Lemma& lemma, int width, const Options& options,
                             const Resources& resources);

}  // namespace eggog::prover
