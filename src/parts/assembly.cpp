#include "parts/assembly.hpp"

namespace stepweld {

Assembly::Assembly(const Parts& of, const std::vector<bool>& material) : parts(of), placed_(material.size()) {
  for (std::size_t i = 0; i < placed_.size(); ++i) {
    if (!material[i]) continue;
    const Body& body = parts.body(i);
    const Solid& solid = parts.solids.of(body);
    placed_[i] = {&solid, body.placement.inverse(), body.placement * solid.mesh.bounds, body.node};
    bounds_.add(placed_[i].box);
  }
  tree_ = Bvh(placed_.size(), [this](std::size_t i) { return placed_[i].box; });
}

}  // namespace stepweld
