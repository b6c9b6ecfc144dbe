// Expressions as they are written, and the limits of the language.
#pragma once

#include <cstdint>

#include "proofs/language/source.hpp"

namespace eggog::language {

inline constexpr int kMaxNesting = 200;
inline constexpr std::size_t kMaxParts = 20'000;  // operands and operators of one expression
inline constexpr std::size_t kLongestName = 128;
inline constexpr int kMaxBits = 4096;  // of any value

enum class Kind : std::uint8_t {
  kNumber,
  kName,
  kCast,
  kCall,
  kField,
  kNegate,
  kInvert,
  kAbs,
  kAdd,
  kSubtract,
  kMultiply,
  kDivide,
  kRemainder,
  kBitAnd,
  kBitOr,
  kBitXor,
  kShiftLeft,
  kShiftRight,
  kMin,
  kMax,
  kEqual,
  kUnequal,
  kLess,
  kLessOrEqual,
  kGreater,
  kGreaterOrEqual,
  kNot,
  kAnd,
  kOr,
  kImplies,
  kIf
};

[[nodiscard]] constexpr bool is_comparison(Kind kind) {
  return kind >= Kind::kEqual && kind <= Kind::kGreaterOrEqual;
}

using Index = std::size_t;

struct Part {
  Kind kind = Kind::kNumber;
  std::vector<Index> operands;  // of a cast: the width, then the value
  std::string text;             // the number, name, function or field; "u" or "s" for a cast
  Span span;                    // all of it
  Span head;                    // its own token
};

// Operands come before their operator and the last part is the whole, so nothing need recurse.
using Expression = std::vector<Part>;

struct TypeName {
  bool is_signed = false;
  Expression width;
};

}  // namespace eggog::language
