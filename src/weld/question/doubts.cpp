#include "weld/question/questions.hpp"

#include <fmt/core.h>

#include <map>

#include "model/metals.hpp"
#include "stock/named.hpp"
#include "support/disjoint_sets.hpp"
#include "support/sorting.hpp"
#include "support/text.hpp"
#include "weld/id/identity.hpp"
#include "weld/seam/listing.hpp"
#include "weld/weldment/connections.hpp"

namespace stepweld {
namespace {

using Kind = Question::Kind;

/// A continuous seam warps sheet up to this thickness.
constexpr double thin_sheet = 3.05;

class DoubtFinder {
 public:
  DoubtFinder(const PartTable& table, const Welds& welds, const SizeRules& sizes)
      : table_(table), welds_(welds), sizes_(sizes) {
    for (const std::vector<Seam>* list : {&welds.seams.list, &welds.seams.rejected})
      for (const Seam& seam : *list)
        if (seam.reason == Reason::kept || seam.reason == Reason::other_side || is_offered(seam))
          seams_[find_connection(welds.connections, seam.bodies[0], seam.bodies[1])].push_back(&seam);
    for (std::size_t i = 0; i < seams_.size(); ++i) {
      const Connection& connection = welds.connections[i];
      if (connection.bodies[0] >= table.first_offered) continue;
      if (connection.is_welded() || (!connection.sure && (!seams_[i].empty() || is_split(connection)))) {
        possible_.push_back(i);
        for (const std::size_t body : connection.bodies) at_[body].push_back(i);
      }
    }
  }

  std::vector<Doubt> find(std::span<const JudgedGroup> groups) && {
    ask_materials(groups);
    for (const JudgedGroup& group : groups) ask_hollow(group);
    ask_parts_and_joints();
    for (const std::size_t pair : possible_) ask_extent(pair);
    std::vector<Doubt> doubts;
    for (auto& [key, doubt] : doubts_) {
      std::vector<std::string_view> ids = {to_string(doubt.kind), to_string(doubt.choices[0])};
      doubt.parts = distinct(doubt.parts);
      doubt.pairs = distinct(doubt.pairs);
      for (const std::size_t body : doubt.parts) ids.emplace_back(welds_.members[body].id);
      if (doubt.parts.empty())
        for (const std::size_t pair : doubt.pairs) ids.emplace_back(welds_.connections[pair].id);
      doubt.id = group_id('Q', std::move(ids));
      doubts.push_back(std::move(doubt));
    }
    sort_by(doubts, [](const Doubt& doubt) { return std::pair{doubt.kind, std::string_view(doubt.id)}; });
    return doubts;
  }

 private:
  static bool is_split(const Connection& connection) {
    return rule_named(connection.cause) == "one-solid"_rule;
  }

  /// Doubts of one kind that are alike, and for which the same is assumed, are one question.
  Doubt& ask(const Doubt& doubt, std::string likeness) {
    return doubts_.try_emplace({doubt.kind, doubt.assumed, std::move(likeness)}, doubt).first->second;
  }

  /// Sections are alike whatever their lengths, and plates whatever their outlines.
  std::string stock_of(std::size_t body) const {
    const Stock& stock = table_.parts.stock(body);
    if (stock.form == StockForm::other)
      return fmt::format("shape {}", cell(table_.parts.of(body).form().area, 5));
    return fmt::format("{} {} {}", to_string(stock.form), cell(stock.size[0], 0.1),
                       stock.is_plate() ? 0 : cell(stock.size.back(), 0.1));
  }

  bool has_bead(std::span<const std::uint32_t> bodies) const {
    const auto is_bead = [](const Connection& one) { return rule_named(one.rule) == "bead"_rule; };
    return std::ranges::any_of(bodies, [&](std::size_t body) { return any_at(body, is_bead); });
  }

  void ask_materials(std::span<const JudgedGroup> groups) {
    // Where nothing is surely welded, the doubt is about the model.
    const bool has_weldment = std::ranges::any_of(groups, [](const JudgedGroup& group) {
      return group.verdict.is_welded() && group.verdict.is_sure();
    });
    for (const auto& [bodies, verdict] : groups) {
      const auto all = [&bodies = bodies](const auto& holds) { return std::ranges::all_of(bodies, holds); };
      if (verdict.is_sure() || has_bead(bodies) ||
          all([this](auto body) { return !welds_.members[body].material.empty(); }))
        continue;
      const bool is_aluminium =
          all([this](auto body) { return std::abs(welds_.members[body].density - aluminium_density) < 200; });
      std::vector<std::string> stocks = mapped(bodies, [this](auto body) { return stock_of(body); });
      std::ranges::sort(stocks);
      const Choice assumed = !verdict.is_welded() ? Choice::unwelded
                             : is_aluminium       ? Choice::aluminium
                                                  : Choice::steel;
      Doubt& doubt = ask({Kind::material,
                          {Choice::steel, Choice::aluminium, Choice::unwelded},
                          assumed,
                          verdict,
                          verdict.why()},
                         has_weldment ? joined(stocks, "") : "");
      for (const std::size_t body : bodies) {
        doubt.parts.push_back(body);
        add_all(doubt.pairs, at_[body]);
      }
    }
  }

  /// Designers save themselves the walls of a frame's tubes. A bar among plates is a pin or a shaft.
  void ask_hollow(const JudgedGroup& group) {
    const auto is_bar = [this](std::size_t body) {
      return welds_.members[body].wall == 0 && is_stout_bar(table_.parts.of(body));
    };
    std::vector<std::size_t> bars;
    std::size_t slender = 0;
    for (const std::size_t body : group.bodies) {
      const auto joins_bars = [&](std::size_t pair) {
        const auto [a, b] = welds_.connections[pair].bodies;
        return a != b && welds_.connections[pair].is_welded() && is_bar(a) && is_bar(b);
      };
      if (!std::ranges::any_of(at_[body], joins_bars) ||
          stated_for(welds_.options.seams.walls, table_.parts.model(), table_.parts.body(body)))
        continue;
      bars.push_back(body);
      slender += table_.parts.stock(body).length >= 8 * table_.parts.stock(body).size.back() ? 1 : 0;
    }
    if (slender < 3) return;
    for (const std::size_t body : bars) {
      const Stock& stock = table_.parts.stock(body);
      const bool is_heavy = stock.size.front() > 18.5;
      const char* const why = is_heavy ? "they are drawn solid, but such a frame is nearly always of tube"
                                       : "they are drawn solid, and are light enough to be so";
      ask({Kind::hollow, {Choice::solid, Choice::tube}, is_heavy ? Choice::tube : Choice::solid, {}, why},
          fmt::format("{} {}", stock_of(body), cell(stock.size.back(), 0.1)))
          .parts.push_back(body);
    }
  }

  bool any_at(std::size_t body, bool (*holds)(const Connection&)) const {
    return std::ranges::any_of(at_[body], [&](std::size_t pair) { return holds(welds_.connections[pair]); });
  }

  /// The part that all of a connection's doubt is about, if nothing else says whether that is welded in.
  std::optional<std::size_t> doubted_part(const Connection& connection) const {
    if (connection.sure || !connection.about) return std::nullopt;
    const std::size_t body = *connection.about;
    const bool is_held = any_at(body, [](const Connection&other) { return other.is_welded() && other.sure; }),
               is_welded = any_at(body, [](const Connection&other) { return other.is_welded(); });
    return !is_held && is_welded == connection.is_welded() ? connection.about : std::nullopt;
  }

  void ask_parts_and_joints() {
    // Parts are asked about together if they are alike, or if a yes to one would need a yes to the other.
    DisjointSets together(at_.size());
    std::vector<bool> unwelded(at_.size());
    std::map<std::tuple<std::string_view, bool, std::string>, std::size_t> firsts;
    for (const std::size_t pair : possible_) {
      const Connection& connection = welds_.connections[pair];
      const auto body = doubted_part(connection);
      if (!body) continue;
      together.join(*body,
                    firsts.try_emplace({connection.cause, connection.is_welded(), stock_of(*body)}, *body)
                        .first->second);
      unwelded[*body] = !connection.is_welded();
    }
    for (const std::size_t pair : possible_)
      if (const auto [a, b] = welds_.connections[pair].bodies; unwelded[a] && unwelded[b])
        together.join(a, b);

    for (const std::size_t pair : possible_) {
      const Connection& connection = welds_.connections[pair];
      if (connection.sure) continue;
      const auto body = is_split(connection) ? connection.bodies[0] : doubted_part(connection);
      const Kind kind = is_split(connection) ? Kind::split : body ? Kind::part : Kind::joint;
      Doubt& doubt = ask({kind,
                          {Choice::yes, Choice::no},
                          connection.is_welded() ? Choice::yes : Choice::no,
                          {connection.about ? rule_named(connection.cause) : Rule::undecided},
                          connection.why},
                         kind == Kind::part
                             ? std::to_string(together.find(*body))
                             : fmt::format("{} {}", connection.cause,
                                           stock_of(smaller_first(connection.bodies, welds_.members)[0])));
      doubt.pairs.push_back(pair);
      if (body) doubt.parts.push_back(*body);
    }
  }

  bool is_thin_sheet(std::size_t body) const {
    const Part& part = table_.parts.of(body);
    return part.sheet.thickness.value_or(infinity) <= thin_sheet &&
           part.form().width > 30 * *part.sheet.thickness &&
           (!part.stock().is_hollow_or_rolled() || part.stock().size[0] > 60 * *part.sheet.thickness);
  }

  void ask_extent(std::size_t pair) {
    const auto ask_about = [&](std::vector<Choice> choices, Choice assumed, const char* why) {
      ask({Kind::extent, std::move(choices), assumed, {}, why}, "").pairs.push_back(pair);
    };
    const Connection& connection = welds_.connections[pair];
    const auto [a, b] = connection.bodies;
    const auto any = [&](const auto& holds) {
      return std::ranges::any_of(seams_[pair], [&](const Seam* seam) {
        return seam->source == Seam::Source::found && holds(*seam);
      });
    };
    const auto is_long = [this](const Seam& seam) {
      return may_stitch(seam, sizes_) && seam.joint != Joint::butt;
    };
    const bool has_sheet = is_thin_sheet(a) || is_thin_sheet(b);
    const bool lies_along = any([&](const Seam& seam) {
      return is_long(seam) && seam.joint == Joint::lap && !seam.closed() &&
             (has_sheet || std::min(seam.thicknesses[0].value_or(infinity),
                                    seam.thicknesses[1].value_or(infinity)) < 2.05);
    });
    if (sizes_.stitch.length == 0 && (lies_along || (has_sheet && any(is_long)))) {
      const auto is_member = [this](std::size_t body) {
        return table_.parts.stock(body).is_hollow_or_rolled() && !is_thin_sheet(body);
      };
      const bool stiffens = lies_along && is_member(a) != is_member(b);
      ask_about({Choice::continuous, Choice::stitched, Choice::tacked},
                stiffens ? Choice::stitched : Choice::continuous,
                stiffens ? "a continuous seam along a member would warp the thin wall"
                         : "the seams may have to be tight, but a continuous one warps thin sheet");
    }
    // Sheet of 2 mm is always welded from one side.
    const bool is_single = any([](const Seam& seam) {
      return seam.reason == Reason::other_side && seam.thicknesses[0] > 2.05 && seam.thicknesses[1] > 2.05;
    });
    const bool goes_through = connection.is_welded() && any([&, a = a, b = b](const Seam& seam) {
                                return seam.second_side && seam.inner_loop &&
                                       (table_.parts.of(a).form().round || table_.parts.of(b).form().round);
                              });
    if (is_single || goes_through)
      ask_about({Choice::both_sides, Choice::one_side}, is_single ? Choice::one_side : Choice::both_sides,
                is_single ? "thin plate is mostly welded from one side"
                          : "a torch reaches both sides, but a bush or a shaft is often welded on one");
  }

  const PartTable& table_;
  const Welds& welds_;
  const SizeRules& sizes_;
  /// For each connection, those that an answer could list.
  std::vector<std::vector<const Seam*>> seams_{welds_.connections.size()};
  std::vector<std::size_t> possible_;  ///< The connections that are welded, or may be.
  std::vector<std::vector<std::size_t>> at_{welds_.members.size()};  ///< Those, for each member.
  std::map<std::tuple<Kind, Choice, std::string>, Doubt> doubts_;
};

/// The commonest in dealers' lists of cold-formed tube.
NamedProfile usual_tube(const Stock& bar) {
  const double width = bar.size.back();
  for (const auto& [widest, wall] : {std::pair{20, 1.5}, {51, 2}, {81, 3}, {130, 4}})
    if (width <= widest) return {width, bar.size.front(), wall};
  return {width, bar.size.front(), 5};
}

std::size_t nearest_piece(const Parts& parts, std::span<const std::size_t> pieces, const Vec3& point) {
  for (double range = tolerance::sliver; range < 100; range *= 2)
    for (const std::size_t piece : pieces)
      if (parts.of(piece).solid.is_within(parts.body(piece).placement.local_point(point), range))
        return piece;
  return pieces.front();
}

}  // namespace

std::vector<Doubt> find_doubts(const PartTable& table, std::span<const JudgedGroup> groups,
                               const Welds& welds, const SizeRules& sizes) {
  return DoubtFinder(table, welds, sizes).find(groups);
}

Draft make_draft(const PartTable& table, std::vector<Doubt> doubts, Welds& welds, const SizeRules& sizes) {
  const Parts& parts = table.parts;
  Draft draft{std::move(doubts), {}, std::vector<Draft::Shape>(parts.size())};
  draft.sizes = sizes;
  draft.control.threads = parts.control.threads;
  for (std::size_t body = 0; body < parts.size(); ++body) {
    const Member& member = welds.members[body];
    draft.found.parts.push_back({member.kind, member.volume, member.density, member.wall, member.material,
                                 body < table.first_offered});
    if (member.volume == 0) continue;
    Draft::Shape& shape = draft.shapes[body];
    shape.metal_kind = parts.stock(body).kind;
    shape.thickness = parts.of(body).sheet.thickness;
    if (is_stout_bar(parts.of(body))) {
      const NamedProfile tube = usual_tube(parts.stock(body));
      shape.tube_wall = tube.wall;
      shape.tube_share = tube.metal_share();
    }
    if (body >= table.first_offered) draft.shapes[table.rows[body].whole].pieces.push_back(body);
  }
  for (const Connection& connection : welds.connections) {
    draft.pairs.push_back(connection.bodies);
    draft.found.joints.push_back({connection.method == Method::welded});
  }
  draft.seams = std::exchange(welds.seams.list, {});
  if (!welds.seams.rejected.empty()) {
    std::ranges::move(std::exchange(welds.seams.rejected, {}), std::back_inserter(draft.seams));
    sort_seams(draft.seams);
  }
  draft.seams_of.resize(draft.pairs.size());
  for (std::size_t i = 0; i < draft.seams.size(); ++i) {
    const Seam& seam = draft.seams[i];
    draft.seams_of[find_connection(welds.connections, seam.bodies[0], seam.bodies[1])].push_back(i);
    for (std::size_t& body : draft.pieces.emplace_back(seam.bodies))
      if (!draft.shapes[body].pieces.empty())
        body = nearest_piece(parts, draft.shapes[body].pieces, seam.at(0.5).point);
  }
  // Of two like sides of a plate, the one that is listed stays the first.
  for (std::vector<std::size_t>& own : draft.seams_of)
    std::stable_partition(own.begin(), own.end(),
                          [&draft](std::size_t i) { return draft.seams[i].reason == Reason::kept; });
  return draft;
}

}  // namespace stepweld
