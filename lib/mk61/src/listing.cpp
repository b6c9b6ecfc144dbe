#include <algorithm>
#include <charconv>
#include <eggog/mk61/keys.hpp>
#include <eggog/mk61/machine.hpp>

#include "tokens.hpp"

namespace eggog::mk61 {
namespace {

// Two hex digits. The machine itself shows the A of step A0 as a dash.
std::optional<std::uint8_t> code_in(std::string_view text) {
  std::string digits = text.size() <= 4 ? folded(text) : "";
  if (digits.size() != 2) {
    return std::nullopt;
  }
  digits[0] = digits[0] == '-' ? 'A' : digits[0];
  std::uint8_t code = 0;
  const bool valid =
      std::from_chars(digits.data(), digits.data() + 2, code, 16).ptr == digits.data() + 2;
  return valid ? std::optional(code) : std::nullopt;
}

// "07", "A3" or "103".
std::optional<int> step_in(std::string_view text) {
  if (text.size() == 3 && text.starts_with("10") && text[2] >= '0' && text[2] <= '9') {
    return 100 + (text[2] - '0');
  }
  const auto code = code_in(text.size() == 1 ? "0" + std::string(text) : std::string(text));
  return code && (*code & 15U) < 10 && *code < 0xB0
             ? std::optional((*code >> 4) * 10 + (*code & 15))
             : std::nullopt;
}

// A step number, a command or a code. Which two digits are, only their place can tell.
struct Item {
  Token token;
  std::optional<int> step;  // a number with "." ":" or ")" after it
  std::uint8_t value = 0;
  bool is_code = false;
};
using Line = std::vector<Item>;

std::vector<Line> lines_of(std::vector<Token> all) {
  std::vector<Line> lines;
  for (std::span<const Token> tokens = all; !tokens.empty();) {
    Token& token = all[all.size() - tokens.size()];
    if (lines.empty() || lines.back().back().token.line != token.line) {
      lines.emplace_back();
    }
    Item& item = lines.back().emplace_back(Item{token});
    const std::size_t mark = token.text.find_first_of(".:)");
    item.step = mark <= 3 && !key_named(token.text.substr(0, 8))
                    ? step_in(token.text.substr(0, mark))
                    : std::nullopt;
    if (item.step) {
      // The command may follow with no space between.
      token = {token.text.substr(mark + 1), token.offset + mark + 1, token.line};
      tokens = tokens.subspan(token.text.empty() ? 1 : 0);
    } else if (const auto code = code_in(token.text)) {
      item = {token, std::nullopt, *code, true};
      tokens = tokens.subspan(1);
    } else if (token.text.size() == 3 && step_in(token.text)) {
      item = {token, std::nullopt, static_cast<std::uint8_t>(0xA0 + *step_in(token.text) - 100),
              true};
      tokens = tokens.subspan(1);
    } else {
      item.value = take_key(tokens);
    }
  }
  return lines;
}

bool is_all_codes(const std::vector<Line>& lines) {
  return std::ranges::all_of(lines, [](const Line& line) {
    return std::ranges::all_of(line, [](const Item& item) { return item.is_code || item.step; });
  });
}

// Among key names, a code that starts every line can only be a step number. Among codes, it must
// also count the codes before it.
bool has_bare_step_numbers(const std::vector<Line>& lines) {
  const bool all_codes = is_all_codes(lines);
  int cells = 0;
  for (const Line& line : lines) {
    if (!line[0].is_code || line.size() < 2 ||
        (all_codes && step_in(line[0].token.text) != cells)) {
      return false;
    }
    cells += static_cast<int>(line.size()) - 1;
  }
  return all_codes ? lines.size() > 1 : step_in(lines[0][0].token.text) == 0;
}

// A line is columns of (step, command, code) or of (step, command), or else one step number and a
// row of commands.
void mark_step_numbers(Line& line) {
  const auto has_columns = [&](std::size_t width) {
    for (std::size_t at = 0; at < line.size(); at += width) {
      if (at + width > line.size() || !line[at].is_code ||
          (width == 3 && (!line[at + 2].is_code || line[at + 2].value != line[at + 1].value))) {
        return false;
      }
    }
    return true;
  };
  const std::size_t width = has_columns(3) ? 3 : has_columns(2) ? 2 : line.size();
  for (std::size_t at = 0; at < line.size(); at += width) {
    line[at].step = step_in(line[at].token.text);
    if (!line[at].step) {
      refuse(line[at].token, "is not a step number");
    }
  }
}

// "ИП0 60" after a step number gives a command and its code.
bool is_code_column(const Line& line, std::size_t at) {
  return at >= 2 && line[at - 2].step && !line[at - 1].step && line[at].is_code &&
         (at + 1 == line.size() || line[at + 1].step);
}

}  // namespace

std::vector<std::uint8_t> parse_listing(std::string_view text) {
  std::vector<Line> lines = lines_of(tokens_of(text));
  const bool all_codes = is_all_codes(lines);
  if (!lines.empty() && has_bare_step_numbers(lines)) {
    for (Line& line : lines) {
      all_codes ? void(line[0].step = step_in(line[0].token.text)) : mark_step_numbers(line);
    }
  }
  std::vector<const Item*> cells;
  std::size_t next = 0;
  for (const Line& line : lines) {
    for (std::size_t at = 0; at < line.size(); ++at) {
      const Item& item = line[at];
      if (item.step) {
        next = *item.step;
      } else if (!all_codes && is_code_column(line, at) &&
                 (item.value == line[at - 1].value || !takes_address(line[at - 1].value))) {
        if (item.value != line[at - 1].value) {
          refuse(item.token, "is not the code of " + key_name(line[at - 1].value));
        }
      } else if (next >= kProgramSteps || (next < cells.size() && cells[next] != nullptr)) {
        refuse(item.token, next >= kProgramSteps ? "is past the 105 steps of memory"
                                                 : "is a second step " + std::to_string(next));
      } else {
        cells.resize(std::max(cells.size(), next + 1));
        cells[next++] = &item;
      }
    }
  }
  std::vector<std::uint8_t> program;
  bool is_address = false;
  for (const Item* cell : cells) {
    // Among key names, "12" might be meant as a number. A gap holds 00, as after power-on.
    if (cell != nullptr && !all_codes && !is_address && cell->is_code && cell->value < 0xA0 &&
        (cell->value & 15U) < 10) {
      refuse(cell->token,
             "is not a key: type a number digit by digit, or mark a step number with a point");
    }
    program.push_back(cell == nullptr ? 0 : cell->value);
    is_address = !is_address && takes_address(program.back());
  }
  if (program.empty()) {
    throw ParseError(0, "there is no program");
  }
  return program;
}

}  // namespace eggog::mk61
