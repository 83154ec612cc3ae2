#include <stepweld/reports.hpp>

#include <set>
#include "formats/json.hpp"
#include "reports/weld/notes.hpp"
#include "reports/weld/stacks.hpp"
#include "support/parallel.hpp"

namespace stepweld {
namespace {

/// The file's own bodies, also for their pieces.
template <class Bodies>
Bodies wholes(Bodies bodies, const Welds& welds) {
  for (std::size_t& body : bodies)
    body = body < welds.members.size() && welds.members[body].piece ? welds.members[body].body : body;
  return bodies;
}
std::size_t whole(std::size_t body, const Welds& welds) { return wholes(std::array{body}, welds)[0]; }

void write(Json& json, const Cost& cost) {
  json.field("mass", cost.mass)
      .field("arc_time", cost.arc_time)
      .field("total_time", cost.total_time)
      .field("cost", cost.cost);
}

/// With the times that only a sum has.
void write_sum(Json& json, const Cost& cost) {
  write(json, cost);
  json.field("start_time", cost.start_time).field("fitting_time", cost.fitting_time);
}

void write(Json& json, const Totals::Share& share) {
  json.field("spots", share.spots).field("seams", share.seams).field("length", share.length);
  write_sum(json, share);
}

void write_stitches(Json& json, const Seam& seam) {
  json.key("stitch").object([&] {
    json.field("length", seam.stitch.length)
        .field("pitch", seam.stitch.pitch)
        .field("staggered", seam.stitch.staggered);
    json.field("spans", seam.stitches());
  });
}

void write(Json& json, const Spot& spot, const WeldList& list) {
  json.field("id", spot.id)
      .field("center", spot.center)
      .field("diameter", spot.diameter)
      .field("normal", spot.normal)
      .field("reference", spot.reference);
  json.field("parts", spot.parts)
      .field("bodies", wholes(spot.bodies, list.welds))
      .field("thicknesses", spot.thicknesses)
      .field("source", to_string(spot.source));
  json.objects("chain", spot.chain,
               [&json](const Spot::Link& link) { json.field("id", link.id).field("type", link.type); });
  json.key("thickness_from").array([&] {
    for (const Spot::Gauge gauge : spot.gauges) json.value(to_string(gauge));
  });
  json.field("faults", spot.faults).field("misplaced", spot.misplaced).field("edited", spot.edited);
  write(json, price(spot, list.rates));
}

void write(Json& json, const Seam& seam, const WeldList& list) {
  json.field("id", seam.id)
      .field("parts", seam.parts)
      .field("bodies", wholes(seam.bodies, list.welds))
      .field("length", seam.length);
  json.field("points", seam.points).field("approach", seam.approach);
  json.field("open_angle", seam.open_angle).field("opening_angle", seam.opening_angle).field("gap", seam.gap);
  json.field("contact", to_string(seam.contact)).field("joint", to_string(seam.joint));
  json.field("side", seam.side ? std::optional(to_string(*seam.side)) : std::nullopt)
      .field("inner_loop", seam.inner_loop);
  json.field("thicknesses", seam.thicknesses)
      .field("size", seam.size)
      .field("leg", seam.leg())
      .field("edited", seam.edited);
  json.field("source", to_string(seam.source))
      .field("sized_by", to_string(seam.sized_by))
      .field("area", seam.area());
  json.field("passes", passes(seam, list.rates)).field("welded_length", seam.welded_length());
  if (seam.stitch.length > 0) write_stitches(json, seam);
  write(json, price(seam, list.rates));
  if (!seam.before.empty()) json.field("before", wholes(seam.before, list.welds));
  if (seam.reason != Reason::kept)
    json.field("reason", to_string(seam.reason))
        .field("blocked_by", seam.blocker.empty() ? std::nullopt : std::optional(seam.blocker));
}

void write(Json& json, const SeamPlan& plan, const WeldList& list) {
  json.field("step", plan.step + 1)
      .field("setup", plan.setup + 1)
      .field("position", to_string(plan.position));
  json.field("stick_out", plan.stick_out).key("poses").array([&] {
    for (const auto& [tip, up, at] : plan.poses)
      json.value(std::array{tip.x, tip.y, tip.z, up.x, up.y, up.z});
  });
  json.objects("no_room", plan.gaps, [&](const SeamPlan::Gap& gap) {
    json.field("from", gap.from)
        .field("to", gap.to)
        .field("body", whole(gap.blocker, list.welds))
        .field("blocked_by", list.welds.members[gap.blocker].path);
  });
}

void write(Json& json, const Plan& plan, const WeldList& list) {
  json.objects("steps", plan.steps, [&](const Step& step) {
    json.field("weldment", step.weldment)
        .field("add", wholes(step.add, list.welds))
        .field("welds", step.welds);
    if (step.from.front() != Vec3{}) json.field("from", step.from);
  });
  json.objects("setups", plan.setups,
               [&](const Setup& setup) { json.field("weldment", setup.weldment).field("up", setup.up); });
  json.objects("path", plan.passes, [&](const Pass& pass) {
    json.field("seam", list.welds.seams[pass.seam].id)
        .field("run", pass.run + 1)
        .field("pass", pass.number + 1);
    json.field("points", pass.points).field("directions", pass.approach);
    if (pass.start) json.field("approach", pass.start);
    if (pass.finish) json.field("retreat", pass.finish);
  });
}

void write_verdict(Json& json, double probability, std::span<const Clue> clues) {
  json.field("probability", std::round(probability * 1000) / 1000)
      .objects("clues", clues, [&json](const Clue& clue) {
        json.field("name", clue.name).field("strength", clue.strength).field("points", clue.points);
        if (clue.measure != 0) json.field("measure", std::round(clue.measure * 100) / 100);
      });
}

void write(Json& json, const Connection& connection, const WeldList& list) {
  json.field("id", connection.id)
      .field("bodies", wholes(connection.bodies, list.welds))
      .field("parts", connection.parts);
  json.field("method", to_string(connection.method))
      .field("sure", connection.sure)
      .field("rule", connection.rule)
      .field("why", connection.why);
  json.field("welds", connection.welds)
      .field("like", connection.like)
      .field("family", connection.family)
      .field("gap", connection.gap)
      .field("edited", connection.edited);
  json.field("members", std::array{list.welds.members[connection.bodies[0]].id,
                                   list.welds.members[connection.bodies[1]].id});
  write_verdict(json, connection.probability, connection.clues);
}

void write_structure(Json& json, const WeldList& list, const Totals& sum) {
  const Welds& welds = list.welds;
  json.objects("connections", welds.connections, [&](const Connection& connection) {
    write(json, connection, list);
    if (connection.is_welded())
      json.key("totals").object([&] {
        write(json, sum.connections[static_cast<std::size_t>(&connection - welds.connections.data())]);
      });
  });
  json.objects("weldments", welds.weldments, [&](const Weldment& weldment) {
    const Totals::Share& share = sum.weldments[static_cast<std::size_t>(&weldment - welds.weldments.data())];
    json.field("id", weldment.id).field("name", weldment.name);
    const std::vector<std::size_t> bodies = wholes(weldment.bodies, welds);
    const std::set<std::size_t> once(bodies.begin(), bodies.end());
    json.field("bodies", std::vector(once.begin(), once.end()));
    json.field("weight", share.weight).key("totals").object([&] { write(json, share); });
  });
  json.objects("groups", welds.groups, [&](const Group& group) {
    json.field("bodies", wholes(group.bodies, welds));
    write_verdict(json, group.probability, group.clues);
  });
  json.key("members").array([&] {
    for (std::size_t i = 0; i < welds.members.size(); ++i)
      if (const Member& member = welds.members[i]; !member.id.empty())
        json.object([&] {
          json.field("id", member.id)
              .field("body", whole(i, list.welds))
              .field("path", member.path)
              .field("kind", to_string(member.kind))
              .field("loose", member.loose)
              .field("item", member.item > 0 ? std::optional(member.item) : std::nullopt);
          if (member.piece) json.field("piece", true);
          if (member.trimmed > 0) json.field("trimmed", member.trimmed);
          if (const auto& nearest = member.nearest)
            json.key("nearest").object(
                [&] { json.field("body", whole(nearest->body, list.welds)).field("gap", nearest->gap); });
        });
  });
}

}  // namespace

std::string to_json(const WeldList& list) {
  const Welds& welds = list.welds;
  Json json = Json::document(list.model.file().name(), welds.warnings);
  const auto each = [&](const auto& weld) { write(json, weld, list); };
  std::string seams = "[";
  parallel_write(seams, welds.seams.size(), list.control, [&](std::size_t i, std::string& text) {
    Json one;
    one.object([&] {
      write(one, welds.seams[i], list);
      if (list.plan != nullptr) write(one, list.plan->seams[i], list);
    });
    text.append(i > 0 ? "," : "").append(std::move(one).take());
  });
  json.objects("spots", welds.spots, each).key("seams").raw(seams += ']');
  if (list.rejected || !welds.seams.rejected.empty()) json.objects("rejected", welds.seams.rejected, each);
  if (!welds.spots.switched_off.empty()) json.objects("spots_off", welds.spots.switched_off, each);
  json.objects("left_out", welds.seams.left_out, [&](const LeftOut& part) {
    json.field("path", part.path)
        .field("body", whole(part.body, list.welds))
        .field("reason", to_string(part.kind));
  });
  json.objects("runs", find_runs(welds.seams), [&](const Run& run) {
    json.key("seams").array([&] {
      for (const Run::Piece& piece : run.pieces) json.value(welds.seams[piece.seam].id);
    });
    json.field("length", run.length);
  });
  json.objects("bare_overlaps", welds.spots.bare_overlaps, [&](const BareOverlap& overlap) {
    json.field("parts", overlap.parts)
        .field("bodies", wholes(overlap.bodies, list.welds))
        .field("middle", overlap.middle);
    json.field("reason", to_string(overlap.reason));
  });
  json.objects("stacks", count_stacks(welds.spots), [&json](const StackCount& stack) {
    json.field("parts", stack.parts)
        .field("thicknesses", stack.thicknesses)
        .field("spots", stack.spots)
        .field("faulty", stack.faulty);
  });
  const Totals sum = totals(welds, list.rates);
  write_structure(json, list, sum);
  if (list.plan != nullptr) write(json, *list.plan, list);
  json.objects("questions", sum.questions, [&](const Question& question) {
    write_question(json, question);
    json.key("connections").array([&] {
      for (const std::size_t index : question.connections) json.value(welds.connections[index].id);
    });
    json.key("parts").array([&] {
      for (const std::size_t body : question.parts) json.value(welds.members[body].id);
    });
  });
  std::vector<std::string> notes = welds.spots.notes;
  notes.insert(notes.end(), welds.seams.notes.begin(), welds.seams.notes.end());
  json.field("notes", notes);
  json.key("totals").object([&] {
    json.field("spots", sum.spots)
        .field("seams", sum.seams)
        .field("length", sum.length)
        .field("runs", sum.runs);
    write_sum(json, sum);
    json.field("length_range", sum.length_range).field("cost_range", sum.cost_range);
    json.objects("groups", sum.groups, [&json](const Totals::Group& group) {
      json.field("type", group.type)
          .field("size", group.size)
          .field("count", group.count)
          .field("length", group.length);
      write(json, group);
    });
  });
  return std::move(json).finish();
}

}  // namespace stepweld
