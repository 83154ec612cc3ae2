#include <fmt/core.h>

#include <stepweld/search.hpp>

#include "formats/table.hpp"
#include "support/lists.hpp"
#include "support/text.hpp"
#include "web/page.hpp"

namespace stepweld {
namespace {

constexpr std::array measure_columns = {"radius", "length", "area", "sweep", "angle", "thickness"};

std::string ids_of(const Element& element) {
  return joined(mapped(element.ids, [](Id id) { return fmt::format("#{}", id); }), " ");
}

std::string measure_of(const Element& element, const char* name, int decimals) {
  return element.measures.contains(name) ? number(element.measures.at(name), decimals) : "";
}

/// The columns for people: only the measures that some element has.
Layer layer_of(const Model& model, const Findings::Node& node) {
  Layer layer{node.name, {"Part", "Geometry"}, {}};
  std::vector<const char*> shown;
  for (const char* name : measure_columns) {
    if (std::ranges::none_of(node.elements, [name](const Element& e) { return e.measures.contains(name); }))
      continue;
    shown.push_back(name);
    layer.headings.push_back(fmt::format(">{:c}{}", name[0] - 'a' + 'A', name + 1));
  }
  layer.headings.insert(layer.headings.end(), {"Position", "Records"});
  for (const Element& element : node.elements) {
    std::vector<std::string> cells = {model.bodies()[element.body].path, element.geometry};
    for (const char* name : shown) cells.push_back(measure_of(element, name, 2));
    cells.insert(cells.end(), {numbers(element.position, " ", 2), ids_of(element)});
    layer.items.push_back({std::move(cells), element.lines, element.body,
                           element.kind == ElementKind::faces ? element.ids : std::vector<Id>()});
  }
  return layer;
}

/// Those of the three sources that nothing uses are left out.
bool is_used(const Findings& findings, std::size_t index) {
  const auto uses = [index](const Findings::Node& node) {
    return std::ranges::count(node.inputs, index) > 0;
  };
  return !findings.nodes[index].rule.empty() || findings.nodes[index].is_result ||
         std::ranges::any_of(findings.nodes, uses);
}

}  // namespace

std::string to_table(const Model& model, const Findings& findings) {
  std::string out;
  Table survivors({"Node", ">Survivors", "Rule"});
  for (std::size_t i = 0; i < findings.nodes.size(); ++i) {
    const Findings::Node& node = findings.nodes[i];
    if (is_used(findings, i)) survivors.add({node.name, std::to_string(node.count), node.rule});
    if (!node.is_result) continue;
    append(out, "{}: {} of {}\n\n", printable(model.file().name()), counted(node.count, "match"),
           printable(node.name));
    if (node.elements.empty()) continue;
    const Layer layer = layer_of(model, node);
    Table matches(layer.headings);
    for (const Layer::Item& item : layer.items) matches.add(item.cells);
    out += matches.text() + "\n";
  }
  return out + survivors.text();
}

std::string to_csv(const Model& model, const Findings& findings) {
  Table table({"set", "part", "geometry", "ids", ">x", ">y", ">z", ">radius", ">length", ">area", ">sweep",
               ">angle", ">thickness"});
  for (const Findings::Node& node : findings.nodes) {
    for (const Element& element : node.is_result ? std::span(node.elements) : std::span<const Element>()) {
      std::vector<std::string> row = {node.name, model.bodies()[element.body].path, element.geometry,
                                      ids_of(element)};
      for (const std::size_t axis : {0U, 1U, 2U}) row.push_back(number(element.position[axis], 4));
      for (const char* name : measure_columns) row.push_back(measure_of(element, name, 4));
      table.add(row);
    }
  }
  return table.csv();
}

std::string to_json(const Model& model, const Findings& findings) {
  Json json = Json::document(model.file().name(), findings.warnings);
  json.key("matches").array([&] {
    for (const Findings::Node& node : findings.nodes) {
      for (const Element& element : node.is_result ? std::span(node.elements) : std::span<const Element>()) {
        json.object([&] {
          json.field("set", node.name)
              .field("part", model.bodies()[element.body].path)
              .field("body", element.body);
          json.field("kind", std::array{"faces", "edges", "vertices"}[static_cast<std::size_t>(element.kind)])
              .field("ids", element.ids);
          json.field("geometry", element.geometry)
              .field("position", element.position)
              .field("direction", element.direction);
          for (const auto& [name, value] : element.measures) json.field(name, value);
        });
      }
    }
  });
  json.objects("nodes", findings.nodes, [&json](const Findings::Node& node) {
    json.field("name", node.name)
        .field("rule", node.rule)
        .field("inputs", node.inputs)
        .field("result", node.is_result)
        .field("count", node.count);
  });
  return std::move(json).finish();
}

std::string to_dot(const Findings& findings) {
  std::string out = "digraph rules {\n  node [shape=box, fontname=sans];\n";
  for (std::size_t i = 0; i < findings.nodes.size(); ++i) {
    const Findings::Node& node = findings.nodes[i];
    if (!is_used(findings, i)) continue;
    append(
        out, "  n{} [label={}{}];\n", i,
        dot_text(fmt::format("{}: {}{}{}", node.name, node.count, node.rule.empty() ? "" : "\n", node.rule)),
        node.is_result ? ", style=bold" : "");
    for (const std::size_t input : node.inputs) append(out, "  n{} -> n{};\n", input, i);
  }
  return out + "}\n";
}

std::string to_html(const Model& model, const Findings& findings, const Meshes& meshes, Up up) {
  std::vector<Layer> layers;
  std::size_t shown = 0;
  for (const Findings::Node& node : findings.nodes) {
    if (node.is_result) shown = layers.size();
    if (node.is_result || (!node.rule.empty() && node.elements.size() == node.count))
      layers.push_back(layer_of(model, node));
  }
  return make_layers_page(model, meshes, up, findings.warnings, layers, shown, [&findings](Json& json) {
    json.objects("nodes", findings.nodes, [&json](const Findings::Node& node) {
      json.field("name", node.name).field("count", node.count);
    });
  });
}

}  // namespace stepweld
