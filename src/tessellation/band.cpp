#include "tessellation/band.hpp"

namespace stepweld {
namespace {

/// Works in a plane turned so that the band runs along x, above its lower ring and below its upper one.
class BandCutter {
 public:
  BandCutter(const Surface& surface, std::size_t along, const Fineness& fineness, FaceVertices& vertices)
      : surface_(surface),
        along_(along),
        turn_{surface.period[along], 0},
        period_across_(surface.period[1 - along]),
        fineness_(fineness),
        vertices_(vertices) {}

  Outline cut(std::vector<Strand> winding, std::vector<Outline>& holes) {
    for (Outline& hole : holes) turn(hole, true);
    for (Strand& strand : winding) {
      turn(strand.corners, true);
      strand.shift = turned(strand.shift);
      if (std::abs(std::abs(strand.shift.x) - turn_.x) > turn_.x / 2 ||
          std::abs(strand.shift.y) > period_across_ / 2)
        throw FaceFault("a bound winds round its surface more than once");
    }
    if (winding.size() > 2) throw FaceFault("more than two bounds wind round its surface");
    if (winding.empty()) winding = whole_surface(holes);
    if (winding.size() == 1) winding.push_back(closing_pole(winding[0]));
    arrange(winding[0], winding[1], holes);
    Outline outline = joined(winding[0].corners, winding[1].corners, holes);
    turn(outline, false);
    for (Outline& hole : holes) turn(hole, false);
    return outline;
  }

 private:
  Vec2 turned(Vec2 uv) const { return along_ == 0 ? uv : Vec2{uv.y, -uv.x}; }
  Vec2 unturned(Vec2 p) const { return along_ == 0 ? p : left_of(p); }
  void turn(Outline& outline, bool forward) const {
    for (Corner& corner : outline) corner.uv = forward ? turned(corner.uv) : unturned(corner.uv);
  }
  double height(const Pole& pole) const { return along_ == 0 ? pole.value : -pole.value; }
  static double height(const Outline& outline) { return range_of(outline, 1).middle(); }
  static void move(Outline& outline, Vec2 by) {
    for (Corner& corner : outline) corner.uv = corner.uv + by;
  }

  /// New corners strictly between two points.
  Outline corners_between(Vec2 a, Vec2 b) {
    const auto point = [&](double t) { return surface_.at(unturned(mix(a, b, t))).point; };
    const std::vector<Sample> samples =
        sample(point, even_steps({0, 1}, 4), {fineness_.chord / 2, fineness_.angle});
    Outline corners;
    for (std::size_t i = 1; i + 1 < samples.size(); ++i)
      corners.push_back({mix(a, b, samples[i].t), vertices_.add(samples[i].point)});
    return corners;
  }

  Strand pole_strand(const Pole& pole, double x, double sense) {
    return {{{{x, height(pole)}, vertices_.add(pole.point), &pole}}, sense * turn_};
  }

  Strand closing_pole(const Strand& ring) {
    const auto highest = std::max_element(ring.corners.begin(), ring.corners.end(),
                                          [](const Corner& a, const Corner& b) { return a.uv.y < b.uv.y; });
    const double sense = ring.shift.x > 0 ? 1 : -1, level = height(ring.corners);
    const Pole* best = nullptr;
    const auto rank = [&](const Pole& pole) {
      return std::pair{sense * (height(pole) - level) < 0, std::abs(height(pole) - level)};
    };
    for (const Pole& pole : surface_.poles)
      if (pole.axis != along_ && (best == nullptr || rank(pole) < rank(*best))) best = &pole;
    if (best == nullptr)
      throw FaceFault("one bound winds round its surface, and nothing closes the other side");
    return pole_strand(*best, highest->uv.x, -sense);
  }

  /// From pole to pole, or from a ring that misses the holes round to the same ring.
  std::vector<Strand> whole_surface(const std::vector<Outline>& holes) {
    if (period_across_ == 0 || surface_.poles.size() >= 2)
      return {pole_strand(surface_.poles.front(), 0, 1), pole_strand(surface_.poles.back(), 0, -1)};
    double level = 0, best = -infinity;
    for (const double y : even_steps({0, period_across_}, 64)) {
      double clearance = period_across_;
      for (const Outline& hole : holes)
        clearance =
            std::min(clearance, std::abs(nearest_turn(y, height(hole), period_across_) - height(hole)) -
                                    range_of(hole, 1).length() / 2);
      if (clearance > best) {
        best = clearance;
        level = y;
      }
    }
    if (best <= 0) throw FaceFault("its holes leave no way round its surface");
    const Vec2 start{0, level};
    Strand lower{corners_between(start, start + turn_), turn_};
    lower.corners.insert(lower.corners.begin(), {start, vertices_.add(surface_.at(unturned(start)).point)});
    Strand upper = lower;
    upper.reverse();
    return {lower, upper};
  }

  /// Puts the lower ring first and running forwards, and the upper one and the holes above it.
  void arrange(Strand& lower, Strand& upper, std::vector<Outline>& holes) const {
    if (period_across_ > 0 ? lower.shift.x < 0 : height(lower.corners) > height(upper.corners))
      std::swap(lower, upper);
    if (lower.shift.x < 0) lower.reverse();
    if (upper.shift.x > 0) upper.reverse();
    const double middle = height(lower.corners) + period_across_ * (0.5 + 1e-6);
    const auto lift = [&](Outline& outline) {
      move(outline, {0, nearest_turn(height(outline), middle, period_across_) - height(outline)});
    };
    lift(upper.corners);
    for (Outline& hole : holes) lift(hole);
  }

  /// A corner of the upper ring or of a hole, in the copy of it that is `offset` along.
  struct Target {
    double cost;
    std::size_t outline, corner;
    double offset;
  };

  /// The straightest way up from `from` that crosses nothing. `outlines` are the lower ring, the upper
  /// ring and the holes; `used` marks those that the cut has been to.
  Target way_up(Vec2 from, const std::vector<const Outline*>& outlines, const std::vector<bool>& used) const {
    std::vector<Target> targets;
    for (std::size_t k = 1; k < outlines.size(); ++k) {
      for (std::size_t i = 0; i < outlines[k]->size() && !used[k]; ++i) {
        const Vec2 p = (*outlines[k])[i].uv;
        const double offset = nearest_turn(p.x, from.x, turn_.x) - p.x;
        if (k == 1 || p.y >= from.y)
          targets.push_back({std::abs(p.x + offset - from.x) + (p.y < from.y ? turn_.x : 0), k, i, offset});
      }
    }
    const auto is_clear = [&](const Target& target) {
      const Vec2 to = (*outlines[target.outline])[target.corner].uv + Vec2{target.offset, 0};
      // Drawn in a little, so that it does not cross the sides at its own ends by rounding, and tested
      // a hair to each side, so that it cannot slip through a corner.
      const Vec2 a = mix(from, to, 1e-6), b = mix(to, from, 1e-6), hair{1e-9 * turn_.x, 0};
      for (std::size_t k = 0; k < outlines.size(); ++k) {
        const Outline& outline = *outlines[k];
        for (std::size_t i = 0; i < outline.size(); ++i) {
          const Vec2 p = outline[i].uv, q = i + 1 < outline.size() ? outline[i + 1].uv
                                                                   : outline[0].uv + (k == 0   ? 1
                                                                                      : k == 1 ? -1
                                                                                               : 0) *
                                                                                         turn_;
          if (std::max(p.y, q.y) < std::min(a.y, b.y) || std::min(p.y, q.y) > std::max(a.y, b.y)) continue;
          const double x = (p.x + q.x) / 2;
          const Vec2 offset{nearest_turn(x, (a.x + b.x) / 2, turn_.x) - x, 0};
          if (segments_cross(a + hair, b + hair, p + offset, q + offset) ||
              segments_cross(a - hair, b - hair, p + offset, q + offset))
            return false;
        }
      }
      return true;
    };
    // Of those nearly straight up, the upper ring comes first, and then the holes from the lowest.
    const auto rank = [&](const Target& t) {
      return std::tuple{t.cost > turn_.x / 16 ? t.cost : 0, t.outline == 1 ? 0 : 1,
                        t.outline == 1 ? t.cost : (*outlines[t.outline])[t.corner].uv.y};
    };
    const auto tried =
        targets.begin() + static_cast<std::ptrdiff_t>(std::min<std::size_t>(targets.size(), 300));
    std::partial_sort(targets.begin(), tried, targets.end(),
                      [&](const Target& a, const Target& b) { return rank(a) < rank(b); });
    const auto found = std::find_if(targets.begin(), tried, is_clear);
    return found != tried ? *found : targets.front();
  }

  static std::size_t top_of(const Outline& outline) {
    return static_cast<std::size_t>(
        std::max_element(outline.begin(), outline.end(),
                         [](const Corner& a, const Corner& b) { return a.uv.y < b.uv.y; }) -
        outline.begin());
  }

  /// Appends `count` corners from `first` on. Those past the end come round again, moved by `shift`.
  static void append(Outline& out, const Outline& ring, std::size_t first, std::size_t count, Vec2 offset,
                     Vec2 shift) {
    for (std::size_t i = first; i < first + count; ++i) {
      out.push_back(ring[i % ring.size()]);
      out.back().uv = out.back().uv + offset + (i < ring.size() ? Vec2{} : shift);
    }
  }

  Outline joined(Outline& lower, Outline& upper, std::vector<Outline>& holes) {
    // A pole has a corner wherever it is needed.
    if (lower.size() == 1)
      lower[0].uv.x = std::min_element(upper.begin(), upper.end(), [](const Corner& a, const Corner& b) {
                        return a.uv.y < b.uv.y;
                      })->uv.x;
    std::vector<const Outline*> outlines = {&lower, &upper};
    for (const Outline& hole : holes) outlines.push_back(&hole);
    std::vector<bool> used(outlines.size());

    // The cut is walked once. `right` keeps to the left of each hole and ends the band; `left` starts it.
    Outline outline, left, right;
    append(outline, lower, top_of(lower), lower.size() + 1, {}, turn_);
    for (Vec2 from = outline.front().uv;;) {
      if (upper.size() == 1) upper[0].uv.x = from.x;
      const Target target = way_up(from, outlines, used);
      const Outline& reached = *outlines[target.outline];
      const Vec2 offset{target.offset, 0};
      for (const Corner& corner : corners_between(from, reached[target.corner].uv + offset)) {
        left.push_back(corner);
        right.push_back(corner);
      }
      if (target.outline == 1) {
        append(outline, right, 0, right.size(), turn_, {});
        append(outline, upper, target.corner, upper.size() + 1, offset + turn_, -turn_);
        break;
      }
      used[target.outline] = true;
      const std::size_t top = top_of(reached), size = reached.size(),
                        up = (top + size - target.corner) % size;
      append(right, reached, target.corner, up + 1, offset, {});
      Outline down;
      append(down, reached, top, size - up + 1, offset, {});
      left.insert(left.end(), down.rbegin(), down.rend());
      from = reached[top].uv + offset;
    }
    outline.insert(outline.end(), left.rbegin(), left.rend());
    for (std::size_t k = 2; k < used.size(); ++k)
      if (used[k]) holes[k - 2].clear();
    std::erase_if(holes, [](const Outline& hole) { return hole.empty(); });
    return outline;
  }

  const Surface& surface_;
  std::size_t along_;
  Vec2 turn_;
  double period_across_;
  const Fineness& fineness_;
  FaceVertices& vertices_;
};

}  // namespace

double area_of(const Outline& outline) {
  double twice = 0;
  for (std::size_t i = 2; i < outline.size(); ++i)
    twice += cross(outline[i - 1].uv - outline[0].uv, outline[i].uv - outline[0].uv);
  return twice / 2;
}

Interval range_of(const Outline& outline, std::size_t axis) {
  Interval range;
  for (const Corner& corner : outline) range.add(corner.uv[axis]);
  return range;
}

bool is_closed(const Surface& surface) {
  const auto ends_closed = [&surface](std::size_t axis) {
    return surface.period[axis] > 0 ||
           std::count_if(surface.poles.begin(), surface.poles.end(),
                         [axis](const Pole& pole) { return pole.axis == axis; }) >= 2;
  };
  return (surface.period[0] > 0 && ends_closed(1)) || (surface.period[1] > 0 && ends_closed(0));
}

Outline cut_band(const Surface& surface, std::vector<Strand> winding, std::vector<Outline>& holes,
                 const Fineness& fineness, FaceVertices& vertices) {
  const bool along_u =
      surface.period[0] > 0 && (winding.empty() || std::abs(winding[0].shift.x) > surface.period[0] / 2);
  return BandCutter(surface, along_u ? 0 : 1, fineness, vertices).cut(std::move(winding), holes);
}

}  // namespace stepweld
