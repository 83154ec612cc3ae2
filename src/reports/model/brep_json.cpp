#include <stepweld/brep.hpp>
#include <stepweld/formats.hpp>

#include "formats/json.hpp"

namespace stepweld {
namespace {

std::optional<std::uint32_t> index_or_null(std::uint32_t index) {
  return index != none ? std::optional(index) : std::nullopt;
}

void write_frame(Json& json, const Frame& frame) {
  json.key("frame").object([&] {
    json.field("origin", frame.origin).field("x", frame.x).field("y", frame.y).field("z", frame.z);
  });
}

void write_spline(Json& json, const Spline& spline) {
  json.objects("knots", spline.knots, [&json](const Knots& knots) {
    json.field("degree", knots.degree).field("values", knots.values);
  });
  json.objects("control_points", spline.points, [&json](const ControlPoint& control) {
    json.field("point", control.point).field("weight", control.weight);
  });
}

void write_curve(Json& json, const Curve* maybe) {
  if (maybe == nullptr) return void(json.raw("null"));
  const Curve& curve = *maybe;
  json.object([&] {
    json.field("kind", to_string(curve.kind))
        .field("radius", curve.radius)
        .field("minor_radius", curve.minor_radius);
    write_frame(json, curve.frame);
    write_spline(json, curve.spline());
  });
}

void write_surface(Json& json, const Surface* maybe) {
  if (maybe == nullptr) return void(json.raw("null"));
  const Surface& surface = *maybe;
  json.object([&] {
    json.field("kind", to_string(surface.kind)).field("radius", surface.radius);
    json.field("minor_radius", surface.minor_radius)
        .field("semi_angle", surface.semi_angle)
        .field("offset", surface.offset);
    write_frame(json, surface.frame);
    write_spline(json, surface.spline());
    write_curve(json.key("profile"), surface.profile.get());
    write_surface(json.key("basis"), surface.basis.get());
  });
}

void write_face(Json& json, const Face& face) {
  json.field("id", face.id).field("same_sense", face.same_sense).field("shell", face.shell);
  write_surface(json.key("surface"), face.surface.get());
  json.key("loops").array([&] {
    for (const Loop& loop : face.loops)
      json.array([&] {
        for (const Coedge use : loop)
          json.object([&] { json.field("edge", use.edge).field("forward", use.forward); });
      });
  });
}

}  // namespace

std::string to_json(const Brep& brep) {
  Json json = Json::exact();
  json.raw("{").field("faceted", brep.faceted);
  json.objects("vertices", brep.vertices,
               [&json](const Vertex& vertex) { json.field("id", vertex.id).field("point", vertex.point); });
  json.objects("edges", brep.edges, [&json](const Edge& edge) {
    json.field("id", edge.id)
        .field("start", edge.from)
        .field("end", edge.to)
        .field("length", edge.span.length());
    json.field("left", index_or_null(edge.left)).field("right", index_or_null(edge.right));
    write_curve(json.key("curve"), edge.span.curve.get());
  });
  json.objects("faces", brep.faces, [&json](const Face& face) { write_face(json, face); });
  json.objects("holes", find_holes(brep), [&json](const Hole& hole) {
    json.field("mouth", hole.mouth).field("axis", hole.axis).field("diameter", hole.diameter);
    json.field("depth", hole.depth).field("through", hole.through).field("faces", hole.faces);
    json.objects("steps", hole.steps, [&json](const Hole::Step& step) {
      json.field("diameter", step.diameter).field("start", step.from).field("end", step.to);
    });
  });
  return std::move(json).finish();
}

}  // namespace stepweld
