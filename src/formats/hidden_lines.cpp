#include "formats/hidden_lines.hpp"

#include "formats/writing.hpp"
#include "geometry/tolerances.hpp"
#include "support/lists.hpp"

namespace stepweld {
namespace {

std::vector<Wireframes::Shape::Fold> folds_of(const Mesh& mesh) {
  std::vector<std::array<std::uint32_t, 3>> sides;  // The two ends, and the triangle.
  std::vector<Vec3> normals;
  for (std::uint32_t i = 0; i < mesh.triangles.size(); ++i) {
    const auto& t = mesh.triangles[i];
    normals.push_back(unit(area_vector(corners_of(mesh, i))));
    for (std::size_t k = 0; k < 3; ++k)
      sides.push_back({std::min(t[k], t[(k + 1) % 3]), std::max(t[k], t[(k + 1) % 3]), i});
  }
  std::ranges::sort(sides);
  std::vector<Wireframes::Shape::Fold> folds;
  for (std::size_t i = 1; i < sides.size(); ++i) {
    const auto [from, to, first] = sides[i - 1];
    const auto [same_from, same_to, second] = sides[i];
    if (from == same_from && to == same_to && mesh.faces[first] == mesh.faces[second] &&
        distance(normals[first], normals[second]) > tolerance::same_direction)
      folds.push_back({{from, to}, {normals[first], normals[second]}});
  }
  return folds;
}

/// What the segment passes through on its way to the viewer.
Zone<3> line_of_sight(const LineSegment& segment, const Vec3& eye) {
  const Vec3 step = segment[1] - segment[0];
  const Frame axes = make_frame({}, eye, step);
  return {all_space,
          {Slab{segment[0], axes.y, Interval{0, 0}.grown(tolerance::recognition)},
           Slab{segment[0], axes.x, Interval{0, std::abs(dot(step, axes.x))}.grown(tolerance::recognition)},
           Slab{segment[0], eye, {std::min(0.0, dot(step, eye)), infinity}}}};
}

/// A triangle hides what is under its plane and inside the three planes through its sides and the eye.
Interval hidden_by(const Corners& c, const LineSegment& segment, const Vec3& eye) {
  const Vec3 normal = unit(area_vector(c));
  const double facing = dot(normal, eye), side = facing < 0 ? -1 : 1;
  if (std::abs(facing) < 1e-6) return {};
  Interval shares{0, 1};
  const auto keep_above = [&](const Vec3& origin, const Vec3& direction, double level) {
    const double from = dot(segment[0] - origin, direction) - level,
                 to = dot(segment[1] - origin, direction) - level;
    if (from < 0)
      shares.low = std::max(shares.low, to < 0 ? 2 : from / (from - to));
    else if (to < 0)
      shares.high = std::min(shares.high, from / (from - to));
  };
  keep_above(c[0], -side * normal, tolerance::sunk);
  for (std::size_t i = 0; i < 3 && !shares.empty(); ++i)
    keep_above(c[i], side * unit(cross(eye, c[(i + 1) % 3] - c[i])), -1e-7);
  return shares;
}

void unite(std::vector<Interval>& all, Interval one) {
  const auto first = std::ranges::lower_bound(all, one.low, {}, &Interval::high);
  auto last = first;
  for (; last != all.end() && last->low <= one.high; ++last) one.add(*last);
  all.insert(all.erase(first, last), one);
}

}  // namespace

const Wireframes::Shape& Wireframes::of_shape(std::size_t index) const {
  return shapes_[index].get([&] {
    Shape shape{meshes_.shapes[index]};
    for (const Vec3& vertex : shape.mesh.vertices) shape.bounds.add(vertex);
    shape.triangles = Bvh(shape.mesh.triangles.size(), [&shape](std::size_t i) {
      const Corners c = corners_of(shape.mesh, i);
      return box_of(c[0], c[1], c[2]);
    });
    shape.folds = folds_of(shape.mesh);
    return shape;
  });
}

void Wireframes::prepare(std::span<const std::size_t> some, const Control& control) const {
  const auto shapes = distinct(mapped(some, [this](std::size_t body) { return bodies[body].shape; }));
  parallel_for(shapes.size(), quiet(control), "lines", [&](std::size_t i) { of_shape(shapes[i]); });
}

Occluders::Occluders(const Wireframes& all, std::vector<std::size_t> some)
    : wireframes(all), bodies(std::move(some)), tree_(bodies.size(), [this](std::size_t i) {
        const Box& own = wireframes.of(bodies[i]).bounds;
        return own.empty() ? own : wireframes.bodies[bodies[i]].placement * own;
      }) {}

std::vector<Interval> Occluders::hidden(const LineSegment& segment, const Vec3& eye,
                                        std::size_t& cover) const {
  std::vector<Interval> shares;
  const Zone<3> zone = line_of_sight(segment, eye);
  const auto hides_rest = [&](std::size_t body) {
    const Frame& placement = wireframes.bodies[body].placement;
    const Wireframes::Shape& shape = wireframes.of(body);
    const bool is_solid = wireframes.bodies[body].solid;
    const LineSegment own{placement.local_point(segment[0]), placement.local_point(segment[1])};
    Zone<3> local = zone;
    for (Slab& slab : local.slabs) slab = {own[0], placement.local_direction(slab.direction), slab.range};
    return shape.triangles.any_in(local, [&](std::uint32_t triangle) {
      const Corners c = corners_of(shape.mesh, triangle);
      // What a solid's far side hides, its near side hides too.
      if (!local.slabs[0].meets(c) || (is_solid && dot(area_vector(c), local.slabs[2].direction) <= 0) ||
          !local.slabs[1].meets(c))
        return false;
      if (const Interval one = hidden_by(c, own, local.slabs[2].direction); !one.empty()) unite(shares, one);
      return !shares.empty() && shares[0].length() == 1;
    });
  };
  if (cover != none && hides_rest(cover)) return shares;
  tree_.any_in(zone, [&](std::uint32_t i) {
    if (bodies[i] == cover || !hides_rest(bodies[i])) return false;
    cover = bodies[i];
    return true;
  });
  return shares;
}

std::vector<LineSegment> Occluders::outlines(std::size_t body, const Vec3& eye) const {
  const Frame& placement = wireframes.bodies[body].placement;
  const auto& [mesh, bounds, triangles, folds] = wireframes.of(body);
  std::vector<LineSegment> all;
  const auto add = [&all, &placement, &vertices = mesh.vertices](std::array<std::uint32_t, 2> ends) {
    all.push_back({placement.point(vertices[ends[0]]), placement.point(vertices[ends[1]])});
  };
  for (const auto& line : mesh.lines) add(line);
  const Vec3 own_eye = placement.local_direction(eye);
  // A face of facets, or a piece of a split solid, has corners that are no edges of its mesh.
  constexpr double crease = 0.75;
  for (const auto& [ends, normals] : folds)
    if ((dot(normals[0], own_eye) > 0) != (dot(normals[1], own_eye) > 0) ||
        dot(normals[0], normals[1]) < crease)
      add(ends);
  return all;
}

Box Occluders::box_in(const Frame& frame) const {
  Box box;
  for (const std::size_t body : bodies)
    for (const Frame to_frame = frame.inverse() * wireframes.bodies[body].placement;
         const Vec3& vertex : wireframes.of(body).mesh.vertices)
      box.add(to_frame.point(vertex));
  return box;
}

std::vector<std::size_t> Occluders::bodies_in(const Zone<3>& zone) const {
  std::vector<std::size_t> found;
  tree_.near(zone, [&](std::uint32_t i) { found.push_back(bodies[i]); });
  std::ranges::sort(found);
  return found;
}

LineView LineView::fitted(const Occluders& occluders, const Frame& camera, const Box& seen, Vec2 corner,
                          Vec2 size) {
  const Vec3 extent = seen.grown(1e-3).size(), middle = seen.center();
  const double scale = std::min(size.x / extent.x, size.y / extent.y);
  return {occluders, camera, scale, corner + size / 2 - scale * Vec2{middle.x, -middle.y},
          Box{in_space(corner), in_space(corner + size)}.grown(0.1)};
}

bool LineView::is_empty_at(Vec2 p) const {
  constexpr double behind_all = 1e7;
  return !window.contains(in_space(p)) ||
         shows(camera.point({(p.x - origin.x) / scale, (origin.y - p.y) / scale, -behind_all}));
}

void LineView::trace(const LineSegment& segment, Strokes& strokes) const {
  constexpr double unseen = 0.02;
  const Vec2 from = on_sheet(segment[0]), step = on_sheet(segment[1]) - from;
  const Interval within = clip_to_box(in_space(from), in_space(step), {0, 1}, window);
  const double length = within.length() * norm(step);
  if (!(length > unseen)) return;
  const auto add = [&](std::vector<PenStroke>& list, double low, double high) {
    if ((high - low) * length > unseen)
      list.push_back({from + within.at(low) * step, from + within.at(high) * step});
  };
  double done = 0;
  for (const auto [low, high] :
       occluders.hidden({mix(segment[0], segment[1], within.low), mix(segment[0], segment[1], within.high)},
                        camera.z, strokes.cover)) {
    add(strokes.shown, std::exchange(done, high), low);
    add(strokes.hidden, low, high);
  }
  add(strokes.shown, done, 1);
}

Strokes LineView::outlines(std::size_t body) const {
  // A curve has many chords that are as short as the pen is wide. One look does for those near each other.
  const double pen = 0.4 / scale;
  Strokes strokes{.cover = body};
  Vec3 looked_at{infinity, 0, 0};
  bool is_shown = false;
  for (const LineSegment& segment : occluders.outlines(body, camera.z)) {
    const Vec3 middle = mix(segment[0], segment[1], 0.5);
    const PenStroke stroke{on_sheet(segment[0]), on_sheet(segment[1])};
    if (distance(segment[0], segment[1]) > 2 * pen) {
      trace(segment, strokes);
    } else if (window.contains(in_space(stroke[0])) && window.contains(in_space(stroke[1]))) {
      if (distance(middle, looked_at) > pen) {
        looked_at = middle;
        is_shown = occluders.hidden({middle, middle}, camera.z, strokes.cover).empty();
      }
      std::vector<PenStroke>& list = is_shown ? strokes.shown : strokes.hidden;
      // Those that follow each other become one.
      if (!list.empty() && list.back()[1] == stroke[0] && distance(list.back()[0], stroke[0]) < 0.1)
        list.back()[1] = stroke[1];
      else if (stroke[0] != stroke[1])
        list.push_back(stroke);
    }
  }
  return strokes;
}

std::vector<Strokes> LineView::outlines(const Control& control) const {
  std::vector<Strokes> all(occluders.bodies.size());
  parallel_for(all.size(), quiet(control), "lines",
               [&](std::size_t i) { all[i] = outlines(occluders.bodies[i]); });
  return all;
}

std::string path_data(std::span<const PenStroke> strokes) {
  std::string data;
  const auto add = [&data](char before, Vec2 p) {
    append_number(data += before, p.x, 2);
    append_number(data += ' ', p.y, 2);
  };
  for (std::size_t i = 0; i < strokes.size(); ++i) {
    if (i == 0 || distance(strokes[i - 1][1], strokes[i][0]) > 0.05) add('M', strokes[i][0]);
    add(' ', strokes[i][1]);
  }
  return data;
}

}  // namespace stepweld
