// What a command declares. Parsing, help, the man page and completions all come from these tables.
#pragma once

#include <any>
#include <stepweld/formats.hpp>
#include <stepweld/settings.hpp>
#include <stepweld/welds.hpp>
#include <variant>

namespace stepweld::cli {

struct Flag {
  std::string_view name;
  std::string_view value;  ///< What stands for its value in the help; empty for a switch.
  std::string_view help;   ///< A value in brackets at its end is the default, and giving it changes nothing.
};

struct FlagGroup {
  std::string_view title;
  std::vector<Flag> flags;
};

/// A flag, and the member of a struct of options that it sets. One without a member is read by hand.
template <class Options>
struct Option {
  template <class... Types>
  using Member = std::variant<std::monostate, Types Options::*...>;

  std::string_view name, value, help;  ///< As in `Flag`.
  Member<double, std::optional<double>, std::size_t, bool, std::optional<bool>, std::string,
         std::vector<std::string>>
      member{};
  double low = 0, high = 1e9;  ///< Of a number.
};

template <class Table>
FlagGroup group_of(std::string_view title, const Table& table, std::initializer_list<Flag> others = {}) {
  FlagGroup group{title, {}};
  for (const auto& option : table) group.flags.push_back({option.name, option.value, option.help});
  group.flags.insert(group.flags.end(), others);
  return group;
}

template <class Type>
Type value_as(const Settings& settings, std::string_view name, double low, double high) {
  if constexpr (std::is_same_v<Type, std::string>) {
    return settings.text(name);
  } else if constexpr (std::is_same_v<Type, std::vector<std::string>>) {
    return settings.all(name);
  } else if constexpr (std::is_same_v<Type, std::size_t>) {
    return settings.count(name, 0, static_cast<std::size_t>(low), static_cast<std::size_t>(high));
  } else if constexpr (std::is_same_v<Type, bool> || std::is_same_v<Type, std::optional<bool>>) {
    return settings.enabled(name);
  } else {
    return settings.number(name, 0, low, high);
  }
}

/// Sets the members whose flags are given.
template <class Table, class Options>
void read_options(const Settings& settings, const Table& table, Options& options) {
  for (const auto& option : table) {
    const auto read = [&]<class Member>(Member member) {
      if constexpr (std::is_member_pointer_v<Member>) {
        using Type = std::decay_t<decltype(options.*member)>;
        options.*member = value_as<Type>(settings, option.name, option.low, option.high);
      }
    };
    if (settings.has(option.name)) std::visit(read, option.member);
  }
}

/// Sets a member of an enumeration, if its flag is given. The `words` are in the order of its values.
template <class Enum, class Member>
void read_choice(const Settings& settings, std::string_view name, Member& member,
                 std::initializer_list<std::string_view> words) {
  if (settings.has(name)) member = static_cast<Enum>(settings.choice(name, settings.text(name), words));
}

/// Where a range's one end has been moved past the other's default, takes that along.
inline void keep_in_order(double& low, double& high, double usual_low, double usual_high) {
  if (high == usual_high) high = std::max(low, high);
  if (low == usual_low) low = std::min(low, high);
}

/// The value that a flag's word stands for.
template <class Value>
Value chosen(const Settings& settings, std::string_view name, std::string_view word,
             std::initializer_list<std::pair<std::string_view, Value>> choices) {
  std::vector<std::string_view> words;
  for (const auto& choice : choices) words.push_back(choice.first);
  return choices.begin()[settings.choice(name, word, words)].second;
}

/// One input file, and how to treat it.
struct Job {
  const Settings& settings;
  std::string input;
  std::string operand;  ///< What follows the file, for a command that takes more.
  std::string_view format;
  LoadOptions load;
  /// For a program that runs many jobs on one file: where its model is, or is to be kept.
  std::optional<Model>* kept = nullptr;
  bool without_meshes = false;   ///< For the page, which has them.
  WeldFinder* finder = nullptr;  ///< For the page, which lists the welds again after each edit.

  bool is_loaded() const { return kept != nullptr && kept->has_value(); }
  Model model() const;
  StepFile file() const { return is_loaded() ? model().file() : StepFile::open(input, load); }
  bool json() const { return format == "json"; }
  /// As `picture_flags` ask.
  MeshOptions mesh_options() const;
  Meshes meshes(const Model& of) const { return without_meshes ? Meshes{} : mesh(of, mesh_options()); }
  Up up(const Header& header) const;
};

struct Output {
  std::string content;
  std::vector<Warning> warnings;
  /// Files to write besides, by name, into the folder that -o names.
  std::vector<std::pair<std::string, std::string>> files{};
  /// What the job no longer needs. After the last job it is left to the system, which frees it at once.
  std::any leftovers{};
  /// Knows such files of any run by their name and their start.
  bool (*is_own)(std::string_view name, std::string_view start) = nullptr;
};

struct Command {
  std::string_view name;
  std::string_view operands;  ///< "FILE..." takes several, "FILE X" one thing more, and "FILE [X]" may.
  std::string_view summary;
  std::vector<std::string_view> formats;  ///< The default first.
  std::vector<FlagGroup> groups;
  std::vector<std::string_view> examples;
  Output (*run)(const Job&);
  bool writes_folder = false;  ///< Whether -o, without a known extension, is a folder.
  /// The flags that --help shows. Without any, it shows all but the limits.
  std::vector<std::string_view> everyday{};
};

/// The default one first.
const std::vector<Command>& commands();

/// The flags that every command takes.
const std::vector<FlagGroup>& common_groups();

/// A command's own groups, then the common ones.
std::vector<FlagGroup> all_groups(const Command& command);

/// A number that is only a part of a flag's value.
double number_in(std::string_view flag, const std::string& text, double low, double high);

/// A file that a flag names, with --encoding applied.
std::string read_input(const Settings& settings, const std::string& path);

LoadOptions load_options(const Settings& settings);

FlagGroup picture_flags();

Command welds_command();
Command spots_command();
Command seams_command();
Command plan_command();
std::vector<Command> shop_commands();
Command drawing_command();
Command compare_command();
std::vector<Command> model_commands();
Command find_command();
std::vector<Command> jig_commands();
Command section_command();

}  // namespace stepweld::cli
