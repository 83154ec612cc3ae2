#include "reports/model/explainer.hpp"

#include "formats/writing.hpp"
#include "geometry/paths.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

template <class Read>
auto if_readable(const Read& read) -> decltype(read()) {
  try {
    return read();
  } catch (const Error&) {
    return {};
  }
}

std::string move_in_words(const Similarity& move) {
  Frame frame = move.frame;
  std::vector<std::string> steps;
  if (move.scale != 1) steps.push_back("scales by " + number(move.scale, 6));
  if (frame.mirrors()) {
    steps.emplace_back("mirrors in the xy plane");
    frame.z = -frame.z;
  }
  if (const auto [axis, angle] = rotation_of(frame); angle > 0)
    steps.push_back(fmt::format("turns {}° about ({})", number(degrees(angle)), numbers(axis, ", ", 4)));
  if (norm(frame.origin) > 5e-4)
    steps.push_back(fmt::format("moves by ({}) mm", numbers(frame.origin, ", ")));
  return steps.empty() ? "moves nothing" : joined(steps, ", then ");
}

}  // namespace

Id Explainer::space_of(Id id) {
  std::vector<Id> open = {id};
  for (std::size_t i = 0; i < open.size() && !spaces_.contains(id); ++i) {
    if (spaces_.contains(open[i]) && spaces_[open[i]] != 0) spaces_[id] = spaces_[open[i]];
    if (file_[open[i]].is_a("REPRESENTATION")) spaces_[id] = open[i];
    // A shared point has many users, and the first few are enough to find the way up.
    const std::vector<Id> users = file_.used_by(open[i]);
    for (const Id user : std::span(users).first(std::min<std::size_t>(users.size(), 2)))
      if (open.size() < 500 && std::ranges::count(open, user) == 0) open.push_back(user);
  }
  return spaces_[id];
}

std::string Explainer::move_of(const Record& record) {
  return if_readable([&]() -> std::string {
    if (record.is("REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION"))
      return move_in_words(representations_.placement(record, true));
    if (record.is("MAPPED_ITEM"))
      return move_in_words(representations_.mapping(record, space_of(record.id())));
    if (record.is("ITEM_DEFINED_TRANSFORMATION"))
      for (const Id user : file_.used_by(record.id()))
        if (file_[user].is("REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION")) return move_of(file_[user]);
    if (!record.is("AXIS2_PLACEMENT_3D")) return {};
    const double unit = representations_.units(space_of(record.id())).length;
    return move_in_words({GeometryReader(file_.limits(), unit, 1).placement(record)});
  });
}

std::string Explainer::point_of(const Record& point) {
  const Id space = space_of(point.id());
  const bool in_parameters = file_[space].is("DEFINITIONAL_REPRESENTATION");
  std::vector<std::string> figures;
  for (const Value figure : point["coordinates"])
    figures.push_back(number(figure.real() * (in_parameters ? 1 : representations_.units(space).length), 4));
  return fmt::format("{}({}){}", in_parameters ? "(u, v) = " : "", joined(figures, ", "),
                     in_parameters ? "" : " mm");
}

std::string Explainer::value_of(const Record& record, std::string_view attribute) {
  return if_readable([&]() -> std::string {
    if (attribute == "coordinates") return point_of(record);
    if (attribute == "value_component")
      return fmt::format("{} {}", record[attribute].real(), unit_name(record["unit_component"].record()));
    const bool is_angle = attribute == "semi_angle",
               is_length = !is_angle &&
                           (attribute.ends_with("radius") || attribute.starts_with("semi_") ||
                            attribute == "magnitude" || attribute == "distance" || attribute == "focal_dist");
    if (!is_angle && !is_length) return {};
    const Id space = space_of(record.id());
    if (file_[space].is("DEFINITIONAL_REPRESENTATION")) return "in (u, v)";
    const Units& units = representations_.units(space);
    const double value = record[attribute].real();
    if (is_angle) return number(degrees(value * units.angle)) + "°";
    return (units.length == 1 ? "" : fmt::format("{} {} = ", number(value, 6), units.name)) +
           number(value * units.length, 4) + " mm";
  });
}

std::vector<std::string> Explainer::net_of(const Record& record, std::size_t most) {
  return if_readable([&] {
    std::vector<std::vector<std::string>> cells;
    std::size_t width = 0;
    const Value net = record["control_points_list"];
    for (std::size_t u = 0; u < std::min(net.size(), most); ++u) {
      cells.emplace_back();
      for (std::size_t v = 0; v < std::min(net[u].size(), most); ++v) {
        const std::string point = point_of(net[u][v].record());
        width = std::max(width, cells.back().emplace_back(point.substr(0, point.rfind(')') + 1)).size());
      }
    }
    std::vector<std::string> lines = {fmt::format("{} rows of {}, in mm", net.size(), net[0].size())};
    for (const std::vector<std::string>& row : cells) {
      std::string line;
      for (const std::string& cell : row) append(line, "{:{}}  ", cell, width);
      lines.push_back(std::string(trimmed(line)) + (row.size() < net[0].size() ? "  …" : ""));
    }
    if (cells.size() < net.size()) lines.emplace_back("…");
    return lines;
  });
}

}  // namespace stepweld
