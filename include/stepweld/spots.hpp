// Spot welds, after Kiani (2019).
#pragma once

#include "listed.hpp"
#include "model.hpp"

namespace stepweld {

/// Where spots are proposed, in mm. The range of sheets is ISO 14373's, the electrode is a shop's, and the
/// rest are the defaults of NX's Weld Assistant.
struct SpotRules {
  double gap = 1.5;  ///< Sheets this close are one stack, also for the spots that were drawn.
  double min_pitch = 25, max_pitch = 50;
  double edge_distance = 6.25;  ///< From an edge or a bend beside the row.
  double end_distance = 15;     ///< From the row's ends, and from openings.
  double bend_radius = 16;      ///< No spot stands on a tighter bend.
  double wide_overlap = 100;    ///< From this width on, rows follow the borders and not the middle.
  double thinnest = 0.4, thickest = 3;
  double thickness_ratio = 3;  ///< The most, of the thickest sheet to the thinnest.
  std::size_t most_sheets = 3;
  double electrode_width = 13, electrode_length = 40;  ///< The room that each side needs.
  double throat_depth = 500;  ///< How far the gun's arms reach in from an edge or a window.
  bool operator==(const SpotRules&) const = default;
};

/// A spot weld from a list beside the model.
struct ListedSpot {
  std::string id;  ///< The user's own. It may be empty.
  Vec3 center;
  double diameter = 0;  ///< Zero if the list has none, and so is the normal.
  Vec3 normal{};
  std::vector<std::string> parts{};  ///< What the list says it joins.
  Location location{};
  bool has_mesh_ids = false;  ///< `parts` are `MeshPart::id`s, and no names in the model.
  bool operator==(const ListedSpot&) const = default;
};

struct SpotList : Listed<ListedSpot> {
  std::vector<std::string> notes{};  ///< Which layout the file was taken for.
  std::vector<Warning> warnings{};   ///< Of the rows that are no spot welds, such as glue.
  bool operator==(const SpotList&) const = default;
};

/// Reads CSV, xMCF, and the lists of HyperMesh, PRIMER and VIP. Throws `Error` at what it cannot read, or
/// could read in two ways.
SpotList read_spot_list(std::string_view bytes, const std::string& file = "<list>");

/// What a part is called in a finite element mesh.
struct MeshPart {
  std::string part;       ///< As a list of spots may name it.
  std::size_t id = 0;     ///< Of its shell property; zero if there is none.
  std::string surface{};  ///< In Abaqus.
  Location location{};
  bool operator==(const MeshPart&) const = default;
};

/// Reads a table with the columns `part`, and `pid` or `surface`. Throws `Error`.
std::vector<MeshPart> read_mesh_parts(std::string_view bytes, const std::string& file = "<parts>");

struct SpotOptions {
  // Finding.

  /// Points, circles, small spheres and solid discs count as spots if their own name or their product's
  /// matches one of these patterns. Without any, the usual words for a spot weld are looked for.
  std::vector<std::string> names{};
  std::optional<SpotList> list{};      ///< These are the spots, in place of the model's own.
  std::vector<MeshPart> mesh_parts{};  ///< For a list's part ids, and for solver cards.
  /// Of a sheet that is a surface, where neither a property nor its name has one. Zero if it is not known.
  double sheet_thickness = 0;

  // Shop rules, from no standard. t is the thinnest sheet and d the diameter.

  double nugget_factor = 5;        ///< A point or sphere gets the diameter `nugget_factor` × √t.
  double min_nugget_factor = 3.5;  ///< Warn of a diameter under `min_nugget_factor` × √t.
  double pitch_factor = 16;        ///< Warn of spots closer than `pitch_factor` × t.
  double edge_factor = 1.25;       ///< Warn of a centre closer to an edge than `edge_factor` × d.

  // Proposing.

  bool propose = false;  ///< Place spots on the overlaps of sheets that have none. This meshes every part.
  SpotRules rules{};

  Control control{};
  bool operator==(const SpotOptions&) const = default;
};

struct Spot {
  enum class Source { disc, point, circle, sphere, solid_disc, proposed, cross_wire, listed };
  /// Where a sheet's thickness is from. `distance` is that between surfaces.
  enum class Gauge { solid, property, name, setting, distance, assumed };
  /// One record on the way from the surface model down to the circle.
  struct Link {
    Id id = 0;
    std::string type;
    std::size_t depth = 0;
  };

  std::string id;  ///< From the centre, so the same after a re-export.
  Source source = Source::disc;
  Vec3 center;
  double diameter = 0;
  Vec3 normal;     ///< A disc's face's, or else the nearest sheet's.
  Vec3 reference;  ///< The plane's reference direction.
  std::vector<Link> chain;
  /// The stack, along the axis: indexes in `Model::bodies()`, their paths, and each one's thickness here.
  std::vector<std::size_t> bodies;
  std::vector<std::string> parts;
  std::vector<double> thicknesses;
  std::vector<std::string> faults;  ///< What the checks found. Each is a warning too.
  bool edited = false;
  std::vector<Gauge> gauges{};  ///< For each of `thicknesses`.
  Vec3 axis{};  ///< The electrodes': square to the sheets, and so `normal` unless that is askew.
  /// It joins nothing, or the wrong parts. The result is then incomplete, and no robot or solver gets it.
  bool misplaced = false;
  Location location{};  ///< In the list that it is from.
};

/// An open shell that is no spot weld.
struct PassedOver {
  std::string path;
  Id id = 0;
  std::string reason;
};

/// Two sheets that lie on each other, and got no proposed spot.
struct BareOverlap {
  enum class Reason {
    too_thick,  ///< A sheet is, or there are too many.
    too_thin,
    too_unlike,    ///< `SpotRules::thickness_ratio`.
    bolted,        ///< Holes go through both.
    too_narrow,    ///< No place is far enough from edges, bends and ends.
    no_room,       ///< For one of the electrodes.
    out_of_reach,  ///< Of the gun's arms.
    crowded,       ///< Every good place is within a pitch of another overlap's spots.
  };

  std::array<std::size_t, 2> bodies{};  ///< In `Model::bodies()`.
  std::array<std::string, 2> parts;     ///< Their paths.
  Vec3 middle;                          ///< Of the box round the overlap.
  Reason reason = Reason::too_narrow;
};

/// The spots, in the order of their parts and places, and what else the search found.
struct Spots : Listed<Spot> {
  std::vector<Spot> switched_off;  ///< By an edit.
  std::vector<PassedOver> passed_over;
  std::vector<BareOverlap> bare_overlaps;  ///< With `SpotOptions::propose`.
  Warnings warnings;
  std::vector<std::string> notes{};  ///< How a list was read, or that spots could be proposed.
};

/// Finds the placed spot welds and checks each against its stack. Meshes only the parts that a spot is near.
Spots find_spots(const Model& model, const SpotOptions& options = {});

/// Kiani's discs alone, in the file's order, with their centres, diameters and planes. They have no stacks
/// and are not checked, so a program that calls only this needs no mesher. Throws `Error`.
Spots read_discs(const std::filesystem::path& path, const LoadOptions& options = {});

std::string_view to_string(Spot::Source source);
std::string_view to_string(Spot::Gauge gauge);
std::string_view to_string(BareOverlap::Reason reason);

}  // namespace stepweld
