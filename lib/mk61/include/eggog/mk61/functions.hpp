// The MK-61's F-functions, which it builds from its own arithmetic and one continued fraction.
//
//   power(two, two).value   // 3.9999996
#pragma once

#include <eggog/mk61/arithmetic.hpp>

namespace eggog::mk61 {

inline constexpr Word kPi{0x31415926};

[[nodiscard]] Result exp10(Word x, const Explainer& explain = {});
[[nodiscard]] Result exp(Word x, const Explainer& explain = {});
[[nodiscard]] Result lg(Word x, const Explainer& explain = {});
[[nodiscard]] Result ln(Word x, const Explainer& explain = {});
// X to the power Y.
[[nodiscard]] Result power(Word y, Word x, const Explainer& explain = {});

[[nodiscard]] Result sin(Word x, AngleUnit unit, const Explainer& explain = {});
[[nodiscard]] Result cos(Word x, AngleUnit unit, const Explainer& explain = {});
[[nodiscard]] Result tan(Word x, AngleUnit unit, const Explainer& explain = {});
[[nodiscard]] Result asin(Word x, AngleUnit unit, const Explainer& explain = {});
[[nodiscard]] Result acos(Word x, AngleUnit unit, const Explainer& explain = {});
[[nodiscard]] Result atan(Word x, AngleUnit unit, const Explainer& explain = {});

}  // namespace eggog::mk61
