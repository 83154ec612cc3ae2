// The topology of ISO 10303-42: solid, shell, face, bound, loop, edge, vertex.
#include "brep/brep_reader.hpp"

#include <fmt/core.h>

#include "brep/sewing.hpp"
#include "geometry/recognition.hpp"
#include "geometry/tolerances.hpp"
#include "step/step_data.hpp"

namespace stepweld {
namespace {

bool is_face(const Record& record) {
  return record.is("ADVANCED_FACE") || record.is("FACE_SURFACE") || record.is("FACE") ||
         record.is("ORIENTED_FACE");
}

/// The part of a curve between an edge's vertices.
CurveSpan between(const CurveSpan& whole, const Vec3& from, const Vec3& to, bool same_sense) {
  if (!whole.curve || whole.curve->kind == CurveKind::line) return line_between(from, to);
  const Curve& curve = *whole.curve;
  const bool forward = same_sense == (whole.from <= whole.to);
  const double start = curve.closest(from);
  if (from != to) return recognised(span_between(whole.curve, start, curve.closest(to), forward));
  if (curve.period > 0 || !curve.domain.bounded())
    return recognised(span_between(whole.curve, start, start, forward));
  return recognised(same_sense ? whole
                               : CurveSpan{whole.curve, whole.to, whole.from});  // Closed, but not quite.
}

/// Puts a loop whose edges are listed out of order or misdirected into walking order, if it has one.
bool chain(const Brep& brep, Loop& loop) {
  for (auto use = loop.begin(); use != loop.end(); ++use) {
    const Vec3& end = brep.vertices[brep.end(*use)].point;
    const auto follows = [&](Coedge next) {
      return distance(brep.vertices[brep.start(next)].point, end) <= tolerance::recognition;
    };
    if (use + 1 == loop.end()) return follows(loop.front());
    auto next = std::find_if(use + 1, loop.end(), follows);
    if (next == loop.end()) {
      next = std::find_if(use + 1, loop.end(), [&](Coedge other) {
        return follows({other.edge, !other.forward});
      });
      if (next == loop.end()) return false;
      next->forward = !next->forward;
    }
    std::rotate(use + 1, next, next + 1);
  }
  return true;
}

}  // namespace

Brep read_brep(const StepFile& file, std::span<const Id> items, double length_unit, double angle_unit) {
  return BrepReader(file, length_unit, angle_unit).read(items);
}

std::vector<Value> item_parameters(const Record& record, std::initializer_list<std::string_view> parts) {
  std::vector<Value> values;
  if (!record.is_complex())
    for (std::size_t i = 1; i < record.size(); ++i) values.push_back(record[i]);
  for (const std::string_view type : parts)
    if (const auto part = record.is_complex() ? record.part(type) : std::nullopt)
      for (const Value value : *part) values.push_back(value);
  if (values.empty()) record.fail(fmt::format("{} has too few values", record.type()));
  return values;
}

bool holds_triangles(const Record& record) {
  return record.is("TRIANGULATED_FACE") || record.is("COMPLEX_TRIANGULATED_FACE") ||
         record.is("TRIANGULATED_SURFACE_SET") || record.is("COMPLEX_TRIANGULATED_SURFACE_SET");
}

Brep BrepReader::read(std::span<const Id> items) && {
  for (const Id item : items) {
    const std::size_t first = brep_.faces.size();
    file_.data().prefetch_near(item);
    attempt(item, [&] { read_item(file_[item]); });
    for (Face& face : std::span(brep_.faces).subspan(first)) face.item = item;
  }
  sew(brep_);
  return std::move(brep_);
}

void BrepReader::add_failed_face(Id id, const Error& error) {
  brep_.faces.push_back({.id = id});
  brep_.warnings.push_back(
      {fmt::format("{}, so #{} is left out", error.message(), id), error.location(), true});
}

void BrepReader::read_item(const Record& item) {
  const std::string_view type = item.type();
  if (item.is("MANIFOLD_SOLID_BREP") || item.is("BREP_WITH_VOIDS") || item.is("FACETED_BREP")) {
    read_shell((item.is_complex() ? item.part("MANIFOLD_SOLID_BREP").value_or(item.parts()[0])[0] : item[1])
                   .record(),
               true, 0);
    if (const auto voids = item.part("BREP_WITH_VOIDS")) {
      for (const Value shell : (*voids)[voids->size() - 1]) {
        ++shell_;
        read_shell(shell.record(), true, 0);
      }
    }
  } else if (item.is("TESSELLATED_SOLID") || item.is("TESSELLATED_SHELL")) {
    const Value faces = item_parameters(item, {"TESSELLATED_SOLID", "TESSELLATED_SHELL"}).front();
    for (const Value face : faces) attempt(face.id(), [&] { read_tessellated(face.record()); });
  } else if (holds_triangles(item)) {
    read_tessellated(item);
  } else if (type.ends_with("SHELL") || type == "CONNECTED_FACE_SET") {
    read_shell(item, true, 0);
  } else if (is_face(item)) {
    read_face(item, true);
  } else {
    read_bounded_surface(item);
  }
}

void BrepReader::read_shell(const Record& shell, bool outward, std::size_t depth) {
  if (shell.is("ORIENTED_CLOSED_SHELL") || shell.is("ORIENTED_OPEN_SHELL")) {
    if (depth > 8) shell.fail("oriented shells refer to each other in a cycle");
    return read_shell(shell[2].record(), outward == shell[3].boolean(), depth + 1);
  }
  if (!shell.is("CLOSED_SHELL") && !shell.is("OPEN_SHELL") && !shell.is("CONNECTED_FACE_SET"))
    shell.fail(fmt::format("{} is used as a shell", shell.type()));
  if (brep_.faces.empty()) brep_.faces.reserve(shell[1].size());
  for (const Value face : shell[1]) attempt(face.id(), [&] { read_face(face.record(), outward); });
}

void BrepReader::read_face(const Record& record, bool outward) {
  if (!is_face(record)) record.fail(fmt::format("{} is used as a face", record.type()));
  if (record.is("ORIENTED_FACE")) {
    const Record element = record[2].record();
    if (element.is("ORIENTED_FACE")) element.fail("an oriented face must not refer to another");
    return read_face(element, outward == record[3].boolean());
  }
  Face face{.shell = shell_, .id = record.id()};
  bool faceted = record[1].size() > 0;
  for (const Value reference : record[1]) {
    const Record bound = reference.record();
    if (!bound.is("FACE_OUTER_BOUND") && !bound.is("FACE_BOUND"))
      bound.fail(fmt::format("{} is used as a face's bound", bound.type()));
    const Record loop_record = bound[1].record();
    faceted &= loop_record.is("POLY_LOOP");
    Loop loop = read_loop(loop_record);
    if (bound[2].boolean() != outward) reverse(loop);
    if (!loop.empty()) face.loops.push_back(std::move(loop));
  }
  // A polygon knows its plane better than the surface that the file gives it.
  if (faceted) return add_facet(std::move(face.loops), face.id);
  const std::optional<Vec3> near = point_on(brep_, face);
  const GeometryReader::Patch patch = geometry_.patch(record[2].record(), near);
  face.same_sense = record[3].boolean() == outward;
  add_face(std::move(face), patch, near);
}

void BrepReader::add_face(Face face, const GeometryReader::Patch& patch, std::optional<Vec3> near) {
  face.surface = patch.surface;
  face.same_sense = face.same_sense == patch.same_sense;
  // Writers disagree on which way a torus's inner lemon faces, and it is only ever used for small blends.
  face.smaller_side |= face.surface->kind == SurfaceKind::torus && face.surface->radius < 0;
  if (face.loops.empty()) {
    if (!patch.window[0].bounded() || !patch.window[1].bounded())
      file_[face.id].fail("the face has no bounds, and its surface has no end");
    Loop border = border_loop(patch, face.id);
    if (!face.same_sense) reverse(border);
    if (!border.empty()) face.loops.push_back(std::move(border));
  }
  if (const SurfacePtr simple = recognised(*face.surface)) {
    const auto& [u, v] = face.surface->domain;
    const Vec2 uv = u.bounded() && v.bounded() ? Vec2{u.at(0.47), v.at(0.47)}
                                               : face.surface->closest(near.value_or(Vec3{}), {});
    face.same_sense = face.same_sense ==
                      (dot(simple->foot(face.surface->at(uv).point).normal, face.surface->normal(uv)) > 0);
    face.surface = simple;
  }
  brep_.faces.push_back(std::move(face));
}

Loop BrepReader::read_loop(const Record& loop) {
  if (loop.is("VERTEX_LOOP")) return {};  // It marks a pole, which the surface knows.
  if (loop.is("POLY_LOOP")) {
    std::vector<std::uint32_t> corners;
    for (const Value point : loop[1]) {
      const auto known = vertices_.find(point.id());
      corners.push_back(known != vertices_.end()
                            ? known->second
                            : vertices_[point.id()] = add_vertex(geometry_.point(point), point.id()));
    }
    return polygon_loop(corners, loop.id());
  }
  if (!loop.is("EDGE_LOOP")) loop.fail(fmt::format("{} is used as a loop", loop.type()));
  Loop uses;
  uses.reserve(loop[1].size());
  for (const Value reference : loop[1]) {
    const Record oriented = reference.record("ORIENTED_EDGE");
    uses.push_back({read_edge(oriented[3]), oriented[4].boolean()});
  }
  if (!chain(brep_, uses)) loop.fail("the loop's edges do not join up");
  return uses;
}

std::uint32_t BrepReader::read_edge(const Value& reference) {
  if (const auto known = edges_.find(reference.id()); known != edges_.end()) return known->second;
  const Record record = reference.record("EDGE_CURVE");
  const std::uint32_t from = read_vertex(record[1]), to = read_vertex(record[2]);
  const CurveSpan span = between(geometry_.edge_span(record[3].record(), file_), brep_.vertices[from].point,
                                 brep_.vertices[to].point, record[4].boolean());
  if (!std::isfinite(span.to - span.from) || !(norm(span.point(0.5)) < 1e11))
    record.fail("the edge does not lie on a usable part of its curve");
  brep_.edges.push_back({from, to, span, record.id()});
  return edges_[record.id()] = count_of(brep_.edges) - 1;
}

std::uint32_t BrepReader::read_vertex(const Value& reference) {
  if (const auto known = vertices_.find(reference.id()); known != vertices_.end()) return known->second;
  const Record record = reference.record("VERTEX_POINT");
  const std::uint32_t index = add_vertex(geometry_.point(record[1]), record.id());
  return vertices_[record.id()] = index;
}

std::uint32_t BrepReader::add_vertex(const Vec3& point, Id id) {
  brep_.vertices.push_back({point, id});
  return count_of(brep_.vertices) - 1;
}

}  // namespace stepweld
