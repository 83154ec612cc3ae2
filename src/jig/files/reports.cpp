#include <stepweld/nc.hpp>

#include "formats/table.hpp"
#include "jig/feature/profile.hpp"
#include "web/page.hpp"

namespace stepweld {
namespace {

std::string size_of(const Feature& f) {
  std::string text = f.diameter > 0 ? "Ø" + number(f.diameter, 2)
                     : f.length > 0 ? number(f.length, 2) + " × " + number(f.width, 2)
                                    : "";
  if (!f.thread.empty())
    text = f.thread + (f.thread_depth > 0 ? " × " + number(f.thread_depth, 2) : "") + ", " + text;
  for (const Feature::Counterbore& bore : f.counterbores)
    append(text, ", bore Ø{} × {}", number(bore.diameter, 2), number(bore.depth, 2));
  return f.undercut ? text + ", undercut" : text;
}

Layer features_layer(const Base& base) {
  Layer layer{"Features", {"Feature", "Type", ">X", ">Y", "Size", ">Depth", "Side", "From"}, {}};
  for (const Feature& f : base.features) {
    std::vector<Vec3> line;
    for (const Vec2 p : f.profile.empty() ? Polygon{f.position} : flattened(f.profile, 0.1))
      line.push_back(base.placed(p, f.far_side));
    if (line.size() > 1) line.push_back(line.front());
    layer.items.push_back({{f.id, std::string(to_string(f.type)), fixed(f.position.x, 2),
                            fixed(f.position.y, 2), size_of(f), f.depth > 0 ? fixed(f.depth, 2) : "",
                            f.through    ? "through"
                            : f.far_side ? "far"
                                         : "top",
                            f.from.empty() ? f.source : f.source + " " + f.from},
                           {line}});
  }
  return layer;
}

Layer program_layer(const Base& base, const NcPlan& plan, const Program& program) {
  const auto placed = [&](Vec2 p) { return base.placed(p + plan.origin); };
  Layer layer{
      program.holes.empty() ? program.name : fmt::format("{}, {} mm", program.name, fixed(program.travel, 0)),
      {">No", ">X", ">Y", ""},
      {}};
  const auto add = [&](std::span<const Vec2> points) {
    layer.items.push_back(
        {{std::to_string(layer.items.size() + 1), fixed(points[0].x, 2), fixed(points[0].y, 2)}, {{}}});
    for (const Vec2 p : points) layer.items.back().lines[0].push_back(placed(p));
  };
  for (const std::vector<Vec2>& cut : program.cuts) add(cut);
  for (std::size_t i = 0; i < program.holes.size(); ++i) {
    add({&program.holes[i], 1});
    layer.guides.push_back({placed(program.holes[i]), placed(program.holes[(i + 1) % program.holes.size()])});
  }
  return layer;
}

std::string heading_of(const Base& base) {
  if (base.outline.empty()) return printable(base.file);
  const Vec3 size = Footprint(base.outline).box.size();
  return printable(fmt::format("{}: '{}', {} × {} × {} mm", base.file, base.part, number(size.x, 2),
                               number(size.y, 2), number(base.thickness, 2)));
}

void write_plate(Json& json, const Base& base) {
  json.key("plate").object([&] {
    json.field("part", base.part)
        .field("thickness", base.thickness)
        .field("origin", base.frame.origin)
        .field("x", base.frame.x)
        .field("z", base.frame.z);
  });
}

}  // namespace

std::string to_table(const Base& base) {
  std::string out = fmt::format("{}, {}\n", heading_of(base), counted(base.features.size(), "feature"));
  if (base.features.empty()) return out;
  const Layer layer = features_layer(base);
  Table table(layer.headings);
  for (const Layer::Item& item : layer.items) table.add(item.cells);
  return fmt::format("{}\n{}\nX and Y are in the plate's frame: origin {}, x along {}, top facing {}.\n", out,
                     table.text(), numbers(base.frame.origin, " ", 2), numbers(base.frame.x, " "),
                     numbers(base.frame.z, " "));
}

std::string to_json(const Base& base) {
  Json json = Json::document(base.file, base.warnings);
  write_plate(json, base);
  json.objects("features", base.features, [&](const Feature& f) {
    json.field("id", f.id)
        .field("type", to_string(f.type))
        .field("position", base.placed(f.position, f.far_side))
        .field("axis", (f.far_side ? 1 : -1) * base.frame.z)
        .field("in_plate", f.position);
    if (f.diameter > 0) json.field("diameter", f.diameter);
    if (!f.thread.empty()) json.field("thread", f.thread);
    if (f.thread_depth > 0) json.field("thread_depth", f.thread_depth);
    if (f.modelled_diameter > 0) json.field("modelled_diameter", f.modelled_diameter);
    if (f.undercut) json.field("undercut", true);
    if (f.length > 0)
      json.field("length", f.length)
          .field("width", f.width)
          .field("direction", base.frame.direction(in_space(f.direction)));
    json.field("depth", f.depth).field("through", f.through).field("far_side", f.far_side);
    if (f.tip > 0) json.field("tip", f.tip);
    if (f.chamfer > 0) json.field("chamfer", f.chamfer);
    if (f.exit_chamfer > 0) json.field("exit_chamfer", f.exit_chamfer);
    if (!f.counterbores.empty())
      json.objects("counterbores", f.counterbores, [&json](const auto& bore) {
        json.field("diameter", bore.diameter).field("depth", bore.depth).field("far_side", bore.far_side);
      });
    json.field("source", f.source).field("from", f.from).field("faces", f.faces);
  });
  return std::move(json).finish();
}

std::string to_table(const Base& base, const NcPlan& plan) {
  Table table({"Program", ">Holes", ">Travel as listed", ">Travel"});
  for (const Program& program : plan.programs)
    table.add(program.holes.empty() ? std::vector{program.name}
                                    : std::vector{program.name, std::to_string(program.holes.size()),
                                                  fixed(program.travel_before, 1), fixed(program.travel, 1)});
  return fmt::format("{}, {}{}\n{}", heading_of(base), counted(plan.programs.size(), "program"),
                     plan.setup == 2 ? " for the second setup" : "",
                     plan.programs.empty() ? "" : "\n" + table.text());
}

std::string to_json(const Base& base, const NcPlan& plan) {
  Json json = Json::document(base.file, plan.warnings);
  write_plate(json, base);
  json.field("origin", plan.origin).field("setup", plan.setup).field("left", plan.left);
  json.objects("tools", plan.tools, [&json](const Tool& tool) {
    json.field("number", tool.number).field("offset", tool.offset).field("type", to_string(tool.type));
    json.field("diameter", tool.diameter).field("reach", tool.reach);
    if (!tool.thread.empty()) json.field("thread", tool.thread);
    if (!tool.description.empty()) json.field("description", tool.description);
  });
  json.objects("programs", plan.programs, [&json](const Program& program) {
    json.field("name", program.name)
        .field("holes", program.holes)
        .field("travel", program.travel)
        .field("travel_before", program.travel_before)
        .field("file", program.file)
        .field("tools", program.tools);
  });
  return std::move(json).finish();
}

std::string to_html(const Base& base, const NcPlan& plan, const MeshOptions& options, Up up) {
  const Model model = base.model ? *base.model
                      : base.outline.empty()
                          ? load_bytes("ISO-10303-21;DATA;ENDSEC;END-ISO-10303-21;", base.file)
                          : to_model(base, options.chord);
  std::vector<Layer> layers = {features_layer(base)};
  for (const Program& program : plan.programs) layers.push_back(program_layer(base, plan, program));
  return make_layers_page(model, mesh(model, options), up,
                          plan.programs.empty() ? base.warnings : plan.warnings, layers,
                          plan.programs.empty() ? 0 : 1);
}

}  // namespace stepweld
