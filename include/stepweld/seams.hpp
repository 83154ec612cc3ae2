// Seams that a torch can reach, after Tran et al. (2021) and Raffaeli et al.
#pragma once

#include <map>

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
  share,    ///< With the factor 0.7, the usual size nearest to `limited`. With any other, `plain`.
  minimum,  ///< For a fillet, the smallest leg that AWS D1.1 allows.
  plain,    ///< `size_factor` of the thinner part, with no other limit.
  limited,  ///< `size_factor` of the thinner part, within what the joint can take.
};

/// What people read. Every number in the library and the JSON is in millimetres and kilograms all the same.
enum class UnitSystem { mm, inch };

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
  bead,  ///< The designer's.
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
  double width = 14;  ///< Of the nozzle.
  double min_stick_out = 15,
         max_stick_out = 25;  ///< From the tip to the nozzle. The longer only where needed.
  double length = 150;        ///< From the tip to the nozzle's far end.
  double tilt = 60;           ///< The most, from the bisector, in the cross-section.
  double lean = 45;           ///< The most, along the seam. With 0, only rays decide what is listed.
};

/// Programs initialise these in order, so a new one goes at the end. docs/library.md lists them by topic.
struct SeamOptions {
  double gap = 1;         ///< Parts this close count as touching, in mm.
  double min_angle = 40;  ///< The smallest open arc that admits a torch, in degrees.
  double reach = 300;     ///< The length of the rays, in mm.
  double lean = 0;        ///< How far the plane of the rays may lean along the seam, in degrees.
  Access access = Access::weldment;
  double min_length = 40;  ///< Drop a shorter run: the reachable seams that meet end to end.
  double min_segment = 0;  ///< Drop each single shorter seam.
  /// Keep only these sides; empty keeps all. A seam that has no side always stays.
  std::vector<Side> sides{};
  bool inner_loops = true;  ///< Keep seams on the edges of holes and slots.
  bool same_level = false;  ///< Join only parts with the same parent assembly.
  /// Patterns for a part's path or material: any part of it, or with `*` and `?` all of it or one of its
  /// names. With `include`, only those parts are welded. A part that is not welded still blocks the torch.
  std::vector<std::string> include{}, exclude{};
  bool all_parts = false;    ///< Weld every pair that touches.
  bool fused = false;        ///< Split each solid that could be welded; of others, take the concave edges.
  bool with_spots = false;   ///< Give seams also to parts that spot welds join.
  bool rejected = false;     ///< Keep the rejected candidates, in `Seams::rejected`.
  double size_factor = 0.7;  ///< The throat, as a share of the thinner part.
  double fallback_thickness = 5;  ///< Used where neither part has a thickness.
  Control control{};
  SizeRule size_rule = SizeRule::share;
  double min_throat = 1.4, max_throat = 8;  ///< Of a fillet, and of any seam but a groove.
  Stitch stitch{};                          ///< For the seams over `stitch_over`, but for grooves.
  double stitch_over = 300;
  bool designed_only = false;  ///< List only the beads that the designer modelled.
  /// List wherever a bead fits on the finished assembly, by rays alone. Only names leave parts out.
  bool geometric = false;
  /// Keep a connection's short runs if it has no others. This holds only with the default `min_length`.
  bool holding_runs = true;
  Torch torch{};  ///< Where rays find no way, this may.
  /// If set, it says in place of `holding_runs` whether those runs are kept, for any `min_length`.
  std::optional<bool> keep_holding_runs{};
  /// Weld across the wider gaps that a shop would fill. Unless it is set, that holds with the default `gap`.
  std::optional<bool> bridge_gaps{};
  double one_side_under = 3;  ///< A thinner sheet is welded from one side only.
  /// Weights of the shop's own for the clues that judge a connection, by their names.
  std::map<std::string, double> weights{};
  UnitSystem units = UnitSystem::mm;  ///< Which sizes are the usual ones.
};

/// One tangent-continuous bead between two parts, of one contact type and side.
struct Seam {
  std::string id;  ///< From its own geometry, so the same after a re-export or an edit elsewhere.
  std::array<std::size_t, 2> bodies{};  ///< In `Model::bodies()`.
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

  Reason reason = Reason::kept;
  std::string blocker;  ///< The path of the part that covers it, blocks it or is left out.

  enum class Source { found, designed };
  Source source = Source::found;  ///< A designed seam is where a modelled bead lies.
  SizedBy sized_by = SizedBy::share;
  double groove_depth = 0, groove_area = 0;  ///< Of a modelled groove; zero for none.
  double density = 0;                        ///< kg/m³, if the parts' material is known.
  Stitch stitch{};                           ///< A designed seam is itself one stitch of this pattern.
  bool second_side = false;                  ///< The later of two seams on opposite sides of a plate.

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
  double leg() const;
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

/// What a body is made of.
struct Stock {
  double volume = 0;   ///< mm³. A solid bar that is named as a tube counts as that tube.
  double density = 0;  ///< kg/m³, if its material is known.
};

/// A body that is not welded.
struct LeftOut {
  enum class Kind { fastener, non_metal, excluded, bead, surface, hidden };

  std::size_t body = 0;
  std::string path;
  std::string reason;  ///< Its kind in words: "fastener", "non-metal", "excluded", "weld bead", "surface" or
                       ///< "hidden".
  Kind kind = Kind::excluded;
};

/// The seams, in the order of their parts and places, and what else the search found.
struct Seams : std::vector<Seam> {
  std::vector<Seam> rejected;  ///< With `SeamOptions::rejected`; those that an edit switched off always.
  std::vector<LeftOut> left_out;
  std::vector<std::string> notes;  ///< Why there is no seam, where that can be told.
  std::vector<Warning> warnings;
  std::vector<Stock>
      stocks;  ///< For each of `Model::bodies()`, and then each piece of a solid that was split.
  /// Those that the connections would get which are only guessed not to be welded.
  std::vector<Seam> doubtful{};

  /// The listed seams, and the rejected ones.
  std::array<std::vector<Seam>*, 2> both_lists() { return {this, &rejected}; }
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
