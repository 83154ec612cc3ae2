#include "embed/request.hpp"

namespace stepweld::embed {
namespace {

cli::Arguments understood(std::span<const std::string> words, const std::optional<std::string>& file) {
  cli::Arguments arguments = cli::parse_arguments(words);
  if (file && !arguments.command_named && !arguments.operands.empty())
    cli::wrong_usage("there is no command '" + arguments.operands[0] + "'");
  if (file) arguments.operands.insert(arguments.operands.begin(), *file);
  if (cli::second_operand(arguments).empty() && arguments.operands.size() > 1)
    cli::wrong_usage("a call takes one file");
  // Nothing is written there, but a format that gives several files asks for a folder.
  if (!arguments.settings.has("output")) arguments.settings.set("output", "folder");
  return arguments;
}

}  // namespace

Request::Request(std::span<const std::string> words, const std::optional<std::string>& file)
    : arguments_(understood(words, file)),
      job_{arguments_.settings, arguments_.operands[0], cli::second_operand(arguments_),
           chosen_format(arguments_), cli::load_options(arguments_.settings)} {}

}  // namespace stepweld::embed
