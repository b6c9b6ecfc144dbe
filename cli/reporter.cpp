#include "cli/reporter.hpp"

#include <array>
#include <cstdio>

#include "lib/io/files.hpp"
#include "lib/report/json.hpp"
#include "lib/report/terminal.hpp"

namespace eggog::cli {
namespace {

struct Writer {
  const char* option;
  const char* help;
  std::string (*render)(std::span<const report::Check>);
};

constexpr std::array kWriters{Writer{"--json", "Write the report as JSON", report::to_json}};

}  // namespace

std::vector<Option> report_options() {
  std::vector<Option> options;
  options.reserve(kWriters.size());
  for (const Writer& writer : kWriters) {
    options.push_back({writer.option, "FILE", writer.help});
  }
  return options;
}

Reporter::Reporter(Arguments arguments) : arguments_(std::move(arguments)) {
  for (const Writer& writer : kWriters) {
    if (const auto path = arguments_.text(writer.option)) {
      io::check_writable(*path);
    }
  }
}

int Reporter::finish(std::span<const report::Check> checks) const {
  std::fputs(report::to_text(checks, report::wants_colour()).c_str(), stdout);
  std::fflush(stdout);
  for (const Writer& writer : kWriters) {
    if (const auto path = arguments_.text(writer.option)) {
      io::write_file(*path, writer.render(checks));
    }
  }
  return report::exit_status(checks);
}

}  // namespace eggog::cli
