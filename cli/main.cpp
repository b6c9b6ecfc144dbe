#include <csignal>
#include <cstdio>
#include <exception>

#include "cli/catalogue.hpp"
#include "cli/parser.hpp"
#include "lib/io/escape.hpp"

int main(int argc, char** argv) {
  using namespace eggog;
  // A target that dies, or a file that may not grow, must show as a failed write.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return cli::dispatch(cli::all_commands(), cli::version(), {argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::fflush(stdout);
    std::fprintf(stderr, "eggog: %s\n", io::printable(error.what()).c_str());
    return report::kExitBadInput;
  }
}
