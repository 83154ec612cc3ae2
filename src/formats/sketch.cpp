#include "formats/sketch.hpp"

#include <map>
#include <numeric>

#include "geometry/numeric.hpp"

namespace stepweld {
namespace {

constexpr int tone_count = 10;

}  // namespace

Sketch::Sketch(const Model& model, const Meshes& meshes, std::span<const Vec3> extra, Up up, double width,
               double margin)
    : model_(model),
      meshes_(meshes),
      bodies_(model.bodies().size()),
      columns_(static_cast<std::size_t>(width)) {
  std::iota(bodies_.begin(), bodies_.end(), 0);
  camera_ = up == Up::z ? make_frame({}, {0.52, -0.72, 0.46}, {0.72, 0.52, 0})
                        : make_frame({}, {0.52, 0.46, 0.72}, {0.72, 0, -0.52});
  Box all = seen();
  for (const Vec3& p : extra) all.add(projected(p));
  if (all.empty()) all.add(Vec3{});
  const Vec3 size = all.grown(1e-3).size();
  scale_ = (width - 2 * margin) / std::max(size.x, size.y / 0.8);
  rows_ = static_cast<std::size_t>(scale_ * size.y + 2 * margin);
  render(all);
}

Sketch::Sketch(const Model& model, const Meshes& meshes, std::vector<std::size_t> bodies, const Frame& camera,
               Vec2 size)
    : model_(model),
      meshes_(meshes),
      bodies_(std::move(bodies)),
      camera_(camera),
      columns_(static_cast<std::size_t>(size.x)),
      rows_(static_cast<std::size_t>(size.y)) {
  Box all = seen();
  if (all.empty()) all = box_of(Vec3{}).grown(100);
  const Vec3 extent = all.grown(1e-3).size();
  scale_ = std::min((size.x - 4) / extent.x, (size.y - 4) / extent.y);
  render(all);
}

Box Sketch::seen() const {
  Box box;
  for (const std::size_t index : bodies_)
    for (const Body& body = model_.bodies()[index]; const Vec3& vertex : meshes_.shapes[body.shape].vertices)
      box.add(projected(body.placement.point(vertex)));
  return box;
}

void Sketch::render(const Box& seen) {
  offset_ = Vec2{static_cast<double>(columns_), height()} / 2 - scale_ * xy(seen.center());
  depth_.assign(columns_ * rows_, -std::numeric_limits<float>::infinity());
  tones_.assign(depth_.size(), 0);
  const Vec3 light = unit(Vec3{-0.35, -0.7, 0.62});
  for (const std::size_t index : bodies_) {
    const Body& body = model_.bodies()[index];
    const Mesh& mesh = meshes_.shapes[body.shape];
    for (const auto& triangle : mesh.triangles) {
      Corners c;
      for (std::size_t i = 0; i < 3; ++i) c[i] = projected(body.placement.point(mesh.vertices[triangle[i]]));
      const Vec3 normal = unit(area_vector(c));
      fill(c, static_cast<std::uint8_t>(
                  1 + (tone_count - 1) * std::clamp((normal.z < 0 ? -1 : 1) * dot(normal, light), 0.0, 1.0)));
    }
  }
}

Vec3 Sketch::projected(const Vec3& p) const {
  const Vec3 seen = scale_ * camera_.local_point(p);
  return {offset_.x + seen.x, offset_.y - seen.y, seen.z};
}

void Sketch::fill(const Corners& corners, std::uint8_t tone) {
  const Box box = box_of(corners[0], corners[1], corners[2]);
  const auto first_pixel = [](double x, std::size_t count) {
    return static_cast<std::size_t>(std::clamp(std::ceil(x - 0.5), 0.0, static_cast<double>(count)));
  };
  for (std::size_t row = first_pixel(box.low.y, rows_); row < first_pixel(box.high.y, rows_); ++row) {
    const double y = static_cast<double>(row) + 0.5;
    std::array<Vec3, 2> ends;
    for (std::size_t i = 0, k = 2; i < 3; k = i++)
      if (const Vec3& a = corners[k], &b = corners[i]; (a.y > y) != (b.y > y))
        ends[a.y > y ? 0 : 1] = mix(a, b, (y - a.y) / (b.y - a.y));
    if (ends[0].x > ends[1].x) std::swap(ends[0], ends[1]);
    for (std::size_t column = first_pixel(ends[0].x, columns_); column < first_pixel(ends[1].x, columns_);
         ++column) {
      const auto z = static_cast<float>(
          mix(ends[0], ends[1], (static_cast<double>(column) + 0.5 - ends[0].x) / (ends[1].x - ends[0].x)).z);
      if (const std::size_t at = row * columns_ + column; z > depth_[at]) {
        depth_[at] = z;
        tones_[at] = tone;
      }
    }
  }
}

bool Sketch::is_empty_at(Vec2 p) const {
  return p.x < 0 || p.y < 0 || p.x >= static_cast<double>(columns_) || p.y >= height() ||
         tones_[static_cast<std::size_t>(p.y) * columns_ + static_cast<std::size_t>(p.x)] == 0;
}

bool Sketch::shows(const Vec3& p, double slack) const {
  for (const Vec2 step : {Vec2{-0.5, -0.5}, Vec2{0.5, -0.5}, Vec2{-0.5, 0.5}, Vec2{0.5, 0.5}}) {
    const Vec2 q = xy(p) + step;
    if (is_empty_at(q) ||
        depth_[static_cast<std::size_t>(q.y) * columns_ + static_cast<std::size_t>(q.x)] <= p.z + slack)
      return true;
  }
  return false;
}

void Sketch::trace(const Vec3& from, const Vec3& to, double slack, std::array<std::string, 2>& paths) const {
  const Vec3 a = projected(from), b = projected(to);
  const double steps = std::ceil(distance(xy(a), xy(b)) + 1e-9);
  const auto shown = [&](int step) { return shows(mix(a, b, (step + 0.5) / steps), slack); };
  for (int begin = 0, end = 0; begin < steps; begin = end) {
    const bool visible = shown(begin);
    while (end < steps && shown(end) == visible) ++end;
    paths[visible ? 0 : 1] += polyline(std::array{xy(mix(a, b, begin / steps)), xy(mix(a, b, end / steps))});
  }
}

std::string Sketch::outlines() const {
  std::array<std::string, 2> paths;
  for (const std::size_t index : bodies_) {
    const Body& body = model_.bodies()[index];
    const Mesh& mesh = meshes_.shapes[body.shape];
    const auto add = [&](std::uint32_t a, std::uint32_t b) {
      if (scale_ * distance(mesh.vertices[a], mesh.vertices[b]) > 0.3)
        trace(body.placement.point(mesh.vertices[a]), body.placement.point(mesh.vertices[b]), 0.7, paths);
      paths[1].clear();
    };
    for (const auto& [a, b] : mesh.lines) add(a, b);
    const Vec3 eye = body.placement.local_direction(camera_.z);
    std::map<std::pair<std::uint32_t, std::uint32_t>, bool> facing;
    for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
      if (i > 0 && mesh.faces[i] != mesh.faces[i - 1]) facing.clear();
      const auto& t = mesh.triangles[i];
      const bool front =
          dot(area_vector({mesh.vertices[t[0]], mesh.vertices[t[1]], mesh.vertices[t[2]]}), eye) > 0;
      for (std::size_t k = 0; k < 3; ++k)
        if (facing.emplace(std::minmax(t[k], t[(k + 1) % 3]), front).first->second != front)
          add(t[k], t[(k + 1) % 3]);
    }
  }
  return paths[0];
}

void Sketch::draw(Svg& svg) const {
  // Each tone is the runs of pixels that have it, so the size of the file does not grow with the mesh.
  std::array<std::string, tone_count + 1> runs;
  for (std::size_t row = 0; row < rows_; ++row) {
    const std::uint8_t* const line = &tones_[row * columns_];
    for (std::size_t begin = 0, end = 0; begin < columns_; begin = end) {
      while (end < columns_ && line[end] == line[begin]) ++end;
      append(runs[line[begin]], "M{} {}h{}", begin, row + 1, end - begin);
    }
  }
  for (int tone = 1; tone <= tone_count; ++tone)
    svg.path(runs[static_cast<std::size_t>(tone)],
             fmt::format(R"svg(stroke="rgb({},{},{})" stroke-width="2" stroke-linecap="butt")svg",
                         145 + 9 * tone, 155 + 9 * tone, 168 + 8 * tone));
  svg.path(outlines(), R"(fill="none" stroke="#3a4652" stroke-width="0.7")");
}

}  // namespace stepweld
