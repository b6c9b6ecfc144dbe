#include "fuzz/microcode/oracle.hpp"

#include <algorithm>

namespace eggog::microcode {
namespace {

// The commands on which the first chip idles: in general, and after F, K or a register key.
constexpr int kWaitForKey = 0x35;
constexpr int kWaitForSecondKey = 0xFA;

constexpr std::array kArithmeticIdleLoop{0x39, 0x5E, 0x6E};
// How long a division that outlasts the error message is waited for, about eight seconds.
constexpr int kTurnsBeforeReading = 5000;

// The keyboard is three rows of ten.
constexpr Contact digit_key(int digit) { return {digit + 1, 1}; }
// + − × ÷ ↔ . /-/ ВП Cx В↑
constexpr Contact operation_key(int place) { return {place + 1, 8}; }
constexpr Contact kRun{1, 9}, kReturn{3, 9}, kStore{5, 9}, kRecall{7, 9}, kShiftK{9, 9},
    kShiftF{10, 9};

Contact register_key(int index) { return index < 10 ? digit_key(index) : operation_key(index - 5); }

// Empty for an opcode that only a program can hold.
std::vector<Contact> keys_for(int opcode) {
  const int low = opcode & 15;
  if (opcode <= 0x0E) {
    return {register_key(low)};
  }
  if (opcode == 0x0F) {
    return {kShiftF, register_key(0xE)};
  }
  if (low == 15) {
    return {};
  }
  switch (opcode >> 4) {
    case 0x1:
      return low < 5 ? std::vector{operation_key(low)} : std::vector{kShiftF, digit_key(low - 5)};
    case 0x2:
      if (low > 0xA) {
        return {};
      }
      return low < 6 ? std::vector{kShiftF, operation_key(low)}
                     : std::vector{kShiftK, operation_key(low - 6)};
    case 0x3:
      return low > 0xB ? std::vector<Contact>() : std::vector{kShiftK, register_key(low + 3)};
    case 0x4: return {kStore, register_key(low)};
    case 0x5:
      return low < 4 || low > 6 ? std::vector<Contact>() : std::vector{kShiftK, digit_key(low - 4)};
    case 0x6: return {kRecall, register_key(low)};
    case 0xB: return {kShiftK, kStore, register_key(low)};
    case 0xD: return {kShiftK, kRecall, register_key(low)};
    default: return {};
  }
}

// Register n lies in the first track of a word, its seven program steps in the third, and the
// stack in the second track of the last five.
constexpr int word_of_page(int page) { return (page + 8) % Board::kWords; }
constexpr std::array kStackPages{11, 12, 13, 14, 10};

std::uint64_t read_track(const Ring& ring, int track) {
  std::uint64_t digits = 0;
  for (int digit = 11; digit >= 0; --digit) {
    digits = digits << 4U | ring[3 * digit + track];
  }
  return digits;
}

mk61::Word read_word(const Board& board, int page, int track) {
  const std::uint64_t digits = read_track(board.memory[word_of_page(page)], track);
  return {static_cast<std::uint32_t>(digits), static_cast<std::uint16_t>(digits >> 36U),
          static_cast<std::uint8_t>((digits >> 32U) & 15U)};
}

void load(Board& board, const cases::Mk61Request& request) {
  for (int page = 0; page < mk61::kRegisterCount; ++page) {
    const mk61::Word& word = request.registers[page];
    std::uint64_t digits =
        std::uint64_t{word.exponent} << 36U | std::uint64_t{word.sign} << 32U | word.mantissa;
    for (int digit = 0; digit < 12; ++digit, digits >>= 4U) {
      board.memory[word_of_page(page)][3 * digit] = digits & 15U;
    }
  }
  for (std::size_t step = 0; request.is_program && step < request.opcodes.size(); ++step) {
    Ring& ring = board.memory[word_of_page(static_cast<int>(step / 7))];
    const std::size_t time = (step + 6) % 7 * 6 + 2;
    ring[time] = request.opcodes[step] & 15U;
    ring[time + 3] = request.opcodes[step] >> 4U;
  }
  // The switch closes a contact of the second chip's own keyboard.
  board.angle_switch = {9 + static_cast<int>(request.angle), 1};
}

std::string read_display(const Board& board) {
  constexpr std::array kGlyphs{"0", "1", "2", "3", "4", "5", "6", "7",
                               "8", "9", "-", "L", "C", "Г", "E", " "};
  std::string text;
  for (const int digit : {8, 7, 6, 5, 4, 3, 2, 1, 0, 11, 10, 9}) {
    text += kGlyphs[board.chips[0].r[3 * digit]];
    text += ((board.chips[0].points >> (digit + 1)) & 1) != 0 ? "." : "";
  }
  return text;
}

bool shows_error(const std::string& display) { return display.starts_with(" EГГ0Г"); }

class Session {
 public:
  Session(const Controls& controls, const Board& board, std::uint64_t turn_limit,
          const Tracer& tracer)
      : board(board), controls_(controls), turns_left_(turn_limit), tracer_(tracer) {}

  // Each returns false once the turns are spent.
  bool press(Contact key) {
    board.key = key;
    run_until([&] { return !waits_for_key(); });
    board.key = {};
    return settle();
  }

  bool type(int opcode) {
    return std::ranges::all_of(keys_for(opcode), [&](Contact key) { return press(key); });
  }

  bool settle() {
    int quiet_turns = 0;
    return run_until([&] {
      const bool still_hopes = is_dividing() && patience-- > 0;
      quiet_turns = waits_for_key() && !still_hopes ? quiet_turns + 1 : 0;
      return quiet_turns > Board::kWords;
    });
  }

  Board board;
  int patience = kTurnsBeforeReading;

 private:
  [[nodiscard]] bool waits_for_key() const {
    const int address = board.chips[0].address();
    return address == kWaitForKey || address == kWaitForSecondKey;
  }

  // The second chip can still be dividing when the first has given up and shows the error.
  [[nodiscard]] bool is_dividing() const {
    const int address = board.chips[1].address();
    return waits_for_key() && std::ranges::count(kArithmeticIdleLoop, address) == 0;
  }

  template <class Done>
  bool run_until(Done done) {
    for (; turns_left_ > 0 && !done(); --turns_left_) {
      if (tracer_) {
        tracer_(board);
      }
      board.turn(controls_);
    }
    return turns_left_ > 0;
  }

  const Controls& controls_;
  std::uint64_t turns_left_;

  const Tracer& tracer_;
};

cases::Mk61Answer read_answer(const Board& board, bool with_pc) {
  cases::Mk61Answer answer;
  for (std::size_t index = 0; index < answer.stack.size(); ++index) {
    answer.stack[index] = read_word(board, kStackPages[index], 1);
  }
  answer.registers.emplace();
  for (int page = 0; page < mk61::kRegisterCount; ++page) {
    (*answer.registers)[page] = read_word(board, page, 0);
  }
  if (with_pc) {
    answer.pc = read_track(board.chips[0].r, 1) >> 40U;
  }
  answer.display = read_display(board);
  answer.error = shows_error(*answer.display);
  return answer;
}

}  // namespace

Oracle::Oracle(const Rom& rom) : controls_{Control(rom[0]), Control(rom[1]), Control(rom[2])} {
  constexpr int kTurnsToStart = 600;
  for (int turn = 0; turn < kTurnsToStart; ++turn) {
    switched_on_.turn(controls_);
  }
}

cases::Mk61Answer Oracle::answer(const cases::Mk61Request& request, std::uint64_t turn_limit,
                                 const Tracer& tracer) const {
  if (!request.is_program &&
      std::ranges::any_of(request.opcodes, [](int opcode) { return keys_for(opcode).empty(); })) {
    return {"an opcode that the oracle cannot type"};
  }
  Session session(controls_, switched_on_, turn_limit, tracer);
  load(session.board, request);
  const auto type = [&](int opcode) { return session.type(opcode); };
  if (!(request.is_program ? session.press(kReturn) && session.press(kRun)
                           : std::ranges::all_of(request.opcodes, type))) {
    return {"the microcode did not stop in time"};
  }
  cases::Mk61Answer answer = read_answer(session.board, request.is_program);
  session.patience = 2 * kTurnsBeforeReading;
  // Cx Cx 1 В↑ +
  if (!std::ranges::all_of(std::array{0x0D, 0x0D, 0x01, 0x0E, 0x10}, type)) {
    return {"the microcode did not stop in time"};
  }
  answer.stuck = shows_error(read_display(session.board));
  return answer;
}

}  // namespace eggog::microcode
