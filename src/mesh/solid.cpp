#include "mesh/solid.hpp"

#include "support/lists.hpp"

namespace stepweld {

Bvh Solid::triangle_tree() const {
  return Bvh(mesh.triangles.size(), [this](std::size_t i) {
    const Corners c = mesh.corners(i);
    return box_of(c[0], c[1], c[2]);
  });
}

const Solid::ChordTree& Solid::chord_tree() const {
  return chords_.get([this] {
    constexpr std::uint32_t most = 7;
    std::vector<Chords> all;
    all.reserve(mesh.edges.size());
    for (std::uint32_t edge = 0; edge < mesh.edges.size(); ++edge)
      for (std::uint32_t first = 1; first < mesh.edges[edge].count; first += most)
        all.push_back({edge, first, std::min(first + most, mesh.edges[edge].count)});
    Bvh tree(all.size(), [&](std::size_t i) {
      Box box;
      for (std::uint32_t k = all[i].first - 1; k < all[i].end; ++k)
        box.add(mesh.vertices[mesh.samples_of(all[i].edge)[k].vertex]);
      return box;
    });
    return ChordTree{std::move(all), std::move(tree)};
  });
}

std::vector<std::uint32_t> Solid::edges_near(const Box& box) const {
  std::vector<std::uint32_t> edges;
  chords_near(Zone<0>{box}, [&edges](const Chords& chords) { edges.push_back(chords.edge); });
  return distinct(std::move(edges));
}

const std::vector<Box>& Solid::face_boxes() const {
  return face_boxes_.get([this] {
    std::vector<Box> boxes(mesh.faces.size());
    for (std::size_t i = 0; i < mesh.triangles.size(); ++i)
      for (const std::uint32_t vertex : mesh.triangles[i])
        boxes[mesh.triangle_faces[i]].add(mesh.vertices[vertex]);
    return boxes;
  });
}

const Bvh& Solid::faces() const {
  return faces_.get([this] { return Bvh(face_boxes()); });
}

const Box& Solid::face_box(std::size_t face) const { return face_boxes()[face]; }

bool Solid::is_surely_behind(const Vec3& origin, const Vec3& direction) const {
  constexpr std::size_t most_vertices = 1000;  // With more, the tree is quicker.
  const double level = dot(origin, direction);
  if (extent(mesh.bounds, direction).high <= level) return true;
  const Vec3 center = mesh.bounds.center();
  const double room = level - dot(center, direction) - 1e-6 * dot(mesh.bounds.size(), absolute(direction));
  if (!(room > 0) || mesh.vertices.size() > most_vertices) return false;
  const std::vector<LaneVec>& corners = corners_.get([&] {
    std::vector<LaneVec> fours((mesh.vertices.size() + lane_count - 1) / lane_count);
    for (std::size_t i = 0; i < mesh.vertices.size(); ++i)
      set_lane(fours[i / lane_count], i % lane_count, mesh.vertices[i] - center);
    return fours;
  });
  const LaneVec way = in_each_lane(direction);
  const Lanes most = in_each_lane(room);
  return std::ranges::none_of(corners,
                              [&](const LaneVec& four) { return bits_of(dot(four, way) > most) != 0; });
}

std::optional<Solid::Hit> Solid::cast(const Vec3& from, const Vec3& direction, Interval range) const {
  std::optional<Hit> first;
  triangles().along(from, direction, range, [&](std::uint32_t triangle) {
    const auto t = hit_triangle(from, direction, mesh.corners(triangle));
    if (t && range.contains(*t)) first = {range.high = *t, triangle};
  });
  return first;
}

std::optional<Solid::Hit> Solid::nearest(const Vec3& p, double limit) const {
  std::optional<Hit> best;
  triangles().nearest(p, limit, [&](std::uint32_t triangle) {
    const double away = distance(p, nearest_on_triangle(p, mesh.corners(triangle)));
    if (away <= limit) best = {limit = away, triangle};
  });
  return best;
}

bool Solid::is_within(const Vec3& p, double limit) const {
  return triangles().any_in(Zone<0>{Box{p, p}.grown(limit)}, [&](std::uint32_t triangle) {
    const Corners c = mesh.corners(triangle);
    return !clear_of_plane(std::array{p}, c, limit + 1e-9) && distance(p, nearest_on_triangle(p, c)) <= limit;
  });
}

bool Solid::contains(const Vec3& p) const {
  if (!mesh.bounds.contains(p)) return false;
  constexpr Vec3 skew{0.48, 0.6, 0.64};  // Along no edge of a usual design.
  const auto hit = cast(p, skew, {0, infinity});
  return hit && dot(area_vector(mesh.corners(hit->triangle)), skew) > 0;
}

std::vector<Contour> Solid::section(const Frame& plane, const Box& near) const {
  std::vector<Cut> cuts;
  slice(plane, near, [&cuts](const Cut& cut) { cuts.push_back(cut); });
  const auto before = [](Vec2 a, Vec2 b) { return a.x < b.x || (a.x == b.x && a.y < b.y); };
  std::ranges::sort(cuts, before, &Cut::from);
  // The cuts that leave one point lie together, and each cut knows the first that leaves its end.
  std::vector<std::uint32_t> next(cuts.size());
  std::vector<char> is_reached(cuts.size() + 1), is_used(cuts.size());
  for (std::size_t i = 0; i < cuts.size(); ++i) {
    const auto found = std::ranges::lower_bound(cuts, cuts[i].to, before, &Cut::from);
    next[i] = static_cast<std::uint32_t>(found - cuts.begin());
    for (std::size_t k = next[i]; k < cuts.size() && cuts[k].from == cuts[i].to; ++k) is_reached[k] = 1;
  }
  std::vector<Contour> contours;
  for (const bool open : {true, false}) {
    for (std::size_t first = 0; first < cuts.size(); ++first) {
      if (is_used[first] != 0 || (open && is_reached[first] != 0)) continue;
      Contour& contour = contours.emplace_back();
      for (std::size_t i = first;
           i < cuts.size() && (contour.empty() || cuts[i].from == contour.back().to);) {
        const bool is_new = std::exchange(is_used[i], 1) == 0;
        if (is_new) contour.push_back(cuts[i]);
        i = is_new ? next[i] : i + 1;
      }
    }
  }
  return contours;
}

double area_within(std::span<const Cut> cuts) {
  double twice = 0;
  for (const Cut& cut : cuts) twice += cross(cut.from - cuts[0].from, cut.to - cuts[0].from);
  return twice / 2;
}

std::pair<const Contour*, std::size_t> nearest_cut(std::span<const Contour> contours, std::uint32_t face) {
  std::pair<const Contour*, std::size_t> found{};
  double least = infinity;
  for (const Contour& contour : contours) {
    for (std::size_t i = 0; i < contour.size(); ++i) {
      const double away =
          contour[i].face == face ? distance_to_segment({}, contour[i].from, contour[i].to) : infinity;
      if (away < least) found = {&contour, i};
      least = std::min(least, away);
    }
  }
  return found;
}

}  // namespace stepweld
