#pragma once

#include "parts/parts.hpp"
#include "weld/contact/candidate.hpp"

namespace stepweld {

/// What describing a seam takes.
struct SeamRules {
  double gap = 0;
  bool measures_grooves = true;
};

/// Joins the candidates between two bodies into seams, and describes them. Slivers are dropped.
std::vector<Seam> make_seams(const Parts& parts, std::span<const Candidate> candidates,
                             const SeamRules& rules);

}  // namespace stepweld
