#include "weld/trace/polyline.hpp"

#include <map>

namespace stepweld {

std::pair<Vec3, Vec3> along(std::span<const Vec3> points, double place) {
  const auto index = static_cast<std::size_t>(std::clamp(place, 0.0, static_cast<double>(points.size() - 2)));
  return {mix(points[index], points[index + 1], place - static_cast<double>(index)),
          points[index + 1] - points[index]};
}

std::vector<std::vector<Vec3>> chain_segments(const std::vector<std::pair<Vec3, Vec3>>& segments) {
  constexpr double near = 1e-5;
  const auto key = [](const Vec3& p) { return dot(p, {0.48, 0.6, 0.64}); };
  std::array<std::multimap<double, std::size_t>, 2> ends;
  for (std::size_t i = 0; i < segments.size(); ++i) {
    ends[0].emplace(key(segments[i].first), i);
    ends[1].emplace(key(segments[i].second), i);
  }
  std::vector<bool> used(segments.size());
  const auto extend = [&](std::vector<Vec3>& line, std::size_t from_end) {
    for (auto next = ends[from_end].lower_bound(key(line.back()) - near);
         next != ends[from_end].end() && next->first < key(line.back()) + near;) {
      const auto& [start, end] = segments[next->second];
      if (used[next->second] || distance(from_end == 0 ? start : end, line.back()) > near) {
        ++next;
        continue;
      }
      used[next->second] = true;
      const Vec3 p = from_end == 0 ? end : start;
      const bool needless =
          line.size() > 1 && distance_to_segment(line.back(), line[line.size() - 2], p) < 1e-4;
      if (needless) line.pop_back();
      line.push_back(p);
      next = ends[from_end].lower_bound(key(p) - near);
    }
  };
  std::vector<std::vector<Vec3>> lines;
  for (std::size_t i = 0; i < segments.size(); ++i) {
    if (used[i]) continue;
    used[i] = true;
    std::vector<Vec3> line = {segments[i].second, segments[i].first};
    extend(line, 1);
    std::reverse(line.begin(), line.end());
    extend(line, 0);
    lines.push_back(std::move(line));
  }
  return lines;
}

}  // namespace stepweld
