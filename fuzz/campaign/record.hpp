// The lines that workers send and campaign folders hold: a tag and fields, with tabs between.
// A line stands alone, so one that is cut short harms no other.
#pragma once

#include <functional>
#include <string_view>

#include "fuzz/engine/harness.hpp"

namespace eggog::fuzz {

void append_field(std::string& line, std::string_view text);
void append_field(std::string& line, std::uint64_t number);
void append_field(std::string& line, const Input& bytes);

// With its line feed.
[[nodiscard]] std::string record(std::string_view tag, const auto&... fields) {
  std::string line(tag);
  (append_field(line, fields), ...);
  return line + '\n';
}

// The same, and then a field for each of `items`.
[[nodiscard]] std::string record_with(const auto& items, std::string_view tag,
                                      const auto&... fields) {
  std::string line = record(tag, fields...);
  line.pop_back();
  for (const auto& item : items) {
    append_field(line, item);
  }
  return line + '\n';
}

// Takes a line's fields one by one. Each reader throws InputError if the field is not there.
class Record {
 public:
  explicit Record(std::string_view line);

  [[nodiscard]] std::string_view tag() const { return tag_; }
  [[nodiscard]] bool has_more() const { return !rest_.empty(); }
  [[nodiscard]] std::string text();
  [[nodiscard]] std::uint64_t number();
  [[nodiscard]] Input bytes();

 private:
  std::string_view next();

  std::string_view tag_, rest_;
};

// Visits each whole line, and returns how many bytes they take.
std::size_t for_each_record(std::string_view text, const std::function<void(Record&)>& visit);

}  // namespace eggog::fuzz
