#include "tessellation/face_mesher.hpp"

#include <bit>

#include "geometry/tolerances.hpp"
#include "tessellation/band.hpp"
#include "tessellation/inner_cells.hpp"

namespace stepweld {
namespace {

/// A sphere can be charted about any axis, so it gets one whose poles are far from the boundary.
SurfacePtr turned_from_boundary(const SurfacePtr& sphere, const std::vector<Ring>& rings,
                                const FaceVertices& vertices) {
  const Frame& frame = sphere->frame;
  Vec3 best = frame.z;
  double least = infinity;
  constexpr int candidates = 40;
  for (int i = 0; i < candidates && least > 0.5; ++i) {  // A spiral over half the sphere, from its own axis.
    const double z = 1 - 1.0 * i / candidates;
    const Vec2 around = std::sqrt(1 - z * z) * polar(2.4 * i);
    const Vec3 axis = frame.direction({around.x, around.y, z});
    double nearness = 0;
    for (const Ring& ring : rings)
      for (const std::uint32_t vertex : ring)
        nearness = std::max(nearness, std::abs(dot(vertices[vertex] - frame.origin, axis)) / sphere->radius);
    if (nearness < least - 1e-6) {
      least = nearness;
      best = axis;
    }
  }
  return make_sphere(make_frame(frame.origin, best, frame.x), sphere->radius);
}

/// Values of one parameter that are close enough for the surface's most curved line in that direction.
std::vector<double> grid_lines(const Surface& surface, const std::array<Interval, 2>& window,
                               std::size_t axis, const Fineness& fineness) {
  const Interval range = window[axis];
  const auto at = [&](double t, double share) {
    return surface.at(axis == 0 ? Vec2{t, window[1].at(share)} : Vec2{window[0].at(share), t});
  };
  if (is_elementary(surface.kind)) {
    if (axis == 1 && is_developable(surface.kind)) return {range.low, range.high};
    const double radius = axis == 1 ? surface.minor_radius
                                    : std::max({norm(at(0, 0).du), norm(at(0, 0.5).du), norm(at(0, 1).du)});
    return even_steps(range, arc_steps(radius, range.length(), fineness));
  }
  const std::vector<double> breaks = breaks_within(surface.breaks(axis), surface.period[axis], range);
  std::vector<std::vector<Sample>> lines;
  for (const double share : {0.0, 0.35, 0.65, 1.0})
    lines.push_back(sample([&](double t) { return at(t, share).point; }, breaks, fineness));
  std::vector<double> steps = {range.low};
  while (steps.back() < range.high) {
    double next = range.high;  // No further than one sample on, along any line.
    for (const std::vector<Sample>& line : lines) {
      const auto after = std::upper_bound(line.begin(), line.end(), steps.back(),
                                          [](double t, const Sample& s) { return t < s.t; });
      if (line.end() - after >= 2)
        next = std::min(next, Interval{after[0].t, after[1].t}.at((steps.back() - after[-1].t) /
                                                                  (after[0].t - after[-1].t)));
    }
    steps.push_back(next > steps.back() ? next : range.high);
  }
  return steps;
}

class FaceMesher {
 public:
  FaceMesher(const Surface& surface, const Fineness& fineness, std::size_t most_triangles,
             FaceVertices& vertices)
      : surface_(surface), fineness_(fineness), most_triangles_(most_triangles), vertices_(vertices) {}

  std::vector<Triangle> mesh(const std::vector<Outline>& outlines) {
    const bool flat = surface_.kind == SurfaceKind::plane;
    if (!flat) lay_grid(outlines.front());
    std::vector<std::uint32_t> ends, labels;
    std::vector<Vec2> points;
    for (const Outline& outline : outlines) {
      add_outline(outline);
      ends.push_back(count_of(corners_));
    }
    check_size(corners_.size());
    points.reserve(corners_.size());
    labels.reserve(corners_.size());
    for (const Corner& corner : corners_) {
      points.push_back(corner.uv);
      labels.push_back(corner.vertex);
    }
    if (points.size() < 3) return {};
    if (!flat) find_inner_cells(outlines);
    Triangulation triangulation(points, labels, ends, stretch_, Triangulation::IfLoopsCross::clip_ears,
                                inner_.has_value());
    if (!flat) {
      for (const Corner& corner : corners_) {
        exact_.push_back(surface_.at(corner.uv).point);
        strays_ |= distance(exact_.back(), vertices_[corner.vertex]) > fineness_.chord;
      }
      corners_.resize(corners_.size() + Triangulation::reserved_points);
      exact_.resize(corners_.size());
      insert_grid(triangulation);
      refine(triangulation);
    }
    if (!flat || points.size() > 3) verify(triangulation, outlines);

    std::vector<Triangle> triangles;
    triangles.reserve(corners_.size() + (inner_ ? 2 * inner_->size() : 0));
    for (std::uint32_t slot = 0; slot < triangulation.slots(); ++slot) {
      if (!triangulation.is_inside(slot)) continue;
      Triangle t = triangulation.triangle(slot);
      for (std::uint32_t& corner : t) corner = corners_[corner].vertex;
      // One with two corners at a pole is a line, whose two directions cancel.
      if (t[0] != t[1] && t[1] != t[2] && t[2] != t[0]) triangles.push_back(t);
    }
    if (inner_) inner_->fill(vertices_, triangles);
    return triangles;
  }

 private:
  void check_size(std::size_t points) const {
    if (2 * points > most_triangles_) throw TooManyTriangles{};
  }

  /// Stretches the parameter plane so that a grid cell is a unit square. A straight direction is squeezed,
  /// which makes triangles long that way, as they should be on a cylinder.
  void lay_grid(const Outline& outer) {
    const std::array window = {range_of(outer, 0), range_of(outer, 1)};
    const bool ruled = is_developable(surface_.kind) || surface_.kind == SurfaceKind::extrusion;
    // A cell's diagonal bulges by the sum of what its sides do.
    const Fineness share{ruled ? fineness_.chord : fineness_.chord / 2, fineness_.angle};
    for (std::size_t axis = 0; axis < 2; ++axis) grid_[axis] = grid_lines(surface_, window, axis, share);
    const bool nearly_flat = !ruled && grid_[0].size() <= 2 && grid_[1].size() <= 2;
    const SurfacePoint middle = surface_.at({window[0].middle(), window[1].middle()});
    const Vec2 size{norm(middle.du) * window[0].length(), norm(middle.dv) * window[1].length()};
    for (std::size_t axis = 0; axis < 2; ++axis) {
      double cells = static_cast<double>(grid_[axis].size() - 1);
      if (nearly_flat) {
        cells = (size[axis] + 1e-9) / (std::max(size.x, size.y) + 1e-9);
      } else if (ruled ? axis == 1 : cells <= 1) {
        cells = 0.3;
      }
      stretch_[axis] = cells / std::max(1e-12, window[axis].length());
    }
  }

  /// A pole's line gets a corner at each grid line, so that triangles fan out from it evenly.
  void add_outline(const Outline& outline) {
    for (std::size_t i = 0; i < outline.size(); ++i) {
      const Corner &corner = outline[i], &next = outline[(i + 1) % outline.size()];
      corners_.push_back(corner);
      if (corner.pole == nullptr || corner.pole != next.pole) continue;
      const std::size_t free = 1 - corner.pole->axis;
      const auto steps = static_cast<std::size_t>(std::min<double>(
          most_samples, std::ceil(std::abs(next.uv[free] - corner.uv[free]) * stretch_[free] - 1e-6)));
      for (std::size_t k = 1; k < steps; ++k)
        corners_.push_back({mix(corner.uv, next.uv, static_cast<double>(k) / static_cast<double>(steps)),
                            corner.vertex, corner.pole});
    }
  }

  bool insert(Triangulation& triangulation, Vec2 uv, std::uint32_t near, double clearance) {
    if (!triangulation.insert(uv, near, clearance)) return false;
    exact_.push_back(surface_.at(uv).point);
    corners_.push_back({uv, vertices_.add(exact_.back())});
    check_size(corners_.size());
    return true;
  }

  void find_inner_cells(const std::vector<Outline>& outlines) {
    const auto& [us, vs] = grid_;
    if (us.size() < 3 || vs.size() < 3) return;
    check_size((us.size() - 2) * (vs.size() - 2));
    if (surface_.kind != SurfaceKind::torus && surface_.kind != SurfaceKind::sphere) return;
    if (inner_.emplace(surface_, grid_, outlines, fineness_.chord).size() == 0) inner_.reset();
  }

  void insert_grid(Triangulation& triangulation) {
    if (grid_[0].size() < 3 || grid_[1].size() < 3) return;
    const bool has_border = insert_points(triangulation);
    if (!inner_ || (has_border && inner_->cut_from(triangulation, corners_))) return;
    inner_.reset();  // Outlines that cross have left triangles that overlap.
    insert_points(triangulation);
  }

  /// All but those amid inner cells. False if a point of their border does not go in.
  bool insert_points(Triangulation& triangulation) {
    const auto& [us, vs] = grid_;
    bool has_border = true;
    // Coarse to fine, because whole rows in turn would be flipped over and over.
    for (std::size_t stride = std::bit_floor(std::max(us.size(), vs.size())); stride > 0; stride /= 2) {
      for (std::size_t i = stride; i + 1 < us.size(); i += stride) {
        for (std::size_t k = stride; k + 1 < vs.size(); k += stride) {
          const int inner_cells = inner_ ? inner_->count_at(i, k) : 0;
          if ((i % (2 * stride) == 0 && k % (2 * stride) == 0) || inner_cells == 4) continue;
          const double cell =
              std::min((us[i + 1] - us[i - 1]) * stretch_.x, (vs[k + 1] - vs[k - 1]) * stretch_.y) / 2;
          const bool is_in = insert(triangulation, {us[i], vs[k]}, triangulation.last_visited(), 0.35 * cell);
          if (!inner_ || inner_cells == 0) continue;
          inner_->set_vertex(i, k, corners_.back().vertex);
          has_border &= is_in;
        }
      }
    }
    return has_border;
  }

  struct Bulge {
    double height = 0;
    Vec2 uv;
  };

  /// How far the surface is from the middle of some corners.
  template <std::size_t count>
  Bulge bulge(const std::array<std::uint32_t, count>& indexes) const {
    Vec2 sum, weight;
    Vec3 middle;
    for (const std::uint32_t index : indexes) {
      const Corner& corner = corners_[index];
      middle += exact_[index] / count;
      for (std::size_t axis = 0; axis < 2; ++axis) {
        if (corner.pole != nullptr && corner.pole->axis != axis)
          continue;  // A pole is at any value of that one.
        sum[axis] += corner.uv[axis];
        ++weight[axis];
      }
    }
    if (weight.x == 0 || weight.y == 0) return {};
    const Vec2 uv{sum.x / weight.x, sum.y / weight.y};
    const SurfacePoint at = surface_.at(uv);
    return {std::abs(dot(at.point - middle, unit(cross(at.du, at.dv)))), uv};
  }

  /// A bound from the triangle's size in the parameter plane, which saves measuring most of them.
  bool is_surely_close(const Triangle& t) const {
    if (!is_elementary(surface_.kind) || surface_.kind == SurfaceKind::cone || !surface_.poles.empty())
      return false;
    Interval u, v;
    for (const std::uint32_t index : t) {
      u.add(corners_[index].uv.x);
      v.add(corners_[index].uv.y);
    }
    return sag(surface_, surface_.radius + surface_.minor_radius, {u.length(), v.length()}) <=
           fineness_.chord;
  }

  void refine(Triangulation& triangulation) {
    constexpr int most_passes = 20;
    std::vector<Triangle> checked;
    for (int pass = 0, added = 1; pass < most_passes && added > 0; ++pass) {
      added = 0;
      checked.resize(triangulation.slots(), {none, none, none});
      for (std::uint32_t slot = 0; slot < checked.size(); ++slot) {
        const Triangle t = triangulation.triangle(slot);
        if (!triangulation.is_inside(slot) || std::exchange(checked[slot], t) == t || is_surely_close(t))
          continue;
        // A cylinder's section is the same all along, so the sides of a triangle bulge the most.
        Bulge worst = surface_.kind == SurfaceKind::cylinder ? Bulge{} : bulge(t);
        for (std::uint32_t i = 0; i < 3; ++i)
          if (triangulation.neighbour(slot, i) != none && t[i] < t[(i + 1) % 3])
            if (const Bulge side = bulge(std::array{t[i], t[(i + 1) % 3]}); side.height > worst.height)
              worst = side;
        if (worst.height <= 1.001 * fineness_.chord) continue;
        // The boundary is given. Where that is off the surface, no inner point helps.
        double given = 0;
        for (std::uint32_t i = 0; i < 3; ++i)
          if (triangulation.neighbour(slot, i) == none)
            given = std::max(given, bulge(std::array{t[i], t[(i + 1) % 3]}).height);
        const bool helps = given <= fineness_.chord || worst.height >= 1.2 * given;
        if (helps && insert(triangulation, worst.uv, slot, 1e-3)) {
          ++added;
        } else {
          strays_ = true;
        }
      }
      strays_ |= pass + 1 == most_passes;
    }
  }

  /// Throws if triangles overlap, or do not have the area of the surface within the outlines. Neighbouring
  /// borders may cross by their chords' error, which is allowed for.
  void verify(const Triangulation& triangulation, const std::vector<Outline>& outlines) const {
    const auto for_each_triangle = [&](const auto& visit) {
      for (std::uint32_t slot = 0; slot < triangulation.slots(); ++slot) {
        if (!triangulation.is_inside(slot)) continue;
        const Triangle t = triangulation.triangle(slot);
        const Corner &a = corners_[t[0]], &b = corners_[t[1]], &c = corners_[t[2]];
        visit(a, b, c, cross(b.uv - a.uv, c.uv - a.uv) / 2);
      }
    };
    bool doubtful = strays_;
    for_each_triangle(
        [&doubtful](const Corner&, const Corner&, const Corner&, double area) { doubtful |= area < 0; });
    if (!doubtful) return;

    double border = 0, meshed = 0, enclosed = 0, turned_over = 0;
    for (const Outline& outline : outlines)
      for (std::size_t i = 0; i < outline.size(); ++i)
        border += distance(vertices_[outline[i].vertex], vertices_[outline[(i + 1) % outline.size()].vertex]);
    for_each_triangle([&](const Corner& a, const Corner& b, const Corner& c, double area) {
      const SurfacePoint middle = surface_.at((a.uv + b.uv + c.uv) / 3);
      const double on_surface = area * norm(cross(middle.du, middle.dv));
      enclosed += on_surface;
      turned_over -= std::min(0.0, on_surface);
      meshed += norm(area_vector({vertices_[a.vertex], vertices_[b.vertex], vertices_[c.vertex]})) / 2;
    });
    const double slack = border * std::max(fineness_.chord, tolerance::same_size);
    if (turned_over > 0.02 * meshed + slack) throw Overlap("its bounds cross, or a hole lies outside it");
    if (std::abs(meshed - enclosed) > 0.3 * std::abs(enclosed) + slack)
      throw Overlap("its triangles do not have the area that its bounds enclose");
  }

  const Surface& surface_;
  const Fineness& fineness_;
  std::size_t most_triangles_;
  FaceVertices& vertices_;
  Grid grid_;
  std::optional<InnerCells> inner_;
  Vec2 stretch_{1, 1};
  bool strays_ = false;  ///< Somewhere the mesh is farther from the surface than the chord.
  Outline corners_;
  std::vector<Vec3> exact_;  ///< The corners on the surface. Their vertices may be slightly off it.
};

}  // namespace

std::vector<Triangle> mesh_face(const SurfacePtr& surface, const Boundary& boundary, const Fineness& fineness,
                                std::size_t most_triangles, FaceVertices& vertices) {
  const SurfacePtr charted = surface->kind == SurfaceKind::sphere
                                 ? turned_from_boundary(surface, boundary.rings, vertices)
                                 : surface;
  const std::vector<Outline> outlines = chart(*charted, boundary, fineness, vertices);
  if (outlines.empty()) return {};
  return FaceMesher(*charted, fineness, most_triangles, vertices).mesh(outlines);
}

}  // namespace stepweld
