#include "weld/bead/beads.hpp"

#include <set>

#include "parts/names.hpp"
#include "shape/distance.hpp"
#include "weld/bead/fillet.hpp"
#include "weld/id/identity.hpp"
#include "weld/touch/touches.hpp"

namespace stepweld {
namespace {

/// A body that could be a bead, and the parts that it is near.
struct Suspect {
  std::uint32_t body = 0;
  bool named = false;
  std::vector<std::uint32_t> near{};  ///< Sorted.
};

std::vector<Suspect> find_suspects(const Parts& parts, const std::vector<bool>& material,
                                   const std::vector<bool>& markers, const Control& control) {
  const Model& model = parts.model();
  enum class Looks : std::uint8_t { part, slender, named };
  std::vector<std::uint32_t> first_use(model.shape_count(), none);
  for (std::uint32_t i = count_of(material); i-- > 0;)
    if (!markers[i] && !parts.body(i).hidden) first_use[parts.body(i).shape] = i;
  std::vector<Looks> looks(first_use.size());
  parallel_for(looks.size(), control, "beads", [&](std::size_t shape) {
    if (first_use[shape] == none) return;
    const Body& body = parts.body(first_use[shape]);
    const Node& node = model.nodes()[body.node];
    const bool is_part = material[first_use[shape]];
    if (is_part && (parts.of(body).sheet.thickness || is_non_metal(node.material))) return;
    // Tracing all that lies round screws, nuts, balls and bearings would cost more than the job. A bead may
    // go round a pipe or two, but nobody drills it.
    if (const Form* form = is_part ? &parts.of(body).form() : nullptr)
      if (form->type == Form::Type::bolt || form->type == Form::Type::nut ||
          parts.of(body).holes().size() > 2 ||
          form->length < std::max(tolerance::least_part, 1.2 * form->height))
        return;
    if (!is_part && (names_bead(body.name) || names_bead(node.name)) &&
        !parts.solids.of(body).mesh.triangles.empty()) {
      looks[shape] = Looks::named;
    } else if (is_slender(parts.solids.of(body), !body.solid)) {
      looks[shape] = Looks::slender;
    }
  });
  std::vector<Suspect> suspects;
  for (std::uint32_t i = 0; i < material.size(); ++i)
    if (const Looks look = looks[parts.body(i).shape]; look != Looks::part && !parts.body(i).hidden)
      suspects.push_back({i, look == Looks::named});
  return suspects;
}

std::vector<std::uint32_t> parts_near(const Assembly& assembly, std::uint32_t index, double gap) {
  const Body& body = assembly.parts.body(index);
  const Solid& solid = assembly.parts.solids.of(body);
  const double range = gap + tolerance::sunk;
  const Box box = (body.placement * solid.mesh.bounds).grown(range);
  std::vector<std::uint32_t> near = assembly.tree().all_near(box);
  std::erase_if(near, [&](std::uint32_t other) {
    return other == index || !assembly[other].box.overlaps(box) ||
           assembly.parts.of(other).form().type == Form::Type::bolt ||
           !comes_within(solid, *assembly[other].solid, assembly[other].to_local * body.placement, range);
  });
  return near;
}

/// Designers draw fillets of 6 mm on anything, but a much larger strip than its plates is a part.
bool suits_parts(const Filling& filling, const Parts& parts) {
  double thinner = 15;
  for (const std::uint32_t body : filling.stretch.bodies) {
    // Between small shaped parts, as inside a servo, it is a seal or a thread.
    if (parts.stock(body).kind == Member::Kind::machined && parts.of(body).form().length < 100) return false;
    thinner = std::min(thinner, parts.of(body).sheet.thickness.value_or(infinity));
  }
  const bool is_groove = filling.stretch.stations.front().opening < radians(80);
  const double most = std::max(4.6, 1.01 * thinner);
  return filling.throat == 0 ? filling.extent <= most : is_groove || filling.throat <= most;
}

/// Joins the fillings of one pair's candidates, each seam with the throat of the filling that it starts in.
void add_seams(const Parts& parts, std::vector<Filling>& fillings, const SeamRules& rules,
               std::vector<Seam>& seams) {
  std::vector<Candidate> stretches;
  for (Filling& filling : fillings) {
    filling.stretch.reason = Reason::kept;
    for (Station& station : filling.stretch.stations) {
      station.approach = station.middle;
      station.open = station.opening;
    }
    stretches.push_back(filling.stretch);
  }
  const Bvh tree(stretches.size(), [&](std::size_t i) { return stretches[i].bounds(); });
  for (Seam& seam : make_seams(parts, stretches, rules)) {
    const Seam::Place middle = seam.at(0.5);
    std::pair<double, double> nearest{infinity, 0};
    tree.near(box_of(middle.point).grown(1), [&](std::uint32_t k) {
      const std::vector<Station>& stations = stretches[k].stations;
      for (std::size_t i = 1; i < stations.size(); ++i)
        if (dot(stations[i].middle, middle.bisector) > 0)
          nearest =
              std::min(nearest, {distance_to_segment(middle.point, stations[i - 1].point, stations[i].point),
                                 fillings[k].throat});
    });
    seam.source = Seam::Source::designed;
    if (nearest.second > 0) {
      seam.size = std::round(nearest.second * 1000) / 1000;
      seam.sized_by = SizedBy::bead;
    }
    // A bead in a groove makes a butt joint, though both its flanks are cut edges.
    if (seam.joint == Joint::edge && seam.groove_depth > 0) seam.joint = Joint::butt;
    if (seam.sized_by == SizedBy::bead) seam.groove_depth = seam.groove_area = 0;
    identify(seam);
    seams.push_back(std::move(seam));
  }
}

/// None unless the body is a bead: it is longer than it is large, and nearly all of it lies in wedges.
std::vector<Seam> seams_under(const Parts& parts, const Suspect& suspect, std::span<const Touch> touches,
                              const SeamRules& rules) {
  const Body& body = parts.body(suspect.body);
  const Solid& solid = parts.solids.of(body);
  std::vector<Seam> seams;
  double explained_area = 0;
  bool is_long = false;
  for (const std::uint32_t first : suspect.near) {
    auto touch = std::partition_point(touches.begin(), touches.end(),
                                      [first](const Touch& t) { return t.bodies[0] < first; });
    for (; touch != touches.end() && touch->bodies[0] == first; ++touch) {
      if (!std::ranges::binary_search(suspect.near, touch->bodies[1])) continue;
      std::vector<Filling> fillings;
      for (const Candidate& candidate : touch->candidates) {
        for (Filling& filling : find_fillings(solid, body.placement, candidate)) {
          if (!suspect.named && !suits_parts(filling, parts)) continue;
          const double length = length_of(filling.stretch.stations);
          is_long |=
              length >= 1.5 * filling.extent && (filling.throat > 0 || candidate.contact == Contact::flare);
          explained_area +=
              8 * filling.extent * (length + filling.extent);  // More than a hose of that radius has.
          fillings.push_back(std::move(filling));
        }
      }
      add_seams(parts, fillings, rules, seams);
    }
  }
  if (!suspect.named && !(is_long && explained_area >= parts.of(body).form().area)) seams.clear();
  return seams;
}

}  // namespace

Beads find_beads(const Parts& parts, const std::vector<bool>& material, const std::vector<bool>& markers,
                 const ContactRules& contact, const SeamRules& rules) {
  std::vector<Suspect> suspects = find_suspects(parts, material, markers, parts.control);
  if (suspects.empty()) return {};
  const StageTimer timer(parts.control, "beads");
  const Assembly assembly(parts, material);
  parallel_for(suspects.size(), parts.control, "beads",
               [&](std::size_t i) { suspects[i].near = parts_near(assembly, suspects[i].body, rules.gap); });
  std::vector<std::vector<std::uint32_t>> on(material.size());
  for (const Suspect& suspect : suspects)
    for (const std::uint32_t body : suspect.near) on[body].push_back(suspect.body);
  const std::vector<Touch> touches = find_touches_among(
      assembly,
      [&on](BodyPair pair) {
        return std::ranges::find_first_of(on[pair[0]], on[pair[1]]) != on[pair[0]].end();
      },
      contact);
  std::vector<std::vector<Seam>> under(suspects.size());
  parallel_for(suspects.size(), parts.control, "beads",
               [&](std::size_t i) { under[i] = seams_under(parts, suspects[i], touches, rules); });

  Beads beads;
  for (std::size_t i = 0; i < suspects.size(); ++i)
    if (!under[i].empty()) beads.bodies.push_back(suspects[i].body);
  const auto is_bead = [&](std::size_t body) { return std::ranges::binary_search(beads.bodies, body); };
  std::set<std::string> ids;  // A bead may be there twice, as a solid and as its face.
  for (std::vector<Seam>& seams : under)
    for (Seam& seam : seams)
      if (!is_bead(seam.bodies[0]) && !is_bead(seam.bodies[1]) &&
          ids.insert(seam.id + std::to_string(seam.bodies[0]) + ' ' + std::to_string(seam.bodies[1])).second)
        beads.seams.push_back(std::move(seam));

  name_patterns(beads.seams);
  return beads;
}

}  // namespace stepweld
