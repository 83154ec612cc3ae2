// Seams that a torch can reach, after Tran et al. (2021) and Raffaeli et al.
#pragma once

#include "model.hpp"

namespace stepweld {

/// What can block the torch.
enum class Access {
  all,    ///< Every body.
  pair,   ///< Only the two being joined.
  level,  ///< Only those of the smallest subassembly that holds both.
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
};

struct SeamOptions {
  double gap = 1;         ///< Parts this close count as touching, in mm.
  double min_angle = 40;  ///< The smallest open arc that admits a torch, in degrees.
  double reach = 300;     ///< The length of the rays, in mm.
  double lean = 0;        ///< How far the torch may lean along the seam, in degrees.
  Access access = Access::all;
  double min_length = 40;  ///< Drop a shorter run: the reachable seams that meet end to end.
  double min_segment = 0;  ///< Drop each single shorter seam.
  /// Keep only these sides; empty keeps all. A seam that has no side always stays.
  std::vector<Side> sides{};
  bool inner_loops = true;  ///< Keep seams on the edges of holes and slots.
  bool same_level = false;  ///< Join only parts with the same parent assembly.
  /// Patterns for a part's path or material: any part of it, or with `*` and `?` all of it or one of its
  /// names. With `include`, only those parts are welded. A part that is not welded still blocks the torch.
  std::vector<std::string> include{}, exclude{};
  bool all_parts = false;         ///< Weld also what is taken for a fastener or a non-metal.
  bool fused = false;             ///< Take also the concave edges within one solid.
  bool with_spots = false;        ///< Give seams also to parts that spot welds join.
  bool rejected = false;          ///< Keep the rejected candidates, in `Seams::rejected`.
  double size_factor = 0.7;       ///< The throat, as a share of the thinner part.
  double fallback_thickness = 5;  ///< Used where neither part has a thickness.
  Control control{};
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
};

/// A body that is not welded.
struct LeftOut {
  std::size_t body = 0;
  std::string path;
  std::string reason;  ///< "fastener", "non-metal", "excluded", "weld bead" or "surface".
};

/// The seams, in the order of their parts and places, and what else the search found.
struct Seams : std::vector<Seam> {
  std::vector<Seam> rejected;  ///< With `SeamOptions::rejected`; those that an edit switched off always.
  std::vector<LeftOut> left_out;
  std::vector<std::string> notes;  ///< Why there is no seam, where that can be told.
  std::vector<Warning> warnings;
};

/// Finds the seams. The result does not depend on the thread count.
Seams find_seams(const Model& model, const SeamOptions& options = {});

/// As the JSON spells them.
std::string_view to_string(Contact contact);
std::string_view to_string(Joint joint);
std::string_view to_string(Side side);
std::string_view to_string(Reason reason);

}  // namespace stepweld
