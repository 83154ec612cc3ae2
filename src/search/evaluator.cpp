// Runs a program on one body after another. Each node narrows the sets before it, as in Pareja et al.
#include <fmt/core.h>
#include <deque>

#include <set>

#include "search/program.hpp"
#include "search/subject.hpp"
#include "support/disjoint_sets.hpp"

namespace stepweld {
namespace search {
namespace {

/// Elements, and the way from a face, edge or vertex to those that hold it.
struct Set {
  Set(ElementKind of, std::vector<Members> listed) : kind(of), elements(std::move(listed)) {
    for (std::uint32_t i = 0; i < elements.size(); ++i)
      for (const std::uint32_t member : elements[i]) holders.emplace(member, i);
  }

  std::size_t count_holding(const Members& members) const {
    std::set<std::uint32_t> found;
    for (const std::uint32_t member : members)
      for (auto [holder, last] = holders.equal_range(member); holder != last; ++holder)
        found.insert(holder->second);
    return found.size();
  }

  ElementKind kind;
  std::vector<Members> elements;
  std::multimap<std::uint32_t, std::uint32_t> holders;
};

bool compare(Op op, double a, double b, double within) {
  switch (op) {
    case Op::equal: return std::abs(a - b) <= within;
    case Op::unequal: return std::abs(a - b) > within;
    case Op::less: return a < b - within;
    case Op::greater: return a > b + within;
    case Op::at_most: return a <= b + within;
    default: return a >= b - within;
  }
}

class Evaluator {
 public:
  Evaluator(const detail::Program& program, const Subject& subject, const Control& control)
      : program_(program), subject_(subject), control_(control) {}

  const Set& named(std::size_t index) {
    while (named_.size() <= index) {
      const detail::Program::Set& next = program_.sets[named_.size()];
      named_.push_back(next.tree.op == Op::nothing ? &everything(next.kind) : &set(next.tree));
    }
    return *named_[index];
  }

 private:
  struct Candidate {
    ElementKind kind;
    const Members& members;
  };

  const Set& everything(ElementKind kind) {
    std::vector<Members> all;
    for (std::uint32_t i = 0; i < subject_.count(kind); ++i)
      if (subject_.exists(kind, i)) all.push_back({i});
    return owned_.emplace_back(kind, std::move(all));
  }

  /// A set inside a test is the same for every candidate, so each is made once.
  const Set& set(const Tree& tree) {
    if (tree.op == Op::set) return *named_[tree.index];
    if (const auto known = made_.find(&tree); known != made_.end()) return *known->second;
    const Set& first = set(tree.operands[tree.op == Op::parts_of ? 1 : 0]);
    const ElementKind kind = tree.op == Op::parts_of ? static_cast<ElementKind>(tree.index) : first.kind;
    std::vector<Members> elements = make(tree, first);
    return *(made_[&tree] = &owned_.emplace_back(kind, std::move(elements)));
  }

  std::vector<Members> make(const Tree& tree, const Set& first) {
    if (tree.op == Op::grouped) return grouped(first, static_cast<Grouping>(tree.index));
    if (tree.op == Op::parts_of) {
      const Members all = distinct(mapped(first.holders, [](const auto& entry) { return entry.first; }));
      return mapped(subject_.incident(first.kind, all, static_cast<ElementKind>(tree.index)),
                    [](std::uint32_t member) { return Members{member}; });
    }
    if (tree.op == Op::set_union) {
      std::vector<Members> both = first.elements;
      add_all(both, set(tree.operands[1]).elements);
      return distinct(std::move(both));
    }
    return filtered(first.elements, [&](const Members& members) {
      throw_if_cancelled(control_);
      if (tree.op == Op::where) return holds(tree.operands[1], {first.kind, members});
      return (set(tree.operands[1]).count_holding(members) > 0) == (tree.op == Op::intersection);
    });
  }

  std::vector<Members> grouped(const Set& from, Grouping way) const {
    DisjointSets groups(subject_.count(from.kind));
    for (const auto& [member, holder] : from.holders) {
      groups.join(member, from.elements[holder].front());
      for (const std::uint32_t other : subject_.touching(from.kind, {member}, way))
        if (from.holders.contains(other)) groups.join(member, other);
    }
    return groups.sets([&from](std::uint32_t member) { return from.holders.contains(member); });
  }

  double number(const Tree& tree, const Candidate& candidate, double otherwise = 0) const {
    const auto operand = [&](std::size_t i) { return number(tree.operands[i], candidate); };
    switch (tree.op) {
      case Op::number: return tree.number;
      case Op::measure: return subject_.measure(tree.index, candidate.kind, candidate.members);
      case Op::add: return operand(0) + operand(1);
      case Op::subtract: return operand(0) - operand(1);
      case Op::multiply: return operand(0) * operand(1);
      case Op::divide: return operand(0) / operand(1);
      case Op::negate: return -operand(0);
      default: return otherwise;
    }
  }

  bool holds(const Tree& tree, const Candidate& candidate) {
    const std::vector<Tree>& operands = tree.operands;
    switch (tree.op) {
      case Op::flag: return subject_.has_flag(tree.index, candidate.kind, candidate.members);
      case Op::own_test:
        return program_.tests[tree.index](subject_.element(candidate.kind, candidate.members));
      case Op::both: return holds(operands[0], candidate) && holds(operands[1], candidate);
      case Op::either: return holds(operands[0], candidate) || holds(operands[1], candidate);
      case Op::negation: return !holds(operands[0], candidate);
      case Op::between:
        return Interval{number(operands[1], candidate), number(operands[2], candidate)}
            .grown(tolerance::same_size)
            .contains(number(operands[0], candidate));
      default: break;
    }
    if (tree.op < Op::has)
      return compare(tree.op, number(operands[0], candidate), number(operands[1], candidate),
                     number(operands[2], candidate, tolerance::same_size));
    if (operands[1].op == Op::direction) return aligned_with_direction(tree, candidate);
    const auto [found, possible] =
        tree.op < Op::parallel_to ? count_connected(tree, candidate) : count_aligned(tree, candidate);
    const Tree& count = operands[0];
    if (count.op == Op::only) return found > 0 && possible == 0;
    if (count.op == Op::nothing || count.op == Op::no) return (found > 0) == (count.op == Op::nothing);
    return compare(count.op, static_cast<double>(found), number(count.operands[0], candidate), 1e-9);
  }

  /// How many of the target's elements are so related, and how many related things are in none of them.
  std::pair<std::size_t, std::size_t> count_connected(const Tree& relation, const Candidate& candidate) {
    const Set& target = set(relation.operands[1]);
    const Members related = relation.op == Op::adjacent_to
                                ? subject_.touching(candidate.kind, candidate.members)
                            : relation.op >= Op::on_inner_loop
                                ? subject_.looped(candidate.members, relation.op == Op::on_inner_loop)
                                : subject_.incident(candidate.kind, candidate.members, target.kind);
    return {target.count_holding(related), std::ranges::count_if(related, [&target](std::uint32_t member) {
              return !target.holders.contains(member);
            })};
  }

  /// As on a drawing, a plane is parallel to the lines that lie in it. `mixed` is a plane with a line.
  bool aligned(const Tree& relation, const Candidate& candidate, const Frame& a, const Frame& b,
               bool mixed) const {
    if (relation.op == Op::coaxial_with)
      return coaxial(a, b, number(relation.operands[2], candidate, tolerance::same_size));
    const double within =
        radians(number(relation.operands[2], candidate, degrees(tolerance::same_direction)));
    const double angle = std::atan2(norm(cross(a.z, b.z)), std::abs(dot(a.z, b.z)));
    return ((relation.op == Op::parallel_to) != mixed ? angle : pi / 2 - angle) <= within;
  }

  bool aligned_with_direction(const Tree& relation, const Candidate& candidate) const {
    const std::vector<Tree>& xyz = relation.operands[1].operands;
    const Vec3 direction =
        unit(Vec3{number(xyz[0], candidate), number(xyz[1], candidate), number(xyz[2], candidate)});
    const auto own = subject_.axis(candidate.kind, candidate.members);
    return own && direction != Vec3{} &&
           aligned(relation, candidate, subject_.placement * *own, make_frame({}, direction),
                   subject_.is_flat(candidate.kind, candidate.members));
  }

  std::pair<std::size_t, std::size_t> count_aligned(const Tree& relation, const Candidate& candidate) {
    const Set& target = set(relation.operands[1]);
    std::vector<std::pair<std::optional<Frame>, bool>>& axes = axes_[&target];
    for (std::size_t i = axes.size(); i < target.elements.size(); ++i)
      axes.emplace_back(subject_.axis(target.kind, target.elements[i]),
                        subject_.is_flat(target.kind, target.elements[i]));
    const auto own = subject_.axis(candidate.kind, candidate.members);
    const bool flat = subject_.is_flat(candidate.kind, candidate.members);
    std::size_t found = 0, others = 0;
    for (std::size_t i = 0; own && i < axes.size(); ++i) {
      if (target.kind == candidate.kind && target.elements[i] == candidate.members) continue;
      const auto& [axis, is_flat] = axes[i];
      ++(axis && aligned(relation, candidate, *own, *axis, flat != is_flat) ? found : others);
      if (found > 0 && relation.operands[0].op == Op::nothing) break;
    }
    return {found, others};
  }

  const detail::Program& program_;
  const Subject& subject_;
  const Control& control_;
  std::deque<Set> owned_;
  std::vector<const Set*> named_;
  std::map<const Tree*, const Set*> made_;
  std::map<const Set*, std::vector<std::pair<std::optional<Frame>, bool>>> axes_;
};

}  // namespace
}  // namespace search

Findings find(const Model& model, const Rules& rules, const SearchOptions& options) {
  const detail::Program& program = rules.program();
  const Parts parts(model, options.control);
  parts.solids.prepare([](const Body&) { return true; });
  const StageTimer timer(options.control, "search");

  using Survivors = std::vector<std::vector<search::Members>>;
  std::vector<Lazy<Survivors>> by_shape(model.shape_count());
  std::vector<std::vector<Findings::Node>> by_body(model.bodies().size());
  parallel_for(by_body.size(), options.control, "search", [&](std::size_t body) {
    const search::Subject subject(parts, body, program.thickness);
    const auto run = [&] {
      search::Evaluator evaluator(program, subject, options.control);
      return mapped(all_below(program.sets.size()),
                    [&](std::size_t i) { return evaluator.named(i).elements; });
    };
    const Lazy<Survivors> own;
    const Survivors& survivors =
        (program.depends_on_placement ? own : by_shape[parts.body(body).shape]).get(run);
    for (std::size_t i = 0; i < survivors.size(); ++i) {
      const detail::Program::Set& set = program.sets[i];
      Findings::Node& node = by_body[body].emplace_back(Findings::Node{.count = survivors[i].size()});
      if (set.node.is_result || (options.keep_all && !set.node.rule.empty()))
        for (const search::Members& members : survivors[i])
          node.elements.push_back(subject.element(set.kind, members));
    }
  });

  Findings findings{.warnings = parts.solids.warnings()};
  for (const detail::Program::Set& set : program.sets) findings.nodes.push_back(set.node);
  std::size_t unmeasured = 0;
  for (std::size_t body = 0; body < by_body.size(); ++body) {
    unmeasured += parts.of(parts.body(body)).sheet.thickness || program.thickness ? 0 : 1;
    for (std::size_t i = 0; i < findings.nodes.size(); ++i) {
      findings.nodes[i].count += by_body[body][i].count;
      std::move(by_body[body][i].elements.begin(), by_body[body][i].elements.end(),
                std::back_inserter(findings.nodes[i].elements));
    }
  }
  if (program.uses_thickness && unmeasured > 0)
    findings.warnings.push_back({fmt::format("{} of {} bodies are no sheets, so tests on `thickness` fail "
                                             "for them; --set thickness=MM gives one",
                                             unmeasured, by_body.size()),
                                 {model.file().name()}});
  return findings;
}

}  // namespace stepweld
