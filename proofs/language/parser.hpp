// Reads expressions and types. Each function throws InputError.
#pragma once

#include "proofs/language/lexer.hpp"
#include "proofs/language/syntax.hpp"

namespace eggog::language {

[[nodiscard]] Expression parse_expression(Lexer& lexer);
[[nodiscard]] TypeName parse_type(Lexer& lexer);

}  // namespace eggog::language
