#pragma once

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

}  // namespace stepweld
