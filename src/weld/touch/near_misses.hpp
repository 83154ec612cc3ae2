#pragma once

#include "support/disjoint_sets.hpp"
#include "weld/touch/touches.hpp"

namespace stepweld {

/// For the traced pairs: drops the candidates whose gap a third body fills, looks again at the pairs that lie
/// side by side with no cut edge between them, and sets each `Touch::gap`. `held` joins the other pairs that
/// touch.
void settle_near_misses(std::span<Touch> touches, DisjointSets& held, const Assembly& assembly,
                        const ContactRules& rules);

}  // namespace stepweld
