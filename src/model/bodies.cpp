// Where records and bodies do not match one to one. Only the shapes in doubt are read while loading.
#include "brep/brep_reader.hpp"
#include "model/lumps.hpp"
#include "model/products.hpp"
#include "support/disjoint_sets.hpp"
#include "support/lists.hpp"
#include "support/parallel.hpp"

namespace stepweld {
namespace {

/// The box of an exact shape, and of any mesh of it, lies between these two.
struct Extent {
  Box least, most;

  void add(const Extent& other) {
    least.add(other.least);
    most.add(other.most);
  }
  double slack() const { return 0.03 * norm(most.size()); }
  bool holds(const Box& box) const {
    return most.grown(slack()).contains(box.low) && most.grown(slack()).contains(box.high);
  }
  bool fits(const Box& box) const {
    return holds(box) && (least.empty() || (box.grown(slack()).contains(least.low) &&
                                            box.grown(slack()).contains(least.high)));
  }
};

Extent extent_of(const Brep& brep) {
  Extent extent{{}, rough_bounds(brep)};
  for (const Edge& edge : brep.edges)
    for (const double share : {0.0, 0.25, 0.5, 0.75}) extent.least.add(edge.span.point(share));
  return extent;
}

/// Whether the ids in a solid's records show, with no parsing, that its faces hang together.
bool is_plainly_one_lump(const StepFile& file, Id solid) {
  std::vector<Id> shells, faces, bounds, loops, uses, edges;
  file.skim_references(solid, shells);
  if (shells.size() != 1) return shells.empty();  // What is called a void may lie outside.
  file.skim_references(shells.front(), faces);
  if (faces.size() == 1) file.skim_references(faces.front(), faces);  // It may be an oriented shell.
  std::vector<std::pair<Id, std::uint32_t>> faces_by_edge;
  faces_by_edge.reserve(4 * faces.size());
  for (std::uint32_t f = 0; f < faces.size(); ++f) {
    for (std::vector<Id>* const list : {&bounds, &loops, &uses, &edges}) list->clear();
    file.skim_references(faces[f], bounds);
    if (!bounds.empty()) bounds.pop_back();  // The surface.
    for (const Id bound : bounds) file.skim_references(bound, loops);
    for (const Id loop : loops) file.skim_references(loop, uses);
    for (const Id use : uses) file.skim_references(use, edges);
    for (const Id edge : edges) faces_by_edge.emplace_back(edge, f);
  }
  std::sort(faces_by_edge.begin(), faces_by_edge.end());
  DisjointSets joined(faces.size());
  for (std::size_t i = 1; i < faces_by_edge.size(); ++i)
    if (faces_by_edge[i].first == faces_by_edge[i - 1].first)
      joined.join(faces_by_edge[i].second, faces_by_edge[i - 1].second);
  for (std::size_t f = 0; f < faces.size(); ++f)
    if (joined.find(f) != 0) return false;
  return true;
}

Item piece_of(Item item, const std::shared_ptr<const std::vector<Id>>& records, const Brep& whole,
              const Lump& lump) {
  item.brep = std::make_shared<const Brep>(extract(whole, lump.faces));
  item.piece = std::make_shared<const Item::Piece>(Item::Piece{records, lump.faces});
  return item;
}

/// The item, or its lumps if it is nothing but several closed ones.
std::vector<Item> as_lumps(const StepFile& file, Item item, std::span<const Id> whole) {
  if (item.solid && !item.tessellated &&
      (std::ranges::binary_search(whole, item.id) || is_plainly_one_lump(file, item.id)))
    return {std::move(item)};
  if (!item.brep) item.brep = std::make_shared<const Brep>(item.read(file));
  const std::vector<Lump> lumps = find_lumps(*item.brep, file);
  if (lumps.size() < 2 ||
      !std::all_of(lumps.begin(), lumps.end(), [](const Lump& lump) { return lump.closed; }))
    return {std::move(item)};
  const auto records = std::make_shared<const std::vector<Id>>(1, item.id);
  return mapped(lumps, [&](const Lump& lump) { return piece_of(item, records, *item.brep, lump); });
}

bool is_open(const Item& item) {
  if (item.solid) return false;
  const std::vector<std::uint32_t> uses = edge_uses(*item.brep);
  return std::find(uses.begin(), uses.end(), 1) != uses.end();
}

/// Replaces open surfaces that close up together by one item. They must be in the same units and place.
void join_surfaces(const StepFile& file, std::vector<Item>& items, bool hidden) {
  const Item* first = nullptr;
  const auto records = std::make_shared<std::vector<Id>>();
  std::map<Id, std::size_t> places;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const Item& item = items[i];
    if (item.hidden != hidden || !is_open(item)) continue;
    if (first == nullptr) first = &item;
    const Frame &a = item.position, &b = first->position;
    if (std::tie(item.length_unit, item.angle_unit, a.origin, a.x, a.z) ==
            std::tie(first->length_unit, first->angle_unit, b.origin, b.x, b.z) &&
        places.emplace(item.id, i).second)
      records->push_back(item.id);
  }
  if (records->size() < 2) return;
  const Brep whole = read_brep(file, *records, first->length_unit, first->angle_unit);
  for (const Lump& lump : find_lumps(whole, file)) {
    std::set<std::size_t> sources;
    std::size_t their_faces = 0;
    for (const std::uint32_t f : lump.faces)
      if (const std::size_t place = places[whole.faces[f].item];
          sources.insert(place).second && items[place].brep)
        their_faces += items[place].brep->faces.size();
    // Two faces that close up are one face given twice. No record is torn apart.
    if (!lump.closed || lump.faces.size() < 3 || their_faces != lump.faces.size()) continue;
    const Item joined = piece_of(items[*sources.begin()], records, whole, lump);
    for (const std::size_t place : sources) items[place] = {};
    items[*sources.begin()] = joined;
  }
  std::erase_if(items, [](const Item& item) { return !item.solid && !item.brep; });
}

}  // namespace

std::vector<Item> remove_pictures(const StepFile& file, Definition& product) {
  std::vector<Item>& items = product.items;
  const auto is_mesh = [](const Item& item) { return item.tessellated; };
  if (std::all_of(items.begin(), items.end(), is_mesh) || std::none_of(items.begin(), items.end(), is_mesh))
    return {};
  std::vector<Extent> exact(1);  // All together, and then each.
  for (Item& item : items) {
    item.brep = std::make_shared<const Brep>(item.read(file));
    if (item.tessellated) continue;
    exact.push_back(extent_of(*item.brep));
    exact.front().add(exact.back());
  }
  // A closed mesh must have an exact body's size. An open one may show only some of its faces.
  const auto is_body = [&](const Item& item) {
    if (!item.tessellated) return true;
    const Box box = item.position * rough_bounds(*item.brep);
    const bool open = is_open(item);
    return std::none_of(exact.begin(), exact.end(),
                        [&](const Extent& e) { return open ? e.holds(box) : e.fits(box); });
  };
  const auto pictures = std::stable_partition(items.begin(), items.end(), is_body);
  std::vector<Item> removed(pictures, items.end());
  items.erase(pictures, items.end());
  return removed;
}

std::vector<Id> whole_solids(const StepFile& file, const Control& control,
                             const std::function<void()>& meanwhile) {
  std::vector<Id> solids = file.ids_of("MANIFOLD_SOLID_BREP");
  const auto test = [&](std::size_t i) {
    if (!is_plainly_one_lump(file, solids[i])) solids[i] = 0;
  };
  parallel_for(solids.size(), control, "structure", test, meanwhile);
  std::erase(solids, 0);
  std::ranges::sort(solids);
  return solids;
}

void regroup_bodies(Catalogue& catalogue, std::span<const Id> whole, const Control& control) {
  std::vector<std::pair<Definition*, Item>> all;
  for (Definition& product : catalogue.products)
    for (Item& item : std::exchange(product.items, {})) all.emplace_back(&product, std::move(item));
  std::vector<std::vector<Item>> lumps(all.size());
  parallel_for(all.size(), control, "structure", [&](std::size_t i) {
    const std::size_t file = all[i].first->file;
    lumps[i] =
        as_lumps(catalogue.files[file], std::move(all[i].second), whole.first(file == 0 ? whole.size() : 0));
  });
  for (std::size_t i = 0; i < all.size(); ++i)
    for (Item& item : lumps[i]) all[i].first->items.push_back(std::move(item));
  for (Definition& product : catalogue.products)
    for (const bool hidden : {false, true})
      if (product.items.size() > 1) join_surfaces(catalogue.files[product.file], product.items, hidden);
}

}  // namespace stepweld
