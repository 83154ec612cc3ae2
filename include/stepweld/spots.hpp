// Spot welds, after Kiani (2019).
#pragma once

#include "model.hpp"

namespace stepweld {

struct SpotOptions {
  /// Points, circles, small spheres and solid discs count as spots if their own name or their product's
  /// matches one of these patterns. Without any, the usual words for a spot weld are looked for.
  std::vector<std::string> names{};
  /// Shop rules, from no standard. t is the thinnest sheet and d the diameter.
  double nugget_factor = 5;   ///< A point or sphere gets the diameter `nugget_factor` × √t.
  double pitch_factor = 16;   ///< Warn of spots closer than `pitch_factor` × t.
  double edge_factor = 1.25;  ///< Warn of a centre closer to an edge than `edge_factor` × d.
  Control control{};
};

struct Spot {
  enum class Source { disc, point, circle, sphere, solid_disc };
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
  /// The stack, along the normal: indexes in `Model::bodies()`, their paths, and each one's thickness here.
  std::vector<std::size_t> bodies;
  std::vector<std::string> parts;
  std::vector<double> thicknesses;
  std::vector<std::string> faults;  ///< What the checks found. Each is a warning too.
  bool edited = false;
};

/// An open shell that is no spot weld.
struct PassedOver {
  std::string path;
  Id id = 0;
  std::string reason;
};

/// The spots, in the order of their parts and places, and what else the search found.
struct Spots : std::vector<Spot> {
  std::vector<Spot> switched_off;  ///< By an edit.
  std::vector<PassedOver> passed_over;
  std::vector<Warning> warnings;
};

/// Finds the placed spot welds and checks each against its stack. Meshes only the parts that a spot is near.
Spots find_spots(const Model& model, const SpotOptions& options = {});

std::string_view to_string(Spot::Source source);

}  // namespace stepweld
