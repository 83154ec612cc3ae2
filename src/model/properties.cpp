// What a file says about a product besides its shape, after the CAx-IF's recommended practices.
#include "brep/units.hpp"
#include "model/products.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

/// The PRODUCT_DEFINITION that a property is of, directly or through its shape.
Id owner_of(const Value& reference) {
  const Record owner = reference.record();
  return owner.is("PRODUCT_DEFINITION_SHAPE") ? owner[2].id() : owner.id();
}

bool names_thickness(std::string_view name) {
  return matches("thickness", name) || matches("dicke", name) || matches("paisseur", name);
}

/// A figure without a unit is in millimetres.
double thickness_in(const Record& item) {
  if (item.is("MEASURE_REPRESENTATION_ITEM")) return item[1].real() * millimetres_in(item[2].record());
  if (item.is("REAL_REPRESENTATION_ITEM") || item.is("VALUE_REPRESENTATION_ITEM")) return item[1].real();
  if (!item.is("DESCRIPTIVE_REPRESENTATION_ITEM")) return 0;
  const std::string text = item[1].text();
  const std::size_t end = std::min(text.find_first_not_of("0123456789., "), text.size());
  return parse_typed_number(trimmed(std::string_view(text).substr(0, end))).value_or(0) *
         (matches("in*", text.substr(end)) ? 25.4 : 1);
}

}  // namespace

std::vector<std::string> read_names(const Value& parameters, std::initializer_list<std::size_t> indexes) {
  std::vector<std::string> names;
  for (const std::size_t index : indexes) {
    if (index >= parameters.size() || parameters[index].kind() != Value::Kind::string) continue;
    std::string name(trimmed(parameters[index].text()));
    if (!name.empty() && name != "NONE" && std::find(names.begin(), names.end(), name) == names.end())
      names.push_back(std::move(name));
  }
  return names;
}

std::string product_name(const Record& definition) {
  const Record product = definition[2].record()[2].record("PRODUCT");
  for (const std::size_t index : {1U, 0U})
    if (const std::string name = product[index].text(); !trimmed(name).empty())
      return std::string(trimmed(name));
  return "part";
}

Materials read_materials(const StepFile& file) {
  Materials materials;
  for_each_readable(file, "MAKE_FROM_USAGE_OPTION", [&](const Record& option) {
    materials.stock.push_back(option[4].id());
    materials.names[option[3].id()] = product_name(option[4].record());
  });
  for_each_readable(file, "MATERIAL_DESIGNATION", [&](const Record& designation) {
    for (const Value owner : designation[1]) materials.names[owner_of(owner)] = designation[0].text();
  });
  for_each_readable(file, "PROPERTY_DEFINITION_REPRESENTATION", [&](const Record& link) {
    const Record property = link[0].record();
    if (!matches("material", property[0].text())) return;
    const Record representation = link[1].record();
    for (const Value reference : representation[1]) {
      const Record item = reference.record();
      if (!item.is("DESCRIPTIVE_REPRESENTATION_ITEM")) continue;
      const bool name_is_label = item[0].text().empty() || matches("material*", item[0].text());
      materials.names[owner_of(property[2])] = item[name_is_label ? 1 : 0].text();
    }
  });
  for_each_readable(file, "PROPERTY_DEFINITION_REPRESENTATION", [&](const Record& link) {
    const Record property = link[0].record();
    if (!property.is("PROPERTY_DEFINITION") || matches("*validation*", property[0].text())) return;
    const Record representation = link[1].record();
    for (const Value reference : representation[1]) {
      const Record item = reference.record();
      if (item.is_complex() || !(names_thickness(property[0].text()) || names_thickness(item[0].text())))
        continue;
      if (const double thickness = thickness_in(item); thickness > 0)
        materials.thicknesses[owner_of(property[2])] = thickness;
    }
  });
  return materials;
}

std::map<Id, std::string> read_external_names(const StepFile& file) {
  std::map<Id, std::string> documents, names;
  for_each_readable(file, "DOCUMENT_FILE",
                    [&](const Record& document) { documents[document.id()] = document[0].text(); });
  if (documents.empty()) return names;
  for_each_readable(file, "APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT", [&](const Record& assignment) {
    for (const Value document : assignment[3])
      if (!assignment[0].text().empty()) documents[document.id()] = assignment[0].text();
  });
  const auto assign = [&](Id definition, Id document) {
    if (documents.contains(document) &&
        (!names.contains(definition) || matches("*.st*p*", documents[document])))
      names[definition] = documents[document];
  };
  for_each_readable(file, "APPLIED_DOCUMENT_REFERENCE", [&](const Record& reference) {
    for (const Value definition : reference[2]) assign(definition.id(), reference[0].id());
  });
  for_each_readable(file, "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS", [&](const Record& definition) {
    for (const Value document : definition[4]) assign(definition.id(), document.id());
  });
  return names;
}

}  // namespace stepweld
