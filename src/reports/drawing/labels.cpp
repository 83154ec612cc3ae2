#include "reports/drawing/labels.hpp"

#include <map>
#include <numeric>

#include "support/sorting.hpp"

namespace stepweld {
namespace {

/// Of like joints or parts only so many are tried, so that a deck with thousands stays quick.
constexpr std::size_t most_tried = 12;
constexpr double balloon_radius = 3.3, joint_type = 2.5, node_type = 3.5;

void add_targets(const DrawnJoint& joint, std::vector<const Seam*> seams, Label& label) {
  for (const Spot* spot : std::span(joint.spots).first(std::min(joint.spots.size(), most_tried)))
    for (const Vec3& side : {spot->normal, -spot->normal})
      label.targets.push_back({on_surface(*spot, side), side});
  sort_by(seams, [](const Seam* seam) { return -cell(seam->length, 0.1); });
  for (const Seam* seam : std::span(seams).first(std::min(seams.size(), most_tried))) {
    const auto spans = seam->stitches();
    for (const double share : {0.5, 0.3, 0.7, 0.1, 0.9}) {
      const auto [from, to] = spans[static_cast<std::size_t>(share * static_cast<double>(spans.size()))];
      const Seam::Place place =
          seam->at((from + (spans.size() > 1 ? 0.5 : share) * (to - from)) / seam->length);
      label.targets.push_back(
          {place.point + target_lift * place.bisector, place.bisector,
           std::sqrt(seam->length / seams[0]->length) * (seam->closed() ? 1 : 1 - std::abs(share - 0.5))});
    }
  }
}

/// Spread over the body by area.
void add_targets(const Wireframes& wireframes, std::size_t body, Label& label) {
  constexpr double count = 24;
  const Mesh& mesh = wireframes.of(body).mesh;
  const Frame& placement = wireframes.bodies[body].placement;
  double total = 0, passed = 0;
  for (std::size_t i = 0; i < mesh.triangles.size(); ++i) total += norm(area_vector(corners_of(mesh, i)));
  for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
    const Corners c = corners_of(mesh, i);
    const double before = std::exchange(passed, passed + count * norm(area_vector(c)) / total);
    if (!(std::round(passed) > std::round(before))) continue;
    const Vec3 normal = placement.direction(unit(area_vector(c)));
    label.targets.push_back({placement.point(centroid_of(c)) + target_lift * normal, normal});
  }
}

Tail tail_of(const LikeJoints& like) {
  const std::array<std::size_t, 2>& items = like.joints[0].items;
  const bool are_same =
      std::ranges::all_of(like.joints, [&items](const DrawnJoint& joint) { return joint.items == items; });
  return {like.numbers(),
          fmt::format("{}{}", like.joints.size() > 1 ? fmt::format("{}× ", like.joints.size()) : "",
                      are_same && items[0] > 0 ? fmt::format("[{}]+[{}]", items[0], items[1]) : "")};
}

struct LabelSite {
  SheetRect box;
  Vec2 start;  ///< Of the leader.
};

/// The nearest free one of those that `site_at` gives for points on a spiral round the tip. One on a part
/// counts as `shyness` farther.
template <class SiteAt>
std::optional<LabelSite> find_site(const Labeller& labeller, Vec2 tip, Interval range, double shyness,
                                   const SiteAt& site_at) {
  constexpr double golden_angle = 2.39996;
  std::optional<LabelSite> best;
  double away = range.low;
  for (int i = 0; away < range.high; ++i, away += 0.06 + away / 150) {
    const std::optional<LabelSite> site = site_at(tip + away * polar(golden_angle * i + 0.8));
    if (!site || !labeller.space.is_free(site->box) || !labeller.space.is_free(PenStroke{site->start, tip}))
      continue;
    if (shyness == 0 || labeller.view.is_empty_at(site->box.middle())) return site;
    if (!best) std::tie(best, range.high) = std::pair{site, std::min(range.high, away + shyness)};
  }
  return best;
}

bool draw_weld_symbol(Labeller& labeller, std::size_t index, Vec2 tip) {
  const Content& content = labeller.content;
  const LikeJoints& like = content.subject.kinds[index];
  const Tail tail = tail_of(like);
  const Vec2 size = symbol_size(like.symbol, content.notation, tail);
  const auto way_at = [tip](Vec2 kink) { return kink.x < tip.x ? -1.0 : 1.0; };
  const auto site = find_site(labeller, tip, {14, 400}, 60, [&](Vec2 kink) -> std::optional<LabelSite> {
    // The leader has a clear kink, and is not upright, or it would read as a part of the symbol.
    const Vec2 step = unit(kink - tip);
    if (std::abs(step.y) < 0.25 || std::abs(step.x) < 0.3) return std::nullopt;
    return LabelSite{SheetRect{kink - Vec2{way_at(kink) < 0 ? size.x : 0, size.y / 2}, size}.grown({2, 0.5}),
                     kink};
  });
  if (!site) return false;
  draw_symbol(labeller.svg, like.symbol, content.notation, site->start, way_at(site->start), tail);
  draw_arrow(labeller.svg, site->start, tip);
  labeller.space.add_label(site->box, {site->start, tip});
  const PenStroke arrow_head{tip, tip + 2.6 * unit(site->start - tip)};
  labeller.space.add_lines({&arrow_head, 1}, 1.2);
  const double scale = content.paper_scale;
  const auto [corner, whole] = site->box;
  labeller.callouts.push_back({index + 1,
                               like.words,
                               like.joints.size(),
                               like.welds,
                               {scale * corner.x, scale * corner.y, scale * whole.x, scale * whole.y},
                               {scale * site->start, scale * tip}});
  return true;
}

}  // namespace

Vec3 on_surface(const Spot& spot, const Vec3& eye) {
  const double stack = std::accumulate(spot.thicknesses.begin(), spot.thicknesses.end(), target_lift);
  return spot.center + (dot(spot.normal, eye) < 0 ? -stack : stack) * spot.normal;
}

const Label::Target* Label::best_target(const LineView& view, bool must_show) const {
  const Target* best = nullptr;
  double most = -infinity;
  for (const Target& target : targets) {
    const double facing = dot(target.facing, view.camera.z), worth = target.worth * (1 + facing);
    const Vec2 p = view.on_sheet(target.point);
    if (worth < most + 0.01 || !view.window.contains(in_space(p))) continue;
    // A number may point at a weld that is seen edge on, but a symbol's arrow tells its side.
    if (must_show && kind != Kind::node &&
        (facing < (kind == Kind::joint ? -0.4 : 0.05) || !view.shows(target.point)))
      continue;
    std::tie(best, most) = std::pair{&target, worth};
  }
  return best;
}

std::vector<Label> list_labels(const Content& content) {
  std::vector<Label> labels;
  const auto enclose = [&](Label& label) {
    if (!label.box.empty()) return;
    for (const Label::Target& target : label.targets)
      label.box.add(content.datum.frame.local_point(target.point));
  };
  const Subject& subject = content.subject;
  for (std::size_t i = subject.has_general_weld() ? 1 : 0; i < subject.kinds.size(); ++i) {
    const std::span joints = subject.kinds[i].joints;
    Label& label = labels.emplace_back(Label{Label::Kind::symbol, i, joints[0].bodies});
    for (std::size_t k = 0; k < joints.size(); k += 1 + joints.size() / most_tried) {
      add_targets(joints[k], joints[k].arrow_side, label);
      enclose(label);
    }
  }
  std::map<std::size_t, std::vector<std::size_t>> items;
  for (const std::size_t body : subject.bodies) items[content.list.welds.members[body].item].push_back(body);
  items.erase(0);
  for (const auto& [item, bodies] : items) {
    Label& label = labels.emplace_back(Label{Label::Kind::item, item, {bodies[0]}});
    for (const std::size_t body : std::span(bodies).first(std::min(bodies.size(), most_tried))) {
      add_targets(content.bodies.wireframes, body, label);
      enclose(label);
    }
  }
  for (std::size_t i = 0; i < content.nodes.points.size(); ++i)
    enclose(labels.emplace_back(
        Label{Label::Kind::node, i, {}, {{content.datum.frame.point(content.nodes.points[i]), {}}}}));
  for (const LikeJoints& like : subject.kinds) {
    for (const DrawnJoint& joint : like.joints) {
      add_targets(joint, joint.seams,
                  labels.emplace_back(Label{Label::Kind::joint, joint.number, joint.bodies}));
      enclose(labels.back());
    }
  }
  std::erase_if(labels, [](const Label& label) { return label.targets.empty(); });
  return labels;
}

bool Labeller::draw(const Label& label, Vec2 tip, double farthest) {
  if (label.kind == Label::Kind::symbol) return draw_weld_symbol(*this, label.index, tip);
  const bool is_item = label.kind == Label::Kind::item, is_joint = label.kind == Label::Kind::joint;
  // Nobody could tell which of two joints so near is meant.
  if (is_joint && std::ranges::any_of(joint_tips, [tip](Vec2 other) { return distance(tip, other) < 1.2; }))
    return false;
  const std::string text =
      label.kind == Label::Kind::node ? Nodes::name(label.index) : std::to_string(label.index);
  const double type = is_joint ? joint_type : node_type, width = text_width(text, type) + 0.6;
  const double radius = std::max(balloon_radius, width / 2 + 0.3);
  const Vec2 half = is_item ? Vec2{radius + 0.3, radius + 0.3} : Vec2{width / 2, type / 2 + 0.2};
  const auto site = find_site(*this, tip, {norm(half) + 1.5, farthest}, is_item ? 15 : 0, [&](Vec2 middle) {
    const SheetRect box{middle - half, 2 * half};
    return LabelSite{
        box, is_item ? middle + radius * unit(tip - middle) : mix(middle, tip, box.clip(middle, tip).high)};
  });
  if (!site) return false;
  const std::string_view colour = is_item ? "#000" : is_joint ? "#c00" : "#04c";
  svg.path(polyline(std::array{site->start, tip}), fmt::format(R"(stroke="{}" stroke-width=".15")", colour));
  if (is_item) svg.circle(site->box.middle(), radius, pen::medium);
  if (is_joint)
    joint_tips.push_back(tip);
  else
    svg.circle(tip, 0.5, fmt::format(R"(fill="{}")", colour));
  svg.label(site->box.middle() + Vec2{0, 0.36 * type}, text,
            fmt::format(R"(class="{}" text-anchor="middle" font-size="{}" fill="{}")",
                        is_item    ? "item"
                        : is_joint ? "joint"
                                   : "node",
                        type, colour));
  space.add_label(site->box, {site->start, tip});
  return true;
}

}  // namespace stepweld
