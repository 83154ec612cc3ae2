// The feature XML of Zhu and Wang, section V: a type, location, profile, depth and orientation for each.
#include <stepweld/base.hpp>

#include "formats/writing.hpp"
#include "formats/xml.hpp"
#include "jig/feature/profile.hpp"
#include "support/lists.hpp"
#include "support/text.hpp"
#include "support/words.hpp"

namespace stepweld {
namespace {

std::string exact(double value) { return number(value, 6); }
std::string exact(Vec2 p) { return exact(p.x) + ' ' + exact(p.y); }

void write_profile(std::string& out, std::string_view indent, std::string_view tag, const Profile& profile) {
  append(out, "{}<{}>\n", indent, tag);
  for (const auto& [from, to, center, sweep] : profile) {
    const double start = degrees(angle_of(from - center));
    if (sweep == 0) append(out, "{}  <line start=\"{}\" end=\"{}\"/>\n", indent, exact(from), exact(to));
    if (sweep != 0)
      append(out, "{}  <arc center=\"{}\" radius=\"{}\" start_angle=\"{}\" end_angle=\"{}\"/>\n", indent,
             exact(center), exact(distance(from, center)), exact(start), exact(start + sweep));
  }
  append(out, "{}</{}>\n", indent, tag);
}

void write_feature(std::string& out, const Feature& f, double thickness) {
  append(out, R"(  <feature id="{}" type="{}" source="{}")", xml_text(f.id), to_string(f.type),
         xml_text(f.source));
  if (!f.from.empty()) append(out, R"( from="{}")", xml_text(f.from));
  if (!f.thread.empty()) append(out, R"( thread="{}")", xml_text(f.thread));
  for (const auto& [name, value] : {std::pair{"pitch", f.pitch},
                                    {"tip", f.tip},
                                    {"chamfer", f.chamfer},
                                    {"exit_chamfer", f.exit_chamfer},
                                    {"thread_depth", f.thread_depth}})
    if (value > 0) append(out, R"( {}="{}")", name, exact(value));
  if (f.undercut) out += R"( undercut="true")";
  append(out, ">\n    <location point=\"{} {}\"/>\n", exact(f.position), exact(f.far_side ? -thickness : 0));
  append(out, "    <orientation axis=\"0 0 {}\" direction=\"{} 0\"/>\n", f.far_side ? 1 : -1,
         exact(f.direction));
  append(out, "    <depth value=\"{}\" through=\"{}\"/>\n", exact(f.depth), f.through);
  write_profile(out, "    ", "profile", f.profile);
  for (const Profile& island : f.islands) write_profile(out, "    ", "island", island);
  for (const auto& [diameter, depth, far_side] : f.counterbores)
    append(out, "    <counterbore diameter=\"{}\" depth=\"{}\" far_side=\"{}\"/>\n", exact(diameter),
           exact(depth), far_side);
  out += "  </feature>\n";
}

struct Tag {
  std::string_view name, attributes, children;
};
constexpr auto tags = std::to_array<Tag>({
    {"base", "version unit part thickness flipped", "frame outline feature"},
    {"frame", "origin x z", ""},
    {"feature", "id type source from thread pitch tip chamfer exit_chamfer thread_depth undercut",
     "location orientation depth profile island counterbore"},
    {"outline", "", "line arc"},
    {"profile", "", "line arc"},
    {"island", "", "line arc"},
    {"location", "point", ""},
    {"orientation", "axis direction", ""},
    {"depth", "value through", ""},
    {"counterbore", "diameter depth far_side", ""},
    {"line", "start end", ""},
    {"arc", "center radius start_angle end_angle", ""},
});

class BaseReader {
 public:
  explicit BaseReader(const std::string& file) : file_(file) {}

  Base read(const XmlElement& root) const {
    if (root.name != "base") fail(root, "this is XML, but not stepweld's feature XML, whose root is <base>");
    if (text(root, "version") != "1")
      fail(root, fmt::format("this is version '{}' of the feature XML; this stepweld reads version 1",
                             text(root, "version")));
    check_names(root);
    if (root.attributes.contains("unit") && text(root, "unit") != "mm") fail(root, "the unit must be mm");
    Base base{.file = file_,
              .part = text(root, "part"),
              .thickness = size(root, "thickness"),
              .flipped = truth(root, "flipped")};
    const XmlElement& frame = child(root, "frame");
    if (norm(cross(point(frame, "z", 3), point(frame, "x", 3))) < 1e-6)
      fail(frame, "the axes x and z must not be zero or parallel");
    base.frame = make_frame(point(frame, "origin", 3), point(frame, "z", 3), point(frame, "x", 3));
    base.outline = profile(child(root, "outline"));
    if (base.outline.empty() != (base.thickness == 0))
      fail(root, "a plate needs both an outline and a thickness");
    for (const XmlElement& element : root.children)
      if (element.name == "feature") base.features.push_back(feature(element, base));
    return base;
  }

 private:
  [[noreturn]] void fail(const XmlElement& at, std::string message) const {
    throw Error(std::move(message), {file_, at.line});
  }

  /// One that is mistyped would else be passed over, and its feature cut without it.
  void check_names(const XmlElement& element) const {
    const Tag& tag = *std::ranges::find(tags, element.name, &Tag::name);
    for (const auto& [name, value] : element.attributes)
      if (!name.starts_with("xml") && !is_in(tag.attributes, name))
        fail(element, fmt::format("<{}> has no attribute '{}'", element.name, name));
    for (const XmlElement& inner : element.children) {
      if (!is_in(tag.children, inner.name))
        fail(inner, fmt::format("<{}> does not belong in <{}>", inner.name, element.name));
      check_names(inner);
    }
  }

  const XmlElement& child(const XmlElement& parent, std::string_view name) const {
    const auto is_it = [name](const XmlElement& element) { return element.name == name; };
    if (std::ranges::count_if(parent.children, is_it) != 1)
      fail(parent, fmt::format("<{}> needs one <{}>", parent.name, name));
    return *std::ranges::find_if(parent.children, is_it);
  }

  static std::string text(const XmlElement& element, std::string_view name) {
    return std::string(element.attribute(name));
  }

  Vec3 point(const XmlElement& element, std::string_view name, std::size_t count) const {
    const std::vector<std::string> words = fields_of(element.attribute(name), " \n\t");
    Vec3 p;
    for (std::size_t i = 0; i < count; ++i) {
      const auto value = words.size() == count ? parse_number(words[i]) : std::nullopt;
      if (!value || std::abs(*value) > 1e7)
        fail(element, fmt::format("'{}' of <{}> must be {} under ten million, with a decimal point", name,
                                  element.name, counted(count, "number")));
      p[i] = *value;
    }
    return p;
  }

  double size(const XmlElement& element, std::string_view name, bool needed = true) const {
    const double value = needed || element.attributes.contains(name) ? point(element, name, 1).x : 0;
    if (value < 0) fail(element, fmt::format("'{}' of <{}> must not be negative", name, element.name));
    return value;
  }

  bool truth(const XmlElement& element, std::string_view name) const {
    const auto answer = element.attributes.contains(name) ? parse_yes_no(text(element, name)) : false;
    if (!answer) fail(element, fmt::format("'{}' of <{}> must be true or false", name, element.name));
    return *answer;
  }

  Segment segment(const XmlElement& element) const {
    if (element.name == "line") return {xy(point(element, "start", 2)), xy(point(element, "end", 2))};
    const Vec2 center = xy(point(element, "center", 2));
    const double radius = size(element, "radius"), start = point(element, "start_angle", 1).x,
                 end = point(element, "end_angle", 1).x;
    if (radius < 1e-4 || start == end || std::abs(end - start) > 360.001)
      fail(element, "an arc needs a radius, and must turn, but no more than once");
    return {center + radius * polar(radians(start)), center + radius * polar(radians(end)), center,
            end - start};
  }

  Profile profile(const XmlElement& parent) const {
    Profile made = mapped(parent.children, [this](const XmlElement& element) { return segment(element); });
    for (std::size_t i = 0; i < made.size(); ++i)
      if (distance(made[i].to, made[(i + 1) % made.size()].from) > 0.1)
        fail(parent.children[i], "the next segment does not start where this one ends");
    if (!made.empty() && std::abs(area_inside(made)) < 1e-9) fail(parent, "the profile encloses nothing");
    return made;
  }

  Feature feature(const XmlElement& element, const Base& base) const {
    Feature f{.id = text(element, "id"),
              .profile = profile(child(element, "profile")),
              .depth = size(child(element, "depth"), "value"),
              .through = truth(child(element, "depth"), "through"),
              .thread = text(element, "thread"),
              .pitch = size(element, "pitch", false),
              .tip = size(element, "tip", false),
              .chamfer = size(element, "chamfer", false),
              .source = text(element, "source"),
              .from = text(element, "from"),
              .undercut = truth(element, "undercut"),
              .thread_depth = size(element, "thread_depth", false),
              .exit_chamfer = size(element, "exit_chamfer", false)};
    int type = 0;
    while (to_string(f.type = static_cast<FeatureType>(type)) != text(element, "type"))
      if (++type > static_cast<int>(FeatureType::pocket))
        fail(element, fmt::format("'{}' is not thread_hole, pin_hole, through_hole, slot or pocket",
                                  text(element, "type")));
    if (f.type == FeatureType::thread_hole && (f.thread.empty() || f.pitch == 0))
      fail(element, "a thread hole needs a thread and a pitch");
    if (!base.outline.empty() ? f.profile.empty() || f.depth == 0 : !f.is_location_hole())
      fail(element, "a feature needs a plate, a profile and a depth");

    const XmlElement& orientation = child(element, "orientation");
    const Vec3 axis = unit(point(orientation, "axis", 3));
    if (std::abs(axis.z) < 0.99999) fail(orientation, "the axis must be 0 0 -1, or 0 0 1 for the far side");
    f.far_side = axis.z > 0;
    const Vec2 location = xy(point(child(element, "location"), "point", 3));
    f.position = location;
    if (!f.profile.empty()) measure(f);
    if (distance(location, f.position) > 0.1)
      fail(element, "the location is not the middle of the profile; to move a feature, change both");
    if (f.is_location_hole() && !f.profile.empty() && f.diameter == 0)
      fail(element, "a location hole's profile must be a circle");
    if (const Vec2 along = orientation.attributes.contains("direction")
                               ? unit(xy(point(orientation, "direction", 3)))
                               : f.direction;
        std::abs(dot(along, f.direction)) < 0.5 && along != Vec2{}) {
      std::swap(f.length, f.width);
      f.direction = along;
    }
    for (const XmlElement& part : element.children) {
      if (part.name == "island" && !part.children.empty()) f.islands.push_back(profile(part));
      if (part.name != "counterbore") continue;
      f.counterbores.push_back({size(part, "diameter"), size(part, "depth"), truth(part, "far_side")});
      if (base.outline.empty() || f.counterbores.back().diameter <= f.diameter)
        fail(part, "a counterbore needs a plate, and must be wider than its hole");
    }
    return f;
  }

  const std::string& file_;
};

}  // namespace

std::string to_xml(const Base& base) {
  std::string out = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  append(out, "<base version=\"1\" unit=\"mm\" part=\"{}\" thickness=\"{}\"{}>\n", xml_text(base.part),
         exact(base.thickness), base.flipped ? R"( flipped="true")" : "");
  append(out, "  <frame origin=\"{}\" x=\"{}\" z=\"{}\"/>\n", numbers(base.frame.origin, " ", 6),
         numbers(base.frame.x, " ", 10), numbers(base.frame.z, " ", 10));
  write_profile(out, "  ", "outline", base.outline);
  for (const Feature& feature : base.features) write_feature(out, feature, base.thickness);
  return out + "</base>\n";
}

Base read_base_xml(std::string_view bytes, const std::string& file) {
  return BaseReader(file).read(parse_xml(bytes, file));
}

}  // namespace stepweld
