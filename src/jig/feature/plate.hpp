// A body seen as a plate that lies in a frame: z is zero on its top, and negative in it.
#pragma once

#include "jig/feature/profile.hpp"
#include "parts/parts.hpp"

namespace stepweld {

class Plate {
 public:
  /// `to_plate` leads from the part's own frame.
  Plate(const Part& of, const Frame& to_plate, double thick)
      : part(of), solid(of.solid), thickness(thick), to_plate_(to_plate), from_plate_(to_plate.inverse()) {}

  /// The same plate seen from below: z is zero on the underside. x and y stay.
  Plate turned_over() const {
    return {part, Frame{{0, 0, -thickness}, {1, 0, 0}, {0, 1, 0}, {0, 0, -1}} * to_plate_, thickness};
  }

  Vec3 point(const Vec3& in_part) const { return to_plate_.point(in_part); }
  Vec3 direction(const Vec3& in_part) const { return to_plate_.direction(in_part); }
  const Surface& surface(std::size_t face) const { return *solid.brep.faces[face].surface; }
  bool is(std::size_t face, SurfaceKind kind) const { return has_mesh(solid, face, kind); }
  /// Whether the face's axis, or a plane's normal, is along z.
  bool is_upright(std::size_t face) const {
    return norm(xy(direction(surface(face).frame.z))) < tolerance::same_direction;
  }
  /// The height of a plane face that looks up.
  std::optional<double> level(std::size_t face) const;
  Interval heights(std::size_t face) const;

  bool contains(const Vec3& p) const { return solid.contains(from_plate_.point(p)); }
  struct Hit {
    double distance = infinity;
    std::uint32_t face = none;
  };
  Hit cast(const Vec3& from, const Vec3& towards) const;
  /// How far below the top there is material; infinity where one can see through.
  double depth_at(Vec2 p) const { return cast({p.x, p.y, 1}, {0, 0, -1}).distance - 1; }

  Profile profile_of(const Loop& loop) const;
  /// The outlines at a height, as lines and arcs, each with its faces.
  std::vector<std::pair<Profile, std::vector<Id>>> outlines_at(double z) const;

  const Part& part;
  const Solid& solid;
  const double thickness;

 private:
  Frame to_plate_, from_plate_;
};

/// The location holes. `taken` gets their faces, with those of chamfers, shoulders and bottoms.
std::vector<Feature> find_location_holes(const Plate& plate, const BaseOptions& options,
                                         std::vector<bool>& taken);

/// The slots and pockets that open on the top.
std::vector<Feature> find_recesses(const Plate& plate, const std::vector<bool>& taken);

/// The recesses without what lies under a lip. One that is wholly hidden is left out.
std::vector<Feature> seen_from_above(const Plate& plate, const std::vector<Feature>& recesses);

/// Adds the holes that brackets and loose circles ask for.
void add_projected_holes(const Parts& parts, std::size_t body, const Plate& plate, const BaseOptions& options,
                         Base& base);

/// Orders the features and gives them their ids.
void number_features(std::vector<Feature>& features);

}  // namespace stepweld
