#include <fmt/core.h>

#include <map>
#include <stepweld/formats.hpp>

#include "formats/json.hpp"
#include "formats/table.hpp"
#include "support/lists.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

/// The assembly as an outline. Neighbours of the same product are one line.
class TreeWriter {
 public:
  explicit TreeWriter(const Model& model)
      : nodes_(model.nodes()), children_(nodes_.size() + 1), bodies_(nodes_.size()) {
    for (std::size_t i = 0; i < nodes_.size(); ++i)
      children_[nodes_[i].parent.value_or(nodes_.size())].push_back(i);
    for (const Body& body : model.bodies()) ++bodies_[body.node];
  }

  void write(std::string& out, std::size_t parent, std::size_t depth) {
    const std::vector<std::size_t>& list = children_[parent];
    for (std::size_t i = 0, same = 0; i < list.size(); i += same) {
      const Node& node = nodes_[list[i]];
      for (same = 1; i + same < list.size() && nodes_[list[i + same]].id == node.id &&
                     nodes_[list[i + same]].file == node.file;)
        ++same;
      append(out, "{:{}}{}  #{}", "", 2 * depth, printable(node.name), node.id);
      if (same > 1) append(out, "  ×{}", same);
      if (bodies_[list[i]] > 1) append(out, "  ({} bodies)", bodies_[list[i]]);
      if (!node.material.empty()) append(out, "  [{}]", printable(node.material));
      out += '\n';
      write(out, list[i], depth + 1);
    }
  }

 private:
  std::span<const Node> nodes_;
  std::vector<std::vector<std::size_t>> children_;
  std::vector<std::size_t> bodies_;
};

std::string bodies_table(const Model& model, const Measurements& measured) {
  Table table({"Body", "Kind", ">Volume mm³", ">Area mm²", "Centroid", ">Faces", ">Failed", ">Open edges"});
  for (std::size_t i = 0; i < measured.bodies.size(); ++i) {
    const Measures& m = measured.bodies[i];
    const Body& body = model.bodies()[i];
    table.add({body.path, std::string(body.hidden ? "hidden " : "") + (body.solid ? "solid" : "shell"),
               fixed(m.volume, 2), fixed(m.area, 2), numbers(m.centroid, ", ", 2), std::to_string(m.faces),
               std::to_string(m.failed_faces), std::to_string(m.open_edges)});
  }
  return table.text();
}

/// Such as "annotation: 37, lost: 1".
std::string not_placed(const BodyAccount& account) {
  std::map<std::string, std::size_t> counts;
  for (const BodyAccount::Omission& omission : account.left_out) ++counts[omission.reason];
  if (!account.lost.empty()) counts["lost"] = account.lost.size();
  std::string out;
  for (const auto& [reason, count] : counts) append(out, "{}{}: {}", out.empty() ? "" : ", ", reason, count);
  return out;
}

void write_account(Json& json, const BodyAccount& account) {
  json.key("account").object([&] {
    json.field("bodies", account.total()).field("placed", account.placed).field("lost", account.lost.size());
    json.objects("left_out", account.left_out, [&](const BodyAccount::Omission& omission) {
      json.field("id", omission.location.id).field("reason", omission.reason);
    });
  });
}

}  // namespace

std::string info_text(const Model& model, const Measurements* measured) {
  const StepFile& file = model.file();
  const Header& header = file.header();
  Table facts({"File", file.name()});
  const auto add = [&facts](const char* label, const std::string& fact) {
    if (fact.find_first_not_of(' ') != std::string::npos) facts.add({label, fact});
  };
  add("Name", header.name);
  add("Description", header.description);
  add("Written", header.time_stamp);
  add("System", header.system);
  add("Translator", header.preprocessor);
  add("Schema", joined(header.schemas, ", "));
  add("Units", joined(model.units(), ", "));
  add("Records", std::to_string(file.size()));
  add("Bodies", model.bodies().empty() ? "none: the file has no solid, shell or bounded surface"
                                       : fmt::format("{} placed, of {}", model.bodies().size(),
                                                     counted(model.shape_count(), "shape")));
  add("Not placed", not_placed(model.account()));

  std::string out = facts.text();
  if (!model.nodes().empty()) TreeWriter(model).write(out += "\nAssembly\n", model.nodes().size(), 1);
  Table counts({">Count", "Entity"});
  for (const auto& [type, count] : file.type_counts()) counts.add({std::to_string(count), type});
  out += "\n" + counts.text();
  return measured != nullptr ? out + "\n" + bodies_table(model, *measured) : out;
}

std::string info_json(const Model& model, const Measurements* measured) {
  const StepFile& file = model.file();
  const Header& header = file.header();
  Json json = Json::document(file.name(), measured != nullptr ? measured->warnings : model.warnings());
  json.key("header").object([&] {
    json.field("name", header.name)
        .field("description", header.description)
        .field("time_stamp", header.time_stamp);
    json.field("system", header.system).field("preprocessor", header.preprocessor);
  });
  json.field("schemas", header.schemas).field("units", model.units()).field("records", file.size());
  json.key("entities").object([&] {
    for (const auto& [type, count] : file.type_counts()) json.field(type, count);
  });
  json.objects("assembly", model.nodes(), [&](const Node& node) {
    json.field("name", node.name).field("parent", node.parent).field("material", node.material);
    json.field("id", node.id);
  });
  write_account(json, model.account());
  if (measured == nullptr) return std::move(json).finish();
  json.objects("bodies", model.bodies(), [&](const Body& body) {
    const Measures& m = measured->bodies[static_cast<std::size_t>(&body - model.bodies().data())];
    json.field("path", body.path).field("id", body.id).field("node", body.node).field("solid", body.solid);
    json.field("hidden", body.hidden);
    json.field("volume", m.volume).field("area", m.area).field("centroid", m.centroid);
    json.field("faces", m.faces).field("failed_faces", m.failed_faces).field("open_edges", m.open_edges);
  });
  return std::move(json).finish();
}

std::string products_text(const Model& model, const BillOfMaterials& bill) {
  Table table(
      {"Id", "Product", "Part number", "Revision", "Material", ">Count", ">Mass kg", "", "Properties"});
  for (const Product& product : bill.products) {
    const auto properties =
        mapped(product.properties, [](const Property& one) { return one.name + " = " + one.text; });
    table.add({fmt::format("#{}", model.nodes()[product.node].id), product.name, product.part_number,
               product.revision, product.material, std::to_string(product.count), fixed(product.mass, 3),
               product.assumes_steel ? "as steel" : "", joined(properties, "; ")});
  }
  return table.text();
}

std::string products_json(const Model& model, const BillOfMaterials& bill) {
  Json json = Json::document(model.file().name(), bill.warnings);
  json.objects("products", bill.products, [&json](const Product& product) {
    json.field("node", product.node).field("name", product.name).field("part_number", product.part_number);
    json.field("revision", product.revision).field("description", product.description);
    json.field("material", product.material)
        .field("is_assembly", product.is_assembly)
        .field("count", product.count);
    json.field("volume", product.volume)
        .field("mass", product.mass)
        .field("assumes_steel", product.assumes_steel);
    json.objects("properties", product.properties, [&json](const Property& property) {
      json.field("name", property.name).field("text", property.text).field("number", property.number);
    });
  });
  return std::move(json).finish();
}

std::string check_text(const StepFile& file, const StepFile::Check& check, const BodyAccount* bodies,
                       std::span<const StatedMeasure> stated) {
  std::string out = fmt::format("{}: {}, {}, {}", printable(file.name()), counted(file.size(), "record"),
                                counted(check.references, "reference"),
                                check.fault_count == 0 ? "no faults" : counted(check.fault_count, "fault"));
  if (bodies != nullptr && bodies->total() > 0) {
    append(out, "; {} of {} {} placed", bodies->placed, bodies->total(),
           bodies->total() == 1 ? "body" : "bodies");
    if (bodies->placed < bodies->total()) append(out, " ({})", not_placed(*bodies));
  }
  if (!stated.empty())
    append(out, "; ours match {} of {}", std::ranges::count(stated, true, &StatedMeasure::agrees),
           counted(stated.size(), "stated measure"));
  return out + '\n';
}

std::string check_json(const StepFile& file, const StepFile::Check& check, const BodyAccount* bodies,
                       std::span<const StatedMeasure> stated) {
  Json json = Json::document(file.name(), check.faults);
  json.field("records", file.size()).field("references", check.references).field("faults", check.fault_count);
  if (bodies != nullptr) write_account(json, *bodies);
  json.objects("stated", stated, [&json](const StatedMeasure& measure) {
    json.field("kind", to_string(measure.kind)).field("part", measure.part).field("id", measure.location.id);
    json.field("stated", measure.stated).field("measured", measure.measured).field("agrees", measure.agrees);
  });
  return std::move(json).finish();
}

}  // namespace stepweld
