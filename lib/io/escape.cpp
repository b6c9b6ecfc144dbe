#include "lib/io/escape.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "lib/io/text.hpp"

namespace eggog::io {
namespace {

// The length of the harmless character that `text` starts with, or 0.
std::size_t harmless_length(std::string_view text) {
  const auto first = static_cast<unsigned char>(text[0]);
  if (first < 0x80) {
    return first >= ' ' && first != 0x7F ? 1 : 0;
  }
  const std::size_t length = character_length(text);
  const bool is_c1_control = length == 2 && text.substr(0, 2) < "\xC2\xA0";
  // U+FFFE and U+FFFF are not allowed in XML.
  const bool is_non_character = length == 3 && text.substr(0, 3) >= "\xEF\xBF\xBE";
  return is_c1_control || is_non_character ? 0 : length;
}

std::string spell_out(std::string_view text, std::string_view allowed_controls) {
  std::string safe;
  while (!text.empty()) {
    const std::size_t length =
        allowed_controls.find(text[0]) == std::string_view::npos ? harmless_length(text) : 1;
    if (length == 0) {
      safe += fmt::format("\\x{:02X}", static_cast<unsigned char>(text[0]));
    }
    safe += text.substr(0, length);
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return safe;
}

std::string replaced(std::string_view text, char old, std::string_view replacement) {
  std::string result;
  for (const char character : text) {
    result += character == old ? replacement : std::string_view(&character, 1);
  }
  return result;
}

}  // namespace

std::string printable(std::string_view text) { return spell_out(text, "\n\t"); }

std::string printable_line(std::string_view text) { return spell_out(text, ""); }

std::string shell_word(std::string_view text) {
  const auto is_plain = [](unsigned char character) {
    return std::isalnum(character) != 0 ||
           std::string_view("_-+./:,@%").find(static_cast<char>(character)) != std::string::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) {
    return std::string(text);
  }
  if (printable_line(text) == text) {
    return "'" + replaced(text, '\'', "'\\''") + "'";
  }
  // Only $'…' can spell a control character, so that the command is safe to print as well.
  return "$'" + printable_line(replaced(replaced(text, '\\', "\\\\"), '\'', "\\'")) + "'";
}

}  // namespace eggog::io
