// The types of variables and casts.
#pragma once

#include <eggog/arith/domain.hpp>
#include <string>

namespace eggog::language {

using arith::Bits;

struct Type {
  int width = 1;
  bool is_signed = false;

  [[nodiscard]] arith::Signedness signedness() const { return arith::Signedness{is_signed}; }
  [[nodiscard]] std::string name() const { return (is_signed ? "s" : "u") + std::to_string(width); }
};

struct Variable {
  std::string name;
  Type type;
};

}  // namespace eggog::language
