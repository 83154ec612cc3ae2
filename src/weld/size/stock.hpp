// What each body is made of: its wall, its volume and its density.
#pragma once

#include <stepweld/seams.hpp>

#include "parts/assembly.hpp"

namespace stepweld {

struct Stocks {
  std::vector<Stock> bodies;
  std::vector<std::optional<double>> named_walls;  ///< For the solid bars that are named as tubes.
};

Stocks find_stocks(const Assembly& assembly);

}  // namespace stepweld
