#include "cli/core/arguments.hpp"

#include <fmt/core.h>

#include <stepweld/files.hpp>
#include <utility>

namespace stepweld::cli {
namespace {

namespace fs = std::filesystem;

const Command* command_called(std::string_view name) {
  const auto found = std::ranges::find(commands(), name, &Command::name);
  return found != commands().end() ? &*found : nullptr;
}

std::vector<Flag> flags_of(std::span<const Command> some) {
  std::vector<Flag> flags;
  for (const Command& command : some)
    for (const FlagGroup& group : all_groups(command))
      flags.insert(flags.end(), group.flags.begin(), group.flags.end());
  return flags;
}

template <class Named>
std::vector<std::string_view> names_of(const std::vector<Named>& things) {
  std::vector<std::string_view> names;
  names.reserve(things.size());
  for (const Named& thing : things) names.push_back(thing.name);
  return names;
}

/// Reads the flag at `words[i]`, and moves `i` past its value.
void read_flag(std::span<const std::string> words, std::size_t& i, const Command& command,
               Settings& settings) {
  const std::string word = words[i] == "-o" ? "--output" : words[i] == "-h" ? "--help" : words[i];
  const std::size_t equals = word.find('='), start = std::min(word.find_first_not_of('-'), word.size());
  const std::string name = word.substr(start, equals - start);
  const std::vector<Flag> flags = flags_of({&command, 1});
  const auto flag = std::ranges::find(flags, name, &Flag::name);
  if (flag == flags.end() || start != 2)
    wrong_usage(fmt::format("`{}` has no flag {}{}", command.name, word.substr(0, equals),
                            suggestion(name, names_of(flags))));
  if (equals != std::string::npos) return settings.set(name, word.substr(equals + 1));
  if (flag->value.empty()) return settings.set(name, "yes");
  if (++i == words.size()) wrong_usage(fmt::format("--{} needs a value: {}", name, flag->value));
  settings.set(name, words[i]);
}

/// The format that an extension stands for, among a command's; empty if none.
std::string_view format_of(const fs::path& path, const Command& command) {
  const std::string extension = extension_of(path);
  using Alias = std::pair<std::string_view, std::string_view>;
  constexpr std::array aliases = {
      Alias{".txt", "table"},   Alias{".htm", "html"},    Alias{".stp", "step"},
      Alias{".xml", "xmcf"},    Alias{".jsonl", "json"},  Alias{".gv", "dot"},
      Alias{".bdf", "nastran"}, Alias{".nas", "nastran"}, Alias{".inp", "abaqus"}};
  for (const std::string_view format : command.formats)
    if (extension == "." + std::string(format) || std::ranges::count(aliases, Alias{extension, format}) > 0)
      return format;
  return {};
}

}  // namespace

std::string extension_of(const fs::path& path) {
  std::string extension = path.extension().string();
  for (char& c : extension) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return extension;
}

void wrong_usage(const std::string& message) { throw Error(message, {}, Error::Kind::argument); }

Settings read_settings(const std::string& path, const std::string& encoding) {
  const std::string bytes = read_file(path);
  Settings settings;
  settings.read(decode_text(bytes, encoding, path), path);
  if (encoding.empty() && settings.has("encoding"))  // It may name its own.
    settings.read(decode_text(bytes, std::exchange(settings, {}).text("encoding"), path), path);
  upgrade(settings);
  // One file can serve every command, so it may hold any command's flags.
  settings.check_names(names_of(flags_of(commands())));
  return settings;
}

Arguments parse_arguments(std::span<const std::string> words) {
  Arguments arguments{.command = &commands().front()};
  Settings flags;
  bool only_operands = false;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string& word = words[i];
    const bool may_be_command = !only_operands && !arguments.command_named && arguments.operands.empty();
    if (!only_operands && word == "--") {
      only_operands = true;
    } else if (!only_operands && word.size() > 1 && word[0] == '-') {
      read_flag(words, i, *arguments.command, flags);
    } else if (may_be_command && word == "help") {
      flags.set("help", "yes");
    } else if (const Command* const named = may_be_command ? command_called(word) : nullptr) {
      arguments.command = named;
      arguments.command_named = true;
    } else {
      std::error_code error;
      const std::string hint =
          may_be_command && word.find_first_of("./-") == std::string::npos && !fs::exists(word, error)
              ? suggestion(word, names_of(commands()))
              : "";
      if (!hint.empty()) wrong_usage(fmt::format("'{}' is neither a command nor a file{}", word, hint));
      arguments.operands.push_back(word);
    }
  }
  for (const std::string& path : flags.all("settings"))
    arguments.settings.append(read_settings(path, flags.text("encoding")));
  arguments.settings.append(flags);
  return arguments;
}

bool output_is_folder(const Arguments& arguments) {
  const std::string path = arguments.settings.text("output", "-");
  return (arguments.command->writes_folder || arguments.settings.text("format") == "robodk" ||
          arguments.settings.text("format") == "dxf") &&
         path != "-" && !is_stream(path) && format_of(path, *arguments.command).empty();
}

std::string_view chosen_format(const Arguments& arguments) {
  const Command& command = *arguments.command;
  const Settings& settings = arguments.settings;
  if (settings.has("format"))
    return command.formats[settings.choice("format", settings.text("format"), command.formats)];
  const fs::path path = settings.text("output");
  if (!path.has_extension() || output_is_folder(arguments)) return command.formats.front();
  const std::string_view format = format_of(path, command);
  if (!format.empty()) return format;
  std::string formats;
  for (const std::string_view each : command.formats)
    formats.append(formats.empty() ? "" : ", ").append(each);
  wrong_usage(fmt::format("`{}` cannot write {}; its formats are {} (see --format)", command.name,
                          path.extension().string(), formats));
}

std::string second_operand(const Arguments& arguments) {
  const Command& command = *arguments.command;
  const std::size_t given = arguments.operands.size();
  const bool takes_more = command.operands.find(' ') != std::string_view::npos;
  const std::size_t least = takes_more && !command.operands.ends_with(']') ? 2 : 1;
  if (given < least || (!command.operands.ends_with("...") && given > (takes_more ? 2U : 1U)))
    wrong_usage(fmt::format("usage: stepweld {} {}", command.name, command.operands));
  return takes_more && given == 2 ? arguments.operands[1] : "";
}

}  // namespace stepweld::cli
