#include "split/split.hpp"

#include "brep/face_order.hpp"
#include "split/members.hpp"
#include "split/remains.hpp"

namespace stepweld {
namespace {

/// Anything smaller is sooner machined than welded.
constexpr double least_weldment = 80;

/// Bent plate has round bends, where plates or bars that are welded have a sharp corner. A notch's is short,
/// and between cut faces.
bool has_sharp_corner(const Part& part) {
  for (std::size_t i = 0; i < part.adjacency.edges.size(); ++i) {
    if (part.adjacency.edges[i] != Convexity::concave) continue;
    const ShapeMesh::EdgeInfo& edge = part.solid.mesh.edges[i];
    if (part.solid.brep.edges[i].span.length() > 5 * part.sheet.thickness.value_or(0) ||
        (is_wall(part.sheet.roles[edge.left]) && is_wall(part.sheet.roles[edge.right])))
      return true;
  }
  return false;
}

/// A flat gate or truss of solid bars has the form of a plate, but is mostly air, in strips as wide as thick.
bool is_lattice(const Part& part, const Stock& piece) {
  return part.form().volume < 0.4 * piece.section_area * piece.length &&
         2 * part.form().volume / part.form().area < 0.7 * piece.size[0];
}

bool may_be_welded(const Part& part, const Stock& piece) {
  const Form& form = part.form();
  if (!part.solid.mesh.closed || form.type != Form::Type::plain || form.length < least_weldment) return false;

  // Stock is thin: twice the volume over the area is about its wall.
  return (piece.form == StockForm::other || piece.turned ||
          (piece.form == StockForm::sheet && has_sharp_corner(part)) ||
          (piece.form == StockForm::plate && is_lattice(part, piece))) &&
         2 * form.volume / form.area < 0.1 * form.length;
}

bool is_slender(const Billet& billet) {
  return !billet.is_plate() &&
         billet.length > std::max(least_weldment, (billet.is_bar() ? 12 : 3) * billet.width);
}

/// Nobody machines a long thin tube with something on its side, or a lattice of bars.
bool must_be_welded(std::span<const Billet> billets, const Remains& remains) {
  const double lump_share = remains.lump_share;
  if (remains.has_bent_tube && lump_share < 0.1) return true;
  std::vector<const Billet*> slender;
  for (const Billet& billet : billets)
    if (is_slender(billet)) slender.push_back(&billet);
  const auto crosses = [&slender](const Billet* one) {
    return norm(cross(one->frame.z, slender[0]->frame.z)) > 0.1;
  };
  const auto is_tube = [](const Billet* one) { return one->is_tube(); };
  const auto is_section = [](const Billet* one) { return !one->is_tube() && !one->is_bar(); };
  if (std::ranges::any_of(slender, crosses))
    return std::ranges::count_if(slender, is_tube) >= 2 ||
           (lump_share < 0.1 && (std::ranges::any_of(slender, is_tube) ||
                                 std::ranges::count_if(slender, is_section) >= 2 || slender.size() >= 6));
  // A round tube with a collar may be turned, but not one with a wide flange, nor a square one.
  const auto is_turned = [&billets](const Billet& one) {
    return one.rings[0].size() <= 2 && one.width < 2 * billets[0].width;
  };
  return lump_share < 0.05 && std::ranges::any_of(slender, is_tube) &&
         !std::ranges::all_of(billets, is_turned);
}

}  // namespace

Division divide(const Part& part) {
  const Stock& piece = part.stock();
  if (!may_be_welded(part, piece)) return {};
  const std::vector<Billet> billets = find_billets(part);
  if (billets.empty()) return {};
  const Remains remains(part, billets);
  Division division{.must = must_be_welded(billets, remains)};
  // Designers draw the bends of thin sheet sharp.
  const auto is_sheet = [](const Billet& one) { return one.is_plate() && one.length <= 3; };
  const bool is_thin = (piece.form == StockForm::sheet && piece.size[0] <= 3 && !billets[0].is_tube()) ||
                       std::ranges::all_of(billets, is_sheet);
  // What is not all stock is machined, unless it has a tube or several long bars.
  const bool has_tube = billets[0].is_tube() && is_slender(billets[0]);
  const bool has_bars = std::ranges::count_if(billets, is_slender) >= 3;
  const double most_lumps = division.must || has_bars ? 0.8 : has_tube ? 0.3 : 0.03;
  if (remains.lump_share > most_lumps || (is_thin && !division.must)) return {};
  for (const Billet& billet : billets)
    division.pieces.push_back(in_geometric_order(remains.with_holes(billet)));
  for (Brep& lump : remains.lumps()) division.pieces.push_back(in_geometric_order(std::move(lump)));

  // What fits a vice is sooner milled than fitted up from many pieces.
  const bool is_milled =
      !division.must && !has_tube && division.pieces.size() > 3 && part.form().length < 250;
  return division.pieces.size() < 2 || is_milled ? Division{} : std::move(division);
}

}  // namespace stepweld
