#include "tessellation/tessellator.hpp"

#include <fmt/core.h>

#include <map>

#include "geometry/tolerances.hpp"
#include "support/lists.hpp"
#include "support/memory.hpp"
#include "tessellation/face_mesher.hpp"
#include "tessellation/patch.hpp"

namespace stepweld {
namespace {

/// What the faces ask of an edge.
struct EdgeRole {
  std::uint32_t last_face = none, uses = 0;
  bool seam = false;        ///< Walked out and back by one face, where its surface closes.
  bool needs_bend = false;  ///< In a loop that would have no area if it were one chord.
};

std::vector<EdgeRole> edge_roles(const Brep& brep) {
  std::vector<EdgeRole> roles(brep.edges.size());
  for (std::uint32_t f = 0; f < brep.faces.size(); ++f) {
    for (const Loop& loop : brep.faces[f].loops) {
      for (const Coedge use : loop) {
        EdgeRole& role = roles[use.edge];
        role.seam = ++role.uses == 2 && role.last_face == f &&
                    brep.faces[f].surface->period != std::array<double, 2>{};
        role.last_face = f;
        role.needs_bend |= loop.size() <= 2 || !brep.faces[f].surface->poles.empty();
      }
    }
  }
  return roles;
}

struct EdgeSampling {
  Fineness fineness;
  const Surface* onto =
      nullptr;  ///< If the edge strays from a face that it bounds, its samples are put on that.
};

void sample_edges(const Brep& brep, const StepFile& file, std::span<const EdgeSampling> by_edge,
                  ShapeMesh& mesh) {
  const std::vector<EdgeRole> roles = edge_roles(brep);
  mesh.edges.resize(brep.edges.size());
  mesh.samples.reserve(2 * brep.edges.size());
  for (std::size_t i = 0; i < brep.edges.size(); ++i) {
    const Edge& edge = brep.edges[i];
    if (roles[i].seam || roles[i].uses == 0) continue;
    const std::uint32_t first = count_of(mesh.samples);
    mesh.samples.push_back({edge.from, edge.span.from});
    if (edge.span.curve->kind != CurveKind::line) {
      std::vector<Sample> samples = sample(edge.span, by_edge[i].fineness);
      if (samples.size() >= std::min(most_samples, file.limits().face_triangles))
        throw Error("an edge needs more triangles than the limit 'face_triangles' allows at this chord",
                    file.location(edge.id), Error::Kind::limit);
      if (samples.size() == 2 && roles[i].needs_bend)
        samples.insert(samples.begin() + 1, {edge.span.parameter(0.5), edge.span.point(0.5)});
      for (std::size_t k = 1; k + 1 < samples.size(); ++k) {
        mesh.samples.push_back({count_of(mesh.vertices), samples[k].t});
        mesh.vertices.push_back(by_edge[i].onto != nullptr ? by_edge[i].onto->foot(samples[k].point).point
                                                           : samples[k].point);
      }
    }
    mesh.samples.push_back({edge.to, edge.span.to});
    mesh.edges[i] = {first, count_of(mesh.samples) - first};
  }
}

/// The face's loops as vertices, with the surface's normal up. Seam edges are left out, and the pieces
/// between them joined, so a face is meshed the same way with or without them.
std::vector<Ring> rings_of(const Face& face, const ShapeMesh& mesh) {
  std::vector<Ring> rings;
  std::multimap<std::uint32_t, Ring> pieces;
  const auto finish = [&](Ring& ring, bool whole) {
    if (ring.empty()) return;
    if (whole || ring.front() == ring.back()) {
      if (ring.front() == ring.back()) ring.pop_back();
      if (!face.same_sense) std::reverse(ring.begin(), ring.end());
      rings.push_back(std::exchange(ring, {}));
    } else {
      const std::uint32_t start = ring.front();
      pieces.emplace(start, std::exchange(ring, {}));
    }
  };
  for (const Loop& loop : face.loops) {
    Ring ring;
    ring.reserve(loop.size() + 1);
    bool whole = true;
    for (const Coedge use : loop) {
      const auto samples = mesh.samples_of(use.edge);
      if (samples.empty()) finish(ring, whole = false);
      for (std::size_t k = 0; k < samples.size(); ++k)
        if (const std::uint32_t vertex = samples[use.forward ? k : samples.size() - 1 - k].vertex;
            ring.empty() || ring.back() != vertex)
          ring.push_back(vertex);
    }
    finish(ring, whole);
  }
  while (!pieces.empty()) {
    Ring ring = std::move(pieces.extract(pieces.begin()).mapped());
    while (ring.back() != ring.front() && pieces.contains(ring.back())) {
      const Ring next = std::move(pieces.extract(ring.back()).mapped());
      ring.insert(ring.end(), next.begin() + 1, next.end());
    }
    finish(ring, true);
  }
  std::erase_if(rings, [](const Ring& ring) { return ring.empty(); });
  return rings;
}

/// A face so small or thin that sewing made its ends points and its sides one. Without a boundary it would be
/// its whole surface.
bool is_speck(const Brep& brep, const Face& face, const ShapeMesh& mesh) {
  if (face.loops.size() != 1 || face.loops[0].size() <= 2) return false;
  bool shrunk = false;
  for (const Coedge use : face.loops[0]) {
    const auto samples = mesh.samples_of(use.edge);
    if (samples.empty()) continue;
    if (brep.edges[use.edge].from != brep.edges[use.edge].to ||
        brep.edges[use.edge].span.length() > tolerance::same_size)
      return false;
    const Vec3& p = mesh.vertices[samples[0].vertex];
    shrunk |= std::none_of(face.surface->poles.begin(), face.surface->poles.end(), [&p](const Pole& pole) {
      return distance(pole.point, p) <= tolerance::recognition;
    });
  }
  return shrunk;
}

/// A ring can be so small that all of it counts as a cone's apex, though the next face still ends on it.
/// Takes such rings away, and gives triangles that close them.
std::vector<Triangle> close_rings_at_apex(const Surface& surface, std::vector<Ring>& rings,
                                          const ShapeMesh& mesh) {
  std::vector<Triangle> triangles;
  if (surface.kind != SurfaceKind::cone) return triangles;
  const auto at_apex = [&](std::uint32_t vertex) {
    return distance(mesh.vertices[vertex], surface.poles.front().point) <= 2 * tolerance::recognition;
  };
  std::erase_if(rings, [&](const Ring& ring) {
    if (ring.size() < 3 || !std::ranges::all_of(ring, at_apex)) return false;
    for (std::size_t i = 2; i < ring.size(); ++i) triangles.push_back({ring[0], ring[i - 1], ring[i]});
    return true;
  });
  return triangles;
}

struct FaceResult {
  std::vector<Triangle> triangles;
  std::vector<Vec3> added;
  std::string fault;
  bool overlaps = false;
  bool is_patched_well = false;
};

/// `earlier` is the fault of a coarser try.
FaceResult fill(const Brep& brep, const Face& face, const ShapeMesh& mesh, const StepFile& file,
                const Fineness& fineness, const std::string& earlier) {
  if (!face.surface || is_speck(brep, face, mesh)) return {};
  FaceVertices vertices(mesh.vertices);
  try {
    Boundary boundary{rings_of(face, mesh), face.smaller_side};
    const std::vector<Triangle> caps = close_rings_at_apex(*face.surface, boundary.rings, mesh);
    if (!caps.empty() && boundary.rings.empty()) return {caps, {}, {}};
    std::vector<Triangle> triangles =
        mesh_face(face.surface, boundary, fineness, file.limits().face_triangles, vertices);
    triangles.insert(triangles.end(), caps.begin(), caps.end());
    for (const Vec3& p : vertices.added)
      if (!(norm(p) < 1e12)) throw FaceFault("its surface is not finite");
    return {std::move(triangles), std::move(vertices.added), {}};
  } catch (const Overlap& fault) {
    return {.fault = fault.what(), .overlaps = true};
  } catch (const FaceFault& fault) {
    return {.fault = fault.what()};
  } catch (const TooManyTriangles&) {
    if (!earlier.empty()) return {.fault = earlier, .overlaps = true};
    throw Error(fmt::format("the face needs more triangles than the limit 'face_triangles' ({})",
                            file.limits().face_triangles),
                file.location(face.id), Error::Kind::limit);
  }
}

/// The chords of two borders cross if those are closer than the chord, as on a thin ring. And an edge that a
/// CAD system has fitted badly may lie farther off a small face than that is wide. Makes such faces and their
/// edges finer, puts the edges on them, and returns whether that changes anything.
bool refine_crossed_edges(const Brep& brep, std::span<const FaceResult> results, const Fineness& finer,
                          std::vector<EdgeSampling>& by_edge, std::vector<Fineness>& by_face) {
  bool refined = false;
  for (std::size_t f = 0; f < results.size(); ++f) {
    if (!results[f].overlaps) continue;
    by_face[f] = finer;
    refined |= brep.faces[f].surface->kind != SurfaceKind::plane;
    for (const Loop& loop : brep.faces[f].loops) {
      for (const Coedge use : loop) {
        by_edge[use.edge].fineness = finer;
        if (is_elementary(brep.faces[f].surface->kind)) by_edge[use.edge].onto = brep.faces[f].surface.get();
        refined |= brep.edges[use.edge].span.curve->kind != CurveKind::line;
      }
    }
  }
  return refined;
}

void patch_failed_faces(const Brep& brep, const ShapeMesh& mesh, std::span<FaceResult> results) {
  double budget = 3e8;
  for (std::size_t f = 0; f < results.size(); ++f) {
    if (results[f].fault.empty()) continue;
    const Face& face = brep.faces[f];
    Patch patch = patch_over(rings_of(face, mesh), *face.surface, mesh.vertices, budget);
    if (patch.triangles.empty()) continue;
    results[f].triangles = std::move(patch.triangles);
    results[f].is_patched_well = patch.is_close;
    results[f].fault += patch.is_close ? "; its hole is closed from its edges, within 0.5 mm"
                                       : "; its hole is closed from its edges, but only roughly";
  }
}

}  // namespace

ShapeMesh tessellate(const Brep& brep, const StepFile& file, const Fineness& fineness,
                     const Control& control) {
  ShapeMesh mesh;
  std::vector<EdgeSampling> by_edge(brep.edges.size(), {fineness});
  std::vector<Fineness> by_face(brep.faces.size(), fineness);
  std::vector<FaceResult> results(brep.faces.size());
  // The two sides of a plate with many holes are most of its work, and must not fall into one thread's batch.
  const auto is_perforated = [&brep](std::size_t f) { return brep.faces[f].loops.size() > 200; };
  std::vector<std::size_t> perforated;
  for (std::size_t f = 0; f < results.size(); ++f)
    if (is_perforated(f)) perforated.push_back(f);
  for (const double finer : {2.5, 6.0, 0.0}) {
    mesh = {.vertices = mapped(brep.vertices, &Vertex::point), .warnings = brep.warnings};
    sample_edges(brep, file, by_edge, mesh);
    const auto fill_at = [&](std::size_t f) {
      results[f] =
          fill(brep, brep.faces[f], mesh, file, by_face[f], results[f].overlaps ? results[f].fault : "");
    };
    parallel_for(perforated.size(), control, "mesh", [&](std::size_t i) { fill_at(perforated[i]); });
    parallel_for(results.size(), control, "mesh", [&](std::size_t f) {
      if (!is_perforated(f)) fill_at(f);
    });
    if (finer == 0 ||
        !refine_crossed_edges(brep, results, {fineness.chord / squared(finer), fineness.angle / finer},
                              by_edge, by_face))
      break;
  }

  patch_failed_faces(brep, mesh, results);

  const std::uint32_t shared = count_of(mesh.vertices);
  std::size_t triangles = 0, vertices = shared;
  for (const FaceResult& result : results) {
    triangles += result.triangles.size();
    vertices += result.added.size();
  }
  reserve_huge(mesh.vertices, vertices);
  reserve_huge(mesh.triangles, triangles);
  reserve_huge(mesh.triangle_faces, triangles);
  mesh.faces.reserve(results.size());
  for (std::uint32_t f = 0; f < results.size(); ++f) {
    const Face& face = brep.faces[f];
    const FaceResult& result = results[f];
    if (!result.fault.empty())
      mesh.warnings.push_back(
          {"the face cannot be meshed: " + result.fault, file.location(face.id), !result.is_patched_well});
    mesh.faces.push_back({count_of(mesh.triangles), count_of(result.triangles), face.same_sense,
                          !face.surface || !result.fault.empty()});
    const std::uint32_t offset = count_of(mesh.vertices) - shared;
    mesh.vertices.insert(mesh.vertices.end(), result.added.begin(), result.added.end());
    for (Triangle t : result.triangles) {
      for (std::uint32_t& vertex : t) {
        if (vertex >= shared) vertex += offset;
        mesh.bounds.add(mesh.vertices[vertex]);
      }
      if (!face.same_sense) std::swap(t[1], t[2]);
      mesh.triangles.push_back(t);
      mesh.triangle_faces.push_back(f);
    }
  }
  orient(brep, mesh);
  return mesh;
}

}  // namespace stepweld
