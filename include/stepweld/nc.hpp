// NC programs for a base.
#pragma once

#include "base.hpp"

namespace stepweld {

struct OrderOptions {
  enum class Method {
    best,   ///< Chained Lin-Kernighan.
    ga,     ///< Zhu and Wang's genetic algorithm.
    given,  ///< As listed.
  };
  Method method = Method::best;
  std::uint32_t seed = 1;
  /// For the genetic algorithm.
  std::size_t population = 100, generations = 2000;
  double crossover = 0.8, mutation = 0.3;
  Control control{};
};

/// The points' indexes as a short closed tour. The same options give the same tour on any machine.
std::vector<std::size_t> order_holes(std::span<const Vec2> points, const OrderOptions& options = {});

/// The length of the closed tour.
double tour_length(std::span<const Vec2> points);

struct NcOptions {
  Vec2 origin{};            ///< The programs' zero, in the plate's frame. Z is zero on the top.
  double safe_height = 20;  ///< For rapid moves.
  double clearance = 2;     ///< Feed moves start this far above the top.
  double spot_depth = 2;    ///< How deep the program of all holes marks each.
  double list_depth = 10;   ///< Of a listed hole that has none.
  double breakthrough = 1;  ///< How far a drill's full width passes a through hole's end.
  double drill_speed = 25, tap_speed = 8, mill_speed = 100;  ///< Cutting speeds in m/min.
  double drill_feed = 0.15;                                  ///< In mm for each turn.
  double mill_feed = 400, plunge_feed = 100;                 ///< In mm/min.
  double top_speed = 6000;                                   ///< The spindle's, in turns a minute.
  double cutter = 10;                                        ///< The end mill's diameter.
  double step_down = 3;                                      ///< The deepest cut of one pass.
  double step_over = 0.6;                                    ///< Between passes, as a share of the cutter.
  std::size_t spot_tool = 1, drill_tool = 2, tap_tool = 3, mill_tool = 1;
  OrderOptions order{};
};

/// Coordinates are the program's, from `NcOptions::origin`.
struct Program {
  std::string name;                      ///< "all-holes", "pin-8", "thread-M10" or "milling".
  std::vector<Vec2> holes;               ///< In drilling order.
  double travel = 0, travel_before = 0;  ///< The closed tour, and that in the order listed.
  std::vector<std::vector<Vec2>> cuts;   ///< The cutter's paths at each feature's last depth.
  std::string gcode;                     ///< RS-274.
};

struct NcPlan {
  Vec2 origin;
  std::vector<Program> programs;
  /// The base's, and an incomplete one for each feature that no program cuts though it should.
  std::vector<Warning> warnings;
};

NcPlan plan_nc(const Base& base, const NcOptions& options = {});

std::string to_table(const Base& base, const NcPlan& plan);
std::string to_json(const Base& base, const NcPlan& plan);
/// The plate from above with its features, and the tool paths of `plan`, which may be empty.
std::string to_svg(const Base& base, const NcPlan& plan);
std::string to_html(const Base& base, const NcPlan& plan, const MeshOptions& options = {}, Up up = Up::z);

}  // namespace stepweld
