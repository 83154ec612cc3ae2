#pragma once

#include <deque>
#include <stepweld/mesh.hpp>

#include "mesh/solid.hpp"
#include "model/model_data.hpp"

namespace stepweld {

/// A model's shapes at one fineness, each meshed once, when it is first needed. Safe between threads.
class Solids {
 public:
  /// Welds and features are found on the smooth faces that facets stand for. A mesh to export keeps them.
  enum class Faceting { recovered, as_written };

  Solids(Model of, const Fineness& fineness, Control control, Faceting faceting = Faceting::recovered);

  /// After shapes have been added to the model.
  void grow();
  /// Drops the callbacks and the cancel flag.
  void forget_caller() { control_ = quiet_ = {.threads = quiet_.threads}; }

  const Solid& shape(std::size_t index) const { return get(index, quiet_); }
  const Solid& of(const Body& body) const { return shape(body.shape); }

  /// A shape's faces without its mesh, so of facets only a disc is recovered. Their faults count among the
  /// warnings.
  const Brep& brep(std::size_t index) const;

  /// Meshes the shapes of the bodies that `wanted` accepts, on all threads. `then` gets one body of each,
  /// while its mesh is still in the cache.
  void prepare(const std::function<bool(const Body&)>& wanted,
               const std::function<void(const Body&)>& then = {}) const;

  /// The model's warnings, and those of the shapes that have been read or meshed.
  std::vector<Warning> warnings() const { return warnings(model.bodies()); }
  std::vector<Warning> warnings(std::span<const Body> bodies) const;

  const Model model;

 private:
  const Solid& get(std::size_t index, const Control& control) const;

  Fineness fineness_;
  Faceting faceting_;
  Control control_, quiet_;

  struct Slot {
    Lazy<std::unique_ptr<Solid>> solid;
    mutable std::unique_ptr<const Brep> recovered;  ///< It is set with its solid.
    Lazy<std::optional<Brep>> disc;
    mutable std::atomic<bool> read = false;
    bool open = false;
  };
  std::deque<Slot> slots_;
};

/// Adds a body's outlines in a plane that is given in its shape's frame.
void add_contours(const Solid& solid, const Frame& plane, std::size_t body,
                  std::vector<Scene::Contour>& contours);

/// A warning if the body is a solid whose mesh is not closed.
std::optional<Warning> leak_warning(const Model& model, const Body& body, const ShapeMesh& mesh);

}  // namespace stepweld
