// The public options, resolved once into what each step of the job needs. No step sees the options
// themselves.
#pragma once

#include "weld/connection/judge.hpp"
#include "weld/seam/filters.hpp"
#include "weld/seam/joining.hpp"
#include "weld/size/sizes.hpp"
#include "weld/space/obstacles.hpp"

namespace stepweld {

struct Recipe {
  RoleRules roles;
  ContactRules contact;
  JudgeRules judge;
  AccessRules access;
  SeamRules seams;
  Selection selection;
  SizeRules sizes;
  double one_side_under = 0;
  bool finds_beads = true;     ///< Bodies may be the designer's welds.
  bool designed_only = false;  ///< And then there are no others.
  bool rejects_rims = true;    ///< Bolt holes, bores and letters get no seam.
  bool trims = true;           ///< Members that are drawn into others are cut to fit.
  bool keeps_rejected = false;
  bool splits = true;      ///< A solid that must be a weldment is split into its pieces.
  bool in_inches = false;  ///< Metric stock is described in inches too.
};

/// Throws an `Error` of kind `argument` at a value that makes no sense.
Recipe resolve(const SeamOptions& options);

}  // namespace stepweld
