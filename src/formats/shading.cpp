#include "formats/shading.hpp"

#include "support/text.hpp"

namespace stepweld {
namespace {

constexpr int tone_count = 10;

/// Paints the pixels where a triangle is nearer than `depths` has it.
void fill(const Corners& corners, std::uint8_t tone, Tones& tones, std::span<float> depths) {
  const Box box = box_of(corners[0], corners[1], corners[2]);
  const auto first_pixel = [](double x, std::size_t count) {
    const double inside = std::clamp(x - 0.5, 0.0, static_cast<double>(count));
    const auto whole = static_cast<std::size_t>(inside);
    return whole + (static_cast<double>(whole) < inside ? 1 : 0);
  };
  for (std::size_t row = first_pixel(box.low.y, tones.rows), rows = first_pixel(box.high.y, tones.rows);
       row < rows; ++row) {
    const double y = static_cast<double>(row) + 0.5;
    std::array<Vec3, 2> ends;
    for (std::size_t i = 0, k = 2; i < 3; k = i++)
      if (const Vec3& a = corners[k], &b = corners[i]; (a.y > y) != (b.y > y))
        ends[a.y > y ? 0 : 1] = mix(a, b, (y - a.y) / (b.y - a.y));
    if (ends[0].x > ends[1].x) std::swap(ends[0], ends[1]);
    const std::size_t first = first_pixel(ends[0].x, tones.columns),
                      end = first_pixel(ends[1].x, tones.columns);
    if (first == end) continue;
    const double slope = (ends[1].z - ends[0].z) / (ends[1].x - ends[0].x);
    double depth = ends[0].z + (static_cast<double>(first) + 0.5 - ends[0].x) * slope;
    for (std::size_t at = row * tones.columns + first, last = at + end - first; at < last;
         ++at, depth += slope) {
      if (static_cast<float>(depth) <= depths[at]) continue;
      depths[at] = static_cast<float>(depth);
      tones.all[at] = tone;
    }
  }
}

void paint(const LineView& view, Tones& tones) {
  std::vector<float> depths(tones.all.size(), -std::numeric_limits<float>::infinity());
  const Vec3 light = unit(Vec3{-0.35, -0.7, 0.62});
  for (const std::size_t index : view.occluders.bodies) {
    const Body& body = view.occluders.wireframes.bodies[index];
    const Mesh& mesh = view.occluders.wireframes.of(index).mesh;
    const Vec3 eye = body.placement.local_direction(view.camera.z);
    for (std::size_t triangle = 0; triangle < mesh.triangles.size(); ++triangle) {
      Corners c = corners_of(mesh, triangle);
      if (body.solid && dot(area_vector(c), eye) <= 0) continue;
      for (Vec3& corner : c) {
        const Vec3 p = body.placement.point(corner);
        const Vec2 seen = view.on_sheet(p);
        corner = {seen.x, seen.y, view.scale * dot(p, view.camera.z)};
      }
      const Vec3 normal = unit(area_vector(c));
      const double lit = std::clamp((normal.z < 0 ? -1 : 1) * dot(normal, light), 0.0, 1.0);
      fill(c, static_cast<std::uint8_t>(1 + (tone_count - 1) * lit), tones, depths);
    }
  }
}

}  // namespace

bool Tones::is_empty_at(Vec2 p) const {
  return !(p.x >= 0 && p.x < static_cast<double>(columns) && p.y >= 0 && p.y < static_cast<double>(rows)) ||
         all[static_cast<std::size_t>(p.y) * columns + static_cast<std::size_t>(p.x)] == 0;
}

Tones draw_shaded(Svg& svg, const LineView& view, Vec2 size, const Control& control) {
  Tones tones{static_cast<std::size_t>(size.x), static_cast<std::size_t>(size.y)};
  std::vector<std::string> outlines(view.occluders.bodies.size());
  parallel_for(
      outlines.size(), quiet(control), "lines",
      [&](std::size_t i) { outlines[i] = path_data(view.outlines(view.occluders.bodies[i]).shown); },
      [&] { paint(view, tones); });
  // Each tone is the runs of pixels that have it, so the size of the file does not grow with the mesh.
  std::array<std::string, tone_count + 1> runs;
  for (std::size_t row = 0; row < tones.rows; ++row) {
    const std::uint8_t* const line = &tones.all[row * tones.columns];
    for (std::size_t begin = 0, end = 0; begin < tones.columns; begin = end) {
      while (end < tones.columns && line[end] == line[begin]) ++end;
      if (line[begin] != 0) append(runs[line[begin]], "M{} {}h{}", begin, row + 1, end - begin);
    }
  }
  for (int tone = 1; tone <= tone_count; ++tone)
    svg.path(runs[static_cast<std::size_t>(tone)],
             fmt::format(R"svg(stroke="rgb({},{},{})" stroke-width="2" stroke-linecap="butt")svg",
                         145 + 9 * tone, 155 + 9 * tone, 168 + 8 * tone));
  svg.path(joined(outlines, ""), R"(fill="none" stroke="#3a4652" stroke-width="0.7")");
  return tones;
}

}  // namespace stepweld
