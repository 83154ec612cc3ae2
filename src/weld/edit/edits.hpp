#pragma once

#include "weld/edit/former.hpp"

namespace stepweld {

struct EditRules {
  bool spots = true, seams = true;  ///< Which kinds were looked for. A row for another is no fault.
  bool keeps_rejected = false;
};

/// `welds` must have its rejected seams, which an edit may switch on. A row that finds no weld is a warning.
void apply_edits(std::span<const Edit> edits, const FormerIds& former, const EditRules& rules, Welds& welds);

}  // namespace stepweld
