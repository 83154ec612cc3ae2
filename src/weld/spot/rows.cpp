#include "weld/spot/rows.hpp"

namespace stepweld {
namespace {

/// Widths and the ends of rows are found to this precision, so that a spot's id does not depend on a mesh.
constexpr double row_precision = 0.002;

/// Borders that part by more than this have no middle line, and a row ends at a sharper corner.
constexpr double row_kink = radians(30);

SpotRow::Point blend(const SpotRow::Point& a, const SpotRow::Point& b, double share) {
  return {mix(a.point, b.point, share), unit(mix(a.normal, b.normal, share)),
          unit(mix(a.along, b.along, share)), a.reach + share * (b.reach - a.reach)};
}

/// Walks across an overlap from a post of its border, on the sheet's surface.
class Crossing {
 public:
  Crossing(const SheetSet& sheets, const SheetOverlap& overlap, std::size_t side)
      : sheets_(sheets), own_(overlap.sides[side]), other_(overlap.sides[1 - side]) {}

  /// Where a short or straight stride leads, unless that is off the overlap.
  std::optional<Lands::Post> stride(const Lands::Post& from, double length) const {
    const auto foot = sheets_.settle(own_, {from.point + length * from.inward, from.normal});
    if (!foot || sheets_.land_facing(other_.body, *foot) != other_.land) return std::nullopt;
    return Lands::Post{foot->point, foot->normal, unit(across(from.inward, foot->normal))};
  }

  /// As far as `length`, or to the overlap's other side. Returns how far it came.
  double walk(Lands::Post& post, double length) const {
    for (double done = 0; done < length; done += post_spacing) {
      const double step = std::min(post_spacing, length - done);
      const auto next = stride(post, step);
      if (!next)
        return done +
               last_good(0, step, row_precision, [&](double s) { return stride(post, s).has_value(); });
      post = *next;
    }
    return length;
  }

  /// Up to the width at which an overlap counts as wide. Most are as wide as at the post before: `guess`.
  double width(Lands::Post post, double guess) const {
    const double wide = sheets_.rules.wide_overlap;
    const double slack = 2 * tolerance::seam_chord;
    const bool right = guess > slack && stride(post, guess - slack) && stride(post, guess / 2) &&
                       (guess == wide || !stride(post, guess + slack));
    return right ? guess : walk(post, wide);
  }

 private:
  const SheetSet& sheets_;
  LandOf own_, other_;
};

/// The row's point for each post, where it has one.
std::vector<std::optional<SpotRow::Point>> row_points(const SheetSet& sheets, const SheetOverlap& overlap,
                                                      const SheetOverlap::Border& border) {
  const Crossing crossing(sheets, overlap, border.side);
  const std::vector<Lands::Post>& posts = border.posts;
  std::vector<double> widths;
  widths.reserve(posts.size());
  for (const Lands::Post& post : posts)
    widths.push_back(crossing.width(post, widths.empty() ? 0 : widths.back()));
  const auto parallel = [&](std::size_t i, std::size_t k) {
    return k < posts.size() &&
           std::abs(widths[i] - widths[k]) <= std::tan(row_kink) * distance(posts[i].point, posts[k].point);
  };

  std::vector<std::optional<SpotRow::Point>> points(posts.size());
  const double margin = std::max(sheets.rules.end_distance, 2 * sheets.rules.edge_distance) + border_inset;
  for (std::size_t i = 0; i < posts.size(); ++i) {
    const bool narrow = widths[i] < sheets.rules.wide_overlap && (parallel(i, i - 1) || parallel(i, i + 1));
    const double inset = narrow ? widths[i] / 2 : margin;
    Lands::Post post = posts[i];
    if (crossing.walk(post, inset) == inset)
      points[i] = {post.point, post.normal, cross(post.inward, post.normal), inset};
  }
  return points;
}

bool goes_on(const SpotRow::Point& from, const SpotRow::Point& to) {
  const double least = std::cos(row_kink);
  return dot(from.along, to.along) > least &&
         std::abs(dot(unit(to.point - from.point), unit(from.along + to.along))) > least;
}

/// How far along a closed row a place is that depends only on its shape, and not on where its edges start:
/// the highest at which it crosses a fixed plane through its centroid.
double landmark(std::span<const SpotRow::Point> points) {
  constexpr Vec3 across_plane{0.8, -0.36, -0.48}, up{0.48, 0.6, 0.64};
  const double level = dot(path_middle(points, &SpotRow::Point::point), across_plane);
  std::pair<double, double> best{-infinity, 0};
  double walked = 0;
  for (std::size_t i = 1; i < points.size(); ++i) {
    const Vec3 &a = points[i - 1].point, &b = points[i].point;
    const double from = dot(a, across_plane) - level, to = dot(b, across_plane) - level;
    if ((from > 0) != (to > 0))
      best = std::max(best,
                      {dot(mix(a, b, from / (from - to)), up), walked + from / (from - to) * distance(a, b)});
    walked += distance(a, b);
  }
  return best.second;
}

}  // namespace

std::vector<SpotRow::Point> SpotRow::spread(std::size_t count) const {
  if (points.size() == 1) return points;
  const double total = length(),
               pitch = total / static_cast<double>(closed() || count == 1 ? count : count - 1);
  std::vector<Point> spots;
  double ahead = closed()     ? wrapped(landmark(points), pitch)
                 : count == 1 ? total / 2
                              : 0;  // From the start of the piece that ends at point i.
  for (std::size_t i = 1; spots.size() < count;) {
    const double piece = distance(points[i - 1].point, points[i].point);
    if (ahead > piece && i + 1 < points.size()) {
      ahead -= piece;
      ++i;
    } else {
      spots.push_back(blend(points[i - 1], points[i], piece > 0 ? std::min(1.0, ahead / piece) : 0));
      ahead += pitch;
    }
  }
  return spots;
}

std::vector<SpotRow> SpotRow::where(const std::function<bool(const Point&)>& accepts) const {
  const auto limit = [&](const Point& good, const Point& bad) {
    return blend(good, bad, last_good(0, 1, row_precision / post_spacing, [&](double share) {
                   return accepts(blend(good, bad, share));
                 }));
  };
  std::vector<SpotRow> pieces;
  bool inside = false, starts_inside = false;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const bool before = std::exchange(inside, accepts(points[i]));
    if (i == 0) starts_inside = inside;
    if (inside && !before) pieces.emplace_back();
    if (inside != before && i > 0)
      pieces.back().points.push_back(inside ? limit(points[i], points[i - 1])
                                            : limit(points[i - 1], points[i]));
    if (inside) pieces.back().points.push_back(points[i]);
  }
  if (closed() && starts_inside && pieces.size() > 1) {
    std::vector<Point>& first = pieces.front().points;
    first.insert(first.begin(), pieces.back().points.begin(), pieces.back().points.end() - 1);
    pieces.pop_back();
  }
  return pieces;
}

std::vector<SpotRow> lay_rows(const SheetSet& sheets, const SheetOverlap& overlap) {
  std::vector<SpotRow> rows;
  for (const SheetOverlap::Border& border : overlap.borders) {
    const auto points = row_points(sheets, overlap, border);
    const std::size_t count = points.size();
    const auto follows = [&](std::size_t i) {
      const auto &from = points[(i + count - 1) % count], &to = points[i];
      return (i > 0 || border.closed) && from && to && goes_on(*from, *to);
    };
    std::size_t start = 0;
    while (start < count && follows(start)) ++start;
    for (std::size_t k = 0; k < count; ++k) {
      const std::size_t i = (start + k) % count;
      if (!points[i]) continue;
      if (k == 0 || !follows(i)) rows.emplace_back();
      rows.back().points.push_back(*points[i]);
    }
    if (start == count) rows.back().points.push_back(rows.back().points.front());
  }
  return rows;
}

}  // namespace stepweld
