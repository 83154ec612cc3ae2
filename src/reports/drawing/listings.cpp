#include "reports/drawing/listings.hpp"

#include <map>
#include <set>

#include "mesh/bill.hpp"
#include "reports/weld/cut_list.hpp"
#include "stock/wording.hpp"
#include "support/lists.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

/// The designer's: the product's part number, and its name if that says more.
std::string part_number(const WeldList& list, std::size_t index) {
  const Member& member = list.welds.members[index];
  const Body& body = list.model.bodies()[member.body];
  const Node& node = list.model.nodes()[body.node];
  Product product;
  if (!member.piece && body.path.ends_with(node.name)) read_identity(list.model, node, product);
  std::vector<std::string> names;
  // Where the designer gives none, some CAD systems write the date and the time.
  const bool is_time =
      product.part_number.starts_with("20") && std::ranges::count(product.part_number, '-') > 4;
  if (says_something(product.part_number) && !is_time &&
      member.label.find(product.part_number) == std::string::npos)
    names.push_back(product.part_number);
  if (says_something(member.label)) names.push_back(member.label);
  return printable(joined(names, " "));
}

Listing parts_listing(const WeldList& list, const Subject& subject) {
  constexpr std::size_t most_names = 4;
  const Reading read{list.units()};
  std::map<std::size_t, std::vector<std::size_t>> by_item;
  for (const std::size_t body : subject.bodies)
    if (const Member& member = list.welds.members[body]; !member.id.empty() && member.item > 0)
      by_item[member.item].push_back(body);
  Listing listing{
      "Parts list",
      {">Item", ">Qty", "Part", "Stock", "Grade", ">Length", "Cuts", ">" + read.mass_unit() + " each"}};
  for (const auto& [number, bodies] : by_item) {
    const StockItem& item = list.welds.items[number - 1];
    std::map<std::string_view, std::size_t> labelled;
    for (const std::size_t body : bodies) labelled.emplace(list.welds.members[body].label, body);
    std::vector<std::string> names;
    for (const auto& [label, body] : labelled)
      if (std::string name = part_number(list, body); !name.empty()) names.push_back(std::move(name));
    if (const std::size_t count = names.size(); count > most_names) {
      names.resize(most_names - 1);
      names.push_back(fmt::format("and {} more", count - names.size()));
    }
    const std::string_view stated = list.welds.members[bodies[0]].material;
    listing.rows.push_back({std::to_string(number), std::to_string(bodies.size()), joined(names, ", "),
                            item.description, printable(item.material.empty() ? stated : item.material),
                            length_of(item, read), cuts_of(item, read),
                            read.mass(body_mass(list.welds, bodies[0], list.rates), 2)});
  }
  return listing;
}

/// "J1-4, J7".
std::string in_ranges(const std::set<std::size_t>& numbers, std::string_view before, std::string_view after) {
  std::vector<std::string> words;
  for (auto first = numbers.begin(), last = first; first != numbers.end(); first = ++last) {
    while (std::next(last) != numbers.end() && *std::next(last) == *last + 1) ++last;
    words.push_back(
        fmt::format("{}{}{}{}", before, *first, last == first ? "" : fmt::format("-{}", *last), after));
  }
  return joined(words, ", ");
}

Listing step_listing(const WeldList& list, const Subject& subject) {
  Listing listing{"Order of work", {}};
  if (list.plan == nullptr) return listing;
  std::map<std::string_view, std::size_t> joint_of;
  for (const LikeJoints& like : subject.kinds) {
    for (const DrawnJoint& joint : like.joints) {
      for (const Seam* seam : joint.seams) joint_of[seam->id] = joint.number;
      for (const Spot* spot : joint.spots) joint_of[spot->id] = joint.number;
    }
  }
  for (const Step& step : list.plan->steps) {
    if (step.weldment != subject.id) continue;
    std::set<std::size_t> items, joints;
    for (const std::size_t body : step.add) items.insert(list.welds.members[body].item);
    for (const std::string& id : step.welds) joints.insert(joint_of[id]);
    listing.rows.push_back(
        {fmt::format("{}. {} {}: {}.{}", listing.rows.size() + 1, listing.rows.empty() ? "Set up" : "Add",
                     counted(step.add.size(), "part"), in_ranges(items, "[", "]"),
                     joints.empty() ? "" : " Weld " + in_ranges(joints, "J", "") + ".")});
  }
  if (listing.rows.size() < 2) listing.rows.clear();
  return listing;
}

Listing notes_of(const Content& content) {
  const Subject& subject = content.subject;
  Listing notes{"Notes", {}};
  const auto add = [&notes](std::string_view text) {
    notes.rows.push_back({fmt::format("{}. {}", notes.rows.size() + 1, text)});
  };
  if (subject.has_general_weld()) add(general_note(content));
  add("Welds are drawn bold, and have their numbers from the log. Weld each joint for the length given "
      "there. A fillet "
      "goes on over flush and rounded sides as a groove of the same size.");
  if (std::ranges::any_of(subject.kinds,
                          [](const LikeJoints& like) { return like.symbol.arrow.glyph == Glyph::spot; }))
    add("Spots are resistance welds (RSW, process 21).");
  add("Positions are right, back and up from the datum 0. A dimension ends at the near side of the [item], "
      "or at "
      "its centre "
      "line, CL. A part with none is flush with the datum or its neighbour, or rests against it.");
  for (const auto& [round, parts] : content.rings)
    add(fmt::format("{}× [{}] are equally spaced round [{}], {}° apart.", parts.size(),
                    content.work.item(*parts[0]), content.work.item(*round),
                    number(360 / static_cast<double>(parts.size()), 2)));
  return notes;
}

}  // namespace

std::string general_note(const Content& content) {
  const LikeJoints& like = content.subject.kinds[0];
  return fmt::format("{}: {}. These are {}.",
                     content.subject.kinds.size() > 1 ? "Unless a symbol shows otherwise" : "All welds",
                     like.words, like.numbers());
}

std::vector<Listing> first_listings(const Content& content) {
  return {notes_of(content), parts_listing(content.list, content.subject),
          step_listing(content.list, content.subject)};
}

std::vector<Listing> node_listings(const Content& content) {
  Listing nodes{"Nodes, from the datum", {"Node", ">Right", ">Back", ">Up"}},
      parts{"Parts on the nodes", {">Item", "Nodes", ">Between", "Placed by"}};
  const std::vector<Vec3>& points = content.nodes.points;
  for (const Vec3& p : points)
    nodes.rows.push_back(
        {Nodes::name(nodes.rows.size()), content.figure(p.x), content.figure(p.y), content.figure(p.z)});
  for (const auto& [part, own, set_backs] : content.nodes.parts) {
    const auto names = mapped(own, Nodes::name);
    std::vector<std::string> tips;
    for (std::size_t i = 0; i < set_backs.size(); ++i)
      tips.push_back(set_backs[i] == 0 ? "at " + names[i]
                                       : fmt::format("{} {} {}", content.figure(std::abs(set_backs[i])),
                                                     set_backs[i] > 0 ? "short of" : "past", names[i]));
    parts.rows.push_back({std::to_string(content.work.item(*part)), joined(names, ", "),
                          own.size() == 2 ? content.figure(distance(points[own[0]], points[own[1]])) : "",
                          tips.empty() ? "The points marked" : "Centre line; tips " + joined(tips, ", ")});
  }
  return {nodes, parts};
}

Listing weld_log(const Content& content) {
  const Reading read{content.notation.units};
  Listing listing{"Weld log",
                  {"Joint", "Items", "Weld", ">Length", "Right, back, up", "WPS", "Welder", "Date", "Check"}};
  for (const LikeJoints& like : content.subject.kinds)
    for (const DrawnJoint& joint : like.joints)
      listing.rows.push_back(
          {fmt::format("J{}", joint.number),
           joint.items[0] == 0 ? "" : fmt::format("{}, {}", joint.items[0], joint.items[1]), like.words,
           joint.seams.empty() ? fmt::format("{}×", joint.spots.size()) : read.length(joint.length + 0.01, 0),
           read.point(joint.box.center() + Vec3{0.01, 0.01, 0.01}, 0)});
  return listing;
}

Listing question_listing(std::span<const Question> questions, UnitSystem units) {
  Listing listing{"For the designer: the sheets show what is assumed", {"Id", "Question", "Assumed"}};
  for (const Question& question : questions)
    listing.rows.push_back(
        {question.id, fmt::format("{} ({})", printable(question.text), joined(question.choices, ", ")),
         fmt::format("{}, since {}.", question.assumed, Reading{units}.sentence(question.why))});
  return listing;
}

}  // namespace stepweld
