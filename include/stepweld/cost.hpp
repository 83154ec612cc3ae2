#pragma once

#include "welds.hpp"

namespace stepweld {

/// The process and the shop. The defaults are an example of manual MAG on steel; money has no unit.
struct Rates {
  double hourly_rate = 60;         ///< Labour and overhead, for each hour.
  double deposition_rate = 3;      ///< kg/h while the arc burns.
  double operating_factor = 0.35;  ///< The share of the time that it burns.
  double wire_price = 3;           ///< For each kg.
  double efficiency = 0.95;        ///< The share of the wire that ends up in the weld.
  double gas_flow = 15;            ///< l/min.
  double gas_price = 8;            ///< For each m³.
  double density = 7850;           ///< kg/m³. While it is steel's, it yields to a part's own material.
  double spot_time = 6;            ///< Seconds for each spot.
  double travel_speed = 500;       ///< mm/min: the torch goes no faster, however little metal it lays.
  double smallest_bead = 2;        ///< mm²: it lays no less.
  double largest_pass = 40;        ///< mm²: a larger bead takes several passes.
  double start_time = 15;          ///< Seconds to get in place and strike the arc, for each pass of each run.
  double fitting_factor = 2;       ///< Fitting and tacking a weldment takes this × √(parts × kg) minutes.

  bool force_density = false;  ///< `density` holds for every part, also if it is steel's.

  /// For a part whose material has that density, or zero if it is not known.
  double density_of(double material) const;
  /// The cost of one kg of deposited metal, where the deposition rate sets the pace.
  double cost_per_kg() const;
};

struct Cost {
  double mass = 0;        ///< kg deposited.
  double arc_time = 0;    ///< Minutes.
  double total_time = 0;  ///< Minutes, with the starts and the fitting.
  double cost = 0;
  double start_time = 0, fitting_time = 0;  ///< Minutes. A single weld has neither.

  Cost& operator+=(const Cost& more);
};

/// Of laying the metal alone. `totals` adds the starts and the fitting.
Cost price(const Seam& seam, const Rates& rates = {});
Cost price(const Spot& spot, const Rates& rates = {});

std::size_t passes(const Seam& seam, const Rates& rates = {});

/// In kg, for a body of `Model::bodies()`. Zero if seams were not looked for.
double body_mass(const Welds& welds, std::size_t body, const Rates& rates = {});

/// One doubt, with all the connections that hang on it. A yes welds them.
struct Question {
  std::string text;                      ///< "Are the 18 × [7] Flat 50×3 welded in?"
  std::string why;                       ///< What the list takes for the answer, and on what evidence.
  std::vector<std::size_t> connections;  ///< In `Welds::connections`.
  std::vector<std::size_t> parts;   ///< In `Welds::members`, if it is about them and not about their joints.
  double length = 0, at_stake = 0;  ///< Of the seams that hang on it, and their cost.
};

struct Totals : Cost {
  /// The welds of one type and size, without starts and fitting.
  struct Group : Cost {
    std::string type;  ///< A seam's contact, or "spot".
    double size = 0;   ///< To 0.01 mm.
    std::size_t count = 0;
    double length = 0;
  };

  /// The welds of one connection or weldment. A run's start is shared among its seams by length, and a spot
  /// among the pairs of sheets in its stack.
  struct Share : Cost {
    std::size_t spots = 0, seams = 0;
    double length = 0;
    double weight = 0;  ///< kg, of a weldment's parts.
  };

  std::size_t spots = 0, seams = 0;
  double length = 0;  ///< As welded: of a seam in stitches, only the stitches count.
  std::vector<Group> groups;
  std::size_t runs = 0;
  std::vector<Share> weldments, connections;  ///< In the order of those in `Welds`.

  std::vector<Question> questions{};  ///< The dearest first.
  /// With every question answered no, and yes.
  std::array<double, 2> length_range{}, cost_range{};
};

Totals totals(const Welds& welds, const Rates& rates = {});

}  // namespace stepweld
