// The welds that the designer modelled, known by their shape and place.
#pragma once

#include <stepweld/seams.hpp>

#include "weld/contact/pair.hpp"
#include "weld/seam/joining.hpp"

namespace stepweld {

struct Beads {
  std::vector<std::uint32_t> bodies;  ///< Those that are beads, sorted.
  std::vector<Seam> seams;            ///< Where they lie, with their ids.
};

/// `material` says which bodies are parts, as far as their names tell. Beads lie between those, and may be
/// among them. `markers` stand for spots.
Beads find_beads(const Parts& parts, const std::vector<bool>& material, const std::vector<bool>& markers,
                 const ContactRules& contact, const SeamRules& rules);

}  // namespace stepweld
