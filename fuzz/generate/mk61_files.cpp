#include <fmt/core.h>

#include <algorithm>

#include "fuzz/generate/generate.hpp"
#include "fuzz/microcode/oracle.hpp"
#include "lib/cases/mk61_json.hpp"
#include "lib/cases/mk61_model.hpp"
#include "lib/io/parallel.hpp"
#include "lib/report/progress.hpp"

namespace eggog::fuzz {
namespace {

// A request that gets no answer, such as a program that never stops, is drawn again.
cases::Mk61Case answered_case(std::uint64_t seed, std::uint64_t index,
                              const std::optional<microcode::Oracle>& oracle) {
  constexpr std::uint64_t kPastTheCorners = std::uint64_t{1} << 40U;
  cases::Mk61Case one{fmt::format("mk61 #{}", index)};
  for (;; index += kPastTheCorners) {
    one.request = generated_mk61_request(seed, index);
    if (oracle) {
      one.answer = oracle->answer(one.request);
    } else {
      answer_with_model(one.request, one.answer);
    }
    if (!one.answer.unsupported) {
      return one;
    }
  }
}

}  // namespace

std::size_t generate_mk61(const Order& order) {
  std::optional<microcode::Oracle> oracle;
  if (order.subject.rom) {
    oracle.emplace(microcode::load_rom(*order.subject.rom));
  }
  report::Progress progress;
  std::size_t files = 0;
  for (std::uint64_t first = 0; first < order.count; first += kCasesInFile) {
    std::vector<std::string> lines(std::min(kCasesInFile, order.count - first));
    io::parallel_for(lines.size(), order.jobs, [&](std::size_t at) {
      progress.show(fmt::format("case {} of {}", first + at + 1, order.count));
      append_case(lines[at], answered_case(order.seed, first + at, oracle));
    });
    std::string text;
    for (const std::string& line : lines) {
      text.append(line) += '\n';
    }
    io::write_file(order.folder / ("mk61" + file_suffix(files++) + ".jsonl"), text);
  }
  return files;
}

}  // namespace eggog::fuzz
