#include "weld/spot/list_reader.hpp"

#include <fmt/core.h>

#include "formats/xml.hpp"
#include "geometry/paths.hpp"
#include "support/sorting.hpp"
#include "support/text.hpp"
#include "support/words.hpp"

namespace stepweld {
namespace {

class XmcfReader {
 public:
  explicit XmcfReader(const std::string& file) : file_(file) {}

  ListedWelds read(const XmlElement& root) && {
    if (root.name != "xmcf")
      fail(root, fmt::format("the root is <{}>, and a list of welds has <xmcf>", root.name));
    const std::map<std::string_view, double> units = {
        {"", 1}, {"mm", 1}, {"m", 1000}, {"in", 25.4}, {"ft", 304.8}};
    const XmlElement& stated = root.child("units");
    if (!units.contains(stated.attribute("length")))
      fail(stated, "the unit of length is none of mm, m, in and ft");
    scale_ = units.at(stated.attribute("length"));
    for (const XmlElement& group : root.children) {
      std::vector<std::string> parts;
      add_parts(group.child("connected_to"), parts);
      for (const XmlElement& connection : group.child("connection_list").children) add(connection, parts);
    }
    welds_.has_seams = !welds_.seams.empty();
    welds_.layout = "xMCF";
    return std::move(welds_);
  }

 private:
  [[noreturn]] void fail(const XmlElement& at, std::string message) const {
    throw Error(std::move(message), {file_, at.line});
  }

  static void add_parts(const XmlElement& holder, std::vector<std::string>& parts) {
    for (const XmlElement& part : holder.children) {
      if (part.name == "assy") add_parts(part, parts);
      for (const std::string_view key : {"label", "pname", "pid"}) {
        if (part.name != "part" || part.attribute(key).empty()) continue;
        parts.emplace_back(part.attribute(key));
        break;
      }
    }
  }

  static std::string id_of(const XmlElement& connection) {
    return std::string(connection.attribute(connection.attribute("label").empty() ? "ident" : "label"));
  }

  double figure(const XmlElement& at, std::string_view text) const {
    const std::optional<double> value = text.empty() ? 0 : parse_number(trimmed(text));
    if (!value) fail(at, fmt::format("'{}' is no number", text));
    return *value;
  }
  double length(const XmlElement& at, std::string_view key) const {
    return scale_ * figure(at, at.attribute(key));
  }
  Vec3 direction(const XmlElement& at) const {
    return {figure(at, at.attribute("x")), figure(at, at.attribute("y")), figure(at, at.attribute("z"))};
  }

  Vec3 point(const XmlElement& connection, std::string_view place) const {
    const std::vector<std::string> words = fields_of(place, " \n\t");
    if (words.size() != 3) fail(connection, "a weld needs a <loc> with three numbers");
    return scale_ *
           Vec3{figure(connection, words[0]), figure(connection, words[1]), figure(connection, words[2])};
  }

  /// The element that says what a connection is.
  static const XmlElement& type_of(const XmlElement& connection) {
    for (const XmlElement& child : connection.children)
      if (!is_in("loc loc_list face_list contact_list stacking appdata femdata custom_attributes_list",
                 child.name))
        return child;
    return connection;
  }

  void add(const XmlElement& connection, const std::vector<std::string>& parts) {
    const XmlElement& type = type_of(connection);
    const bool is_row = type.name == "sequence_connection_0d";
    const XmlElement& weld = is_row ? type_of(type) : type;
    if (weld.name == "seamweld") return add_seam(connection, parts);
    if (weld.name != "spotweld") return welds_.pass_over(weld.name, connection.line);
    std::size_t count = 0;
    for (const Vec3& place :
         is_row ? row_of(connection, type) : std::vector{point(connection, connection.child("loc").text)}) {
      const std::string id = id_of(connection);
      welds_.spots.list.push_back({is_row && !id.empty() ? fmt::format("{}-{}", id, ++count) : id,
                                   place,
                                   length(weld, "diameter"),
                                   direction(weld.child("normal_direction")),
                                   parts,
                                   {file_, connection.line}});
    }
  }

  /// The points of a <loc_list>, by their numbers.
  std::vector<Vec3> line_of(const XmlElement& connection, const XmlElement& list) const {
    std::vector<XmlElement> places = list.children;
    sort_by(places, [this](const XmlElement& place) { return figure(place, place.attribute("v")); });
    return mapped(places, [&](const XmlElement& place) { return point(connection, place.text); });
  }

  /// Both ends get the same margin. What does not come out even goes to the margins, or to the spacing if
  /// the margin has priority.
  std::vector<Vec3> row_of(const XmlElement& connection, const XmlElement& row) const {
    constexpr double most_spots = 1e5, slack = 1e-3;
    const double spacing = length(row, "spacing"), margin = length(row, "margin");
    if (!(spacing >= 1 && spacing < 1e9 && margin >= 0))
      fail(row, "a row of spots needs a spacing of 1 mm or more, and no negative margin");
    std::vector<Vec3> places;
    for (const XmlElement& list : connection.children) {
      if (list.name != "loc_list") continue;
      const std::vector<Vec3> line = line_of(connection, list);
      if (line.size() < 2) fail(list, "a row of spots needs two points");
      const double whole = path_length(line), room = std::max(0.0, whole - 2 * margin);
      const bool keeps_margin = row.attribute("priority") == "margin";
      const double gaps = keeps_margin ? std::round(room / spacing) : std::floor(room / spacing + slack),
                   pitch = keeps_margin && gaps > 0 ? room / gaps : spacing;
      if (!(whole < 1e9 && gaps + static_cast<double>(places.size() + welds_.spots.size()) < most_spots))
        fail(row, "the rows have more spots than any body, or are longer");
      double along = (whole - gaps * pitch) / 2;
      for (std::size_t spot = 0, i = 1; spot <= static_cast<std::size_t>(gaps); ++spot, along += pitch) {
        for (; i + 1 < line.size() && along > distance(line[i - 1], line[i]); ++i)
          along -= distance(line[i - 1], line[i]);
        places.push_back(line[i - 1] + along * unit(line[i] - line[i - 1]));
      }
    }
    if (places.empty()) fail(connection, "a row of spots needs a <loc_list>");
    return places;
  }

  void add_seam(const XmlElement& connection, const std::vector<std::string>& parts) {
    Revision::Weld seam{id_of(connection), line_of(connection, connection.child("loc_list")), {}, parts};
    if (seam.points.size() < 2) fail(connection, "a seam needs a <loc_list> with two points");
    seam.length = seam.span = path_length(seam.points);
    for (const XmlElement& joint : connection.child("seamweld").children) {
      const XmlElement &position = joint.child("weld_position"),
                       &stitches = position.child("regular_segments");
      if (position.name.empty()) continue;
      seam.side = direction(position);
      seam.size = length(position, "thickness");
      if (!stitches.name.empty())
        seam.length = figure(stitches, stitches.attribute("num_segments")) * length(stitches, "length");
    }
    welds_.seams.push_back(std::move(seam));
  }

  const std::string& file_;
  double scale_ = 1;
  ListedWelds welds_;
};

}  // namespace

ListedWelds read_xmcf(std::string_view bytes, const std::string& file) {
  return XmcfReader(file).read(parse_xml(bytes, file));
}

}  // namespace stepweld
