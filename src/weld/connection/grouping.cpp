
#include <set>

#include "support/disjoint_sets.hpp"
#include "support/sorting.hpp"
#include "weld/connection/passes.hpp"

namespace stepweld {
namespace {

bool keeps_apart(const Verdict& verdict) {
  return is_one_of(verdict.rule, {"holes"_rule, "one-hole"_rule, "bolt"_rule, "spacer"_rule,
                                  "sliding-fit"_rule, "stack"_rule, "mechanism"_rule});
}

/// For each node, the nearest one at or above it that has more than one body in it.
std::vector<std::size_t> homes_of(const Assembly& assembly) {
  const Model& model = assembly.parts.model();
  std::vector<std::size_t> count(model.nodes().size()), homes(count.size());
  for (std::size_t body = 0; body < assembly.size(); ++body)
    if (assembly[body].solid != nullptr) ++count[assembly[body].node];
  for (std::size_t node = count.size(); node-- > 0;)
    if (const auto parent = model.nodes()[node].parent) count[*parent] += count[node];
  for (std::size_t node = 0; node < count.size(); ++node) {
    const auto parent = model.nodes()[node].parent;
    homes[node] = count[node] > 1 ? node : parent ? homes[*parent] : count.size();
  }
  return homes;
}

class Grouping {
 public:
  explicit Grouping(ContactGraph& graph)
      : graph_(graph), bolted_homes_(homes_.size() + 1), fixings_(graph.size()), size_(graph.size(), 1) {}

  void run() {
    std::vector<std::uint32_t> open;
    for (std::uint32_t i = 0; i < graph_.touches.size(); ++i) {
      if (graph_.verdicts[i].is_undecided()) open.push_back(i);
      if (graph_.verdicts[i].is_welded()) unite(graph_.pair(i));
    }
    for (const std::uint32_t touch : open) count_fixing(touch);
    ranks_.resize(graph_.touches.size());
    for (const std::uint32_t touch : open) {
      if (is_between_metals(touch)) note_surroundings(touch);
      ranks_[touch] = rank(touch);
    }
    sort_by(open, [this](std::uint32_t touch) { return ranks_[touch]; });
    for (const std::uint32_t touch : open) {
      const auto [a, b] = graph_.pair(touch);
      if (a == b && size_[weldments_.find(a)] == 1) graph_.note(touch, {"open-corner"_rule});
      if (is_between_metals(touch)) note_pieces(touch);
      graph_.verdicts[touch] = graph_.weigh(touch);
      if (!graph_.verdicts[touch].is_welded()) continue;
      unite({a, b});
      welded_kinds_.insert(kind_of(touch));
    }
  }

 private:
  using Rank = std::tuple<bool, bool, std::int64_t, std::size_t, std::int64_t>;

  using Kind = std::tuple<std::size_t, std::size_t, std::int64_t>;

  /// Like joints have the same two shapes, and the same length.
  Kind kind_of(std::uint32_t touch) const {
    const std::size_t a = graph_.assembly.parts.original(graph_.pair(touch)[0]),
                      b = graph_.assembly.parts.original(graph_.pair(touch)[1]);
    return {std::min(a, b), std::max(a, b), cell(graph_.evidence[touch].length, 1)};
  }

  bool is_between_metals(std::uint32_t touch) const {
    const auto [a, b] = graph_.pair(touch);
    return a != b && !graph_.is_barred(a) && !graph_.is_barred(b);
  }
  std::size_t home_of(std::uint32_t body) const { return homes_[graph_.assembly[body].node]; }

  void count_fixing(std::uint32_t touch) {
    const auto [a, b] = graph_.pair(touch);
    if (a == b || graph_.touches[touch].gap > 0) return;
    const Verdict& verdict = graph_.verdicts[touch] = graph_.weigh(touch);
    const Method method = method_of(verdict.rule);
    if (!keeps_apart(verdict)) return;
    bolted_homes_[home_of(a)] = bolted_homes_[home_of(b)] = true;
    if (method == Method::bolted) held_.join(a, b);
    for (const std::uint32_t body : {a, b}) {
      apart_[weldments_.find(body)].push_back(touch);
      ++fixings_[body];
    }
  }

  /// A rod that something slides or turns on is often left free to be taken out.
  bool is_guide(std::uint32_t body) const {
    return fixings_[body] > 0 && graph_.form(body).round &&
           std::ranges::any_of(graph_.at[body], [&](std::uint32_t touch) {
             return method_of(graph_.verdicts[touch].rule) == Method::moving &&
                    graph_.evidence[touch].fit.inner == body;
           });
  }

  /// Designers group what is made together.
  void note_surroundings(std::uint32_t touch) {
    const auto [a, b] = graph_.pair(touch);
    const bool has_bolts = bolted_homes_[home_of(a)] || bolted_homes_[home_of(b)];
    // A multibody part is a home of its own, but less far from the parts beside it than from other
    // assemblies.
    const bool are_siblings = graph_.node(a).parent == graph_.node(b).parent;
    if (home_of(a) != home_of(b))
      graph_.note(touch, {"across"_rule, graph_.evidence[touch].ends() ? 0.3
                                         : has_bolts && !are_siblings  ? 1
                                                                       : 0.6});
    for (const std::uint32_t body : {a, b}) {
      if (is_guide(body)) graph_.note(touch, {.rule = "guide"_rule, .about = body});
      const Form& form = graph_.form(body);
      if (home_of(a) != home_of(b) && !graph_.rolled[body])
        graph_.note(touch, {.rule = "cover"_rule,
                            .strength = ramp(graph_.wall(body), 3, 1.5) * ramp(form.width, 150, 300),
                            .about = body});
      if (fixings_[body] > 0 && !keeps_apart(graph_.verdicts[touch]) && !is_plain_stock(graph_.part(body)) &&
          !graph_.stock(body).is_block())
        graph_.measure(touch, "own-holes"_rule, 1000, body);
    }
  }

  /// Lower is sooner: parts that touch, then near misses, then a part's own seams. Of a lid and its ribs, the
  /// lid has more bolted neighbours, so it comes last.
  Rank rank(std::uint32_t touch) const {
    const auto [a, b] = graph_.pair(touch);
    const double length = graph_.evidence[touch].length;
    const double odds = graph_.rules.weights.sum(graph_.clues[touch]);
    return {a == b, graph_.touches[touch].gap > 0 || length < tolerance::least_hold, -cell(odds, 0.01),
            std::max(fixings_[a], fixings_[b]), -cell(length, 1)};
  }

  /// The surest other touch that keeps two weldments apart, or `none`.
  std::uint32_t separation(std::uint32_t touch, std::uint32_t first, std::uint32_t second) {
    if (apart_[first].size() > apart_[second].size()) std::swap(first, second);
    std::uint32_t found = none;
    for (const std::uint32_t other : apart_[first]) {
      const auto [a, b] = graph_.pair(other);
      if (other == touch || (weldments_.find(a) != second && weldments_.find(b) != second)) continue;
      if (found == none || graph_.verdicts[other].probability < graph_.verdicts[found].probability)
        found = other;
      if (graph_.verdicts[found].is_sure()) break;
    }
    return found;
  }

  /// Of two like ribs that are bolted together, only one is welded to their base. Which, is a tie.
  void note_rivals(std::uint32_t touch, std::uint32_t apart) {
    for (const std::uint32_t own : graph_.pair(touch)) {
      for (const std::uint32_t body : graph_.pair(apart)) {
        const std::uint32_t rival = graph_.between(own, body);
        if (rival == none || rival == touch || ranks_[rival] != ranks_[touch] ||
            !graph_.verdicts[rival].is_welded())
          continue;
        for (const std::uint32_t each : {touch, rival}) graph_.note(each, {"rival"_rule});
        graph_.verdicts[rival] = graph_.weigh(rival);
      }
    }
  }

  /// Whether bolts do what a weld here would.
  double as_needless(std::uint32_t touch, bool unwelded) {
    const Evidence& evidence = graph_.evidence[touch];
    const auto [a, b] = graph_.pair(touch);
    const bool is_weak = graph_.has(touch, "fitting"_rule) || evidence.length < tolerance::least_hold;
    if (held_.find(a) == held_.find(b))
      return is_weak || (!evidence.ends() && (unwelded || home_of(a) != home_of(b))) ? 1 : 0;
    // A collar on a sleeve that sits on a shaft clamps it.
    const Evidence::Fit& fit = evidence.fit;
    const bool is_collar = evidence.fits() && fixings_[fit.inner] > 0 && graph_.form(fit.inner).round &&
                           graph_.form(fit.outer).round && graph_.at[fit.outer].size() == 1;
    const bool both_are_bolted = fixings_[a] > 0 && fixings_[b] > 0 && (is_weak || !evidence.lands());
    return unwelded && (is_collar || both_are_bolted) ? 0.7 : 0;
  }

  /// What the weldments so far say.
  void note_pieces(std::uint32_t touch) {
    const Evidence& evidence = graph_.evidence[touch];
    const auto [a, b] = graph_.pair(touch);
    const std::uint32_t first = weldments_.find(a), second = weldments_.find(b);
    if (first == second) {
      graph_.note(touch, {"same-piece"_rule});
      if (graph_.has(touch, "one-hole"_rule)) graph_.joints[touch] = {"same-piece"_rule};
      if (evidence.length < tolerance::least_hold)
        graph_.note(touch, {"grazing"_rule, 1, 1, evidence.length});
      return;
    }
    if (keeps_apart(graph_.verdicts[touch])) return;
    if (const std::uint32_t apart = separation(touch, first, second); apart != none) {
      const Verdict& by = graph_.verdicts[apart];
      const double strength =
          by.rule == "one-hole"_rule && evidence.ends() ? 0.3 : ramp(by.probability, 0.7, 0.05);
      graph_.note(touch, {method_of(by.rule) == Method::bolted ? "bolted-units"_rule : "moving-units"_rule,
                          strength});
      note_rivals(touch, apart);
      return;
    }
    graph_.note(touch, {"held-otherwise"_rule, as_needless(touch, size_[first] == 1 && size_[second] == 1)});
    // The second of two like brackets is no more stacked on their panel than the first.
    if (size_[first] > 1 && size_[second] > 1 && !evidence.lands() && !welded_kinds_.contains(kind_of(touch)))
      graph_.note(touch, {evidence.gap >= running_clearance ? "rail"_rule : "stacked"_rule});
    const auto is_loose = [&](std::uint32_t body) {
      return size_[weldments_.find(body)] == 1 &&
             std::ranges::none_of(graph_.at[body], [this](std::uint32_t other) {
               return method_of(graph_.verdicts[other].rule) == Method::bolted ||
                      keeps_apart(graph_.verdicts[other]);
             });
    };
    if (is_loose(a) || is_loose(b)) graph_.note(touch, {"needed"_rule});
  }

  void unite(BodyPair pair) {
    const std::uint32_t first = weldments_.find(pair[0]), second = weldments_.find(pair[1]);
    if (first == second) return;
    held_.join(first, second);
    weldments_.join(first, second);
    const std::uint32_t kept = weldments_.find(first), gone = first + second - kept;
    if (apart_[kept].size() < apart_[gone].size()) apart_[kept].swap(apart_[gone]);
    add_all(apart_[kept], apart_[gone]);
    size_[kept] += size_[gone];
  }

  ContactGraph& graph_;
  std::vector<std::size_t> homes_ = homes_of(graph_.assembly);
  std::vector<bool> bolted_homes_;
  DisjointSets weldments_{graph_.size()}, held_{graph_.size()};  ///< By welds, and by welds or bolts.
  /// For each weldment, the touches that keep it from others.
  std::vector<std::vector<std::uint32_t>> apart_{graph_.size()};
  std::vector<std::size_t> fixings_;  ///< For each body, how many of those are its own.
  std::vector<std::size_t> size_;     ///< For each weldment, its bodies.
  std::vector<Rank> ranks_;           ///< For each touch.
  std::set<Kind> welded_kinds_;
};

}  // namespace

void group_by_welds(ContactGraph& graph) { Grouping(graph).run(); }

}  // namespace stepweld
