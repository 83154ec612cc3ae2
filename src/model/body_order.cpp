#include "model/body_order.hpp"

#include "brep/face_order.hpp"
#include "model/model_data.hpp"

namespace stepweld {

OrderedModel in_geometric_order(const Model& model, const Control& control) {
  const StageTimer timer(control, "faces");
  std::vector<Landmark> of_shapes(model.shape_count()), of_bodies;
  parallel_for(of_shapes.size(), control, "faces",
               [&](std::size_t shape) { of_shapes[shape] = landmark_of(model.data().brep(shape)); });
  of_bodies.reserve(model.bodies().size());
  for (const Body& body : model.bodies()) {
    const auto& [size, center, point] = of_shapes[body.shape];
    of_bodies.push_back({size, body.placement.point(center), body.placement.point(point)});
  }
  const std::vector<std::uint32_t> order = geometric_order(of_bodies);
  std::vector<Body> bodies;
  bodies.reserve(order.size());
  for (const std::uint32_t body : order) bodies.push_back(model.bodies()[body]);
  return {Model(model.data().with_bodies(std::move(bodies))), {order.begin(), order.end()}};
}

std::vector<std::size_t> inverted(std::span<const std::size_t> numbers) {
  std::vector<std::size_t> places(numbers.size());
  for (std::size_t i = 0; i < numbers.size(); ++i) places[numbers[i]] = i;
  return places;
}

}  // namespace stepweld
