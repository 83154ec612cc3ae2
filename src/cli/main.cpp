#include <csignal>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "help.hpp"
#include "runner.hpp"

namespace stepweld::cli {
namespace {

Exit dispatch(const std::vector<std::string>& words, Terminal& terminal) {
  if (words.empty()) {
    terminal.tell(overview());
    return usage;
  }
  if (words.size() == 2 && words[0] == "--generate") {
    terminal.print(generated(words[1]));
    return done;
  }
  const Arguments arguments = parse_arguments(words);
  if (arguments.settings.enabled("help")) {
    terminal.print(arguments.command_named ? help(*arguments.command) : overview());
  } else if (arguments.settings.enabled("version")) {
    terminal.print("stepweld " + std::string(version()) + "\n");
  } else {
    return run(arguments, terminal);
  }
  return done;
}

}  // namespace
}  // namespace stepweld::cli

int main(int argc, char** argv) {
  using namespace stepweld;
  // A closed pipe and a file past its size limit become errors that can be reported.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
#ifdef __GLIBC__
  // A short job spends much of its time asking the kernel for memory, so it asks seldom, and keeps it.
  // NOLINTBEGIN(concurrency-mt-unsafe): there is one thread so far.
  mallopt(M_TOP_PAD, 16 << 20);
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 256 << 20);
  // NOLINTEND(concurrency-mt-unsafe)
#endif
  cli::Terminal terminal;
  try {
    return cli::dispatch({argv + std::min(argc, 1), argv + argc}, terminal);
  } catch (const Error& error) {
    terminal.tell(std::string("stepweld: ") + error.what());
    return error.kind() == Error::Kind::argument ? cli::usage : cli::failed;
  } catch (const std::exception& error) {
    terminal.tell(std::string("stepweld: ") + error.what());
    return cli::failed;
  }
}
