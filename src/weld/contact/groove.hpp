// The groove that a bevelled edge leaves.
#pragma once

#include "parts/parts.hpp"
#include "weld/contact/candidate.hpp"

namespace stepweld {

/// The cross-section of a groove that is filled level with the plate.
struct Groove {
  double depth = 0, area = 0;
};

/// At the candidate's middle. Nothing where the parts leave an open corner, or are flush.
std::optional<Groove> measure_groove(const Parts& parts, const Candidate& candidate);

/// A bevel is filled in layers, with the nozzle outside it. So a groove needs only half the opening that a
/// torch needs, and its access is tested at its mouth. False if this is no such groove.
bool look_from_mouth(const Parts& parts, Candidate& candidate, double least_opening);

}  // namespace stepweld
