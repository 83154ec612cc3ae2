// The price of one weld, and of the work round it.
#include "weld/cost/labour.hpp"

namespace stepweld {
namespace {

double bead_area(const Seam& seam, const Rates& rates) { return std::max(seam.area(), rates.smallest_bead); }

}  // namespace

Cost& Cost::operator+=(const Cost& more) {
  return *this = {mass + more.mass, arc_time + more.arc_time,     total_time + more.total_time,
                  cost + more.cost, start_time + more.start_time, fitting_time + more.fitting_time};
}

std::size_t passes(const Seam& seam, const Rates& rates) {
  return static_cast<std::size_t>(
      std::clamp(std::ceil(bead_area(seam, rates) / rates.largest_pass - 1e-9), 1.0, 1e6));
}

Cost price(const Seam& seam, const Rates& rates) {
  const double length = seam.welded_length();
  const double mass = bead_area(seam, rates) * length * 1e-9 * rates.density_of(seam.density);
  const double arc_time = std::max(60 * mass / rates.deposition_rate,
                                   static_cast<double>(passes(seam, rates)) * length / rates.travel_speed);
  const double total_time = arc_time / rates.operating_factor;
  return {mass, arc_time, total_time,
          total_time / 60 * rates.hourly_rate + mass / rates.efficiency * rates.wire_price +
              arc_time * rates.gas_flow / 1000 * rates.gas_price};
}

Cost price(const Spot& /*spot*/, const Rates& rates) {
  return {.total_time = rates.spot_time / 60, .cost = rates.spot_time / 3600 * rates.hourly_rate};
}

double body_mass(const Welds& welds, std::size_t body, const Rates& rates) {
  if (body >= welds.members.size()) return 0;
  return welds.members[body].volume * 1e-9 * rates.density_of(welds.members[body].density);
}

Cost labour(double minutes, const Rates& rates) {
  return {.total_time = minutes, .cost = minutes / 60 * rates.hourly_rate};
}

double start_time(const Run& run, std::span<const std::size_t> passes, const Rates& rates) {
  std::size_t starts = 0;
  for (const Run::Piece& piece : run.pieces) starts = std::max(starts, passes[piece.seam]);
  return static_cast<double>(starts) * rates.start_time / 60;
}

double fitting_time(std::size_t parts, double weight, const Rates& rates) {
  return parts < 2 ? 0 : rates.fitting_factor * std::sqrt(static_cast<double>(parts) * weight);
}

}  // namespace stepweld
