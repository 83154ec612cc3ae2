// INVISIBILITY names styled items, layers and representations (ISO 10303-46). One that holds only in some
// view has a type of its own, and hides nothing here.
#include "model/products.hpp"
#include "model/representations.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

/// The usage occurrences, by the representations that stand for them in a style's context.
std::map<Id, Id> occurrences_by_representation(const StepFile& file) {
  std::map<Id, Id> found;
  for_each_readable(file, "SHAPE_DEFINITION_REPRESENTATION", [&](const Record& link) {
    const Record shape = link[0].record();
    if (shape[2].record().is("NEXT_ASSEMBLY_USAGE_OCCURRENCE")) found[link[1].id()] = shape[2].id();
  });
  return found;
}

/// The solids that share a representation with another.
std::set<Id> solids_among_others(const StepFile& file) {
  std::set<Id> found;
  for_each_readable(file, "ADVANCED_BREP_SHAPE_REPRESENTATION", [&](const Record& representation) {
    std::vector<Id> solids;
    for (const Value& item : inherited(representation, "REPRESENTATION")[1])
      if (!item.record().type().starts_with("AXIS")) solids.push_back(item.id());
    if (solids.size() > 1) found.insert(solids.begin(), solids.end());
  });
  return found;
}

/// Whether a style's item is all of its part. Less than that cannot be hidden in one instance alone.
bool is_whole_part(const Record& style, const std::set<Id>& among_others) {
  const Value fields = inherited(style, "STYLED_ITEM");
  const Record item = fields[style.is_complex() ? 1 : 2].record();
  return !among_others.contains(item.id()) &&
         (matches("*brep*", item.type()) || item.type().ends_with("REPRESENTATION") ||
          item.is("MAPPED_ITEM") || item.is("TESSELLATED_SOLID") || item.is("SHELL_BASED_SURFACE_MODEL") ||
          item.is("AXIS2_PLACEMENT_3D"));
}

/// What a hidden record passes that on to. A style that is for one instance hides only that instance.
std::vector<Id> hidden_with(const Record& record, const std::map<Id, Id>& occurrences,
                            const std::set<Id>& among_others) {
  if (record.is("PRESENTATION_LAYER_ASSIGNMENT")) return record.references();
  if (record.is("CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM")) {
    // A longer path leads to one instance of an instance, which the product structure cannot tell apart.
    const Value own = inherited(record, "CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM"),
                path = own[std::max<std::size_t>(own.size(), 1) - 1];
    return path.size() == 1 && is_whole_part(record, among_others) ? std::vector{path[0].id()}
                                                                   : std::vector<Id>();
  }
  if (record.is_complex() || (!record.is("STYLED_ITEM") && !record.is("OVER_RIDING_STYLED_ITEM"))) return {};
  for (const Value reference : record[1]) {
    const Record style = reference.record();
    if (!style.is("PRESENTATION_STYLE_BY_CONTEXT")) continue;
    const auto occurrence = occurrences.find(style[1].id());
    return occurrence != occurrences.end() && is_whole_part(record, among_others)
               ? std::vector{occurrence->second}
               : std::vector<Id>();
  }
  return {record[2].id()};
}

}  // namespace

std::set<Id> read_hidden(const StepFile& file) {
  std::vector<Id> waiting;
  for_each_readable(file, "INVISIBILITY", [&](const Record& invisibility) {
    if (invisibility.is("CONTEXT_DEPENDENT_INVISIBILITY")) return;
    for (const Id id : invisibility.references()) waiting.push_back(id);
  });
  std::set<Id> hidden;
  if (waiting.empty()) return hidden;
  const std::map<Id, Id> occurrences = occurrences_by_representation(file);
  const bool by_instance =
      !occurrences.empty() || !file.ids_of("CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM").empty();
  const std::set<Id> among_others = by_instance ? solids_among_others(file) : std::set<Id>();
  while (!waiting.empty()) {
    const Id id = waiting.back();
    waiting.pop_back();
    if (!hidden.insert(id).second) continue;
    try {
      for (const Id next : hidden_with(file[id], occurrences, among_others)) waiting.push_back(next);
    } catch (const Error& error) {
      if (error.kind() != Error::Kind::input)
        throw;  // What it would hide stays visible. `check` names the fault.
    }
  }
  return hidden;
}

}  // namespace stepweld
