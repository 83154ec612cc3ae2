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
  double density = 7850;           ///< kg/m³.
  double spot_time = 6;            ///< Seconds for each spot.

  /// The cost of one kg of deposited metal.
  double cost_per_kg() const;
};

struct Cost {
  double mass = 0;        ///< kg deposited.
  double arc_time = 0;    ///< Minutes.
  double total_time = 0;  ///< Minutes.
  double cost = 0;

  Cost& operator+=(const Cost& more);
};

Cost price(const Seam& seam, const Rates& rates = {});
Cost price(const Spot& spot, const Rates& rates = {});

struct Totals : Cost {
  /// The welds of one type and size.
  struct Group : Cost {
    std::string type;  ///< A seam's contact, or "spot".
    double size = 0;   ///< To 0.01 mm.
    std::size_t count = 0;
    double length = 0;
  };

  std::size_t spots = 0, seams = 0;
  double length = 0;
  std::vector<Group> groups;
};

Totals totals(const Welds& welds, const Rates& rates = {});

}  // namespace stepweld
