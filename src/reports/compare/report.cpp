#include <stepweld/compare.hpp>

#include "formats/reading.hpp"
#include "formats/table.hpp"
#include "formats/writing.hpp"
#include "support/lists.hpp"
#include "support/text.hpp"
#include "web/page.hpp"

namespace stepweld {
namespace {

using Change = Comparison::Change;

constexpr std::array change_kinds = {Change::Kind::added, Change::Kind::removed, Change::Kind::moved,
                                     Change::Kind::changed};

const Revision::Weld& latest(const Change& change) {
  return change.after ? *change.after : change.before.value();
}

std::vector<std::string> change_headings(const Reading& read) {
  return {"Change", "Old", "New", "Near, " + read.length_unit(), "How", "Parts"};
}

std::vector<std::string> row_of(const Change& change, const Reading& read) {
  const Revision::Weld& weld = latest(change);
  std::vector<std::string> how;
  if (change.distance > 0) how.push_back("by " + read.with_unit(change.distance, 1));
  if (!change.what.empty())
    how.push_back(change.what.starts_with("joined") ? change.what : read.sentence(change.what));
  if (how.empty()) how.push_back(weld.is_spot() ? "spot" : "seam of " + read.with_unit(weld.length, 0));
  const auto parts =
      mapped(weld.parts, [](const std::string& part) { return part.substr(part.rfind('/') + 1); });
  const std::size_t count = weld.points.size();
  return {std::string(to_string(change.kind)),
          change.before ? change.before->id : "",
          change.after ? change.after->id : "",
          read.point(mix(weld.points[(count - 1) / 2], weld.points[count / 2], 0.5), 0),
          joined(how, "; "),
          joined(parts, " + ")};
}

std::string signed_text(const std::string& figure) { return figure.starts_with('-') ? figure : "+" + figure; }

std::string motion_text(const Comparison::Motion& motion, const Reading& read) {
  return fmt::format("the welds moved as a whole by {} ({}){}{}", read.with_unit(norm(motion.shift), 1),
                     read.point(motion.shift, 1),
                     motion.angle > 0 ? fmt::format(" and turned by {}° about {}", number(motion.angle, 2),
                                                    numbers(motion.axis, " "))
                                      : "",
                     motion.taken_out ? "; apart from that, " : ": ");
}

std::string tally(const Comparison& comparison, const Reading& read) {
  std::vector<std::string> counts;
  for (const Change::Kind kind : change_kinds)
    if (const auto count = std::ranges::count(comparison.changes, kind, &Change::kind); count > 0)
      counts.push_back(fmt::format("{} {}", count, to_string(kind)));
  return fmt::format("{}{}; {} the same", comparison.motion ? motion_text(*comparison.motion, read) : "",
                     !counts.empty()         ? joined(counts, ", ")
                     : comparison.only_spots ? "no change in the spots"
                                             : "no change",
                     counted(comparison.same, "weld"));
}

}  // namespace

std::string to_table(const Comparison& comparison, UnitSystem units) {
  const Reading read{units};
  const auto& [files, changes, same, spots, seams, length, cost, has_cost, only_spots, warnings, notes,
               motion] = comparison;
  std::string out =
      fmt::format("{} to {}: {}\n", printable(files[0]), printable(files[1]), tally(comparison, read));
  Table rows(change_headings(read)), sums({"", ">Old", ">New", ">Change"});
  for (const Change& change : changes) rows.add(row_of(change, read));
  if (!changes.empty()) out += '\n' + rows.text();
  for (const auto& [name, counts] : {std::pair{"Spots", spots}, {"Seams", seams}})
    if (counts[0] + counts[1] > 0)
      sums.add({name, std::to_string(counts[0]), std::to_string(counts[1]),
                fmt::format("{:+}", static_cast<long>(counts[1] - counts[0]))});
  if (seams[0] + seams[1] > 0)
    sums.add({"Length, " + read.length_unit(), read.length(length[0], 0), read.length(length[1], 0),
              signed_text(read.length(length[1] - length[0], 0))});
  if (has_cost)
    sums.add({"Cost", fixed(cost[0], 2), fixed(cost[1], 2), signed_text(fixed(cost[1] - cost[0], 2))});
  return out + '\n' + sums.text() + (notes.empty() ? "" : '\n' + joined(notes, "\n") + '\n');
}

std::string to_json(const Comparison& comparison) {
  Json json = Json::document(comparison.files[1], comparison.warnings);
  json.field("old_file", comparison.files[0]).field("notes", comparison.notes);
  if (const auto& motion = comparison.motion)
    json.key("motion").object([&] {
      json.field("shift", motion->shift)
          .field("distance", norm(motion->shift))
          .field("angle", motion->angle)
          .field("axis", motion->axis)
          .field("taken_out", motion->taken_out);
    });
  for (const Change::Kind kind : change_kinds) {
    json.key(to_string(kind)).array([&] {
      for (const Change& change : comparison.changes) {
        if (change.kind != kind) continue;
        if (change.before && change.after) {
          json.object([&] {
            json.field("old", change.before->id)
                .field("new", change.after->id)
                .field("distance", change.distance)
                .field("what", change.what);
          });
        } else {
          json.value(latest(change).id);
        }
      }
    });
  }
  json.field("same", comparison.same).key("totals").object([&] {
    json.field("spots", comparison.spots)
        .field("seams", comparison.seams)
        .field("length", comparison.length)
        .field("cost", comparison.has_cost ? std::optional(comparison.cost) : std::nullopt);
  });
  return std::move(json).finish();
}

std::string to_html(const Comparison& comparison, const Model& model, const Meshes& meshes, Up up,
                    UnitSystem units) {
  const Reading read{units};
  constexpr std::array colours = {"#009e73", "#d62728", "#0072b2", "#e69f00"};
  std::vector<Layer> layers = {{"All changes", change_headings(read), {}}};
  for (const Change::Kind kind : change_kinds)
    layers.push_back({std::string(to_string(kind)), change_headings(read), {}});
  for (const Change& change : comparison.changes) {
    const auto kind = static_cast<std::size_t>(change.kind);
    for (Layer* layer : {layers.data(), &layers[1 + kind]}) {
      layer->items.push_back(
          {.cells = row_of(change, read), .lines = {latest(change).points}, .colour = colours[kind]});
      if (change.distance > 0 && change.before)
        layer->guides.push_back(change.before->points.size() > 1
                                    ? change.before->points
                                    : std::vector{change.before->points[0], latest(change).points[0]});
    }
  }
  const std::array notes = {
      fmt::format("{} to {}: {}.", comparison.files[0], comparison.files[1], tally(comparison, read)),
      std::string("Green is added, red removed, blue moved, and orange changed.")};
  return make_layers_page(model, meshes, up, {}, layers, 0, [&](Json& json) {
    json.field("notes", notes).key("totals").object([&] {
      json.field("Length", fmt::format("{} → {}", read.with_unit(comparison.length[0], 0),
                                       read.with_unit(comparison.length[1], 0)));
      if (comparison.has_cost)
        json.field("Cost",
                   fmt::format("{} → {}", fixed(comparison.cost[0], 2), fixed(comparison.cost[1], 2)));
    });
  });
}

}  // namespace stepweld
