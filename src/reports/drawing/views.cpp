#include "reports/drawing/views.hpp"

#include <numeric>
#include <set>

#include "geometry/numeric.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

/// Of a callout's joints only so many are tried, so that a deck with thousands stays quick.
constexpr std::size_t most_tried = 12;

Box box_in(const Model& model, const Meshes& meshes, std::span<const std::size_t> bodies,
           const Frame& frame) {
  Box box;
  for (const std::size_t index : bodies)
    for (const Body& body = model.bodies()[index]; const Vec3& vertex : meshes.shapes[body.shape].vertices)
      box.add(frame.local_point(body.placement.point(vertex)));
  return box.empty() ? box_of(Vec3{}) : box;
}

std::vector<Vec3> edge_chords(const Mesh& mesh) {
  std::vector<Vec3> steps;
  steps.reserve(mesh.lines.size());
  for (const auto& [a, b] : mesh.lines) steps.push_back(mesh.vertices[b] - mesh.vertices[a]);
  return steps;
}

/// A round tube has no edge along it, but two neighbouring triangles show its axis.
std::vector<Vec3> cylinder_lines(const Mesh& mesh) {
  std::vector<Vec3> steps;
  Vec3 before;
  for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
    const auto [a, b, c] = mesh.triangles[i];
    const Vec3 first = mesh.vertices[b] - mesh.vertices[a], second = mesh.vertices[c] - mesh.vertices[a],
               normal = unit(cross(first, second)), axis = cross(std::exchange(before, normal), normal);
    if (norm(axis) > 0.05 && mesh.faces[i] == mesh.faces[i - 1])
      steps.push_back(dot(norm(first) > norm(second) ? first : second, unit(axis)) * unit(axis));
  }
  return steps;
}

struct Straights {
  std::vector<Vec3> (*of)(const Mesh&);
  double slack;  ///< How far off square two of them may be.
};

/// The direction of the longest, of those that are square to `square_to`.
Vec3 longest_straight(const Model& model, const Meshes& meshes, std::span<const std::size_t> bodies,
                      const Straights& straights, const Vec3& square_to) {
  Vec3 longest;
  for (const std::size_t index : bodies) {
    const Body& body = model.bodies()[index];
    for (const Vec3& own : straights.of(meshes.shapes[body.shape]))
      if (const Vec3 step = body.placement.direction(own);
          norm(step) > 1.001 * norm(longest) && std::abs(dot(unit(step), square_to)) < straights.slack)
        longest = step;
  }
  return unit(longest);
}

/// From the four corners above, and then from those below. No axis is seen end on.
std::vector<Viewpoint> corner_views(const Frame& axes, const std::vector<std::size_t>& bodies,
                                    std::string_view note) {
  std::vector<Viewpoint> views;
  for (const double height : {0.46, -0.46}) {
    for (const auto& [x, y, name] : {std::tuple{0.52, -0.72, "front right"},
                                     {-0.52, 0.72, "back left"},
                                     {-0.52, -0.72, "front left"},
                                     {0.52, 0.72, "back right"}}) {
      const Vec3 eye = axes.direction({x, y, height});
      views.push_back({fmt::format("From the {}, {}{}", name, height > 0 ? "above" : "below", note),
                       make_frame({}, eye, cross(axes.z, eye)), bodies});
    }
  }
  return views;
}

/// Takes the view that shows most of the callouts that are left, again and again. Gives those that none
/// shows.
std::vector<std::size_t> cover(const Model& model, const Meshes& meshes, const Subject& subject,
                               const std::vector<Viewpoint>& candidates, std::vector<std::size_t> left,
                               std::size_t most, std::vector<Viewpoint>& chosen) {
  std::vector<std::vector<double>> clarities(candidates.size(), std::vector<double>(subject.callouts.size()));
  for (std::size_t view = 0; view < candidates.size(); ++view) {
    const Sketch sketch(model, meshes, candidates[view].bodies, candidates[view].camera, {900, 1000});
    for (const std::size_t callout : left)
      for (const std::span joints = subject.callouts[callout].joints;
           const DrawnJoint& joint : joints.first(std::min(joints.size(), most_tried)))
        clarities[view][callout] =
            std::max(clarities[view][callout], sight(sketch, candidates[view].camera, joint, 0.5).clarity);
  }
  while (!left.empty()) {
    const auto worth = [&](const std::vector<double>& of_view) {
      double sum = 0;
      for (const std::size_t callout : left) sum += of_view[callout] > 0 ? 1 + of_view[callout] / 4 : 0;
      return cell(sum * (&of_view < &clarities[4] ? 1.15 : 1), 0.1);  // People look down on their work.
    };
    const auto best = std::ranges::max_element(clarities, {}, worth);
    if (worth(*best) == 0) break;
    sort_by(left, [&best](std::size_t callout) {
      return -cell((*best)[callout], 0.1) - ((*best)[callout] > 0 ? 1 : 0);
    });
    const auto shown =
        std::min(std::ranges::count_if(left, [&best](std::size_t callout) { return (*best)[callout] > 0; }),
                 static_cast<std::ptrdiff_t>(most));
    chosen.push_back(candidates[static_cast<std::size_t>(best - clarities.begin())]);
    chosen.back().callouts.assign(left.begin(), left.begin() + shown);
    left.erase(left.begin(), left.begin() + shown);
  }
  return left;
}

}  // namespace

OwnAxes own_axes(const Model& model, const Meshes& meshes, std::span<const std::size_t> bodies, Up up) {
  Frame frame = up == Up::z ? Frame{} : make_frame({}, {0, 1, 0});
  const auto volume = [&](const Frame& axes) {
    const Vec3 size = box_in(model, meshes, bodies, axes).size();
    return size.x * size.y * size.z;
  };
  for (const Straights straights : {Straights{edge_chords, 1e-3}, {cylinder_lines, 1e-2}}) {
    const Vec3 first = longest_straight(model, meshes, bodies, straights, {}),
               second = longest_straight(model, meshes, bodies, straights, first);
    if (second == Vec3{}) continue;
    const std::array ways = {first, second, cross(first, second)};
    const auto nearest = [&ways](const Vec3& wanted) {
      const Vec3 way = std::ranges::max(
          ways, {}, [&wanted](const Vec3& one) { return cell(std::abs(dot(one, wanted)), 0.01); });
      return dot(way, wanted) < 0 ? -way : way;
    };
    const Vec3 z = nearest(frame.z);
    const Frame own = make_frame({}, z, nearest(make_frame({}, z, frame.x).x));
    if (volume(own) < 0.9 * volume(frame)) frame = own;
  }
  const Box box = box_in(model, meshes, bodies, frame);
  frame.origin = frame.point(box.low);
  return {frame, box.size()};
}

Vec3 on_surface(const Spot& spot, const Frame& camera) {
  const double stack = std::accumulate(spot.thicknesses.begin(), spot.thicknesses.end(), 0.0);
  return spot.center + (dot(spot.normal, camera.z) < 0 ? -stack : stack) * spot.normal;
}

Sighting sight(const Sketch& sketch, const Frame& camera, const DrawnJoint& joint, double slack) {
  Sighting best;
  const auto consider = [&](const Vec3& p, double clarity) {
    if (const Vec3 seen = sketch.projected(p); clarity > best.clarity + 0.01 && sketch.shows(seen, slack))
      best = {xy(seen), clarity};
  };
  for (const Spot* spot : joint.spots)
    consider(on_surface(*spot, camera), 0.3 + 0.7 * std::abs(dot(spot->normal, camera.z)));
  double longest = 0;
  for (const Seam* seam : joint.arrow_side) longest = std::max(longest, seam->length);
  for (const Seam* seam : joint.arrow_side) {
    const auto spans = seam->stitches();
    for (const double share : {0.5, 0.3, 0.7, 0.1, 0.9}) {
      const auto [from, to] = spans[static_cast<std::size_t>(share * static_cast<double>(spans.size()))];
      const Seam::Place place =
          seam->at((from + (spans.size() > 1 ? 0.5 : share) * (to - from)) / seam->length);
      const double facing = dot(place.bisector, camera.z);
      if (facing > 0.05)
        consider(place.point + 0.7 / sketch.pixels_per_mm() * place.bisector,
                 (0.5 + facing / 2) * std::sqrt(seam->length / longest) *
                     (seam->closed() ? 1 : 1 - std::abs(share - 0.5)));
    }
  }
  return best;
}

std::vector<Viewpoint> choose_views(const Model& model, const Meshes& meshes, const Subject& subject,
                                    const Frame& axes, std::size_t most) {
  std::vector<Viewpoint> chosen;
  std::vector<std::size_t> left(subject.callouts.size());
  std::iota(left.begin(), left.end(), 0);
  left = cover(model, meshes, subject, corner_views(axes, subject.bodies, ""), left, most, chosen);
  if (left.empty()) return chosen;

  // What other parts hide is shown on its own parts alone.
  std::set<std::size_t> own;
  for (const std::size_t callout : left)
    own.insert(subject.callouts[callout].joints[0].bodies.begin(),
               subject.callouts[callout].joints[0].bodies.end());
  const std::vector<Viewpoint> bare =
      corner_views(axes, {own.begin(), own.end()}, "; only the parts of these joints");
  left = cover(model, meshes, subject, bare, left, most, chosen);
  for (const std::size_t callout : left) {
    if (chosen.empty() || chosen.back().callouts.size() == most || chosen.back().bodies != bare[0].bodies)
      chosen.push_back(bare[0]);
    chosen.back().callouts.push_back(callout);
  }
  return chosen;
}

}  // namespace stepweld
