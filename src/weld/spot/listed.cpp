#include "weld/spot/listed.hpp"

#include <fmt/core.h>

#include "formats/csv.hpp"
#include "formats/writing.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

/// The bodies that each of a list's parts stands for.
class ListedParts {
 public:
  ListedParts(const Model& model, const SpotList& list, std::span<const MeshPart> mesh_parts) {
    const PartNames names(model);
    for (const ListedSpot& spot : list) {
      if (spot.has_mesh_ids && mesh_parts.empty()) continue;
      for (const std::string& name : spot.parts) {
        const auto [known, is_new] = bodies_.try_emplace(name);
        if (!is_new) continue;
        for (const MeshPart& row : mesh_parts)
          if (std::to_string(row.id) == name) known->second.merge(names.bodies(row.part));
        if (known->second.empty() && !spot.has_mesh_ids) known->second = names.bodies(name);
        knows_any_ |= !known->second.empty();
      }
    }
  }

  std::vector<std::string> unknown() const {
    std::vector<std::string> names;
    for (const auto& [name, bodies] : bodies_)
      if (bodies.empty()) names.push_back(name);
    return names;
  }
  bool knows_any() const { return knows_any_; }

  /// Parts that cannot be told can still be counted. One part alone says nothing of the others.
  bool agree(const ListedSpot& listed, const Spot& spot) const {
    const std::vector<std::string>& parts = listed.parts;
    if (!knows_any_ ||
        !std::ranges::all_of(parts, [this](const std::string& name) { return bodies_.contains(name); }))
      return parts.size() < 2 || parts.size() == spot.bodies.size();
    std::set<std::size_t> named;
    for (const std::string& name : parts) {
      const auto in_stack = filtered(spot.bodies, [&](auto body) { return bodies_.at(name).contains(body); });
      if (in_stack.empty()) return false;
      named.insert(in_stack.begin(), in_stack.end());
    }
    return parts.size() < 2 || named.size() == distinct(spot.bodies).size();
  }

 private:
  bool knows_any_ = false;
  std::map<std::string, std::set<std::size_t>> bodies_;
};

}  // namespace

std::vector<Warning> take_list(const Stacks& stacks, const SpotList& list,
                               std::span<const MeshPart> mesh_parts, std::vector<Spot>& spots) {
  const std::vector<Spot> drawn = std::exchange(spots, std::vector<Spot>(list.size()));
  const Bvh tree = point_tree(drawn, &Spot::center);
  const ListedParts names(stacks.parts.model(), list, mesh_parts);
  std::vector<std::uint32_t> twins(list.size(), none);
  parallel_for(list.size(), stacks.parts.control, "spots", [&](std::size_t i) {
    const ListedSpot& listed = list[i];
    Spot& spot = spots[i];
    for (const std::uint32_t near : tree.all_near(box_of(listed.center).grown(2)))
      if (distance(drawn[near].center, listed.center) < 2) twins[i] = std::min(twins[i], near);
    if (twins[i] != none && drawn[twins[i]].source == Spot::Source::cross_wire) {
      spot = drawn[twins[i]];
    } else {
      const Frame frame = make_frame(listed.center, listed.normal == Vec3{} ? Vec3{0, 0, 1} : listed.normal);
      spot = {.source = Spot::Source::listed,
              .center = listed.center,
              .diameter = listed.diameter,
              .normal = unit(listed.normal),
              .reference = frame.x};
      stacks.fill(spot);
    }
    spot.id = listed.id;
    spot.location = listed.location;
    spot.misplaced = spot.bodies.size() >= 2 && !names.agree(listed, spot);
    if (spot.misplaced)
      spot.faults.push_back(fmt::format("the list says {}, but it joins {}", joined(listed.parts, " + "),
                                        joined(spot.parts, " + ")));
  });
  std::vector<Warning> warnings = list.warnings;
  const Location place{list.empty() ? stacks.parts.model().file().name() : list[0].location.file};
  if (const std::vector<std::string> unknown = names.unknown(); !unknown.empty())
    warnings.push_back(
        {fmt::format("the model lacks {} of the list, such as '{}'{}", counted(unknown.size(), "part"),
                     unknown[0], names.knows_any() ? "" : ", so the parts are only counted"),
         place});
  const std::set<std::size_t> found(twins.begin(), twins.end());
  if (const auto lacking = filtered(all_below(drawn.size()), [&found](auto i) { return !found.contains(i); });
      !lacking.empty())
    warnings.push_back(
        {fmt::format("the list lacks {} of the model, such as the one at {}", counted(lacking.size(), "spot"),
                     numbers(drawn[lacking[0]].center, " ", 1)),
         place});
  return warnings;
}

PartNames::PartNames(const Model& model) {
  for (std::size_t body = 0; body < model.bodies().size(); ++body) {
    if (model.bodies()[body].hidden) continue;
    const std::string path = lower_case(model.bodies()[body].path);
    for (std::size_t at = 0; at != std::string::npos; at = path.find('/', at + 1))
      whole_[path.substr(at == 0 ? 0 : at + 1)].insert(body);
    const Node& node = model.nodes()[model.bodies()[body].node];
    whole_[lower_case(node.name)].insert(body);
    for (const std::string& name : node.other_names) whole_[lower_case(name)].insert(body);
    for (const std::string& word : fields_of(path, "/_ "))
      if (word.size() > 3) words_[word].insert(body);
  }
}

std::set<std::size_t> PartNames::bodies(std::string_view name) const {
  for (const auto* const names : {&whole_, &words_})
    if (const auto found = names->find(lower_case(name)); found != names->end()) return found->second;
  return {};
}

std::vector<MeshPart> read_mesh_parts(std::string_view bytes, const std::string& file) {
  const CsvTable table(bytes, file, {"part"});
  const auto part = table.column({"part"}), id = table.column({"pid", "property", "property_id", "id"}),
             surface = table.column({"surface"});
  if (!part || (!id && !surface))
    throw Error("it needs the headings 'part', and 'pid' or 'surface'", {file, 1});
  std::vector<MeshPart> parts;
  for (const CsvRow& row : table.rows()) {
    if (row.cell(id).empty() && row.cell(surface).empty()) continue;
    std::string_view digits = row.text(id);
    if (digits.ends_with(".0")) digits.remove_suffix(2);  // But "1.000" is a thousand to some spreadsheets.
    if (digits.size() > 8 || digits.find_first_not_of("0123456789") != std::string_view::npos)
      table.fail(row, id, fmt::format("'{}' is no property id, which has up to eight digits", digits));
    if (std::ranges::any_of(row.cell(surface),
                            [](char c) { return c < ' ' || c > '~' || c == '"' || c == ',' || c == '*'; }))
      table.fail(row, surface,
                 fmt::format("'{}' is no name that Abaqus takes for a surface", row.cell(surface)));
    parts.push_back({std::string(row.text(part)), static_cast<std::size_t>(parse_number(digits).value_or(0)),
                     std::string(row.cell(surface)), table.place(row)});
  }
  if (parts.empty()) throw Error("no part has a 'pid' or a 'surface'", {file, table.header().line});
  return parts;
}

}  // namespace stepweld
