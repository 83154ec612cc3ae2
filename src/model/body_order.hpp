#pragma once

#include <stepweld/model.hpp>

namespace stepweld {

/// A model whose bodies are in their geometric order. A job that works on it cannot see the file's.
struct OrderedModel {
  Model model;
  std::vector<std::size_t> in_file;  ///< For each of its bodies, the index in the file's own model.
};

/// Reads the shapes' faces, and meshes none. A solid that is a copy of another, as the members of a multibody
/// frame are, gets that one's geometry and a placement to match. One that slants gets a frame of its own.
OrderedModel in_geometric_order(const Model& model, const Control& control);

/// That sharing by itself. `sizes` has each shape's `Landmark::size`, or zero for one that is left alone.
void share_copies(detail::ModelData& data, std::span<const double> sizes, const Control& control);

/// The way back: for each index that `numbers` has once, where it stands there.
std::vector<std::size_t> inverted(std::span<const std::size_t> numbers);

}  // namespace stepweld
