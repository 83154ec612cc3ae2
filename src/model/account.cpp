#include "model/account.hpp"

#include <fmt/core.h>

#include "support/lists.hpp"

namespace stepweld {
namespace {

constexpr std::array<std::string_view, 4> solid_types = {"MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS",
                                                         "FACETED_BREP", "TESSELLATED_SOLID"};
constexpr std::array<std::string_view, 5> surface_types = {
    "SHELL_BASED_SURFACE_MODEL", "FACE_BASED_SURFACE_MODEL", "TESSELLATED_SHELL", "TRIANGULATED_SURFACE_SET",
    "COMPLEX_TRIANGULATED_SURFACE_SET"};

bool among(const std::vector<Id>& sorted, Id id) {
  return std::binary_search(sorted.begin(), sorted.end(), id);
}

/// Every body's record in a file, sorted.
struct BodyRecords {
  std::vector<Id> solids, all;

  explicit BodyRecords(const StepFile& file) {
    std::vector<Id> shells, held;
    for (const auto& [type, count] : file.type_counts()) {
      const auto add_to = [&, name = std::string_view(type)](std::vector<Id>& list) {
        add_all(list, file.ids_of(name));
      };
      if (std::count(solid_types.begin(), solid_types.end(), type) > 0 || is_faceless_solid(type))
        add_to(solids);
      if (std::count(surface_types.begin(), surface_types.end(), type) > 0) add_to(all);
      if (type == "CLOSED_SHELL" || type == "OPEN_SHELL") add_to(shells);
      if (type == "ORIENTED_CLOSED_SHELL" || type == "ORIENTED_OPEN_SHELL")
        for (const Id id : file.ids_of(type)) file.skim_references(id, held);
    }
    // What another body is made of is no body of its own.
    all.insert(all.end(), solids.begin(), solids.end());
    for (const Id id : all) file.skim_references(id, held);
    all.insert(all.end(), shells.begin(), shells.end());
    for (std::vector<Id>* const list : {&solids, &all, &held}) *list = distinct(std::move(*list));
    std::erase_if(all, [&](Id id) { return among(held, id); });
  }
};

/// The records of the items that some root leads to, sorted.
std::vector<Id> placed_records(const Catalogue& catalogue, std::span<const std::size_t> roots,
                               std::size_t first) {
  std::vector<Id> placed;
  std::vector<bool> seen(catalogue.products.size() - first);
  for (std::vector<std::size_t> waiting(roots.begin(), roots.end()); !waiting.empty();) {
    const std::size_t index = waiting.back();
    waiting.pop_back();
    if (seen[index - first]) continue;
    seen[index - first] = true;
    for (const Item& item : catalogue.products[index].items)
      placed.insert(placed.end(), {item.id, item.owner});
    for (const Definition::Use& use : catalogue.products[index].uses) waiting.push_back(use.product);
  }
  return distinct(std::move(placed));
}

/// Adds what is only drawn or measured from. Sets and annotations are followed down to their bodies.
void add_drawn(const StepFile& file, const BodyRecords& bodies, Reasons& reasons) {
  const auto add_below = [&](std::vector<Id> waiting, std::string_view reason, bool solids_too) {
    for (std::set<Id> seen; !waiting.empty();) {
      const Id id = waiting.back();
      waiting.pop_back();
      if (!seen.insert(id).second) continue;
      if (!among(bodies.all, id)) {
        file.skim_references(id, waiting);
      } else if (solids_too || !among(bodies.solids, id)) {
        reasons.emplace(id, reason);
      }
    }
  };
  add_below(file.ids_of("CONSTRUCTIVE_GEOMETRY_REPRESENTATION"), "construction geometry", true);
  for (const std::string_view type :
       {"TESSELLATED_ANNOTATION_OCCURRENCE", "ANNOTATION_OCCURRENCE", "DRAUGHTING_MODEL"})
    add_below(file.ids_of(type), "annotation", false);
  std::vector<Id> of_aspects;
  for (const std::string_view type :
       {"SHAPE_DEFINITION_REPRESENTATION", "PROPERTY_DEFINITION_REPRESENTATION"})
    for_each_readable(file, type, [&](const Record& link) {
      const Record property = link[0].record();
      if (!property[2].record().type().starts_with("PRODUCT_DEFINITION")) of_aspects.push_back(link[1].id());
    });
  add_below(of_aspects, "annotation", false);
}

bool is_empty(const StepFile& file, Id id) {
  std::vector<Id> references;
  file.skim_references(id, references);
  return references.empty();
}

}  // namespace

bool is_faceless_solid(std::string_view type) {
  return (type.ends_with("_SOLID") && type != "TESSELLATED_SOLID") || type == "BOOLEAN_RESULT" ||
         type == "SOLID_REPLICA" || type.starts_with("SOLID_WITH_");
}

void settle_account(Catalogue& catalogue, std::span<const std::size_t> roots, std::size_t first,
                    Reasons reasons) {
  const StepFile& file = catalogue.files.back();
  const BodyRecords bodies(file);
  const std::vector<Id> placed = placed_records(catalogue, roots, first);
  BodyAccount& account = catalogue.account;
  bool searched = false;
  for (const Id id : bodies.all) {
    if (among(placed, id)) {
      ++account.placed;
      continue;
    }
    if (is_empty(file, id)) reasons.emplace(id, "empty");
    if (!reasons.contains(id) && !std::exchange(searched, true)) add_drawn(file, bodies, reasons);
    const bool solid = among(bodies.solids, id);
    if (reasons.contains(id)) {
      account.left_out.push_back({std::string(reasons[id]), file.location(id)});
    } else {
      account.lost.push_back({fmt::format("this {} belongs to no part that is placed, and is left out",
                                          solid ? "solid" : "surface"),
                              file.location(id), solid});
    }
  }
}

}  // namespace stepweld
