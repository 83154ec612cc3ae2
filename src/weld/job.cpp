// The weld job, step by step. Each step takes and gives plain values, and shares out its own work.
#include "weld/bead/designed.hpp"
#include "weld/connection/rims.hpp"
#include "weld/edits.hpp"
#include "weld/hints.hpp"
#include "weld/seam/filters.hpp"
#include "weld/seam/listing.hpp"
#include "weld/seam/runs.hpp"
#include "weld/size/sizes.hpp"
#include "weld/spot/spots.hpp"
#include "weld/torch/access.hpp"
#include "weld/weldment/connections.hpp"
#include "weld/weldment/members.hpp"
#include "weld/weldment/weldments.hpp"

namespace stepweld {
namespace {

void check(const SeamOptions& options) {
  const auto require = [](bool holds, const char* message) {
    if (!holds) throw Error(message, {}, Error::Kind::argument);
  };
  require(options.gap >= 0 && options.gap <= 1000, "the gap must be from 0 to 1000");
  require(options.min_angle >= 0 && options.min_angle <= 360, "the smallest angle must be from 0 to 360");
  require(options.reach > 0 && options.reach <= 1e9, "the reach must be positive");
  require(options.lean >= 0 && options.lean < 90, "the lean must be from 0 to under 90");
  const Torch& torch = options.torch;
  require(torch.width >= 0 && torch.min_stick_out > 0 && torch.min_stick_out <= torch.max_stick_out &&
              torch.max_stick_out < torch.length && torch.length <= 1e6,
          "the nozzle must start after the wire's tip, and end after it starts");
  require(torch.tilt >= 0 && torch.tilt <= 90 && torch.lean >= 0 && torch.lean < 90,
          "the torch's tilt and lean must be from 0 to 90");
  require(options.size_factor > 0 && options.fallback_thickness > 0,
          "the size factor and the fallback thickness must be positive");
}

/// The seams, and what was decided on the way to them.
struct SeamSearch {
  Seams seams;
  Judgement judgement;
  std::vector<bool> material;  ///< For each body.
};

SeamSearch search_seams(const Parts& parts, const SeamOptions& options, const Spots& spots,
                        const std::vector<bool>& markers) {
  check(options);
  Roles roles = assign_roles(parts, markers, options);
  Beads beads = find_beads(parts, roles.blocks, markers, options);
  roles = without_beads(std::move(roles), beads, parts.model());
  const Assembly assembly(parts, roles.blocks);

  std::vector<Touch> touches =
      find_touches(assembly, roles.welded, judges(options) || options.rejected, options);
  Judgement judgement =
      with_beads(judge_connections(assembly, roles, touches, spots, options), beads, options);
  touches = with_candidates(std::move(touches),
                            options.rejected ? std::vector(judgement.pairs.size(), true) : judgement.welded(),
                            parts, options);
  if (judges(options)) touches = reject_rims(std::move(touches), assembly, options);

  const Obstacles obstacles(assembly, judgement.benches(), options);
  touches = test_access(std::move(touches), obstacles, judgement);
  Seams seams = filter_seams(list_seams(parts, std::move(touches), judgement, options), options);
  list_designed(seams, std::move(beads), judgement, options);
  size_seams(seams, find_stocks(assembly, options.control), options);
  link_seams(seams, options);

  if (seams.empty()) seams.notes = explain_nothing(parts, roles, judgement, options);
  seams.left_out = still_left_out(std::move(roles.left_out), judgement);
  return {std::move(seams), std::move(judgement), std::move(roles.blocks)};
}

/// What is known without a search for seams: the bodies that spots join.
SeamSearch no_search(const Model& model, const Spots& spots) {
  SeamSearch search{
      {}, {.barred = std::vector<Rule>(model.bodies().size())}, std::vector<bool>(model.bodies().size())};
  for (const Spot& spot : spots)
    for (const std::size_t body : spot.bodies) search.material[body] = true;
  return search;
}

}  // namespace

Welds find_welds(const Model& model, const WeldOptions& options) {
  const Crew crew;
  const Parts parts(model, options.seams.control);
  std::vector<bool> markers;
  Spots spots = search_spots(parts, options.spots, markers);
  SeamOptions seam_options = options.seams;
  seam_options.rejected |= !options.edits.empty();
  SeamSearch search =
      options.list_seams ? search_seams(parts, seam_options, spots, markers) : no_search(model, spots);

  const StageTimer timer(options.seams.control, "weldments");
  Welds welds{std::move(spots), std::move(search.seams), {}};
  welds.members = list_members(parts, search.material, search.judgement.barred);
  welds.connections = list_connections(model, search.judgement, welds.spots, welds.members);
  welds.warnings = welds.seams.warnings = parts.solids.warnings();
  if (options.list_spots)
    welds.warnings.insert(welds.warnings.end(), welds.spots.warnings.begin(), welds.spots.warnings.end());
  welds.spots.warnings = welds.warnings;
  if (!options.edits.empty()) {
    seam_options.geometric = true;
    apply_edits(options, welds,
                [&] { return search_seams(parts, seam_options, welds.spots, markers).seams; });
  }
  attach_welds(parts, welds);
  welds.weldments = group_weldments(model, welds.connections, welds.members);
  if (options.list_seams && judges(options.seams)) mark_loose(welds.connections, welds.members);
  if (!options.list_spots) welds.spots = {};
  return welds;
}

Seams find_seams(const Model& model, const SeamOptions& options) {
  return find_welds(model, {.seams = options, .spots = {.control = options.control}, .list_spots = false})
      .seams;
}

}  // namespace stepweld
