// Rays run along a member's walls to its end. If they enter another part first, the end is cut where they do.
// Two like members that end in each other are mitred.
//
//     ----------------          .----------
//     - - .-----. - -           |\  :  - - -
//     ----|*****|-----          | \.:......
//         |     |               |  \-------
#include "weld/table/trims.hpp"

#include <map>

#include "support/lists.hpp"

namespace stepweld {
namespace {

/// Less than this is a loose fit in the model, and no length to cut off.
constexpr double least_overlap = 0.5;

struct Overlap {
  std::uint32_t guest = 0, host = 0;
  std::size_t end = 0;
  double share = 0;  ///< Of the end's outline.
  double depth = 0;
  std::optional<Cutter> cutter{};
};

bool is_round(const Stock& piece) {
  return piece.form == StockForm::round_tube || piece.form == StockForm::round_bar;
}

bool is_member(const Stock& piece) {
  return piece.is_straight() && (piece.form != StockForm::plate || piece.length > 3 * piece.size[1]);
}

/// Evenly spread round the edges of the faces, and just inside the material.
std::vector<Vec3> points_round(const Solid& solid, std::span<const std::uint32_t> faces) {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> edges;  // Each with the side that it bounds.
  double perimeter = 0;
  for (const std::uint32_t face : faces) {
    for (const Loop& loop : solid.brep.faces[face].loops) {
      for (const Coedge use : loop) {
        if (other_face(solid, use.edge, face) == none) continue;
        edges.emplace_back(use.edge, other_face(solid, use.edge, face));
        perimeter += solid.brep.edges[use.edge].span.length();
      }
    }
  }
  std::vector<Vec3> points;
  for (const auto& [edge, side] : edges) {
    const CurveSpan& span = solid.brep.edges[edge].span;
    const double count = std::round(48 * span.length() / perimeter + 0.1);
    for (int i = 0; i < count; ++i) {
      const Vec3 p = span.point((i + 0.5) / count);
      points.push_back(p - 0.2 * solid.foot(side, p).normal);
    }
  }
  return points;
}

class TrimFinder {
 public:
  TrimFinder(const Assembly& assembly) : assembly_(assembly), parts_(assembly.parts) {}

  std::vector<Trim> run() {
    overlaps_ = parallel_collect(assembly_.size(), parts_.control, "trims", [this](std::size_t body) {
      return overlaps_of(static_cast<std::uint32_t>(body));
    });
    for (const Overlap& overlap : overlaps_) by_pair_[{overlap.guest, overlap.host}] = &overlap;
    for (const Overlap& overlap : overlaps_) try_mitre(overlap);
    for (std::size_t begin = 0, end = 0; begin < overlaps_.size(); begin = end) {
      while (end < overlaps_.size() && key(overlaps_[end]) == key(overlaps_[begin])) ++end;
      try_butt(std::span(overlaps_).subspan(begin, end - begin));
    }
    for (const Overlap& overlap : overlaps_) try_corner(overlap);
    return mapped(trims_, [](const auto& entry) { return entry.second; });
  }

 private:
  static std::pair<std::uint32_t, std::size_t> key(const Overlap& overlap) {
    return {overlap.guest, overlap.end};
  }

  Vec3 outward(std::uint32_t body, std::size_t end) const {
    return (end == 0 ? -1 : 1) * parts_.stock(body).frame.z;
  }

  std::vector<Overlap> overlaps_of(std::uint32_t guest) const {
    std::vector<Overlap> found;
    if (assembly_[guest].solid == nullptr || !is_member(parts_.stock(guest))) return found;
    const Solid& solid = *assembly_[guest].solid;
    for (std::size_t end = 0; end < 2; ++end) {
      const std::vector<std::uint32_t> faces = end_faces(solid.brep, parts_.stock(guest), end);
      Box box;
      for (const std::uint32_t face : faces) box.add(parts_.body(guest).placement * solid.face_box(face));
      if (box.empty()) continue;
      std::vector<Vec3> points;
      for (const std::uint32_t host : assembly_.tree().all_near(box)) {
        // A round bar in a solid part may be a stud whose hole is not drawn.
        if (host == guest || !parts_.stock(host).is_straight() ||
            (parts_.stock(guest).form == StockForm::round_bar && parts_.stock(host).form == StockForm::plate))
          continue;
        if (points.empty()) points = points_round(solid, faces);
        if (const Overlap overlap = measure({guest, host, end}, points); overlap.share > 0.15)
          found.push_back(overlap);
      }
    }
    return found;
  }

  Overlap measure(Overlap overlap, std::span<const Vec3> points) const {
    const Solid& solid = *assembly_[overlap.host].solid;
    const Stock& host = parts_.stock(overlap.host);
    const Frame to_host = assembly_[overlap.host].to_local * parts_.body(overlap.guest).placement;
    const Vec3 way = to_host.direction(outward(overlap.guest, overlap.end));
    const double back = 0.6 * parts_.stock(overlap.guest).length;
    Box rays;
    for (const Vec3& own : points)
      for (const double behind : {back, least_overlap}) rays.add(to_host.point(own) - behind * way);
    if (!rays.overlaps(solid.mesh.bounds)) return overlap;
    std::vector<std::pair<Vec3, std::uint32_t>> entries;
    for (const Vec3& own : points) {
      const Vec3 p = to_host.point(own);
      const auto hit = solid.cast(p - back * way, way, {0, back - least_overlap});
      if (!hit || dot(area_vector(solid.mesh.corners(hit->triangle)), way) > 0) continue;
      entries.emplace_back(p + (hit->distance - back) * way, solid.mesh.triangle_faces[hit->triangle]);
      overlap.depth = std::max(overlap.depth, back - hit->distance);
    }
    if (entries.empty()) return overlap;
    // A member that comes out again on the far side crosses the other.
    const Box box = box_in(solid, host.frame);
    const auto inside = std::count_if(points.begin(), points.end(), [&](const Vec3& p) {
      return box.grown(least_overlap).contains(host.frame.local_point(to_host.point(p)));
    });
    if (2 * static_cast<std::size_t>(inside) < entries.size()) return overlap;
    overlap.share = static_cast<double>(entries.size()) / static_cast<double>(points.size());
    // A cope on an equal tube is a little wider than it, or its tips would have no thickness.
    overlap.cutter = is_round(host) ? Cutter{host.frame, host.size[0] / 2 + tolerance::seam_end}
                                    : flat_cutter(overlap.host, entries, way);
    if (overlap.cutter) overlap.cutter->frame = to_host.inverse() * overlap.cutter->frame;
    if (overlap.cutter && to_host.mirrors()) overlap.cutter->frame.y = -overlap.cutter->frame.y;
    return overlap;
  }

  /// The flat face that most rays enter by, if the others only meet the rounded corners behind it.
  std::optional<Cutter> flat_cutter(std::uint32_t host,
                                    std::span<const std::pair<Vec3, std::uint32_t>> entries,
                                    const Vec3& way) const {
    const Part& part = parts_.of(host);
    std::map<std::uint32_t, std::size_t> counts;
    for (const auto& [point, face] : entries)
      if (part.solid.brep.faces[face].surface->kind == SurfaceKind::plane) ++counts[face];
    const auto most = std::max_element(counts.begin(), counts.end(),
                                       [](const auto& a, const auto& b) { return a.second < b.second; });
    if (most == counts.end()) return std::nullopt;
    const auto [point, normal] = part.solid.foot(most->first, entries[0].first);
    const Interval behind{-tolerance::sunk, 3.5 * part.sheet.thickness.value_or(0)};
    for (const auto& entry : entries)
      if (!behind.contains(dot(point - entry.first, normal))) return std::nullopt;
    return Cutter{make_frame(point, -normal, way)};
  }

  /// The overlap of the host's own end with the guest.
  const Overlap* answer_to(const Overlap& overlap) const {
    const auto found = by_pair_.find({overlap.host, overlap.guest});
    return found == by_pair_.end() ? nullptr : found->second;
  }

  /// Two braces that meet in a third member, which goes on past them, are each cut to that.
  bool ends_in_chord(const Overlap& own) const {
    for (auto other = std::ranges::lower_bound(overlaps_, key(own), {}, key);
         other != overlaps_.end() && key(*other) == key(own); ++other)
      if (other->share > 0.7 && other->cutter && answer_to(*other) == nullptr) return true;
    return false;
  }

  void try_mitre(const Overlap& first) {
    const Overlap* const second = answer_to(first);
    if (second == nullptr || trims_.contains(key(first)) || trims_.contains(key(*second)) ||
        std::abs(first.share - second->share) > 0.2 || ends_in_chord(first) || ends_in_chord(*second))
      return;
    const Stock &a = parts_.stock(first.guest), &b = parts_.stock(first.host);
    if (a.form != b.form || std::abs(a.section_area / b.section_area - 1) > 0.01 ||
        a.form == StockForm::plate)
      return;
    const Frame &place_a = parts_.body(first.guest).placement, &place_b = parts_.body(first.host).placement;
    const Vec3 u = place_a.direction(outward(first.guest, first.end)),
               v = place_b.direction(outward(first.host, second->end)), p = place_a.point(a.frame.origin),
               q = place_b.point(b.frame.origin), normal = cross(u, v);
    if (norm(normal) < 0.1 || std::abs(dot(q - p, unit(normal))) > least_overlap) return;
    const Vec3 corner = p + dot(cross(q - p, v), normal) / dot(normal, normal) * u;
    // Open sections must be each other's mirror image, or their legs would not meet.
    const Vec3 mirror = unit(u - v),
               own = across(place_a.point(parts_.of(first.guest).form().centroid) - p, u);
    if (distance(own - 2 * dot(own, mirror) * mirror,
                 across(place_b.point(parts_.of(first.host).form().centroid) - q, v)) > 0.05 * a.size[0])
      return;
    for (const auto& [overlap, out] : {std::pair{&first, u - v}, std::pair{second, v - u}}) {
      const Frame& to_local = assembly_[overlap->guest].to_local;
      trims_[key(*overlap)] = {overlap->guest,
                               overlap->end,
                               {make_frame(to_local.point(corner), to_local.direction(out))},
                               overlap->depth};
    }
  }

  /// For the overlaps of one end. Of two members that end in each other, the one that is farther in yields,
  /// or else the smaller.
  void try_butt(std::span<const Overlap> overlaps) {
    if (trims_.contains(key(overlaps[0]))) return;
    const Overlap* best = nullptr;
    double covered = 0;
    for (const Overlap& overlap : overlaps) {
      const Overlap* const answer = answer_to(overlap);
      const bool yields = answer == nullptr || trims_.contains(key(*answer)) ||
                          (std::abs(overlap.share - answer->share) > 0.2 ? overlap.share > answer->share
                                                                         : overlap.guest > overlap.host);
      if (!yields) continue;
      covered += answer == nullptr ? overlap.share : 2 * overlap.share;
      if (overlap.cutter && (best == nullptr || overlap.share > best->share + 0.05)) best = &overlap;
    }
    // Where only a corner of the end is in the way, a shop would notch it.
    if (best != nullptr && best->cutter && covered > 0.7)
      trims_[key(*best)] = {best->guest, best->end, *best->cutter, best->depth};
  }

  /// Unlike members that are drawn to one point. The larger runs on past the smaller, which is cut to it.
  void try_corner(const Overlap& overlap) {
    const Stock &guest = parts_.stock(overlap.guest), &host = parts_.stock(overlap.host);
    const Frame to_host = assembly_[overlap.host].to_local * parts_.body(overlap.guest).placement;
    if (!overlap.cutter || overlap.share < 0.3 || !is_member(host) ||
        guest.section_area > 0.99 * host.section_area ||
        std::abs(dot(to_host.direction(guest.frame.z), host.frame.z)) > 0.01)
      return;
    Interval side;
    for (const Vec3& vertex : assembly_[overlap.guest].solid->mesh.vertices)
      side.add(host.frame.local_point(to_host.point(vertex)).z);
    const std::size_t end = side.middle() > 0 ? 1 : 0;
    const double farthest = end == 1 ? side.high : side.low, beyond = std::abs(farthest) - host.length / 2;
    if (beyond < 0.3 * side.length() || trims_.contains({overlap.host, end})) return;
    trims_[{overlap.host, end}] = {
        overlap.host,
        end,
        {make_frame(host.frame.point({0, 0, farthest}), outward(overlap.host, end))},
        beyond};
    trims_.try_emplace(key(overlap), Trim{overlap.guest, overlap.end, *overlap.cutter, overlap.depth});
  }

  const Assembly& assembly_;
  const Parts& parts_;
  std::vector<Overlap> overlaps_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, const Overlap*> by_pair_;
  std::map<std::pair<std::uint32_t, std::size_t>, Trim> trims_;
};

}  // namespace

std::vector<Trim> find_trims(const Assembly& assembly) { return TrimFinder(assembly).run(); }

}  // namespace stepweld
