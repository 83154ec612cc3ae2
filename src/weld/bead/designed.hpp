// What the designer's beads change in the other steps of the job.
#pragma once

#include "weld/bead/beads.hpp"
#include "weld/connection/judge.hpp"

namespace stepweld {

/// Beads are no parts: they are not welded, and they do not block.
Roles without_beads(Roles roles, const Beads& beads);

/// Parts with a bead between them are welded, unless the user left them out. With `designed_only` no others
/// are.
Judgement with_beads(Judgement judgement, const Beads& beads, bool designed_only);

/// Lists the designed seams in place of those that were found between the same parts.
void list_designed(Seams& seams, Beads beads, const Judgement& judgement);

}  // namespace stepweld
