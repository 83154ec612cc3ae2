// The views from the front, the right and the top, to scale, with the dimensions.
#pragma once

#include "reports/drawing/content.hpp"
#include "reports/drawing/paper.hpp"

namespace stepweld {

class Projections {
 public:
  explicit Projections(const Content& content);

  /// The least n for which two views fit into the room at 1:n.
  double ratio_for(Vec2 room) const;
  /// With the third view, if it fits too.
  void draw(Svg& svg, const SheetRect& patch) const;

  /// The dimensions that are too many for a view, as a table.
  Listing rest() const;

 private:
  /// What stands beside a view for one axis.
  struct Scale {
    std::vector<const Dimension*> ordinates{}, rows{};
    double depth = 12;  ///< Of the ordinates' figures.
  };
  struct View {
    std::string_view name;
    std::array<std::size_t, 2> axes;  ///< To the right, and up.
    std::array<const Scale*, 2> scales{};
  };

  /// Round a view's picture: how much is taken at its left and top, and at its right and bottom.
  std::array<Vec2, 2> margins(const View& view, double ratio) const;
  /// Where the views' pictures go, in rows. Nothing if they do not fit.
  std::optional<std::vector<SheetRect>> arranged(std::span<const View> views, double ratio, Vec2 room) const;
  void draw(Svg& svg, const View& view, const SheetRect& picture, double ratio) const;

  const Content& content_;
  std::array<Scale, 3> scales_;
  std::vector<View> all_, needed_;
  std::vector<const Dimension*> rest_;
};

}  // namespace stepweld
