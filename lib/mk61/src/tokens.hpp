// The words of a listing or of a line of keys.
#pragma once

#include <eggog/mk61/listing.hpp>
#include <span>

namespace eggog::mk61 {

struct Token {
  std::string_view text;
  std::size_t offset = 0;
  std::size_t line = 0;
};

// Split at blanks and semicolons, without comments, which start with "# " or "//".
[[nodiscard]] std::vector<Token> tokens_of(std::string_view text);

// Takes the fewest tokens of one line that name a key, such as "K", "ИП", "4". Throws ParseError.
[[nodiscard]] std::uint8_t take_key(std::span<const Token>& tokens);

[[noreturn]] void refuse(const Token& token, const std::string& cause);

}  // namespace eggog::mk61
