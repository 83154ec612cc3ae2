#include <filesystem>

#include "model/body_order.hpp"
#include "reports/drawing/listings.hpp"
#include "reports/drawing/projections.hpp"
#include "reports/drawing/weld_map.hpp"
#include "reports/weld/notes.hpp"
#include "support/lists.hpp"
#include "weld/joints.hpp"

namespace stepweld {
namespace {

/// Small work has its dimensioned views in a strip under the first picture, if they are at least at this
/// scale there.
constexpr double strip_height = 110, most_ratio_in_strip = 8;

Vec2 size_of(DrawingOptions::Paper paper) {
  return std::array{Vec2{420, 297}, Vec2{297, 210}, Vec2{431.8, 279.4},
                    Vec2{279.4, 215.9}}[static_cast<std::size_t>(paper)];
}

std::vector<std::pair<std::string, std::string>> facts_of(const Content& content) {
  const WeldList& list = content.list;
  const Subject& subject = content.subject;
  const Reading read{list.units()};
  double mass = 0, length = 0;
  std::size_t joints = 0, spots = 0;
  for (const std::size_t body : subject.bodies) mass += body_mass(list.welds, body, list.rates);
  for (const LikeJoints& like : subject.kinds) {
    joints += like.joints.size();
    for (const DrawnJoint& joint : like.joints) {
      spots += joint.spots.size();
      length += joint.length;
    }
  }
  return {
      {"Model", printable(std::filesystem::path(list.model.file().name()).filename().string())},
      {"Make", fmt::format("{}, of {}", subject.copies, counted(subject.bodies.size(), "part"))},
      {"Mass of each", read.mass(mass, 1) + " " + read.mass_unit()},
      {"Welds of each: " + counted(joints, "joint"),
       read.length(length, 0) + " " + read.length_unit() + (spots > 0 ? ", " + counted(spots, "spot") : "")},
      {"Symbols",
       content.notation.standard == DrawingOptions::Standard::iso ? "ISO 2553, system A" : "AWS A2.4"},
      {"Dimensions", read.in_inches() ? "inches" : "mm"},
      {"Checked by", ""},
      {"Approved by", ""},
      {"Date", ""}};
}

/// Finds the rings, the dimensions and the nodes. `touching` has each member's neighbours.
void place_parts(Content& content, const CutParts& parts,
                 std::span<const std::vector<std::size_t>> touching) {
  const std::vector<std::size_t>& bodies = content.subject.bodies;
  FitUp& work = content.work;
  for (const std::size_t body : bodies) {
    work.parts.emplace_back(parts, body, content.datum.frame);
    work.neighbours.emplace_back();
    for (const std::size_t other : touching[body])
      if (const auto place = std::ranges::lower_bound(bodies, other);
          place != bodies.end() && *place == other)
        work.neighbours.back().push_back(static_cast<std::size_t>(place - bodies.begin()));
  }
  content.rings = find_rings(work);
  std::vector<bool> placed(bodies.size());
  for (const PartRing& ring : content.rings)
    for (const FitUpPart* part : std::span(ring.parts).subspan(1))
      placed[static_cast<std::size_t>(part - work.parts.data())] = true;
  content.dimensions = find_dimensions(work, placed);
  content.nodes = find_nodes(work, placed);
}

void note_places(const Content& content, Drawing::Sheet& sheet) {
  const auto ids = [&content](std::span<const FitUpPart* const> parts) {
    return mapped(parts, [&content](const FitUpPart* part) { return content.work.id(*part); });
  };
  for (std::size_t axis = 0; axis < 3; ++axis)
    sheet.dimensions.push_back({axis, to_half_mm(content.datum.box.size()[axis])});
  for (const Dimension& one : content.dimensions) {
    sheet.dimensions.push_back({one.axis, one.value, one.from, one.to_centre});
    for (const auto& parts : one.parts) sheet.dimensions.back().parts.push_back(ids(parts));
  }
  for (const Vec3& point : content.nodes.points)
    sheet.nodes.push_back({Nodes::name(sheet.nodes.size()), point});
  for (const auto& [part, nodes, set_backs] : content.nodes.parts) {
    sheet.skew_parts.push_back({content.work.id(*part), mapped(nodes, Nodes::name), set_backs});
  }
  for (const auto& [round, parts] : content.rings)
    sheet.rings.push_back({content.work.id(*round), ids(parts)});
}

/// The whole weldment comes first, then the dimensioned views, and then the other pictures.
std::vector<Drawing::Sheet> sheets_of(const Content& content, Sheets paper, std::string_view status) {
  std::deque<Drawing::Sheet> sheets;
  const auto add_sheet = [&] {
    paper.add();
    sheets.push_back({.weldment = content.subject.id, .datum = content.datum.frame});
  };
  const SheetRect field = paper.field();
  const Projections projections(content);
  const SheetRect strip{field.corner + Vec2{0, field.size.y - strip_height}, {field.size.x, strip_height}};
  const bool in_strip = projections.ratio_for(strip.size) <= most_ratio_in_strip;
  add_sheet();
  std::optional<Panel> first(Panel{
      paper.last(), {field.corner, field.size - Vec2{0, in_strip ? strip_height : 0}}, sheets[0].callouts});
  if (content.subject.has_general_weld())
    sheets[0].notes.push_back({general_note(content), content.subject.kinds[0].welds});
  if (!in_strip) add_sheet();
  projections.draw(paper.last(), in_strip ? strip : field);
  note_places(content, sheets.back());

  std::vector<Listing> listings = first_listings(content), of_places = node_listings(content);
  of_places.push_back(projections.rest());
  for (Listing& listing : of_places) {
    listing.first_sheet = sheets.size() - 1;
    listings.push_back(std::move(listing));
  }
  listings.push_back(weld_log(content));

  std::vector<Panel> quarters;
  draw_weld_map(content, [&](bool is_small) -> Panel {
    if (first) return *std::exchange(first, std::nullopt);
    if (!is_small || quarters.empty()) add_sheet();
    if (!is_small) return {paper.last(), field, sheets.back().callouts};
    const Vec2 half = field.size / 2;
    if (quarters.empty())
      for (const Vec2 step : {half, Vec2{0, half.y}, Vec2{half.x, 0}, Vec2{}})
        quarters.push_back({paper.last(), {field.corner + step, half}, sheets.back().callouts});
    const Panel next = quarters.back();
    quarters.pop_back();
    return next;
  });
  paper.flow(listings);
  sheets.resize(paper.count(), {.weldment = content.subject.id, .datum = content.datum.frame});
  std::vector<std::string> texts = std::move(paper).finish(facts_of(content), status);
  for (std::size_t i = 0; i < sheets.size(); ++i) sheets[i].svg = std::move(texts[i]);
  return {std::make_move_iterator(sheets.begin()), std::make_move_iterator(sheets.end())};
}

/// The open questions. Where there is no weld, a sheet says so, and the printer gives no empty page.
void add_last_sheets(const WeldList& list, std::span<const Question> questions, Drawing& drawing) {
  Sheets paper(drawing.paper, drawing.sheets.empty() ? "No welds" : "Open questions");
  Listing nothing{"No welds", {}};
  if (drawing.sheets.empty())
    nothing.rows.push_back({"No weld was found in " + printable(list.model.file().name())});
  paper.flow(std::array{nothing, question_listing(questions, list.units())});
  for (std::string& svg :
       std::move(paper).finish({}, questions.empty() ? "" : "DRAFT: answer these, and draw again"))
    drawing.sheets.push_back({"", std::move(svg)});
}

}  // namespace

Drawing draw(const WeldList& list, const Meshes& meshes, const DrawingOptions& options) {
  const Welds& welds = list.welds;
  Meshes own;
  const Meshes& of_parts = meshes_of_parts(list, meshes, own);
  if (of_parts.shapes.size() != list.parts().shape_count() ||
      welds.members.size() != list.parts().bodies().size() || !welds.job)
    throw Error("the welds or the meshes to draw are not this model's", {}, Error::Kind::argument);
  const StageTimer timer(list.control, "drawing");
  const Wireframes wireframes(list.parts(), of_parts);
  const CutParts parts{welds.job->table.parts, inverted(welds.job->table.numbers())};
  std::vector<std::vector<std::size_t>> touching(welds.members.size());
  for (const Connection& connection : welds.connections)
    for (std::size_t i = 0; i < 2; ++i) touching[connection.bodies[i]].push_back(connection.bodies[1 - i]);
  const std::vector<Question> questions = totals(welds, list.rates).questions;
  std::vector<bool> in_doubt(welds.members.size());
  for (const Question& question : questions) {
    for (const std::size_t body : question.parts) in_doubt[body] = true;
    for (const std::size_t connection : question.connections)
      for (const std::size_t body : welds.connections[connection].bodies) in_doubt[body] = true;
  }

  const Notation notation{options.standard, list.units()};
  const std::vector<Subject> subjects = list_subjects(list.parts(), welds, notation);
  Drawing drawing{list.model.file().name(), size_of(options.paper), {}, welds.warnings};
  drawing.sheets = parallel_collect(subjects.size(), list.control, "drawing", [&](std::size_t i) {
    const std::vector<std::size_t>& bodies = subjects[i].bodies;
    wireframes.prepare(bodies, list.control);
    Sheets paper(drawing.paper, printable(subjects[i].name));
    Content content{list,
                    notation,
                    paper.scale(),
                    subjects[i],
                    {wireframes, bodies},
                    find_datum(parts, bodies, options.up),
                    {welds}};
    number_joints(content.subject, content.datum.frame);
    if (!content.subject.id.empty()) place_parts(content, parts, touching);
    const bool is_draft =
        std::ranges::any_of(bodies, [&in_doubt](std::size_t body) { return in_doubt[body]; });
    return sheets_of(content, std::move(paper),
                     is_draft ? "DRAFT: not for welding until the open questions are answered" : "");
  });
  add_last_sheets(list, questions, drawing);
  return drawing;
}

}  // namespace stepweld
