#include "tokens.hpp"

#include <algorithm>
#include <eggog/mk61/keys.hpp>

namespace eggog::mk61 {
namespace {

constexpr std::size_t kLongestToken = 40;

std::size_t blank_length(std::string_view text) {
  return text.starts_with("\u00A0")                                             ? 2
         : std::string_view(" \t\r\n;").find(text[0]) != std::string_view::npos ? 1
                                                                                : 0;
}

}  // namespace

std::vector<Token> tokens_of(std::string_view text) {
  std::vector<Token> tokens;
  for (std::size_t at = 0, line = 0; at < text.size();) {
    const std::string_view rest = text.substr(at);
    if (const std::size_t blank = blank_length(rest); blank > 0) {
      line += rest[0] == '\n' ? 1 : 0;
      at += blank;
    } else if (rest.starts_with("//") || (rest.starts_with('#') && !rest.starts_with("#0"))) {
      at += std::min(rest.find('\n'), rest.size());
    } else {
      std::size_t length = 1;
      while (length < rest.size() && blank_length(rest.substr(length)) == 0) {
        ++length;
      }
      tokens.push_back({rest.substr(0, length), at, line});
      at += length;
    }
  }
  return tokens;
}

void refuse(const Token& token, const std::string& cause) {
  throw ParseError(token.offset,
                   "'" + std::string(token.text.substr(0, kLongestToken)) + "' " + cause);
}

std::uint8_t take_key(std::span<const Token>& tokens) {
  constexpr std::size_t kMostParts = 5;
  std::string name;
  for (std::size_t count = 0;
       count < std::min(tokens.size(), kMostParts) && tokens[count].line == tokens[0].line;
       ++count) {
    name += tokens[count].text.substr(0, kLongestToken);
    if (const auto opcode = key_named(name)) {
      tokens = tokens.subspan(count + 1);
      return *opcode;
    }
  }
  refuse(tokens[0], "does not start the name of a key");
}

}  // namespace eggog::mk61
