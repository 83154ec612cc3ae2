#include "search/program.hpp"

#include <fmt/core.h>

#include <stepweld/settings.hpp>

#include "search/subject.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace search {
namespace {

constexpr std::array<std::string_view, 3> kind_names = {"faces", "edges", "vertices"},
                                          axis_names = {"x", "y", "z"};

std::string_view name_of(ElementKind kind) { return kind_names[static_cast<std::size_t>(kind)]; }

template <class Words, class Word>
std::optional<std::size_t> index_of(const Words& words, const Word& word) {
  const auto found = std::ranges::find(words, word);
  return found != words.end() ? std::optional(static_cast<std::size_t>(found - words.begin())) : std::nullopt;
}

class Checker {
 public:
  Checker(detail::Program& program, const RuleOptions& options)
      : program_(program), results_(options.results) {
    for (const auto& [name, value] : options.set) overrides_[lower_case(name)] = value;
    for (const auto& [name, test] : options.tests) {
      test_names_.push_back(lower_case(name));
      program.tests.push_back(test);
    }
    for (std::size_t i = 0; i < kind_names.size(); ++i) {
      program.sets.push_back({{.name = std::string(kind_names[i])}, static_cast<ElementKind>(i), {}});
      set_names_.push_back(kind_names[i]);
    }
  }

  void check(std::vector<Tree> statements) {
    // Parameters hold for the whole file, wherever they stand.
    for (Tree& statement : statements)
      if (statement.op == Op::parameter) declare(statement.operands[0], statement.operands[1]);
    check_overrides();
    for (Tree& statement : statements)
      if (statement.op == Op::definition) define(statement);
    const bool overridden = !results_.empty();
    bool asked = overridden;
    for (const Tree& statement : statements) {
      if (statement.op != Op::find) continue;
      program_.sets[set_called(statement.operands[0])].node.is_result = !overridden;
      asked = true;
    }
    for (const std::string& name : results_) {
      const auto index = index_of(set_names_, lower_case(name));
      if (!index)
        throw Error(
            fmt::format("{} has no set '{}'{}", program_.source.file, name, suggestion(name, set_names_)), {},
            Error::Kind::argument);
      program_.sets[*index].node.is_result = true;
    }
    if (!asked && program_.sets.size() == kind_names.size())
      throw Error("there is no rule in it", {program_.source.file, 1});
    program_.sets.back().node.is_result |= !asked;
  }

 private:
  [[noreturn]] void fail(const Tree& at, const std::string& message) const {
    program_.source.fail(at.text.data(), message);
  }

  std::vector<std::string_view> parameter_names() const {
    std::vector<std::string_view> names = {"thickness"};
    for (const auto& [name, value] : parameters_) names.push_back(name);
    return names;
  }

  void declare(const Tree& name, Tree& value) {
    const bool is_measure = index_of(measure_names(), name.text).has_value() && name.text != "thickness";
    if (is_measure || parameters_.contains(name.text))
      fail(name, fmt::format("'{}' is already {}", name.text, is_measure ? "a measure" : "a parameter"));
    check_number(value, std::nullopt);
    if (const auto given = overrides_.find(std::string(name.text)); given != overrides_.end())
      value = {.op = Op::number, .text = value.text, .number = given->second};
    parameters_[name.text] = value;
  }

  void check_overrides() {
    for (const auto& [name, value] : overrides_) {
      if (name == "thickness") program_.thickness = value;
      if (name != "thickness" && !parameters_.contains(name))
        throw Error(fmt::format("{} has no parameter '{}'{}", program_.source.file, name,
                                suggestion(name, parameter_names())),
                    {}, Error::Kind::argument);
    }
  }

  void define(Tree& statement) {
    const Tree& name = statement.operands[0];
    if (index_of(set_names_, name.text) || index_of(axis_names, name.text))
      fail(name, fmt::format("'{}' already names a set or an axis", name.text));
    inputs_.clear();
    const ElementKind kind = check_set(statement.operands[1]);
    std::string rule;
    for (const std::string_view line : split(statement.text.substr(statement.text.find('=') + 1), '\n'))
      if (const std::string_view code = trimmed(line.substr(0, std::min(line.find('#'), line.find("//"))));
          !code.empty())
        rule += (rule.empty() ? "" : " ") + std::string(code);
    program_.sets.push_back({{.name = std::string(name.text), .rule = rule, .inputs = inputs_},
                             kind,
                             std::move(statement.operands[1])});
    set_names_.push_back(name.text);
  }

  std::size_t set_called(const Tree& name) const {
    const auto index = index_of(set_names_, name.text);
    if (!index)
      fail(name, fmt::format("no set above is called '{}'{}", name.text, suggestion(name.text, set_names_)));
    return *index;
  }

  ElementKind check_set(Tree& tree) {
    if (tree.op == Op::name) {
      tree.index = set_called(tree);
      tree.op = Op::set;
      if (!index_of(inputs_, tree.index)) inputs_.push_back(tree.index);
      return program_.sets[tree.index].kind;
    }
    if (tree.op == Op::parts_of) {
      const auto kind = index_of(kind_names, tree.operands[0].text);
      if (!kind)
        fail(tree, "only faces, edges or vertices can come before 'of'" +
                       suggestion(tree.operands[0].text, kind_names));
      check_set(tree.operands[1]);
      return static_cast<ElementKind>(tree.index = *kind);
    }
    const ElementKind kind = check_set(tree.operands[0]);
    Tree& second = tree.operands[1];
    if (tree.op == Op::where) {
      check_condition(second, kind);
    } else if (tree.op == Op::grouped) {
      const auto way = index_of(grouping_names, second.op == Op::nothing ? "touch" : second.text);
      if (!way)
        fail(second, "groups are by touch, smooth or surface" + suggestion(second.text, grouping_names));
      if (kind == ElementKind::vertices || (kind == ElementKind::edges && *way != 0))
        fail(tree, fmt::format("{} cannot be grouped this way", name_of(kind)));
      tree.index = *way;
    } else if (const ElementKind other = check_set(second); other != kind) {
      fail(second,
           fmt::format("this is a set of {}, and the one before it of {}", name_of(other), name_of(kind)));
    }
    return kind;
  }

  /// `kind` is what a measure would be taken of.
  void check_number(Tree& tree, std::optional<ElementKind> kind) {
    for (Tree& operand : tree.operands) check_number(operand, kind);
    if (tree.op != Op::name) return;

    if (const auto parameter = parameters_.find(tree.text); parameter != parameters_.end()) {
      // It is written out at each use, so parameters made of parameters could grow without end.
      if (size_of(parameter->second) > 100) fail(tree, "this parameter is too long a formula");
      tree = parameter->second;
      return;
    }
    const auto measure = index_of(measure_names(), tree.text);
    if (!measure) {
      std::vector<std::string_view> known = parameter_names();
      known.insert(known.end(), measure_names().begin(), measure_names().end());
      fail(tree, fmt::format("'{}' is no measure or parameter{}", tree.text, suggestion(tree.text, known)));
    }
    if (tree.text != "thickness" && tree.text != "pi" && (!kind || !measure_applies(*measure, *kind)))
      fail(tree, kind ? fmt::format("{} have no {}", name_of(*kind), tree.text)
                      : "a parameter cannot use a measure");
    program_.uses_thickness |= tree.text == "thickness";
    program_.depends_on_placement |= index_of(axis_names, tree.text).has_value();
    tree.op = Op::measure;
    tree.index = *measure;
  }

  static std::size_t size_of(const Tree& tree) {
    std::size_t size = 1;
    for (const Tree& operand : tree.operands) size += size_of(operand);
    return size;
  }

  void check_word(Tree& tree, ElementKind kind) {
    if (const auto own = index_of(test_names_, tree.text)) {
      tree.op = Op::own_test;
      tree.index = *own;
      program_.depends_on_placement = true;
    } else if (const auto flag = index_of(flag_names(), tree.text)) {
      if (!flag_applies(*flag, kind)) fail(tree, fmt::format("{} cannot be '{}'", name_of(kind), tree.text));
      tree.op = Op::flag;
      tree.index = *flag;
    } else if (index_of(measure_names(), tree.text)) {
      fail(tree, fmt::format("'{0}' needs a comparison, such as `{0} = 5`", tree.text));
    } else {
      std::vector<std::string_view> known = {"has",           "belongs", "adjacent", "parallel",
                                             "perpendicular", "coaxial", "not"};
      known.insert(known.end(), flag_names().begin(), flag_names().end());
      known.insert(known.end(), test_names_.begin(), test_names_.end());
      fail(tree, fmt::format("'{}' is no test{}", tree.text, suggestion(tree.text, known)));
    }
  }

  void check_relation(Tree& tree, ElementKind kind) {
    check_number(tree.operands[0], kind);
    check_number(tree.operands[2], kind);
    Tree& target = tree.operands[1];
    const bool geometric = tree.op >= Op::parallel_to;
    if (!geometric && tree.operands[2].op != Op::nothing)
      fail(tree.operands[2], "this relation takes no tolerance");
    if (const auto axis = target.op == Op::name ? index_of(axis_names, target.text) : std::nullopt) {
      target.op = Op::direction;
      for (std::size_t i = 0; i < 3; ++i)
        target.operands.push_back({.op = Op::number, .number = i == *axis ? 1.0 : 0.0});
    }
    if (target.op == Op::direction) {
      if (!geometric || tree.operands[0].op != Op::nothing)
        fail(target, "expected a set here, not a direction");
      check_number(target, std::nullopt);
      program_.depends_on_placement = true;
      return;
    }
    const ElementKind other = check_set(target);
    const bool fits = geometric            ? kind != ElementKind::vertices && other != ElementKind::vertices
                      : tree.op == Op::has ? other >= kind
                      : tree.op == Op::belongs_to ? other <= kind
                      : tree.op == Op::adjacent_to
                          ? other == kind
                          : kind == ElementKind::edges && other == ElementKind::faces;
    if (!fits)
      fail(target, fmt::format("this relation does not lead from {} to {}", name_of(kind), name_of(other)));
  }

  void check_condition(Tree& tree, ElementKind kind) {
    if (tree.op == Op::name) return check_word(tree, kind);
    if (tree.op >= Op::has) return check_relation(tree, kind);
    for (Tree& operand : tree.operands)
      tree.op <= Op::negation ? check_condition(operand, kind) : check_number(operand, kind);
  }

  detail::Program& program_;
  const std::vector<std::string>& results_;
  std::map<std::string, double> overrides_;
  std::map<std::string_view, Tree> parameters_;
  std::vector<std::string> test_names_;
  std::vector<std::string_view> set_names_;
  std::vector<std::size_t> inputs_;
};

}  // namespace
}  // namespace search

detail::Program::Program(std::string_view text, const std::string& file, const RuleOptions& options)
    : source(text, file) {
  search::Checker(*this, options).check(search::parse_rules(source));
}

Rules::Rules(std::string_view text, const std::string& file, const RuleOptions& options)
    : program_(std::make_shared<detail::Program>(text, file, options)) {}

}  // namespace stepweld
