#include "weld/connection/grouping.hpp"

#include "support/disjoint_sets.hpp"

namespace stepweld {
namespace {

/// A thicker block is more likely a bought or machined part, drawn simply, than a piece of bar.
constexpr double heavy_block = 25;
/// With more faces, a part that is no plate, sheet or section is cast, printed or bought.
constexpr std::size_t most_faces = 30;
/// Parts that are to be lap welded are drawn with less play than this.
constexpr double running_clearance = 0.3;

bool keeps_apart(const Verdict& verdict) {
  return is_one_of(verdict.rule, {Rule::holes, Rule::one_hole, Rule::bolt, Rule::spacer, Rule::sliding_fit,
                                  Rule::rail, Rule::stack, Rule::mechanism});
}

/// For each node, the nearest one at or above it that has more than one body in it.
std::vector<std::size_t> homes_of(const Model& model) {
  std::vector<std::size_t> count(model.nodes().size()), homes(count.size());
  for (const Body& body : model.bodies()) ++count[body.node];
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
      : graph_(graph),
        homes_(homes_of(graph.assembly.parts.model())),
        bolted_homes_(homes_.size() + 1),
        weldments_(graph.at.size()),
        held_(graph.at.size()),
        apart_(graph.at.size()),
        fixings_(graph.at.size()),
        size_(graph.at.size(), 1) {
    for (std::uint32_t i = 0; i < graph.touches.size(); ++i) {
      if (!keeps_apart(graph.verdicts[i]) || graph.touches[i].gap > 0) continue;
      const auto [a, b] = graph.touches[i].bodies;
      if (method_of(graph.verdicts[i].rule) == Method::bolted) held_.join(a, b);
      for (const std::uint32_t body : {a, b}) {
        apart_[body].push_back(i);
        ++fixings_[body];
        bolted_homes_[home_of(body)] = true;
      }
    }
  }

  void run() {
    std::vector<std::pair<Rank, std::uint32_t>> waiting;
    for (std::uint32_t i = 0; i < graph_.touches.size(); ++i)
      if (const auto [a, b] = graph_.touches[i].bodies; a != b && graph_.verdicts[i].is_undecided())
        waiting.emplace_back(rank(i), i);
    std::sort(waiting.begin(), waiting.end());
    for (const auto& entry : waiting) {
      graph_.verdicts[entry.second] = judge(entry.second);
      if (graph_.verdicts[entry.second].is_welded()) unite(graph_.touches[entry.second].bodies);
    }
    // One hole is weak evidence, and other welds outweigh it.
    for (std::uint32_t i = 0; i < graph_.touches.size(); ++i) {
      const auto [a, b] = graph_.touches[i].bodies;
      if (graph_.verdicts[i].rule == Rule::one_hole && weldments_.find(a) == weldments_.find(b))
        graph_.verdicts[i] = Verdict(Rule::same_piece);
    }
  }

 private:
  using Rank = std::tuple<bool, bool, bool, bool, std::size_t, bool, std::int64_t>;

  bool is_plain_stock(std::uint32_t body) const {
    const Form& form = graph_.form(body);
    return form.is_stock() && !form.stepped && (form.kind != Form::Kind::block || form.height < heavy_block);
  }
  bool is_stock_pair(std::uint32_t touch) const {
    return is_plain_stock(graph_.touches[touch].bodies[0]) && is_plain_stock(graph_.touches[touch].bodies[1]);
  }
  bool crosses_subassemblies(std::uint32_t touch) const {
    const auto [a, b] = graph_.touches[touch].bodies;
    return home_of(a) != home_of(b);
  }
  std::size_t home_of(std::uint32_t body) const { return homes_[graph_.assembly[body].node]; }

  bool lies_in(std::size_t home, std::size_t outer) const {
    const std::span<const Node> nodes = graph_.assembly.parts.model().nodes();
    for (std::optional node = home; node && *node < nodes.size(); node = nodes[*node].parent)
      if (*node == outer) return true;
    return false;
  }

  /// Lower is likelier. Of a lid and its ribs, the lid is the one with more bolted neighbours, so it comes
  /// last.
  Rank rank(std::uint32_t touch) const {
    const Evidence& evidence = graph_.evidence[touch];
    const auto [a, b] = graph_.touches[touch].bodies;
    return {
        graph_.touches[touch].gap > 0,      !is_stock_pair(touch) || evidence.length < tolerance::least_hold,
        crosses_subassemblies(touch),       !evidence.ends(),
        std::max(fixings_[a], fixings_[b]), !evidence.lands(),
        -cell(evidence.length, 1)};
  }

  /// The surest touch that keeps two weldments apart, or `none`.
  std::uint32_t separation(std::uint32_t first, std::uint32_t second) {
    if (apart_[first].size() > apart_[second].size()) std::swap(first, second);
    std::uint32_t found = none;
    for (const std::uint32_t touch : apart_[first]) {
      const auto [a, b] = graph_.touches[touch].bodies;
      if (weldments_.find(a) != second && weldments_.find(b) != second) continue;
      if (found == none || graph_.verdicts[found].rule == Rule::one_hole) found = touch;
      if (graph_.verdicts[touch].sure) return touch;
    }
    return found;
  }

  /// A machined part with holes for bolts is meant to be bolted, even if the model has no partner for them.
  bool has_own_fixing(std::uint32_t body) const {
    return !is_plain_stock(body) && graph_.form(body).kind != Form::Kind::block &&
           (fixings_[body] > 0 || graph_.assembly.parts.of(body).holes().size() > 3);
  }
  bool is_intricate(std::uint32_t body) const {
    return !graph_.form(body).is_stock() && graph_.form(body).faces > most_faces;
  }

  /// A rod that something slides or turns on is often left free to be taken out.
  bool is_guide(std::uint32_t body) const {
    return fixings_[body] > 0 &&
           std::any_of(graph_.at[body].begin(), graph_.at[body].end(), [&](std::uint32_t touch) {
             return method_of(graph_.verdicts[touch].rule) == Method::moving &&
                    graph_.evidence[touch].fit.inner == body && graph_.form(body).round;
           });
  }

  /// Designers group what is made together, so a weld out of a subassembly is doubtful if there is another
  /// likely way to hold it: it has bolts, it only lies there, or it is a cover of thin sheet.
  std::string_view doubt_of(std::uint32_t touch) const {
    const Evidence& evidence = graph_.evidence[touch];
    const auto [a, b] = graph_.touches[touch].bodies;
    if (is_guide(a) || is_guide(b)) return "a rod that guides a moving part is often left free";
    if (!crosses_subassemblies(touch) || evidence.ends()) return "";
    const auto is_cover = [this](std::uint32_t body) {
      return graph_.assembly.parts.of(body).sheet.thickness.value_or(infinity) <= 2 &&
             graph_.form(body).kind != Form::Kind::section;
    };
    // Bolts in the subassembly that holds the other say nothing of how that one is fixed.
    const bool has_bolts = (bolted_homes_[home_of(a)] && !lies_in(home_of(b), home_of(a))) ||
                           (bolted_homes_[home_of(b)] && !lies_in(home_of(a), home_of(b)));
    return has_bolts || !evidence.lands() || is_cover(a) || is_cover(b)
               ? "they are in different subassemblies"
               : "";
  }

  /// An arc would melt a crumb away, or burn through a sheet before it wets a heavy block.
  bool is_too_fine(std::uint32_t body, std::uint32_t other) const {
    const double wall = graph_.assembly.parts.of(body).sheet.thickness.value_or(infinity);
    const Form& beside = graph_.form(other);
    return std::max(graph_.form(body).length, beside.length / 2) < 12 ||
           (!is_plain_stock(other) && !beside.round && beside.height > 15 * wall);
  }

  /// A steel cap is a flat plate, and a threaded insert is round.
  bool is_plug(const Evidence::Fit& fit) const {
    if (fit.outer == none || graph_.metal[fit.inner]) return false;
    const Form &tube = graph_.form(fit.outer), &inner = graph_.form(fit.inner);
    return tube.kind == Form::Kind::section && fit.span > 0.6 * tube.width && !inner.round &&
           inner.faces > 10 && fit.depth > 4 && inner.length < 1.2 * tube.width &&
           (inner.kind != Form::Kind::plate || inner.stepped);
  }

  /// Why the two cannot be welded, whatever else is.
  Verdict by_forms(std::uint32_t touch) const {
    const auto [a, b] = graph_.touches[touch].bodies;
    if (is_plug(graph_.evidence[touch].fit)) return Rule::plug;
    if ((!graph_.form(a).is_stock() && !graph_.form(b).is_stock()) || is_intricate(a) || is_intricate(b))
      return Rule::not_stock;
    if (has_own_fixing(a) || has_own_fixing(b))
      return Verdict(Rule::held_otherwise)
          .doubted(fixings_[a] + fixings_[b] == 0 ? "its holes lead to no other part" : "");
    return is_too_fine(a, b) || is_too_fine(b, a) ? Rule::too_fine : Rule::undecided;
  }

  Verdict as_weld(std::uint32_t touch) const {
    const Evidence& evidence = graph_.evidence[touch];
    if (!is_stock_pair(touch)) return Rule::fitting;
    if (evidence.ring != none && !evidence.fits()) return Rule::boss;
    if (evidence.fits() && graph_.form(evidence.fit.inner).round &&
        (graph_.at[evidence.fit.inner].size() == 1 || fixings_[evidence.fit.inner] > 0))
      return Rule::inserted;
    return evidence.ends() ? Rule::cut_end : evidence.lands() ? Rule::cut_edge : Rule::lap;
  }

  /// A doubtful contact is welded only if it is needed.
  bool is_needless(std::uint32_t touch) {
    const Evidence& evidence = graph_.evidence[touch];
    const auto [a, b] = graph_.touches[touch].bodies;
    const bool stock = is_stock_pair(touch),
               unwelded = size_[weldments_.find(a)] == 1 && size_[weldments_.find(b)] == 1;
    if (held_.find(a) == held_.find(b))
      return !stock || evidence.length < tolerance::least_hold ||
             (!evidence.ends() && (unwelded || crosses_subassemblies(touch)));
    // A collar on a sleeve that sits on a shaft clamps it.
    if (const Evidence::Fit& fit = evidence.fit;
        unwelded && evidence.fits() && fixings_[fit.inner] > 0 && graph_.form(fit.inner).round &&
        graph_.form(fit.outer).round && graph_.form(fit.outer).length < 2 * fit.span &&
        graph_.at[fit.outer].size() == 1)
      return true;
    // Two parts that are each bolted to something, and welded to nothing.
    return unwelded && fixings_[a] > 0 && fixings_[b] > 0 && (!stock || !evidence.lands());
  }

  /// These come after all that touch. A gap is a joint where a cut face looks across it, or where a part
  /// would else be loose.
  Verdict judge_near_miss(std::uint32_t touch) {
    const Evidence& evidence = graph_.evidence[touch];
    const auto [a, b] = graph_.touches[touch].bodies;
    const std::uint32_t first = weldments_.find(a), second = weldments_.find(b);
    const Verdict bridged(Rule::bridged, 1, graph_.touches[touch].gap),
        open(Rule::near_miss, 1, bridged.size);
    const auto is_loose = [&](std::uint32_t body) {
      return size_[weldments_.find(body)] == 1 &&
             std::none_of(graph_.at[body].begin(), graph_.at[body].end(), [this](std::uint32_t other) {
               return method_of(graph_.verdicts[other].rule) != Method::touching;
             });
    };
    if (evidence.length < 2 * tolerance::least_hold) return {Rule::grazing, 1, evidence.length};
    if (const Verdict verdict = by_forms(touch); !verdict.is_undecided()) return verdict;
    if (!is_stock_pair(touch)) return open;
    if (first == second)
      return evidence.lands()
                 ? bridged.doubted(evidence.ends() || evidence.bevelled() ? doubt_of(touch)
                                                                          : "other welds hold both")
                 : open;
    if (separation(first, second) != none) return open;
    if (is_loose(a) || is_loose(b) ||
        (evidence.lands() && apart_[first].empty() && apart_[second].empty() &&
         !crosses_subassemblies(touch)))
      return bridged.doubted("they may be meant to stay apart");
    return open;
  }

  Verdict judge(std::uint32_t touch) {
    const Evidence& evidence = graph_.evidence[touch];
    const auto [a, b] = graph_.touches[touch].bodies;
    const std::uint32_t first = weldments_.find(a), second = weldments_.find(b);
    const bool across = crosses_subassemblies(touch);
    if (graph_.touches[touch].gap > 0) return judge_near_miss(touch);
    if (first == second)
      return evidence.length < tolerance::least_hold ? Verdict(Rule::grazing, 1, evidence.length)
                                                     : as_weld(touch).doubted(doubt_of(touch));

    if (const std::uint32_t apart = separation(first, second); apart != none) {
      const Verdict& by = graph_.verdicts[apart];
      if (by.rule != Rule::one_hole || !evidence.ends() || across)
        return Verdict(method_of(by.rule) == Method::bolted ? Rule::bolted_units : Rule::moving_units)
            .doubted(by.sure ? "" : "that is a guess");
    }
    if (const Verdict verdict = by_forms(touch); !verdict.is_undecided()) return verdict;
    if (is_needless(touch))
      return Verdict(Rule::held_otherwise)
          .doubted(held_.find(a) != held_.find(b) || (evidence.lands() && !across) ? "not to each other"
                                                                                   : "");
    const bool pieces_lie_together = size_[first] > 1 && size_[second] > 1 && !evidence.lands();
    if (pieces_lie_together && evidence.gap >= running_clearance) return Rule::rail;
    return as_weld(touch).doubted(pieces_lie_together ? "they may be two pieces that are only stacked"
                                                      : doubt_of(touch));
  }

  void unite(BodyPair pair) {
    const std::uint32_t first = weldments_.find(pair[0]), second = weldments_.find(pair[1]);
    if (first == second) return;
    held_.join(first, second);
    weldments_.join(first, second);
    const std::uint32_t kept = weldments_.find(first), gone = first + second - kept;
    if (apart_[kept].size() < apart_[gone].size()) apart_[kept].swap(apart_[gone]);
    apart_[kept].insert(apart_[kept].end(), apart_[gone].begin(), apart_[gone].end());
    size_[kept] += size_[gone];
  }

  ContactGraph& graph_;
  std::vector<std::size_t> homes_;
  std::vector<bool> bolted_homes_;
  DisjointSets weldments_, held_;  ///< By welds, and by welds or bolts.
  std::vector<std::vector<std::uint32_t>>
      apart_;                         ///< For each weldment, the touches that keep it from others.
  std::vector<std::size_t> fixings_;  ///< For each body, how many of those are its own.
  std::vector<std::size_t> size_;     ///< For each weldment, its bodies.
};

}  // namespace

void group_by_welds(ContactGraph& graph) { Grouping(graph).run(); }

}  // namespace stepweld
