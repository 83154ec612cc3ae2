#include "model/body_order.hpp"

#include "brep/alignment.hpp"
#include "brep/copies.hpp"
#include "brep/face_order.hpp"
#include "geometry/tolerances.hpp"
#include "model/model_data.hpp"
#include "support/lists.hpp"

namespace stepweld {

namespace {

/// Of one size and count of faces. It bounds the search among parts that differ only in their holes' places.
constexpr std::size_t most_originals = 6;

}  // namespace

void share_copies(detail::ModelData& data, std::span<const double> sizes, const Control& control) {
  std::map<std::tuple<std::size_t, std::size_t, std::int64_t>, std::vector<std::size_t>> by_size;
  std::vector<bool> listed(data.shapes.size());
  for (const Body& body : data.bodies) {
    if (body.solid && !listed[body.shape] && sizes[body.shape] > 0)
      by_size[{data.shapes[body.shape]->file, data.brep(body.shape).faces.size(),
               cell(sizes[body.shape], tolerance::same_size)}]
          .push_back(body.shape);
    listed[body.shape] = true;
  }
  std::vector<std::span<const std::size_t>> groups;
  for (const auto& [size, shapes] : by_size)
    if (shapes.size() > 1) groups.emplace_back(shapes);
  struct Copy {
    std::size_t shape;
    Frame motion;
  };
  std::vector<std::optional<Copy>> copies(data.shapes.size());
  parallel_for(groups.size(), control, "faces", [&](std::size_t i) {
    std::vector<std::size_t> left(groups[i].begin(), groups[i].end());
    for (std::size_t round = 0; round < most_originals && left.size() > 1; ++round) {
      const std::size_t first = left.front();
      parallel_for(left.size() - 1, quiet(control), "faces", [&](std::size_t k) {
        if (const auto motion = motion_between(data.brep(first), data.brep(left[k + 1])))
          copies[left[k + 1]] = {first, *motion};
      });
      std::erase_if(left, [&](std::size_t shape) { return shape == first || copies[shape]; });
    }
  });
  // Each copy gets a number of its own, since what a name says is kept by shape.
  for (std::optional<Copy>& copy : copies) {
    if (!copy) continue;
    data.originals.resize(data.shapes.size(), none);
    data.originals.push_back(static_cast<std::uint32_t>(data.original(copy->shape)));
    data.shapes.push_back(data.shapes[std::exchange(copy->shape, data.shapes.size())]);
  }
  for (Body& body : data.bodies) {
    if (const std::optional<Copy>& copy = copies[body.shape]) {
      body.shape = copy->shape;
      body.placement = body.placement * copy->motion;
    }
  }
}

OrderedModel in_geometric_order(const Model& model, const Control& control) {
  const StageTimer timer(control, "faces");
  std::vector<Landmark> of_shapes(model.shape_count());
  std::vector<std::optional<std::pair<Brep, Frame>>> turned(of_shapes.size());
  std::vector<bool> used(of_shapes.size()), is_member(used);
  std::vector<std::size_t> in_node(model.nodes().size());
  for (const Body& body : model.bodies()) ++in_node[body.node];
  for (const Body& body : model.bodies()) {
    used[body.shape] = true;
    if (body.solid && in_node[body.node] > 1) is_member[body.shape] = true;
  }
  parallel_for(of_shapes.size(), control, "faces", [&](std::size_t shape) {
    if (!used[shape]) return;
    of_shapes[shape] = landmark_of(model.data().brep(shape));
    if (is_member[shape]) turned[shape] = aligned(model.data().brep(shape));
  });
  const std::vector<std::uint32_t> order = geometric_order(mapped(model.bodies(), [&](const Body& body) {
    const auto& [size, center, point] = of_shapes[body.shape];
    return Landmark{size, body.placement.point(center), body.placement.point(point)};
  }));
  const std::shared_ptr<detail::ModelData> data =
      model.data().with_bodies(mapped(order, [&model](std::uint32_t body) { return model.bodies()[body]; }));
  std::vector<double> sizes = mapped(of_shapes, &Landmark::size);
  std::vector<std::size_t> own_shapes(turned.size());
  for (Body& body : data->bodies) {
    auto& own = turned[body.shape];
    if (!own) continue;
    if (own_shapes[body.shape] == 0) {
      own_shapes[body.shape] = data->add_shape(body.shape, std::move(own->first));
      sizes.push_back(of_shapes[body.shape].size);
    }
    body.shape = own_shapes[body.shape];
    body.placement = body.placement * own->second;
  }
  share_copies(*data, sizes, control);
  return {Model(data), {order.begin(), order.end()}};
}

std::vector<std::size_t> inverted(std::span<const std::size_t> numbers) {
  std::vector<std::size_t> places(numbers.size());
  for (std::size_t i = 0; i < numbers.size(); ++i) places[numbers[i]] = i;
  return places;
}

}  // namespace stepweld
