// The tree works in floats and four lanes. Its twin here is a loop over all the boxes, in doubles.
#include "geometry/bvh.hpp"

#include <random>

#include "kit/checks.hpp"

namespace stepweld::test {
namespace {

/// Boxes on a coarse grid, so that many only just touch what is asked about. Some are flat, and some empty.
struct Heap {
  Heap(unsigned seed, double cell_size, const Vec3& at) : random(seed), cell(cell_size), origin(at) {
    for (std::size_t count = 1 + random() % 300; boxes.size() < count;)
      boxes.push_back(random() % 20 == 0 ? Box{} : box());
    // Long rows of like boxes, as a fine mesh has, are put together without sorting.
    for (int i = 0; seed % 8 == 7 && i < 6000; ++i) {
      const int pair = i / 2, row = pair / 20, layer = row / 20;
      const Vec3 corner = origin + cell * Vec3{pair % 20 - 10.0, row % 20 - 10.0, layer - 4.0};
      boxes.push_back(box_of(corner, corner + Vec3{cell, cell, cell}));
    }
    tree = Bvh(boxes);
  }

  Vec3 step(int most) {
    std::uniform_int_distribution<int> cells(-most, most);
    return Vec3{cell * cells(random), cell * cells(random), cell * cells(random)};
  }
  Vec3 point() { return origin + step(10); }
  Box box() {
    const Vec3 corner = point();
    return box_of(corner, corner + step(2));
  }

  /// Each box that `must` be visited is so once, and only those that `may` be are.
  template <class Must, class May>
  bool agrees(const std::vector<std::uint32_t>& visited, const Must& must, const May& may) const {
    std::vector<int> counts(boxes.size());
    for (const std::uint32_t i : visited) ++counts.at(i);
    for (std::uint32_t i = 0; i < boxes.size(); ++i) {
      const int visits = counts[i];
      const bool there = !boxes[i].empty();
      if (visits < (there && must(boxes[i]) ? 1 : 0) ||
          visits > (there && may(boxes[i].grown(cell / 100)) ? 1 : 0))
        return false;
    }
    return true;
  }

  std::mt19937 random;
  double cell;
  Vec3 origin;
  std::vector<Box> boxes;
  Bvh tree;
};

template <class Check>
void for_each_heap(const Check& check) {
  for (unsigned seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    // A site's coordinates can be a thousand kilometres.
    Heap heap(seed, std::array{0.1, 1.0, 3333.3}[seed % 3], seed % 2 == 0 ? Vec3{} : Vec3{1e9, -3e8, 7e5});
    for (int question = 0; question < 15; ++question) check(heap);
  }
}

}  // namespace

TEST_CASE("property: a tree finds the boxes in a zone, and hardly any other") {
  for_each_heap([](Heap& heap) {
    const auto check = [&heap](const auto& zone) {
      std::vector<std::uint32_t> visited;
      heap.tree.near(zone, [&visited](std::uint32_t item) { visited.push_back(item); });
      const auto meets = [&zone](const Box& box) { return zone.may_meet(box); };
      CHECK(heap.agrees(visited, meets, meets));
      int asked = 0;
      CHECK(heap.tree.any_in(zone, [&asked](std::uint32_t) { return ++asked > 0; }) == !visited.empty());
      CHECK(asked <= 1);
    };
    check(Zone<0>{heap.box()});
    check(Zone<1>{all_space, {{{heap.point(), unit(heap.step(2)), {0, 0}}}}});
    check(Zone<1>{all_space, {{{heap.point(), heap.step(2), {0, infinity}}}}});
    check(swept(heap.box(), heap.step(10)));
  });
}

TEST_CASE("property: a swept box holds each box that the moving one passes through") {
  for_each_heap([](Heap& heap) {
    const Box moving = heap.box();
    const Vec3 step = heap.step(10);
    const Zone<3> zone = swept(moving, step);
    CHECK(std::all_of(heap.boxes.begin(), heap.boxes.end(), [&](const Box& box) {
      if (box.empty()) return true;
      const Box touching{box.low - moving.size(), box.high};  // Where its low corner makes it touch.
      return clip_to_box(moving.low, step, {0, 1}, touching).empty() ||
             zone.may_meet(box.grown(heap.cell / 1000));
    }));
  });
}

TEST_CASE("property: a tree finds the boxes along a ray, and the nearest to a point") {
  for_each_heap([](Heap& heap) {
    const Vec3 from = heap.point(), direction = heap.step(2);
    const Interval range{0, 6};
    std::vector<std::uint32_t> visited;
    heap.tree.along(from, direction, range, [&visited](std::uint32_t item) { visited.push_back(item); });
    const auto is_passed = [&](const Box& box) { return !clip_to_box(from, direction, range, box).empty(); };
    CHECK(heap.agrees(visited, is_passed, is_passed));

    double least = infinity, found = infinity;
    for (const Box& box : heap.boxes)
      if (!box.empty()) least = std::min(least, distance_to_box(from, box));
    heap.tree.nearest(from, found, [&](std::uint32_t item) {
      found = std::min(found, distance_to_box(from, heap.boxes[item]));
    });
    CHECK(found == least);
  });
}

TEST_CASE("a tree takes no boxes, endless ones, many in one place, and ever smaller ones") {
  const auto count_in = [](const std::vector<Box>& boxes, const Box& near) {
    const Bvh tree(boxes);
    std::size_t count = 0, in_order = 0;
    tree.near(near, [&count](std::uint32_t) { ++count; });
    tree.nearest({{}, {}}, Zone<0>{near}, infinity, [&in_order](std::uint32_t) { ++in_order; });
    CHECK(in_order == count);
    return count;
  };
  const Box one = box_of(Vec3{1, 2, 3});
  CHECK(count_in({}, all_space) == 0);
  CHECK(count_in({all_space, one, box_of(Vec3{})}, one) == 2);
  CHECK(count_in(std::vector<Box>(5000, one), one) == 5000);
  std::vector<Box> halving(1000);
  for (int i = 0; i < 1000; ++i)
    halving[static_cast<std::size_t>(i)] = box_of(Vec3{std::ldexp(1.0, -i), 0, 0});
  CHECK(count_in(halving, all_space) == 1000);
}

}  // namespace stepweld::test
