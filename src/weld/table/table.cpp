#include "weld/table/table.hpp"

#include <set>

#include "brep/face_order.hpp"
#include "model/body_order.hpp"
#include "split/split.hpp"
#include "support/lists.hpp"
#include "support/text.hpp"
#include "weld/id/identity.hpp"
#include "weld/spot/spots.hpp"
#include "weld/table/crossings.hpp"
#include "weld/table/trims.hpp"

namespace stepweld {
namespace {

const Edit* row_for(std::span<const Edit> edits, const std::string& id) {
  const auto found =
      std::ranges::find(edits, lower_case(id), [](const Edit& edit) { return lower_case(edit.id); });
  return found == edits.end() ? nullptr : &*found;
}

/// Fills in a copy of the model, with its bodies in their order.
std::vector<PartTable::Row> ordered_rows(const Model& model, const WeldOptions& options,
                                         std::shared_ptr<detail::ModelData>& data) {
  const OrderedModel ordered =
      order_for(model, options.list_seams || options.spots.propose, options.seams.control);
  data = ordered.model.data().with_bodies(ordered.model.data().bodies);
  std::vector<PartTable::Row> rows;
  rows.reserve(data->bodies.size());
  for (const Body& body : data->bodies) rows.push_back({body, ordered.in_file[rows.size()], rows.size()});
  return rows;
}

}  // namespace

std::string own_connection(std::string_view part) { return group_id('C', {part, part}); }

PartTable::PartTable(const Model& model, const WeldOptions& options, const TableRules& rules,
                     const MetalTest& metal)
    : rows(ordered_rows(model, options, data_)),
      parts(Model(data_), options.seams.control),
      first_offered(rows.size()) {
  const auto weldable = [&] {
    spots = {};  // Those of an earlier search name other rows.
    roles = assign_roles(parts, markers, rules.roles);
    return metal(*this);
  };
  spots = search_spots(parts, options.spots, markers, weldable);
  if (!options.list_seams) return;
  if (!rules.as_built) {
    roles = assign_roles(parts, markers, rules.roles);
    return;
  }
  split(options.edits, rules);
  // Spots join the pieces of what is split, and no piece that is only offered.
  if (first_offered > model.bodies().size()) {
    const std::vector<Body> offered(data_->bodies.begin() + static_cast<std::ptrdiff_t>(first_offered),
                                    data_->bodies.end());
    data_->bodies.resize(first_offered);
    spots = search_spots(parts, options.spots, markers, weldable);
    data_->bodies.insert(data_->bodies.end(), offered.begin(), offered.end());
  }
  markers.resize(rows.size());
  for (std::size_t row = 0; row < first_offered; ++row)
    if (rows[row].whole != row) markers[rows[row].whole] = true;
  if (rows.size() > model.bodies().size()) roles = assign_roles(parts, markers, rules.roles);
  trim(0, first_offered);
  trim(first_offered, rows.size());
}

void PartTable::split(std::span<const Edit> edits, const TableRules& rules) {
  std::vector<Division> divisions(data_->shapes.size());
  std::vector<std::atomic<bool>> taken(divisions.size());
  const auto divide_once = [&](std::size_t row) {
    if (!taken[parts.original(row)].exchange(true)) divisions[parts.original(row)] = divide(parts.of(row));
  };
  // The largest shape takes longest at each step, so it does not wait for the others to be meshed.
  roles = assign_roles(parts, markers, rules.roles, divide_once);
  const StageTimer timer(parts.control, "splits");
  parallel_for(rows.size(), parts.control, "splits", [&](std::size_t row) {
    if (roles.weldable[row]) divide_once(row);
  });
  const auto crossed = cut_at_crossings(Assembly(parts, roles.weldable));

  // The pieces take their solid's place. The solids come after the rest, and last the pieces that are
  // offered.
  std::vector<Row> kept, solids, offered;
  std::map<std::size_t, std::vector<std::size_t>> shapes_of;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const Division& division = divisions[parts.original(row)];
    const auto tube = crossed.find(row);
    const bool is_crossed = tube != crossed.end();
    const std::vector<Brep>& pieces = is_crossed ? tube->second : division.pieces;
    const bool could = roles.weldable[row] && !pieces.empty();
    const Edit* const edit = could ? row_for(edits, own_connection(id_of(row))) : nullptr;
    const bool must = division.must || rules.fused,
               splits = is_crossed || (could && (edit != nullptr ? edit->weld.value_or(must) : must));
    (splits ? solids : kept).push_back(rows[row]);
    if (!could) continue;
    // Like tubes may be crossed in different places.
    std::vector<std::size_t>& shapes = shapes_of[is_crossed ? divisions.size() + row : parts.original(row)];
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      if (i == shapes.size()) shapes.push_back(data_->add_shape(rows[row].drawn.shape, pieces[i]));
      Row& piece = (splits ? kept : offered).emplace_back(Row{rows[row].drawn, 0, row, 0, is_crossed});
      piece.drawn.shape = shapes[i];
      piece.drawn.piece = i + 1;
    }
  }
  if (shapes_of.empty()) return;

  std::vector<std::size_t> new_row(rows.size());
  const std::size_t first_solid = kept.size();
  first_offered = first_solid + solids.size();
  rows = std::move(kept);
  for (const std::vector<Row>* more : {&solids, &offered})
    rows.insert(rows.end(), more->begin(), more->end());
  no_faces_ = data_->add_shape(0, {});
  data_->bodies.clear();
  std::vector<bool> moved_markers;
  for (std::size_t row = 0, next = new_row.size(); row < rows.size(); ++row) {
    Body& body = data_->bodies.emplace_back(rows[row].drawn);
    moved_markers.push_back(markers[rows[row].whole]);
    (body.piece > 0 ? rows[row].number : new_row[rows[row].whole]) = body.piece > 0 ? next++ : row;
    if (row >= first_solid && row < first_offered)
      std::tie(body.shape, body.solid) = std::pair(no_faces_, false);
  }
  for (Row& row : rows) row.whole = new_row[row.whole];
  markers = std::move(moved_markers);
  parts.grow();
}

void PartTable::trim(std::size_t first, std::size_t end) {
  if (first == end) return;
  const StageTimer timer(parts.control, "trims");
  std::vector<bool> among(rows.size());
  for (std::size_t row = first; row < end; ++row) among[row] = roles.weldable[row];
  const std::vector<Trim> trims = find_trims(Assembly(parts, among));
  if (trims.empty()) return;
  std::vector<std::optional<Brep>> cut(rows.size());
  parallel_for(rows.size(), parts.control, "trims", [&](std::size_t row) {
    const auto first_of = [&trims](std::size_t body) {
      return std::ranges::lower_bound(trims, body, {}, &Trim::body);
    };
    for (const Trim& next : std::span(trims.data() + (first_of(row) - trims.begin()),
                                      trims.data() + (first_of(row + 1) - trims.begin()))) {
      const Part& part = parts.of(row);
      std::optional<Brep> shorter =
          recut(cut[row] ? *cut[row] : part.solid.brep, part.stock(), next.end, next.cutter);
      if (!shorter) continue;
      cut[row] = std::move(shorter);
      rows[row].trimmed = std::max(rows[row].trimmed, std::round(next.depth * 10) / 10);
    }
  });
  // Like members are mostly cut alike, and then meshed once.
  std::vector<double> sizes(data_->shapes.size());
  for (std::size_t row = first; row < end; ++row) {
    if (!cut[row] || rows[row].trimmed == 0) continue;
    sizes.push_back(landmark_of(*cut[row]).size);
    data_->bodies[row].shape = data_->add_shape(data_->bodies[row].shape, std::move(*cut[row]));
  }
  share_copies(*data_, sizes, parts.control);
  parts.grow();
}

std::string PartTable::id_of(std::size_t row, IdMaker make) const {
  const Form& form = parts.of(rows[row].drawn).form();
  return (make != nullptr ? make : body_id)(rows[row].drawn.placement.point(form.center), form.length,
                                            form.area);
}

std::vector<Warning> PartTable::warnings() const {
  std::vector<Body> drawn;
  for (const Row& row : rows)
    if (row.drawn.piece == 0) drawn.push_back(row.drawn);
  return parts.solids.warnings(drawn);
}

std::vector<std::size_t> PartTable::numbers() const { return mapped(rows, &Row::number); }

Model PartTable::model_with(const Model& own, const std::vector<bool>& shown) const {
  if (std::ranges::count(shown, true) == 0) return own;
  std::vector<Body> bodies = own.data().bodies;
  const auto empty = [this](Body& body) { std::tie(body.shape, body.solid) = std::pair(no_faces_, false); };
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (rows[row].whole == row) continue;
    bodies.push_back(rows[row].drawn);
    empty(bodies[shown[row] ? rows[rows[row].whole].number : bodies.size() - 1]);
  }
  return Model(data_->with_bodies(std::move(bodies)));
}

std::vector<Edit> for_pieces(std::span<const Edit> edits, const PartTable& table, const Welds& welds) {
  const auto is_piece = [&](std::size_t body) { return welds.members[body].piece; };
  const auto id_of_whole = [&](std::size_t body) {
    return is_piece(body) ? table.id_of(table.rows[body].whole) : welds.members[body].id;
  };
  std::set<const Edit*> used;
  std::vector<Edit> rows;
  for (const Connection& connection : welds.connections) {
    const auto [a, b] = connection.bodies;
    if (!is_piece(a) && !is_piece(b)) continue;
    const Edit* row = row_for(edits, group_id('C', {id_of_whole(a), id_of_whole(b)}));
    used.insert(row);
    for (const std::size_t body : {a, b}) {
      const Edit* const own = is_piece(body) ? row_for(edits, id_of_whole(body)) : nullptr;
      used.insert(own);
      if (row == nullptr && welds.members[a + b - body].is_metal()) row = own;
    }
    if (row == nullptr) continue;
    rows.push_back(*row);
    rows.back().id = connection.id;
    if (table.rows[a].whole == table.rows[b].whole && row->weld == true)
      rows.back().weld.reset();  // That yes has split it.
  }
  for (const Edit& edit : edits)
    if (!used.contains(&edit)) rows.push_back(edit);
  return rows;
}

}  // namespace stepweld
