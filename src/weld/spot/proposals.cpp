#include "weld/spot/proposals.hpp"

#include "support/sorting.hpp"
#include "weld/spot/overlaps.hpp"
#include "weld/spot/sites.hpp"

namespace stepweld {
namespace {

/// A piece of a row that could take a spot anywhere.
struct GoodRow {
  SpotRow row;
  std::vector<std::size_t> bodies;  ///< Its stack.
  double least_pitch = 0, length = 0;
};

/// What one overlap offers.
struct Offer {
  std::vector<GoodRow> rows;
  std::optional<BareOverlap::Reason> fault;  ///< Why it has no spot, should it get none.
};

void check(const SpotRules& rules) {
  const auto require = [](bool holds, const char* message) {
    if (!holds) throw Error(message, {}, Error::Kind::argument);
  };
  require(rules.min_pitch >= 1 && rules.min_pitch <= rules.max_pitch,
          "the smallest pitch must be at least 1, and no more than the largest");
  require(rules.throat_depth > 0 && rules.throat_depth <= 1e4,
          "the throat depth must be between 0 and 10000");
  require(rules.thinnest <= rules.thickest, "the thinnest sheet must be no thicker than the thickest");
  require(rules.wide_overlap > 0 && rules.wide_overlap <= 1e4 && rules.gap >= 0 && rules.gap <= 10,
          "a wide overlap must start between 0 and 10000, and the gap in a stack be from 0 to 10");
}

/// Which overlaps have a spot, and which spots are near a place.
class SpotIndex {
 public:
  SpotIndex(const SheetSet& sheets, std::span<const Spot> spots)
      : sheets_(sheets), spots_(spots), tree_(point_tree(spots, &Spot::center)) {}

  bool has_spot(const SheetOverlap& overlap) const {
    return tree_.any_in(Zone<0>{bounds_of(overlap).grown(sheets_.rules.wide_overlap)},
                        [&](std::uint32_t i) { return lies_on(spots_[i], overlap); });
  }

  bool crowds(const Vec3& p, const GoodRow& row) const {
    return tree_.any_in(Zone<0>{box_of(p).grown(row.least_pitch)}, [&](std::uint32_t i) {
      return distance(p, spots_[i].center) < row.least_pitch &&
             shared_sheets(row.bodies, spots_[i].bodies) > 0;
    });
  }

 private:
  bool lies_on(const Spot& spot, const SheetOverlap& overlap) const {
    if (shared_sheets(std::array<std::size_t, 2>{overlap.sides[0].body, overlap.sides[1].body}, spot.bodies) <
        2)
      return false;
    for (const StackLayer& layer : sheets_.stacks.layers(spot.center, spot.axis)) {
      if (layer.body != overlap.sides[0].body) continue;
      const Interval faces =
          layer.gauge == Spot::Gauge::solid ? layer.span : layer.span.grown(-layer.span.length() / 2);
      for (const auto& [height, sense] : {std::pair{faces.low, -1.0}, std::pair{faces.high, 1.0}}) {
        const auto foot =
            sheets_.settle(overlap.sides[0], {spot.center + height * spot.axis, sense * spot.axis});
        if (foot && sheets_.land_facing(overlap.sides[1].body, *foot) == overlap.sides[1].land) return true;
      }
    }
    return false;
  }

  const SheetSet& sheets_;
  std::span<const Spot> spots_;
  Bvh tree_;
};

/// What bars spots from all of it.
std::optional<BareOverlap::Reason> fault_of(const SheetSet& sheets, const SheetOverlap& overlap) {
  const auto thickness = [&](std::size_t side) {
    return sheets.parts.of(sheets.parts.body(overlap.sides[side].body)).sheet.thickness.value_or(infinity);
  };
  // A surface's thickness is known only at a place.
  const bool has_surface =
      sheets.stacks.is_surface(overlap.sides[0].body) || sheets.stacks.is_surface(overlap.sides[1].body);
  if (const auto fault = judge_stack(std::array{thickness(0), thickness(1)}, sheets.rules);
      fault && !has_surface)
    return fault;
  return is_bolted(sheets, overlap) ? std::optional(BareOverlap::Reason::bolted) : std::nullopt;
}

Offer offer_of(const SheetSet& sheets, const SheetOverlap& overlap, const SpotOptions& options) {
  using enum BareOverlap::Reason;
  Offer offer{{}, fault_of(sheets, overlap)};
  if (offer.fault) return offer;
  const auto is_good = [&](const SpotRow::Point& place) {
    const auto fault = judge_site(sheets, place, options).fault;
    offer.fault = std::max(offer.fault, fault);  // The place that came closest tells most.
    return !fault;
  };
  for (const SpotRow& whole : lay_rows(sheets, overlap)) {
    for (SpotRow& row : whole.where(is_good)) {
      GoodRow good{.length = row.length()};
      double thinnest = infinity;
      for (const StackLayer& layer : judge_site(sheets, row.points[row.points.size() / 2], options).layers) {
        good.bodies.push_back(layer.body);
        thinnest = std::min(thinnest, layer.span.length());
      }
      good.least_pitch = std::max(sheets.rules.min_pitch, options.pitch_factor * thinnest);
      good.row = std::move(row);
      offer.rows.push_back(std::move(good));
    }
  }
  offer.fault = offer.rows.empty() ? offer.fault.value_or(too_narrow) : crowded;
  return offer;
}

/// Rows through more sheets come first, and then longer ones. Of two alike, the place decides.
auto rank_of(const GoodRow& good) {
  const Vec3 middle = mix(good.row.points.front().point, good.row.points.back().point, 0.5);
  return std::tuple{good.bodies.size(), cell(good.length, 1), dot(middle, {0.48, 0.6, 0.64})};
}

/// Takes from each row what earlier rows hold already: all within a pitch, or on their part of the overlap.
class Claims {
 public:
  explicit Claims(std::span<const GoodRow> rows) : rows_(rows), held_(rows.size()) {
    tree_ = Bvh(rows.size(), [rows](std::size_t i) {
      Box box;
      for (const SpotRow::Point& p : rows[i].row.points)
        box.add(box_of(p.point).grown(std::max(p.reach, rows[i].least_pitch)));
      return box;
    });
  }

  bool holds(const Vec3& p, const GoodRow& row) const {
    return tree_.any_in(Zone<0>{box_of(p).grown(row.least_pitch)}, [&](std::uint32_t other) {
      const Held& held = held_[other];
      const std::size_t shared = held.points.empty() ? 0 : shared_sheets(row.bodies, rows_[other].bodies);
      const double pitch = std::max(row.least_pitch, rows_[other].least_pitch);
      return shared > 0 && held.tree.any_in(Zone<0>{box_of(p).grown(pitch)}, [&](std::uint32_t i) {
        return distance(p, held.points[i].point) < std::max(pitch, shared > 1 ? held.points[i].reach : 0);
      });
    });
  }

  void claim(std::size_t row, std::span<const SpotRow> pieces) {
    std::vector<SpotRow::Point>& points = held_[row].points;
    for (const SpotRow& piece : pieces) add_all(points, piece.points);
    held_[row].tree =
        Bvh(points.size(), [&](std::size_t i) { return box_of(points[i].point).grown(points[i].reach); });
  }

 private:
  struct Held {
    std::vector<SpotRow::Point> points;
    Bvh tree;
  };

  std::span<const GoodRow> rows_;
  std::vector<Held> held_;
  Bvh tree_;
};

/// The fewest spots that keep to the largest pitch, unless they would break the smallest.
std::size_t spot_count(const SpotRow& row, double least_pitch, double max_pitch) {
  const double length = row.length(), slack = 1e-3;
  const double pitches =
      std::min(std::ceil(length / max_pitch - slack), std::floor(length / least_pitch + slack));
  return static_cast<std::size_t>(std::max(1.0, row.closed() ? pitches : pitches + 1));
}

/// Between two sheets, or in the middle one of three.
Spot spot_at(const SpotRow::Point& place, std::span<const StackLayer> layers) {
  const double height = (layers.front().span.high + layers.back().span.low) / 2;
  const Frame frame = spot_frame(place.point + height * place.normal, place.normal);
  return {.source = Spot::Source::proposed, .center = frame.origin, .normal = frame.z, .reference = frame.x};
}

std::vector<Spot> fill_rows(const SheetSet& sheets, std::span<const GoodRow> rows, const SpotIndex& drawn,
                            const SpotOptions& options) {
  std::vector<Spot> spots;
  Claims claims(rows);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    throw_if_cancelled(options.control);
    const GoodRow& good = rows[i];
    const std::vector<SpotRow> pieces = good.row.where([&](const SpotRow::Point& place) {
      return !claims.holds(place.point, good) && !drawn.crowds(place.point, good);
    });
    claims.claim(i, pieces);
    for (const SpotRow& piece : pieces)
      for (const SpotRow::Point& place :
           piece.spread(spot_count(piece, good.least_pitch, sheets.rules.max_pitch)))
        if (const auto layers = sheets.stacks.layers(place.point, place.normal); layers.size() >= 2)
          sheets.stacks.fill(spots.emplace_back(spot_at(place, layers)));
  }
  return spots;
}

/// A row that turns back, or goes on past an opening, can come too near to itself.
void drop_crowded(std::vector<Spot>& spots, const SpotOptions& options) {
  const Bvh tree = point_tree(spots, &Spot::center);
  for (std::size_t i = 0; i < spots.size(); ++i) {
    Spot& spot = spots[i];
    const auto pitch_of = [&](const Spot& one) { return options.pitch_factor * thinnest_sheet(one); };
    tree.near(box_of(spot.center).grown(options.pitch_factor * options.rules.thickest), [&](std::uint32_t k) {
      if (k < i && shared_sheets(spot.bodies, spots[k].bodies) > 0 &&
          distance(spot.center, spots[k].center) <
              std::max(pitch_of(spot), pitch_of(spots[k])) - tolerance::same_size)
        spot.bodies.clear();
    });
  }
  std::erase_if(spots, [](const Spot& spot) { return spot.bodies.empty(); });
}

}  // namespace

void propose_spots(const Stacks& stacks, const SpotOptions& options, const std::vector<bool>& weldable,
                   Spots& spots) {
  check(options.rules);
  const SheetSet sheets(stacks, options.rules, weldable);
  const std::vector<SheetOverlap> overlaps = find_overlaps(sheets, options.control);
  const SpotIndex drawn(sheets, spots);
  std::vector<Offer> offers(overlaps.size());
  parallel_for(overlaps.size(), options.control, "spots", [&](std::size_t i) {
    if (!drawn.has_spot(overlaps[i])) offers[i] = offer_of(sheets, overlaps[i], options);
  });

  std::vector<GoodRow> rows;
  for (Offer& offer : offers) std::move(offer.rows.begin(), offer.rows.end(), std::back_inserter(rows));
  sort_by(rows, rank_of, std::greater());
  std::vector<Spot> proposed = fill_rows(sheets, rows, drawn, options);
  drop_crowded(proposed, options);

  const SpotIndex placed(sheets, proposed);
  for (std::size_t i = 0; i < overlaps.size(); ++i) {
    if (!offers[i].fault || placed.has_spot(overlaps[i])) continue;
    const std::array<std::size_t, 2> bodies{overlaps[i].sides[0].body, overlaps[i].sides[1].body};
    spots.bare_overlaps.push_back({bodies,
                                   {stacks.parts.body(bodies[0]).path, stacks.parts.body(bodies[1]).path},
                                   bounds_of(overlaps[i]).center(),
                                   *offers[i].fault});
  }
  std::move(proposed.begin(), proposed.end(), std::back_inserter(spots.list));
}

std::optional<std::size_t> find_sheet_for_spots(const Stacks& stacks, const SpotOptions& options,
                                                const std::vector<bool>& weldable, const Spots& spots) {
  check(options.rules);
  const SheetSet sheets(stacks, options.rules, weldable, 6 * post_spacing);  // Any place of a row will do.
  const SpotIndex drawn(sheets, spots);
  const auto is_good = [&](const SpotRow::Point& place) { return !judge_site(sheets, place, options).fault; };
  const auto has_place = [&](const SpotRow& row) { return std::ranges::any_of(row.spread(3), is_good); };
  const std::vector<SheetOverlap> overlaps = find_overlaps(sheets, options.control);
  std::atomic<std::size_t> first = overlaps.size();
  parallel_for(overlaps.size(), options.control, "spots", [&](std::size_t i) {
    if (i > first || drawn.has_spot(overlaps[i]) || fault_of(sheets, overlaps[i]) ||
        std::ranges::none_of(lay_rows(sheets, overlaps[i]), has_place))
      return;
    for (std::size_t known = first; i < known && !first.compare_exchange_weak(known, i);) {
    }
  });
  return first < overlaps.size() ? std::optional<std::size_t>(overlaps[first].sides[0].body) : std::nullopt;
}

std::string_view to_string(BareOverlap::Reason reason) {
  constexpr std::array names = {"too_thick",  "too_thin", "too_unlike",   "bolted",
                                "too_narrow", "no_room",  "out_of_reach", "crowded"};
  return names[static_cast<std::size_t>(reason)];
}

}  // namespace stepweld
