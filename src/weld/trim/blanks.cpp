#include "weld/trim/blanks.hpp"

#include "weld/trim/overlaps.hpp"

namespace stepweld {

void Blanks::trim(const std::vector<bool>& bodies) {
  const StageTimer timer(drawn.control, "trims");
  const std::vector<Trim> trims = find_trims(Assembly(drawn, bodies), drawn_pieces_);
  if (trims.empty()) return;

  const std::shared_ptr<detail::ModelData> data =
      drawn.model().data().with_bodies(drawn.model().data().bodies);
  for (std::size_t begin = 0, end = 0; begin < trims.size(); begin = end) {
    const std::uint32_t body = trims[begin].body;
    const Solid& solid = drawn.of(body).solid;
    const Piece& piece = drawn_pieces_.of(body);
    Brep brep = solid.brep;
    for (; end < trims.size() && trims[end].body == body; ++end) {
      const Trim& next = trims[end];
      std::optional<Brep> shorter = recut(brep, end_faces(solid, piece, next.end),
                                          (next.end == 0 ? -1 : 1) * piece.frame.z, next.cutter);
      if (!shorter) continue;
      brep = std::move(*shorter);
      overlaps[body] = std::max(overlaps[body], std::round(next.depth * 10) / 10);
    }
    if (overlaps[body] == 0) continue;
    data->bodies[body].shape = data->add_shape(data->bodies[body].shape, std::move(brep));
  }
  cut_ = std::make_unique<Parts>(Model(data), drawn.control, &drawn);
  cut_pieces_ = std::make_unique<Pieces>(*cut_, &drawn_pieces_);
}

}  // namespace stepweld
