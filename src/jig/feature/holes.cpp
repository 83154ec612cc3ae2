// Location holes: those in the plate, and those that brackets and circles on it ask for.
#include <fmt/core.h>

#include "jig/feature/plate.hpp"
#include "jig/feature/threads.hpp"
#include "support/disjoint_sets.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

/// A bracket's hole may start this far above the plate, behind a chamfer or a shim.
constexpr double standing = 2.5;

/// The lowest index with the same centre, for each.
template <class CenterOf>
DisjointSets by_center(std::size_t count, const CenterOf& center_of) {
  const Bvh tree(count, [&](std::size_t i) { return box_of(in_space(center_of(i))); });
  DisjointSets same(count);
  for (std::size_t i = 0; i < count; ++i)
    tree.near(box_of(in_space(center_of(i))).grown(tolerance::same_size), [&](std::uint32_t k) {
      if (distance(center_of(i), center_of(k)) < tolerance::same_size) same.join(i, k);
    });
  return same;
}

/// A whole bore along z, as the plate sees it.
struct UprightBore {
  Vec2 center;
  double diameter = 0;
  Interval heights;
  const Bore* bore = nullptr;
};

/// Sorted by place, so that those with one axis are together.
std::vector<UprightBore> upright_bores(const Plate& plate) {
  std::vector<UprightBore> bores;
  for (const Bore& bore : plate.part.holes()) {
    if (!bore.whole || bore.travel != Vec3{} || !plate.is_upright(bore.faces.front())) continue;
    bores.push_back({xy(plate.point(bore.middle())), bore.diameter, {}, &bore});
    for (const Vec3& end : bore.ends) bores.back().heights.add(plate.point(end).z);
  }
  DisjointSets axes = by_center(bores.size(), [&bores](std::size_t i) { return bores[i].center; });
  for (std::size_t i = 0; i < bores.size(); ++i) bores[i].center = bores[axes.find(i)].center;
  sort_by(bores, [](const UprightBore& b) {
    return std::tuple{b.center.x, b.center.y, b.diameter, b.heights.low};
  });
  return bores;
}

class HoleBuilder {
 public:
  HoleBuilder(const Plate& plate, std::vector<bool>& taken) : plate_(plate), taken_(taken) {}

  /// `bores` share an axis, and can all be reached from one side, or are one way through.
  Feature build(std::vector<const UprightBore*> bores, bool through, bool far_side) {
    const auto from_surface = [this](double z, bool far) { return far ? plate_.thickness + z : -z; };
    const UprightBore& main = *std::ranges::min(bores, {}, &UprightBore::diameter);
    Feature hole{.position = main.center,
                 .through = through,
                 .far_side = far_side,
                 .diameter = main.diameter,
                 .source = "model"};
    if (through) hole.depth = plate_.thickness;
    for (const UprightBore* bore : bores)
      hole.depth =
          std::max(hole.depth, from_surface(far_side ? bore->heights.high : bore->heights.low, far_side));
    for (const UprightBore* bore : bores) {
      if (bore->diameter > main.diameter + tolerance::same_size) {
        const bool below = bore->heights.middle() < main.heights.middle();
        const auto is_in_the_way = [&](const UprightBore* other) {
          return other->diameter < bore->diameter - tolerance::same_size &&
                 (other->heights.middle() < bore->heights.middle()) == below;
        };
        if ((!through && below != far_side) || std::ranges::any_of(bores, is_in_the_way)) {
          hole.undercut = true;
        } else {
          hole.counterbores.push_back(
              {bore->diameter, from_surface(below ? bore->heights.high : bore->heights.low, below), below});
        }
      }
      for (const std::uint32_t face : faces_made_with(plate_.solid.brep, *bore->bore)) take(face, hole);
    }
    return hole;
  }

 private:
  void take(std::uint32_t face, Feature& hole) {
    if (taken_[face]) return;
    taken_[face] = true;
    hole.faces.push_back(plate_.solid.brep.faces[face].id);
    if (plate_.is(face, SurfaceKind::cone)) note_cone(face, hole);
  }

  void note_cone(std::uint32_t face, Feature& hole) const {
    const Interval heights = plate_.heights(face);
    const double near_end = hole.far_side ? heights.low + plate_.thickness : -heights.high,
                 far_end = near_end + heights.length();
    if (!hole.through && far_end > hole.depth + tolerance::same_size) hole.tip = far_end - hole.depth;
    const Surface& cone = plate_.surface(face);
    const auto diameter_at = [&](bool low) {
      return 2 * std::abs(std::tan(cone.semi_angle) *
                          ((low ? heights.low : heights.high) - plate_.point(cone.poles.front().point).z));
    };
    if (near_end < tolerance::same_size) hole.chamfer = diameter_at(hole.far_side);
    if (hole.through && far_end > plate_.thickness - tolerance::same_size)
      hole.exit_chamfer = diameter_at(true);
  }

  const Plate& plate_;
  std::vector<bool>& taken_;
};

}  // namespace

std::vector<Feature> find_location_holes(const Plate& plate, const BaseOptions& options,
                                         std::vector<bool>& taken) {
  std::vector<UprightBore> bores = upright_bores(plate);
  std::erase_if(bores, [&options](const UprightBore& bore) {
    return bore.diameter > options.largest_hole + tolerance::same_size;
  });
  HoleBuilder builder(plate, taken);
  std::vector<Feature> holes;
  for (std::size_t begin = 0, end = 0; begin < bores.size(); begin = end) {
    const double open_to = plate.depth_at(bores[begin].center);
    std::array<std::vector<const UprightBore*>, 2> by_side;
    for (; end < bores.size() && bores[end].center == bores[begin].center; ++end)
      by_side[-bores[end].heights.middle() < open_to ? 0 : 1].push_back(&bores[end]);
    for (const std::size_t side : {0U, 1U}) {
      if (by_side[side].empty()) continue;
      holes.push_back(builder.build(by_side[side], open_to == infinity, side == 1));
      classify(holes.back(), options, true, false);
    }
  }
  return holes;
}

void add_projected_holes(const Parts& parts, std::size_t body, const Plate& plate, const BaseOptions& options,
                         Base& base) {
  const Frame to_plate = base.frame.inverse();
  std::vector<Feature> asked;
  // `level` is the height of whatever asks for the hole. There must be plate just under it.
  const auto ask = [&](Vec2 center, double diameter, double level, double slack, const char* source,
                       std::string from) {
    if (diameter > options.largest_hole + tolerance::same_size ||
        std::abs(level + plate.depth_at(center)) > slack)
      return;
    const bool through = options.hole_depth == 0 || options.hole_depth >= plate.thickness;
    asked.push_back({.position = center,
                     .depth = through ? plate.thickness : options.hole_depth,
                     .through = through,
                     .diameter = diameter,
                     .source = source,
                     .from = std::move(from)});
    classify(asked.back(), options, asked.back().source == "circle", true);
  };

  for (std::size_t i = 0; i < parts.model().bodies().size(); ++i) {
    const Body& other = parts.body(i);
    const Box box = (to_plate * other.placement) * parts.solids.of(other).mesh.bounds;
    if (i == body || box.low.z > standing || box.high.z < 0) continue;
    std::vector<UprightBore> bores = upright_bores(Plate(parts.of(other), to_plate * other.placement, 0));
    sort_by(bores, &UprightBore::diameter);
    for (const UprightBore& bore : bores)
      ask(bore.center, bore.diameter, bore.heights.low, standing, "bracket", other.path);
  }

  std::vector<Mark> arcs;
  for (Mark mark : parts.model().marks()) {
    mark.frame = to_plate * mark.frame;
    if (mark.radius > 0 && norm(xy(mark.frame.z)) < tolerance::same_direction) arcs.push_back(mark);
  }
  DisjointSets circles = by_center(arcs.size(), [&arcs](std::size_t i) { return xy(arcs[i].frame.origin); });
  std::map<std::pair<std::uint32_t, double>, double> sweeps;
  for (std::size_t i = 0; i < arcs.size(); ++i)
    if ((sweeps[{circles.find(i), std::round(arcs[i].radius * 100 + 0.3)}] += arcs[i].sweep) > 359)
      ask(xy(arcs[i].frame.origin), 2 * arcs[i].radius, arcs[i].frame.origin.z, 0.1, "circle",
          fmt::format("#{}", arcs[i].id));

  // A hole whose centre is in an earlier one is that one.
  const std::size_t known = base.features.size();
  base.features.insert(base.features.end(), asked.begin(), asked.end());
  std::vector<Feature>& all = base.features;
  const Bvh tree(all.size(), [&all](std::size_t i) {
    return all[i].is_location_hole() && !all[i].far_side
               ? box_of(in_space(all[i].position)).grown(all[i].diameter / 2)
               : Box{};
  });
  for (std::size_t i = known; i < all.size(); ++i)
    tree.near(box_of(in_space(all[i].position)), [&](std::uint32_t k) {
      if (k < i && distance(all[k].position, all[i].position) < all[k].diameter / 2) all[i].source.clear();
    });
  std::erase_if(all, [](const Feature& feature) { return feature.source.empty(); });
}

}  // namespace stepweld
