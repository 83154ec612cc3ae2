// A drawing as the bytes of a file.
#include <stepweld/drawing.hpp>

#include "formats/json.hpp"

namespace stepweld {

std::string to_html(const Drawing& drawing) {
  std::string page =
      fmt::format(R"(<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>{}</title>
<style>
@page {{ size: {}mm {}mm; margin: 0; }}
body {{ margin: 0; }}
svg {{ display: block; }}
@media print {{ svg {{ width: 100vw; height: 99.9vh; }} svg + svg {{ break-before: page; }} }}
@media screen {{ body {{ background: #888; }} svg {{ max-width: 98vw; height: auto; margin: 8px auto; }} }}
</style>
)",
                  xml_text(drawing.file), number(drawing.paper.x, 1), number(drawing.paper.y, 1));
  for (const Drawing::Sheet& sheet : drawing.sheets) page += sheet.svg;
  return page + "</html>\n";
}

std::string to_svg(const Drawing& drawing) {
  if (drawing.sheets.size() == 1) return drawing.sheets[0].svg;
  const auto height = [&drawing](std::size_t sheets) {
    return number(static_cast<double>(sheets) * drawing.paper.y, 1);
  };
  std::string text = fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{}mm" height="{}mm">)",
                                 number(drawing.paper.x, 1), height(drawing.sheets.size()));
  for (std::size_t i = 0; i < drawing.sheets.size(); ++i)
    append(text, "\n<svg y=\"{}mm\"{}", height(i), drawing.sheets[i].svg.substr(4));
  return text + "</svg>\n";
}

std::string to_json(const Drawing& drawing) {
  Json json = Json::document(drawing.file, drawing.warnings);
  json.field("paper", std::array{drawing.paper.x, drawing.paper.y});
  json.objects("sheets", drawing.sheets, [&json](const Drawing::Sheet& sheet) {
    json.field("weldment", sheet.weldment)
        .objects("callouts", sheet.callouts, [&json](const Drawing::Callout& callout) {
          const auto [from, tip] = callout.leader;
          json.field("number", callout.number)
              .field("symbol", callout.symbol)
              .field("joints", callout.joints);
          json.field("welds", callout.welds)
              .field("box", callout.box)
              .field("leader", std::array{from.x, from.y, tip.x, tip.y});
        });
    json.objects("notes", sheet.notes, [&json](const Drawing::Note& note) {
      json.field("text", note.text).field("welds", note.welds);
    });
    json.key("datum").object([&] {
      json.field("origin", sheet.datum.origin)
          .field("axes", std::array{sheet.datum.x, sheet.datum.y, sheet.datum.z});
    });
    json.objects("dimensions", sheet.dimensions, [&json](const Drawing::Dimension& one) {
      json.field("value", one.value)
          .field("axis", one.axis)
          .field("from", one.from)
          .field("to_centre", one.to_centre)
          .field("parts", one.parts);
    });
    json.objects("nodes", sheet.nodes, [&json](const Drawing::Node& node) {
      json.field("name", node.name).field("point", node.point);
    });
    json.objects("skew_parts", sheet.skew_parts, [&json](const Drawing::SkewPart& skew) {
      json.field("part", skew.part).field("nodes", skew.nodes).field("set_backs", skew.set_backs);
    });
    json.objects("rings", sheet.rings, [&json](const Drawing::Ring& ring) {
      json.field("round", ring.round).field("parts", ring.parts);
    });
  });
  return std::move(json).finish();
}

}  // namespace stepweld
