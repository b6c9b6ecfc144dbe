#include "fuzz/campaign/record.hpp"

#include <charconv>

namespace eggog::fuzz {
namespace {

constexpr std::string_view kPlain = "\\\t\n\r";
constexpr std::string_view kEscaped = "\\tnr";
constexpr std::string_view kHexDigits = "0123456789abcdef";

template <class Number>
Number number_in(std::string_view text, int base) {
  Number number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number, base);
  if (error != std::errc() || end != text.end()) {
    throw io::InputError("a number is damaged");
  }
  return number;
}

}  // namespace

void append_field(std::string& line, std::string_view text) {
  line += '\t';
  for (const char one : text) {
    if (const std::size_t special = kPlain.find(one); special != std::string_view::npos) {
      line += {'\\', kEscaped[special]};
    } else {
      line += one;
    }
  }
}

void append_field(std::string& line, std::uint64_t number) {
  line += '\t' + std::to_string(number);
}

void append_field(std::string& line, const Input& bytes) {
  line += '\t';
  for (const std::uint8_t byte : bytes) {
    line += {kHexDigits[byte / 16], kHexDigits[byte % 16]};
  }
}

Record::Record(std::string_view line)
    : tag_(line.substr(0, line.find('\t'))), rest_(line.substr(tag_.size())) {}

std::string_view Record::next() {
  if (!has_more()) {
    throw io::InputError("a line is cut short");
  }
  const std::string_view field = rest_.substr(1, rest_.find('\t', 1) - 1);
  rest_.remove_prefix(1 + field.size());
  return field;
}

std::string Record::text() {
  const std::string_view field = next();
  std::string text;
  for (std::size_t at = 0; at < field.size(); ++at) {
    const bool is_escape =
        field[at] == '\\' && at + 1 < field.size() && kEscaped.find(field[at + 1]) != field.npos;
    text += is_escape ? kPlain[kEscaped.find(field[++at])] : field[at];
  }
  return text;
}

std::uint64_t Record::number() { return number_in<std::uint64_t>(next(), 10); }

Input Record::bytes() {
  const std::string_view field = next();
  Input bytes;
  for (std::size_t at = 0; at < field.size(); at += 2) {
    bytes.push_back(number_in<std::uint8_t>(field.substr(at, 2), 16));
  }
  return bytes;
}

std::size_t for_each_record(std::string_view text, const std::function<void(Record&)>& visit) {
  std::size_t start = 0;
  for (std::size_t end = 0; (end = text.find('\n', start)) != text.npos; start = end + 1) {
    Record one(text.substr(start, end - start));
    visit(one);
  }
  return start;
}

}  // namespace eggog::fuzz
