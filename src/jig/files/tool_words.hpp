// What a machinist's description says about a tool.
#pragma once

#include <stepweld/nc.hpp>

namespace stepweld {

struct ToolWords {
  /// A figure that may be the diameter.
  struct Size {
    double mm = 0;
    bool in_inches = false;
  };

  Tool::Type type = Tool::Type::other;
  std::string doubt;   ///< As in `Tool`.
  std::string thread;  ///< "M8" or "M10x1".
  double thread_size = 0, pitch = 0;
  std::vector<Size> sizes;
};

/// Reads such as "10 mm 4-flute end mill" and "M10 x 1.5 tap". A word that is not known may be the one that
/// makes it another tool, so it leaves the type open, unless it is in a remark after a comma or a bracket.
ToolWords read_tool_words(std::string_view description);

}  // namespace stepweld
