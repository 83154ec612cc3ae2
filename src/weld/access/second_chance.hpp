#pragma once

#include "weld/space/torch.hpp"

namespace stepweld {

/// Adds a stretch that the rays rejected, cut into the pieces that the torch reaches after all and the rest.
void retry_with_torch(const Candidate& stretch, TorchTest& test, std::vector<Candidate>& pieces);

}  // namespace stepweld
