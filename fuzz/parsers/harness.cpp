// A libFuzzer harness over every reader of other people's input. An input's first line names the
// reader, and the rest is what it reads. An InputError is a right answer; any other exception, a
// sanitizer's report or a broken rule below is a fault.
#include <algorithm>
#include <array>
#include <eggog/mk61/listing.hpp>
#include <fstream>
#include <stdexcept>

#include "fuzz/campaign/ledger.hpp"
#include "lib/cases/mk61_json.hpp"
#include "lib/cases/mos6502_json.hpp"
#include "lib/explain/explain.hpp"
#include "lib/io/escape.hpp"
#include "lib/io/literals.hpp"
#include "lib/io/number.hpp"
#include "lib/io/text.hpp"
#include "proofs/prover/prove.hpp"
#include "proofs/routine/prove.hpp"
#include "proofs/routine/symbols.hpp"

namespace eggog::fuzz {
namespace {

using Bytes = const std::string&;
constexpr const char* kFile = "input";

void require(bool holds, const char* rule) {
  if (!holds) {
    throw std::logic_error(rule);
  }
}

std::string decoded(Bytes bytes) { return io::decode_text(bytes, kFile); }

// For the readers that take a path. It lies beside a routine, RTS.
io::fs::path saved(const std::string& name, Bytes bytes) {
  static const io::TemporaryFolder folder;
  for (const auto& [file, content] : {std::pair<std::string, std::string>("rts.bin", "\x60"),
                                      {"rts.labels", "al 000200 .start\nal 000010 .operand\n"},
                                      {name, bytes}}) {
    std::ofstream(folder.path() / file) << content;
  }
  return folder.path() / name;
}

void read_text(Bytes bytes) {
  const std::string safe = io::printable_line(bytes);
  require(io::printable_line(safe) == safe, "escaped text needs no more escaping");
  const std::string text = decoded(bytes);
  require(text.find_first_of(std::string_view("\r\0", 2)) == std::string::npos,
          "decoded text has plain line ends and no zeros");
  for (std::string_view rest = text; !rest.empty();
       rest.remove_prefix(io::character_length(rest))) {
    require(io::character_length(rest) > 0, "decoded text is UTF-8");
  }
}

void read_gzip(Bytes bytes) {
  std::ignore = io::read_unpacked(saved("packed", bytes), io::kMebibyte);
}

void read_option(Bytes bytes) {
  if (const auto number = io::parse_number(bytes)) {
    require(io::parse_number(std::to_string(*number)) == number, "a number reads back");
  }
  require(io::parse_duration(bytes).value_or(0) >= 0, "a duration is not negative");
  std::ignore = prover::parse_widths(bytes, kFile);
}

void read_tables(Bytes bytes) { std::ignore = io::source_tokens(bytes); }

void read_lemmas(Bytes bytes) {
  std::ranges::for_each(prover::parse_lemmas(decoded(bytes), kFile), prover::check_types);
}

void read_contract(Bytes bytes) {
  // Without a slash, a contract can name no file outside its folder.
  if (bytes.find('/') == std::string::npos) {
    std::ignore = routine::load_contract(saved("contract.toml", bytes));
  }
}

void read_hex(Bytes bytes) {
  require(!routine::parse_intel_hex(decoded(bytes), kFile).empty(), "an image is never empty");
}

void read_prg(Bytes bytes) {
  const auto image = routine::read_image(saved("image", bytes), routine::ImageFormat::kPrg, {});
  require(image.size() == bytes.size() - 2, "every byte after the address is loaded");
}

// The first line is an address, in terms of the labels below it.
void read_symbols(Bytes bytes) {
  const std::string text = decoded(bytes);
  const std::size_t line_end = std::min(text.find('\n'), text.size());
  routine::Symbols symbols;
  symbols.add(text.substr(line_end), kFile);
  std::ignore = symbols.evaluate(text.substr(0, line_end), {kFile});
}

void read_sum(Bytes bytes) {
  constexpr std::array kBases{2, 10, 16, 7};
  std::ignore = explain::explain(bytes, {kBases.at(bytes.size() % kBases.size())});
}

// What was read is written again, and must then read back the same.
template <class Reader>
void read_cases(Bytes bytes) {
  Reader().read_text(decoded(bytes), kFile, [](const auto& one) {
    std::string first;
    std::string second;
    append_case(first, one);
    try {
      Reader().read_text(first, kFile, [&](const auto& again) { append_case(second, again); });
    } catch (const io::InputError& error) {
      second = error.what();
    }
    require(first == second, "a case reads back as it was written");
  });
}

template <class Reader, class Request>
void read_request(Bytes bytes) {
  Request request;
  Reader().read_request(bytes, request);
}

void read_mos6502_reply(Bytes bytes) {
  cases::Mos6502Answer answer;
  cases::Mos6502Reader().read_reply(bytes, answer);
}

void read_mk61_reply(Bytes bytes) {
  cases::Mk61Answer answer;
  cases::Mk61Reader().read_reply(bytes, {}, answer);
}

void read_campaign(Bytes bytes) {
  Ledger ledger;
  for_each_record(bytes, [&](Record& one) { ledger.take(one); });
  std::ignore = to_check(ledger);
}

template <class Result>
Result parsed(Result (*parse)(std::string_view), Bytes text) {
  try {
    return parse(text);
  } catch (const mk61::ParseError& error) {
    require(error.offset() <= text.size(), "an error points into the text");
    throw io::InputError(error.what());
  }
}

// Keys come from the command line, so nothing has decoded them.
void read_keys(Bytes bytes) {
  std::ignore = mk61::parse_number(bytes);
  std::ignore = parsed(mk61::parse_keys, bytes);
}

void read_listing(Bytes bytes) {
  require(parsed(mk61::parse_listing, decoded(bytes)).size() <= mk61::kProgramSteps,
          "a program fits the machine");
}

struct Parser {
  std::string_view name;
  void (*read)(Bytes);
};

constexpr auto kParsers = std::to_array<Parser>({
    {"text", read_text},
    {"gzip", read_gzip},
    {"option", read_option},
    {"tables", read_tables},
    {"lemmas", read_lemmas},
    {"contract", read_contract},
    {"hex", read_hex},
    {"prg", read_prg},
    {"symbols", read_symbols},
    {"sum", read_sum},
    {"keys", read_keys},
    {"listing", read_listing},
    {"campaign", read_campaign},
    {"6502 cases", read_cases<cases::Mos6502Reader>},
    {"6502 request", read_request<cases::Mos6502Reader, cases::Mos6502State>},
    {"6502 reply", read_mos6502_reply},
    {"mk61 cases", read_cases<cases::Mk61Reader>},
    {"mk61 request", read_request<cases::Mk61Reader, cases::Mk61Request>},
    {"mk61 reply", read_mk61_reply},
});

// Whether the input names a reader.
bool test(std::string_view input) {
  const std::size_t line_end = input.find('\n');
  const auto* parser = std::ranges::find(kParsers, input.substr(0, line_end), &Parser::name);
  if (line_end == std::string_view::npos || parser == kParsers.end()) {
    return false;
  }
  try {
    parser->read(std::string(input.substr(line_end + 1)));
  } catch (const io::InputError& error) {
    require(*error.what() != '\0', "a refusal names its cause");
  }
  return true;
}

}  // namespace
}  // namespace eggog::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr int kKeepOutOfCorpus = -1;
  return eggog::fuzz::test({reinterpret_cast<const char*>(data), size}) ? 0 : kKeepOutOfCorpus;
}
