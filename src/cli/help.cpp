#include "cli/help.hpp"

#include <fmt/format.h>

#include "cli/core/arguments.hpp"

namespace stepweld::cli {
namespace {

constexpr std::string_view purpose = "lists the welds of a STEP file, with no CAD kernel";
constexpr std::string_view conventions =
    "Lengths are in mm and angles in degrees. A FILE of - is standard input.\n"
    "Exit: 0 done, 1 cannot read or write, 2 wrong usage, 3 the result is incomplete.\n";

std::string spelled(const Flag& flag) {
  return fmt::format("--{}{}{}", flag.name, flag.value.empty() ? "" : " ", flag.value);
}

std::string replaced(std::string_view text, char old, std::string_view with) {
  std::string out;
  for (const char c : text) out += c == old ? with : std::string_view(&c, 1);
  return out;
}

std::string man_page() {
  const auto roff = [](std::string_view text) { return replaced(replaced(text, '\\', "\\e"), '-', "\\-"); };
  std::string out =
      fmt::format(".TH STEPWELD 1 \"\" \"stepweld {}\"\n.SH NAME\nstepweld \\- {}\n", version(), purpose);
  out +=
      fmt::format(".SH SYNOPSIS\n.B stepweld\n[COMMAND] FILE... [FLAGS]\n.SH DESCRIPTION\n{}.SH COMMANDS\n",
                  roff(conventions));
  for (const Command& command : commands()) {
    out += fmt::format(".TP\n.B {} {}\n{}.\nFormats: {}.\n", command.name, command.operands,
                       roff(command.summary), fmt::join(command.formats, ", "));
    for (const std::string_view example : command.examples)
      out += fmt::format(".br\n$ stepweld {}\n", roff(example));
  }
  std::vector<std::string_view> done;
  for (const Command& command : commands()) {
    for (const FlagGroup& group : all_groups(command)) {
      if (std::ranges::count(done, group.title) > 0) continue;
      done.push_back(group.title);
      out += fmt::format(".SH \"FLAGS: {}\"\n", group.title);
      for (const Flag& flag : group.flags)
        out += fmt::format(".TP\n.B {}\n\\&{}\n", roff(spelled(flag)), roff(flag.help));
    }
  }
  return out;
}

/// A shell's `case` arms that set `flags`, `formats` and `names` for the command being typed.
std::string case_arms() {
  std::string arms, fallback, names;
  for (const Command& command : commands()) names += fmt::format(" {}", command.name);
  for (const Command& command : commands()) {
    std::string flags = "-o";
    for (const FlagGroup& group : all_groups(command))
      for (const Flag& flag : group.flags) flags += fmt::format(" --{}", flag.name);
    const std::string body = fmt::format("flags='{}' formats='{}'", flags, fmt::join(command.formats, " "));
    arms += fmt::format("    {}) {} names= ;;\n", command.name, body);
    if (fallback.empty()) fallback = fmt::format("    *) {} names='{}' ;;\n", body, names);
  }
  return arms + fallback;
}

std::string bash_completion() {
  return "_stepweld() {\n  local flags formats names word=${COMP_WORDS[COMP_CWORD]}\n  case ${COMP_WORDS[1]} "
         "in\n" +
         case_arms() + R"(  esac
  if [[ ${COMP_WORDS[COMP_CWORD-1]} == --format ]]; then COMPREPLY=($(compgen -W "$formats" -- "$word"))
  elif [[ $word == -* ]]; then COMPREPLY=($(compgen -W "$flags" -- "$word"))
  elif ((COMP_CWORD == 1)); then mapfile -t COMPREPLY < <(compgen -W "$names" -f -- "$word")
  fi
}
complete -o default -o filenames -F _stepweld stepweld
)";
}

std::string zsh_completion() {
  return "#compdef stepweld\n  local flags formats names\n  case $words[2] in\n" + case_arms() + R"(  esac
  if [[ $words[CURRENT-1] == --format ]]; then compadd -- ${=formats}
  elif [[ $PREFIX == -* ]]; then compadd -- ${=flags}
  else ((CURRENT == 2)) && compadd -- ${=names}; _files
  fi
)";
}

std::string fish_completion() {
  const auto quoted = [](std::string_view text) { return "'" + replaced(text, '\'', "\\'") + "'"; };
  std::string out;
  for (const Command& command : commands()) {
    out += fmt::format("complete -c stepweld -n __fish_use_subcommand -a {} -d {}\n", command.name,
                       quoted(command.summary));
    for (const FlagGroup& group : all_groups(command))
      for (const Flag& flag : group.flags)
        out += fmt::format("complete -c stepweld -n '__fish_seen_subcommand_from {}' -l {}{} -d {}\n",
                           command.name, flag.name, flag.value.empty() ? "" : " -r", quoted(flag.help));
  }
  return out;
}

}  // namespace

std::string overview() {
  std::string out =
      fmt::format("stepweld {}.\n\nUsage: stepweld [COMMAND] FILE... [FLAGS]\n\nCommands:\n", purpose);
  for (const Command& command : commands()) out += fmt::format("  {:<10}{}\n", command.name, command.summary);
  out += "\nExamples:\n";
  for (const Command& command : commands())
    for (const std::string_view example :
         std::span(command.examples).first(&command == commands().data() ? command.examples.size() : 1))
      out += fmt::format("  stepweld {}\n", example);
  return out + fmt::format("\n{}`stepweld COMMAND --help` lists a command's flags.\n", conventions);
}

std::string help(const Command& command, bool all_flags) {
  std::string out = fmt::format("{}.\n\nUsage: stepweld {} {} [FLAGS]\nFormats: {}\n", command.summary,
                                command.name, command.operands, fmt::join(command.formats, ", "));
  const std::vector<std::string_view>& everyday = command.everyday;
  const bool is_short = !all_flags && !everyday.empty();
  if (is_short) out += "\nFlags:\n";
  for (const FlagGroup& group : all_groups(command)) {
    if (!all_flags && group.title == common_groups().back().title) continue;
    if (!is_short) out += fmt::format("\n{}:\n", group.title);
    for (const Flag& flag : group.flags)
      if (!is_short || std::ranges::count(everyday, flag.name) > 0)
        out += fmt::format("  {:<26}  {}\n", spelled(flag), flag.help);
  }
  if (!all_flags) out += fmt::format("\n`stepweld {} --help-all` lists every flag.\n", command.name);
  out += "\nExamples:\n";
  for (const std::string_view example : command.examples) out += fmt::format("  stepweld {}\n", example);
  return out;
}

std::string generated(std::string_view what) {
  if (what == "man") return man_page();
  if (what == "bash") return bash_completion();
  if (what == "zsh") return zsh_completion();
  if (what == "fish") return fish_completion();
  wrong_usage("--generate takes man, bash, zsh or fish");
}

}  // namespace stepweld::cli
