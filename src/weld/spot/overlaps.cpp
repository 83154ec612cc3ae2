#include "weld/spot/overlaps.hpp"

#include <map>

#include "parts/names.hpp"

namespace stepweld {
namespace {

using Borders = std::vector<std::pair<std::array<LandOf, 2>, SheetOverlap::Border>>;

/// The stretches of one border that lie on other sheets.
void follow_border(const SheetSet& sheets, std::uint32_t body, const Lands::Border& border,
                   Borders& borders) {
  const Frame& placement = sheets.parts.body(body).placement;
  const auto placed = [&](std::size_t i) {
    const Lands::Post& post = border.posts[i];
    return Lands::Post{placement.point(post.point), placement.direction(post.normal),
                       placement.direction(post.inward)};
  };
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::vector<std::size_t>> posts_on;  // A body's land.
  for (std::size_t i = 0; i < border.posts.size(); ++i) {
    const Lands::Post post = placed(i);
    const Surface::Foot place{post.point + border_inset * post.inward, post.normal};
    sheets.stacks.near(box_of(place.point).grown(sheets.reach + tolerance::sunk), [&](std::uint32_t other) {
      if (other == body || !sheets.may_weld(other)) return;
      if (const std::uint32_t land = sheets.land_facing(other, place); land != none)
        posts_on[{other, land}].push_back(i);
    });
  }

  const std::size_t count = border.posts.size();
  for (auto& [key, indexes] : posts_on) {
    const auto breaks = [count](std::size_t a, std::size_t b) { return (a + 1) % count != b; };
    // The border starts anywhere, so the stretch that spans its start is put together.
    if (const auto last = std::ranges::adjacent_find(indexes, breaks); last != indexes.end())
      std::rotate(indexes.begin(), last + 1, indexes.end());
    const LandOf own{body, border.land}, other{key.first, key.second};
    const std::size_t side = body < other.body ? 0 : 1;
    for (std::size_t i = 0; i < indexes.size(); ++i) {
      if (i == 0 || breaks(indexes[i - 1], indexes[i]))
        borders.push_back({side == 0 ? std::array{own, other} : std::array{other, own},
                           {side, {}, indexes.size() == count}});
      borders.back().second.posts.push_back(placed(indexes[i]));
    }
  }
}

/// The bolt holes of one side that open into the overlap, in the assembly's frame.
std::vector<Bore> holes_into(const SheetSet& sheets, const SheetOverlap& overlap, std::size_t side) {
  const LandOf own = overlap.sides[side], other = overlap.sides[1 - side];
  const Frame& placement = sheets.parts.body(own.body).placement;
  const Box near = bounds_of(overlap).grown(sheets.rules.wide_overlap);
  std::vector<Bore> holes;
  for (const Bore& local : sheets.parts.of(sheets.parts.body(own.body)).holes()) {
    if (!local.has_bolt_size() || !near.contains(placement.point(local.middle()))) continue;
    const Bore hole = local.placed(placement);
    // The other sheet's hole may be the larger, so the sheet is looked for well beside the rim.
    const auto opens = [&](const Vec3& end, const Vec3& outward) {
      const Frame frame = make_frame(end, outward, hole.travel);
      for (int i = 0; i < 8; ++i) {
        const Vec2 beside = hole.diameter * polar(i * pi / 4);
        const auto foot = sheets.settle(own, {frame.point({beside.x, beside.y, 0}), outward});
        if (foot && sheets.land_facing(other.body, *foot) == other.land) return true;
      }
      return false;
    };
    if (opens(hole.ends[1], hole.axis()) || opens(hole.ends[0], -hole.axis())) holes.push_back(hole);
  }
  return holes;
}

double outline_of(const SheetOverlap& overlap) {
  std::array<double, 2> lengths{};
  for (const SheetOverlap::Border& border : overlap.borders)
    lengths[border.side] += path_length(border.posts, &Lands::Post::point);
  return std::max(lengths[0], lengths[1]);
}

}  // namespace

Box bounds_of(const SheetOverlap& overlap) {
  Box box;
  for (const SheetOverlap::Border& border : overlap.borders)
    for (const Lands::Post& post : border.posts) box.add(post.point);
  return box;
}

SheetSet::SheetSet(const Stacks& of, const SpotRules& spot_rules, const std::vector<bool>& weldable,
                   double spacing)
    : stacks(of),
      parts(of.parts),
      rules(spot_rules),
      reach(rules.gap + (of.has_surfaces() ? rules.thickest : 0)),
      spacing_(spacing),
      lands_(parts.model().shape_count()) {
  std::vector<std::optional<bool>> by_shape(lands_.size());
  const auto is_named_metal = [&](const Body& body) {
    const std::string_view name = std::string_view(body.path).substr(body.path.rfind('/') + 1);
    std::optional<bool>& metal = by_shape[body.shape];
    if (!metal)
      metal = !is_non_metal(parts.model().nodes()[body.node].material) && !names_non_metal_part(name) &&
              !names_fastener(name, false) && !names_bought(name);
    return *metal;
  };
  for (std::size_t i = 0; i < parts.model().bodies().size(); ++i)
    may_weld_.push_back(
        stacks.holds(i) &&
        (weldable.empty() || stacks.is_surface(i) ? is_named_metal(parts.body(i)) : weldable[i]));
}

const Lands& SheetSet::lands(std::size_t body) const {
  const Body& placed = parts.body(body);
  return lands_[placed.shape].get([&] { return Lands(parts.of(placed), rules.bend_radius, spacing_); });
}

std::optional<std::pair<std::uint32_t, Vec3>> SheetSet::pierce(std::uint32_t body, const Surface::Foot& place,
                                                               Interval range, double sense) const {
  const Body& placed = parts.body(body);
  const Solid& solid = parts.solids.of(placed);
  const Vec3 from = placed.placement.local_point(place.point),
             direction = placed.placement.local_direction(place.normal);
  while (const auto hit = solid.cast(from, direction, range)) {
    const double facing = dot(unit(area_vector(solid.mesh.corners(hit->triangle))), direction);
    if ((stacks.is_surface(body) ? std::abs(facing) : sense * facing) > 0.85)
      return std::pair{solid.mesh.triangle_faces[hit->triangle], from + hit->distance * direction};
    range.low = hit->distance + 1e-6;
  }
  return std::nullopt;
}

std::optional<Surface::Foot> SheetSet::settle(LandOf land, const Surface::Foot& place) const {
  const auto hit = pierce(land.body, place, Interval{0, 0}.grown(tolerance::spot_gap), 1);
  if (!hit || lands(land.body).of_face[hit->first] != land.land) return std::nullopt;
  const Body& placed = parts.body(land.body);
  const Surface::Foot foot = parts.solids.of(placed).foot(hit->first, hit->second);
  const Vec3 normal = placed.placement.direction(foot.normal);
  return Surface::Foot{placed.placement.point(foot.point), (dot(normal, place.normal) < 0 ? -1 : 1) * normal};
}

std::uint32_t SheetSet::land_facing(std::uint32_t body, const Surface::Foot& place) const {
  const auto hit = pierce(body, place, {-tolerance::sunk, reach + tolerance::seam_chord}, -1);
  return hit ? lands(body).of_face[hit->first] : none;
}

std::vector<SheetOverlap> find_overlaps(const SheetSet& sheets, const Control& control) {
  Borders borders =
      parallel_collect(sheets.parts.model().bodies().size(), control, "spots", [&](std::size_t i) {
        Borders own;
        if (sheets.may_weld(i))
          for (const Lands::Border& border : sheets.lands(i).borders)
            follow_border(sheets, static_cast<std::uint32_t>(i), border, own);
        return own;
      });
  std::map<std::array<std::uint32_t, 4>, std::size_t> index_of;
  std::vector<SheetOverlap> overlaps;
  for (auto& [sides, border] : borders) {
    const auto [known, added] =
        index_of.try_emplace({sides[0].body, sides[0].land, sides[1].body, sides[1].land}, overlaps.size());
    if (added) overlaps.push_back({sides, {}});
    overlaps[known->second].borders.push_back(std::move(border));
  }
  return overlaps;
}

bool is_bolted(const SheetSet& sheets, const SheetOverlap& overlap) {
  const std::vector<Bore> first = holes_into(sheets, overlap, 0);
  if (first.empty()) return false;
  const std::vector<Bore> second = holes_into(sheets, overlap, 1);
  const auto count = std::ranges::count_if(first, [&](const Bore& a) {
    return std::ranges::any_of(second, [&](const Bore& b) { return in_line(a, b, sheets.rules.gap); });
  });
  return count >= (outline_of(overlap) < 4 * sheets.rules.wide_overlap ? 1 : 2);
}

}  // namespace stepweld
