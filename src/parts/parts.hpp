#pragma once

#include <deque>

#include "mesh/solids.hpp"
#include "stock/stock.hpp"

namespace stepweld {

/// A shape, and the stock that it is cut from.
class Part : public Shape {
 public:
  using Shape::Shape;

  const Stock& stock() const {
    return stock_.get([this] { return recognise_stock(*this); });
  }
  /// Whether one of its openings is the inside of a tube, and no hole through a wall.
  bool is_tube_bore(const Opening& opening) const {
    return stock().is_section() && opening.depth > 2 * sheet.thickness.value_or(0);
  }

 private:
  Lazy<Stock> stock_;
};

/// A model's shapes, each meshed and analysed once, when it is first needed. Safe between threads.
class Parts {
 public:
  Parts(const Model& of, const Control& how)
      : control(how), solids(of, {tolerance::seam_chord, 0.5}, how), parts_(of.shape_count()) {}

  const Model& model() const { return solids.model; }
  std::size_t size() const { return model().data().bodies.size(); }
  const Body& body(std::size_t index) const { return model().data().bodies[index]; }
  /// The number that a body's shape shares with its copies.
  std::size_t original(std::size_t index) const { return model().data().original(body(index).shape); }
  const Part& of(const Body& placed) const {
    return *parts_[model().data().original(placed.shape)].get(
        [&] { return std::make_unique<Part>(solids.of(placed)); });
  }
  const Part& of(std::size_t index) const { return of(body(index)); }
  const Stock& stock(std::size_t index) const { return of(index).stock(); }

  /// After shapes have been added to the model.
  void grow() {
    solids.grow();
    while (parts_.size() < model().shape_count()) parts_.emplace_back();
  }

  /// Drops the callbacks and the cancel flag, which may not outlive the call that they were given to.
  void forget_caller() {
    control = {.threads = control.threads};
    solids.forget_caller();
  }

  Control control;
  Solids solids;

 private:
  std::deque<Lazy<std::unique_ptr<Part>>> parts_;
};

}  // namespace stepweld
