#include <bit>
#include <cstring>
#include <stepweld/formats.hpp>

#include "formats/writing.hpp"
#include "geometry/numeric.hpp"

namespace stepweld {

std::string to_stl(const Model& model, const Meshes& meshes) {
  static_assert(std::endian::native == std::endian::little, "STL is little-endian");
  constexpr std::size_t header_size = 80, triangle_size = 50;
  std::size_t count = 0;
  for (const Body& body : model.bodies()) count += meshes.shapes[body.shape].triangles.size();
  if (count >= none) throw Error("there are more triangles than an STL file can hold", {model.file().name()});

  std::string out = "stepweld, millimetres";
  out.resize(header_size, ' ');
  append_binary(out, static_cast<std::uint32_t>(count));
  out.resize(out.size() + count * triangle_size);
  char* next = out.data() + header_size + sizeof(std::uint32_t);
  std::vector<Vec3> placed;
  for (const Body& body : model.bodies()) {
    const Mesh& shape = meshes.shapes[body.shape];
    placed.clear();
    for (const Vec3& vertex : shape.vertices) placed.push_back(body.placement.point(vertex));
    const bool mirrored = body.placement.mirrors();
    for (const auto& [a, b, c] : shape.triangles) {
      const Corners corners = {placed[a], placed[mirrored ? c : b], placed[mirrored ? b : c]};
      for (const Vec3& v : {unit(area_vector(corners)), corners[0], corners[1], corners[2]}) {
        const std::array floats = {static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z)};
        std::memcpy(next, floats.data(), sizeof floats);
        next += sizeof floats;
      }
      next += 2;  // The attribute field stays zero.
    }
  }
  return out;
}

}  // namespace stepweld
