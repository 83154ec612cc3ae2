#include "reports/drawing/weld_map.hpp"

#include "support/lists.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

using Labels = std::vector<const Label*>;

/// More than so many never fit into one view, and so few need only a quarter of a sheet.
constexpr std::size_t most_in_view = 200, most_in_detail = 60, most_in_small_view = 24;
constexpr double longest_leader = 40;

/// From the four corners above, and then from those below. No axis is seen end on.
constexpr std::size_t corner_count = 8;
Frame corner_camera(const Frame& datum, std::size_t corner) {
  constexpr std::array<Vec2, 4> sides{{{0.52, -0.72}, {-0.52, 0.72}, {-0.52, -0.72}, {0.52, 0.72}}};
  const Vec3 eye = datum.direction({sides[corner % 4].x, sides[corner % 4].y, corner < 4 ? 0.46 : -0.46});
  return make_frame({}, eye, cross(datum.z, eye));
}
std::string corner_name(std::size_t corner) {
  return fmt::format("{}, {}", std::array{"front right", "back left", "front left", "back right"}[corner % 4],
                     corner < 4 ? "above" : "below");
}

Box box_round(const Labels& labels) {
  Box box;
  for (const Label* label : labels) box.add(label->box);
  return box;
}

class WeldMap {
 public:
  WeldMap(const Content& content, const std::function<Panel(bool)>& next_panel)
      : content_(content), next_panel_(next_panel) {
    for (const LikeJoints& like : content.subject.kinds)
      for (const DrawnJoint& joint : like.joints) joints_.push_back(&joint);
    joint_tree_ = Bvh(joints_.size(), [this](std::size_t i) { return joints_[i]->box; });
  }

  /// `region` is in the datum's frame. Without one, the view has the whole weldment.
  void draw(Labels labels, const std::optional<Box>& region, bool may_be_small) {
    const Labels tried(labels.begin(),
                       labels.begin() + static_cast<std::ptrdiff_t>(std::min(labels.size(), most_in_view)));
    std::optional<Occluders> some;
    if (region) some.emplace(content_.bodies.wireframes, bodies_in(*region));
    auto [corner, shown] = best_corner(some ? *some : content_.bodies, tried);
    // What other parts hide from all sides is shown on its own parts alone.
    const bool is_bare = region && shown == 0;
    if (is_bare) {
      std::vector<std::size_t> own;
      for (const Label* label : labels) add_all(own, label->bodies);
      std::tie(corner, shown) = best_corner(some.emplace(content_.bodies.wireframes, distinct(own)), tried);
    }
    const Occluders& bodies = some ? *some : content_.bodies;
    const Frame camera = corner_camera(content_.datum.frame, corner);
    Box seen = bodies.box_in(camera), wanted;
    for (const Label* label : labels) wanted.add(camera.inverse() * content_.datum.frame * label->box);
    const Box detail = wanted.grown(surroundings(wanted));
    const bool is_detail = region && norm(xy(detail.size())) < 0.7 * norm(xy(seen.size()));
    for (const Label* label : labels)
      for (const Label::Target& target : label->targets) seen.add(camera.local_point(target.point));

    const bool has_symbols = labels[0]->kind == Label::Kind::symbol;
    const auto [svg, patch, callouts] = next_panel_(may_be_small && labels.size() <= most_in_small_view);
    svg.label(patch.corner + Vec2{1, 4},
              fmt::format("{} the {}{}", is_detail ? "Detail, from" : "From", corner_name(corner),
                          is_bare ? "; only the parts of these joints" : ""),
              R"(font-weight="bold")");
    const SheetRect room{patch.corner + Vec2{1, 6}, patch.size - Vec2{2, 7}};
    const SheetRect picture = room.grown(has_symbols ? Vec2{-20, -19} : Vec2{-9, -9});
    const LineView view =
        LineView::fitted(bodies, camera, is_detail ? detail : seen, picture.corner, picture.size);
    Labeller labeller{content_, view, svg, FreeSpace(room), callouts};
    draw_lines(labeller, region);

    const std::size_t count = labels.size();
    is_large_ |= count > most_in_view;
    const bool must_show = !is_bare || shown > 0;
    std::size_t crowded = 0;
    // Of very many, a few here and there would help nobody.
    std::erase_if(labels, [&](const Label* label) {
      if (count > most_in_view && (label->kind > Label::Kind::item || label > tried.back())) return false;
      const Label::Target* target = label->best_target(view, must_show);
      if (target == nullptr) return false;
      const bool is_drawn = labeller.draw(*label, view.on_sheet(target->point),
                                          count <= most_in_small_view ? norm(room.size) : longest_leader);
      crowded += is_drawn ? 0 : 1;
      return is_drawn;
    });
    const bool is_stuck = region && labels.size() == count;
    if (is_stuck && count == 1) return may_be_small ? draw(labels, region, false) : void();
    go_on(std::move(labels), crowded > most_in_small_view / 3 || is_stuck);
  }

 private:
  /// How much of the work a detail shows round its labels.
  double surroundings(const Box& labelled) const {
    constexpr double most = 60;
    return 0.04 * norm(labelled.size()) + std::min(most, 0.05 * norm(content_.datum.box.size()));
  }

  /// Labels that were too close together are parted, so that they are seen larger: at the plane that leaves
  /// most of them in the smallest boxes.
  void go_on(Labels labels, bool must_part) {
    if (labels.empty()) return;
    if (labels.size() == 1 || (!must_part && labels.size() <= (is_large_ ? most_in_detail : most_in_view)))
      return draw(labels, box_round(labels), true);
    std::array<Labels, 2> best;
    double least = infinity;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      sort_by(labels, [axis](const Label* label) { return cell(label->box.center()[axis], 1); });
      std::vector<double> costs(labels.size() + 1);  // For a cut before each.
      Box before, after;
      for (std::size_t i = 1; i < labels.size(); ++i) {
        before.add(labels[i - 1]->box);
        after.add(labels[labels.size() - i]->box);
        costs[i] += static_cast<double>(i) * (1 + norm(before.size()));
        costs[labels.size() - i] += static_cast<double>(i) * (1 + norm(after.size()));
      }
      const auto cut = std::min_element(costs.begin() + 1, costs.end() - 1);
      if (*cut > least - 1) continue;
      least = *cut;
      const auto middle = labels.begin() + (cut - costs.begin());
      best = {Labels(labels.begin(), middle), Labels(middle, labels.end())};
    }
    for (Labels& part : best) {
      std::ranges::sort(part);
      go_on(std::move(part), false);
    }
  }

  std::vector<std::size_t> bodies_in(const Box& region) const {
    const Frame& datum = content_.datum.frame;
    const Box box = region.grown(surroundings(region));
    return content_.bodies.bodies_in({all_space,
                                      {Slab{datum.origin, datum.x, {box.low.x, box.high.x}},
                                       Slab{datum.origin, datum.y, {box.low.y, box.high.y}},
                                       Slab{datum.origin, datum.z, {box.low.z, box.high.z}}}});
  }

  /// With how many of the labels it shows.
  std::pair<std::size_t, std::size_t> best_corner(const Occluders& bodies, const Labels& labels) const {
    std::pair<std::size_t, std::size_t> best;
    double most = 0;
    for (std::size_t corner = 0; corner < corner_count && best.second < labels.size(); ++corner) {
      const LineView view{bodies, corner_camera(content_.datum.frame, corner), 1, {}, all_space};
      std::size_t shown = 0;
      double worth = 0;
      for (const Label* label : labels) {
        if (label->best_target(view, true) == nullptr) continue;
        ++shown;
        worth += label->kind == Label::Kind::symbol ? 4 : 1;
      }
      worth *= corner < 4 ? 1.15 : 1;  // People look down on their work.
      if (worth > most) std::tie(most, best) = std::pair{worth, std::pair{corner, shown}};
    }
    return best;
  }

  void draw_lines(Labeller& labeller, const std::optional<Box>& region) const {
    const LineView& view = labeller.view;
    const std::vector<std::size_t>& bodies = view.occluders.bodies;
    std::vector<PenStroke> edges;
    for (const Strokes& strokes : view.outlines(content_.list.control)) add_all(edges, strokes.shown);
    Strokes welds;
    const auto is_there = [&bodies](std::size_t body) { return std::ranges::binary_search(bodies, body); };
    for (const std::uint32_t i : joint_tree_.all_near(
             region ? region->grown(norm(region->size()) + surroundings(*region)) : all_space))
      if (std::ranges::all_of(joints_[i]->bodies, is_there)) trace(*joints_[i], view, welds);
    labeller.svg.path(path_data(edges), pen::outline);
    labeller.svg.path(path_data(welds.shown), pen::weld);
    labeller.space.add_lines(edges, 0.3);
    labeller.space.add_lines(welds.shown, 0.9);
  }

  static void trace(const DrawnJoint& joint, const LineView& view, Strokes& strokes) {
    for (const Seam* seam : joint.seams) {
      for (const auto& [from, to] : seam->stitches()) {
        const Seam piece = seam->stretch(from, to);
        const auto lifted = [&](std::size_t i) { return piece.points[i] + target_lift * piece.bisector[i]; };
        for (std::size_t i = 1; i < piece.points.size(); ++i)
          if (dot(piece.bisector[i - 1] + piece.bisector[i], view.camera.z) > -1)
            view.trace({lifted(i - 1), lifted(i)}, strokes);
      }
    }
    for (const Spot* spot : joint.spots) {
      const Vec3 p = on_surface(*spot, view.camera.z);
      const Vec2 q = view.on_sheet(p);
      if (!view.window.contains(in_space(q)) || !view.shows(p)) continue;
      for (const Vec2 arm : {Vec2{0.4, 0}, Vec2{0, 0.4}}) strokes.shown.push_back({q - arm, q + arm});
    }
  }

  const Content& content_;
  const std::function<Panel(bool)>& next_panel_;
  bool is_large_ = false;  ///< The labels are too many for one view.
  std::vector<const DrawnJoint*> joints_;
  Bvh joint_tree_;
};

}  // namespace

void draw_weld_map(const Content& content, const std::function<Panel(bool)>& next_panel) {
  const std::vector<Label> all = list_labels(content);
  WeldMap(content, next_panel)
      .draw(mapped(all, [](const Label& label) { return &label; }), std::nullopt, false);
}

}  // namespace stepweld
