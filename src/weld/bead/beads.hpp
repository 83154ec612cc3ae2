// The welds that the designer modelled, known by their shape and place.
#pragma once

#include <stepweld/seams.hpp>

#include "weld/connection/judge.hpp"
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

/// Gives each row of equal beads at equal distances its `stitch`.
void name_patterns(std::span<Seam> designed);

/// Beads are no parts: they are not welded, and they do not block.
Roles without_beads(Roles roles, const Beads& beads);

/// Parts with a bead between them are welded, unless the user left them out. With `designed_only` no others
/// are.
Judgement with_beads(Judgement judgement, const Beads& beads, bool designed_only);

/// Lists the designed seams in place of those that were found between the same parts.
void list_designed(Seams& seams, Beads beads, const Judgement& judgement);

}  // namespace stepweld
