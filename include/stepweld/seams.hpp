// Seams that a torch can reach, after Tran et al. (2021) and Raffaeli et al.
#pragma once

#include <map>

#include "listed.hpp"
#include "model.hpp"

namespace stepweld {

/// What can block the torch.
enum class Access {
  all,       ///< Every body.
  pair,      ///< Only the two being joined.
  level,     ///< Only those of the smallest subassembly that holds both.
  weldment,  ///< Those that are welded into the same piece, and any that touches nothing or is excluded.
};

enum class Contact {
  corner,         ///< One part's edge on the other's face.
  double_corner,  ///< Edge to edge, and open on both sides.
  butt,           ///< Edge to edge, where two faces in contact end.
  flare,          ///< The wedge beside a rounded face.
};

enum class Material { steel, aluminium, wood };

enum class Joint { butt, lap, tee, corner, edge };

/// The face of a sheet that rises from a seam.
enum class Side { front, back, thickness };

/// Why a candidate is not in the list.
enum class Reason {
  kept,           ///< It is not rejected.
  narrow,         ///< The two parts open by less than `min_angle`.
  covered,        ///< A third part stands on it.
  blocked,        ///< No open arc is as wide as `min_angle`.
  short_run,      ///< `min_length`.
  short_segment,  ///< `min_segment`.
  side,           ///< `sides`.
  inner_loop,     ///< `inner_loops`.
  level,          ///< `same_level`.
  left_out,       ///< One of its parts is not welded.
  spot_welded,    ///< `with_spots`.
  switched_off,   ///< By an edit.
  not_designed,   ///< Its parts have modelled beads elsewhere, or `designed_only`.
  filled,         ///< A groove weld from the other side goes through to here.
  not_welded,     ///< Its connection is bolted, moving or the like.
  opening,        ///< It is inside a bolt hole, a bore or a letter, where no plug weld goes.
  wide_gap,       ///< The parts are too far apart for their walls.
  other_side,     ///< `one_side_under`.
};

enum class SizeRule {
  share,    ///< `limited`, at the nearest size that a drawing would give.
  minimum,  ///< For a fillet, the smallest leg that AWS D1.1 allows.
  plain,    ///< `size_factor` of the thinner part, with no other limit.
  limited,  ///< `size_factor` of the thinner part, within what the joint can take.
};

/// What set a seam's size.
enum class SizedBy {
  share,       ///< Of the thinner part.
  both_sides,  ///< With the seam on the other side, it is as thick as the plate.
  edge,        ///< Its leg is as tall as the edge allows.
  neighbour,   ///< It only crosses a plate's end, and is no larger than the seams along the plate.
  min_throat,
  max_throat,  ///< An engineer should size it.
  minimum,     ///< `SizeRule::minimum`.
  groove,
  bead,   ///< The designer's.
  ledge,  ///< Its leg is as wide as the face that it lies on.
  leg,    ///< `SeamOptions::leg`.
};

/// An intermittent weld, in mm. Without a length it is a continuous one.
struct Stitch {
  double length = 0;
  double pitch = 0;        ///< From centre to centre.
  bool staggered = false;  ///< Those on a plate's other side lie between these, and not opposite.
  bool operator==(const Stitch&) const = default;
};

/// Reads "50/150", "50-150" or "50(100)", with "chain" or "staggered" after it or not, and "no". Nothing for
/// any other text.
std::optional<Stitch> parse_stitch(std::string_view text);
std::string to_string(const Stitch& stitch);

/// A wire, and round it a nozzle that starts some way from the wire's tip. In mm and degrees.
struct Torch {
  double width = 14;          ///< Of the nozzle.
  double min_stick_out = 15;  ///< From the tip to the nozzle.
  double max_stick_out = 25;  ///< The same, in tight places.
  double length = 150;        ///< From the tip to the nozzle's far end.
  double tilt = 60;           ///< The most, from the bisector, in the cross-section.
  bool operator==(const Torch&) const = default;
};

/// In mm and degrees. An optional field that is not set has the value in its comment: the first, or with
/// `geometric` the second.
struct SeamOptions {
  // Which parts.

  /// Patterns for a part's path or material: any part of it, or with `*` and `?` all of it or one of its
  /// names. With `include`, only those parts are welded. A part that is not welded still blocks the torch.
  std::vector<std::string> include{}, exclude{};
  bool all_parts = false;      ///< Weld every pair that touches, as it is drawn, whatever its names.
  bool same_level = false;     ///< Join only parts with the same parent assembly.
  bool with_spots = false;     ///< Give seams also to parts that spot welds join.
  bool designed_only = false;  ///< List only the beads that the designer modelled.
  bool geometric = false;      ///< Default to the papers' method: wherever a bead fits, by rays alone.
  /// Tell welded from bolted, and make the model as a shop would: true, or false. Without that, every pair
  /// that touches is welded as it is drawn, and only names leave parts out.
  std::optional<bool> judge{};
  std::map<std::string, double> weights{};  ///< The shop's own for the judge's clues, by their names.

  // What the user knows. An empty pattern stands for all parts, and a later entry counts before an earlier
  // one.

  std::vector<std::pair<std::string, Material>> materials{};
  std::vector<std::pair<std::string, double>>
      walls{};     ///< Of solid bars that stand for tubes. Zero is solid.
  double leg = 0;  ///< Of every fillet. With zero, `size_rule` decides.

  // Fit-up.

  double gap = 1;                          ///< Parts this close count as touching.
  bool bridge_gaps = true;                 ///< Weld across the wider gaps that a shop would fill.
  std::optional<double> one_side_under{};  ///< A thinner sheet is welded from one side only: 3, or 0.
  bool fused = false;  ///< Split each solid that could be welded; of others, take the concave edges.

  // Access.

  std::optional<Access> access{};  ///< `weldment`, or `all`.
  double min_angle = 40;           ///< The smallest open arc that admits a torch.
  double reach = 300;              ///< The length of the rays.
  /// How far the torch may lean along the seam: 45, or 0. With 0, only the rays decide what is listed.
  std::optional<double> lean{};
  Torch torch{};  ///< Where rays find no way, this may.

  // Which seams.

  double min_length = 40;                   ///< Drop a shorter run: the reachable seams that meet end to end.
  std::optional<bool> keep_holding_runs{};  ///< But not if its connection has no other: true, or false.
  double min_segment = 0;                   ///< Drop each single shorter seam.
  std::vector<Side> sides{};  ///< Keep only these; empty keeps all. A seam that has no side always stays.
  bool inner_loops = true;    ///< Keep seams on the edges of holes and slots.
  bool rejected = false;      ///< Keep the rejected candidates, in `Seams::rejected`.

  // Sizes.

  std::optional<SizeRule> size_rule{};      ///< `share`, or `plain`.
  double size_factor = 0.7;                 ///< The throat, as a share of the thinner part.
  double min_throat = 1.4, max_throat = 8;  ///< Of a fillet, and of any seam but a groove.
  double fallback_thickness = 5;            ///< Used where neither part has a thickness.
  Stitch stitch{};                          ///< For the seams over `stitch_over`, but for grooves.
  double stitch_over = 300;
  UnitSystem units = UnitSystem::mm;  ///< Which sizes are the usual ones, and what the reports show.

  Control control{};
  bool operator==(const SeamOptions&) const = default;
};

/// One tangent-continuous bead between two parts, of one contact type and side.
struct Seam {
  std::string id;  ///< From its own geometry, so the same after a re-export or an edit elsewhere.
  std::array<std::size_t, 2> bodies{};  ///< In `Welds::members`. From `find_seams`, in `Model::bodies()`.
  std::array<std::string, 2> parts;     ///< Their paths.
  std::array<std::optional<double>, 2> thicknesses;
  /// Which of the two the other stands on, for a corner contact.
  std::size_t base = 0;

  std::vector<Vec3> points;    ///< Within 0.05 mm of the true curve. A closed seam repeats its first.
  std::vector<Vec3> approach;  ///< For each point, the unit vector to the middle of the open arc.
  std::vector<Vec3> bisector;  ///< For each point, the unit vector that halves the angle between the parts.
  double length = 0;
  double open_angle = 0;     ///< The mean width of the open arc, in degrees.
  double opening_angle = 0;  ///< The mean angle between the two parts, in degrees.
  double gap = 0;

  Contact contact = Contact::corner;
  Joint joint = Joint::tee;
  std::optional<Side> side;  ///< Only for a corner contact on a sheet's edge.
  bool inner_loop = false;
  double size = 0;  ///< The throat. A shop rule, not a strength calculation.
  bool edited = false;
  bool switched = false;  ///< On or off by an edit of its own, against its connection.

  Reason reason = Reason::kept;
  std::string blocker;  ///< The path of the part that covers it, blocks it or is left out.

  enum class Source { found, designed };
  Source source = Source::found;  ///< A designed seam is where a modelled bead lies.
  SizedBy sized_by = SizedBy::share;
  double groove_depth = 0, groove_area = 0;  ///< Of a modelled groove; zero for none.
  double ledge = 0;          ///< The width of the face under a fillet, if a leg could be wider.
  double density = 0;        ///< kg/m³, if the parts' material is known.
  Stitch stitch{};           ///< A designed seam is itself one stitch of this pattern.
  bool second_side = false;  ///< Of two on opposite sides of a plate: the flush, shorter or less open one.

  /// Its place among seams that follow each other end to end. `find_runs` reads it.
  struct Link {
    std::size_t chain = 0, place = 0;
    std::size_t count = 0;  ///< Of the chain's seams. Zero for a seam that is in none.
    bool closed = false;
    bool reversed = false;  ///< The chain goes from this seam's last point to its first.
  };
  Link link{};
  /// The bodies that close it in, so that it is welded before they are put in place.
  std::vector<std::size_t> before{};

  /// The seam at a share of its length, from 0 to 1.
  struct Place {
    Vec3 point, tangent, approach, bisector;
  };
  Place at(double share) const;

  bool closed() const { return points.size() > 2 && points.front() == points.back(); }
  /// The angle that the bead fills, in degrees: the opening, or a 60° groove where the parts are flush.
  double groove_angle() const;
  /// Whether that is the opening, as for a fillet. A flare or a flush butt needs a groove.
  bool fills_opening() const { return groove_angle() == opening_angle; }
  double leg() const;
  /// What an American drawing gives: a fillet's leg, and any other weld's throat.
  double drawn_size() const;
  /// The bead's cross-section, in mm².
  double area() const;

  /// Where metal is laid, in mm from the first point: each stitch, or the whole of it.
  std::vector<std::array<double, 2>> stitches() const;
  double welded_length() const;
  /// A piece of it as a continuous seam, between two distances from the first point, in that order.
  Seam stretch(double from, double to) const;
};

/// What the welder does from arc on to arc off.
struct Run {
  /// A seam or one of its stitches, as `Seam::stretch` takes it.
  struct Piece {
    std::size_t seam = 0;  ///< In the seams given.
    double from = 0, to = 0;
  };
  std::vector<Piece> pieces;
  double length = 0;
};

/// Follows the seams' links. A run ends between two stitches, and at a seam that is not among those given.
std::vector<Run> find_runs(std::span<const Seam> seams);

/// A body that is not welded.
struct LeftOut {
  enum class Kind { fastener, non_metal, excluded, bead, surface, hidden };

  std::size_t body = 0;
  std::string path;
  Kind kind = Kind::excluded;
};

/// The seams, in the order of their parts and places, and what else the search found.
struct Seams : Listed<Seam> {
  std::vector<Seam> rejected;  ///< With `SeamOptions::rejected`; those that an edit switched off always.
  std::vector<LeftOut> left_out;
  std::vector<std::string> notes;  ///< Why there is no seam, where that can be told.
  Warnings warnings;

  std::array<std::vector<Seam>*, 2> both_lists() { return {&list, &rejected}; }
};

/// Finds the seams. The result does not depend on the thread count.
Seams find_seams(const Model& model, const SeamOptions& options = {});

/// As the JSON spells them.
std::string_view to_string(Contact contact);
std::string_view to_string(Joint joint);
std::string_view to_string(Side side);
std::string_view to_string(Reason reason);
std::string_view to_string(SizedBy rule);
std::string_view to_string(LeftOut::Kind kind);
std::string_view to_string(Seam::Source source);

}  // namespace stepweld
