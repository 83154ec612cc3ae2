#pragma once

#include <stepweld/products.hpp>

namespace stepweld {

/// Sets the part number, the description and the revision.
void read_identity(const Model& model, const Node& node, Product& product);

}  // namespace stepweld
