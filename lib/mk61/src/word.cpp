#include <array>
#include <charconv>
#include <eggog/mk61/word.hpp>

namespace eggog::mk61 {
namespace {

constexpr std::array<std::string_view, 3> kUnitNames{"rad", "deg", "grad"};

template <class Field>
bool read_digits(std::string_view text, Field& field) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), field, 16);
  return error == std::errc() && end == text.data() + text.size();
}

}  // namespace

std::optional<Word> parse_word(std::string_view text) {
  Word word;
  const bool valid = text.size() == 14 && text[1] == ':' && text[10] == ':' &&
                     read_digits(text.substr(0, 1), word.sign) &&
                     read_digits(text.substr(2, 8), word.mantissa) &&
                     read_digits(text.substr(11, 3), word.exponent);
  return valid ? std::optional(word) : std::nullopt;
}

std::string to_string(Word word) {
  return digits_text(word.sign, 1) + ':' + digits_text(word.mantissa, 8) + ':' +
         digits_text(word.exponent, 3);
}

std::optional<AngleUnit> angle_unit_named(std::string_view text) {
  for (std::size_t index = 0; index < kUnitNames.size(); ++index) {
    if (kUnitNames[index] == text) {
      return static_cast<AngleUnit>(index);
    }
  }
  return std::nullopt;
}

std::string_view name(AngleUnit unit) { return kUnitNames.at(static_cast<std::size_t>(unit)); }

std::string digits_text(std::uint64_t digits, int count) {
  std::string text(count, '0');
  for (auto place = text.rbegin(); place != text.rend(); ++place, digits >>= 4U) {
    *place = "0123456789ABCDEF"[digits & 15U];
  }
  return text;
}

}  // namespace eggog::mk61
