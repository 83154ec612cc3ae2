// Writes STEP files of simple solids, for the tests and the examples.
#pragma once

#include <stepweld/model.hpp>

#include "formats/step_writer.hpp"

namespace stepweld::test {

/// A corner of an outline. With a sweep in degrees, an arc leads to the next one.
struct Corner {
  Vec2 point;
  double sweep = 0;
};

/// Counter-clockwise.
using Outline = std::vector<Corner>;

Outline rectangle(Vec2 low, Vec2 high, double radius = 0);
Outline circle(Vec2 center, double diameter);

/// An outline in the frame's xy plane, extruded along z.
struct Prism {
  struct Pocket {
    Outline outline;
    double depth = 0;
    std::vector<Outline> islands{};
  };
  /// Turned about z from (radius, depth below the top) points. It ends on the axis or on the underside.
  struct Drilling {
    Vec2 center;
    std::vector<Vec2> profile;
    std::string name{};
  };

  Frame frame;
  Outline outline;
  double height = 0;
  std::vector<Outline> holes{};
  std::vector<Pocket> pockets{};
  std::vector<Drilling> drillings{};
};

Prism box(const Vec3& low, const Vec3& high);
Prism rod(const Vec3& from, const Vec3& to, double diameter, double wall = 0);
/// A square tube with rounded corners, whose sides face along `side`.
Prism tube(const Vec3& from, const Vec3& to, double width, double wall, double radius,
           const Vec3& side = {1, 0, 0});
/// An outline in y and z, extruded from one x to another.
Prism along_x(Outline outline, double from, double to);

class Builder {
 public:
  struct Product {
    std::string definition, shape, origin;
  };

  explicit Builder(std::string_view name = "model");

  /// Each returns the record for a representation's items.
  std::string solid(const Prism& prism, std::string_view name = "");
  std::string disc(const Vec3& center, const Vec3& normal, double diameter);
  /// A flat surface, as the middle of a sheet is drawn.
  std::string surface(const std::vector<Vec3>& corners);
  std::string sphere(const Vec3& center, double diameter);

  Product product(std::string_view name, std::vector<std::string> items);
  void place(const Product& parent, const Product& child, const Frame& where = {});
  /// A part of one solid, placed in the root.
  Product add(std::string_view name, const Prism& prism);

  std::string text() const { return step.finish(name_); }
  Model model() const { return load_bytes(text()); }

  StepWriter step;
  std::string context;
  Product root;

 private:
  std::string name_;
};

}  // namespace stepweld::test
