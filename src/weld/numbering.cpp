#include "weld/numbering.hpp"

#include "support/lists.hpp"
#include "support/parallel.hpp"
#include "support/sorting.hpp"
#include "weld/id/identity.hpp"
#include "weld/spot/spots.hpp"

namespace stepweld {
namespace {

/// For a list with an entry for each body, or with none.
template <class Entry>
void permute(std::vector<Entry>& items, std::span<const std::size_t> numbers) {
  assert(items.empty() || items.size() == numbers.size());
  if (items.empty()) return;
  std::vector<Entry> moved(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) moved[numbers[i]] = std::move(items[i]);
  items = std::move(moved);
}

void orient_and_sort(std::vector<Seam>& seams, const Control& control) {
  parallel_for(seams.size(), control, "seams", [&seams](std::size_t i) {
    Seam& seam = seams[i];
    orient(seam);
    if (seam.parts[0] <= seam.parts[1]) return;
    std::swap(seam.bodies[0], seam.bodies[1]);
    std::swap(seam.parts[0], seam.parts[1]);
    std::swap(seam.thicknesses[0], seam.thicknesses[1]);
    seam.base = 1 - seam.base;
  });
  sort_seams(seams);
}

}  // namespace

void renumber(Seams& seams, std::span<const std::size_t> numbers) {
  for (std::vector<Seam>* list : seams.both_lists()) {
    for (Seam& seam : *list) {
      renumber_all(seam.bodies, numbers);
      renumber_all(seam.before, numbers);
      std::sort(seam.before.begin(), seam.before.end());
    }
  }
  for (LeftOut& part : seams.left_out) part.body = numbers[part.body];
  std::sort(seams.left_out.begin(), seams.left_out.end(),
            [](const LeftOut& a, const LeftOut& b) { return a.body < b.body; });
}

void renumber(Welds& welds, std::span<const std::size_t> numbers) {
  renumber(welds.spots, numbers);
  renumber(welds.seams, numbers);
  permute(welds.members, numbers);
  for (Member& member : welds.members)
    if (member.nearest) member.nearest->body = numbers[member.nearest->body];
  for (StockItem& item : welds.items) {
    renumber_all(item.bodies, numbers);
    std::sort(item.bodies.begin(), item.bodies.end());
  }
  for (Connection& connection : welds.connections) {
    renumber_pair(connection, numbers);
    if (connection.about) connection.about = numbers[*connection.about];
  }
  std::vector<std::size_t> order = all_below(welds.connections.size());
  sort_by(order, [&welds](std::size_t i) { return welds.connections[i].bodies; });
  const std::vector<std::size_t> places = inverted(order);
  permute(welds.connections, places);
  for (Question& question : welds.questions) {
    renumber_all(question.parts, numbers);
    renumber_all(question.connections, places);
  }
  for (Group& group : welds.groups) renumber_all(group.bodies, numbers);
  for (Weldment& weldment : welds.weldments) {
    renumber_all(weldment.bodies, numbers);
    std::sort(weldment.bodies.begin(), weldment.bodies.end());
  }
}

void renumber(Plan& plan, std::span<const std::size_t> numbers) {
  for (Step& step : plan.steps) {
    std::map<std::size_t, Vec3> from;
    for (std::size_t i = 0; i < step.add.size(); ++i) from[numbers[step.add[i]]] = step.from[i];
    step.add.clear();
    step.from.clear();
    for (const auto& [body, way] : from) {
      step.add.push_back(body);
      step.from.push_back(way);
    }
  }
  for (SeamPlan& seam : plan.seams)
    for (SeamPlan::Gap& gap : seam.gaps)
      if (gap.blocker < numbers.size()) gap.blocker = numbers[gap.blocker];
}

void sort_for_reading(Seams& seams, const Control& control) {
  for (std::vector<Seam>* list : seams.both_lists()) orient_and_sort(*list, control);
}

}  // namespace stepweld
