// An edge of the largest face gives a frame. Each like edge of the copy gives another, and so a motion, which
// is tried on all the edges and then on the faces.
#include "brep/copies.hpp"

#include "geometry/tolerances.hpp"

namespace stepweld {
namespace {

constexpr std::size_t most_tries = 32;

bool is_same(const Vec3& a, const Vec3& b) { return dot(a - b, a - b) < squared(tolerance::same_point); }

Vec3 outward_at(const Face& face, const Vec3& p) {
  return (face.same_sense ? 1 : -1) * face.surface->foot(p).normal;
}

Vec3 point_along(const Brep& brep, Coedge use, double share) {
  return brep.edges[use.edge].span.point(use.forward ? share : 1 - share);
}

Frame frame_at(const Brep& brep, const Face& face, Coedge use) {
  const Vec3 middle = point_along(brep, use, 0.5);
  return make_frame(middle, outward_at(face, middle),
                    point_along(brep, use, 0.75) - point_along(brep, use, 0.25));
}

double size_of(const Brep& brep, Coedge use) {
  return distance(brep.vertices[brep.start(use)].point, point_along(brep, use, 0.5));
}

class CopyTest {
 public:
  explicit CopyTest(const Brep& brep) : brep_(brep), faces_(brep.edges.size(), {none, none}) {
    for (std::uint32_t edge = 0; edge < brep.edges.size(); ++edge) {
      middles_.push_back(brep.edges[edge].span.point(0.5));
      by_height_.emplace_back(dot(middles_.back(), skew), edge);
    }
    std::sort(by_height_.begin(), by_height_.end());
    for (std::uint32_t face = 0; face < brep.faces.size(); ++face)
      for (const Loop& loop : brep.faces[face].loops)
        for (const Coedge use : loop) faces_[use.edge][use.forward ? 1 : 0] = face;
  }

  bool is(const Brep& original, const Frame& motion) const {
    std::vector<Coedge> images;
    for (const Edge& edge : original.edges) {
      const std::optional<Coedge> image = image_of(edge.span, motion);
      if (!image) return false;
      images.push_back(*image);
    }
    const auto face_on = [&](Coedge use) {
      return faces_[images[use.edge].edge]
                   [(use.forward == images[use.edge].forward) != motion.mirrors() ? 1 : 0];
    };
    return std::ranges::all_of(original.faces, [&](const Face& face) {
      const std::uint32_t image = face_on(face.loops[0][0]);
      for (const Loop& loop : face.loops)
        for (const Coedge use : loop)
          if (face_on(use) != image) return false;
      return image != none && is_like(original, face, brep_.faces[image], motion);
    });
  }

 private:
  static constexpr Vec3 skew{0.48, 0.6, 0.64};

  std::optional<Coedge> image_of(const CurveSpan& span, const Frame& motion) const {
    const Vec3 middle = motion.point(span.point(0.5));
    const Interval heights = Interval{dot(middle, skew), dot(middle, skew)}.grown(tolerance::same_point);
    const int steps = span.curve->kind == CurveKind::line ? 1 : span.curve->kind == CurveKind::circle ? 3 : 7;
    for (auto next = std::lower_bound(by_height_.begin(), by_height_.end(), std::pair{heights.low, 0U});
         next != by_height_.end() && next->first <= heights.high; ++next) {
      if (!is_same(middle, middles_[next->second]) ||
          brep_.edges[next->second].span.curve->kind != span.curve->kind)
        continue;
      for (const Coedge use : {Coedge{next->second, true}, {next->second, false}}) {
        int step = 0;
        while (step < steps && is_same(motion.point(span.point(1.0 * step / steps)),
                                       point_along(brep_, use, 1.0 * step / steps)))
          ++step;
        if (step == steps) return use;
      }
    }
    return std::nullopt;
  }

  /// For faces with the same edges. Those and the normals on them settle an elementary surface.
  static bool is_like(const Brep& original, const Face& face, const Face& image, const Frame& motion) {
    const Surface &own = *face.surface, &other = *image.surface;
    if (own.kind != other.kind || face.shell != image.shell || face.smaller_side != image.smaller_side)
      return false;
    if (is_elementary(own.kind)) {
      const Vec3 p = point_along(original, face.loops[0][0], 0.43);
      return is_same(motion.direction(outward_at(face, p)), outward_at(image, motion.point(p))) &&
             std::abs(own.minor_radius - other.minor_radius) < tolerance::same_point &&
             (own.kind == SurfaceKind::plane || own.kind == SurfaceKind::cone ||
              std::abs(own.radius - other.radius) < tolerance::same_point);
    }
    for (const double u : own.breaks(0))
      for (const double v : own.breaks(1))
        if (!is_same(motion.point(own.at({u, v}).point), other.at({u, v}).point)) return false;
    return (face.same_sense == image.same_sense) != motion.mirrors();
  }

  const Brep& brep_;
  std::vector<std::array<std::uint32_t, 2>> faces_;  ///< That walk each edge backward, and forward.
  std::vector<Vec3> middles_;
  std::vector<std::pair<double, std::uint32_t>> by_height_;
};

bool is_sound(const Brep& brep) {
  return !brep.faces.empty() && brep.warnings.empty() &&
         std::ranges::all_of(brep.faces, [](const Face& face) {
           return face.surface && !face.loops.empty() && !face.loops[0].empty();
         });
}

}  // namespace

std::optional<Frame> motion_between(const Brep& original, const Brep& copy) {
  if (original.faces.size() != copy.faces.size() || original.edges.size() != copy.edges.size() ||
      original.faceted != copy.faceted || !is_sound(original) || !is_sound(copy))
    return std::nullopt;
  const Face& first = original.faces[0];
  std::pair<std::int64_t, Coedge> longest{-1, {}};
  for (const Loop& loop : first.loops)
    for (const Coedge use : loop)
      if (const std::int64_t size = cell(size_of(original, use), tolerance::same_size); size > longest.first)
        longest = {size, use};
  const Frame from = frame_at(original, first, longest.second).inverse();
  const CopyTest target(copy);
  std::vector<Frame> frames;
  for (const Face& face : copy.faces) {
    if (face.surface->kind != first.surface->kind || face.loops.size() != first.loops.size()) continue;
    for (const Loop& loop : face.loops)
      for (const Coedge use : loop)
        if (frames.size() < most_tries && cell(size_of(copy, use), tolerance::same_size) == longest.first)
          frames.push_back(frame_at(copy, face, use));
  }
  // A mirror image walks its edges the other way.
  for (const double hand : {1, -1})
    for (const Frame& to : frames)
      if (const Frame motion = Frame{to.origin, hand * to.x, to.y, to.z} * from; target.is(original, motion))
        return motion;
  return std::nullopt;
}

}  // namespace stepweld
