// The sheets that lie on each other at a place.
#pragma once

#include <stepweld/spots.hpp>

#include "parts/parts.hpp"

namespace stepweld {

struct StackLayer {
  std::uint32_t body = 0;
  Interval span;  ///< Along the normal, from the place.
  Spot::Gauge gauge = Spot::Gauge::solid;
};

/// Meshes only the bodies that it is asked about. Safe between threads.
class Stacks {
 public:
  /// `markers` says which bodies stand for spots, and so are no sheets.
  Stacks(const Parts& of, const SpotOptions& options, const std::vector<bool>& markers);

  bool holds(std::size_t body) const { return !boxes_[body].empty(); }
  /// Of the bodies that it holds.
  std::size_t count() const;
  /// Whether it is a sheet that is modelled as its middle surface.
  bool is_surface(std::size_t body) const {
    return !parts.body(body).solid && !parts.solids.of(parts.body(body)).mesh.closed;
  }
  bool has_surfaces() const { return has_surfaces_; }

  /// Calls `visit(body)` for those that may reach into the box.
  template <class Visit>
  void near(const Box& box, const Visit& visit) const {
    tree_.near(box, [&](std::uint32_t body) {
      if (boxes_[body].overlaps(box)) visit(body);
    });
  }

  /// In order along the normal. The stack grows from the place, through each sheet within the gap of the
  /// last.
  std::vector<StackLayer> layers(const Vec3& place, const Vec3& normal, double gap) const;
  std::vector<StackLayer> layers(const Vec3& place, const Vec3& normal) const {
    return layers(place, normal, options_.rules.gap);
  }

  /// Gives the spot its axis and its stack, and the normal and diameter that a marker leaves open.
  void fill(Spot& spot) const;

  const Parts& parts;

 private:
  std::optional<Vec3> normal_near(const Vec3& place) const;
  void add_layers(std::uint32_t index, const Vec3& place, const Vec3& normal,
                  std::vector<StackLayer>& layers) const;

  const SpotOptions& options_;
  std::vector<Box> boxes_;
  Bvh tree_;
  std::vector<std::pair<double, Spot::Gauge>> stated_;  ///< For each body that is no solid, its thickness.
  bool has_surfaces_ = false;
};

/// For a spot that has no sense of its own, so that it does not depend on the sheet that it was found from.
Frame spot_frame(const Vec3& center, const Vec3& normal);

/// The angle in degrees by which a spot's normal is off its axis, if that is more than a gun can bear.
std::optional<double> askew_by(const Spot& spot);

std::size_t shared_sheets(std::span<const std::size_t> a, std::span<const std::size_t> b);

/// Of the spot's stack; one millimetre if there is none.
double thinnest_sheet(const Spot& spot);

}  // namespace stepweld
