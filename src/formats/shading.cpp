#include "formats/shading.hpp"

namespace stepweld {
namespace {

constexpr int tone_count = 10;

/// For each pixel, the depth and the tone of the nearest triangle. The tone is zero where there is none.
struct Pixels {
  std::size_t columns, rows;
  std::vector<float> depths = std::vector<float>(columns * rows, -std::numeric_limits<float>::infinity());
  std::vector<std::uint8_t> tones = std::vector<std::uint8_t>(columns * rows);

  void fill(const Corners& corners, std::uint8_t tone) {
    const Box box = box_of(corners[0], corners[1], corners[2]);
    const auto first_pixel = [](double x, std::size_t count) {
      return static_cast<std::size_t>(std::clamp(std::ceil(x - 0.5), 0.0, static_cast<double>(count)));
    };
    for (std::size_t row = first_pixel(box.low.y, rows); row < first_pixel(box.high.y, rows); ++row) {
      const double y = static_cast<double>(row) + 0.5;
      std::array<Vec3, 2> ends;
      for (std::size_t i = 0, k = 2; i < 3; k = i++)
        if (const Vec3& a = corners[k], &b = corners[i]; (a.y > y) != (b.y > y))
          ends[a.y > y ? 0 : 1] = mix(a, b, (y - a.y) / (b.y - a.y));
      if (ends[0].x > ends[1].x) std::swap(ends[0], ends[1]);
      for (std::size_t column = first_pixel(ends[0].x, columns); column < first_pixel(ends[1].x, columns);
           ++column) {
        const double share = (static_cast<double>(column) + 0.5 - ends[0].x) / (ends[1].x - ends[0].x);
        const auto z = static_cast<float>(mix(ends[0], ends[1], share).z);
        if (const std::size_t at = row * columns + column; z > depths[at]) {
          depths[at] = z;
          tones[at] = tone;
        }
      }
    }
  }
};

}  // namespace

void draw_shaded(Svg& svg, const LineView& view, Vec2 size) {
  Pixels pixels{static_cast<std::size_t>(size.x), static_cast<std::size_t>(size.y)};
  const Vec3 light = unit(Vec3{-0.35, -0.7, 0.62});
  std::string outlines;
  for (const std::size_t body : view.occluders.bodies) {
    const Frame& placement = view.occluders.wireframes.bodies[body].placement;
    const Mesh& mesh = view.occluders.wireframes.of(body).mesh;
    for (const auto& triangle : mesh.triangles) {
      Corners c;
      for (std::size_t i = 0; i < 3; ++i) {
        const Vec3 p = placement.point(mesh.vertices[triangle[i]]);
        const Vec2 seen = view.on_sheet(p);
        c[i] = {seen.x, seen.y, view.scale * dot(p, view.camera.z)};
      }
      const Vec3 normal = unit(area_vector(c));
      const double lit = std::clamp((normal.z < 0 ? -1 : 1) * dot(normal, light), 0.0, 1.0);
      pixels.fill(c, static_cast<std::uint8_t>(1 + (tone_count - 1) * lit));
    }
    outlines += path_data(view.outlines(body).shown);
  }
  // Each tone is the runs of pixels that have it, so the size of the file does not grow with the mesh.
  std::array<std::string, tone_count + 1> runs;
  for (std::size_t row = 0; row < pixels.rows; ++row) {
    const std::uint8_t* const line = &pixels.tones[row * pixels.columns];
    for (std::size_t begin = 0, end = 0; begin < pixels.columns; begin = end) {
      while (end < pixels.columns && line[end] == line[begin]) ++end;
      append(runs[line[begin]], "M{} {}h{}", begin, row + 1, end - begin);
    }
  }
  for (int tone = 1; tone <= tone_count; ++tone)
    svg.path(runs[static_cast<std::size_t>(tone)],
             fmt::format(R"svg(stroke="rgb({},{},{})" stroke-width="2" stroke-linecap="butt")svg",
                         145 + 9 * tone, 155 + 9 * tone, 168 + 8 * tone));
  svg.path(outlines, R"(fill="none" stroke="#3a4652" stroke-width="0.7")");
}

}  // namespace stepweld
