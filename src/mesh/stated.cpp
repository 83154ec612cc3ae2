// Geometric validation properties, after the CAx-IF's recommended practices:
//
//   PROPERTY_DEFINITION_REPRESENTATION ─┬─ PROPERTY_DEFINITION ── a product's shape, or an aspect for one
//   solid
//                                       └─ REPRESENTATION ── 'volume measure', 'centre point', …
#include <fmt/core.h>

#include <stepweld/mesh.hpp>

#include "brep/units.hpp"
#include "model/products.hpp"
#include "model/representations.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

using StatedKind = StatedMeasure::Kind;

struct Statement {
  StatedMeasure measure;
  Id product = 0;
  Id aspect = 0;  ///< If it is about only some of the product's bodies.
};

/// Other areas and centres, such as those of loose surfaces and curves, have other names.
std::optional<StatedMeasure> read_measure(const Record& item, const Record& context) {
  const std::string name = lower_case(inherited(item, "REPRESENTATION_ITEM")[0].text());
  if (item.is("CARTESIAN_POINT") && name == "centre point") {
    const double mm = read_units(context).length;
    return StatedMeasure{.kind = StatedKind::centroid,
                         .stated = {mm * item[1][0].real(), mm * item[1][1].real(), mm * item[1][2].real()}};
  }
  const bool is_volume = name == "volume measure";
  if (!is_volume && name != "surface area measure" && name != "wetted area measure") return std::nullopt;
  const Value fields = inherited(item, "MEASURE_WITH_UNIT");
  const std::size_t first = item.is_complex() ? 0 : 1;
  const double size = fields[first].real() * size_of_unit(fields[first + 1].record(), is_volume ? 3 : 2);
  if (!(size > 0)) return std::nullopt;
  return StatedMeasure{.kind = is_volume ? StatedKind::volume : StatedKind::area, .stated = {size}};
}

std::vector<Statement> read_statements(const StepFile& file) {
  std::vector<Statement> statements;
  for_each_readable(file, "PROPERTY_DEFINITION_REPRESENTATION", [&](const Record& link) {
    const Record property = link[0].record();
    if (!matches("geometric?validation?property", property[0].text())) return;
    const Record subject = property[2].record(), representation = link[1].record();
    const bool is_aspect = subject.is("SHAPE_ASPECT");
    const Id product = is_aspect                                ? subject[2].record()[2].id()
                       : subject.is("PRODUCT_DEFINITION_SHAPE") ? subject[2].id()
                                                                : subject.id();
    for (const Value& item : representation[1]) {
      std::optional<StatedMeasure> measure = read_measure(item.record(), representation[2].record());
      if (!measure) continue;
      measure->location = file.location(item.id());
      statements.push_back({*measure, product, is_aspect ? subject.id() : 0});
    }
  });
  return statements;
}

/// Each shape aspect with each item that it stands for.
std::set<std::pair<Id, Id>> items_of_aspects(const StepFile& file) {
  std::set<std::pair<Id, Id>> items;
  for_each_readable(file, "SHAPE_DEFINITION_REPRESENTATION", [&](const Record& link) {
    for (const Value& item : link[1].record()[1]) items.emplace(link[0].record()[2].id(), item.id());
  });
  for_each_readable(file, "GEOMETRIC_ITEM_SPECIFIC_USAGE",
                    [&](const Record& usage) { items.emplace(usage[2].id(), usage[4].id()); });
  return items;
}

/// The bodies at and under the first node of each product.
std::map<Id, std::pair<std::size_t, std::vector<std::size_t>>> bodies_of_products(const Model& model) {
  std::map<Id, std::pair<std::size_t, std::vector<std::size_t>>> products;
  for (std::size_t node = 0; node < model.nodes().size(); ++node)
    products.try_emplace(model.nodes()[node].id, node, std::vector<std::size_t>());
  for (std::size_t body = 0; body < model.bodies().size(); ++body)
    for (std::optional node = model.bodies()[body].node; node; node = model.nodes()[*node].parent)
      if (auto& [first, bodies] = products[model.nodes()[*node].id]; first == *node) bodies.push_back(body);
  return products;
}

/// Solids alone count, where there are any.
Measures sum_of(const Model& model, const Measurements& measured, std::span<const std::size_t> bodies,
                bool by_mass) {
  const bool any_solid = std::ranges::any_of(bodies, [&](std::size_t b) { return model.bodies()[b].solid; });
  Measures sum;
  double weights = 0;
  for (const std::size_t body : bodies) {
    if (any_solid && !model.bodies()[body].solid) continue;
    const Measures& one = measured.bodies[body];
    sum.volume += one.volume;
    sum.area += one.area;
    const double weight = !any_solid ? one.area
                          : by_mass  ? one.volume * model.nodes()[model.bodies()[body].node].density
                                     : one.volume;
    sum.centroid += weight * one.centroid;
    weights += weight;
  }
  sum.centroid = sum.centroid / std::max(weights, 1e-30);
  return sum;
}

void compare_with(const Measures& ours, const Frame& frame, StatedMeasure& measure) {
  constexpr double share = 0.01;  // What `measure` promises.
  const std::vector<double>& stated = measure.stated;
  if (measure.kind == StatedKind::centroid) {
    const Vec3 middle = frame.inverse().point(ours.centroid);
    measure.measured = {middle.x, middle.y, middle.z};
    measure.agrees = norm(middle - Vec3{stated[0], stated[1], stated[2]}) <= share * std::sqrt(ours.area);
  } else {
    measure.measured = {measure.kind == StatedKind::volume ? ours.volume : ours.area};
    measure.agrees = std::abs(measure.measured[0] - stated[0]) <= share * stated[0];
  }
}

}  // namespace

std::vector<StatedMeasure> stated_measures(const StepFile& file, const Control& control) {
  std::vector<Statement> statements = read_statements(file);
  if (statements.empty()) return {};
  const Model model = model_of(file, control);
  if (incomplete(model.warnings())) return {};  // Such as with parts in other files.
  const Measurements measured = measure(model, control);
  const auto products = bodies_of_products(model);
  const auto aspects = items_of_aspects(file);
  std::vector<StatedMeasure> all;
  for (Statement& statement : statements) {
    const auto product = products.find(statement.product);
    if (product == products.end()) continue;  // It is about one instance.
    std::vector<std::size_t> bodies = product->second.second;
    if (statement.aspect != 0)
      std::erase_if(bodies, [&](std::size_t b) {
        return !aspects.contains({statement.aspect, model.bodies()[b].id});
      });
    if (bodies.empty()) continue;
    const Node& node = model.nodes()[product->second.first];
    statement.measure.part = node.name;
    compare_with(sum_of(model, measured, bodies, false), node.placement, statement.measure);
    // For parts of several materials, some systems state the centre of gravity.
    if (StatedMeasure weighed = statement.measure; !weighed.agrees) {
      compare_with(sum_of(model, measured, bodies, true), node.placement, weighed);
      if (weighed.agrees) statement.measure = weighed;
    }
    all.push_back(std::move(statement.measure));
  }
  return all;
}

std::string_view to_string(StatedMeasure::Kind kind) {
  return std::array{"volume", "area", "centroid"}.at(static_cast<std::size_t>(kind));
}

Warning warning_of(const StatedMeasure& measure) {
  const auto written = [&measure](const std::vector<double>& figures) {
    if (figures.size() == 3)
      return fmt::format("({:.2f}, {:.2f}, {:.2f})", figures[0], figures[1], figures[2]);
    return fmt::format("{:.6g} {}", figures.at(0), measure.kind == StatedKind::volume ? "mm³" : "mm²");
  };
  return {
      fmt::format("the file states the {} of '{}' as {}, and stepweld measures {}", to_string(measure.kind),
                  measure.part, written(measure.stated), written(measure.measured)),
      measure.location};
}

}  // namespace stepweld
